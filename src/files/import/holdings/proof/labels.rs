//! Telling a total by its words. A company may be called Total too.

use crate::files::import::holdings::lines::{Line, List, Part};
use crate::files::import::holdings::meaning::Meaning;
use crate::files::import::holdings::structure::Role;
use crate::files::import::words::{TOTAL, has_phrase, is_total, lists, plain, stem};
use crate::files::table::{blanks, numbers};

/// What a total of everything may say beside "total".
const OF_EVERYTHING: &str = "investment|investments|investment items|assets|net assets|\
    investment assets|net investment assets|portfolio|portfolio value|fund|holdings|market value|\
    net asset value|nav|surplus|gross assets|all|option|all assets|assets and derivatives";

/// A total's words.
#[derive(Clone, Default)]
pub(crate) struct Label {
    /// Without "total", in plain letters.
    pub subject: String,
    pub is_grand: bool,
}

impl Label {
    fn of(cell: &str) -> Self {
        let words = stem(cell).replace("sub total", "");
        let others = plain(&format!(
            "{words} {}",
            cell.split_once('(').map_or("", |(_, aside)| aside)
        ));
        let without_total = |text: &str| {
            let words = text
                .split_whitespace()
                .filter(|word| !lists(TOTAL, word) && *word != "grand");
            words.collect::<Vec<_>>().join(" ")
        };
        let is_sub = has_phrase(&plain(cell), "sub|subtotal");
        let is_of_everything =
            lists(OF_EVERYTHING, &without_total(&words)) || has_phrase(&words, "grand|table");
        Self {
            subject: without_total(&others),
            is_grand: is_of_everything && !is_sub,
        }
    }

    /// That of the line's most telling cell; for a line that has no such word, its name.
    pub fn on(line: &Line) -> Self {
        // Only the whole fund's value is a total and has such a name.
        if line.pooled_name.is_some() {
            return Self {
                subject: String::new(),
                is_grand: true,
            };
        }
        let labels = line
            .row
            .filled()
            .filter(|cell| is_total(cell))
            .map(Self::of);
        labels
            .max_by_key(|label| label.subject.len())
            .unwrap_or_else(|| Self {
                subject: plain(line.name),
                is_grand: false,
            })
    }
}

pub(crate) fn is_grand_total(cell: &str) -> bool {
    is_total(cell) && Label::of(cell).is_grand
}

/// Marks each line that is plainly a total, and gives those that may be one.
pub(crate) fn mark_totals(list: &mut List) -> Vec<usize> {
    let constant = columns_that_always_say_total(list);
    let is_named = |line: &&Line| line.is_position() && !line.name.is_empty();
    let has_names = 2 * list.lines.iter().filter(is_named).count() >= list.lines.len().min(4);
    let mut possible = Vec::new();
    for at in 0..list.lines.len() {
        let line = &list.lines[at];
        if line.amount.is_none() {
            continue;
        }
        let cells = line.row.cells().enumerate();
        let mut saying = cells
            .filter(|(column, cell)| is_total(cell) && !constant.contains(column))
            .peekable();
        let says_total = saying.peek().is_some();
        let has_no_words = || {
            line.row
                .filled()
                .all(|cell| blanks::is_blank(cell) || numbers::is_number(cell))
        };
        if saying.any(|(column, _)| is_plainly_total(line, column, list))
            || (line.name.is_empty() && has_names && has_no_words())
        {
            list.lines[at].part = Part::Total;
        } else if !is_security(line)
            && (says_total || line.name.is_empty() || is_named_as_its_kind(line))
        {
            possible.push(at);
        }
    }
    possible
}

/// Such as a portfolio called "Total Fund".
fn columns_that_always_say_total(list: &List) -> Vec<usize> {
    let mut valued = list.lines.iter().filter(|line| line.amount.is_some());
    let (Some(first), Some(_)) = (valued.next(), valued.clone().next()) else {
        return Vec::new();
    };
    let is_constant = |&(column, cell): &(usize, &str)| {
        is_total(cell) && valued.clone().all(|line| line.row.cell(column) == cell)
    };
    first
        .row
        .cells()
        .enumerate()
        .filter(is_constant)
        .map(|(column, _)| column)
        .collect()
}

/// Whether a cell says "total" and no more than what it covers, as no company's name would.
pub(crate) fn is_plain_label(cell: &str) -> bool {
    if !is_total(cell) {
        return false;
    }
    let words = plain(cell);
    let label = Label::of(cell);
    let meaning = Meaning::of(&label.subject);
    let is_of_a_class =
        meaning.is_phrase || meaning.is_only_qualifiers || lists("sum|liabilities", &label.subject);
    label.subject.is_empty()
        || label.is_grand
        || is_of_a_class
        || has_phrase(&words, "sub total|subtotal")
        || words.ends_with(" total")
}

/// Whether it has what only a security has.
pub(super) fn is_security(line: &Line) -> bool {
    let has = |role| !blanks::is_blank(line.cell(role)) && !is_total(line.cell(role));
    [Role::Identifier, Role::Price, Role::Maturity]
        .into_iter()
        .any(has)
}

/// The line's cell in that `column` says "total".
fn is_plainly_total(line: &Line, column: usize, list: &List) -> bool {
    let columns = &line.block.columns;
    let is_name = columns.all_of(Role::Name).contains(&column);
    let should_have_a_kind = columns.has(Role::Kind) && !list.names_each_category_once;
    let lacks_a_kind = should_have_a_kind && !Meaning::is_phrase(line.cell(Role::Kind));
    let is_in_first_cell = line.row.cells().position(|cell| !cell.is_empty()) == Some(column);
    let is_set_apart =
        (lacks_a_kind && (is_name || is_in_first_cell)) || (!is_name && line.name.is_empty());
    !is_security(line) && (is_set_apart || is_plain_label(line.row.cell(column)))
}

/// "Equities", with no kind of its own, may head or close the rows of that kind.
fn is_named_as_its_kind(line: &Line) -> bool {
    let own_kind = line.cell(Role::Kind);
    (own_kind.is_empty() || own_kind == line.name) && Meaning::is_phrase(line.name)
}
