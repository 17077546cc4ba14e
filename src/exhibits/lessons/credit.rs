//! The lesson on the Taskforce's losses for default and for wider credit spreads.

use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::{BOND_DURATION, BONDS, Story, price_after};
use crate::capital::Published::TaskforceSolvency;
use crate::exhibits::{Axis, Block, Cell, Chart, Ink, Span};
use crate::papers::sketch::Worked;

const CHARTED_RATINGS: [&str; 6] = ["AA", "A", "BBB", "BB", "B", "CCC"];

/// A row of the report's Table 4 for solvency, in per cent.
#[derive(Clone, Copy)]
struct Grade {
    rating: &'static str,
    spread: f64,
    default: f64,
}

const ASKED_GRADES: [Grade; 3] = [
    Grade {
        rating: "A",
        spread: 0.4,
        default: 0.5,
    },
    Grade {
        rating: "BBB",
        spread: 0.5,
        default: 1.5,
    },
    Grade {
        rating: "BB",
        spread: 0.6,
        default: 3.5,
    },
];

pub(super) const LESSON: Lesson = Lesson {
    key: "credit",
    title: "Credit",
    story: "The fund’s bonds are a company’s, rated BBB. The old rule, AS 2.03, saw no difference \
            between those and a government’s. The Taskforce would have some of them default, and \
            the credit spread on the rest widen.",
    prediction: Prediction {
        prompt: "Lengthening the bonds cured the mismatch. What does it do to the loss on credit?",
        options: ["It grows", "It stays the same", "It shrinks"],
        right: 0,
    },
    task: "Drag the bonds from 5 years to 10.",
    slider_label: "Duration of the bonds",
    slider_unit: "years",
    travel: Travel {
        least: 1.0,
        most: 14.0,
        step: 1.0,
        start: 5.0,
    },
    show,
    explanation: &[
        Words(
            "A wider spread s is a rise in the bond’s own yield, so the formula for duration \
             gives its cost. Then a share q, the default factor, is lost outright. For BBB, s is \
             0.5 points and q is 1.5%.",
        ),
        Formula("V″ = V × { ( { 1 + y } / { 1 + y + s } ) } ^ D × ( 1 − q )"),
        Words(
            "The annuities get no cheaper when a company weakens, so nothing offsets this loss. \
             It comes off the assets in full, outside the square root. The assets after reversion \
             and credit are called A″.",
        ),
    ],
    ask,
};

/// What the bonds are worth after the allowance for credit.
fn after_credit(rating: &str, duration: f64) -> f64 {
    let fund = Story::fund()
        .with_rating(rating)
        .with_bond_duration(duration);
    let values =
        Worked::of(&fund.0, TaskforceSolvency).by_position("Value after mean reversion and credit");
    // The shares come first.
    values.get(1).copied().unwrap_or(f64::NAN)
}

fn show(duration: f64) -> Shown {
    let loss = |rating| BONDS - after_credit(rating, duration);
    let mut chart = Chart::new(
        Axis::with_zero("Loss on bonds of 850"),
        Axis::default(),
        ["Loss"],
    );
    for rating in CHARTED_RATINGS {
        let ink = if rating == "BBB" {
            Ink::Taskforce
        } else {
            Ink::Fall
        };
        let figures = vec![Cell::fixed(loss(rating), 1)];
        chart.add_bar(rating, Span::new(0.0, loss(rating)), ink, figures);
    }
    Shown {
        verdict: format!(
            "At {duration} years, the fund’s BBB bonds lose {:.1}.",
            loss("BBB")
        ),
        figure: Block::figure("The loss by rating (Taskforce 2005, Table 4)", "", chart),
        example: Story::fund().with_bond_duration(duration).0,
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let Grade {
        rating,
        spread,
        default,
    } = *dice.pick(&ASKED_GRADES);

    let after_spread = BONDS * price_after(spread, BOND_DURATION);
    let left = after_spread * (1.0 - default / 100.0);
    let widened = figure(after_spread);
    let growth = figure(1.064 + spread / 100.0);
    vec![Question {
        prompt: format!(
            "Say the bonds of 850 are rated {rating}, with a duration of 5 years and a yield of \
             6.4%. Their spread widens by {spread} points, and {default}% default. What are they \
             then worth?"
        ),
        answer: after_credit(rating, BOND_DURATION),
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(
                after_spread,
                "That is after the spread. Take off the defaults too.",
            ),
            mistake(
                BONDS * (1.0 - default / 100.0),
                "That has only the defaults.",
            ),
            mistake(BONDS - left, "That is the loss. What is left?"),
        ],
        solution: vec![
            format!("The wider spread leaves 850 × (1.064 ÷ {growth})⁵ = {widened}."),
            format!(
                "Defaults leave {widened} × (1 − {default}%) = {}.",
                figure(left)
            ),
        ],
    }]
}
