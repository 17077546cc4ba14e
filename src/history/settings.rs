//! The History page's section of the document.

use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings, Source};
use crate::simulation::{OURS, seed};
use std::ops::RangeInclusive;

const GRENFELL: Source = "Grenfell 2007, §2, §5, §6 and §9";

/// The settings of every analysis.
#[derive(Clone, Debug)]
pub(crate) struct Fitting {
    first_year: Parameter<usize>,
    last_year: Parameter<usize>,
    /// For the random walks and the simulated example.
    pub seed: Parameter<Seed>,
    /// The years in each running period of a trend.
    pub window: Parameter<usize>,
    pub periods: Parameter<usize>,
    /// How far a trend is projected.
    pub years_ahead: Parameter<usize>,
    /// The future bond rate, to which each sector's risk margin is added.
    pub bond_base: Parameter,
    pub cycle_discount: Parameter,
    pub outlier_shift: Parameter,
    pub trend_discount: Parameter,
}

impl Fitting {
    /// The calendar years of data to use.
    pub fn years(&self) -> RangeInclusive<i32> {
        self.first_year.value as i32..=self.last_year.value as i32
    }
}

impl Default for Fitting {
    fn default() -> Self {
        let calendar = Range::serial(1000.0, 9999.0);
        Self {
            first_year: Parameter::count("from", "Use data from", calendar, 1700, OURS),
            last_year: Parameter::count("to", "Up to the end of", calendar, 2100, OURS),
            seed: seed(),
            window: Parameter::count(
                "window",
                "Years in each period",
                Range::whole(5.0, 200.0),
                38,
                GRENFELL,
            ),
            periods: Parameter::count(
                "periods",
                "Periods in the trend",
                Range::whole(3.0, 50.0),
                9,
                GRENFELL,
            ),
            years_ahead: Parameter::count(
                "ahead",
                "Years to project it",
                Range::whole(0.0, 6.0),
                2,
                GRENFELL,
            ),
            bond_base: Parameter::number(
                "bond_base",
                "Future bond rate",
                Range::rate(-0.02, 0.3),
                0.06,
                GRENFELL,
            ),
            cycle_discount: Parameter::number(
                "cycle_discount",
                "Cycles: discount a quarter",
                Range::rate(0.0, 0.05),
                0.005,
                GRENFELL,
            ),
            outlier_shift: Parameter::number(
                "outlier_shift",
                "Move an outlier by",
                Range::SHARE,
                0.04,
                GRENFELL,
            ),
            trend_discount: Parameter::number(
                "trend_discount",
                "Trend: discount a period",
                Range::rate(0.0, 0.5),
                0.1,
                OURS,
            ),
        }
    }
}

impl Parameters for Fitting {
    fn groups(&mut self) -> Vec<Group<'_>> {
        vec![
            Group::titled("Dates")
                .with(&mut self.first_year)
                .with(&mut self.last_year)
                .with(&mut self.seed),
            Group::titled("Grenfell’s method")
                .with(&mut self.window)
                .with(&mut self.periods)
                .with(&mut self.years_ahead)
                .with(&mut self.bond_base)
                .with(&mut self.cycle_discount)
                .with(&mut self.outlier_shift)
                .with(&mut self.trend_discount),
        ]
    }
}

impl Settings for Fitting {
    const KEY: &'static str = "history";
    const NOUN: &'static str = "History";

    fn check(&mut self, section: &Reader) {
        if self.last_year.value < self.first_year.value {
            let message = "This is before the first year. Enter a later one.";
            self.last_year.report(section, message);
        }
    }
}
