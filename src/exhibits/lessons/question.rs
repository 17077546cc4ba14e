//! A lesson's question, and the random figures in it.

use crate::form::text;
use crate::random::Stream;
use serde::{Deserialize, Serialize};

/// Answers are given to one decimal, and may be out by one in that place.
pub(super) const USUAL_ALLOWANCE: f64 = 0.1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub prompt: String,
    pub answer: f64,
    /// How far out an answer may be, for rounding on the way.
    pub allowance: f64,
    pub mistakes: Vec<Mistake>,
    /// A sentence for each step. The last ends in the answer.
    pub solution: Vec<String>,
}

/// A wrong answer that a student is likely to give, and what has gone wrong in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mistake {
    pub answer: f64,
    pub advice: String,
}

pub(super) fn mistake(answer: f64, advice: &str) -> Mistake {
    let advice = advice.into();
    Mistake { answer, advice }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Marking {
    Right,
    /// With what to tell the student.
    Wrong(String),
}

impl Question {
    pub fn mark(&self, given: f64) -> Marking {
        let is_near = |answer: f64| (given - answer).abs() <= self.allowance;
        if is_near(self.answer) {
            return Marking::Right;
        }
        let known = self.mistakes.iter().find(|mistake| is_near(mistake.answer));
        let advice = match known {
            Some(mistake) => &mistake.advice,
            None if is_near(-self.answer) => "The size is right. Give it without the sign.",
            None if (100.0 * given - self.answer).abs() <= self.allowance => {
                "That is a decimal. Multiply it by 100."
            }
            None => "Not quite. Try again, or look at the solution.",
        };
        Marking::Wrong(advice.into())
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
