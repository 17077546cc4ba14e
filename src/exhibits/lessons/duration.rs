//! The lesson on duration, and on assets that do not match their liabilities.

use super::curves::Curves;
use super::funds::Totals;
use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::{ANNUITIES, ANNUITY_DURATION, BOND_DURATION, BONDS, Story, price_after};
use crate::exhibits::{Block, Ink};

pub(super) const LESSON: Lesson = Lesson {
    key: "duration",
    title: "Duration and mismatch",
    story: "The bonds and the annuities move too. Both are streams of payments, valued at a yield \
            of 6.4%. The bonds of 850 have a duration of 5 years, and the annuities of 1,000 a \
            duration of 8.",
    prediction: Prediction {
        prompt: "Yields fall by one point, so the bonds gain. What happens to the surplus?",
        options: ["It rises", "It stays the same", "It falls"],
        right: 2,
    },
    task: "Drag until no move in yields touches the surplus. Is that at 8 years?",
    slider_label: "Duration of the bonds",
    slider_unit: "years",
    travel: Travel {
        least: 0.0,
        most: 14.0,
        step: 0.1,
        start: 5.0,
    },
    show,
    explanation: &[
        Words(
            "A single payment due in D years is worth that payment divided by (1 + y) to the \
             power D. If the yield y rises by Δy, its value V is therefore multiplied by the \
             ratio below. The working treats each bond and annuity as one payment, due at its \
             duration.",
        ),
        Formula("V′ = V × { ( { 1 + y } / { 1 + y + Δy } ) } ^ D"),
        Words(
            "So each point of yield moves a value by roughly D per cent. The annuities are longer \
             and larger than the bonds, so they gain more when yields fall. What matters is the \
             mismatch M: the fall in the bonds, F, less the fall in the liabilities, K.",
        ),
        Formula("M = F − K"),
        Words(
            "It is nil when value times duration is the same on both sides, at about 9.4 years \
             here. Any other fund is hurt one way or the other, so the standards test both a rise \
             and a fall.",
        ),
    ],
    ask,
};

/// When yields rise by so many percentage `points`.
fn change_in_surplus(bond_duration: f64, points: f64) -> f64 {
    let fund = Story::fund().with_bond_duration(bond_duration);
    Totals::after_nominal_rise(points, &fund.0).surplus() - fund.surplus()
}

fn show(duration: f64) -> Shown {
    let change = |points| change_in_surplus(duration, points);
    let chart = Curves::new(
        "Change in yields (points)",
        "Change in surplus",
        -2.0..=2.0,
        -1.0,
    )
    .with("At 5 years", Ink::Muted, |x| {
        change_in_surplus(BOND_DURATION, x)
    })
    .with("These bonds", Ink::Taskforce, change)
    .chart();
    let verb = if change(-1.0) < 0.0 { "costs" } else { "gains" };
    Shown {
        verdict: format!(
            "A fall of one point in yields {verb} the fund {:.1}.",
            change(-1.0).abs()
        ),
        figure: Block::figure("The surplus as yields move", "", chart),
        example: Story::fund().with_bond_duration(duration).0,
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let fall = dice.roll(0.6, 2.0, 0.2);

    let gain = BONDS * (price_after(-fall, BOND_DURATION) - 1.0);
    let cost = ANNUITIES * (price_after(-fall, ANNUITY_DURATION) - 1.0);
    let rough = (ANNUITIES * ANNUITY_DURATION - BONDS * BOND_DURATION) * fall / 100.0;
    let ratio = format!("(1.064 ÷ {})", figure(1.064 - fall / 100.0));
    vec![Question {
        prompt: format!(
            "The bonds are back at 5 years. Yields fall by {fall} points from 6.4%. How much \
             surplus is lost?"
        ),
        answer: -change_in_surplus(BOND_DURATION, -fall),
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(
                cost,
                "That is the rise in the annuities. The bonds gain too.",
            ),
            mistake(
                rough,
                "That is duration times the move, which is close. Use the power.",
            ),
        ],
        solution: vec![
            format!("The bonds gain 850 × {ratio}⁵ − 850 = {}.", figure(gain)),
            format!(
                "The annuities grow by 1,000 × {ratio}⁸ − 1,000 = {}.",
                figure(cost)
            ),
            format!("The loss is the difference, {}.", figure(cost - gain)),
        ],
    }]
}
