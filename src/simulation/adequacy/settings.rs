use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings, Unit, choices};
use crate::simulation::{OURS, seed};

const TABLE_3: &str = "Taskforce 2005, Table 3, averaging its two columns";

choices! {
    pub(crate) enum Model {
        Austmod = ("austmod", "Austmod"),
        Taskforce = ("taskforce", "The Taskforce’s mean reversion"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Adequacy {
    pub model: Parameter<Model>,
    pub draws: Parameter,
    pub seed: Parameter<Seed>,
    pub fat_tails: Parameter<bool>,
    pub tail_dependence: Parameter<bool>,
    /// Of Austmod's fixed interest and indexed bond sectors.
    pub durations: [Parameter; 2],
    /// Of a year's surprise in the real yield, inflation and the dividend yield.
    pub deviations: [Parameter; 3],
    /// Of the real yield with inflation, and of each with the dividend yield.
    pub correlations: [Parameter; 2],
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
            Parameter::number(
                key,
                label,
                Range::CORRELATION,
                figure,
                "Taskforce 2005, §9.3.3",
            )
        };
        Self {
            model: Parameter::choice("model", "Model of the year", Model::Austmod, OURS),
            draws: Parameter::number(
                "draws",
                "Years simulated",
                Range::whole(100.0, 2e6),
                100_000.0,
                OURS,
            ),
            seed: seed(),
            fat_tails: Parameter::switch("fat_tails", "Fat tails", true, OURS),
            tail_dependence: Parameter::switch("tail_dependence", "Tail dependence", false, OURS),
            durations: [
                duration("bond_duration", "Duration of sector F", 3.5),
                duration("indexed_duration", "Duration of sector N", 7.0),
            ],
            deviations: [
                deviation("real_sd", "Deviation of the real yield", 0.00635),
                deviation("inflation_sd", "Of inflation", 0.00565),
                deviation("dividend_sd", "Of the dividend yield", 0.0072),
            ],
            correlations: [
                correlation(
                    "real_inflation_correlation",
                    "Correlation of the real yield with inflation",
                    1.0,
                ),
                correlation(
                    "equity_bond_correlation",
                    "Of each with the dividend yield",
                    0.2,
                ),
            ],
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
                .with_each(&mut self.durations)
                .in_use_if(model == Model::Austmod),
            Group::titled("The Taskforce’s model")
                .with_each(&mut self.deviations)
                .with_each(&mut self.correlations)
                .in_use_if(model == Model::Taskforce),
        ]
    }
}

impl Settings for Adequacy {
    const KEY: &'static str = "adequacy";
    const NOUN: &'static str = "The test";

    fn check(&mut self, section: &Reader) {
        let [between, with_shares] = &self.correlations;
        if 2.0 * with_shares.value * with_shares.value > 1.0 + between.value + 1e-12 {
            with_shares.report(section, "Two yields cannot both follow a third this closely unless they follow each other more. Bring it nearer zero.");
        }
    }
}
