//! The two bases that this page compares.

use crate::capital::{Level, Published};
use crate::form::{Choice, Place};

/// In the order that the page shows them.
pub(super) fn standard_and_proposal(level: Level) -> [Published; 2] {
    [Published::standard(level), Published::proposal(level)]
}

/// What to reveal in order to show a basis's working.
pub(super) fn working_of(basis: Published) -> Place {
    Place::of("working").key(basis.key())
}
