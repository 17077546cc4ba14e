//! A basis's shock at past dates, against what the next twelve months brought
//! (Taskforce 2005, §8.2).

use super::markets::{Markets, PastYield};
use super::month::{Month, YEAR};
use crate::capital::{Allowance, Basis};
use crate::fund::{Fund, Yield};

/// A change that equals its shock but for rounding is no breach.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Direction {
    Fall,
    Rise,
}

/// Whether a fall in this yield is tested, as a rise always is. Only a rise in a dividend or
/// rental yield hurts the holder.
pub(crate) fn is_fall_tested(tested: PastYield) -> bool {
    match tested {
        PastYield::Nominal | PastYield::Market(Yield::Real | Yield::Inflation) => true,
        PastYield::Market(Yield::Dividend | Yield::Rental) => false,
    }
}

/// The directions in which this yield is tested.
pub(crate) fn directions(tested: PastYield) -> &'static [Direction] {
    if is_fall_tested(tested) {
        &[Direction::Rise, Direction::Fall]
    } else {
        &[Direction::Rise]
    }
}

/// One year that a shock was meant to cover.
pub(crate) struct Year {
    pub start: Month,
    /// In the yield, over the year.
    pub change: f64,
    /// The lowest and highest changes that the basis allowed for.
    pub fall: f64,
    pub rise: f64,
}

impl Year {
    /// Whether the yield moved that way by more than was allowed.
    pub fn breaches(&self, direction: Direction) -> bool {
        match direction {
            Direction::Fall => self.change < self.fall - ROUNDING,
            Direction::Rise => self.change > self.rise + ROUNDING,
        }
    }

    /// The change that the basis expected: half-way between its shocks.
    pub fn expected_change(&self) -> f64 {
        (self.fall + self.rise) / 2.0
    }
}

/// A run of breaches in one direction, each less than a year after the last.
#[derive(Debug, PartialEq)]
pub(crate) struct Episode {
    /// When the first and last of its years ended.
    pub first_end: Month,
    pub last_end: Month,
    pub direction: Direction,
}

/// One basis against the past of one yield.
pub(crate) struct Backtest<'b> {
    pub basis: &'b Basis,
    pub tested: PastYield,
    /// Every year for which the yield is known at both ends, in order. There is at least one.
    pub years: Vec<Year>,
}

impl<'b> Backtest<'b> {
    /// Nothing if the basis does not shock this yield. `fund` may be any: it only carries each
    /// past market to the basis, and supplies the yields that have no series.
    pub fn of(basis: &'b Basis, tested: PastYield, markets: &Markets, fund: &Fund) -> Option<Self> {
        let which = match tested {
            PastYield::Nominal => None,
            PastYield::Market(which) => Some(which),
        };
        let mut then = fund.clone();
        let mut years = Vec::new();
        for &start in &markets.months {
            let Some(change) = markets.change(tested, start) else {
                continue;
            };
            then.market = markets.at(start, &fund.market);
            if let Some(Allowance { fall, rise }) = basis.allowance(&then, which) {
                years.push(Year {
                    start,
                    change,
                    fall,
                    rise,
                });
            }
        }
        (!years.is_empty()).then_some(Self {
            basis,
            tested,
            years,
        })
    }

    /// Whether `year` went beyond the shock in a direction that is tested.
    pub fn is_breach(&self, year: &Year) -> bool {
        let mut directions = directions(self.tested).iter();
        directions.any(|&direction| year.breaches(direction))
    }

    fn years_breached(&self, direction: Direction) -> impl Iterator<Item = &Year> {
        let years = self.years.iter();
        years.filter(move |year| year.breaches(direction))
    }

    pub fn breaches(&self, direction: Direction) -> usize {
        self.years_breached(direction).count()
    }

    /// Breaches ÷ years.
    pub fn breach_rate(&self, direction: Direction) -> f64 {
        self.breaches(direction) as f64 / self.years.len() as f64
    }

    /// The breach rate that the basis aims at, in each direction alone: 1 − its confidence.
    pub fn target_rate(&self) -> f64 {
        1.0 - self.basis.published.target().0
    }

    /// In order of date.
    pub fn episodes(&self) -> Vec<Episode> {
        let mut episodes = Vec::new();
        for &direction in directions(self.tested).iter().rev() {
            let ends: Vec<Month> = self
                .years_breached(direction)
                .map(|year| year.start.plus(YEAR))
                .collect();
            for run in ends.chunk_by(|&earlier, &later| later.since(earlier) < YEAR) {
                episodes.push(Episode {
                    first_end: run[0],
                    last_end: run[run.len() - 1],
                    direction,
                });
            }
        }
        episodes.sort_by_key(|episode| (episode.first_end, episode.last_end));
        episodes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capital::Published;
    use crate::files::document::Study;
    use crate::history::Records;
    use crate::history::series::{Role, Series};
    use crate::history::testing::{assert_near, monthly_yield, start, yearly_yield};
    use crate::papers::opening_example;

    /// §8.2: in 1994 the real yield rose from 3.4% to 5.7%, and anticipated inflation from 3.1% to
    /// 4.8%.
    #[test]
    fn the_reports_1994_breaches_every_life_standard_and_each_shock_is_its_hand_calculation() {
        let records = Records(vec![
            yearly_yield(Yield::Real, &[0.034, 0.057]),
            yearly_yield(Yield::Inflation, &[0.031, 0.048]),
        ]);
        let markets = Markets::of(&records);
        let study = Study::read(&opening_example()).unwrap();
        for (published, fall, rise) in [
            (Published::AsSolvency, -0.013, 0.0175),
            (Published::AsCapitalAdequacy, -0.023, 0.023),
            (Published::TaskforceCapitalAdequacy, -0.02655, 0.02605),
            (Published::LpsCapitalAdequacy, -0.01825, 0.02925),
        ] {
            let basis = study.basis(published);
            let test = Backtest::of(basis, PastYield::Nominal, &markets, &study.fund).unwrap();
            let year = &test.years[0];
            assert_near(year.fall, fall, 1e-12);
            assert_near(year.rise, rise, 1e-12);
            assert!(year.breaches(Direction::Rise), "{published:?}");
            assert!(!year.breaches(Direction::Fall), "{published:?}");
        }
    }

    #[test]
    fn one_jump_breaches_twelve_overlapping_years_in_one_episode() {
        // Two years at 4% and two at 6%, against a shock of 1.25 points. 36 years start in them.
        let records = Records(vec![Series {
            role: Some(Role::Yield(Yield::Dividend)),
            ..monthly_yield(&[[0.04; 24], [0.06; 24]].concat())
        }]);
        let study = Study::read(&opening_example()).unwrap();
        let basis = study.basis(Published::AsSolvency);
        let tested = PastYield::Market(Yield::Dividend);
        let test = Backtest::of(basis, tested, &Markets::of(&records), &study.fund).unwrap();
        assert_near(test.breach_rate(Direction::Rise), 12.0 / 36.0, 1e-12);
        assert_near(test.target_rate(), 0.05, 1e-12);
        let episode = Episode {
            first_end: start().plus(24),
            last_end: start().plus(35),
            direction: Direction::Rise,
        };
        assert_eq!(test.episodes(), [episode]);
    }
}
