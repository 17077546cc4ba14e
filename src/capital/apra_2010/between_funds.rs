//! Offsets between a company's statutory funds, and the limit on them (APRA 2010, §5.7).

use super::correlations::Correlations;
use super::losses::{Bonuses, Loss, Losses, StressId};
use super::module::{ByDirection, ByModule, Direction, Module};
use crate::working::Number;

/// Whether one fund's gain under a module's stress may be set against another fund's loss.
fn allows_offsets(module: Module) -> bool {
    match module {
        Module::Real | Module::Inflation | Module::Currency | Module::Volatility => true,
        Module::Equity | Module::Property | Module::Spreads => false,
    }
}

/// One fund's `charge` for a stress, less its share of what the company's other funds gain by it.
pub(super) fn after_others_gains<N: Number>(
    charge: N,
    every_fund: &[Losses<N>],
    stress: StressId,
    bonuses: Bonuses,
) -> N {
    let is_company = every_fund.len() > 1;
    if is_company && allows_offsets(stress.module) && !charge.is_nil() {
        charge * share_left(every_fund, stress, bonuses)
    } else {
        charge
    }
}

/// w = max(0, 1 − Σ gains ÷ Σ losses), over the funds.
fn share_left<N: Number>(every_fund: &[Losses<N>], stress: StressId, bonuses: Bonuses) -> N {
    let total_of = |sign: N| {
        let losses = every_fund.iter().map(|fund| fund.under(stress, bonuses));
        N::sum(losses.map(|loss| (sign * loss).at_least_zero()))
    };
    let lost = total_of(N::one());
    let gained = total_of(-N::one());
    lost.if_above(gained, N::one() - gained / lost, N::zero())
        .rate("w", "Share left after other funds’ gains")
        .cite("APRA 2010, §5.7")
}

/// The sum of the funds' charges, but no less than the charge on the company taken as one fund.
pub(super) fn company_charge<N: Number>(
    sum_of_charges: N,
    every_fund: &[Losses<N>],
    correlations: &Correlations<N>,
) -> N {
    let floor = charge_as_one_fund(every_fund, correlations);
    sum_of_charges
        .amount("AC", "Sum of the statutory funds’ charges")
        .max(floor)
        .amount("A", "The company’s charge")
}

fn charge_as_one_fund<N: Number>(every_fund: &[Losses<N>], correlations: &Correlations<N>) -> N {
    const CASE: &str = "company as one fund";
    let losses = pooled(every_fund);
    let charges = losses.charges(CASE, &|stress| {
        losses.under(stress, Bonuses::Reset).at_least_zero()
    });
    let combined = correlations.combine(&correlations.choose(&charges), CASE);
    (combined + losses.default_charge(Bonuses::Reset))
        .amount("AC", "Charge")
        .under(CASE)
}

/// The funds' losses under each stress, with bonuses reset, added up.
fn pooled<N: Number>(every_fund: &[Losses<N>]) -> Losses<N> {
    let total =
        |loss_of: &dyn Fn(&Losses<N>) -> N| Loss::same(N::sum(every_fund.iter().map(loss_of)));
    let total_under = |module: Module, direction: Direction, part: usize| {
        let stress = StressId {
            module,
            direction,
            part,
        };
        total(&|fund| fund.under(stress, Bonuses::Reset))
    };
    let by_module = ByModule::from_fn(&|module| {
        // A fund with no options has no part in the volatility module.
        let part_counts = every_fund.iter().map(|fund| fund.by_module[module].len());
        (0..part_counts.max().unwrap_or(0))
            .map(|part| ByDirection {
                up: total_under(module, Direction::Up, part),
                down: total_under(module, Direction::Down, part),
            })
            .collect()
    });
    Losses {
        by_module,
        default: total(&|fund| fund.default.reset),
    }
}
