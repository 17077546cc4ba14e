use crate::files::csv_out;
use crate::form::text;
use crate::ui::exhibits::Offer;
use crate::working::Grid;
use serde::{Deserialize, Serialize};

/// Figures as text. The first column names each row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The second column holds words, not figures.
    pub has_words: bool,
    /// What can be done with each row, if with any.
    pub offers: Vec<Option<Offer>>,
}

impl Table {
    pub fn headed<'h>(headings: impl IntoIterator<Item = &'h str>) -> Self {
        Self { headings: headings.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    pub fn of_words<'h>(headings: impl IntoIterator<Item = &'h str>) -> Self {
        Self { has_words: true, ..Self::headed(headings) }
    }

    pub fn of_grid(grid: &Grid) -> Self {
        let mut table = Self::headed(["Module"].into_iter().chain(grid.columns.iter().copied()));
        for (name, cells) in grid.rows.iter().zip(grid.cells.chunks(grid.columns.len())) {
            table.add_row(name, cells.iter().map(|cell| text::significant(*cell, 4)));
        }
        table
    }

    pub fn add_row(&mut self, name: &str, figures: impl IntoIterator<Item = String>) {
        let mut row = vec![name.to_owned()];
        figures.into_iter().for_each(|figure| row.push(figure));
        self.rows.push(row);
    }

    pub fn to_csv(&self) -> String {
        // A figure's sampling error gets a column of its own, so that both open as numbers.
        let has_error = |column: usize| {
            column > 0 && self.rows.iter().any(|row| row.get(column).is_some_and(|cell| cell.contains(" ± ")))
        };
        let has_error: Vec<bool> = (0..self.headings.len()).map(has_error).collect();
        let split = |row: &Vec<String>, otherwise: &str| -> Vec<String> {
            let parts = row.iter().zip(&has_error).flat_map(|(cell, has_error)| match cell.split_once(" ± ") {
                _ if !has_error => vec![cell.as_str()],
                parts => <[&str; 2]>::from(parts.unwrap_or((cell, otherwise))).to_vec(),
            });
            parts.map(String::from).collect()
        };
        let rows: Vec<_> = [split(&self.headings, "Standard error")]
            .into_iter()
            .chain(self.rows.iter().map(|row| split(row, "")))
            .collect();
        csv_out::write(rows.iter())
    }
}
