//! The numbers and operations that formulas are made of.

use std::ops::Range;

/// Where the order of its arguments is not obvious, it is given in brackets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Constant,
    /// A named step, by its index. Its one argument is its formula; an input has none.
    Step(u32),
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Root,
    Absolute,
    /// Its argument unchanged, which has been checked to be above zero.
    Positive,
    Logarithm,
    Exponential,
    /// The standard normal distribution function.
    Normal,
    Largest,
    Smallest,
    Sum,
    /// `[a, b, then, otherwise]`
    IfAbove,
    /// `[wanted, key₀, value₀, key₁, value₁, …]`
    LookUp,
    /// `[term, curve]`
    Interpolate,
    /// `[term₀, rate₀, term₁, rate₁, …]`, recorded once however often it is read. It has no
    /// value.
    Curve,
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub op: Op,
    /// Where its arguments stand in the working's one list of them.
    pub arguments: Range<u32>,
    pub value: f64,
}
