//! The lesson on the standards that followed the Taskforce, and on APRA's proposal of 2010.

use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::capital::Published;
use crate::exhibits::{Axis, Block, Cell, Chart, Ink, Span};
use crate::form::{Choice, Node};
use crate::papers::sketch::{fund, government, position, reserve};

/// Between APRA's equity and property stresses.
const CORRELATION: f64 = 0.4;

pub(super) const LESSON: Lesson = Lesson {
    title: "From 2005 to APRA’s charge",
    paragraphs: &[
        "The standards that followed the Taskforce, LPS 2.04 and LPS 3.04, took up its credit \
         losses. As far as APRA’s summary shows, they kept the old diversification factor, and \
         left mean reversion out. General insurers had a simpler rule still, GPS 114: a fixed \
         share of each asset.",
        "In 2010 APRA proposed one asset risk charge for both, aimed at 99.5%. It stresses each \
         risk alone, measures the fall in the capital base, and combines the falls by a \
         correlation matrix. That is the Taskforce’s square root, with more terms.",
    ],
    formula: "Charge = Default + √ { ∑ ρ _ ij C _ i C _ j }",
    legend: "Each C is the fall under one stress. A pair whose directions oppose adds nothing.",
    slider_label: "Held in shares",
    slider_unit: "%",
    travel: Travel {
        least: 0.0,
        most: 100.0,
        step: 1.0,
        start: 20.0,
    },
    show,
    ask,
};

/// Annuities of 100, backed by so many `shares` and the rest in bonds.
fn mixed_fund(shares: f64) -> Node {
    let bonds = position("Bonds", "bond", 100.0 - shares)
        .with("duration", 6.0)
        .with("rating", "AA");
    fund(
        "Shares and bonds behind annuities",
        [0.0295, 0.0275, 0.037],
        [position("Shares", "equity", shares), bonds],
        [position("Annuities", "fixed", 100.0).with("duration", 8.0)],
    )
}

fn show(shares: f64) -> Shown {
    let example = mixed_fund(shares);
    let mut chart = Chart::new(
        Axis::with_zero("Capital (% of liabilities)"),
        Axis::default(),
        ["Capital (%)"],
    );
    for &basis in Published::ALL {
        let needed = reserve(&example, basis);
        let figures = vec![Cell::fixed(needed, 1)];
        chart.add_bar(
            basis.label(),
            Span::new(0.0, needed),
            Ink::of(basis),
            figures,
        );
    }
    let old = reserve(&example, Published::LpsCapitalAdequacy);
    let new = reserve(&example, Published::Apra2010);
    Shown {
        verdict: format!(
            "APRA’s charge is {new:.1}%, against {old:.1}% on the capital adequacy standard that \
             it would replace."
        ),
        figure: Block::figure(
            "One fund on every basis",
            "The rest is in AA bonds, a little shorter than the annuities.",
            chart,
        ),
        example,
        page: "compare",
    }
}

/// A fund that loses just these amounts, when APRA takes the dividend yield from 4% to 6.5% and
/// the rental yield from 8% to 10.75%.
fn fund_that_loses(on_shares: f64, on_property: f64) -> Node {
    let assets = [
        position("", "equity", on_shares * 6.5 / 2.5),
        position("", "property", on_property * 10.75 / 2.75),
        government(position("", "cash", 1.0)),
    ];
    fund("", [0.03, 0.03, 0.04], assets, [])
}

fn ask(dice: &mut Dice) -> Question {
    let shares = dice.roll(10.0, 60.0, 5.0);
    let property = dice.roll(10.0, 40.0, 5.0);

    let sum = shares * shares + property * property + 2.0 * CORRELATION * shares * property;
    Question {
        prompt: format!(
            "A fund loses {shares} under APRA’s equity stress and {property} under its property \
             stress. Their correlation is {CORRELATION}. What is its asset risk charge?"
        ),
        answer: reserve(&fund_that_loses(shares, property), Published::Apra2010),
        decimals: 1,
        solution: vec![
            format!(
                "The table adds up to {shares}² + {property}² + 2 × {CORRELATION} × {shares} × \
                 {property} = {}.",
                figure(sum)
            ),
            format!("The charge is its square root, {}.", figure(sum.sqrt())),
        ],
    }
}
