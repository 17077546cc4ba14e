//! A table of holdings as it stands in the file.

use super::columns::Columns;
use super::role::Role;
use super::sections::{Section, lone_text};
use crate::files::import::words::mentions;
use crate::files::table::Row;
use std::rc::Rc;

/// One list of holdings. It may have headings of its own for each section.
#[derive(Clone, Default)]
pub(crate) struct Table<'s> {
    /// What the file calls it; empty if nothing.
    pub name: String,
    /// The rows above its first headings.
    pub preamble: Vec<&'s Row>,
    /// The rows within it that open a section, or repeat the headings.
    pub titles: Vec<&'s Row>,
    pub blocks: Vec<Block<'s>>,
}

/// Headings, and the rows under them.
#[derive(Clone)]
pub(crate) struct Block<'s> {
    /// One row, or two.
    pub header: &'s [Row],
    pub columns: Columns,
    pub rows: Vec<SectionRow<'s>>,
}

#[derive(Clone)]
pub(crate) struct SectionRow<'s> {
    pub row: &'s Row,
    pub section: Rc<Section>,
}

impl<'s> Table<'s> {
    pub fn rows(&self) -> impl Iterator<Item = &'s Row> {
        self.blocks.iter().flat_map(Block::plain_rows)
    }

    /// The cells that show how numbers are written.
    pub fn figures(&self) -> impl Iterator<Item = &'s str> {
        self.blocks.iter().flat_map(|block| {
            let columns = Role::FIGURES
                .into_iter()
                .filter_map(|role| block.columns.of(role));
            let columns = columns.chain(block.columns.likely_value);
            columns.flat_map(|column| block.plain_rows().map(move |row| row.cell(column)))
        })
    }

    /// Where else than in a title a table gives its unit: its first heading, and its footnotes.
    pub fn captions(&self) -> impl Iterator<Item = &str> {
        const LAST_ROWS: usize = 12;
        let first = self.blocks.first().into_iter();
        let corner = first.filter_map(|block| {
            let columns = &block.columns;
            let is_label = matches!(columns.role_of(0), Role::Name | Role::Kind | Role::Ignored);
            columns.headings.first().filter(|_| is_label)
        });
        let last = self.blocks.last().into_iter();
        let footnotes = last
            .flat_map(|block| block.rows.iter().rev().take(LAST_ROWS))
            .filter_map(|placed| lone_text(placed.row))
            .filter(|text| mentions(text, "amounts|figures|values"))
            .map(|text| -> &str { text });
        corner.map(String::as_str).chain(footnotes)
    }

    pub fn has(&self, role: Role) -> bool {
        self.blocks.iter().any(|block| block.columns.has(role))
    }

    /// The cells in the columns of `role`.
    pub fn cells(&self, role: Role) -> impl Iterator<Item = &'s str> {
        let blocks = self
            .blocks
            .iter()
            .filter(move |block| block.columns.has(role));
        blocks.flat_map(move |block| {
            block
                .plain_rows()
                .map(move |row| block.columns.cell(row, role))
        })
    }

    pub fn gives_amounts(&self) -> bool {
        self.blocks.iter().any(|block| block.columns.give_amounts())
    }
}

impl<'s> Block<'s> {
    pub fn plain_rows(&self) -> impl Iterator<Item = &'s Row> {
        self.rows.iter().map(|placed| placed.row)
    }
}
