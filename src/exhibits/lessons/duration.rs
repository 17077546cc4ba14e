//! The lesson on duration, and on assets that do not match their liabilities.

use super::curves::Curves;
use super::funds::{MEAN_MARKET, Totals};
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::exhibits::{Block, Ink};
use crate::form::Node;
use crate::fund::Stress;
use crate::papers::sketch::{fund, government, position};

const ANNUITY_DURATION: f64 = 7.0;

pub(super) const LESSON: Lesson = Lesson {
    title: "Duration and mismatch",
    paragraphs: &[
        "Liabilities move too. An annuity is a stream of payments, like a bond, so it is worth \
         more when yields fall. Duration says how much: seven years means about 7% for each point \
         of yield.",
        "If the bonds have the same duration as the annuities, both move together and the fund is \
         safe. It is the mismatch that needs a reserve, and it hurts in one direction or the \
         other. So the standards test a rise and a fall.",
    ],
    formula: "Loss ≈ ( A × D _ A − L × D _ L ) × Δy",
    legend: "D is a duration, and Δy is the change in yield, negative for a fall.",
    slider_label: "Duration of the bonds",
    slider_unit: "years",
    travel: Travel {
        least: 0.0,
        most: 14.0,
        step: 0.5,
        start: 3.0,
    },
    show,
    ask,
};

/// Government bonds behind annuities of the same `value`.
fn with_bonds(value: f64, bond_duration: f64, annuity_duration: f64) -> Node {
    let bonds = government(position("Government bonds", "bond", value));
    let annuities = position("Annuities", "fixed", value);
    fund(
        "Bonds behind annuities",
        MEAN_MARKET,
        [bonds.with("duration", bond_duration)],
        [annuities.with("duration", annuity_duration)],
    )
}

/// When yields rise by so many percentage `points`.
fn after_rise(points: f64, document: &Node) -> Totals {
    let stress = Stress {
        nominal: points / 100.0,
        ..Stress::none()
    };
    Totals::under(stress, document)
}

/// For each 100 of annuities.
fn surplus(bond_duration: f64, points: f64) -> f64 {
    let totals = after_rise(points, &with_bonds(100.0, bond_duration, ANNUITY_DURATION));
    totals.assets - totals.liabilities
}

fn show(duration: f64) -> Shown {
    let is_short = duration < ANNUITY_DURATION;
    let harmful_move = if is_short { -1.0 } else { 1.0 };
    let x_title = "Change in yields (points)";
    let y_title = "Surplus, for each 100 of liabilities";
    let chart = Curves::new(x_title, y_title, -2.0..=2.0, harmful_move)
        .with("These bonds", Ink::Taskforce, |x| surplus(duration, x))
        .with("Cash", Ink::Muted, |x| surplus(0.0, x))
        .with("14 years", Ink::Muted, |x| surplus(14.0, x))
        .chart();
    let verdict = if duration == ANNUITY_DURATION {
        "The fund is matched: no move in yields touches its surplus.".into()
    } else {
        let direction = if is_short { "fall" } else { "rise" };
        let cost = figure(-surplus(duration, harmful_move));
        format!("A {direction} of one point in yields costs {cost}.")
    };
    Shown {
        verdict,
        figure: Block::figure(
            "The surplus as yields move",
            "The annuities have a duration of 7 years.",
            chart,
        ),
        example: with_bonds(100.0, duration, ANNUITY_DURATION),
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let value = dice.roll(200.0, 900.0, 50.0);
    let short = dice.roll(2.0, 6.0, 1.0);
    let long = dice.roll(8.0, 13.0, 1.0);
    let fall = dice.roll(0.75, 1.75, 0.25);
    let totals = after_rise(-fall, &with_bonds(value, short, long));

    let gain = value * short * fall / 100.0;
    let cost = value * long * fall / 100.0;
    Question {
        prompt: format!(
            "Bonds of {value} with a duration of {short} years back annuities of {value} with a \
             duration of {long}. Yields fall by {fall} points. How much surplus is lost?"
        ),
        answer: totals.liabilities - totals.assets,
        decimals: 1,
        solution: vec![
            format!(
                "The bonds gain {value} × {short} × {fall}% = {}.",
                figure(gain)
            ),
            format!(
                "The annuities grow by {value} × {long} × {fall}% = {}.",
                figure(cost)
            ),
            format!("The loss is the difference, {}.", figure(cost - gain)),
        ],
    }
}
