//! The lessons in order, and each as the page draws it.

use super::lesson::{Lesson, Part, Travel};
use super::question::{Dice, Question};
use super::{apra, credit, diversification, duration, economic_capital};
use super::{reserve, reversion, tails, whole_reserve, yields};
use crate::exhibits::mathml::mathml;
use crate::exhibits::{Block, Exhibit, Offer, OfferAction};
use crate::random::Stream;
use serde::{Deserialize, Serialize};

pub(crate) const LESSON_COUNT: usize = 10;

/// Links hold a lesson's place, so a new one goes at the end.
const LESSONS: [Lesson; LESSON_COUNT] = [
    // What a resilience reserve is for, and how a shock is measured.
    reserve::LESSON,
    duration::LESSON,
    yields::LESSON,
    // The Taskforce's three proposals.
    diversification::LESSON,
    reversion::LESSON,
    credit::LESSON,
    // Where a formula falls short, and what came after 2005.
    tails::LESSON,
    apra::LESSON,
    economic_capital::LESSON,
    whole_reserve::LESSON,
];

/// A lesson as the page draws it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Taught {
    /// Of every lesson.
    pub contents: Vec<Listed>,
    /// This one's place among them.
    pub number: usize,
    pub story: String,
    pub prediction: Predicted,
    pub task: String,
    pub slider_label: String,
    pub slider_unit: String,
    pub travel: Travel,
    pub exhibit: Exhibit,
    pub explanation: Vec<Explained>,
    pub questions: Vec<Question>,
    /// To carry on in the calculator.
    pub offer: Offer,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Listed {
    pub key: String,
    pub title: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Predicted {
    pub prompt: String,
    pub options: Vec<String>,
    pub right: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Explained {
    Words(String),
    MathMl(String),
}

/// Lesson `number` with its slider at `setting`, or else at its start, and the question that `seed`
/// gives.
pub(crate) fn teach(number: usize, setting: Option<f64>, seed: u64) -> Taught {
    let number = number.min(LESSONS.len() - 1);
    let lesson = &LESSONS[number];
    let travel = lesson.travel;
    let shown = (lesson.show)(setting.unwrap_or(travel.start));
    let open = Offer {
        label: "Open this fund in the calculator".into(),
        action: OfferAction::Open {
            document: shown.example,
            address: shown.page.into(),
        },
    };
    let mut dice = Dice(Stream::new(seed, number as u64));
    let listed = |each: &Lesson| Listed {
        key: each.key.into(),
        title: each.title.into(),
    };
    let explained = |part: &Part| match *part {
        Part::Words(words) => Explained::Words(words.into()),
        Part::Formula(notation) => Explained::MathMl(mathml(notation)),
    };
    Taught {
        contents: LESSONS.iter().map(listed).collect(),
        number,
        story: lesson.story.into(),
        prediction: Predicted {
            prompt: lesson.prediction.prompt.into(),
            options: lesson.prediction.options.map(str::to_owned).to_vec(),
            right: lesson.prediction.right,
        },
        task: lesson.task.into(),
        slider_label: lesson.slider_label.into(),
        slider_unit: lesson.slider_unit.into(),
        travel,
        exhibit: vec![shown.figure, Block::Verdict(shown.verdict)],
        explanation: lesson.explanation.iter().map(explained).collect(),
        questions: (lesson.ask)(&mut dice),
        offer: open,
    }
}

#[cfg(test)]
mod tests {
    use super::super::Marking;
    use super::*;
    use crate::files::document::Study;
    use crate::form::Unit;
    use crate::form::typing::parse_typed;
    use proptest::prelude::*;

    fn assert_solution_ends_in_answer(title: &str, question: &Question) {
        let last_step = question.solution.last().unwrap();
        let last_word = last_step.rsplit(' ').next().unwrap();
        let digits = last_word.trim_end_matches(['.', '%']).replace(',', "");
        let worked = parse_typed(&digits, Unit::Factor).unwrap();
        assert_eq!(
            question.mark(worked),
            Marking::Right,
            "{title}: {question:?}"
        );
        assert_ne!(question.mark(question.answer * 1.1 + 0.3), Marking::Right);
    }

    fn assert_example_opens(title: &str, taught: &Taught) {
        let [_, Block::Verdict(verdict)] = &taught.exhibit[..] else {
            panic!("{title} should have a figure and a verdict");
        };
        let OfferAction::Open { document, .. } = &taught.offer.action else {
            panic!("{title} should offer to open its example");
        };
        assert!(Study::read(document).is_ok(), "{title}");
        assert!(!verdict.contains("NaN"), "{title}: {verdict}");
        assert!(!verdict.contains("finite"), "{title}: {verdict}");
    }

    #[test]
    fn the_course_ends_in_the_reserve_that_was_worked_by_hand() {
        let questions = teach(LESSONS.len() - 1, None, 0).questions;
        // A″, E, F, K, R and RR, from a pocket calculator.
        let by_hand = [1194.3, 101.2, 61.1, 112.6, 103.9, 146.4];
        assert_eq!(questions.len(), by_hand.len());
        for (question, answer) in questions.iter().zip(by_hand) {
            assert_eq!(question.mark(answer), Marking::Right, "{question:?}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(8))]

        #[test]
        fn every_solution_ends_in_its_answer_and_every_example_opens(
            seed: u64,
            share in prop_oneof![Just(0.0), Just(1.0), 0.0..1.0],
        ) {
            for (number, lesson) in LESSONS.iter().enumerate() {
                let Travel { least, most, .. } = lesson.travel;
                let taught = teach(number, Some(least + share * (most - least)), seed);
                for question in &taught.questions {
                    assert_solution_ends_in_answer(lesson.title, question);
                }
                assert_example_opens(lesson.title, &taught);
            }
        }
    }
}
