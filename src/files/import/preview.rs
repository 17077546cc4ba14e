//! A file as a grid, with each column's meaning and each row's fate.

use super::topic::Topic;
use serde::{Deserialize, Serialize};

/// Long runs of like rows, and the less telling columns of a wide file, are left out of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preview {
    /// The letters of the columns shown, as a spreadsheet has them.
    pub columns: Vec<String>,
    pub columns_not_shown: usize,
    pub lines: Vec<Line>,
    /// The same for any two files with the same headings; empty if there are none.
    pub layout: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Line {
    /// The name of the sheet that the lines below are on.
    Sheet(String),
    /// For each column, the decision on what it holds. It goes above a row of headings.
    Meanings(Vec<Option<Topic>>),
    Row {
        number: usize,
        cells: Vec<String>,
        fate: Fate,
        /// The fate in a few words.
        words: String,
    },
    /// So many rows that are not shown.
    More(usize),
}

/// What became of a row.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Fate {
    /// Headings, or a title that gives meaning to the rows below.
    Structure,
    Read,
    /// A total that was checked against the rows.
    Proof,
    /// A total that disagrees, or a row that waits on a question.
    Doubtful,
    LeftOut,
}
