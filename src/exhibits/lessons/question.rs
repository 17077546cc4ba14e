//! A lesson's question, and the random figures in it.

use crate::form::text;
use crate::random::Stream;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub prompt: String,
    pub answer: f64,
    /// What the answer is to be given to.
    pub decimals: usize,
    /// A sentence for each step. The last ends in the answer.
    pub solution: Vec<String>,
}

impl Question {
    /// Allows one in the last place, for rounding on the way.
    pub fn accepts(&self, given: f64) -> bool {
        let last_place = (0..self.decimals).fold(1.0, |place, _| place / 10.0);
        (given - self.answer).abs() <= last_place
    }
}

pub(super) struct Dice(pub Stream);

impl Dice {
    /// One of the numbers from `least` to `most` in steps of `step`.
    pub fn roll(&mut self, least: f64, most: f64, step: f64) -> f64 {
        let faces = ((most - least) / step).round() as usize + 1;
        text::tidy(least + step * self.0.below(faces) as f64)
    }

    pub fn pick<'o, T>(&mut self, options: &'o [T]) -> &'o T {
        &options[self.0.below(options.len())]
    }
}
