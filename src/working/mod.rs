//! The steps behind a number.
//!
//! Each formula is written once, over any [`Number`]. Run on `f64` it gives the bare result at full
//! speed. Run on [`Traced`] it is also recorded on a [`Tape`], which leaves a [`Working`]. Every
//! explanation is drawn from that: formulas as text, a workbook's cells, and sensitivities.
//!
//! A working is a list of terms, each an [`Op`] on earlier terms. The terms that have been given a
//! symbol and a label are its steps, and steps come under headings called [`Stage`]s.

mod bare;
mod formula;
mod number;
mod sensitivity;
mod steps;
mod tape;
mod term;
mod traced;

pub(crate) use number::{Input, Number};
pub(crate) use steps::{Expression, Grid, Landmark, Stage, Step, Working};
pub(crate) use tape::Tape;
pub(crate) use term::Op;
pub(crate) use traced::Traced;
