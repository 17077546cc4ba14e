//! How a fund stands on the chosen bases, as it is or under a what-if.

use crate::capital::Cover;
use crate::capital::what_if::WhatIf;
use crate::files::document::{Selection, Study};
use crate::form::{Node, Problem};

pub(crate) struct Outcome {
    pub selection: Selection,
    /// For each chosen basis; nothing where it has no finite reserve.
    pub covers: Vec<Option<Cover>>,
}

impl Outcome {
    pub fn of(study: &Study) -> Self {
        let selection = study.selection();
        let bases = selection.bases.iter();
        let covers = bases.map(|basis| basis.cover(&study.fund).ok()).collect();
        Self { selection, covers }
    }
}

/// A what-if that has been worked.
pub(crate) struct Tried {
    pub what_if: WhatIf,
    pub outcome: Outcome,
}

impl Tried {
    /// The what-if in this `row` of the document's.
    pub fn of(entries: &Node, row: usize) -> Result<Self, Vec<Problem>> {
        let what_if = WhatIf::read(entries, row)?;
        let outcome = Outcome::of(&Study::under(&what_if, entries)?);
        Ok(Self { what_if, outcome })
    }
}
