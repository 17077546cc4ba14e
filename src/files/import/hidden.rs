//! What a file holds that its user cannot see, or that was lost from it.

use crate::files::table::{Row, Sheet, Source, column_letters};
use crate::form::text::{count, quoted, some_of};

/// Takes the hidden sheets out of `source`, and gives a note on each thing that is hidden.
pub(super) fn set_aside(source: &mut Source) -> Vec<String> {
    let mut notes = Vec::new();
    let is_hidden = |sheet: &Sheet| sheet.hidden.is_whole_sheet;
    source.sheets.retain(|sheet| !sheet.rows.is_empty());
    if !source.sheets.iter().all(is_hidden) {
        let hidden = source.sheets.iter().filter(|sheet| is_hidden(sheet));
        let names: Vec<_> = hidden.map(|sheet| quoted(&sheet.name)).collect();
        if !names.is_empty() {
            notes.push(format!("Hidden sheets are not read: {}.", some_of(&names)));
        }
        source.sheets.retain(|sheet| !is_hidden(sheet));
    }
    for sheet in &source.sheets {
        notes.extend(note_on_rows(sheet));
        notes.extend(note_on_columns(sheet));
    }
    notes.extend(note_on_damage(source));
    notes
}

fn note_on_rows(sheet: &Sheet) -> Option<String> {
    let runs = &sheet.hidden.rows;
    let is_hidden = |row: &&Row| {
        let at = runs.partition_point(|run| run.end < row.spot.line);
        runs.get(at).is_some_and(|run| run.start < row.spot.line)
    };
    let mut hidden = sheet.rows.iter().filter(is_hidden);
    let first = hidden.next()?;
    let rows = count(hidden.count() + 1, "hidden row is", "hidden rows are");
    Some(format!("{rows} read like any other, from {}.", first.spot))
}

fn note_on_columns(sheet: &Sheet) -> Option<String> {
    let mut is_filled = Vec::new();
    for row in sheet
        .rows
        .iter()
        .filter(|_| !sheet.hidden.columns.is_empty())
    {
        is_filled.resize(is_filled.len().max(row.width()), false);
        for (is_filled, cell) in is_filled.iter_mut().zip(row.cells()) {
            *is_filled |= !cell.is_empty();
        }
    }
    let is_hidden = |column: &usize| sheet.hidden.columns.iter().any(|run| run.contains(column));
    let filled = (0..is_filled.len()).filter(|&column| is_filled[column]);
    let letters: Vec<_> = filled.filter(is_hidden).map(column_letters).collect();
    (!letters.is_empty()).then(|| {
        let name = quoted(&sheet.name);
        format!(
            "Hidden columns of {name} are read like any other: {}.",
            some_of(&letters)
        )
    })
}

fn note_on_damage(source: &Source) -> Option<String> {
    let is_damaged = |cell: &str| !cell.is_ascii() && cell.contains(char::REPLACEMENT_CHARACTER);
    let row = source.rows().find(|row| row.cells().any(is_damaged))?;
    Some(format!(
        "A damaged letter, first on {}, is shown as “\u{FFFD}”.",
        row.spot
    ))
}
