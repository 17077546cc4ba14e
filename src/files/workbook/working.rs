//! One basis's working on a sheet: the fund's steps, then a row of steps for each position.

use super::cells::{Address, Role, Styles, write_formula};
use super::formula::Compiler;
use crate::capital::Basis;
use crate::form::Place;
use crate::fund::Fund;
use crate::working::{Landmark, Op, Working};
use rust_xlsxwriter::{Worksheet, XlsxError};
use std::collections::{BTreeMap, BTreeSet};

const VALUES: u16 = 2;
const SOURCES: u16 = 8;
const FIRST_ROW: u32 = 4;

/// A step's cell, as another sheet refers to it, and its value.
pub(super) struct Figure {
    pub cell: String,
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

/// The calculated steps that belong to a position.
pub(super) struct PositionSteps {
    /// Those that it has one of. Each takes a cell of its row.
    pub single: Vec<usize>,
    /// Those that it has several of, such as its payments. Each takes a row.
    pub repeated: Vec<usize>,
}

impl PositionSteps {
    pub fn of(working: &Working) -> Self {
        let steps = working.steps();
        let mut alike = BTreeMap::<_, Vec<usize>>::new();
        for (at, step) in steps
            .iter()
            .enumerate()
            .filter(|(at, _)| !working.is_input(*at))
        {
            if let Some(position) = step.position {
                alike
                    .entry((position, &*working.stage(at).title, &*step.label))
                    .or_default()
                    .push(at);
            }
        }
        let mut single = Vec::new();
        let mut repeated = Vec::new();
        for group in alike.into_values() {
            if group.len() == 1 {
                single.extend(group)
            } else {
                repeated.extend(group)
            }
        }
        single.sort_unstable();
        repeated.sort_by_key(|&at| (steps[at].position, &steps[at].label, at));
        Self { single, repeated }
    }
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
    let explanation = "Every figure is a formula, but for grey ones, which are values. #N/A means that no finite result exists.";
    let mut sheet = styles.sheet(name.trim(), basis.name(), explanation, &[62, 8])?;
    sheet.set_column_range_width(VALUES, 60, 16)?;
    styles.headings(
        &mut sheet,
        FIRST_ROW - 1,
        [
            "Step", "Symbol", " Value", "Formula", "", "", "", "", "Source", "", "Remark",
        ],
    )?;
    let steps = working.steps();
    let addresses = steps.iter().map(|step| {
        step.place
            .as_ref()
            .and_then(|place| inputs.get(place))
            .copied()
            .unwrap_or(Address::here(0, 0))
    });
    let mut page = Page {
        sheet,
        styles,
        working,
        fund,
        addresses: addresses.collect(),
        row: FIRST_ROW,
    };
    page.lay_out_fund()?;
    let by_position = PositionSteps::of(working);
    page.lay_out_positions(&by_position.single)?;
    page.lay_out_list(&by_position.repeated)?;
    page.fill()?;

    let figure = |step: usize| Figure {
        cell: page.addresses[step].on(name.trim()),
        value: steps[step].value,
    };
    let marked = |landmark| working.steps_marked(landmark).map(figure).collect();
    let outcome = Outcome {
        reserve: figure(steps.len() - 1),
        surpluses: marked(Landmark::Surplus),
        available: marked(Landmark::Available),
        required: marked(Landmark::Required),
    };
    Ok((page.sheet, outcome))
}

impl Page<'_> {
    fn heading(&mut self, title: &str) -> Result<(), XlsxError> {
        self.sheet
            .write_string_with_format(self.row + 1, 0, title, &self.styles.stage)?;
        self.row += 2;
        Ok(())
    }

    fn line(&mut self, step: usize, label: &str) -> Result<(), XlsxError> {
        let (details, note) = (&self.working.steps()[step], &self.styles.note);
        let formula: String = self
            .working
            .formula(step)
            .unwrap_or_default()
            .chars()
            .take(400)
            .collect();
        self.sheet
            .write_string(self.row, 0, label)?
            .write_string(self.row, 1, details.symbol)?;
        self.sheet
            .write_string_with_format(self.row, VALUES + 1, format!(" {formula}"), note)?;
        self.sheet
            .write_string_with_format(self.row, SOURCES, details.source, note)?;
        self.sheet
            .write_string_with_format(self.row, SOURCES + 2, details.remark, note)?;
        self.addresses[step] = Address::here(self.row, VALUES);
        self.row += 1;
        Ok(())
    }

    fn lay_out_fund(&mut self) -> Result<(), XlsxError> {
        for (stage, steps) in self.working.outline() {
            self.heading(&stage.title)?;
            steps
                .into_iter()
                .try_for_each(|step| self.line(step, &self.working.steps()[step].label))?;
        }
        Ok(())
    }

    /// A row for each position, and a column for each kind of step.
    fn lay_out_positions(&mut self, single: &[usize]) -> Result<(), XlsxError> {
        let working = self.working;
        self.heading("By position")?;
        let (top, mut columns) = (self.row, BTreeMap::new());
        self.styles
            .headings(&mut self.sheet, top, ["Position", ""])?;
        self.sheet.set_row_height(top, 62)?;
        for &at in single {
            let (step, next) = (&working.steps()[at], VALUES + columns.len() as u16);
            let column = *columns
                .entry((&*working.stage(at).title, &*step.label))
                .or_insert(next);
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
        Ok(())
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
        let mut filled: BTreeSet<_> = self
            .addresses
            .iter()
            .copied()
            .filter(|at| at.sheet.is_empty())
            .collect();
        filled.remove(&Address::here(0, 0));
        let mut compiler = Compiler {
            addresses: &self.addresses,
            filled: &filled,
            next_part: Address::here(self.row + 2, VALUES),
            parts: Vec::new(),
        };
        for (at, step) in steps.iter().enumerate() {
            let (Some(expression), cell) = (self.working.expression(at), self.addresses[at]) else {
                continue;
            };
            if expression.op() == Op::Constant {
                self.styles.entry(
                    &mut self.sheet,
                    cell,
                    &step.value.into(),
                    Role::Fixed,
                    Some(step.unit),
                )?;
            } else {
                let format = self.styles.of(
                    if at == last {
                        Role::Result
                    } else {
                        Role::Calculated
                    },
                    Some(step.unit),
                );
                write_formula(
                    &mut self.sheet,
                    cell,
                    &compiler.formula(expression),
                    step.value,
                    format,
                )?;
            }
        }
        let parts = compiler.parts;
        if !parts.is_empty() {
            self.heading("Parts of formulas too long for one cell")?;
        }
        let format = self.styles.of(Role::Calculated, None);
        parts.into_iter().try_for_each(|(cell, formula, value)| {
            write_formula(&mut self.sheet, cell, &formula, value, format)
        })
    }
}
