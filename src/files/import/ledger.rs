//! What became of each row. A row that no reader speaks for is still listed, as outside the table.

use super::preview::{Fate, Line, Preview};
use super::topic::Topic;
use super::words::plain;
use crate::files::table::typed::shown;
use crate::files::table::{Row, Source, column_letters, numbers};
use crate::form::text::{count, quoted};
use std::borrow::Cow;
use std::collections::BTreeSet;

/// A longer run of rows with one fate is listed on one line, and cut short in the preview.
const LONGEST_RUN: usize = 3;
const MOST_RUNS_SHOWN: usize = 100;
const MOST_COLUMNS_SHOWN: usize = 24;
const LONGEST_CELL_SHOWN: usize = 60;
const OUTSIDE: &str = "Not in a table";

#[derive(Default)]
pub(super) struct Ledger<'s> {
    entries: Vec<Entry<'s>>,
    /// The columns that were read, which the preview shows before any other.
    columns_read: BTreeSet<usize>,
}

struct Entry<'s> {
    row: &'s Row,
    /// What the list calls the row. If it is empty, its first words serve.
    name: &'s str,
    fate: Fate,
    /// It ends in a full stop if it is a sentence. Otherwise the list adds the row's first words.
    words: Cow<'static, str>,
    /// If it is a row of headings, the topic of each column.
    topics: Vec<Topic>,
}

impl<'s> Ledger<'s> {
    /// A later word on a row replaces an earlier one.
    pub fn record(&mut self, row: &'s Row, fate: Fate, words: impl Into<Cow<'static, str>>) {
        self.entries.push(Entry {
            row,
            name: "",
            fate,
            words: words.into(),
            topics: Vec::new(),
        });
    }

    pub fn leave_out(&mut self, row: &'s Row, reason: impl Into<Cow<'static, str>>) {
        self.record(row, Fate::LeftOut, reason);
    }

    pub fn leave_out_named(
        &mut self,
        row: &'s Row,
        name: &'s str,
        reason: impl Into<Cow<'static, str>>,
    ) {
        self.leave_out(row, reason);
        if let Some(entry) = self.entries.last_mut() {
            entry.name = name;
        }
    }

    pub fn record_headings(&mut self, row: &'s Row, headings: &[String]) {
        let topic = |heading: &String| Topic::Column(heading.clone());
        self.entries.push(Entry {
            row,
            name: "",
            fate: Fate::Structure,
            words: "Headings".into(),
            topics: headings.iter().map(topic).collect(),
        });
    }

    pub fn read_column(&mut self, column: usize) {
        self.columns_read.insert(column);
    }

    pub fn close(mut self, source: &'s Source) -> Account<'s> {
        self.entries.sort_by(|a, b| a.row.spot.cmp(&b.row.spot));
        let mut recorded = self.entries.into_iter().peekable();
        let mut entries = Vec::new();
        for row in source.rows() {
            let mut entry = Entry {
                row,
                name: "",
                fate: Fate::LeftOut,
                words: OUTSIDE.into(),
                topics: Vec::new(),
            };
            while let Some(own) = recorded.next_if(|next| next.row.spot <= row.spot) {
                entry = own;
            }
            entries.push(entry);
        }
        Account {
            entries,
            columns_read: self.columns_read,
        }
    }
}

/// Every row of a file in order, each with its fate.
pub(super) struct Account<'s> {
    entries: Vec<Entry<'s>>,
    columns_read: BTreeSet<usize>,
}

/// Rows that the preview shows, and the count of those after them that it does not.
struct Excerpt<'a> {
    entries: &'a [Entry<'a>],
    rows_after: usize,
}

impl<'s> Account<'s> {
    fn runs(&self) -> impl Iterator<Item = &[Entry<'s>]> {
        self.entries.chunk_by(|a, b| {
            a.words == b.words && a.topics.is_empty() && a.row.spot.is_on_sheet_of(&b.row.spot)
        })
    }

    /// A line for each row, or long run of rows, that gave nothing to the document.
    pub fn skipped(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let is_skipped = |run: &&[Entry]| !matches!(run[0].fate, Fate::Read | Fate::Structure);
        for run in self.runs().filter(is_skipped) {
            if run.len() <= LONGEST_RUN {
                lines.extend(run.iter().map(Entry::listed));
                continue;
            }
            let first = &run[0];
            let place = first.row.spot.through(&run[run.len() - 1].row.spot);
            let with_figures = run.iter().filter(|entry| numbers::are_among(entry.row));
            let figures = match with_figures.count() {
                0 => String::new(),
                rows => format!(" {} figures.", count(rows, "row holds", "rows hold")),
            };
            let reason = first.words.trim_end_matches('.');
            let opening = first.opening();
            lines.push(format!("{place}, from {opening}: {reason}.{figures}"));
        }
        lines
    }

