//! What a lesson is made of.

use super::question::{Dice, Question};
use crate::exhibits::Block;
use crate::form::{Node, text};
use serde::{Deserialize, Serialize};

pub(super) struct Lesson {
    /// What a student's progress knows it by.
    pub key: &'static str,
    pub title: &'static str,
    /// Where the fund has got to.
    pub story: &'static str,
    pub prediction: Prediction,
    /// What to do with the slider.
    pub task: &'static str,
    pub slider_label: &'static str,
    pub slider_unit: &'static str,
    pub travel: Travel,
    /// Takes the slider's setting.
    pub show: fn(f64) -> Shown,
    pub explanation: &'static [Part],
    /// In the order that they are to be answered.
    pub ask: fn(&mut Dice) -> Vec<Question>,
}

/// What the student guesses before touching the slider.
pub(super) struct Prediction {
    pub prompt: &'static str,
    pub options: [&'static str; 3],
    /// The place of the right option.
    pub right: usize,
}

pub(super) enum Part {
    Words(&'static str),
    /// In the notation of [`crate::exhibits::mathml`].
    Formula(&'static str),
}

/// The settings that a slider can take, in the unit that it shows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Travel {
    pub least: f64,
    pub most: f64,
    pub step: f64,
    pub start: f64,
}

/// What one setting of the slider gives.
pub(super) struct Shown {
    pub verdict: String,
    pub figure: Block,
    /// A document that the user can open, to carry on in the calculator.
    pub example: Node,
    /// The address of the page to open it on.
    pub page: &'static str,
}

/// A figure in a sentence or a sum.
pub(super) fn figure(number: f64) -> String {
    if number.is_finite() {
        text::significant(number, 5)
    } else {
        "no finite amount".into()
    }
}
