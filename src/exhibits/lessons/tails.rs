//! The lesson on fat tails. Confidence here is in per cent.

use super::curves::Curves;
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::exhibits::{Block, Ink};
use crate::form::{Node, Settings};
use crate::papers::opening_example;
use crate::simulation::distributions::{normal_quantile, unit_student_quantile};
use crate::simulation::tails::Tails;

pub(super) const LESSON: Lesson = Lesson {
    title: "Fat tails",
    paragraphs: &[
        "A standard promises to suffice in, say, 199 years out of 200. How large a shock that \
         takes depends on the shape of the distribution, and not only on its standard deviation.",
        "Markets have fat tails: more quiet years than a normal distribution, and worse disasters. \
         At 95% that hardly matters, and can even lower the value at risk. Far out it matters a \
         great deal, just where the data are fewest.",
    ],
    formula: "VaR = σ × z _ p",
    legend: "σ is the standard deviation, and z is the number of deviations that is passed with a \
             chance of 1 − p.",
    slider_label: "Confidence",
    slider_unit: "%",
    travel: Travel {
        least: 90.0,
        most: 99.9,
        step: 0.1,
        start: 99.5,
    },
    show,
    ask,
};

/// In standard deviations.
fn normal_loss(confidence: f64) -> f64 {
    normal_quantile(confidence / 100.0)
}

/// In standard deviations.
fn fat_tailed_loss(confidence: f64) -> f64 {
    unit_student_quantile(confidence / 100.0)
}

fn show(confidence: f64) -> Shown {
    let y_title = "Loss (standard deviations)";
    let chart = Curves::new("Confidence (%)", y_title, 90.0..=99.9, confidence)
        .with("Fat-tailed", Ink::Standard, fat_tailed_loss)
        .with("Normal", Ink::Taskforce, normal_loss)
        .chart();
    let experiment = Node::record([
        ("experiment", "own".into()),
        ("first", "student".into()),
        ("second", "student".into()),
    ]);
    Shown {
        verdict: format!(
            "At {}%, the normal loss is {:.2} deviations, and the fat-tailed one {:.2}.",
            figure(confidence),
            normal_loss(confidence),
            fat_tailed_loss(confidence)
        ),
        figure: Block::figure(
            "Two risks with the same deviation",
            "The fat-tailed one is Student’s t with four degrees of freedom.",
            chart,
        ),
        example: opening_example().with(Tails::KEY, experiment),
        page: "tails",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let value = dice.roll(50.0, 250.0, 10.0);
    let volatility = dice.roll(8.0, 18.0, 1.0);
    let one_deviation = value * volatility / 100.0;

    let deviation = figure(one_deviation);
    let extra = figure(one_deviation * 0.68);
    Question {
        prompt: format!(
            "Assets of {value} have a standard deviation of {volatility}% a year. At 99.5%, z is \
             2.576 for a normal risk and 3.256 for a fat-tailed one. How much more capital does \
             the second need?"
        ),
        answer: one_deviation * (unit_student_quantile(0.995) - normal_quantile(0.995)),
        decimals: 1,
        solution: vec![
            format!("One deviation is {value} × {volatility}% = {deviation}."),
            format!("The extra is {deviation} × (3.256 − 2.576) = {extra}."),
        ],
    }
}
