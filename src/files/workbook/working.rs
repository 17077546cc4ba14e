//! One basis's working on a sheet: the fund's steps, then a row of steps for each position.

use super::cells::{Address, Role, Styles, write_formula};
use super::formula::Compiler;
use crate::capital::Basis;
use crate::form::Place;
use crate::fund::Fund;
use crate::working::{Op, Working};
use rust_xlsxwriter::{Worksheet, XlsxError};
use std::collections::{BTreeMap, BTreeSet};

const VALUES: u16 = 2;
const SOURCES: u16 = 8;
const FIRST_ROW: u32 = 4;

/// Where a basis's result stands.
pub(super) struct Outcome {
    pub cell: String,
    pub amount: f64,
    /// A formula for the assets less the liabilities.
    pub surplus: String,
}

struct Page<'a> {
    sheet: Worksheet,
    styles: &'a Styles,
    working: &'a Working,
    fund: &'a Fund,
    addresses: Vec<Address>,
    row: u32,
}

pub(super) fn write(
    number: usize,
    basis: &Basis,
    working: &Working,
    fund: &Fund,
    inputs: &BTreeMap<Place, Address>,
    styles: &Styles,
) -> Result<(Worksheet, Outcome), XlsxError> {
    let name: String = format!("{number} {}", basis.name())
        .chars()
        .filter(|c| c.is_alphanumeric() || " .-".contains(*c))
        .take(31)
        .collect();
    let explanation =
        "Every figure is a formula, but for grey ones, which are values. #N/A means that no finite result exists.";
    let mut sheet = styles.sheet(name.trim(), basis.name(), explanation, &[62, 8])?;
    sheet.set_column_range_width(VALUES, 60, 16)?;
    styles.headings(
        &mut sheet,
        FIRST_ROW - 1,
        ["Step", "Symbol", " Value", "Formula", "", "", "", "", "Source", "", "Remark"],
    )?;
    let steps = working.steps();
    let addresses = steps
        .iter()
        .map(|step| step.place.as_ref().and_then(|place| inputs.get(place)).copied().unwrap_or(Address::here(0, 0)));
    let mut page = Page { sheet, styles, working, fund, addresses: addresses.collect(), row: FIRST_ROW };
    page.lay_out_fund()?;
    let repeated = page.lay_out_positions()?;
    page.lay_out_list(&repeated)?;
    page.fill()?;

    let name = name.trim();
    let totals = steps.iter().zip(&page.addresses).filter(|(step, _)| step.position.is_none());
    let surplus = totals.filter_map(|(step, at)| {
        [("A", '+'), ("L", '-')]
            .iter()
            .find(|(symbol, _)| *symbol == step.symbol)
            .map(|(_, sign)| format!("{sign}{}", at.on(name)))
    });
    let surplus = surplus.collect::<String>().trim_start_matches('+').to_owned();
    let last = steps.len() - 1;
    let outcome = Outcome { cell: page.addresses[last].on(name), amount: steps[last].value, surplus };
    Ok((page.sheet, outcome))
}

