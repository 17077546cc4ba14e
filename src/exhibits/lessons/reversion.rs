//! The lesson on mean reversion. Yields here are in per cent.

use super::curves::Curves;
use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::{DIVIDEND_SHOCK, MEAN_DIVIDEND_YIELD, SHARES, Story, reverted};
use crate::capital::Published::TaskforceSolvency;
use crate::capital::taskforce::Reform;
use crate::exhibits::{Block, Ink};
use crate::form::{Choice, Node};
use crate::papers::sketch::{Worked, reserve};

pub(super) const LESSON: Lesson = Lesson {
    key: "reversion",
    title: "Mean reversion and the cycle",
    story: "Dividend yields have tended to drift back towards about 4%. The fund’s shares yield \
            3.2%, so the market is dear. The Taskforce would allow for that drift before applying \
            any shock.",
    prediction: Prediction {
        prompt: "What does allowing for mean reversion do to this fund’s reserve today?",
        options: ["It raises it", "It leaves it alone", "It lowers it"],
        right: 0,
    },
    task: "Drag the yield past 4%, where the two lines cross.",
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
            "A year is expected to close a share κ of the gap between the yield d and its mean μ. \
             The Taskforce put κ at a quarter. So 3.2% is expected to become 3.4%:",
        ),
        Formula("d′ = d + κ ( μ − d )"),
        Words(
            "Price is dividend over yield, so the shares are expected to be worth V′. The shock \
             then starts from there, and E is the further fall:",
        ),
        Formula("V′ = V × d / d′"),
        Formula("E = V′ − V × d / { d′ + Δd }"),
        Words(
            "Insurers would so build reserves in a boom, when they can afford to, and release \
             them in a slump. Interest rates revert in the same way. This fund’s are at their \
             means already. The Reserve page shows a slightly different effect, as it adds \
             reversion before the other two proposals.",
        ),
    ],
    ask,
};

fn without_reversion(dividend_yield: f64) -> Node {
    let mut fund = Story::fund().with_dividend_yield(dividend_yield).0;
    let switch = TaskforceSolvency.place().key(Reform::MeanReversion.key());
    fund.set(&switch, false.into());
    fund
}

fn show(dividend_yield: f64) -> Shown {
    let fund = |level| Story::fund().with_dividend_yield(level).0;
    let with = |level| reserve(&fund(level), TaskforceSolvency);
    let without = |level| reserve(&without_reversion(level), TaskforceSolvency);
    let chart = Curves::new("Dividend yield (%)", "Reserve", 2.0..=8.0, dividend_yield)
        .with("With reversion", Ink::Taskforce, with)
        .with("Without", Ink::Muted, without)
        .chart();
    Shown {
        verdict: format!(
            "At a yield of {}%, the reserve is {:.1} with reversion and {:.1} without.",
            figure(dividend_yield),
            with(dividend_yield),
            without(dividend_yield)
        ),
        figure: Block::figure("The Taskforce’s reserve, with values held", "", chart),
        example: fund(dividend_yield),
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let today = dice.roll(2.0, 3.6, 0.4);

    let expected = reverted(today);
    let worked = Worked::of(
        &Story::fund().with_dividend_yield(today).0,
        TaskforceSolvency,
    );
    let value_at = |level: f64| SHARES * today / level;
    vec![Question {
        prompt: format!(
            "The shares of 400 yield {today}%. What are they worth once the yield has moved a \
             quarter of the way to 4%?"
        ),
        answer: worked.by_position("Value after mean reversion")[0],
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(
                value_at(MEAN_DIVIDEND_YIELD),
                "That goes all the way to 4%. Go a quarter.",
            ),
            mistake(
                value_at(expected + DIVIDEND_SHOCK),
                "That has the shock too. Stop before it.",
            ),
            mistake(
                SHARES - value_at(expected),
                "That is the loss. What is left?",
            ),
        ],
        solution: vec![
            format!(
                "The yield becomes {today} + 0.25 × (4 − {today}) = {}%.",
                figure(expected)
            ),
            format!(
                "The shares are worth 400 × {today} ÷ {} = {}.",
                figure(expected),
                figure(value_at(expected))
            ),
        ],
    }]
}
