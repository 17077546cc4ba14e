//! Each standard's shock at past dates, against what the next twelve months brought (Taskforce 2005, §8.2).

use super::Month;
use super::Records;
use super::series::{Role, Series};
use crate::capital::Basis;
use crate::fund::{Fund, Market, Rate, Yield};

/// The series that stand for the market's yields.
pub(crate) struct Markets<'r> {
    /// In the order of [`Yield`].
    yields: [Option<&'r Series>; 4],
    nominal: Option<&'r Series>,
}

/// One year that a shock was meant to cover. The bounds are changes in the yield.
pub(crate) struct Year {
    pub start: Month,
    pub change: f64,
    pub fall: f64,
    pub rise: f64,
}

impl Year {
    /// Whether the yield fell, and whether it rose, by more than was allowed.
    pub fn breaches(&self) -> [bool; 2] {
        [
            self.change < self.fall - 1e-12,
            self.change > self.rise + 1e-12,
        ]
    }

    /// The move that the basis expected.
    pub fn centre(&self) -> f64 {
        (self.fall + self.rise) / 2.0
    }
}

impl<'r> Markets<'r> {
    /// The shares of the real yield and inflation in a nominal yield, at the Taskforce's means of 3.4% and 3%.
    pub const SPLIT: [f64; 2] = [3.4 / 6.4, 3.0 / 6.4];

    pub fn of(records: &'r Records) -> Self {
        Self {
            yields: Yield::EACH.map(|which| records.with_role(Role::Yield(which))),
            nominal: records.with_role(Role::NOMINAL),
        }
    }

    /// Any two of the real yield, inflation and the nominal yield give the third.
    pub fn level(&self, role: Role, month: Month) -> Option<f64> {
        let [real, inflation, nominal] =
            [self.yields[0], self.yields[1], self.nominal].map(|series| series?.at(month));
        match role {
            Role::Yield(Yield::Real) => real.or_else(|| Some(nominal? - inflation?)),
            Role::Yield(Yield::Inflation) => inflation.or_else(|| Some(nominal? - real?)),
            Role::Yield(which) => self.yields[which as usize]?.at(month),
            Role::Sector(_) => nominal.or_else(|| Some(real? + inflation?)),
        }
    }

    /// Every month that any of them has, in order.
    pub fn months(&self) -> Vec<Month> {
        let mut months: Vec<Month> = self
            .yields
            .iter()
            .chain([&self.nominal])
            .flatten()
            .flat_map(|series| series.months())
            .collect();
        months.sort_unstable();
        months.dedup();
        months
    }

    /// Whether the nominal yield is ever all there is, and so has to be split.
    pub fn is_split(&self) -> bool {
        self.months().into_iter().any(|month| {
            self.level(Role::NOMINAL, month).is_some()
                && self.level(Role::Yield(Yield::Real), month).is_none()
        })
    }

    /// The levels that are known at `month`. A nominal yield alone is split as the Taskforce's means are.
    pub fn levels(&self, month: Month) -> [Option<f64>; 4] {
        let split =
            |which| Some(self.level(Role::NOMINAL, month)? * Self::SPLIT.get(which as usize)?);
        Yield::EACH.map(|which| {
            self.level(Role::Yield(which), month)
                .or_else(|| split(which))
        })
    }

    /// `today` with every level that is known at `month`. Curves move in parallel.
    pub fn at(&self, month: Month, today: &Market) -> Market {
        let known = Yield::EACH
            .into_iter()
            .zip(self.levels(month))
            .filter_map(|(which, level)| Some((which, Rate(level?))));
        known.fold(today.clone(), |market, (which, level)| {
            market.with_level(which, level)
        })
    }

    /// Every year for which the yield is known at both ends. None if the basis does not shock it. `fund` may be any.
    pub fn years(&self, role: Role, basis: &Basis, fund: &Fund) -> Vec<Year> {
        let (which, mut probe) = (
            if let Role::Yield(which) = role {
                Some(which)
            } else {
                None
            },
            fund.clone(),
        );
        let year = |start: Month| {
            let change = self.level(role, start.plus(12))? - self.level(role, start)?;
            probe.market = self.at(start, &fund.market);
            basis.allowance(&probe, which).map(|[fall, rise]| Year {
                start,
                change,
                fall,
                rise,
            })
        };
        self.months().into_iter().filter_map(year).collect()
    }
}

/// Runs of breaches that are less than a year apart: when the first and last of each started.
pub(crate) fn episodes(years: &[Year], direction: usize) -> Vec<[Month; 2]> {
    let starts: Vec<Month> = years
        .iter()
        .filter(|year| year.breaches()[direction])
        .map(|year| year.start)
        .collect();
    starts
        .chunk_by(|earlier, later| later.0 - earlier.0 < 12)
        .map(|run| [run[0], run[run.len() - 1]])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capital::Published;
    use crate::files::document::Study;
    use crate::history::examples::table_9_1;
    use crate::history::series::Measure;

    /// §8.2: in 1994 the real yield rose from 3.4% to 5.7%, and anticipated inflation from 3.1% to 4.8%.
    #[test]
    fn the_reports_1994_breaches_every_life_standard_and_each_shock_is_its_hand_calculation() {
        let series = |which, values: [f64; 2]| Series {
            measure: Measure::Yield,
            role: Some(Role::Yield(which)),
            step: 12,
            values: values.into(),
            ..table_9_1()
        };
        let records = Records(vec![
            series(Yield::Real, [0.034, 0.057]),
            series(Yield::Inflation, [0.031, 0.048]),
        ]);
        let study = Study::read(&crate::papers::opening_example()).unwrap();
        for (basis, fall, rise) in [
            (Published::AsSolvency, -0.013, 0.0175),
            (Published::AsCapitalAdequacy, -0.023, 0.023),
            (Published::TaskforceCapitalAdequacy, -0.02655, 0.02605),
            (Published::LpsCapitalAdequacy, -0.01825, 0.02925),
        ] {
            let years = Markets::of(&records).years(Role::NOMINAL, study.basis(basis), &study.fund);
            assert!(
                (years[0].fall - fall).abs() < 1e-12
                    && (years[0].rise - rise).abs() < 1e-12
                    && years[0].breaches() == [false, true],
                "{basis:?}"
            );
        }
    }
}
