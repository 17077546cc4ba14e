//! How far each basis lets one yield move in a year, before any diversification with other assets.

use super::scenarios::Rules;
use super::{Basis, Method};
use crate::fund::{Book, Fund, Stress, Yield};

impl Rules<f64> {
    fn allowance(&self, which: Option<Yield>) -> [f64; 2] {
        let of = |stress: &Stress<f64>| match which {
            None => stress.nominal,
            Some(Yield::Real) => stress.real,
            Some(Yield::Inflation) => stress.nominal - stress.real,
            Some(Yield::Dividend) => stress.dividend,
            Some(Yield::Rental) => stress.rental,
        };
        let drift = of(&self.drift.markets[0]);
        [
            drift
                - of(&Stress {
                    nominal: self.nominal_fall,
                    ..self.rise
                }),
            drift + of(&self.rise),
        ]
    }
}

impl Basis {
    /// The fall and the rise in a ten-year yield in the fund's market, where `None` is the nominal yield. Nothing if
    /// this basis has no shock for it.
    pub fn allowance(&self, fund: &Fund, which: Option<Yield>) -> Option<[f64; 2]> {
        let book: Book<f64> = Book::open_each(fund, ()).next()?;
        match &self.method {
            Method::Standard(_) if which == Some(Yield::Inflation) => None,
            Method::Standard(standard) => Some(standard.rules(&book).allowance(which)),
            Method::Taskforce(proposal) => Some(proposal.rules(&book).allowance(which)),
            Method::Gps114(_) => None,
            Method::Apra2010(charge) => Some(charge.allowance(&fund.market, which)),
        }
    }
}
