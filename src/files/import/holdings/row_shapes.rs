//! What a row is, by its shape and its words, where its amount does not show.

use super::lines::Part;
use super::meaning::Meaning;
use super::proof::labels::is_plain_label;
use super::structure::{Block, Role, Section};
use crate::files::import::words::{contains, lists, mentions, plain};
use crate::files::table::numbers::{self};
use crate::files::table::{Row, blanks};
use crate::fund::Side;

/// `needs_a_kind` if each holding gives its own, so that a row without one is only a note.
pub(super) fn part_without_amount(
    block: &Block,
    row: &Row,
    meaning: Meaning,
    needs_a_kind: bool,
) -> Part {
    let columns = &block.columns;
    let value = columns.amount_cell(row, Role::Value);
    let is_share = numbers::parse_by_either_mark(value).is_some_and(|figure| figure.is_per_cent);
    if is_share || is_prose(row) || row.filled().any(is_plain_label) {
        return Part::Note;
    }
    let has_own_kind = meaning.kind.is_some() && !columns.cell(row, Role::Kind).is_empty();
    let has_details = row.filled().count() > 2;
    let is_holding =
        has_own_kind || (!columns.name(row).is_empty() && (!needs_a_kind || has_details));
    let has_notional = !blanks::is_blank(columns.cell(row, Role::Notional));
    let is_broken = |role| blanks::is_error(columns.cell(row, role));
    let has_broken_product =
        !columns.has(Role::Value) && (is_broken(Role::Units) || is_broken(Role::Price));
    let has_unreadable_value =
        !blanks::is_blank(value) && (is_holding || has_details || is_broken(Role::Value));
    if has_notional || has_broken_product || has_unreadable_value {
        Part::Position
    } else if is_holding {
        Part::Unvalued
    } else {
        Part::Note
    }
}

/// How many cells a column leaves empty, if it is filled only where it changes, as a pivot table or
/// merged cells leave it; otherwise none.
pub(super) fn blanks_in_runs(block: &Block, role: Role) -> usize {
    let is_holding = |row: &&Row| {
        !block.columns.name(row).is_empty() && !row.filled().any(is_plain_label) && !is_prose(row)
    };
    let cells = || {
        block
            .plain_rows()
            .filter(is_holding)
            .map(|row| block.columns.cell(row, role))
    };
    if !block.columns.has(role) || cells().next().is_none_or(str::is_empty) {
        return 0;
    }
    let filled = || cells().filter(|cell| !cell.is_empty());
    if filled()
        .zip(filled().skip(1))
        .any(|(cell, next)| cell == next)
    {
        return 0;
    }
    cells().filter(|cell| cell.is_empty()).count()
}

fn is_prose(row: &Row) -> bool {
    const MOST_WORDS_IN_A_NAME: usize = 7;
    let mut cells = row.filled();
    let is_long = cells
        .next()
        .is_some_and(|cell| cell.split(' ').count() > MOST_WORDS_IN_A_NAME);
    is_long && cells.next().is_none()
}

/// A list is of liabilities if the heading of its names or its values says so.
pub(super) fn side_in_headings(block: &Block) -> Option<Side> {
    let says_so = |role| {
        let heading = block.columns.heading(role);
        mentions(heading, "liability|liabilities|bel") && !mentions(heading, "asset|assets")
    };
    let is_owed = !block.columns.has(Role::Side) && (says_so(Role::Name) || says_so(Role::Value));
    is_owed.then_some(Side::Liability)
}

/// "Less: bank loan".
pub(super) fn is_deduction(name: &str) -> bool {
    opens_with_any(name, &["less:", "less "])
}

/// "of which: overseas" is a part of the row above it.
pub(super) fn is_memorandum(name: &str) -> bool {
    let name = name.trim_start_matches(['-', '–', '(', ' ']);
    opens_with_any(name, &["of which", "thereof", "o/w ", "memo:"])
}

fn opens_with_any(name: &str, openings: &[&str]) -> bool {
    openings.iter().any(|words| {
        let opening = name.get(..words.len());
        opening.is_some_and(|opening| opening.eq_ignore_ascii_case(words))
    })
}

/// A balance sheet's own capital, which is neither held nor owed.
pub(super) fn is_owners_equity(name: &str, section: &Section) -> bool {
    const CAPITAL: &str =
        "share capital|issued capital|contributed equity|retained earnings|retained profits";
    // A balance sheet gives its capital after its liabilities.
    let follows_liabilities =
        section.side == Some(Side::Liability) && mentions(&section.name, "equity");
    follows_liabilities
        || (["capital", "equity", "retained"]
            .iter()
            .any(|word| contains(name, word))
            && lists(CAPITAL, &plain(name)))
}
