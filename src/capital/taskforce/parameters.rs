use crate::capital::Level;
use crate::capital::credit::CreditTable;
use crate::form::{Choice, Group, Parameter, Parameters, Range, Source, choices};
use crate::fund::{Credit, Grade, YieldFloor, fields};

const SHOCKS: Source = "Taskforce 2005, §8.1";
const REVERSION: Source = "Taskforce 2005, §9.3.1";
const FORMULA: Source = "Taskforce 2005, §9.3.3";
const LOADING: Source = "Taskforce 2005, §9.3.3, note 4";

/// Table 4: the default factors, then the yield movements, each for solvency and capital adequacy.
const CREDIT: [(&str, &str, [f64; 2], [f64; 2]); 6] = [
    ("aa", "AA", [0.0025, 0.003], [0.003, 0.005]),
    ("a", "A", [0.005, 0.007], [0.004, 0.006]),
    ("bbb", "BBB", [0.015, 0.022], [0.005, 0.008]),
    ("bb", "BB", [0.035, 0.05], [0.006, 0.009]),
    ("b", "B", [0.07, 0.1], [0.007, 0.01]),
    ("below_b", "Below B", [0.1, 0.15], [0.008, 0.012]),
];

choices! {
    /// The three changes that the Taskforce recommends, each of which can be switched off.
    pub(crate) enum Reform {
        MeanReversion = ("mean_reversion", "Mean reversion"),
        Diversification = ("new_diversification", "New diversification"),
        Credit = ("credit", "Credit risk"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Proposal {
    /// In the order of [`Reform`].
    pub reforms: [Parameter<bool>; 3],
    pub(super) speed: Parameter,
    /// In the order of [`crate::fund::Yield`].
    pub(super) means: [Parameter; 4],
    /// Whether those means, which are Australian, also serve for any other market that has none.
    pub means_apply_abroad: Parameter<bool>,
    pub nets_share_hedges: Parameter<bool>,
    pub least_yield: Parameter,
    pub(super) real_shock: Parameter,
    pub(super) inflation_shock: Parameter,
    pub(super) inflation_share: Parameter,
    pub(super) dividend_shock: Parameter,
    pub(super) currency_shock: Parameter,
    pub(super) correlation: Parameter,
    pub(super) concentration_limit: Parameter,
    pub(super) concentration_loading: Parameter,
    pub(in crate::capital) credit: CreditTable,
}

impl Proposal {
    pub fn published(level: Level) -> Self {
        let shock = |key, label, symbol, most, figures| {
            Parameter::number(
                key,
                label,
                Range::rate(0.0, most),
                level.of(figures),
                SHOCKS,
            )
            .written(symbol)
        };
        let mean = |which: usize, figure| {
            let field = &fields::FOREIGN_MEANS[which];
            Parameter::new(field.key, field.label, field.entry, figure, REVERSION).written("μ")
        };
        let credit = CREDIT.map(|(key, label, default, movement)| {
            (key, label, level.of(default), level.of(movement))
        });
        Self {
            reforms: [
                Reform::MeanReversion,
                Reform::Diversification,
                Reform::Credit,
            ]
            .map(|reform| {
                Parameter::switch(
                    reform.key(),
                    reform.label(),
                    true,
                    "Taskforce 2005, summary",
                )
            }),
            speed: Parameter::number(
                "reversion_speed",
                "Speed of mean reversion",
                Range::SHARE,
                0.25,
                REVERSION,
            )
            .written("κ"),
            means: [mean(0, 0.034), mean(1, 0.03), mean(2, 0.04), mean(3, 0.08)],
            means_apply_abroad: Parameter::switch(
                "means_apply_abroad",
                "Use these means outside Australia too",
                false,
                REVERSION,
            ),
            nets_share_hedges: Parameter::switch(
                "net_share_hedges",
                "Net currency hedges against foreign shares",
                true,
                "Our reading of note 5",
            ),
            least_yield: YieldFloor::parameter(),
            real_shock: shock("real_shock", "Real yield shock", "Δr", 0.25, [0.008, 0.012]),
            inflation_shock: shock(
                "inflation_shock",
                "Inflation shock",
                "a",
                0.25,
                [0.002, 0.005],
            ),
            inflation_share: shock(
                "inflation_shock_share",
                "Plus this share of inflation",
                "b",
                1.0,
                [0.2, 0.3],
            ),
            dividend_shock: shock(
                "dividend_shock",
                "Dividend and rental yield shock",
                "Δd",
                0.25,
                [0.0125, 0.02],
            ),
            currency_shock: shock("currency_shock", "Currency shock", "x", 1.0, [0.14, 0.2]),
            correlation: Parameter::number(
                "correlation",
                "Correlation of equities with bonds",
                Range::CORRELATION,
                0.2,
                FORMULA,
            )
            .written("ρ"),
            concentration_limit: Parameter::number(
                "concentration_limit",
                "Concentration limit",
                Range::SHARE,
                0.25,
                LOADING,
            )
            .written("limit"),
            concentration_loading: Parameter::number(
                "concentration_loading",
                "Concentration loading",
                Range::SHARE,
                0.1,
                LOADING,
            )
            .written("loading"),
            credit: CreditTable::new(credit, credit_row, "Taskforce 2005, Table 4"),
        }
    }

    pub fn includes(&self, reform: Reform) -> bool {
        self.reforms[reform as usize].is_on()
    }

    /// With inflation shocked the other way from real yields, which the report's formula never does.
    pub(in crate::capital) fn with_inflation_opposed(&self) -> Self {
        let mut opposed = self.clone();
        opposed.inflation_shock.value *= -1.0;
        opposed.inflation_share.value *= -1.0;
        opposed
    }
}

/// Only AAA governments go unloaded; other AAA counts as AA, and unrated as BB (§9.4).
fn credit_row(credit: &Credit) -> Option<usize> {
    let grade = credit.rating.grade.unwrap_or(Grade::Five).max(Grade::Two);
    (!credit.is_top_rated_government()).then_some(grade as usize - Grade::Two as usize)
}

impl Parameters for Proposal {
    fn groups(&mut self) -> Vec<Group<'_>> {
        vec![
            Group::titled("Proposals").with_each(&mut self.reforms),
            Group::titled("Shocks")
                .with(&mut self.real_shock)
                .with(&mut self.inflation_shock)
                .with(&mut self.inflation_share)
                .with(&mut self.dividend_shock)
                .with(&mut self.currency_shock),
            Group::titled("Mean reversion")
                .with(&mut self.speed)
                .with_each(&mut self.means)
                .with(&mut self.means_apply_abroad),
            Group::titled("Diversification")
                .with(&mut self.correlation)
                .with(&mut self.concentration_limit)
                .with(&mut self.concentration_loading),
            Group::titled("Derivatives")
                .with(&mut self.nets_share_hedges)
                .with(&mut self.least_yield),
            Group::titled("Credit").with_each(self.credit.parameters()),
        ]
    }
}
