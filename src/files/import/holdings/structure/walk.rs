//! A walk down one sheet, which sorts its rows into tables, sections and titles.

use super::block::{Block, SectionRow, Table};
use super::header::Header;
use super::headings::recognise;
use super::role::Role;
use super::sections::{Section, Title, lone_text};
use crate::files::import::decisions::Decisions;
use crate::files::import::holdings::meaning::Meaning;
use crate::files::import::holdings::proof::labels::is_grand_total;
use crate::files::import::words::{is_total, mentions};
use crate::files::table::{Row, Sheet, numbers};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The state of a walk down one sheet.
pub(super) struct Walk<'s> {
    sheet: &'s Sheet,
    tables: Vec<Table<'s>>,
    /// Whether the last table's last block takes more rows.
    is_in_table: bool,
    section: Rc<Section>,
    /// The keys of the last table's sections.
    sections_seen: BTreeSet<String>,
    /// Rows of few words. What follows them shows whether they are titles.
    pending: Vec<&'s Row>,
    /// The rows since the last table ended.
    preamble: Vec<&'s Row>,
}

impl<'s> Walk<'s> {
    fn start(sheet: &'s Sheet) -> Self {
        Self {
            sheet,
            tables: Vec::new(),
            is_in_table: false,
            section: Rc::new(section_of(sheet)),
            sections_seen: BTreeSet::new(),
            pending: Vec::new(),
            preamble: Vec::new(),
        }
    }

    pub(super) fn over(sheet: &'s Sheet, decisions: &Decisions) -> Vec<Table<'s>> {
        let mut walk = Self::start(sheet);
        let mut rest = &sheet.rows[..];
        while let Some(row) = rest.first() {
            let is_holding = walk.is_holding(row);
            let header = (!is_holding)
                .then(|| walk.header_starting(rest, decisions))
                .flatten();
            rest = &rest[header.as_ref().map_or(1, |header| header.rows.len())..];
            match header {
                Some(header) => walk.take_header(header),
                None => walk.take_row(row, is_holding),
            }
        }
        walk.finish()
    }

    fn block(&self) -> Option<&Block<'s>> {
        self.tables
            .last()
            .filter(|_| self.is_in_table)?
            .blocks
            .last()
    }

