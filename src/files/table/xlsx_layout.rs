//! What calamine's stream of cells leaves out: merges, hiding, and formulas without a result.

use super::grid::{Grid, Merge};
use super::limits::Archive;
use super::xml::{attribute, each_event, each_tag};
use crate::form::Problem;
use quick_xml::events::{BytesStart, Event};
use std::collections::BTreeMap;

/// A workbook's list of its sheets.
#[derive(Default)]
pub(super) struct Contents {
    sheets: BTreeMap<String, ListedSheet>,
    /// The program that wrote it asks for every formula to be worked again.
    distrusts_results: bool,
}

struct ListedSheet {
    part: String,
    is_hidden: bool,
}

/// Counting from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Address {
    row: usize,
    column: usize,
}

/// The cells whose formulas were saved without a result, in order.
#[derive(Default)]
pub(super) struct Uncalculated(Vec<Address>);

impl Uncalculated {
    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.0.binary_search(&Address { row, column }).is_ok()
    }
}

impl Contents {
    pub fn read(archive: &mut Archive) -> Result<Self, Problem> {
        let parts = parts_by_id(archive)?;
        let mut contents = Self::default();
        let Ok(workbook) = archive.by_name("xl/workbook.xml") else {
            return Ok(contents);
        };
        each_tag(workbook, |tag| match tag.local_name().as_ref() {
            "sheet" => {
                let part = attribute(tag, "r:id").and_then(|id| parts.get(&id).cloned());
                let sheet = ListedSheet {
                    part: part.unwrap_or_default(),
                    is_hidden: attribute(tag, "state").is_some_and(|state| state != "visible"),
                };
                let name = attribute(tag, "name").unwrap_or_default();
                contents.sheets.insert(name, sheet);
            }
            "calcPr" => contents.distrusts_results = is_on(tag, "fullCalcOnLoad"),
            _ => {}
        })?;
        Ok(contents)
    }

    /// Starts the sheet with this `name` in `grid`, with what is merged and hidden on it.
    pub fn start_sheet(
        &self,
        name: &str,
        archive: &mut Archive,
        grid: &mut Grid,
    ) -> Result<Uncalculated, Problem> {
        let listed = self.sheets.get(name);
        grid.start_sheet(name, listed.is_some_and(|sheet| sheet.is_hidden))?;
        let Some(part) = listed.and_then(|sheet| archive.by_name(&sheet.part).ok()) else {
            return Ok(Uncalculated::default());
        };
        let mut formulas = Formulas::default();
        each_event(part, |event| {
            formulas.take(&event);
            match event {
                Event::Start(tag) => lay_out(&tag, grid),
                _ => Ok(()),
            }
        })?;
        Ok(formulas.uncalculated(self.distrusts_results))
    }
}

fn parts_by_id(archive: &mut Archive) -> Result<BTreeMap<String, String>, Problem> {
    let mut parts = BTreeMap::new();
    let Ok(relationships) = archive.by_name("xl/_rels/workbook.xml.rels") else {
        return Ok(parts);
    };
    each_tag(relationships, |tag| {
        if let Some((id, target)) = attribute(tag, "Id").zip(attribute(tag, "Target")) {
            let part = match target.strip_prefix('/') {
                Some(from_root) => from_root.to_owned(),
                None => format!("xl/{target}"),
            };
            parts.insert(id, part);
        }
    })?;
    Ok(parts)
}

fn lay_out(tag: &BytesStart, grid: &mut Grid) -> Result<(), Problem> {
    let counted_from_1 = |key| {
        attribute(tag, key)?
            .parse::<usize>()
            .ok()
            .filter(|&at| at > 0)
    };
    match tag.local_name().as_ref() {
        "row" if is_on(tag, "hidden") => {
            if let Some(line) = counted_from_1("r") {
                grid.hide_rows(line - 1..line);
            }
        }
        "col" if is_on(tag, "hidden") => {
            if let Some((first, last)) = counted_from_1("min").zip(counted_from_1("max")) {
                grid.hide_columns(first - 1..last);
            }
        }
        "mergeCell" => {
            if let Some(merge) = attribute(tag, "ref").and_then(|area| merge_of(&area)) {
                grid.merge(merge)?;
            }
        }
        _ => {}
    }
    Ok(())
}

fn is_on(tag: &BytesStart, key: &str) -> bool {
    attribute(tag, key).is_some_and(|value| value == "1" || value == "true")
}

/// From "A2:A5".
fn merge_of(area: &str) -> Option<Merge> {
    let (first, last) = area.split_once(':')?;
    let first = Address::of(first)?;
    Some(Merge {
        rows: first.row..Address::of(last)?.row + 1,
        first_column: first.column,
    })
}

impl Address {
    /// From "B3".
    fn of(reference: &str) -> Option<Self> {
        const MOST_LETTERS: usize = 3;
        let digits = reference.trim_start_matches(|c: char| c.is_ascii_uppercase());
        let letters = reference.strip_suffix(digits)?.bytes().take(MOST_LETTERS);
        let column = letters.fold(0, |sum, letter| 26 * sum + usize::from(letter - b'A') + 1);
        Some(Self {
            row: digits.parse::<usize>().ok()?.checked_sub(1)?,
            column: column.checked_sub(1)?,
        })
    }
}

/// A sheet's formulas, sorted by their results as its cells go by.
#[derive(Default)]
struct Formulas {
    /// The tag of the cell being read. It is taken apart only if the cell has a formula.
    cell: String,
    has_formula: bool,
    in_result: bool,
    result: String,
    without_result: Vec<Address>,
    with_zero: Vec<Address>,
    has_other_result: bool,
}

impl Formulas {
    fn take(&mut self, event: &Event) {
        match event {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "c" => {
                    self.cell.clear();
                    self.cell.push_str(tag);
                    self.has_formula = false;
                    self.result.clear();
                }
                "f" => self.has_formula = true,
                "v" | "t" => self.in_result = true,
                _ => {}
            },
            Event::Text(text) if self.has_formula && self.in_result => self.result.push_str(text),
            Event::End(tag) => {
                self.in_result = false;
                if self.has_formula && tag.local_name().as_ref() == "c" {
                    self.end_formula();
                }
            }
            _ => {}
        }
    }

    fn end_formula(&mut self) {
        let name_length = self.cell.find(' ').unwrap_or(self.cell.len());
        let tag = BytesStart::from_content(self.cell.as_str(), name_length);
        let address = attribute(&tag, "r").and_then(|reference| Address::of(&reference));
        let is_text = attribute(&tag, "t").is_some_and(|of| of == "str");
        match self.result.trim() {
            "" if !is_text => self.without_result.extend(address),
            "0" => self.with_zero.extend(address),
            _ => self.has_other_result = true,
        }
    }

    /// A program that cannot calculate stores 0 for every formula, and asks for them to be worked.
    fn uncalculated(self, distrusts_results: bool) -> Uncalculated {
        let mut cells = self.without_result;
        if distrusts_results && !self.has_other_result {
            cells.extend(self.with_zero);
        }
        cells.sort_unstable();
        Uncalculated(cells)
    }
}
