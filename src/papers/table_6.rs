//! The twelve portfolios of the Taskforce report's Table 6.

use super::sketch::{fund, government, position, reserve};
use crate::capital::Published;
use crate::form::{Choice, Node, text};

/// The durations, in years, of what the table calls long and short.
pub(crate) const LONG: f64 = 7.0;
pub(crate) const SHORT: f64 = 1.0;
const REAL_YIELD: f64 = 0.025;
const INFLATION: f64 = 0.025;
const DIVIDEND_YIELD: f64 = 0.04;
const OLD_DIVIDEND_SHOCK: f64 = 0.0125;
const OLD_NOMINAL_SHOCK: f64 = 0.0175;

pub(crate) struct Portfolio {
    /// In per cent of the assets; the rest are government bonds.
    pub equities: f64,
    pub asset_term: f64,
    pub liability_term: f64,
    /// The old standard's reserve as printed, in per cent of the liabilities.
    pub panel_1: f64,
    /// The same for the proposal.
    pub panel_2: f64,
}

const fn cell(
    equities: f64,
    asset_term: f64,
    liability_term: f64,
    panel_1: f64,
    panel_2: f64,
) -> Portfolio {
    Portfolio {
        equities,
        asset_term,
        liability_term,
        panel_1,
        panel_2,
    }
}

pub(crate) const PORTFOLIOS: [Portfolio; 12] = [
    cell(99.0, LONG, LONG, 47.0, 30.9),
    cell(99.0, LONG, SHORT, 33.0, 30.6),
    cell(99.0, SHORT, LONG, 47.0, 30.9),
    cell(99.0, SHORT, SHORT, 33.0, 30.6),
    cell(30.0, LONG, LONG, 11.5, 9.4),
    cell(30.0, LONG, SHORT, 11.0, 12.6),
    cell(30.0, SHORT, LONG, 18.7, 13.0),
    cell(30.0, SHORT, SHORT, 7.6, 9.3),
    cell(1.0, LONG, LONG, 0.6, 0.3),
    cell(1.0, LONG, SHORT, 11.2, 10.4),
    cell(1.0, SHORT, LONG, 10.8, 10.5),
    cell(1.0, SHORT, SHORT, 0.5, 0.3),
];

impl Portfolio {
    pub fn name(&self) -> String {
        let length = |term| if term == LONG { "long" } else { "short" };
        format!(
            "{}% equities, {} bonds, {} liabilities",
            self.equities,
            length(self.asset_term),
            length(self.liability_term)
        )
    }

    /// As the table works it: linear revaluation, and no cap on the fall in yields. The table
    /// gives only the nominal yield of 5%; its split, and the rental yield, are ours.
    pub fn document(&self) -> Node {
        let bonds = government(
            position("Government bonds", "bond", 100.0 - self.equities)
                .with("duration", self.asset_term),
        );
        let liabilities =
            position("Liabilities", "fixed", 100.0).with("duration", self.liability_term);
        let uncapped = Node::record([(
            Published::AsSolvency.key(),
            Node::record([("cap_fall", false.into())]),
        )]);
        fund(
            &self.name(),
            [REAL_YIELD, INFLATION, DIVIDEND_YIELD],
            [position("Shares", "equity", self.equities), bonds],
            [liabilities],
        )
        .with("parameters", uncapped)
    }

    /// What panel 2 prints: R alone, from the old shocks taken to first order.
    ///
    /// The Taskforce's own calculation gives it, with reversion off and those shocks. The panel
    /// takes shares to fall by Δ ÷ d, so the shock is the one that gives that fall as Δ ÷ (d + Δ).
    pub fn first_order_root(&self) -> f64 {
        let fall_in_shares = OLD_DIVIDEND_SHOCK / DIVIDEND_YIELD;
        let dividend_shock = DIVIDEND_YIELD * fall_in_shares / (1.0 - fall_in_shares);
        let parameters = Node::record([
            ("mean_reversion", false.into()),
            ("real_shock", OLD_NOMINAL_SHOCK.into()),
            ("inflation_shock", 0.0.into()),
            ("inflation_shock_share", 0.0.into()),
            ("dividend_shock", dividend_shock.into()),
        ]);
        let basis = Published::TaskforceSolvency;
        let overrides = Node::record([(basis.key(), parameters)]);
        let reserve = reserve(&self.document().with("parameters", overrides), basis);
        // With assets and liabilities of 100, the reserve is 100 × R ÷ (100 − R).
        100.0 * reserve / (100.0 + reserve)
    }

    /// How the page's figures relate to the printed ones, if `document` is one of the table's,
    /// unchanged.
    pub fn explain(document: &Node) -> Option<String> {
        let name = document.get("name").text()?;
        let portfolio = PORTFOLIOS
            .iter()
            .find(|portfolio| portfolio.name() == name && portfolio.document() == *document)?;
        Some(format!(
            "Table 6 prints {}% for AS 2.03 solvency, with the cap on falling yields lifted as it \
             is here. For the proposal it prints {}%, which is not the full reserve but the root \
             R alone, from the old shocks taken to first order; worked that way we get {}%.",
            portfolio.panel_1,
            portfolio.panel_2,
            text::fixed(portfolio.first_order_root(), 2)
        ))
    }
}
