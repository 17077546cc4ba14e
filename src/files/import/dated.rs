//! Columns of figures by date: the Reserve Bank's tables, the Bureau of Statistics' workbooks, or any plain table.

use super::words::{distinct_headings, lists, plain};
use super::{Decisions, conventions};
use crate::files::refusal;
use crate::files::table::dates::{self, Date};
use crate::files::table::numbers::{self, Figure};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Sheet, Source};
use crate::form::Problem;
use crate::form::text::quoted;

/// Rows that describe the columns, between their headings and their figures.
const METADATA: &str = "description|frequency|type|unit|units|source|publication date|series id|series type|data type|\
                        collection month|series start|series end|no obs|mnemonic";
/// Two-digit years are read from here to 2049.
const CENTURY: i32 = 1950;
const DATE_HEADINGS: &str = "title|date|dates|month|quarter|period|year";
const MOST_COLUMNS: usize = 300;

pub(crate) struct Column {
    pub name: String,
    /// The publisher's code for it, and its units, where the file gives them.
    pub id: String,
    pub units: String,
    /// In order of date.
    pub points: Vec<(Date, Figure)>,
}

impl Column {
    /// By its heading, whatever its case and punctuation, or by the publisher's code.
    pub fn is_called(&self, name: &str) -> bool {
        self.name == name
            || (!plain(name).is_empty()
                && [&self.name, &self.id]
                    .iter()
                    .any(|own| plain(own) == plain(name)))
    }
}

#[derive(Default)]
pub(crate) struct Dated {
    pub columns: Vec<Column>,
    /// Each row or cell that was left out, with the reason.
    pub skipped: Vec<String>,
}

/// A sheet's rows from its first date on, with those above them.
struct Block<'s> {
    above: &'s [Row],
    rows: &'s [Row],
    dates: usize,
    has_serials: bool,
}

/// "1969/70" stands for the end of June 1970.
fn financial_year(cell: &str) -> Option<Date> {
    let (first, second) = cell
        .split_once(['/', '-', '–'])
        .filter(|(first, second)| first.len() == 4 && second.len() == 2)?;
    let (first, second): (i32, i32) = (first.parse().ok()?, second.parse().ok()?);
    ((first + 1) % 100 == second).then(|| Date::end_of(first + 1, 6))?
}

impl<'s> Block<'s> {
    /// Dates are looked for in the first column or under their heading; and only if `anywhere`, in other columns.
    fn find(sheet: &'s Sheet, anywhere: bool) -> Option<Self> {
        const SEARCHED: usize = 60;
        let rows = &sheet.rows;
        let block = |dates: usize, has_serials: bool| {
            let is_date = |cell: &str| {
                if has_serials {
                    dates::of_serial(cell).is_some()
                } else {
                    dates::is_date(&shown(cell)) || financial_year(cell).is_some()
                }
            };
            // A date in a title is followed by headings, and the first of the table by another date.
            let is_start = |at: usize| {
                rows[at..]
                    .iter()
                    .take(2)
                    .all(|row| is_date(row.cell(dates)))
            };
            let first = (0..rows.len().min(SEARCHED)).find(|&at| is_start(at))?;
            rows[first..]
                .iter()
                .any(|row| row.filled().count() > 1)
                .then(|| Self {
                    above: &rows[..first],
                    rows: &rows[first..],
                    dates,
                    has_serials,
                })
        };
        let is_headed = |row: &Row, column: usize| lists(DATE_HEADINGS, &plain(row.cell(column)));
        let headed = rows
            .iter()
            .take(SEARCHED)
            .find_map(|row| (0..row.width()).find(|&column| is_headed(row, column)));
        block(0, false)
            .or_else(|| block(headed?, false))
            .or_else(|| block(headed?, true))
            .or_else(|| {
                // Four digits alone could as well be an index as a year.
                let mut others = (1..SEARCHED)
                    .filter(|_| anywhere)
                    .filter_map(|column| block(column, false));
                others.find(|block| shown(block.rows[0].cell(block.dates)).len() > 4)
            })
    }

    fn metadata(&self, labels: &str, column: usize) -> String {
        let row = self
            .above
            .iter()
            .find(|row| lists(labels, &plain(row.cell(self.dates))));
        row.map(|row| shown(row.cell(column)).into_owned())
            .unwrap_or_default()
    }

