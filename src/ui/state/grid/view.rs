//! Which rows the grid shows, and in what order. Neither changes the fund.

use super::column::Column;
use super::kinds::KindChoice;
use crate::form::{Choice, Node};
use crate::fund::Rating;
use crate::fund::fields::{self, CURRENCY, NAME, RATING};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sort {
    pub column: Column,
    pub is_descending: bool,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct View {
    pub search: String,
    /// With none, the rows are in the order entered.
    pub sort: Option<Sort>,
}

impl View {
    /// After a click on a column's heading: upwards, then downwards, then as entered.
    pub fn sorted_by(&self, column: Column) -> Self {
        let is_descending = match self.sort {
            Some(sort) if sort.column == column => (!sort.is_descending).then_some(true),
            Some(_) | None => Some(false),
        };
        Self {
            search: self.search.clone(),
            sort: is_descending.map(|is_descending| Sort {
                column,
                is_descending,
            }),
        }
    }

    pub fn rows(&self, positions: &[Node]) -> Vec<usize> {
        let search = self.search.trim().to_lowercase();
        let is_found = |&row: &usize| search.is_empty() || is_match(&positions[row], &search);
        let mut rows: Vec<usize> = (0..positions.len()).filter(is_found).collect();
        if let Some(sort) = self.sort {
            let keys: Vec<_> = positions
                .iter()
                .map(|row| SortKey::of(row, sort.column))
                .collect();
            rows.sort_by(|&a, &b| sort.order(keys[a].as_ref(), keys[b].as_ref()));
        }
        rows
    }
}

#[derive(PartialEq, PartialOrd)]
enum SortKey {
    Figure(f64),
    Words(String),
}

impl SortKey {
    /// Nothing for an empty cell. Ratings go by their grade.
    fn of(position: &Node, column: Column) -> Option<Self> {
        let entry = position.get(column.key());
        match column {
            Column::Name => Some(Self::Words(entry.text()?.to_lowercase())),
            Column::Kind => Some(Self::Words(KindChoice::of(position)?.label().into())),
            Column::Rating => {
                let grade = Rating::parse(entry.text()?, false).ok()?.grade?;
                Some(Self::Figure(f64::from(grade as u8)))
            }
            Column::Value | Column::Duration | Column::Yield => entry.number().map(Self::Figure),
        }
    }
}

impl Sort {
    /// Empty cells come last either way.
    fn order(self, a: Option<&SortKey>, b: Option<&SortKey>) -> Ordering {
        let Some((a, b)) = a.zip(b) else {
            return a.is_none().cmp(&b.is_none());
        };
        let order = a.partial_cmp(b).unwrap_or(Ordering::Equal);
        if self.is_descending {
            order.reverse()
        } else {
            order
        }
    }
}

/// Whether `search`, in lower case, is in a position's name or kind, or is its rating or currency.
fn is_match(position: &Node, search: &str) -> bool {
    let entry = |key| position.get(key).text().unwrap_or_default();
    let kind = KindChoice::of(position).map_or("", KindChoice::label);
    let is_unrated = || entry(RATING.key).is_empty() && fields::applies(position, RATING.key);
    // "A" or "BB" is in many a name, and is meant as a rating.
    let is_rating = ["aaa", "aa", "a", "bbb", "bb", "b", "ccc"].contains(&search);
    let is_in = |words: &str| !is_rating && words.to_lowercase().contains(search);
    let is = |key| entry(key).eq_ignore_ascii_case(search);
    is_in(entry(NAME.key))
        || is_in(kind)
        || is(RATING.key)
        || is(CURRENCY.key)
        || (search == "unrated" && is_unrated())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_found_and_sorted_with_empty_cells_last() {
        let example = crate::papers::opening_example();
        let assets = example.get("assets").items();
        let by_duration = View::default().sorted_by(Column::Duration);
        assert_eq!(by_duration.rows(assets), [2, 1, 0, 3, 4, 5, 6]);
        let downwards = by_duration.sorted_by(Column::Duration);
        assert_eq!(downwards.rows(assets), [3, 0, 1, 2, 4, 5, 6]);
        assert!(downwards.sorted_by(Column::Duration) == View::default());
        let found = |search: &str| {
            View {
                search: search.into(),
                sort: None,
            }
            .rows(assets)
        };
        assert_eq!(found("government"), [0, 3]);
        assert_eq!(found("a"), [1]);
    }
}
