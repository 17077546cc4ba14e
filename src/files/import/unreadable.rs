//! Cells that should hold something, and hold an error instead.

use super::decisions::{Decisions, Evidence, option};
use super::topic::Topic;
use crate::files::table::{Row, blanks};
use crate::form::text::{quoted, some_of};

const EMPTY: &str = "empty";

/// Whether an empty cell would be a fair reading, or would lose an amount.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stake {
    Optional,
    Amount,
}

/// Asks, once for a column, whether these of its cells may be taken as empty.
pub(super) fn ask(heading: &str, cells: &[(&Row, usize)], stake: Stake, decisions: &mut Decisions) {
    if cells.is_empty() {
        return;
    }
    let describe = |&(row, column): &(&Row, usize)| {
        format!(
            "{} has {}",
            row.place_of(column),
            blanks::describe(row.cell(column))
        )
    };
    let places: Vec<String> = cells.iter().map(describe).collect();
    let finding = format!("Under {}: {}.", quoted(heading), some_of(&places));
    let note = |chosen: Option<&str>| match chosen {
        None => format!("{finding} Mend the file, or take such cells as empty."),
        Some(_) => format!("{finding} Such cells are taken as empty."),
    };
    let evidence = match stake {
        Stake::Optional => Evidence::Suggests(EMPTY),
        Stake::Amount => Evidence::Lacking,
    };
    let options = vec![option(EMPTY, "Take them as empty")];
    decisions.make(Topic::Unreadable(heading.into()), options, evidence, note);
}
