//! The lesson on fat tails. Confidence here is in per cent.

use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::{SHARES, Story};
use crate::exhibits::{Axis, Block, Cell, Chart, Ink, Mark};
use crate::form::{Node, Settings};
use crate::simulation::distributions::{
    normal_density, normal_quantile, unit_student_density, unit_student_quantile,
};
use crate::simulation::tails::Tails;

/// Of a year's loss on the fund's shares: 15% of their value.
const DEVIATION: f64 = 60.0;
/// The distributions are drawn between these losses, in so many pieces.
const LEAST_LOSS: f64 = -180.0;
const MOST_LOSS: f64 = 320.0;
const PIECES: u8 = 100;

pub(super) const LESSON: Lesson = Lesson {
    key: "tails",
    title: "Fat tails",
    story: "Why those shocks? They aim to suffice in 95 years of 100. Say a year’s loss on the \
            fund’s shares has a standard deviation of 60. Real markets have fat tails: more quiet \
            years than a normal distribution, and worse disasters.",
    prediction: Prediction {
        prompt: "With the same deviation, which needs more capital at 95%?",
        options: [
            "The normal risk",
            "They need the same",
            "The fat-tailed risk",
        ],
        right: 0,
    },
    task: "Drag from 95% out to 99.9%. Find where the two change places.",
    slider_label: "Confidence",
    slider_unit: "%",
    travel: Travel {
        least: 90.0,
        most: 99.9,
        step: 0.1,
        start: 95.0,
    },
    show,
    explanation: &[
        Words(
            "The value at risk is the loss that has only a chance of 1 − p to its right. It is \
             some number z of standard deviations σ, and z depends on the shape:",
        ),
        Formula("VaR = z _ p × σ"),
        Words(
            "A fat-tailed risk spends its variance on rare disasters, so its ordinary bad years \
             are milder. At 95% its z is 1.51, against the normal 1.64. At 99.5% it is 3.26, \
             against 2.58.",
        ),
        Words(
            "So a higher standard is not just a scaled-up lower one. Its size rests on the far \
             tail, just where the data are fewest.",
        ),
    ],
    ask,
};

/// One shape for the year's loss, with a deviation of 1.
#[derive(Clone, Copy)]
struct Shape {
    name: &'static str,
    ink: Ink,
    density: fn(f64) -> f64,
    quantile: fn(f64) -> f64,
}

const NORMAL: Shape = Shape {
    name: "Normal",
    ink: Ink::Taskforce,
    density: normal_density,
    quantile: normal_quantile,
};
const FAT_TAILED: Shape = Shape {
    name: "Fat-tailed",
    ink: Ink::Standard,
    density: unit_student_density,
    quantile: unit_student_quantile,
};

impl Shape {
    fn value_at_risk(self, confidence: f64) -> f64 {
        DEVIATION * (self.quantile)(confidence / 100.0)
    }

    /// The chance in per cent of a loss within 5 of this one.
    fn height(self, loss: f64) -> f64 {
        100.0 * 10.0 * (self.density)(loss / DEVIATION) / DEVIATION
    }
}

fn distributions(confidence: f64) -> Chart {
    let mut chart = Chart::new(
        Axis::titled("A year’s loss on the shares"),
        Axis::with_zero("Chance (% for each 10 of loss)"),
        [NORMAL.name, FAT_TAILED.name],
    );
    let stride = (MOST_LOSS - LEAST_LOSS) / f64::from(PIECES);
    let losses = || (0..=PIECES).map(|piece| LEAST_LOSS + stride * f64::from(piece));
    for loss in losses() {
        let heights = [NORMAL, FAT_TAILED].map(|shape| Cell::fixed(shape.height(loss), 3));
        chart.add_stop(
            loss,
            [vec![Cell::fixed(loss, 0)], heights.to_vec()].concat(),
        );
    }
    for shape in [FAT_TAILED, NORMAL] {
        let points = losses().map(|loss| (loss, shape.height(loss)));
        chart.marks.push(Mark::line(shape.name, shape.ink, points));
        let at_risk = shape.value_at_risk(confidence);
        chart.marks.push(Mark::Dot {
            at: (at_risk, shape.height(at_risk)),
            ink: shape.ink,
            label: String::new(),
        });
    }
    chart
}

fn show(confidence: f64) -> Shown {
    let experiment = Node::record([
        ("experiment", "own".into()),
        ("first", "student".into()),
        ("second", "student".into()),
    ]);
    Shown {
        verdict: format!(
            "At {}%, the normal loss is {:.0} and the fat-tailed one is {:.0}.",
            figure(confidence),
            NORMAL.value_at_risk(confidence),
            FAT_TAILED.value_at_risk(confidence)
        ),
        figure: Block::figure(
            "Two distributions with the same deviation",
            "Each dot is the value at risk. The fat tails are Student’s t, with 4 degrees of freedom.",
            distributions(confidence),
        ),
        example: Story::fund().0.with(Tails::KEY, experiment),
        page: "tails",
    }
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let volatility = dice.roll(10.0, 20.0, 1.0);
    let one_deviation = SHARES * volatility / 100.0;

    let deviation = figure(one_deviation);
    let extra = figure(one_deviation * 0.68);
    vec![Question {
        prompt: format!(
            "The shares of 400 have a standard deviation of {volatility}% a year. At 99.5%, z is \
             2.576 for a normal risk and 3.256 for a fat-tailed one. How much more capital does \
             the second need?"
        ),
        answer: one_deviation * (unit_student_quantile(0.995) - normal_quantile(0.995)),
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![mistake(
            one_deviation * 3.256,
            "That is all that it needs. Take off the normal risk’s.",
        )],
        solution: vec![
            format!("One deviation is 400 × {volatility}% = {deviation}."),
            format!("The extra is {deviation} × (3.256 − 2.576) = {extra}."),
        ],
    }]
}