    fn read(
        &self,
        source: &Source,
        decisions: &mut Decisions,
        dated: &mut Dated,
    ) -> Result<(), Problem> {
        let width = self.rows.iter().map(Row::width).max().unwrap_or(0);
        if width + dated.columns.len() > MOST_COLUMNS {
            return Err(refusal(format!(
                "It has more than {MOST_COLUMNS} columns. Keep only the series that you need."
            )));
        }
        let figures = self.rows.iter().flat_map(|row| {
            row.cells()
                .enumerate()
                .filter(|(at, _)| *at != self.dates)
                .map(|(_, cell)| cell)
        });
        let decimal = conventions::decimal(figures, source, decisions);
        let Some((decimal, order)) = decimal.zip(conventions::order(
            self.rows.iter().map(|row| row.cell(self.dates)),
            decisions,
        )) else {
            return Ok(());
        };
        // "2004-05" alone could be a month. It is a financial year only if the rows beside it are too.
        let is_financial = self
            .rows
            .iter()
            .take(3)
            .all(|row| financial_year(row.cell(self.dates)).is_some());
        let date_of = |cell: &str| match self.has_serials {
            true => dates::of_serial(cell),
            false if is_financial => financial_year(cell),
            false => dates::parse(&shown(cell), order, CENTURY),
        };
        let mut rows = Vec::new();
        for row in self.rows {
            match date_of(row.cell(self.dates)) {
                Some(date) => rows.push((date, row)),
                None => {
                    dated
                        .skipped
                        .push(format!("{:#}: {} is not a date.", row.spot, row.opening()))
                }
            }
        }
        rows.sort_by_key(|(date, _)| *date);
        if let Some([(date, first), (_, second)]) =
            rows.windows(2).find(|pair| pair[0].0 == pair[1].0)
        {
            return Err(refusal(format!(
                "{date} is on both {} and {}. Keep one row for each date.",
                first.spot, second.spot
            )));
        }
        let is_heading = |row: &&Row| {
            !lists(METADATA, &plain(row.cell(self.dates)))
                && row
                    .cells()
                    .enumerate()
                    .any(|(at, cell)| at != self.dates && !cell.is_empty())
        };
        let candidates: Vec<&Row> = self.above.iter().filter(is_heading).collect();
        let labelled = candidates
            .iter()
            .rposition(|row| lists(DATE_HEADINGS, &plain(row.cell(self.dates))));
        // A row between the headings and the figures gives their units.
        let [heading, units] = [0, 1].map(|below| {
            candidates.get(labelled.unwrap_or(candidates.len().saturating_sub(1)) + below)
        });
        let names =
            distinct_headings((0..width).map(|column| heading.map_or("", |row| row.cell(column))));
        for (column, name) in names
            .into_iter()
            .enumerate()
            .filter(|(column, _)| *column != self.dates)
        {
            let (mut points, mut unread) = (Vec::new(), Vec::new());
            for &(date, row) in rows
                .iter()
                .filter(|(_, row)| !numbers::is_blank(row.cell(column)))
            {
                match numbers::parse(row.cell(column), decimal) {
                    Some(figure) => points.push((date, figure)),
                    None => unread.push(row),
                }
            }
            // A column of words, such as a source, is no series.
            if points.len() > unread.len() {
                let fault = |row: &&Row| {
                    format!(
                        "{:#}: {} under {} is not a number, and is left as a gap.",
                        row.spot,
                        quoted(&shown(row.cell(column))),
                        quoted(&name)
                    )
                };
                dated.skipped.extend(unread.iter().map(fault));
                let name = name
                    .split(';')
                    .map(str::trim)
                    .filter(|part| !part.is_empty())
                    .collect::<Vec<_>>()
                    .join(", ");
                let is_taken = dated.columns.iter().any(|other| other.name == name);
                let name = if is_taken {
                    format!("{name} ({})", dated.columns.len() + 1)
                } else {
                    name
                };
                dated.columns.push(Column {
                    name,
                    id: self.metadata("series id|mnemonic", column),
                    units: units.map_or_else(
                        || self.metadata("unit|units", column),
                        |row| row.cell(column).trim_matches(['(', ')']).into(),
                    ),
                    points,
                });
            }
        }
        Ok(())
    }
}

/// Every sheet's dated columns. There are none while a question is open.
pub(crate) fn read(source: &Source, decisions: &mut Decisions) -> Result<Dated, Problem> {
    let mut dated = Dated::default();
    let blocks = |anywhere| {
        source
            .sheets
            .iter()
            .filter_map(|sheet| Block::find(sheet, anywhere))
            .collect::<Vec<_>>()
    };
    for block in Some(blocks(false))
        .filter(|found| !found.is_empty())
        .unwrap_or_else(|| blocks(true))
    {
        block.read(source, decisions, &mut dated)?;
    }
    if dated.columns.is_empty() && !decisions.has_questions() {
        return Err(refusal(
            "No figures by date were found. It needs dates down its first column, or under “Date”, with a series in each column beside them.",
        ));
    }
    Ok(dated)
}
