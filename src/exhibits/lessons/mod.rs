//! Short lessons, each with one control, a chart that follows it, and a question.

mod basics;
mod beyond;
mod mathml;
mod proposals;

use super::{Block, Deed, Exhibit, Offer, or_dash};
use crate::exhibits::{Axis, Chart, Ink, Mark};
use crate::form::{Node, text};
use crate::random::Stream;
use serde::{Deserialize, Serialize};

const LESSONS: [Lesson; 9] = [
    basics::RESERVE,
    basics::DURATION,
    basics::YIELDS,
    proposals::DIVERSIFICATION,
    proposals::REVERSION,
    proposals::CREDIT,
    beyond::TAILS,
    beyond::APRA,
    beyond::ECONOMIC,
];

struct Lesson {
    title: &'static str,
    paragraphs: &'static [&'static str],
    /// In the notation of [`mathml`], then what its letters mean.
    formula: [&'static str; 2],
    /// The label and unit; then the least, the most, the step and the start, all as shown.
    control: ([&'static str; 2], [f64; 4]),
    show: fn(f64) -> Shown,
    ask: fn(&mut Dice) -> Question,
}

/// What one setting of the control gives.
struct Shown {
    verdict: String,
    figure: Block,
    /// The example as a document, and the page to open it on.
    example: (Node, &'static str),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub prompt: String,
    pub answer: f64,
    /// What the answer is to be given to.
    pub decimals: usize,
    pub solution: Vec<String>,
}

impl Question {
    /// Allows one in the last place, for rounding on the way.
    pub fn accepts(&self, given: f64) -> bool {
        (given - self.answer).abs() <= (0..self.decimals).fold(1.0, |unit, _| unit / 10.0)
    }
}

/// A lesson as the page draws it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Taught {
    pub titles: Vec<String>,
    pub number: usize,
    pub paragraphs: Vec<String>,
    /// MathML, then what its letters mean.
    pub formula: [String; 2],
    pub control: ([String; 2], [f64; 4]),
    pub exhibit: Exhibit,
    pub question: Question,
}

struct Dice(Stream);

impl Dice {
    /// One of the numbers from `least` to `most` in steps of `step`.
    fn roll(&mut self, least: f64, most: f64, step: f64) -> f64 {
        text::tidy(least + step * self.0.below(((most - least) / step).round() as usize + 1) as f64)
    }
}

type Curve<'a> = (&'a str, Ink, &'a dyn Fn(f64) -> f64);

/// Curves over `span`, with a dot on each at `chosen`.
fn curves([x, y]: [&str; 2], [from, to]: [f64; 2], chosen: f64, all: &[Curve]) -> Chart {
    let xs = || (0..=40).map(move |step| from + (to - from) * f64::from(step) / 40.0);
    let mut chart = Chart::new(
        Axis::titled(x),
        Axis::with_zero(y),
        all.iter().map(|curve| curve.0),
    );
    let figures: Vec<Vec<f64>> = all
        .iter()
        .map(|(.., curve)| xs().map(curve).collect())
        .collect();
    for (&(name, ink, curve), figures) in all.iter().zip(&figures) {
        chart
            .marks
            .push(Mark::line(name, ink, xs().zip(figures.iter().copied())));
        chart.marks.extend(
            Some(curve(chosen))
                .filter(|y| y.is_finite())
                .map(|y| Mark::Dot {
                    at: (chosen, y),
                    ink,
                    label: String::new(),
                }),
        );
    }
    xs().enumerate().for_each(|(at, x)| {
        chart.add_stop(
            x,
            [text::significant(x, 4)]
                .into_iter()
                .chain(figures.iter().map(|figures| or_dash(figures[at], 2)))
                .collect(),
        )
    });
    chart
}

/// A figure in a sentence or a sum.
fn figure(number: f64) -> String {
    if number.is_finite() {
        text::significant(number, 4)
    } else {
        "no finite amount".into()
    }
}

/// Lesson `number` with its control at `setting`, or at its start, and the question that `seed` gives.
pub(crate) fn teach(number: usize, setting: Option<f64>, seed: u64) -> Taught {
    let number = number.min(LESSONS.len() - 1);
    let Lesson {
        paragraphs,
        formula,
        control: (names, travel),
        show,
        ask,
        ..
    } = &LESSONS[number];
    let Shown {
        verdict,
        figure,
        example: (document, page),
    } = show(setting.unwrap_or(travel[3]));
    let open = Offer {
        label: "Open this example in the calculator".into(),
        deed: Deed::Open(document, page.into()),
    };
    Taught {
        titles: LESSONS.iter().map(|lesson| lesson.title.into()).collect(),
        number,
        paragraphs: paragraphs
            .iter()
            .map(|&paragraph| paragraph.into())
            .collect(),
        formula: [mathml::mathml(formula[0]), formula[1].into()],
        control: (names.map(String::from), *travel),
        exhibit: vec![figure, Block::Verdict(verdict), Block::Offers(vec![open])],
        question: ask(&mut Dice(Stream::new(seed, number as u64))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(8))]

        /// An answer comes from the calculator, and its solution from arithmetic that a student could follow.
        #[test]
        fn every_solution_ends_in_its_answer_and_every_example_opens(seed: u64, share in prop_oneof![Just(0.0), Just(1.0), 0.0..1.0]) {
            for (number, Lesson { control: (_, [least, most, ..]), title, .. }) in LESSONS.iter().enumerate() {
                let Taught { question, exhibit, .. } = teach(number, Some(least + share * (most - least)), seed);
                let worked = question.solution.last().unwrap().rsplit(' ').next().unwrap().trim_end_matches(['.', '%']);
                prop_assert!(question.accepts(crate::form::typing::parse_typed(worked, crate::form::Unit::Factor).unwrap()), "{title}: {question:?}");
                prop_assert!(!question.accepts(question.answer * 1.1 + 0.2));
                let [_, Block::Verdict(verdict), Block::Offers(offers)] = &exhibit[..] else { panic!() };
                let Deed::Open(document, _) = &offers[0].deed else { panic!() };
                prop_assert!(Study::read(document).is_ok() && !verdict.contains("NaN") && !verdict.contains("finite"), "{title}: {verdict}");
            }
        }
    }
}
