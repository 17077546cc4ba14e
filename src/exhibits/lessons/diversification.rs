//! The lesson on AS 2.03's diversification factor, and what the Taskforce proposed in its place.

use super::curves::Curves;
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::capital::Published::AsSolvency;
use crate::capital::taskforce::combined_fall;
use crate::exhibits::{Block, Ink};
use crate::form::{Node, text};
use crate::papers::sketch::Worked;
use crate::papers::table_6::{PORTFOLIOS, Portfolio};

const CORRELATION: f64 = 0.2;

pub(super) const LESSON: Lesson = Lesson {
    title: "Diversification, and the old factor’s flaw",
    paragraphs: &[
        "Shares and bonds seldom have their worst year together, so adding both shocks in full \
         asks too much. AS 2.03 scaled the shocks down by a diversification factor, worked out \
         from the assets alone.",
        "That has odd results. With short bonds, a sliver of shares earns a large discount. With \
         long bonds the factor rewards their risk, even when the liabilities cancel it. The \
         Taskforce combined the risks to the surplus instead, so matched bonds drop out.",
    ],
    formula: "R = √ { E ^ 2 + M ^ 2 + 2 ρ E M }",
    legend: "E is the fall in shares. M is the fall in bonds less the fall in liabilities. The \
             correlation ρ is 0.2.",
    slider_label: "Duration of the bonds",
    slider_unit: "years",
    travel: Travel {
        least: 0.5,
        most: 10.0,
        step: 0.5,
        start: 1.0,
    },
    show,
    ask,
};

/// The first portfolio of the report's Table 6, with so many per cent in `shares`.
fn portfolio(shares: f64, bond_duration: f64) -> Node {
    let portfolio = Portfolio {
        equities: shares,
        asset_term: bond_duration,
        ..PORTFOLIOS[0]
    };
    portfolio.document()
}

/// The whole per cent in shares, short of half, at which the `factor` is least.
fn best_mix(factor: impl Fn(f64) -> f64) -> f64 {
    let mut best = 1.0;
    let mut least = f64::INFINITY;
    for shares in (1..50).map(f64::from) {
        let found = factor(shares);
        if found < least {
            best = shares;
            least = found;
        }
    }
    best
}

fn show(bond_duration: f64) -> Shown {
    let factor = |shares| Worked::of(&portfolio(shares, bond_duration), AsSolvency).step("DF");
    let best = best_mix(factor);
    let y_title = "Diversification factor";
    let chart = Curves::new("Held in shares (%)", y_title, 0.0..=100.0, best)
        .with("AS 2.03’s factor", Ink::Standard, factor)
        .chart();
    Shown {
        verdict: format!(
            "With {best}% in shares, every shock to the assets is cut by {}, whatever the \
             liabilities are.",
            text::percent(1.0 - factor(best), 0)
        ),
        figure: Block::figure(
            "The old factor",
            "A factor of 1 is no discount (Taskforce 2005, Table 5).",
            chart,
        ),
        example: portfolio(best, bond_duration),
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let shares = dice.roll(8.0, 30.0, 1.0);
    let bonds = dice.roll(2.0, 9.0, 1.0);
    let liabilities = dice.roll(12.0, 25.0, 1.0);
    let mismatch = bonds - liabilities;

    let cross_term = 2.0 * CORRELATION * shares * mismatch;
    let under_root = shares * shares + mismatch * mismatch + cross_term;
    Question {
        prompt: format!(
            "When yields rise, a fund’s shares fall by {shares}, its bonds by {bonds}, and its \
             liabilities by {liabilities}. What is the combined fall, R?"
        ),
        answer: combined_fall(shares, mismatch, CORRELATION),
        decimals: 1,
        solution: vec![
            format!("M is {bonds} − {liabilities} = {}.", figure(mismatch)),
            format!(
                "Under the root is {} + {} − {} = {}.",
                shares * shares,
                mismatch * mismatch,
                figure(-cross_term),
                figure(under_root)
            ),
            format!("So R is {}.", figure(under_root.sqrt())),
        ],
    }
}