    /// The last row that was taken under the present headings.
    fn last_row(&self) -> Option<&'s Row> {
        Some(self.block()?.rows.last()?.row)
    }

    /// Whether a row has a figure, or a kind and more under the present headings.
    fn is_holding(&self, row: &Row) -> bool {
        let has_kind = |block: &Block| Meaning::is_phrase(block.columns.cell(row, Role::Kind));
        numbers::are_among(row) || (lone_text(row).is_none() && self.block().is_some_and(has_kind))
    }

    fn header_starting(&self, rows: &'s [Row], decisions: &Decisions) -> Option<Header<'s>> {
        let mut header = Header::starting(rows, decisions).or_else(|| {
            // Holdings that are valued only in a sub-total may have no heading for a value.
            let follows_title = self.is_in_table && !self.pending.is_empty();
            let names = Header::of_words(rows).filter(|_| follows_title)?;
            names
                .columns
                .heading(Role::Name)
                .to_lowercase()
                .starts_with("name")
                .then_some(names)
        })?;
        if !header.columns.give_amounts()
            && header.columns.has(Role::Name)
            && let Some(above) = self.block()
            && let Some(column) = above.columns.of(Role::Value)
            && header.first_row().cell(column).is_empty()
        {
            let headings = &mut header.columns.headings;
            headings.extend(above.columns.headings.iter().skip(headings.len()).cloned());
            headings[column] = above.columns.heading(Role::Value).into();
            header.columns.assign(column, Role::Value);
        }
        Some(header)
    }

    fn take_header(&mut self, header: Header<'s>) {
        let pending = std::mem::take(&mut self.pending);
        let mut titles: Vec<&str> = pending.iter().filter_map(|row| lone_text(row)).collect();
        if header.columns.has(Role::Kind) {
            titles.retain(|text| Title::of(text).is_plain());
        }
        if mentions(header.columns.heading(Role::Name), "derivative|derivatives") {
            titles = vec!["Derivatives"];
        }
        let is_page_break = pending.is_empty() && self.runs_on_through(&header);
        if is_page_break {
            return self.add_titles(header.rows);
        }
        if self.continues_with(&titles, &pending, &header) {
            self.add_titles(pending);
        } else {
            self.start_table(pending);
            // What stands over a whole table is its name or its date, unless it speaks of a kind.
            titles.retain(|text| Title::of(text) != Title::Unknown);
        }
        self.open_section(&titles);
        self.add_block(header);
    }

    /// Headings that are repeated straight after a position are a page break, not a new table.
    fn runs_on_through(&self, header: &Header) -> bool {
        let Some(block) = self.block() else {
            return false;
        };
        let last = self
            .last_row()
            .unwrap_or(&block.header[block.header.len() - 1]);
        let is_straight_after = last.spot.line + 1 == header.first_row().spot.line;
        block.columns == header.columns && is_straight_after && !last.filled().any(is_total)
    }

    /// Whether new headings under these `titles` open another section of the same table.
    fn continues_with(&self, titles: &[&str], pending: &[&Row], header: &Header) -> bool {
        if !self.is_in_table || !header.columns.give_amounts() {
            return false;
        }
        let next = self.section.after(titles);
        if next.side != self.section.side {
            return true;
        }
        let names_a_part = |text: &&str| Title::of(text) != Title::Unknown;
        let names_an_option = |row: &&Row| {
            row.filled()
                .any(|cell| mentions(cell, "option") && !Title::of(cell).is_plain())
        };
        let has_begun = self.last_row().is_some();
        let is_again = next.key() != self.section.key() && self.sections_seen.contains(&next.key());
        let is_new_option = pending.iter().any(names_an_option)
            && self.sections_seen.iter().any(|seen| *seen == next.key());
        !has_begun
            || (titles.iter().any(names_a_part) && !self.has_ended() && !is_again && !is_new_option)
    }

    /// Whether the last row was the total of the whole table.
    fn has_ended(&self) -> bool {
        let rows = self
            .block()
            .into_iter()
            .flat_map(|block| block.rows.iter().rev());
        let mut with_figures = rows
            .map(|placed| placed.row)
            .filter(|row| numbers::are_among(row));
        with_figures
            .next()
            .is_some_and(|row| row.filled().any(is_grand_total))
    }

    fn start_table(&mut self, titles: Vec<&'s Row>) {
        self.preamble.extend(titles);
        let preamble = std::mem::take(&mut self.preamble);
        let texts = || preamble.iter().filter_map(|row| lone_text(row));
        let name = texts()
            .find(|text| mentions(text, "option"))
            .or(texts().next());
        let opens_a_section =
            |row: &&Row| lone_text(row).is_some_and(|text| Title::of(text).is_plain());
        self.tables.push(Table {
            name: name.unwrap_or(&self.sheet.name).into(),
            titles: preamble.iter().copied().filter(opens_a_section).collect(),
            preamble,
            ..Table::default()
        });
        self.section = Rc::new(section_of(self.sheet));
        self.sections_seen.clear();
    }

    fn open_section(&mut self, titles: &[&str]) {
        if !titles.is_empty() {
            self.section = Rc::new(self.section.after(titles));
            self.sections_seen.insert(self.section.key());
        }
    }

    fn add_titles(&mut self, rows: impl IntoIterator<Item = &'s Row>) {
        if let Some(table) = self.tables.last_mut() {
            table.titles.extend(rows);
        }
    }

    fn add_block(&mut self, header: Header<'s>) {
        self.is_in_table = true;
        if let Some(table) = self.tables.last_mut() {
            table.blocks.push(Block {
                header: header.rows,
                columns: header.columns,
                rows: Vec::new(),
            });
        }
    }

    fn take_row(&mut self, row: &'s Row, is_holding: bool) {
        if !is_holding && is_heading_of_summary(row) {
            self.is_in_table = false;
        }
        if !is_holding && (row.filled().count() <= 2 || lone_text(row).is_some()) {
            return self.pending.push(row);
        }
        let pending = std::mem::take(&mut self.pending);
        if !self.is_in_table {
            self.preamble.extend(pending);
            return self.preamble.push(row);
        }
        self.settle(pending, row);
        self.add_row(row);
    }

    /// Rows of few words before a row of the table are titles, or else holdings without a value.
    fn settle(&mut self, pending: Vec<&'s Row>, next: &Row) {
        let is_before_total = next.filled().any(is_total);
        let has_kinds = self
            .block()
            .is_some_and(|block| block.columns.has(Role::Kind));
        let mut titles = Vec::new();
        for row in pending {
            let title = lone_text(row).filter(|text| {
                let could_be_any =
                    !has_kinds && !is_before_total && (!titles.is_empty() || self.is_at_break(row));
                Title::of(text).is_plain() || (could_be_any && self.is_set_apart(row, text))
            });
            match title {
                Some(text) => {
                    titles.push(text);
                    self.add_titles([row]);
                }
                None => {
                    self.open_section(&std::mem::take(&mut titles));
                    self.add_row(row);
                }
            }
        }
        self.open_section(&titles);
    }

    /// Whether a row comes after the headings, a total or an empty line.
    fn is_at_break(&self, row: &Row) -> bool {
        let is_break =
            |last: &Row| last.spot.line + 1 < row.spot.line || last.filled().any(is_total);
        self.last_row().is_none_or(is_break)
    }

    /// Straight under a title that names their kind, words are more likely to be a holding's name.
    fn is_set_apart(&self, row: &Row, text: &str) -> bool {
        let is_under_named_section = self.last_row().is_none()
            && Title::of(&self.section.name).is_plain()
            && !self.section.name.is_empty();
        let is_in_names = self
            .block()
            .is_some_and(|block| block.columns.name(row) == text);
        !(is_under_named_section && is_in_names)
    }

    fn add_row(&mut self, row: &'s Row) {
        let section = self.section.clone();
        if let Some(block) = self
            .tables
            .last_mut()
            .and_then(|table| table.blocks.last_mut())
        {
            block.rows.push(SectionRow { row, section });
        }
    }

    fn finish(mut self) -> Vec<Table<'s>> {
        if self.is_in_table {
            for row in std::mem::take(&mut self.pending) {
                self.add_row(row);
            }
        }
        self.tables.retain(|table| table.rows().next().is_some());
        self.tables
    }
}

