//! A list of holdings, with a position on each row.

mod blocks;
mod columns;
mod conventions;
mod position;
mod rows;
mod vocabulary;

use super::conventions::decimal;
use super::read::{Desk, Found};
use super::words;
use crate::files::refusal;
use crate::form::text::{count, first_few, quoted, significant};
use crate::form::{Choice, Node, Problem};
use crate::fund::{Scale, fields};
use blocks::Block;
use position::RowReader;
use vocabulary::Role;

pub(super) use blocks::is_clear_in;

/// Nothing if it meets a question that the rest depends on.
pub(super) fn read(desk: &mut Desk) -> Result<Option<Found>, Problem> {
    let blocks = blocks::find(desk.source, &mut desk.decisions, &mut desk.skipped)?;
    let figures = blocks
        .iter()
        .flat_map(|block| Role::FIGURES.into_iter().flat_map(|role| block.cells(role)));
    let Some(decimal) = decimal(figures, desk.source, &mut desk.decisions) else {
        return Ok(None);
    };
    let unit = |block: &Block| words::scale(block.columns.heading(Role::Value));
    let scale = blocks
        .iter()
        .map(|block| unit(block).map(|(scale, _)| scale))
        .min()
        .flatten();
    let (mut found, mut negatives) = (Found::default(), 0);
    for block in &blocks {
        if block.columns.of(Role::Value).is_none() {
            let is_asked = desk.decisions.has_questions()
                || desk
                    .decisions
                    .ask_for_column("No column is known to hold the values. Say which does.");
            return if is_asked {
                Ok(None)
            } else {
                Err(refusal("No column holds the values. Head one “value”."))
            };
        }
        let rows = rows::positions_in(block, decimal, &mut desk.skipped)?;
        let kinds = conventions::kinds(block, &rows, &mut desk.decisions);
        let (mut kept, mut unused) = (Vec::new(), block.columns.unused().collect::<Vec<_>>());
        for row in rows {
            let category = block.columns.cell(row, Role::Kind);
            match kinds[category] {
                Some(kind) => kept.push((row, kind)),
                None => desk.skipped.push((
                    row.spot.clone(),
                    format!("{} is left out.", quoted(category)),
                )),
            }
        }
        let Some(reader) =
            RowReader::settle(block, &kept, decimal, scale.unwrap_or(Scale::One), desk)
        else {
            continue;
        };
        for (row, kind) in kept {
            let (side, position, was_negative) =
                reader.position(row, kind, desk.market.as_ref())?;
            negatives += usize::from(was_negative);
            found.sides[side as usize].push((row.spot.clone(), position));
        }
        unused.extend(reader.idle_headings());
        desk.notes.extend(
            (!unused.is_empty())
                .then(|| format!("Columns not used: {}", first_few(&unused, 30).join(", "))),
        );
    }
    if negatives > 0 {
        let rows = count(
            negatives,
            "asset has a negative value, and was",
            "assets have negative values, and were",
        );
        desk.notes
            .push(format!("{rows} entered as owed, among the liabilities."));
    }
    if desk.decisions.has_questions() {
        return Ok(None);
    }
    let currency = complete(&mut found, &blocks, desk);
    found.heading = vec![
        ("currency", currency.into()),
        ("unit", scale.map(Choice::key).into()),
    ];
    let side = |at: usize, one, many| {
        let total = found.sides[at]
            .iter()
            .filter_map(|(_, row)| row.get("value").number())
            .fold(0.0, |total, value| total + value);
        let rows = found.sides[at].len();
        if rows == 0 {
            format!("no {many}")
        } else {
            format!(
                "{} worth {}",
                count(rows, one, many),
                significant(total, 13)
            )
        }
    };
    found.summary = format!(
        "{} and {}.",
        side(0, "asset", "assets"),
        side(1, "liability", "liabilities")
    );
    Ok(Some(found))
}

/// Settles what only the whole list can show: the ratings that are missing, and the fund's currency.
fn complete(found: &mut Found, blocks: &[Block], desk: &mut Desk) -> String {
    let own: Vec<_> = found
        .sides
        .iter()
        .flatten()
        .map(|(_, row)| row.get("currency").text().unwrap_or_default())
        .collect();
    let base = desk
        .base
        .get("currency")
        .text()
        .unwrap_or(fields::FUND_CURRENCY.default)
        .trim()
        .to_uppercase();
    let currency = conventions::currency(blocks, &own, &base, &mut desk.decisions);

    let is_unrated = |row: &Node| row.get("rating").is_absent() && fields::applies(row, "rating");
    let unrated = found.sides[0]
        .iter()
        .filter(|(_, row)| is_unrated(row))
        .count();
    let rating = (unrated > 0)
        .then(|| conventions::rating(unrated, &mut desk.decisions))
        .flatten()
        .map(Node::from);
    for (_, row) in found.sides.iter_mut().flatten() {
        if let Some(rating) = rating.as_ref().filter(|_| is_unrated(row)) {
            *row = std::mem::take(row).with("rating", rating.clone());
        }
        if row
            .get("currency")
            .text()
            .is_some_and(|code| code.eq_ignore_ascii_case(&currency))
        {
            *row = std::mem::take(row).with("currency", Node::Absent);
        }
    }
    currency
}
