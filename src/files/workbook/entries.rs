//! The sheets that hold the fund document.

use super::cells::{Address, Role, Styles};
use super::layout::{ELSEWHERE, GIVEN, GIVEN_COLUMN, INPUTS, KEY, PARAMETERS, SIDES, TERMS};
use crate::capital::Basis;
use crate::files::document::Study;
use crate::form::{Choice, Entry, Field, Node, Parameters, Place, Segment, Unit};
use crate::fund::{Side, Yield, fields, statutory};
use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, Formula, Worksheet, XlsxError};
use std::collections::{BTreeMap, BTreeSet};

const HEADINGS: u32 = 3;
const LEGEND: &str = "Blue cells recalculate the working. Grey ones do not: after changing one, open this workbook in Resilience.";

pub(super) struct Inputs {
    pub sheets: Vec<Worksheet>,
    pub addresses: BTreeMap<Place, Address>,
    pub names: Vec<(String, String)>,
}

struct Writer<'a> {
    styles: &'a Styles,
    live: &'a BTreeSet<Place>,
    addresses: BTreeMap<Place, Address>,
    terms: Worksheet,
    next_term: u32,
}

pub(super) fn write(
    entries: &Node,
    study: &Study,
    live: &BTreeSet<Place>,
    styles: &Styles,
) -> Result<Inputs, XlsxError> {
    let mut terms = styles.sheet(TERMS, TERMS, LEGEND, &[44, 14, 18, 30])?;
    styles.headings(
        &mut terms,
        HEADINGS,
        ["Of", " Term (years)", " Rate or amount", KEY],
    )?;
    terms.set_freeze_panes(HEADINGS + 1, 0)?;
    let mut writer = Writer {
        styles,
        live,
        addresses: BTreeMap::new(),
        terms,
        next_term: HEADINGS + 1,
    };
    let mut sheets = vec![writer.inputs(entries)?];
    for &side in Side::ALL {
        sheets.push(writer.positions(side, entries)?);
    }
    let parameters = writer.parameters(&study.bases)?;
    let name = |which: Yield| {
        Some((
            which.key().to_owned(),
            writer.addresses.get(&which.place())?.on(INPUTS),
        ))
    };
    let names = Yield::EACH.into_iter().filter_map(name).collect();
    sheets.extend([writer.terms, parameters]);
    Ok(Inputs {
        sheets,
        addresses: writer.addresses,
        names,
    })
}

/// The field that an entry outside the positions belongs to, if it is one of the fund's.
fn field_at(place: &Place) -> Option<Field> {
    let is_fund_level = matches!(place.segments(), [_])
        || crate::fund::Fund::KEYS
            .iter()
            .any(|key| place.is_within(&Place::of(*key)));
    let Some(Segment::Key(key)) = place.segments().last().filter(|_| is_fund_level) else {
        return None;
    };
    fields::FUND
        .into_iter()
        .chain(fields::foreign_market())
        .chain(statutory::RISKS)
        .find(|field| field.key == key)
}

