//! Which assets are set aside for each linked or participating liability.

use super::position::Position;
use std::collections::BTreeMap;

/// It is found in one pass, so that thousands of liabilities take no longer each.
pub(super) struct Backing {
    by_liability_row: BTreeMap<usize, Vec<usize>>,
}

impl Backing {
    pub fn among<'p>(positions: impl IntoIterator<Item = &'p Position>) -> Self {
        let mut by_liability_row = BTreeMap::<usize, Vec<usize>>::new();
        for (at, position) in positions.into_iter().enumerate() {
            if let Some(row) = position.backs {
                by_liability_row.entry(row).or_default().push(at);
            }
        }
        Self { by_liability_row }
    }

    /// The places of its assets among the positions that were searched.
    pub fn of(&self, liability: &Position) -> &[usize] {
        self.by_liability_row
            .get(&liability.row)
            .map_or(&[], Vec::as_slice)
    }
}
