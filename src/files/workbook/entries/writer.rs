//! Writing an entry in its colour, and remembering its cell for the formulas to refer to.

use crate::files::layout::{KEY, terms};
use crate::files::workbook::address::Address;
use crate::files::workbook::styles::Heading::{Left, Right};
use crate::files::workbook::styles::{Role, Styles};
use crate::form::{Node, Place, Unit};
use rust_xlsxwriter::{Worksheet, XlsxError};
use std::collections::{BTreeMap, BTreeSet};

pub(super) const HEADINGS_ROW: u32 = 3;
pub(super) const FIRST_ROW: u32 = HEADINGS_ROW + 1;
pub(super) const LEGEND: &str = "Blue cells recalculate the working. Grey ones do not: \
                                 after changing one, open this workbook in Resilience.";

/// An entry of the document, and the cell that it goes in.
pub(super) struct Input<'e> {
    pub place: Place,
    pub entry: &'e Node,
    pub unit: Option<Unit>,
    pub address: Address,
}

pub(super) struct Writer<'a> {
    pub styles: &'a Styles,
    /// The entries that some formula follows.
    live: &'a BTreeSet<Place>,
    pub addresses: BTreeMap<Place, Address>,
    /// The sheet of curves and cash flows, which grows as the other sheets meet them.
    pub terms: Worksheet,
    next_term_row: u32,
}

impl<'a> Writer<'a> {
    pub fn new(styles: &'a Styles, live: &'a BTreeSet<Place>) -> Result<Self, XlsxError> {
        let mut sheet = styles.sheet(terms::SHEET, terms::SHEET, LEGEND, &[44, 14, 18, 30])?;
        let headings = [
            Left("Of"),
            Right("Term (years)"),
            Right("Rate or amount"),
            Left(KEY),
        ];
        styles.write_headings(&mut sheet, HEADINGS_ROW, &headings)?;
        sheet.set_freeze_panes(FIRST_ROW, 0)?;
        sheet.set_repeat_rows(HEADINGS_ROW, HEADINGS_ROW)?;
        Ok(Self {
            styles,
            live,
            addresses: BTreeMap::new(),
            terms: sheet,
            next_term_row: FIRST_ROW,
        })
    }

    pub fn write(&mut self, sheet: &mut Worksheet, input: Input) -> Result<(), XlsxError> {
        let role = self.register(input.place, input.address);
        self.styles
            .write_entry(sheet, input.address, input.entry, role, input.unit)
    }

    /// Writes a list of `[term, figure]` on the sheet of curves and cash flows.
    pub fn write_by_term(
        &mut self,
        label: &str,
        list_place: &Place,
        list: &Node,
        unit: Unit,
    ) -> Result<(), XlsxError> {
        let styles = self.styles;
        let path = list_place.to_string();
        for (at, pair) in list.items().iter().enumerate() {
            let row = self.next_term_row;
            self.next_term_row += 1;
            self.terms.write_string(row, terms::LABEL, label)?;
            self.terms
                .write_string_with_format(row, terms::PATH, &path, &styles.note)?;
            let cells = [(terms::TERM, Unit::Years), (terms::FIGURE, unit)];
            for (part, (entry, (column, unit))) in pair.items().iter().zip(cells).enumerate() {
                let address = Address::on(terms::SHEET, row, column);
                let role = self.register(list_place.index(at).index(part), address);
                styles.write_entry(&mut self.terms, address, entry, role, Some(unit))?;
            }
        }
        Ok(())
    }

    /// Remembers an entry's cell, and says how to colour it.
    fn register(&mut self, place: Place, address: Address) -> Role {
        let is_live = self.live.contains(&place);
        self.addresses.insert(place, address);
        if is_live { Role::Live } else { Role::Fixed }
    }
}
