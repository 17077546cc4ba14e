//! The shocks that a basis prescribes in a fund's own market, for a reader to see at a glance.
//!
//! They are read from the parameters and rules that the calculation uses.

use super::apra_2010::{Charge, RateTable};
use super::scenarios::Rules;
use super::{Basis, Method};
use crate::form::Parameters;
use crate::fund::{Book, Fund, HOME, Yield};

pub(crate) struct Shock {
    pub label: &'static str,
    pub effect: Effect,
}

/// Every figure is a decimal, and but for `drift` is not negative.
pub(crate) enum Effect {
    /// An interest rate goes either way, after any `drift` towards its mean.
    Rate { drift: f64, rise: f64, fall: f64 },
    /// An income yield rises, after any `drift`, and so the price falls.
    Income {
        drift: f64,
        rise: f64,
        price_fall: f64,
    },
    /// A share of a holding's value.
    Loss(f64),
}

impl Basis {
    pub fn shocks(&self, fund: &Fund) -> Vec<Shock> {
        let Some(book) = Book::<f64>::open_each(fund, ()).next() else {
            return Vec::new();
        };
        match &self.method {
            Method::Standard(standard) => of_rules(&standard.rules(&book), fund),
            Method::Taskforce(proposal) => of_rules(&proposal.rules(&book), fund),
            Method::Apra2010(charge) => of_charge(charge, fund),
            Method::Gps114(_) => {
                let factors = self.method.clone().listed().into_iter();
                factors
                    .filter_map(|factor| Some(loss(factor.label, factor.value.number()?)))
                    .collect()
            }
        }
    }
}

fn loss(label: &'static str, share: f64) -> Shock {
    let effect = Effect::Loss(share);
    Shock { label, effect }
}

fn rate(label: &'static str, drift: f64, rise: f64, fall: f64) -> Shock {
    let effect = Effect::Rate { drift, rise, fall };
    Shock { label, effect }
}

fn income(which: Yield, drift: f64, rise: f64, fund: &Fund) -> Shock {
    let today = fund.market.level(which).0;
    let price_fall = 1.0 - today / (today + drift + rise);
    Shock {
        label: which.field().label,
        effect: Effect::Income {
            drift,
            rise,
            price_fall,
        },
    }
}

fn of_rules(rules: &Rules<f64>, fund: &Fund) -> Vec<Shock> {
    let drift = rules.drift.markets[HOME];
    let rise = rules.rise;
    vec![
        rate(
            "Nominal yield",
            drift.nominal,
            rise.nominal,
            rules.nominal_fall,
        ),
        rate("Real yield", drift.real, rise.real, rise.real),
        income(Yield::Dividend, drift.dividend, rise.dividend, fund),
        income(Yield::Rental, drift.rental, rise.rental, fund),
        loss("Foreign currency", rules.currency),
    ]
}

fn of_charge(charge: &Charge, fund: &Fund) -> Vec<Shock> {
    let at_ten_years = |label, which, table: &RateTable| {
        let level = fund.market.level(which).0.abs();
        let band = table.longest_band();
        rate(label, 0.0, band.rise.value * level, band.fall.value * level)
    };
    let mut shocks = vec![at_ten_years(
        "Real yield, at 10 years",
        Yield::Real,
        &charge.real_rates,
    )];
    if charge.includes_inflation.is_on() {
        shocks.push(at_ten_years(
            "Inflation, at 10 years",
            Yield::Inflation,
            &charge.inflation,
        ));
    }
    shocks.extend([
        income(Yield::Dividend, 0.0, charge.dividend_shock.value, fund),
        income(Yield::Rental, 0.0, charge.rental_shock.value, fund),
        loss("Unlisted equity", charge.unlisted_fall.value),
        loss("Exchange rate", charge.currency_shock.value),
    ]);
    shocks
}
