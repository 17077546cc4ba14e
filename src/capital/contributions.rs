//! Each position's share of a reserve, by Euler's rule.
//!
//! Every basis doubles when every amount in the fund does. So the amounts, each times the reserve's slope with
//! respect to it, add up to the reserve exactly. A position's share is what a little more of it would add, pro rata.

use super::Basis;
use crate::form::{Problem, Unit};
use crate::fund::Fund;

/// One for each of the fund's positions. Liabilities and hedges are often negative.
pub(crate) fn by_position(fund: &Fund, basis: &Basis) -> Result<Vec<f64>, Problem> {
    let working = basis.working(fund)?;
    let mut shares = vec![0.0; fund.positions().len()];
    for (at, (step, slope)) in working
        .steps()
        .iter()
        .zip(working.sensitivities())
        .enumerate()
    {
        if let Some(position) = step
            .position
            .filter(|_| step.unit == Unit::Amount && working.is_input(at))
        {
            shares[position] += step.value * slope;
        }
    }
    Ok(shares)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capital::Risk;
    use crate::files::document::Study;
    use crate::fund::fields::with_amounts_scaled;

    #[test]
    fn shares_add_up_and_each_is_the_slope_found_by_resizing_its_entry() {
        const NUDGE: f64 = 1e-6;
        for entries in [0, 1, 4, 5].map(|at| crate::papers::examples()[0].1[at].clone()) {
            let Study { fund, bases } = Study::read(&entries).unwrap();
            for basis in &bases {
                let (shares, reserve) = (
                    by_position(&fund, basis).unwrap(),
                    basis.reserve(&fund).unwrap(),
                );
                assert!(
                    (shares.iter().sum::<f64>() - reserve).abs() < 1e-8,
                    "{}, {}",
                    fund.name,
                    basis.id()
                );
                // Exactly backed linked business sits on a kink, where there is no one slope.
                for position in fund
                    .positions()
                    .iter()
                    .filter(|held| !held.name.contains("Linked") && !held.name.contains("units"))
                {
                    let mut nudged = entries.clone();
                    nudged.set(
                        &position.place(),
                        with_amounts_scaled(entries.at(&position.place()), 1.0 + NUDGE),
                    );
                    let slope = (basis.reserve(&Study::read(&nudged).unwrap().fund).unwrap()
                        - reserve)
                        / NUDGE;
                    let parts = fund
                        .positions()
                        .iter()
                        .zip(&shares)
                        .filter(|(other, _)| other.place() == position.place());
                    let share: f64 = parts.map(|(_, share)| share).sum();
                    assert!(
                        (share - slope).abs() < 2e-3,
                        "{}, {}: {share} for {slope}",
                        basis.id(),
                        position.title()
                    );
                }
            }
        }
    }

    #[test]
    fn the_breakdown_by_risk_leaves_only_the_grossing_up_unexplained() {
        for entries in [0, 1, 2, 4].map(|at| crate::papers::examples()[0].1[at].clone()) {
            let Study { fund, bases } = Study::read(&entries).unwrap();
            let [assets, owed] = [crate::fund::Side::Asset, crate::fund::Side::Liability]
                .map(|side| fund.total(side));
            for basis in &bases {
                let (result, working) =
                    (basis.assess(&fund).unwrap(), basis.working(&fund).unwrap());
                let last = |symbol| {
                    working
                        .steps()
                        .iter()
                        .rfind(|step| step.symbol == symbol && step.position.is_none())
                        .map(|step| step.value)
                };
                let explained = result.amount - result.detail.by_risk[Risk::Remainder];
                let fall_in_surplus = match (last("A″"), last("DF")) {
                    (Some(after), _) => {
                        assets - after + last("R").unwrap() + last("L′").unwrap() - owed
                    }
                    (_, Some(_)) => {
                        let worst = working
                            .steps()
                            .iter()
                            .position(|step| step.symbol == "S" && step.value == result.amount);
                        let Some(worst) = worst else { continue };
                        assets - working.steps()[worst - 2].value + working.steps()[worst - 1].value
                            - owed
                    }
                    _ => result.amount,
                };
                assert!(
                    (explained - fall_in_surplus).abs() < 1e-8,
                    "{}, {}",
                    fund.name,
                    basis.id()
                );
            }
        }
    }
}
