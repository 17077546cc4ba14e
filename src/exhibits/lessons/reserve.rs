//! The lesson on what a resilience reserve is for.

use super::curves::Curves;
use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::{ANNUITIES, ASSETS, DIVIDEND_SHOCK, SHARES, Story};
use crate::capital::Published::AsSolvency;
use crate::exhibits::{Block, Ink};
use crate::papers::sketch::reserve;

pub(super) const LESSON: Lesson = Lesson {
    key: "reserve",
    title: "Why hold a reserve",
    story: "You are the actuary of a fund that owes annuities of 1,000. It holds shares of 400 \
            and bonds of 850, so it has a surplus of 250. The directors would like to pay that \
            out. Over this course you will work out how much must stay. For now, suppose that \
            only the shares can move.",
    prediction: Prediction {
        prompt: "A crash would cost the fund 8% of its assets. How much must it keep beyond its \
                 liabilities of 1,000, to be able to pay them afterwards?",
        options: ["Less than 80", "Exactly 80", "More than 80"],
        right: 2,
    },
    task: "Drag to a fall of 25%, which is 8% of the assets. Compare the two lines.",
    slider_label: "Fall in shares",
    slider_unit: "%",
    travel: Travel {
        least: 5.0,
        most: 60.0,
        step: 1.0,
        start: 10.0,
    },
    show,
    explanation: &[
        Words(
            "Suppose the fund kept only 1,000, in the same mix. A crash that takes 8% would leave \
             920, which is 80 short. But an extra 80 is not enough, because it is invested like \
             the rest and falls too.",
        ),
        Words(
            "Call today’s assets A, and their value after the shock A′. Each dollar then keeps A′ \
             ÷ A of its value. The fund needs enough dollars today, L + RR, to meet L′, its \
             liabilities after the shock:",
        ),
        Formula("( L + RR ) × A′ / A = L′"),
        Words(
            "Solve that for RR, the resilience reserve. Every later lesson only changes how A′ \
             and L′ are found.",
        ),
        Formula("RR = { L′ × A } / A′ − L"),
    ],
    ask,
};

/// The fund at the dividend yield where the standard's shock is this `fall`, in per cent.
fn falling(fall: f64, shares: f64) -> Story {
    Story::fund()
        .with_shares(shares)
        .with_only_shares_moving()
        .with_dividend_yield(DIVIDEND_SHOCK * (100.0 / fall - 1.0))
}

fn show(fall: f64) -> Shown {
    let loss = |fall: f64| ANNUITIES * SHARES / ASSETS * fall / 100.0;
    let needed = |fall| reserve(&falling(fall, SHARES).0, AsSolvency);
    let chart = Curves::new("Fall in shares (%)", "Amount", 5.0..=60.0, fall)
        .with("Reserve", Ink::Standard, needed)
        .with("Loss", Ink::Muted, loss)
        .chart();
    Shown {
        verdict: format!(
            "Assets of 1,000 would lose {:.1}, and the reserve is {:.1}.",
            loss(fall),
            needed(fall)
        ),
        figure: Block::figure("The loss, and the reserve against it", "", chart),
        example: falling(fall, SHARES).0,
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let shares = dice.roll(300.0, 800.0, 50.0);
    let fall = dice.roll(20.0, 30.0, 1.0);

    let loss = shares * fall / 100.0;
    let left = figure(ASSETS - loss);
    let needed = figure(ANNUITIES * ASSETS / (ASSETS - loss) - ANNUITIES);
    let is_loss = "That is the loss; the reserve falls too.";
    vec![Question {
        prompt: format!(
            "The fund moves to shares of {shares}, among the same assets of 1,250. The shock takes \
             {fall}% off shares, and nothing else moves. What is the reserve?"
        ),
        answer: reserve(&falling(fall, shares).0, AsSolvency),
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(loss * ANNUITIES / ASSETS, is_loss),
            mistake(
                loss,
                "That is the loss on all 1,250. Find A′ from it, then use the formula.",
            ),
        ],
        solution: vec![
            format!("After the shock the assets are 1,250 − {shares} × {fall}% = {left}."),
            format!("The reserve is 1,000 × 1,250 ÷ {left} − 1,000 = {needed}."),
        ],
    }]
}