impl Writer<'_> {
    fn put(
        &mut self,
        sheet: Option<&mut Worksheet>,
        at: Address,
        place: Place,
        entry: &Node,
        unit: Option<Unit>,
    ) -> Result<(), XlsxError> {
        let role = if self.live.contains(&place) {
            Role::Live
        } else {
            Role::Fixed
        };
        self.styles
            .entry(sheet.unwrap_or(&mut self.terms), at, entry, role, unit)?;
        self.addresses.insert(place, at);
        Ok(())
    }

    fn pairs(
        &mut self,
        label: &str,
        list: &Place,
        pairs: &Node,
        unit: Unit,
    ) -> Result<(), XlsxError> {
        for (at, pair) in pairs.items().iter().enumerate() {
            let row = self.next_term;
            self.next_term += 1;
            self.terms
                .write_string(row, 0, label)?
                .write_string_with_format(row, 3, list.to_string(), &self.styles.note)?;
            for (part, (entry, unit)) in pair.items().iter().zip([Unit::Years, unit]).enumerate() {
                self.put(
                    None,
                    Address {
                        sheet: TERMS,
                        column: 1 + part as u16,
                        row,
                    },
                    list.index(at).index(part),
                    entry,
                    Some(unit),
                )?;
            }
        }
        Ok(())
    }

    /// Every entry that is not a position's or a parameter.
    fn inputs(&mut self, entries: &Node) -> Result<Worksheet, XlsxError> {
        let mut sheet =
            self.styles
                .sheet(INPUTS, "The fund and its market", LEGEND, &[44, 32, 44])?;
        self.styles
            .headings(&mut sheet, HEADINGS, ["Input", " Value", KEY])?;
        let (mut pending, mut row) = (vec![(Place::default(), entries)], HEADINGS + 1);
        while let Some((place, node)) = pending.pop() {
            let field = field_at(&place);
            let label = field.map_or_else(
                || place.to_string().replace(['.', '_'], " "),
                |field| field.label.to_owned(),
            );
            match (node, field.map(|field| field.entry)) {
                (Node::List(_), Some(Entry::Curve(_))) => {
                    self.pairs(&label, &place, node, Unit::Rate)?
                }
                (Node::List(items), _) => pending.extend(
                    items
                        .iter()
                        .enumerate()
                        .rev()
                        .map(|(at, item)| (place.index(at), item)),
                ),
                (Node::Record(_), _) => {
                    let is_elsewhere = |key: &str| {
                        [
                            Basis::OVERRIDES,
                            Side::Asset.list_key(),
                            Side::Liability.list_key(),
                        ]
                        .contains(&key)
                    };
                    let is_the_funds =
                        place == Place::default() || place.is_within(&Place::of(Basis::COPIES));
                    let here = node
                        .fields()
                        .iter()
                        .rev()
                        .filter(|(key, _)| !(is_the_funds && is_elsewhere(key)));
                    pending.extend(here.map(|(key, field)| (place.key(key.clone()), field)));
                }
                (_, entry) => {
                    sheet
                        .write_string(row, 0, label)?
                        .write_string_with_format(row, 2, place.to_string(), &self.styles.note)?;
                    self.put(
                        Some(&mut sheet),
                        Address {
                            sheet: INPUTS,
                            column: 1,
                            row,
                        },
                        place,
                        node,
                        entry.map(Entry::unit),
                    )?;
                    row += 1;
                }
            }
        }
        Ok(sheet)
    }

    fn positions(&mut self, side: Side, entries: &Node) -> Result<Worksheet, XlsxError> {
        const ALWAYS: usize = 5;
        let (name, rows) = (SIDES[side as usize], entries.get(side.list_key()).items());
        let is_used = |(at, field): &(usize, &Field)| {
            *at < ALWAYS || rows.iter().any(|row| !row.get(field.key).is_absent())
        };
        let columns: Vec<&Field> = fields::POSITION
            .iter()
            .enumerate()
            .filter(is_used)
            .map(|(_, field)| field)
            .collect();
        let widths: Vec<u16> = columns
            .iter()
            .map(|field| if field.key == "name" { 40 } else { 20 })
            .collect();
        let mut sheet = self.styles.sheet(
            name,
            &format!("{name}, in{}", fields::unit_of(entries)),
            LEGEND,
            &widths,
        )?;
        let is_figure = |field: &Field| matches!(field.entry, Entry::Number(_));
        let labels: Vec<_> = columns
            .iter()
            .map(|field| format!("{}{}", if is_figure(field) { " " } else { "" }, field.label))
            .collect();
        self.styles
            .headings(&mut sheet, HEADINGS - 1, labels.iter().map(String::as_str))?;
        sheet.set_freeze_panes(HEADINGS + 1, 1)?;
        let warning = DataValidation::new()
            .allow_custom(Formula::new("FALSE"))
            .set_error_style(DataValidationErrorStyle::Information);
        let warning = warning.set_error_message(
            "The formulas do not follow this cell. Open the workbook in Resilience to see its effect.",
        )?;
        for (column, field) in (0..).zip(&columns) {
            sheet.write_string_with_format(HEADINGS, column, field.key, &self.styles.note)?;
            if !is_figure(field) && column > 0 && !rows.is_empty() {
                sheet.add_data_validation(
                    HEADINGS + 1,
                    column,
                    HEADINGS + rows.len() as u32,
                    column,
                    &warning,
                )?;
            }
            for (at, position) in rows.iter().enumerate() {
                let (place, entry) = (
                    side.place().index(at).key(field.key),
                    position.get(field.key),
                );
                let address = Address {
                    sheet: name,
                    column,
                    row: HEADINGS + 1 + at as u32,
                };
                if let Node::List(_) = entry {
                    sheet.write_string_with_format(
                        address.row,
                        column,
                        ELSEWHERE,
                        &self.styles.note,
                    )?;
                    self.pairs(
                        position.get("name").text().unwrap_or(side.label()),
                        &place,
                        entry,
                        Unit::Amount,
                    )?;
                } else if !entry.is_absent() {
                    self.put(
                        Some(&mut sheet),
                        address,
                        place,
                        entry,
                        Some(field.entry.unit()),
                    )?;
                }
            }
        }
        Ok(sheet)
    }

    fn parameters(&mut self, bases: &[Basis]) -> Result<Worksheet, XlsxError> {
        let mut sheet =
            self.styles
                .sheet(PARAMETERS, PARAMETERS, LEGEND, &[56, 12, 58, 12, 36, 10])?;
        self.styles.headings(
            &mut sheet,
            HEADINGS,
            ["Parameter", " Value", KEY, " The paper’s", "Source", ""],
        )?;
        sheet.set_freeze_panes(HEADINGS + 1, 0)?;
        let mut row = HEADINGS + 1;
        for basis in bases {
            sheet.write_string_with_format(row + 1, 0, basis.name(), &self.styles.stage)?;
            row += 2;
            for parameter in basis.method.clone().listed() {
                let (unit, note) = (Some(parameter.entry.unit()), &self.styles.note);
                sheet
                    .write_string(row, 0, parameter.full_label())?
                    .write_string_with_format(row, 2, parameter.place.to_string(), note)?;
                self.styles.entry(
                    &mut sheet,
                    Address::here(row, 3),
                    &parameter.published,
                    Role::Calculated,
                    unit,
                )?;
                let mark = Formula::new(format!("IF(B{0}=D{0},\"\",\"Changed\")", row + 1))
                    .set_result(if parameter.is_changed() {
                        "Changed"
                    } else {
                        " "
                    });
                sheet
                    .write_string_with_format(row, 4, parameter.source, note)?
                    .write_formula_with_format(row, 5, mark, &self.styles.stage)?;
                if parameter.is_given && !parameter.is_changed() {
                    sheet.write_string_with_format(row, GIVEN_COLUMN, GIVEN, note)?;
                }
                self.put(
                    Some(&mut sheet),
                    Address {
                        sheet: PARAMETERS,
                        column: 1,
                        row,
                    },
                    parameter.place.clone(),
                    &parameter.value,
                    unit,
                )?;
                row += 1;
            }
        }
        Ok(sheet)
    }
}
