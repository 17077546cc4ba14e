//! One basis's working on a sheet: the fund's steps, then a row of steps for each position.
//!
//! Every step is given its cell first, as a formula may refer to a step that stands below it.

use super::address::Address;
use super::formula::Compiler;
use super::position_steps::{PositionSteps, Quantity};
use super::styles::Heading::{self, Left, Right};
use super::styles::{Role, Styles, write_formula};
use crate::capital::Basis;
use crate::form::Place;
use crate::fund::Fund;
use crate::working::{Landmark, Op, Step, Working};
use rust_xlsxwriter::{Worksheet, XlsxError};
use std::collections::{BTreeMap, BTreeSet};

/// The columns of a step's line.
mod column {
    pub const LABEL: u16 = 0;
    pub const SYMBOL: u16 = 1;
    pub const VALUE: u16 = 2;
    pub const FORMULA: u16 = 3;
    pub const SOURCE: u16 = 8;
    pub const REMARK: u16 = 10;
    /// The table by position runs on to the right, and its columns are widened up to here.
    pub const LAST_WIDENED: u16 = 60;
}

/// Formulas and sources run on over the blank columns after them.
const HEADINGS: [Heading; 11] = [
    Left("Step"),
    Left("Symbol"),
    Right("Value"),
    Left("Formula"),
    Heading::BLANK,
    Heading::BLANK,
    Heading::BLANK,
    Heading::BLANK,
    Left("Source"),
    Heading::BLANK,
    Left("Remark"),
];
const HEADINGS_ROW: u32 = 3;
const EXPLANATION: &str = "Every figure is a formula, but for grey ones, which are values. \
                           #N/A means that no finite result exists.";
/// In per cent. Fitting the table by position to one page would make it too small to read.
const PRINT_SCALE: u16 = 65;
/// Excel's limit, in characters.
const LONGEST_SHEET_NAME: usize = 31;
const LONGEST_FORMULA_SHOWN: usize = 400;
/// The address of a step that has no cell yet. The sheet's title is there.
const UNPLACED: Address = Address::here(0, 0);

/// A formula by which another sheet can have a result, and its value.
pub(super) struct Figure {
    pub formula: String,
    pub value: f64,
}

/// Where a basis's results stand.
pub(super) struct Outcome {
    pub reserve: Figure,
    /// These have one for each statutory fund.
    pub surpluses: Vec<Figure>,
    pub available: Vec<Figure>,
    pub required: Vec<Figure>,
}

pub(super) struct WorkingSheet {
    pub sheet: Worksheet,
    pub outcome: Outcome,
}

/// `number` starts the sheet's name, and `inputs` has the cell of each entry of the document.
pub(super) fn write(
    number: usize,
    basis: &Basis,
    working: &Working,
    fund: &Fund,
    inputs: &BTreeMap<Place, Address>,
    styles: &Styles,
) -> Result<WorkingSheet, XlsxError> {
    let name = sheet_name(number, basis);
    let mut sheet = styles.sheet(&name, basis.name(), EXPLANATION, &[62, 8])?;
    sheet.set_column_range_width(column::VALUE, column::LAST_WIDENED, 16)?;
    sheet.set_print_scale(PRINT_SCALE);
    sheet.set_repeat_columns(column::LABEL, column::LABEL)?;
    styles.write_headings(&mut sheet, HEADINGS_ROW, &HEADINGS)?;
    let cell_of_input = |step: &Step| {
        let cell = step.place.as_ref().and_then(|place| inputs.get(place));
        cell.copied().unwrap_or(UNPLACED)
    };
    let mut page = Page {
        sheet,
        styles,
        working,
        fund,
        addresses: working.steps().iter().map(cell_of_input).collect(),
        row: HEADINGS_ROW + 1,
    };
    let by_position = PositionSteps::of(working);
    page.lay_out_fund()?;
    page.lay_out_positions(&by_position.single)?;
    page.lay_out_payments(&by_position.repeated)?;
    page.write_formulas()?;
    Ok(WorkingSheet {
        outcome: page.outcome(&name),
        sheet: page.sheet,
    })
}

fn sheet_name(number: usize, basis: &Basis) -> String {
    let name: String = format!("{number} {}", basis.name())
        .chars()
        .filter(|c| c.is_alphanumeric() || " .-".contains(*c))
        .take(LONGEST_SHEET_NAME)
        .collect();
    name.trim().to_owned()
}

struct Page<'a> {
    sheet: Worksheet,
    styles: &'a Styles,
    working: &'a Working,
    fund: &'a Fund,
    /// Each step's cell.
    addresses: Vec<Address>,
    /// The next row to write on.
    row: u32,
}