/// A sheet may be named after its side or its kind.
fn section_of(sheet: &Sheet) -> Section {
    let is_title = !sheet.name.is_empty() && Title::of(&sheet.name).is_plain();
    let titles = if is_title {
        vec![&*sheet.name]
    } else {
        Vec::new()
    };
    Section::default().after(&titles)
}

/// "Asset class, Allocation, Effect of derivatives": headings, but not those of holdings.
fn is_heading_of_summary(row: &Row) -> bool {
    let mut cells = row.filled();
    let first = cells.next().unwrap_or_default();
    let is_heading = recognise(first).is_some() || mentions(first, "exposure");
    is_heading
        && cells.any(|cell| {
            cell.contains('%') || mentions(cell, "exposure|allocation|weight|weighting")
        })
}

/// The widest row of words that has figures under it, with all the rows below.
pub(super) fn under_unknown_headings(sheet: &Sheet) -> Option<Table<'_>> {
    const SEARCHED_ROWS: usize = 40;
    let rows = &sheet.rows;
    let has_figures_below = |&at: &usize| rows[at + 1..].iter().take(3).any(numbers::are_among);
    let places = (0..rows.len().min(SEARCHED_ROWS))
        .rev()
        .filter(has_figures_below);
    let headers = places.filter_map(|at| Some((at, Header::of_words(&rows[at..])?)));
    let (at, header) = headers.max_by_key(|(_, header)| {
        (
            header.columns.has(Role::Value),
            header.first_row().filled().count(),
        )
    })?;
    let mut walk = Walk::start(sheet);
    walk.preamble.extend(&rows[..at]);
    walk.take_header(header);
    for row in &rows[at + 1..] {
        walk.take_row(row, walk.is_holding(row));
    }
    walk.finish().into_iter().next()
}
