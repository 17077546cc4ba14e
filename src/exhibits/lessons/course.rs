//! The lessons in order, and each as the page draws it.

use super::lesson::{Lesson, Travel};
use super::mathml::mathml;
use super::question::{Dice, Question};
use super::{apra, credit, diversification, duration, economic_capital};
use super::{reserve, reversion, tails, yields};
use crate::exhibits::{Block, Exhibit, Offer, OfferAction};
use crate::random::Stream;
use serde::{Deserialize, Serialize};

const LESSONS: [Lesson; 9] = [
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
];

/// A lesson as the page draws it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Taught {
    /// Of every lesson.
    pub titles: Vec<String>,
    /// This one's place among them.
    pub number: usize,
    pub paragraphs: Vec<String>,
    /// Its formula, and what the letters in that mean.
    pub mathml: String,
    pub legend: String,
    pub slider_label: String,
    pub slider_unit: String,
    pub travel: Travel,
    pub exhibit: Exhibit,
    pub question: Question,
}

/// Lesson `number` with its slider at `setting`, or else at its start, and the question that `seed`
/// gives.
pub(crate) fn teach(number: usize, setting: Option<f64>, seed: u64) -> Taught {
    let number = number.min(LESSONS.len() - 1);
    let lesson = &LESSONS[number];
    let travel = lesson.travel;
    let shown = (lesson.show)(setting.unwrap_or(travel.start));
    let open = Offer {
        label: "Open this example in the calculator".into(),
        action: OfferAction::Open {
            document: shown.example,
            address: shown.page.into(),
        },
    };
    let mut dice = Dice(Stream::new(seed, number as u64));
    Taught {
        titles: LESSONS.iter().map(|each| each.title.into()).collect(),
        number,
        paragraphs: lesson.paragraphs.iter().map(|&each| each.into()).collect(),
        mathml: mathml(lesson.formula),
        legend: lesson.legend.into(),
        slider_label: lesson.slider_label.into(),
        slider_unit: lesson.slider_unit.into(),
        travel,
        exhibit: vec![
            shown.figure,
            Block::Verdict(shown.verdict),
            Block::Offers(vec![open]),
        ],
        question: (lesson.ask)(&mut dice),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;
    use crate::form::Unit;
    use crate::form::typing::parse_typed;
    use proptest::prelude::*;

    fn assert_solution_ends_in_answer(title: &str, question: &Question) {
        let last_step = question.solution.last().unwrap();
        let last_word = last_step.rsplit(' ').next().unwrap();
        let worked = parse_typed(last_word.trim_end_matches(['.', '%']), Unit::Factor).unwrap();
        assert!(question.accepts(worked), "{title}: {question:?}");
        assert!(!question.accepts(question.answer * 1.1 + 0.2));
    }

    fn assert_example_opens(title: &str, exhibit: &[Block]) {
        let [_, Block::Verdict(verdict), Block::Offers(offers)] = exhibit else {
            panic!("{title} should have a figure, a verdict and an offer");
        };
        let OfferAction::Open { document, .. } = &offers[0].action else {
            panic!("{title} should offer to open its example");
        };
        assert!(Study::read(document).is_ok(), "{title}");
        assert!(!verdict.contains("NaN"), "{title}: {verdict}");
        assert!(!verdict.contains("finite"), "{title}: {verdict}");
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
                assert_solution_ends_in_answer(lesson.title, &taught.question);
                assert_example_opens(lesson.title, &taught.exhibit);
            }
        }
    }
}
