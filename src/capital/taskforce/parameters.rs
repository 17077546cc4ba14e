//! The figures of the Taskforce's proposal, each with its source.

use crate::capital::Level;
use crate::capital::credit::{CreditLoad, CreditTable, Heading};
use crate::form::{Choice, Group, Parameter, Parameters, Range, Source, choices};
use crate::fund::{Credit, Grade, PerYield, Yield, YieldFloor};

const SHOCKS: Source = "Taskforce 2005, §8.1";
const REVERSION: Source = "Taskforce 2005, §9.3.1";
const FORMULA: Source = "Taskforce 2005, §9.3.3";
const LOADING: Source = "Taskforce 2005, §9.3.3, note 4";

/// A row of Table 4. Each pair is for solvency, then capital adequacy.
struct CreditRow {
    key: &'static str,
    label: &'static str,
    default_factor: [f64; 2],
    yield_movement: [f64; 2],
}

const TABLE_4: [CreditRow; 6] = [
    CreditRow {
        key: "aa",
        label: "AA",
        default_factor: [0.0025, 0.003],
        yield_movement: [0.003, 0.005],
    },
    CreditRow {
        key: "a",
        label: "A",
        default_factor: [0.005, 0.007],
        yield_movement: [0.004, 0.006],
    },
    CreditRow {
        key: "bbb",
        label: "BBB",
        default_factor: [0.015, 0.022],
        yield_movement: [0.005, 0.008],
    },
    CreditRow {
        key: "bb",
        label: "BB",
        default_factor: [0.035, 0.05],
        yield_movement: [0.006, 0.009],
    },
    CreditRow {
        key: "b",
        label: "B",
        default_factor: [0.07, 0.1],
        yield_movement: [0.007, 0.01],
    },
    CreditRow {
        key: "below_b",
        label: "Below B",
        default_factor: [0.1, 0.15],
        yield_movement: [0.008, 0.012],
    },
];

const MEANS: PerYield<f64> = PerYield {
    real: 0.034,
    inflation: 0.03,
    dividend: 0.04,
    rental: 0.08,
};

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
    reverts: Parameter<bool>,
    diversifies: Parameter<bool>,
    allows_for_credit: Parameter<bool>,
    pub(super) speed: Parameter,
    pub(super) means: PerYield<Parameter>,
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
        let mut mean = |which: Yield| {
            let field = which.mean_field();
            Parameter::new(field.key, field.label, field.entry, MEANS[which], REVERSION)
                .written("μ")
        };
        let switch = |reform: Reform| {
            Parameter::switch(
                reform.key(),
                reform.label(),
                true,
                "Taskforce 2005, summary",
            )
        };
        Self {
            reverts: switch(Reform::MeanReversion),
            diversifies: switch(Reform::Diversification),
            allows_for_credit: switch(Reform::Credit),
            speed: Parameter::number(
                "reversion_speed",
                "Speed of mean reversion",
                Range::SHARE,
                0.25,
                REVERSION,
            )
            .written("κ"),
            means: PerYield::from_fn(&mut mean),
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
            credit: credit_table(level),
        }
    }

    pub fn includes(&self, reform: Reform) -> bool {
        match reform {
            Reform::MeanReversion => self.reverts.is_on(),
            Reform::Diversification => self.diversifies.is_on(),
            Reform::Credit => self.allows_for_credit.is_on(),
        }
    }

    pub(in crate::capital) fn switch_for(&mut self, reform: Reform) -> &mut Parameter<bool> {
        match reform {
            Reform::MeanReversion => &mut self.reverts,
            Reform::Diversification => &mut self.diversifies,
            Reform::Credit => &mut self.allows_for_credit,
        }
    }

    /// With inflation shocked the other way from real yields, which the report's formula never
    /// does.
    pub(in crate::capital) fn with_inflation_opposed(&self) -> Self {
        let mut opposed = self.clone();
        opposed.inflation_shock.value *= -1.0;
        opposed.inflation_share.value *= -1.0;
        opposed
    }
}

fn credit_table(level: Level) -> CreditTable {
    let mut table = CreditTable::empty(credit_row);
    for row in TABLE_4 {
        let printed = CreditLoad {
            default_factor: level.of(row.default_factor),
            yield_movement: level.of(row.yield_movement),
        };
        table.add_row(
            Heading::new(row.key, row.label),
            printed,
            "Taskforce 2005, Table 4",
        );
    }
    table
}

/// Only AAA governments go unloaded; other AAA counts as AA, and unrated as BB (§9.4).
fn credit_row(credit: &Credit) -> Option<usize> {
    if credit.is_top_rated_government() {
        return None;
    }
    let key = match credit.rating.grade {
        Some(Grade::One | Grade::Two) => "aa",
        Some(Grade::Three) => "a",
        Some(Grade::Four) => "bbb",
        Some(Grade::Five) | None => "bb",
        Some(Grade::Six) => "b",
        Some(Grade::Seven) => "below_b",
    };
    TABLE_4.iter().position(|row| row.key == key)
}

impl Parameters for Proposal {
    fn groups(&mut self) -> Vec<Group<'_>> {
        vec![
            Group::titled("Proposals")
                .with(&mut self.reverts)
                .with(&mut self.diversifies)
                .with(&mut self.allows_for_credit),
            Group::titled("Shocks")
                .with(&mut self.real_shock)
                .with(&mut self.inflation_shock)
                .with(&mut self.inflation_share)
                .with(&mut self.dividend_shock)
                .with(&mut self.currency_shock),
            Group::titled("Mean reversion")
                .with(&mut self.speed)
                .with_each(self.means.each_mut())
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
