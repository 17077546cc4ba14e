//! The market at past dates, from the series that stand for its yields.

use super::month::{Month, YEAR};
use super::records::Records;
use super::series::{Role, Series};
use crate::form::Choice;
use crate::fund::{Market, Rate, Yield};

/// A yield whose past can be looked up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PastYield {
    /// The real yield plus inflation.
    Nominal,
    Market(Yield),
}

impl PastYield {
    pub fn label(self) -> &'static str {
        match self {
            Self::Nominal => "Nominal yield",
            Self::Market(which) => which.label(),
        }
    }
}

/// A yield's share of a nominal yield, at the Taskforce's means of 3.4% real and 3% inflation.
/// Nothing for one that is no part of it.
pub(super) fn share_of_nominal(which: Yield) -> Option<f64> {
    match which {
        Yield::Real => Some(3.4 / 6.4),
        Yield::Inflation => Some(3.0 / 6.4),
        Yield::Dividend | Yield::Rental => None,
    }
}

/// The last level that is known of a yield.
pub(crate) struct Latest {
    pub which: Yield,
    pub month: Month,
    pub level: f64,
    /// It is only a share of the nominal yield.
    pub is_split: bool,
}

/// The series that stand for the market's yields.
pub(crate) struct Markets<'r> {
    real: Option<&'r Series>,
    inflation: Option<&'r Series>,
    dividend: Option<&'r Series>,
    rental: Option<&'r Series>,
    nominal: Option<&'r Series>,
    /// Every month that any of them has, in order.
    pub months: Vec<Month>,
}

impl<'r> Markets<'r> {
    pub fn of(records: &'r Records) -> Self {
        let mut months: Vec<Month> = records
            .0
            .iter()
            .filter(|series| series.role.is_some_and(Role::is_yield))
            .flat_map(Series::months)
            .collect();
        months.sort_unstable();
        months.dedup();
        Self {
            real: records.with_role(Role::Yield(Yield::Real)),
            inflation: records.with_role(Role::Yield(Yield::Inflation)),
            dividend: records.with_role(Role::Yield(Yield::Dividend)),
            rental: records.with_role(Role::Yield(Yield::Rental)),
            nominal: records.with_role(Role::NOMINAL),
            months,
        }
    }

    /// Any two of the real yield, inflation and the nominal yield give the third.
    pub fn level(&self, of: PastYield, month: Month) -> Option<f64> {
        let at = |series: Option<&Series>| series?.at(month);
        let real = at(self.real);
        let inflation = at(self.inflation);
        let nominal = at(self.nominal);
        match of {
            PastYield::Nominal => nominal.or_else(|| Some(real? + inflation?)),
            PastYield::Market(Yield::Real) => real.or_else(|| Some(nominal? - inflation?)),
            PastYield::Market(Yield::Inflation) => inflation.or_else(|| Some(nominal? - real?)),
            PastYield::Market(Yield::Dividend) => at(self.dividend),
            PastYield::Market(Yield::Rental) => at(self.rental),
        }
    }

    /// As [`Self::level`], but a nominal yield alone is split by [`share_of_nominal`].
    pub fn level_or_split(&self, which: Yield, month: Month) -> Option<f64> {
        self.level(PastYield::Market(which), month)
            .or_else(|| Some(self.level(PastYield::Nominal, month)? * share_of_nominal(which)?))
    }

    /// Whether the nominal yield is ever all there is, and so has to be split.
    pub fn is_ever_split(&self) -> bool {
        self.months.iter().any(|&month| {
            self.level(PastYield::Nominal, month).is_some()
                && self.level(PastYield::Market(Yield::Real), month).is_none()
        })
    }

    /// Over the twelve months from `start`.
    pub fn change(&self, of: PastYield, start: Month) -> Option<f64> {
        Some(self.level(of, start.plus(YEAR))? - self.level(of, start)?)
    }

    /// The yields that are known at both ends of some year, the nominal yield first.
    pub fn yields_with_a_year(&self) -> Vec<PastYield> {
        let has_a_year = |&of: &PastYield| {
            let mut starts = self.months.iter();
            starts.any(|&start| self.change(of, start).is_some())
        };
        [PastYield::Nominal]
            .into_iter()
            .chain(Yield::EACH.map(PastYield::Market))
            .filter(has_a_year)
            .collect()
    }

    pub fn latest(&self, which: Yield) -> Option<Latest> {
        self.months.iter().rev().find_map(|&month| {
            Some(Latest {
                which,
                month,
                level: self.level_or_split(which, month)?,
                is_split: self.level(PastYield::Market(which), month).is_none(),
            })
        })
    }

    /// `today` with every level that is known at `month`. Curves move in parallel.
    pub fn at(&self, month: Month, today: &Market) -> Market {
        let mut market = today.clone();
        for which in Yield::EACH {
            if let Some(level) = self.level_or_split(which, month) {
                market = market.with_level(which, Rate(level));
            }
        }
        market
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::testing::{assert_near, start, yearly_nominal, yearly_yield};

    #[test]
    fn inflation_is_nominal_less_real_or_else_a_share_of_nominal() {
        let records = Records(vec![
            yearly_nominal(&[0.07, 0.128]),
            yearly_yield(Yield::Real, &[0.05]),
        ]);
        let markets = Markets::of(&records);
        let first = markets.level_or_split(Yield::Inflation, start());
        assert_near(first.unwrap(), 0.02, 1e-12);

        let latest = markets.latest(Yield::Inflation).unwrap();
        assert_near(latest.level, 0.06, 1e-12);
        assert!(latest.is_split && markets.is_ever_split());
        assert!(markets.latest(Yield::Dividend).is_none());
        assert_eq!(markets.yields_with_a_year(), [PastYield::Nominal]);
    }
}
