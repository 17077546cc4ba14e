//! Each position's share of a reserve, by Euler's rule.
//!
//! Every basis doubles when every amount in the fund does. So the amounts, each times the reserve's
//! slope with respect to it, add up to the reserve exactly. A position's share is what a little
//! more of it would add, pro rata.

use super::Basis;
use crate::form::{Problem, Unit};
use crate::fund::Fund;

/// One for each of the fund's positions. Liabilities and hedges are often negative.
pub(crate) fn by_position(fund: &Fund, basis: &Basis) -> Result<Vec<f64>, Problem> {
    let working = basis.working(fund)?;
    let slopes = working.sensitivities();
    let mut shares = vec![0.0; fund.positions().len()];
    for (at, step) in working.steps().iter().enumerate() {
        let is_entered_amount = step.unit == Unit::Amount && working.is_input(at);
        if is_entered_amount && let Some(position) = step.position {
            shares[position] += step.value * slopes[at];
        }
    }
    Ok(shares)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capital::Risk;
    use crate::files::document::Study;
    use crate::form::Node;
    use crate::fund::fields::with_amounts_scaled;
    use crate::fund::{Position, Side};
    use crate::working::Working;

    fn example_fund(at: usize) -> Node {
        let (_, funds) = &crate::papers::examples()[0];
        funds[at].clone()
    }

    /// The reserve's slope as the entry behind `position` grows, found by nudging it.
    fn slope_by_resizing(entries: &Node, position: &Position, basis: &Basis, reserve: f64) -> f64 {
        const NUDGE: f64 = 1e-6;
        let place = position.place();
        let mut nudged = entries.clone();
        nudged.set(&place, with_amounts_scaled(entries.at(&place), 1.0 + NUDGE));
        let nudged = Study::read(&nudged).unwrap().fund;
        (basis.reserve(&nudged).unwrap() - reserve) / NUDGE
    }

    /// One entry can be split into several positions.
    fn share_of_entry(fund: &Fund, shares: &[f64], position: &Position) -> f64 {
        let all = fund.positions().iter().zip(shares);
        all.filter(|(other, _)| other.place() == position.place())
            .map(|(_, share)| share)
            .sum()
    }

    #[test]
    fn shares_add_up_and_each_is_the_slope_found_by_resizing_its_entry() {
        for entries in [0, 1, 4, 5].map(example_fund) {
            let Study { fund, bases, .. } = Study::read(&entries).unwrap();
            for basis in &bases {
                let id = basis.id();
                let shares = by_position(&fund, basis).unwrap();
                let reserve = basis.reserve(&fund).unwrap();
                let total: f64 = shares.iter().sum();
                assert!((total - reserve).abs() < 1e-8, "{}, {id}", fund.name);

                for position in fund.positions() {
                    // Exactly backed linked business sits on a kink, where there is no one slope.
                    if position.name.contains("Linked") || position.name.contains("units") {
                        continue;
                    }
                    let slope = slope_by_resizing(&entries, position, basis, reserve);
                    let share = share_of_entry(&fund, &shares, position);
                    assert!(
                        (share - slope).abs() < 2e-3,
                        "{id}, {}: {share} for {slope}",
                        position.title()
                    );
                }
            }
        }
    }

    /// What the shocks take from the surplus, read from the working. Nothing if no scenario gives
    /// the reserve.
    fn fall_in_surplus(fund: &Fund, working: &Working, reserve: f64) -> Option<f64> {
        let assets = fund.total(Side::Asset);
        let liabilities = fund.total(Side::Liability);
        let steps = working.steps();
        let last = |symbol: &str| {
            let mut of_whole_fund = steps.iter().filter(|step| step.position.is_none());
            let step = of_whole_fund.rfind(|step| step.symbol == symbol)?;
            Some(step.value)
        };
        // The Taskforce's formula
        if let Some(assets_after) = last("A″") {
            let combined_fall = last("R").unwrap();
            let liabilities_after = last("L′").unwrap();
            return Some(assets - assets_after + combined_fall + liabilities_after - liabilities);
        }
        // The life standards' scenarios
        if last("DF").is_some() {
            let worst = steps
                .iter()
                .position(|step| step.symbol == "S" && step.value == reserve)?;
            let assets_after = steps[worst - 2].value;
            let liabilities_after = steps[worst - 1].value;
            return Some(assets - assets_after + liabilities_after - liabilities);
        }
        Some(reserve)
    }

    #[test]
    fn the_breakdown_by_risk_leaves_only_the_grossing_up_unexplained() {
        for entries in [0, 1, 2, 4].map(example_fund) {
            let Study { fund, bases, .. } = Study::read(&entries).unwrap();
            for basis in &bases {
                let result = basis.assess(&fund).unwrap();
                let working = basis.working(&fund).unwrap();
                let Some(fall) = fall_in_surplus(&fund, &working, result.amount) else {
                    continue;
                };
                let explained = result.amount - result.detail.by_risk[Risk::Remainder];
                let id = basis.id();
                assert!((explained - fall).abs() < 1e-8, "{}, {id}", fund.name);
            }
        }
    }
}