impl Page<'_> {
    /// After a blank row.
    fn subheading(&mut self, title: &str) -> Result<(), XlsxError> {
        let format = &self.styles.subheading;
        self.sheet
            .write_string_with_format(self.row + 1, column::LABEL, title, format)?;
        self.row += 2;
        Ok(())
    }

    /// Gives a step a row of its own, and writes all of it but the value.
    fn line(&mut self, at: usize, label: &str) -> Result<(), XlsxError> {
        let step = &self.working.steps()[at];
        let note = &self.styles.note;
        let row = self.row;
        let in_symbols = self.working.formula(at).unwrap_or_default();
        let in_symbols: String = in_symbols.chars().take(LONGEST_FORMULA_SHOWN).collect();
        self.sheet
            .write_string(row, column::LABEL, label)?
            .write_string(row, column::SYMBOL, step.symbol)?
            .write_string_with_format(row, column::FORMULA, format!(" {in_symbols}"), note)?
            .write_string_with_format(row, column::SOURCE, step.source, note)?
            .write_string_with_format(row, column::REMARK, step.remark, note)?;
        self.addresses[at] = Address::here(row, column::VALUE);
        self.row += 1;
        Ok(())
    }

    fn lay_out_fund(&mut self) -> Result<(), XlsxError> {
        let working = self.working;
        for (stage, steps) in working.outline() {
            self.subheading(&stage.title)?;
            for at in steps {
                self.line(at, &working.steps()[at].label)?;
            }
        }
        Ok(())
    }

    /// A row for each position, and a column for each quantity.
    fn lay_out_positions(&mut self, single: &[usize]) -> Result<(), XlsxError> {
        const HEADINGS_HEIGHT: u32 = 62;
        self.subheading("By position")?;
        let top = self.row;
        let headings = [Left("Position"), Heading::BLANK];
        self.styles
            .write_headings(&mut self.sheet, top, &headings)?;
        self.sheet.set_row_height(top, HEADINGS_HEIGHT)?;
        let mut columns = BTreeMap::new();
        for &at in single {
            let step = &self.working.steps()[at];
            let quantity = Quantity::of(self.working, at);
            let next_free = column::VALUE + columns.len() as u16;
            let column = *columns.entry(quantity).or_insert(next_free);
            if column == next_free {
                let heading = format!("{} ({})", step.label, step.symbol);
                let format = &self.styles.right_heading;
                self.sheet
                    .write_string_with_format(top, column, heading, format)?;
            }
            let row = top + 1 + step.position.unwrap_or(0) as u32;
            self.addresses[at] = Address::here(row, column);
        }
        self.row += 1;
        for position in self.fund.positions() {
            self.sheet
                .write_string(self.row, column::LABEL, position.title())?;
            self.row += 1;
        }
        Ok(())
    }

    fn lay_out_payments(&mut self, repeated: &[usize]) -> Result<(), XlsxError> {
        if !repeated.is_empty() {
            self.subheading("Payments and derivatives")?;
        }
        for &at in repeated {
            let step = &self.working.steps()[at];
            let position = &self.fund.positions()[step.position.unwrap_or(0)];
            let label = format!("{}: {}", position.title(), step.label.to_lowercase());
            self.line(at, &label)?;
        }
        Ok(())
    }

    fn write_formulas(&mut self) -> Result<(), XlsxError> {
        let styles = self.styles;
        let steps = self.working.steps();
        let cells = self.addresses.iter().copied();
        let filled: BTreeSet<_> = cells.filter(|at| at.is_here() && *at != UNPLACED).collect();
        let mut compiler = Compiler {
            addresses: &self.addresses,
            filled: &filled,
            // This leaves room for their subheading.
            next_part: Address::here(self.row + 2, column::VALUE),
            parts: Vec::new(),
        };
        for (at, step) in steps.iter().enumerate() {
            let Some(expression) = self.working.expression(at) else {
                continue;
            };
            let cell = self.addresses[at];
            let unit = Some(step.unit);
            if expression.op() == Op::Constant {
                styles.write_entry(&mut self.sheet, cell, &step.value.into(), Role::Fixed, unit)?;
                continue;
            }
            let is_last = at == steps.len() - 1;
            let role = if is_last {
                Role::Result
            } else {
                Role::Calculated
            };
            let formula = compiler.formula(expression);
            write_formula(
                &mut self.sheet,
                cell,
                &formula,
                step.value,
                styles.of(role, unit),
            )?;
        }

        let parts = compiler.parts;
        if !parts.is_empty() {
            self.subheading("Parts of formulas too long for one cell")?;
        }
        let format = styles.of(Role::Calculated, None);
        for part in parts {
            write_formula(
                &mut self.sheet,
                part.cell,
                &part.formula,
                part.value,
                format,
            )?;
        }
        Ok(())
    }

    fn outcome(&self, sheet_name: &str) -> Outcome {
        let steps = self.working.steps();
        let figure = |at: usize| Figure {
            formula: self.addresses[at].absolute(sheet_name),
            value: steps[at].value,
        };
        let marked = |landmark| self.working.steps_marked(landmark).map(figure).collect();
        Outcome {
            reserve: figure(steps.len() - 1),
            surpluses: marked(Landmark::Surplus),
            available: marked(Landmark::Available),
            required: marked(Landmark::Required),
        }
    }
}
