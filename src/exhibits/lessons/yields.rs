//! The lesson on why the standards shock yields and not prices. Yields here are in per cent.

use super::curves::Curves;
use super::funds::Totals;
use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::{ASSETS, DIVIDEND_SHOCK, SHARES, Story};
use crate::exhibits::{Block, Ink};

pub(super) const LESSON: Lesson = Lesson {
    key: "yields",
    title: "Why shock yields",
    story: "How far should the shares be made to fall? The Australian standards never say. They \
            raise the dividend yield by 1.25 points instead. The fund’s shares of 400 pay \
            dividends of 12.8 a year, a yield of 3.2%.",
    prediction: Prediction {
        prompt: "After a crash the yield is 6%. What does the same shock of 1.25 points then take \
                 off prices?",
        options: [
            "A larger share than now",
            "The same share",
            "A smaller share than now",
        ],
        right: 2,
    },
    task: "Drag from today’s 3.2% to 6%.",
    slider_label: "Dividend yield",
    slider_unit: "%",
    travel: Travel {
        least: 2.0,
        most: 8.0,
        step: 0.1,
        start: 3.2,
    },
    show,
    explanation: &[
        Words(
            "The dividend yield d is the dividend divided by the price. So the price is the \
             dividend divided by the yield: 12.8 ÷ 3.2% is the fund’s 400.",
        ),
        Formula("Price = Dividend / d"),
        Words(
            "Dividends are steadier than prices, so the shock holds them still and raises the \
             yield by Δd. The price is then multiplied by d ÷ (d + Δd), and the share that is \
             lost is what remains:",
        ),
        Formula("Fall = 1 − d / { d + Δd } = Δd / { d + Δd }"),
        Words(
            "A low yield marks a dear market, and there the shock is a large fall. After a crash \
             it is a small one. A rule of “a quarter off” would ask for another quarter the day \
             after a crash, and force sales at the bottom.",
        ),
    ],
    ask,
};

fn fall_in_prices(dividend_yield: f64) -> f64 {
    let fund = Story::fund().with_dividend_yield(dividend_yield);
    let loss = ASSETS - Totals::after_dividend_rise(DIVIDEND_SHOCK, &fund.0).assets;
    100.0 * loss / SHARES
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
        figure: Block::figure("One shock, from boom to crash", "", chart),
        example: Story::fund().with_dividend_yield(dividend_yield).0,
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let dividend_yield = dice.roll(2.5, 7.0, 0.1);

    let shocked_yield = dividend_yield + DIVIDEND_SHOCK;
    let shocked = figure(shocked_yield);
    let fall = 100.0 * DIVIDEND_SHOCK / shocked_yield;
    vec![Question {
        prompt: format!(
            "The fund’s shares yield {dividend_yield}%. The yield rises by 1.25 points, and \
             dividends do not change. By what per cent do prices fall?"
        ),
        answer: fall_in_prices(dividend_yield),
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(
                100.0 * DIVIDEND_SHOCK / dividend_yield,
                "That is the rise in the yield. Divide by the new yield, not the old.",
            ),
            mistake(
                100.0 - fall,
                "That is what the shares keep. What do they lose?",
            ),
        ],
        solution: vec![
            format!("The new yield is {shocked}%."),
            format!("The fall is 1.25 ÷ {shocked} = {}%.", figure(fall)),
        ],
    }]
}
