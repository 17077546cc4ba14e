//! The chosen bases, paired with what each of them requires.

use crate::capital::{Assessment, Basis};
use crate::files::document::Selection;
use crate::form::Problem;

/// Each of a selection's bases' results, in their order.
pub(crate) type Results = Vec<Result<Assessment, Problem>>;

/// A basis that has a finite result.
pub(crate) struct Assessed<'s> {
    pub basis: &'s Basis,
    pub result: &'s Assessment,
}

/// Leaves out the bases that have no result.
pub(crate) fn assessed<'s>(selection: &'s Selection, results: &'s Results) -> Vec<Assessed<'s>> {
    let mut assessed = Vec::new();
    for (basis, result) in selection.bases.iter().zip(results) {
        if let Ok(result) = result {
            assessed.push(Assessed { basis, result });
        }
    }
    assessed
}
