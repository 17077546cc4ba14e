//! The variables and the graph that joins them, as printed in Tables 2 and 3 of Porteous and
//! Tapadar (2008).

use crate::form::{Choice, choices};

pub(crate) const VARIABLES: usize = Variable::ALL.len();
pub(crate) const EDGES: usize = 21;

choices! {
    /// Its key is its number in the paper, and its position is its row in a matrix.
    pub(crate) enum Variable {
        Inflation = ("1", "1 UK inflation"),
        DividendGrowth = ("2", "2 UK dividend growth"),
        DividendYield = ("3", "3 UK dividend yield"),
        CashYield = ("4", "4 UK cash yield"),
        MediumGovernment = ("5", "5 UK medium government"),
        MediumCorporate = ("6", "6 UK medium corporate"),
        LongGovernment = ("7", "7 UK long government"),
        LongCorporate = ("8", "8 UK long corporate"),
        MortgageYield = ("9", "9 UK mortgage yield"),
        RentalGrowth = ("10", "10 UK rental growth"),
        RentalYield = ("11", "11 UK rental yield"),
        PoundAgainstDollar = ("12", "12 Pound against dollar"),
        UsInflation = ("13", "13 US inflation"),
        UsDividendGrowth = ("14", "14 US dividend growth"),
        UsDividendYield = ("15", "15 US dividend yield"),
        UsCashYield = ("16", "16 US cash yield"),
        UsMediumGovernment = ("17", "17 US medium government"),
        UsMediumCorporate = ("18", "18 US medium corporate"),
        UsLongGovernment = ("19", "19 US long government"),
        UsLongCorporate = ("20", "20 US long corporate"),
        UsMortgageYield = ("21", "21 US mortgage yield"),
    }
}

/// How a variable moves: each month, x′ − mean = β × (x − mean) + a normal error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Process {
    pub mean: f64,
    pub beta: f64,
    /// Of the variable in the long run, not of a month's error.
    pub deviation: f64,
}

impl Variable {
    /// In the paper's order.
    pub fn all() -> [Self; VARIABLES] {
        std::array::from_fn(|position| Self::ALL[position])
    }

    /// Its row of Table 2.
    pub fn published(self) -> Process {
        let process = |mean, beta, deviation| Process {
            mean,
            beta,
            deviation,
        };
        match self {
            Self::Inflation => process(0.0275, 0.975, 0.0075),
            Self::DividendGrowth => process(0.0425, 0.95, 0.02),
            Self::DividendYield => process(0.0325, 0.975, 0.0075),
            Self::CashYield => process(0.0475, 0.975, 0.0075),
            Self::MediumGovernment => process(0.05, 0.975, 0.01875),
            Self::MediumCorporate => process(0.055, 0.975, 0.01875),
            Self::LongGovernment => process(0.0525, 0.975, 0.01875),
            Self::LongCorporate => process(0.0575, 0.975, 0.01875),
            Self::MortgageYield => process(0.0575, 0.975, 0.0075),
            Self::RentalGrowth => process(0.0325, 0.95, 0.01875),
            Self::RentalYield => process(0.0425, 0.975, 0.0075),
            Self::PoundAgainstDollar => process(0.02, 0.0, 0.025),
            Self::UsInflation => process(0.02, 0.975, 0.0075),
            Self::UsDividendGrowth => process(0.0625, 0.95, 0.02),
            Self::UsDividendYield => process(0.02, 0.975, 0.0075),
            Self::UsCashYield => process(0.02, 0.975, 0.0075),
            Self::UsMediumGovernment => process(0.0375, 0.975, 0.01875),
            Self::UsMediumCorporate => process(0.0425, 0.975, 0.01875),
            Self::UsLongGovernment => process(0.045, 0.975, 0.01875),
            Self::UsLongCorporate => process(0.05, 0.975, 0.01875),
            Self::UsMortgageYield => process(0.0425, 0.975, 0.0075),
        }
    }
}

/// Two variables whose errors depend on each other directly. `from` comes first in the paper.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub from: Variable,
    pub to: Variable,
}

impl Edge {
    /// Whether it is a side of the graph's one loop. Along the other edges, which form a tree,
    /// any correlations can hold at once.
    pub fn is_in_triangle(self) -> bool {
        const TRIANGLE: [Variable; 3] = [
            Variable::Inflation,
            Variable::PoundAgainstDollar,
            Variable::UsInflation,
        ];
        TRIANGLE.contains(&self.from) && TRIANGLE.contains(&self.to)
    }
}

/// A row of Table 3.
pub(super) struct PrintedEdge {
    pub label: &'static str,
    pub edge: Edge,
    pub correlation: f64,
}

pub(super) fn table_3() -> [PrintedEdge; EDGES] {
    use Variable::*;
    let row = |label, from, to, correlation| PrintedEdge {
        label,
        edge: Edge { from, to },
        correlation,
    };
    [
        row("1 with 2", Inflation, DividendGrowth, 0.1),
        row("1 with 3", Inflation, DividendYield, 0.3),
        row("1 with 4", Inflation, CashYield, 0.6),
        row("1 with 10", Inflation, RentalGrowth, 0.1),
        row("1 with 11", Inflation, RentalYield, 0.3),
        row("1 with 12", Inflation, PoundAgainstDollar, 0.6),
        row("1 with 13", Inflation, UsInflation, 0.3),
        row("4 with 5", CashYield, MediumGovernment, 0.6),
        row("4 with 9", CashYield, MortgageYield, 0.6),
        row("5 with 6", MediumGovernment, MediumCorporate, 0.6),
        row("5 with 7", MediumGovernment, LongGovernment, 0.6),
        row("7 with 8", LongGovernment, LongCorporate, 0.6),
        row("12 with 13", PoundAgainstDollar, UsInflation, 0.6),
        row("13 with 14", UsInflation, UsDividendGrowth, 0.1),
        row("13 with 15", UsInflation, UsDividendYield, 0.3),
        row("13 with 16", UsInflation, UsCashYield, 0.6),
        row("16 with 17", UsCashYield, UsMediumGovernment, 0.6),
        row("16 with 21", UsCashYield, UsMortgageYield, 0.6),
        row("17 with 18", UsMediumGovernment, UsMediumCorporate, 0.6),
        row("17 with 19", UsMediumGovernment, UsLongGovernment, 0.6),
        row("19 with 20", UsLongGovernment, UsLongCorporate, 0.6),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edge_runs_forwards_between_the_variables_that_its_label_names() {
        for PrintedEdge { label, edge, .. } in table_3() {
            assert_eq!(label, format!("{} with {}", edge.from.key(), edge.to.key()));
            assert!(edge.from.position() < edge.to.position(), "{label}");
        }
    }
}
