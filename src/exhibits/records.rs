//! A basis's working, cautions and notes as records for other programs.
//!
//! The command prints these as JSON, and the crate's public interface returns them. So their fields
//! stay the same from release to release.

use crate::capital::Basis;
use crate::form::{Choice, Problem};
use crate::fund::{Fund, Money};
use crate::working::Working;
use serde::Serialize;

/// One step of a calculation.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The letter that later formulas know it by.
    pub symbol: String,
    /// What it is, in words.
    pub label: String,
    /// The position it belongs to, unless it is the whole fund's.
    pub position: Option<String>,
    /// Unrounded, with rates as decimals.
    pub value: f64,
    /// `amount`, `rate`, `years` or `factor`.
    pub unit: String,
    /// In symbols. An input has none.
    pub formula: Option<String>,
    /// The formula with the numbers put in.
    pub substitution: Option<String>,
    /// The earlier steps that the formula uses, by index.
    pub operands: Vec<usize>,
    /// The publication and section that it follows.
    pub source: String,
    /// An explanation, or our reading where the source is silent or misprinted.
    pub remark: Option<String>,
}

/// An assumption or omission that could change the conclusion drawn from a reserve.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Caution {
    /// What it is about, such as `unrated` or `no_credit`. A later release may add more.
    pub kind: String,
    /// What is assumed, and what difference that makes.
    pub message: String,
    /// How much more capital the other view would ask, in the document's own units; negative if
    /// less.
    pub size: f64,
    /// What can be done about it.
    pub fix: String,
}

/// Every step behind the reserve, in the order taken.
pub(crate) fn steps(fund: &Fund, basis: &Basis) -> Result<Vec<Step>, Problem> {
    let working = basis.working(fund)?;
    let indices = 0..working.steps().len();
    Ok(indices.map(|index| step(fund, &working, index)).collect())
}

fn step(fund: &Fund, working: &Working, index: usize) -> Step {
    let step = &working.steps()[index];
    Step {
        symbol: step.symbol.into(),
        label: step.label.to_string(),
        position: step.position.map(|at| fund.positions()[at].title()),
        value: step.value,
        unit: step.unit.key().into(),
        formula: working.formula(index),
        substitution: working.substitution(index),
        operands: working.operands(index),
        source: step.source.into(),
        remark: (!step.remark.is_empty()).then(|| step.remark.into()),
    }
}

/// The material cautions, largest first.
pub(crate) fn cautions(fund: &Fund, basis: &Basis) -> Result<Vec<Caution>, Problem> {
    let money = Money::of(fund);
    let records = basis.cautions(fund)?.into_iter().map(|caution| Caution {
        kind: caution.topic.key().into(),
        message: caution.message(&money),
        size: caution.size(),
        fix: caution.fix.into(),
    });
    Ok(records.collect())
}

/// The fund's own assumptions, then the basis's.
pub(crate) fn notes(fund: &Fund, basis: &Basis) -> Vec<String> {
    [fund.notes(), basis.notes(fund)].concat()
}
