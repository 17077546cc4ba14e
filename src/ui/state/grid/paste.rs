//! A block of cells from a spreadsheet, pasted into the grid.

use super::column::Column;
use super::kinds::KindChoice;
use super::new_position;
use crate::form::typing::{DecimalMark, parse_typed};
use crate::form::{Choice, Node, Unit};
use crate::fund::Side;
use crate::ui::state::flows::{amount, number_or_text};

pub(crate) struct Pasted {
    lines: Vec<Vec<String>>,
    mark: DecimalMark,
}

impl Pasted {
    /// Nothing for a single cell, which its field takes as if it were typed.
    pub fn of(text: &str, mark: DecimalMark) -> Option<Self> {
        let cells = |line: &str| {
            line.split('\t')
                .map(|cell| cell.trim().to_owned())
                .collect()
        };
        let lines: Vec<Vec<String>> = text
            .trim_end_matches(['\r', '\n'])
            .lines()
            .map(cells)
            .collect();
        let count: usize = lines.iter().map(Vec::len).sum();
        (count > 1).then_some(Self { lines, mark })
    }

    /// Whether its first line names its columns. The importer can read such a table in any order.
    pub fn has_headings(&self) -> bool {
        let has_figures = |line: &Vec<String>| {
            let is_figure = |cell: &String| parse_typed(cell, Unit::Amount).is_some();
            line.iter().any(is_figure)
        };
        match self.lines.as_slice() {
            [first, rest @ ..] => {
                first.len() > 1 && !has_figures(first) && rest.iter().any(has_figures)
            }
            [] => false,
        }
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// How many of its columns would fall beyond the grid's last, if it started in `first`.
    pub fn columns_over(&self, side: Side, first: Column) -> usize {
        let width = |line: &Vec<String>| line.iter().rposition(|cell| !cell.is_empty());
        let widest = self
            .lines
            .iter()
            .filter_map(width)
            .max()
            .map_or(0, |last| last + 1);
        widest.saturating_sub(columns_from(first, side).count())
    }

    /// Writes it over the `rows` in turn, from the column `first`, and then into new rows.
    pub fn write(&self, entries: &mut Node, side: Side, rows: &[usize], first: Column) {
        let list = side.place();
        for (at, line) in self.lines.iter().enumerate() {
            let existing = rows.get(at).map(|&row| list.index(row));
            let mut position = match &existing {
                Some(place) => entries.at(place).clone(),
                None if line.iter().all(String::is_empty) => continue,
                None => new_position(side),
            };
            for (column, cell) in columns_from(first, side).zip(line) {
                position = self.with_cell(&position, side, column, cell);
            }
            match existing {
                Some(place) => entries.set(&place, position),
                None => entries.append(&list, position),
            }
        }
    }

    /// A cell that cannot be read goes in as it is, to be marked as a mistake.
    fn with_cell(&self, position: &Node, side: Side, column: Column, cell: &str) -> Node {
        let entry = match column {
            Column::Kind => match KindChoice::named(cell, side) {
                Some(choice) => return choice.given_to(position),
                None => cell.into(),
            },
            _ if cell.is_empty() => Node::Absent,
            Column::Name | Column::Rating => cell.into(),
            Column::Value => number_or_text(cell, amount(cell, self.mark)),
            Column::Duration => number_or_text(cell, parse_typed(cell, Unit::Years)),
            Column::Yield => number_or_text(cell, parse_typed(cell, Unit::Rate)),
        };
        position.clone().with(column.key(), entry)
    }
}

fn columns_from(first: Column, side: Side) -> impl Iterator<Item = Column> {
    let columns = Column::on(side).iter().copied();
    columns.skip_while(move |&column| column != first)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pasted(text: &str) -> Pasted {
        Pasted::of(text, DecimalMark::Point).unwrap()
    }

    #[test]
    fn a_block_fills_the_rows_shown_and_then_new_ones() {
        let mut entries =
            Node::from_json(r#"{"assets": [{"kind": "cash"}, {"kind": "cash"}]}"#).unwrap();
        let block = "Gilts\tGovernment bonds\t1,250.5\t7\t\t4.5%\r\nBHP\tshares\t1,25\r\n";
        pasted(block).write(&mut entries, Side::Asset, &[1], Column::Name);
        let expected = r#"{"assets": [
            {"kind": "cash"},
            {"kind": "bond", "name": "Gilts", "issuer": "national_government", "value": 1250.5,
             "duration": 7, "yield": 0.045},
            {"kind": "equity", "name": "BHP", "value": "1,25"}
        ]}"#;
        assert_eq!(entries, Node::from_json(expected).unwrap());
    }

    #[test]
    fn headings_and_surplus_columns_are_noticed() {
        assert!(pasted("Name\tValue\nCash\t10").has_headings());
        assert!(!pasted("Cash\tcash\t10\nBHP\tequity\t5").has_headings());
        assert!(!pasted("AA\nBBB").has_headings());
        assert_eq!(
            pasted("AA\t4\tUSD\t").columns_over(Side::Asset, Column::Rating),
            1
        );
        assert!(Pasted::of("12\n", DecimalMark::Point).is_none());
    }
}