impl Page<'_> {
    fn heading(&mut self, title: &str) -> Result<(), XlsxError> {
        self.sheet.write_string_with_format(self.row + 1, 0, title, &self.styles.stage)?;
        self.row += 2;
        Ok(())
    }

    fn line(&mut self, step: usize, label: &str) -> Result<(), XlsxError> {
        let (details, note) = (&self.working.steps()[step], &self.styles.note);
        let formula: String = self.working.formula(step).unwrap_or_default().chars().take(400).collect();
        self.sheet.write_string(self.row, 0, label)?.write_string(self.row, 1, details.symbol)?;
        self.sheet.write_string_with_format(self.row, VALUES + 1, format!(" {formula}"), note)?;
        self.sheet.write_string_with_format(self.row, SOURCES, details.source, note)?;
        self.sheet.write_string_with_format(self.row, SOURCES + 2, details.remark, note)?;
        self.addresses[step] = Address::here(self.row, VALUES);
        self.row += 1;
        Ok(())
    }

    fn lay_out_fund(&mut self) -> Result<(), XlsxError> {
        for (stage, steps) in self.working.outline() {
            self.heading(&stage.title)?;
            steps.into_iter().try_for_each(|step| self.line(step, &self.working.steps()[step].label))?;
        }
        Ok(())
    }

    /// A column for each kind of step. Gives back those that a position has several of, such as its payments.
    fn lay_out_positions(&mut self) -> Result<Vec<usize>, XlsxError> {
        let (working, mut groups) = (self.working, BTreeMap::<_, Vec<usize>>::new());
        for (at, step) in working.steps().iter().enumerate().filter(|(at, _)| !working.is_input(*at)) {
            step.position.iter().for_each(|&position| {
                groups.entry((position, &*working.stage(at).title, &*step.label)).or_default().push(at)
            });
        }
        let (single, repeated): (Vec<_>, Vec<_>) = groups.into_values().partition(|steps| steps.len() == 1);
        let [mut single, mut repeated] = [single, repeated].map(|groups| groups.concat());
        single.sort_unstable();
        repeated.sort_by_key(|&at| (working.steps()[at].position, &working.steps()[at].label, at));

        self.heading("By position")?;
        let (top, mut columns) = (self.row, BTreeMap::new());
        self.styles.headings(&mut self.sheet, top, ["Position", ""])?;
        self.sheet.set_row_height(top, 62)?;
        for at in single {
            let (step, next) = (&working.steps()[at], VALUES + columns.len() as u16);
            let column = *columns.entry((&*working.stage(at).title, &*step.label)).or_insert(next);
            if column == next {
                self.sheet.write_string_with_format(
                    top,
                    column,
                    format!("{} ({})", step.label, step.symbol),
                    &self.styles.right_heading,
                )?;
            }
            self.addresses[at] = Address::here(top + 1 + step.position.unwrap_or(0) as u32, column);
        }
        for position in self.fund.positions() {
            self.row += 1;
            self.sheet.write_string(self.row, 0, position.title())?;
        }
        self.row += 1;
        Ok(repeated)
    }

    fn lay_out_list(&mut self, steps: &[usize]) -> Result<(), XlsxError> {
        if !steps.is_empty() {
            self.heading("Payments and derivatives")?;
        }
        steps.iter().try_for_each(|&at| {
            let step = &self.working.steps()[at];
            self.line(
                at,
                &format!(
                    "{}: {}",
                    self.fund.positions()[step.position.unwrap_or(0)].title(),
                    step.label.to_lowercase()
                ),
            )
        })
    }

    fn fill(&mut self) -> Result<(), XlsxError> {
        let (steps, last) = (self.working.steps(), self.working.steps().len() - 1);
        let mut filled: BTreeSet<_> = self.addresses.iter().copied().filter(|at| at.sheet.is_empty()).collect();
        filled.remove(&Address::here(0, 0));
        let mut compiler = Compiler {
            addresses: &self.addresses,
            filled: &filled,
            next_part: Address::here(self.row + 2, VALUES),
            parts: Vec::new(),
        };
        for (at, step) in steps.iter().enumerate() {
            let (Some(expression), cell) = (self.working.expression(at), self.addresses[at]) else { continue };
            if expression.op() == Op::Constant {
                self.styles.entry(&mut self.sheet, cell, &step.value.into(), Role::Fixed, Some(step.unit))?;
            } else {
                let format = self.styles.of(if at == last { Role::Result } else { Role::Calculated }, Some(step.unit));
                write_formula(&mut self.sheet, cell, &compiler.formula(expression), step.value, format)?;
            }
        }
        let parts = compiler.parts;
        if !parts.is_empty() {
            self.heading("Parts of formulas too long for one cell")?;
        }
        let format = self.styles.of(Role::Calculated, None);
        parts
            .into_iter()
            .try_for_each(|(cell, formula, value)| write_formula(&mut self.sheet, cell, &formula, value, format))
    }
}
