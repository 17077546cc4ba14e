//! The lesson on mean reversion. Yields and speeds here are in per cent.

use super::curves::Curves;
use super::funds::with_shares;
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::capital::Basis;
use crate::capital::Published::{AsSolvency, TaskforceSolvency};
use crate::exhibits::{Block, Ink};
use crate::form::{Choice, Node};
use crate::papers::sketch::reserve;

const BOOM_YIELD: f64 = 3.0;
const CRASH_YIELD: f64 = 6.0;

pub(super) const LESSON: Lesson = Lesson {
    title: "Mean reversion and the cycle",
    paragraphs: &[
        "Dividend yields have tended to drift back towards about 4%. If so, a dear market is \
         expected to fall before any shock, and a cheap one to recover.",
        "The Taskforce allowed for this mean reversion: move each yield a quarter of the way to \
         its mean, then apply the shock. Insurers would build reserves in a boom, when they can \
         afford to, and release them in a slump.",
    ],
    formula: "d′ = d + κ ( μ − d ) + Δd",
    legend: "d is today’s yield, μ its long-run mean, κ the speed of reversion, and Δd the shock.",
    slider_label: "Speed of reversion",
    slider_unit: "%",
    travel: Travel {
        least: 0.0,
        most: 50.0,
        step: 1.0,
        start: 25.0,
    },
    show,
    ask,
};

/// A fund wholly in shares, whose Taskforce basis reverts at `speed`.
fn reverting(dividend_yield: f64, speed: f64) -> Node {
    let parameters = Node::record([("reversion_speed", (speed / 100.0).into())]);
    let overrides = Node::record([(TaskforceSolvency.key(), parameters)]);
    with_shares(100.0, dividend_yield).with(Basis::OVERRIDES, overrides)
}

fn show(speed: f64) -> Shown {
    let new = |dividend_yield| reserve(&reverting(dividend_yield, speed), TaskforceSolvency);
    let old = |dividend_yield| reserve(&reverting(dividend_yield, speed), AsSolvency);
    let y_title = "Reserve (% of liabilities)";
    let chart = Curves::new("Dividend yield (%)", y_title, 2.0..=8.0, BOOM_YIELD)
        .with("Taskforce", Ink::Taskforce, new)
        .with("AS 2.03", Ink::Standard, old)
        .chart();
    Shown {
        verdict: format!(
            "In a boom, at a yield of {BOOM_YIELD}%, the reserve is {:.0}% against the old \
             {:.0}%. After a crash, at {CRASH_YIELD}%, it is {:.0}% against {:.0}%.",
            new(BOOM_YIELD),
            old(BOOM_YIELD),
            new(CRASH_YIELD),
            old(CRASH_YIELD)
        ),
        figure: Block::figure(
            "The reserve through the cycle",
            "For a fund held wholly in shares.",
            chart,
        ),
        example: reverting(BOOM_YIELD, speed),
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let today = dice.roll(2.2, 3.8, 0.2);

    let shocked_yield = today + (4.0 - today) / 4.0 + 1.25;
    let shocked = figure(shocked_yield);
    let needed = figure(100.0 * shocked_yield / today - 100.0);
    Question {
        prompt: format!(
            "Shares of 100 yield {today}% and back deposits of 100. The yield reverts a quarter of \
             the way to 4%, then rises 1.25 points. What is the reserve?"
        ),
        answer: reserve(&with_shares(100.0, today), TaskforceSolvency),
        decimals: 1,
        solution: vec![
            format!("The yield becomes {today} + 0.25 × (4 − {today}) + 1.25 = {shocked}%."),
            format!("So the shares keep {today} ÷ {shocked} of their value."),
            format!("The reserve is 100 × {shocked} ÷ {today} − 100 = {needed}."),
        ],
    }
}
