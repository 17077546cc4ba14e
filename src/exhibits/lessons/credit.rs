//! The lesson on the Taskforce's losses for default and for wider credit spreads.

use super::funds::MEAN_MARKET;
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::capital::Published::{AsSolvency, TaskforceSolvency};
use crate::exhibits::{Axis, Block, Cell, Chart, Ink, Span};
use crate::form::Node;
use crate::papers::sketch::{Worked, fund, position, reserve};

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
    title: "Credit",
    paragraphs: &[
        "AS 2.03 saw no difference between a government bond and a weak company’s. A fund could \
         match its annuities with the highest-yielding paper it could find, and hold no reserve.",
        "The Taskforce added two losses, set by rating. Some borrowers default. And the credit \
         spread on the rest widens, which costs more the longer the bond. Neither is offset by the \
         liabilities, which do not get cheaper.",
    ],
    formula: "A″ = A × ( 1 − D × s ) × ( 1 − q )",
    legend: "D is the duration, s the widening of the spread, and q the default factor.",
    slider_label: "Duration of bonds and annuities",
    slider_unit: "years",
    travel: Travel {
        least: 1.0,
        most: 15.0,
        step: 1.0,
        start: 5.0,
    },
    show,
    ask,
};

/// Annuities of 100, matched by corporate bonds.
fn with_credit(rating: &str, duration: f64) -> Node {
    let bonds = position("Corporate bonds", "bond", 100.0)
        .with("duration", duration)
        .with("rating", rating);
    let annuities = position("Annuities", "fixed", 100.0).with("duration", duration);
    let name = "Corporate bonds behind annuities";
    fund(name, MEAN_MARKET, [bonds], [annuities])
}

fn show(duration: f64) -> Shown {
    let mut chart = Chart::new(
        Axis::with_zero("Reserve (% of liabilities)"),
        Axis::default(),
        ["Reserve (%)"],
    );
    for rating in CHARTED_RATINGS {
        let needed = reserve(&with_credit(rating, duration), TaskforceSolvency);
        let figures = vec![Cell::fixed(needed, 1)];
        chart.add_bar(rating, Span::new(0.0, needed), Ink::Taskforce, figures);
    }
    let example = with_credit("BBB", duration);
    Shown {
        verdict: format!(
            "Matched with BBB bonds, the fund needs {:.1}% under the proposal, and {:.1}% under \
             AS 2.03.",
            reserve(&example, TaskforceSolvency),
            reserve(&example, AsSolvency)
        ),
        figure: Block::figure(
            "A matched fund’s reserve, by rating",
            "On the Taskforce’s solvency basis (Table 4).",
            chart,
        ),
        example,
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let duration = dice.roll(3.0, 12.0, 1.0);
    let Grade {
        rating,
        spread,
        default,
    } = *dice.pick(&ASKED_GRADES);

    let after_spread = 100.0 - duration * spread;
    let widened = figure(after_spread);
    let left = figure(after_spread * (1.0 - default / 100.0));
    Question {
        prompt: format!(
            "Bonds of 100 are rated {rating}, with a duration of {duration} years. Their spread \
             widens by {spread} points, and {default}% default. What are they then worth?"
        ),
        answer: Worked::of(&with_credit(rating, duration), TaskforceSolvency).step("A″"),
        decimals: 1,
        solution: vec![
            format!("The wider spread leaves 100 × (1 − {duration} × {spread}%) = {widened}."),
            format!("Defaults leave {widened} × (1 − {default}%) = {left}."),
        ],
    }
}
