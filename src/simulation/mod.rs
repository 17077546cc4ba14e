//! Austmod, the test of each reserve, the experiments on tails, and the tools that all simulations share.

pub(crate) mod adequacy;
pub(crate) mod austmod;
pub(crate) mod distributions;
mod histogram;
pub(crate) mod lanes;
pub(crate) mod matrix;
mod parts;
pub(crate) mod statistics;
pub(crate) mod tails;

use crate::form::{Entry, Parameter, Range, Seed};

pub(crate) use parts::{Divided, Partial};

pub(crate) const OURS: &str = "Our assumption";

pub(crate) fn seed() -> Parameter<Seed> {
    Parameter::new(
        "seed",
        "Seed",
        Entry::Number(Range::serial(0.0, 9e15)),
        Seed(2005),
        OURS,
    )
}

/// The figures of a built-in table: every row but the headings, and every column but the first.
pub(crate) fn figures(csv: &str) -> Vec<Vec<f64>> {
    csv.lines()
        .skip(1)
        .map(|line| {
            line.split(',')
                .skip(1)
                .map(|cell| cell.parse().unwrap_or(f64::NAN))
                .collect()
        })
        .collect()
}
