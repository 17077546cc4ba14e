//! Short lessons, each with one slider, a chart that follows it, and a question.
//!
//! Each lesson has a file, which fills in a `Lesson`. `course` lists them in order, and [`teach`]
//! turns one into plain data for the page.
//!
//! A question's answer comes from the calculator wherever it can. Its solution is worked apart, by
//! arithmetic that a student could follow, and a test holds the two together.

mod apra;
mod course;
mod credit;
mod curves;
mod diversification;
mod duration;
mod economic_capital;
mod funds;
mod lesson;
mod mathml;
mod question;
mod reserve;
mod reversion;
mod tails;
mod yields;

pub(crate) use course::{Taught, teach};
pub(crate) use lesson::Travel;
pub(crate) use question::Question;
