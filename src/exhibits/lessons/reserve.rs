//! The lesson on what a resilience reserve is for.

use super::curves::Curves;
use super::funds::{loss_on_shares, with_shares};
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::capital::Published::AsSolvency;
use crate::exhibits::{Block, Ink};
use crate::papers::sketch::reserve;

/// In per cent.
const DIVIDEND_YIELD: f64 = 4.0;

pub(super) const LESSON: Lesson = Lesson {
    title: "Why hold a reserve",
    paragraphs: &[
        "An insurer owes its policy owners 100, and holds assets worth 100. If some of those are \
         shares, one bad year leaves it short, though it has done nothing wrong.",
        "A resilience reserve is the extra it must hold so that, after a prescribed shock, the \
         assets still cover the liabilities. The extra is invested like the rest, so it falls too. \
         That makes the reserve larger than the loss.",
    ],
    formula: "RR = { L′ × A } / A′ − L",
    legend: "A and L are the assets and liabilities today. A′ and L′ are their values after the \
             shock.",
    slider_label: "Held in shares",
    slider_unit: "%",
    travel: Travel {
        least: 0.0,
        most: 100.0,
        step: 1.0,
        start: 40.0,
    },
    show,
    ask,
};

fn show(shares: f64) -> Shown {
    let loss = |shares| loss_on_shares(shares, DIVIDEND_YIELD);
    let needed = |shares| reserve(&with_shares(shares, DIVIDEND_YIELD), AsSolvency);
    let y_title = "For each 100 of liabilities";
    let chart = Curves::new("Held in shares (%)", y_title, 0.0..=100.0, shares)
        .with("Reserve", Ink::Standard, needed)
        .with("Loss", Ink::Muted, loss)
        .chart();
    Shown {
        verdict: format!(
            "The shock costs {:.1}, and the reserve is {:.1}.",
            loss(shares).abs(),
            needed(shares)
        ),
        figure: Block::figure(
            "The loss, and the reserve against it",
            "On AS 2.03, with the rest in cash.",
            chart,
        ),
        example: with_shares(shares, DIVIDEND_YIELD),
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let shares = dice.roll(20.0, 90.0, 5.0);
    let fall = dice.roll(20.0, 30.0, 1.0);
    // The yield at which the standard's shock of 1.25 points is that fall.
    let dividend_yield = 1.25 * (100.0 / fall - 1.0);

    let assets_left = 100.0 - shares * fall / 100.0;
    let left = figure(assets_left);
    let needed = figure(100.0 * 100.0 / assets_left - 100.0);
    Question {
        prompt: format!(
            "A fund has liabilities of 100 that do not move. Of its assets of 100, {shares} are \
             shares and the rest cash. The shock takes {fall}% off shares. What is the reserve?"
        ),
        answer: reserve(&with_shares(shares, dividend_yield), AsSolvency),
        decimals: 1,
        solution: vec![
            format!("After the shock the assets are 100 − {shares} × {fall}% = {left}."),
            format!("The reserve is 100 × 100 ÷ {left} − 100 = {needed}."),
        ],
    }
}