    /// A warning, if several rows outside any table hold amounts.
    pub fn note_on_rows_outside(&self) -> Option<String> {
        let is_amount =
            |cell: &str| numbers::parse_by_either_mark(cell).is_some_and(|it| !it.is_per_cent);
        let has_amount = |entry: &&Entry| entry.row.filled().any(is_amount);
        let outside = self.runs().filter(|run| run[0].words == OUTSIDE);
        let with_amounts =
            outside.filter(|run| run.iter().filter(has_amount).count() > LONGEST_RUN);
        let mut rows = with_amounts.flatten().filter(has_amount);
        let first = rows.next()?;
        Some(format!(
            "{} outside the table hold figures, and are not read. The first is {}.",
            count(rows.count() + 1, "row", "rows"),
            first.row.spot
        ))
    }

    pub fn preview(&self) -> Preview {
        let excerpts = self.excerpts();
        let entries = excerpts.iter().flat_map(|excerpt| excerpt.entries);
        let width = entries.map(|entry| entry.row.width()).max().unwrap_or(0);
        let columns = self.columns_shown(width);
        let mut lines = Vec::new();
        let mut above: Option<&Row> = None;
        for excerpt in &excerpts {
            for entry in excerpt.entries {
                let spot = &entry.row.spot;
                if above.is_none_or(|above| !above.spot.is_on_sheet_of(spot)) {
                    lines.extend(spot.sheet_name().map(|name| Line::Sheet(name.into())));
                }
                entry.add_lines(&columns, &mut lines);
                above = Some(entry.row);
            }
            if excerpt.rows_after > 0 {
                lines.push(Line::More(excerpt.rows_after));
            }
        }
        Preview {
            columns: columns.iter().map(|&at| column_letters(at)).collect(),
            columns_not_shown: width - columns.len(),
            lines,
            layout: self.layout(),
        }
    }

    /// The start of each run while there is room, and after that only of those in doubt.
    fn excerpts(&self) -> Vec<Excerpt<'_>> {
        let mut excerpts: Vec<Excerpt> = Vec::new();
        for run in self.runs() {
            let room = if run[0].fate == Fate::Doubtful {
                2 * MOST_RUNS_SHOWN
            } else {
                MOST_RUNS_SHOWN
            };
            let is_full = excerpts.len() >= room;
            if is_full && let Some(last) = excerpts.last_mut() {
                last.rows_after += run.len();
                continue;
            }
            // One more row takes no more room than a line that counts it.
            let taken = if run.len() > LONGEST_RUN + 1 {
                LONGEST_RUN
            } else {
                run.len()
            };
            excerpts.push(Excerpt {
                entries: &run[..taken],
                rows_after: run.len() - taken,
            });
        }
        excerpts
    }

    fn columns_shown(&self, width: usize) -> Vec<usize> {
        let mut columns: Vec<usize> = (0..width).collect();
        columns.sort_by_key(|column| !self.columns_read.contains(column));
        columns.truncate(MOST_COLUMNS_SHOWN);
        columns.sort_unstable();
        columns
    }

    /// A hash of the first headings (FNV-1a). Digits are left out, as a heading may hold a date.
    fn layout(&self) -> String {
        let Some(headings) = self.entries.iter().find(|entry| !entry.topics.is_empty()) else {
            return String::new();
        };
        let words: Vec<String> = headings.row.cells().map(plain).collect();
        let mut hash: u64 = 0xCBF2_9CE4_8422_2325;
        for byte in words
            .join("|")
            .bytes()
            .filter(|byte| !byte.is_ascii_digit())
        {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        }
        format!("{hash:016x}")
    }
}

impl Entry<'_> {
    fn opening(&self) -> String {
        match self.name {
            "" => self.row.opening(),
            name => quoted(&shown(name)),
        }
    }

    fn listed(&self) -> String {
        let Self { row, words, .. } = self;
        if words.ends_with('.') {
            format!("{:#}: {words}", row.spot)
        } else {
            format!("{:#}: {words}: {}", row.spot, self.opening())
        }
    }

    fn add_lines(&self, columns: &[usize], lines: &mut Vec<Line>) {
        if !self.topics.is_empty() {
            let topic = |&column: &usize| self.topics.get(column).cloned();
            lines.push(Line::Meanings(columns.iter().map(topic).collect()));
        }
        let cell = |&column: &usize| {
            let text = shown(self.row.cell(column));
            text.chars().take(LONGEST_CELL_SHOWN).collect()
        };
        lines.push(Line::Row {
            number: self.row.spot.line,
            cells: columns.iter().map(cell).collect(),
            fate: self.fate,
            words: self.words.to_string(),
        });
    }
}
