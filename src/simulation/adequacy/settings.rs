//! The settings of the test: which model draws the year, and that model's terms.

use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings, Unit, choices};
use crate::simulation::inputs::{OURS, seed};

const TABLE_3: &str = "Taskforce 2005, Table 3, averaging its two columns";
const SECTION_9: &str = "Taskforce 2005, §9.3.3";

choices! {
    pub(crate) enum Model {
        Austmod = ("austmod", "Austmod"),
        Taskforce = ("taskforce", "The Taskforce’s mean reversion"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Adequacy {
    pub model: Parameter<Model>,
    pub draws: Parameter<usize>,
    pub seed: Parameter<Seed>,
    pub fat_tails: Parameter<bool>,
    pub tail_dependence: Parameter<bool>,
    /// Of Austmod's fixed interest sector.
    pub bond_duration: Parameter,
    /// Of Austmod's indexed bond sector.
    pub indexed_duration: Parameter,
    /// Each is the standard deviation of a year's surprise, on the Taskforce's model.
    pub real_deviation: Parameter,
    pub inflation_deviation: Parameter,
    pub dividend_deviation: Parameter,
    pub real_inflation_correlation: Parameter,
    /// Of the dividend yield with the real yield, and with inflation.
    pub equity_bond_correlation: Parameter,
}

impl Default for Adequacy {
    fn default() -> Self {
        let duration = |key, label, years| {
            Parameter::number(key, label, Range::new(Unit::Years, 1.0, 30.0), years, OURS)
        };
        let deviation = |key, label, figure| {
            Parameter::number(key, label, Range::rate(0.0, 0.05), figure, TABLE_3)
        };
        let correlation = |key, label, figure| {
            Parameter::number(key, label, Range::CORRELATION, figure, SECTION_9)
        };
        Self {
            model: Parameter::choice("model", "Model of the year", Model::Austmod, OURS),
            draws: Parameter::count(
                "draws",
                "Years simulated",
                Range::whole(100.0, 2e6),
                100_000,
                OURS,
            ),
            seed: seed(),
            fat_tails: Parameter::switch("fat_tails", "Fat tails", true, OURS),
            tail_dependence: Parameter::switch("tail_dependence", "Tail dependence", false, OURS),
            bond_duration: duration("bond_duration", "Duration of sector F", 3.5),
            indexed_duration: duration("indexed_duration", "Duration of sector N", 7.0),
            real_deviation: deviation("real_sd", "Deviation of the real yield", 0.00635),
            inflation_deviation: deviation("inflation_sd", "Of inflation", 0.00565),
            dividend_deviation: deviation("dividend_sd", "Of the dividend yield", 0.0072),
            real_inflation_correlation: correlation(
                "real_inflation_correlation",
                "Correlation of the real yield with inflation",
                1.0,
            ),
            equity_bond_correlation: correlation(
                "equity_bond_correlation",
                "Of each with the dividend yield",
                0.2,
            ),
        }
    }
}

impl Parameters for Adequacy {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let model = self.model.value;
        vec![
            Group::titled("The test")
                .with(&mut self.model)
                .with(&mut self.draws)
                .with(&mut self.seed)
                .with(&mut self.fat_tails)
                .with(&mut self.tail_dependence),
            Group::titled("From Austmod’s returns to yields")
                .with(&mut self.bond_duration)
                .with(&mut self.indexed_duration)
                .in_use_if(model == Model::Austmod),
            Group::titled("The Taskforce’s model")
                .with(&mut self.real_deviation)
                .with(&mut self.inflation_deviation)
                .with(&mut self.dividend_deviation)
                .with(&mut self.real_inflation_correlation)
                .with(&mut self.equity_bond_correlation)
                .in_use_if(model == Model::Taskforce),
        ]
    }
}

impl Settings for Adequacy {
    const KEY: &'static str = "adequacy";
    const NOUN: &'static str = "The test";

    /// The three correlations make a valid matrix only if 2 × `with_shares`² ≤ 1 + `between`.
    fn check(&mut self, section: &Reader) {
        let between = self.real_inflation_correlation.value;
        let with_shares = self.equity_bond_correlation.value;
        if 2.0 * with_shares * with_shares > 1.0 + between + 1e-12 {
            self.equity_bond_correlation.report(
                section,
                "Two yields cannot both follow a third this closely unless they follow each other \
                 more. Bring it nearer zero.",
            );
        }
    }
}
