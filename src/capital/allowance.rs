//! How far each basis lets one yield move in a year, before any diversification with other assets.
//!
//! Throughout, `which` is `None` for the nominal yield.

use super::apra_2010::{Charge, Module, RateTable};
use super::scenarios::Rules;
use super::taskforce::combined_fall;
use super::{Basis, Method};
use crate::fund::{Book, Fund, Market, Rate, Stress, Yield};

/// The changes in a yield that a basis provides for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Allowance {
    /// The lowest change. It is negative unless the yield is expected to rise by more.
    pub fall: f64,
    /// The highest change.
    pub rise: f64,
}

impl Allowance {
    fn either_way(shock: f64) -> Self {
        Self {
            fall: -shock,
            rise: shock,
        }
    }
}

impl Basis {
    /// The allowance for a ten-year yield in the fund's market; nothing if this basis has no shock
    /// for it.
    pub fn allowance(&self, fund: &Fund, which: Option<Yield>) -> Option<Allowance> {
        let book: Book<f64> = Book::open_each(fund, ()).next()?;
        match &self.method {
            Method::Standard(_) if which == Some(Yield::Inflation) => None,
            Method::Standard(standard) => Some(under_rules(&standard.rules(&book), which)),
            Method::Taskforce(proposal) => Some(under_rules(&proposal.rules(&book), which)),
            Method::Gps114(_) => None,
            Method::Apra2010(charge) => Some(under_apra_2010(charge, &fund.market, which)),
        }
    }
}

/// The expected move in the home market, less and plus the shock.
fn under_rules(rules: &Rules<f64>, which: Option<Yield>) -> Allowance {
    let change_in = |stress: &Stress<f64>| match which {
        None => stress.nominal,
        Some(Yield::Real) => stress.real,
        Some(Yield::Inflation) => stress.nominal - stress.real,
        Some(Yield::Dividend) => stress.dividend,
        Some(Yield::Rental) => stress.rental,
    };
    let drift = change_in(&rules.drift.markets[0]);
    let fall = Stress {
        nominal: rules.nominal_fall,
        ..rules.rise
    };
    Allowance {
        fall: drift - change_in(&fall),
        rise: drift + change_in(&rules.rise),
    }
}

/// The nominal yield has no stress of its own, so those of its two parts are combined.
fn under_apra_2010(charge: &Charge, market: &Market, which: Option<Yield>) -> Allowance {
    let real = in_proportion(&charge.real_rates, market.level(Yield::Real));
    let inflation = in_proportion(&charge.inflation, market.level(Yield::Inflation));
    let correlation = charge.correlations.between(Module::Inflation, Module::Real);
    match which {
        None => Allowance {
            fall: -combined_fall(real.fall, inflation.fall, correlation.value),
            rise: combined_fall(real.rise, inflation.rise, correlation.value),
        },
        Some(Yield::Real) => real,
        Some(Yield::Inflation) => inflation,
        Some(Yield::Dividend) => Allowance::either_way(charge.dividend_shock.value),
        Some(Yield::Rental) => Allowance::either_way(charge.rental_shock.value),
    }
}

/// f × |rate|, for a term of ten years (APRA 2010, §3.1 and §3.2).
fn in_proportion(table: &RateTable, rate: Rate) -> Allowance {
    let factors = table.longest_band();
    Allowance {
        fall: -factors.fall.value * rate.0.abs(),
        rise: factors.rise.value * rate.0.abs(),
    }
}
