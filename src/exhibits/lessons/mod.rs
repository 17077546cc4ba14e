//! A course that builds one fund's reserve. Each lesson has the student predict, drag a slider, read
//! why, and try a question.
//!
//! Each lesson has a file, which fills in a `Lesson`. `story` is the fund, `course` lists the
//! lessons in order, and [`teach`] turns one into plain data for the page.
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
mod question;
mod reserve;
mod reversion;
mod story;
mod tails;
mod whole_reserve;
mod yields;

pub(crate) use course::{Explained, LESSON_COUNT, Predicted, Taught, teach};
pub(crate) use lesson::Travel;
pub(crate) use question::{Marking, Question};
