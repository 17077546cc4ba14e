use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings};
use crate::simulation::{OURS, seed};

#[derive(Clone, Debug)]
pub(crate) struct Fitting {
    /// The first and last calendar years of data to use.
    pub span: [Parameter; 2],
    pub seed: Parameter<Seed>,
    pub window: Parameter,
    pub periods: Parameter,
    pub ahead: Parameter,
    pub bond_base: Parameter,
    pub cycle_discount: Parameter,
    pub outlier_shift: Parameter,
    pub trend_discount: Parameter,
}

impl Default for Fitting {
    fn default() -> Self {
        let paper = |key, label, range, figure| {
            Parameter::number(
                key,
                label,
                range,
                figure,
                "Grenfell 2007, §2, §5, §6 and §9",
            )
        };
        let year = |key, label, figure| {
            Parameter::number(key, label, Range::serial(1000.0, 9999.0), figure, OURS)
        };
        Self {
            span: [
                year("from", "Use data from", 1700.0),
                year("to", "Up to the end of", 2100.0),
            ],
            seed: seed(),
            window: paper(
                "window",
                "Years in each period",
                Range::whole(5.0, 200.0),
                38.0,
            ),
            periods: paper(
                "periods",
                "Periods in the trend",
                Range::whole(3.0, 50.0),
                9.0,
            ),
            ahead: paper("ahead", "Years to project it", Range::whole(0.0, 6.0), 2.0),
            bond_base: paper(
                "bond_base",
                "Future bond rate",
                Range::rate(-0.02, 0.3),
                0.06,
            ),
            cycle_discount: paper(
                "cycle_discount",
                "Cycles: discount a quarter",
                Range::rate(0.0, 0.05),
                0.005,
            ),
            outlier_shift: paper("outlier_shift", "Move an outlier by", Range::SHARE, 0.04),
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
                .with_each(&mut self.span)
                .with(&mut self.seed),
            Group::titled("Grenfell’s method")
                .with(&mut self.window)
                .with(&mut self.periods)
                .with(&mut self.ahead)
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
        if self.span[1].value < self.span[0].value {
            self.span[1].report(section, "This is before the first year. Enter a later one.");
        }
    }
}

impl Fitting {
    pub fn years(&self) -> [i32; 2] {
        self.span.each_ref().map(|year| year.value as i32)
    }
}
