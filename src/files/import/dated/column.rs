//! One column of figures by date, as its file gives it.

use crate::files::import::words::plain;
use crate::files::table::dates::Date;
use crate::files::table::numbers::Figure;

pub(crate) struct Column {
    pub name: String,
    /// The publisher's code for it; empty if the file gives none.
    pub id: String,
    /// Empty if the file gives none.
    pub units: String,
    /// In order of date, and never empty.
    pub points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub date: Date,
    pub figure: Figure,
}

impl Column {
    /// By its heading, whatever its case and punctuation, or by the publisher's code.
    pub fn is_called(&self, name: &str) -> bool {
        let wanted = plain(name);
        let is_alike = |own: &str| !wanted.is_empty() && plain(own) == wanted;
        self.name == name || is_alike(&self.name) || is_alike(&self.id)
    }
}
