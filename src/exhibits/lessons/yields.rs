//! The lesson on why the standards shock yields and not prices. Yields here are in per cent.

use super::curves::Curves;
use super::funds::{loss_on_shares, with_shares};
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::exhibits::{Block, Ink};

pub(super) const LESSON: Lesson = Lesson {
    title: "Why shock yields",
    paragraphs: &[
        "A standard could say that shares fall by a quarter. It would then ask for another quarter \
         the day after a crash, and force sales at the bottom.",
        "The Australian standards raise the dividend yield by a fixed amount instead. Dividends \
         are steadier than prices, so a low yield marks a dear market. The same shock is then a \
         large fall in a boom, and a small one after a crash.",
    ],
    formula: "Fall = Δd / { d + Δd }",
    legend: "d is the market’s dividend yield, and Δd is the shock: 1.25 points for solvency.",
    slider_label: "Dividend yield",
    slider_unit: "%",
    travel: Travel {
        least: 2.0,
        most: 8.0,
        step: 0.1,
        start: 3.0,
    },
    show,
    ask,
};

fn fall_in_prices(dividend_yield: f64) -> f64 {
    loss_on_shares(100.0, dividend_yield)
}

fn show(dividend_yield: f64) -> Shown {
    let y_title = "Fall in share prices (%)";
    let chart = Curves::new("Dividend yield (%)", y_title, 2.0..=8.0, dividend_yield)
        .with("Yield up 1.25", Ink::Standard, fall_in_prices)
        .with("A fixed quarter", Ink::Muted, |_| 25.0)
        .chart();
    Shown {
        verdict: format!(
            "At a yield of {}%, the shock is a fall of {:.1}% in prices.",
            figure(dividend_yield),
            fall_in_prices(dividend_yield)
        ),
        figure: Block::figure(
            "One shock, in different markets",
            "Booms are on the left, and crashes on the right.",
            chart,
        ),
        example: with_shares(100.0, dividend_yield),
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let dividend_yield = dice.roll(2.5, 7.0, 0.1);

    let shocked_yield = dividend_yield + 1.25;
    let shocked = figure(shocked_yield);
    let fall = figure(100.0 * 1.25 / shocked_yield);
    Question {
        prompt: format!(
            "Shares yield {dividend_yield}%. The yield rises by 1.25 points, and dividends do not \
             change. By what per cent do prices fall?"
        ),
        answer: fall_in_prices(dividend_yield),
        decimals: 1,
        solution: vec![
            format!("The new yield is {shocked}%."),
            format!("The fall is 1.25 ÷ {shocked} = {fall}%."),
        ],
    }
}
