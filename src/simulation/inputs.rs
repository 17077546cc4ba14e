//! What the inputs of every simulation have in common: a seed, and built-in tables.

use crate::form::{Entry, Parameter, Range, Seed};

/// The source of a figure that no paper gives.
pub(crate) const OURS: &str = "Our assumption";

/// A document holds numbers as `f64`, which is exact for whole numbers up to just beyond this.
const LARGEST_SEED: f64 = 9e15;

pub(crate) fn seed() -> Parameter<Seed> {
    let entry = Entry::Number(Range::serial(0.0, LARGEST_SEED));
    Parameter::new("seed", "Seed", entry, Seed(2005), OURS)
}

/// The figures of a built-in table: every row but the headings, and every column but the first.
pub(crate) fn figures(csv: &str) -> Vec<Vec<f64>> {
    csv.lines().skip(1).map(figures_in_line).collect()
}

fn figures_in_line(line: &str) -> Vec<f64> {
    line.split(',')
        .skip(1)
        .map(|cell| cell.parse().unwrap_or(f64::NAN))
        .collect()
}
