//! The versions that Undo and Redo go back and forth between.

use crate::form::Node;

const MOST_STEPS: usize = 200;

/// A scenario's entries as they stood at one time. Copies share their rows, so this is cheap.
#[derive(Clone, PartialEq)]
pub(crate) struct Version {
    pub scenario: String,
    pub entries: Node,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct UndoHistory {
    past: Vec<Version>,
    future: Vec<Version>,
}

impl UndoHistory {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Starts a step, which undoes to `before`. What was undone can no longer be redone.
    pub fn record(&mut self, before: Version) {
        self.past.push(before);
        let excess = self.past.len().saturating_sub(MOST_STEPS);
        self.past.drain(..excess);
        self.future.clear();
    }

    /// Drops the last step if it has come to nothing, and so undoes to the `present`.
    pub fn forget_if_same(&mut self, present: &Version) {
        self.past.pop_if(|last| last == present);
    }

    pub fn undo(&mut self, present: Version) -> Option<Version> {
        let earlier = self.past.pop()?;
        self.future.push(present);
        Some(earlier)
    }

    pub fn redo(&mut self, present: Version) -> Option<Version> {
        let later = self.future.pop()?;
        self.past.push(present);
        Some(later)
    }
}
