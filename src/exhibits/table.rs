//! A table of figures, which the page draws, the command prints and either can save as CSV.

use super::cell::Cell;
use super::offer::Offer;
use crate::files::csv_out;
use crate::working::Grid;
use serde::{Deserialize, Serialize};

/// The first column names each row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// The second column holds words, not figures.
    pub has_words: bool,
    /// What can be done with each row, if with any.
    pub offers: Vec<Option<Offer>>,
}

impl Table {
    pub fn headed<'h>(headings: impl IntoIterator<Item = &'h str>) -> Self {
        Self {
            headings: headings.into_iter().map(str::to_owned).collect(),
            ..Self::default()
        }
    }

    /// A table of sentences, which the command prints as a list.
    pub fn of_words<'h>(headings: impl IntoIterator<Item = &'h str>) -> Self {
        Self {
            has_words: true,
            ..Self::headed(headings)
        }
    }

    /// A table from a working.
    pub fn of_grid(grid: &Grid) -> Self {
        let mut table = Self::headed(["Module"].into_iter().chain(grid.columns.iter().copied()));
        for (name, cells) in grid.rows.iter().zip(grid.cells.chunks(grid.columns.len())) {
            table.add_row(*name, cells.iter().map(|cell| Cell::significant(*cell, 4)));
        }
        table
    }

    pub fn add_row(
        &mut self,
        name: impl Into<Cell>,
        figures: impl IntoIterator<Item = impl Into<Cell>>,
    ) {
        let mut row = vec![name.into()];
        row.extend(figures.into_iter().map(Into::into));
        self.rows.push(row);
    }

    /// Each row as it is printed.
    pub fn printed_rows(&self) -> Vec<Vec<String>> {
        self.rows
            .iter()
            .map(|row| row.iter().map(Cell::to_string).collect())
            .collect()
    }

    fn has_errors_in(&self, column: usize) -> bool {
        self.rows
            .iter()
            .any(|row| row.get(column).and_then(Cell::standard_error).is_some())
    }

    /// A figure's sampling error gets a column of its own, so that both open as numbers.
    pub fn to_csv(&self) -> String {
        let mut headings = Vec::new();
        let mut rows = vec![Vec::new(); self.rows.len()];
        for (column, heading) in self.headings.iter().enumerate() {
            let has_errors = self.has_errors_in(column);
            headings.push(heading.clone());
            if has_errors {
                headings.push("Standard error".into());
            }
            for (printed, cells) in rows.iter_mut().zip(&self.rows) {
                let Some(cell) = cells.get(column) else {
                    continue;
                };
                printed.push(cell.without_error());
                if has_errors {
                    printed.push(cell.printed_error().unwrap_or_default());
                }
            }
        }
        csv_out::write([&headings].into_iter().chain(&rows))
    }
}
