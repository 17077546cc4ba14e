//! One of our own workbooks back into a fund document, with whatever was changed in it.

use crate::files::document::check_format;
use crate::files::layout::{ELSEWHERE, KEY, inputs, parameters, positions_sheet, terms};
use crate::files::refusal;
use crate::files::table::typed::Typed;
use crate::files::table::{Row, Sheet, Source};
use crate::form::text::quoted;
use crate::form::{Choice, Node, Place, Problem};
use crate::fund::{Side, fields};

/// No entry of a real document lies deeper.
const DEEPEST: usize = 8;
/// On a sheet of positions.
const NAME_COLUMN: usize = 0;

struct EntrySheets<'s> {
    inputs: &'s Sheet,
    assets: &'s Sheet,
    liabilities: &'s Sheet,
    terms: &'s Sheet,
    parameters: &'s Sheet,
}

impl<'s> EntrySheets<'s> {
    fn find(source: &'s Source) -> Option<Self> {
        let named = |name: &str| source.sheets.iter().find(|sheet| *sheet.name == *name);
        Some(Self {
            inputs: named(inputs::SHEET)?,
            assets: named(positions_sheet(Side::Asset))?,
            liabilities: named(positions_sheet(Side::Liability))?,
            terms: named(terms::SHEET)?,
            parameters: named(parameters::SHEET)?,
        })
    }
}

/// A row, and the place in the document that it is about.
struct PlacedRow<'s> {
    place: Place,
    row: &'s Row,
}

/// Nothing if it is some other workbook.
pub(crate) fn read(source: &Source) -> Result<Option<Node>, Problem> {
    let Some(sheets) = EntrySheets::find(source) else {
        return Ok(None);
    };
    let mut document = Node::default();
    for PlacedRow { place, row } in placed_rows(sheets.inputs, inputs::PATH) {
        document.set(&place, entry(row, inputs::VALUE));
    }
    check_format(&document)?;
    let mut awaiting_flows = read_positions(&mut document, sheets.assets, Side::Asset)?;
    awaiting_flows.extend(read_positions(
        &mut document,
        sheets.liabilities,
        Side::Liability,
    )?);
    read_terms(&mut document, sheets.terms, awaiting_flows)?;
    read_parameters(&mut document, sheets.parameters);
    Ok(Some(document))
}

fn entry(row: &Row, column: impl Into<usize>) -> Node {
    let cell = row.untrimmed(column.into());
    match Typed::of(cell) {
        Some(Typed::Number(number) | Typed::Rate(number) | Typed::Scaled(number, _)) => {
            number.into()
        }
        Some(Typed::Flag(flag)) => flag.into(),
        None if cell.is_empty() => Node::Absent,
        None => cell.into(),
    }
}

/// The rows under the heading of the column of paths that have a path.
fn placed_rows(sheet: &Sheet, path_column: u16) -> Vec<PlacedRow<'_>> {
    let column = usize::from(path_column);
    let from_headings = sheet.rows.iter().skip_while(|row| row.cell(column) != KEY);
    let mut placed = Vec::new();
    for row in from_headings.skip(1) {
        let place = Place::parse(row.cell(column));
        if (1..=DEEPEST).contains(&place.segments().len()) {
            placed.push(PlacedRow { place, row });
        }
    }
    placed
}

/// Gives back the positions whose cash flows are on the sheet of terms, with the place for them.
fn read_positions<'s>(
    document: &mut Node,
    sheet: &'s Sheet,
    side: Side,
) -> Result<Vec<PlacedRow<'s>>, Problem> {
    let mut rows = sheet
        .rows
        .iter()
        .skip_while(|row| row.cell(NAME_COLUMN) != "name");
    let Some(keys) = rows.next() else {
        return Err(refusal(format!(
            "The sheet {} has lost its row of keys. Export the workbook again.",
            quoted(&sheet.name)
        )));
    };
    let mut positions = Vec::new();
    let mut awaiting_flows = Vec::new();
    for (at, row) in rows.enumerate() {
        let mut fields = Vec::new();
        for (column, key) in keys.cells().enumerate().filter(|(_, key)| !key.is_empty()) {
            let mut entry = entry(row, column);
            if column != NAME_COLUMN && entry.text() == Some(ELSEWHERE) {
                let place = side.place().index(at).key(key.to_owned());
                awaiting_flows.push(PlacedRow { place, row });
                entry = Node::list([]);
            }
            fields.push((key.to_owned(), entry));
        }
        positions.push(with_keys(Node::record(fields), side));
    }
    document.set(&side.place(), Node::list(positions));
    Ok(awaiting_flows)
}

/// A choice may be written by its label, and the document holds its key. The kind comes before the
/// choices that depend on it.
fn with_keys(written: Node, side: Side) -> Node {
    let mut position = written.clone();
    for key in fields::POSITION.iter().map(|field| field.key) {
        let chosen = written.get(key).text().and_then(|words| {
            let field = fields::field_of(&position, key, side)?;
            field.entry.option_key(words)
        });
        if let Some(chosen) = chosen {
            position = position.with(key, chosen);
        }
    }
    position
}

/// Positions may have been added or removed, so cash flows are matched to them in order, and not by
/// their paths.
fn read_terms(
    document: &mut Node,
    sheet: &Sheet,
    awaiting_flows: Vec<PlacedRow>,
) -> Result<(), Problem> {
    let mut owners = awaiting_flows.into_iter();
    let pair = |PlacedRow { row, .. }: &PlacedRow| {
        Node::list([entry(row, terms::TERM), entry(row, terms::FIGURE)])
    };
    for list in placed_rows(sheet, terms::PATH).chunk_by(|a, b| a.place == b.place) {
        let first = &list[0];
        let is_cash_flows = Side::ALL
            .iter()
            .any(|side| first.place.is_within(&side.place()));
        let place = if is_cash_flows {
            place_of_flows(first.row, owners.next())?
        } else {
            first.place.clone()
        };
        document.set(&place, Node::list(list.iter().map(pair)));
    }
    Ok(())
}

/// Checks that the cash flows which start on `first` bear the name of `owner`, if it has one.
fn place_of_flows(first: &Row, owner: Option<PlacedRow>) -> Result<Place, Problem> {
    if let Some(owner) = owner {
        let name = owner.row.cell(NAME_COLUMN);
        if name.is_empty() || name == first.cell(terms::LABEL.into()) {
            return Ok(owner.place);
        }
    }
    Err(refusal(format!(
        "{:#}: these cash flows are not for the next position that has any. \
         Keep the two sheets in one order, with the same names.",
        first.spot
    )))
}

/// The document holds only the parameters that the user has given.
fn read_parameters(document: &mut Node, sheet: &Sheet) {
    for PlacedRow { place, row } in placed_rows(sheet, parameters::PATH) {
        let value = entry(row, parameters::VALUE);
        let is_changed = value != entry(row, parameters::PUBLISHED);
        let is_marked = row.cell(parameters::GIVEN.into()) == parameters::GIVEN_MARK;
        if is_changed || is_marked {
            // An emptied cell must show as a mistake, and not pass for the paper's value.
            document.set(&place, if value.is_absent() { "".into() } else { value });
        }
    }
}
