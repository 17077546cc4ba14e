//! The outcome of checking one total.

use super::labels::Label;
use super::tally::Sum;

pub(super) struct Check {
    /// The place of the total among the lines.
    pub at: usize,
    pub label: Label,
    /// The lines that it covers, in no order.
    pub covered: Vec<usize>,
    pub residue: Sum,
    pub finding: Finding,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Finding {
    Agrees,
    /// The residue is the worth of holdings that have no value of their own.
    ValuesTheUnvalued,
    Disagrees,
}
