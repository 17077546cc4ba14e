//! One of our own workbooks back into a fund document, with whatever was changed in it.

use super::layout::{ELSEWHERE, ENTRY_SHEETS, GIVEN, GIVEN_COLUMN, KEY};
use crate::files::document::check_format;
use crate::files::refusal;
use crate::files::table::typed::Typed;
use crate::files::table::{Row, Sheet, Source};
use crate::form::text::quoted;
use crate::form::{Choice, Node, Place, Problem};
use crate::fund::Side;

/// No entry of a real document lies deeper.
const DEEPEST: usize = 8;

fn entry(row: &Row, column: usize) -> Node {
    let cell = row.untrimmed(column);
    match Typed::of(cell) {
        Some(Typed::Number(number) | Typed::Rate(number)) => number.into(),
        Some(Typed::Flag(flag)) => flag.into(),
        None => Some(cell).filter(|text| !text.is_empty()).into(),
    }
}

/// The rows under the heading of the column of paths, each with its path.
fn keyed(sheet: &Sheet, column: usize) -> impl Iterator<Item = (Place, &Row)> {
    let rows = sheet
        .rows
        .iter()
        .skip_while(move |row| row.cell(column) != KEY)
        .skip(1);
    rows.map(move |row| (Place::parse(row.cell(column)), row))
        .filter(|(place, _)| (1..=DEEPEST).contains(&place.segments().len()))
}

/// Nothing if it is some other workbook.
pub(crate) fn read(source: &Source) -> Result<Option<Node>, Problem> {
    let [
        Some(inputs),
        Some(assets),
        Some(liabilities),
        Some(terms),
        Some(parameters),
    ] = ENTRY_SHEETS.map(|name| source.sheets.iter().find(|sheet| *sheet.name == *name))
    else {
        return Ok(None);
    };
    let mut document = Node::default();
    keyed(inputs, 2).for_each(|(place, row)| document.set(&place, entry(row, 1)));
    check_format(&document)?;
    let mut expecting_flows = Vec::new();
    for (&side, sheet) in Side::ALL.iter().zip([assets, liabilities]) {
        let mut rows = sheet.rows.iter().skip_while(|row| row.cell(0) != "name");
        let keys = rows.next().ok_or_else(|| {
            refusal(format!(
                "The sheet {} has lost its row of keys. Export the workbook again.",
                quoted(&sheet.name)
            ))
        })?;
        let mut positions = Vec::new();
        for row in rows {
            let fields = keys
                .cells()
                .enumerate()
                .filter(|(_, key)| !key.is_empty())
                .map(|(column, key)| match entry(row, column) {
                    marker if marker.text() == Some(ELSEWHERE) && column > 0 => {
                        expecting_flows
                            .push((side.place().index(positions.len()).key(key.to_owned()), row));
                        (key.to_owned(), Node::list([]))
                    }
                    entry => (key.to_owned(), entry),
                });
            let position = Node::record(fields.collect::<Vec<_>>());
            positions.push(position);
        }
        document.set(&side.place(), Node::list(positions));
    }
    // Rows may have been added or removed, so lists are matched to positions in order, not by their paths.
    let pairs: Vec<_> = keyed(terms, 3).collect();
    let mut owners = expecting_flows.into_iter();
    for list in pairs.chunk_by(|a, b| a.0 == b.0) {
        let (mut place, first) = list[0].clone();
        if Side::ALL.iter().any(|side| place.is_within(&side.place())) {
            let owner = owners.next().filter(|(_, position)| {
                position.cell(0).is_empty() || position.cell(0) == first.cell(0)
            });
            let lost = || {
                refusal(format!(
                    "{:#}: these cash flows are not for the next position that has any. Keep the two sheets in one order, with the same names.",
                    first.spot
                ))
            };
            place = owner.ok_or_else(lost)?.0;
        }
        document.set(
            &place,
            Node::list(
                list.iter()
                    .map(|(_, row)| Node::list([entry(row, 1), entry(row, 2)])),
            ),
        );
    }
    let is_given =
        |row: &Row| entry(row, 1) != entry(row, 3) || row.cell(GIVEN_COLUMN.into()) == GIVEN;
    for (place, row) in keyed(parameters, 2).filter(|(_, row)| is_given(row)) {
        document.set(
            &place,
            Some(entry(row, 1))
                .filter(|value| !value.is_absent())
                .unwrap_or("".into()),
        );
    }
    Ok(Some(document))
}
