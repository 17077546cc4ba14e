//! Reading a file's tables of holdings, from first step to last.

use super::blocks::{self, Block};
use super::position::RowReader;
use super::role::Role;
use super::{categories, choice, defaults, rows};
use crate::files::import::context::Context;
use crate::files::import::conventions::decimal_mark;
use crate::files::import::found::{Found, FoundPosition};
use crate::files::import::words::StatedUnit;
use crate::files::refusal;
use crate::files::table::numbers::Decimal;
use crate::form::text::{count, first_few, significant};
use crate::form::{Choice, Problem};
use crate::fund::Scale;

const MOST_HEADINGS_LISTED: usize = 30;

/// Nothing if it meets a question that the rest depends on.
pub(in crate::files::import) fn read(context: &mut Context) -> Result<Option<Found>, Problem> {
    let blocks = blocks::find(context.source, &mut context.skipped)?;
    let mut blocks = choice::choose(blocks, &mut context.decisions, &mut context.skipped);
    for block in &mut blocks {
        block.columns.decide(&block.rows, &mut context.decisions);
    }
    let figures = blocks.iter().flat_map(Block::figures);
    let Some(decimal) = decimal_mark(figures, context.source, &mut context.decisions) else {
        return Ok(None);
    };
    let unit = smallest_unit(&blocks);
    let mut list = List {
        decimal,
        unit: unit.unwrap_or(Scale::One),
        found: Found::default(),
        negative_assets: 0,
    };
    for block in &blocks {
        if !block.columns.has(Role::Value) {
            ask_for_values(context)?;
            return Ok(None);
        }
        list.add(block, context)?;
    }
    list.note_negative_assets(context);
    if context.decisions.has_questions() {
        return Ok(None);
    }

    let mut found = list.found;
    defaults::settle_currency(&mut found, &blocks, context);
    defaults::settle_ratings(&mut found, &mut context.decisions);
    found.unit = Some(unit.map(Choice::key).into());
    found.summary = format!(
        "{} and {}.",
        describe_side(&found.assets, "asset", "assets"),
        describe_side(&found.liabilities, "liability", "liabilities")
    );
    Ok(Some(found))
}

/// The positions read so far.
struct List {
    decimal: Decimal,
    /// The unit that the document will be in.
    unit: Scale,
    found: Found,
    negative_assets: usize,
}

impl List {
    fn add(&mut self, block: &Block, context: &mut Context) -> Result<(), Problem> {
        let rows = rows::positions_in(block, self.decimal, &mut context.skipped)?;
        let holdings = categories::with_kinds(block, &rows, self.decimal, context);
        let Some(reader) = RowReader::decide(block, &holdings, self.decimal, self.unit, context)
        else {
            return Ok(());
        };
        for holding in holdings {
            let position = reader.position(holding, context.market.as_ref())?;
            if position.was_negative_asset {
                self.negative_assets += 1;
            }
            self.found
                .add(position.side, &holding.row.spot, position.entries);
        }
        let unused: Vec<_> = block
            .columns
            .unused()
            .chain(reader.idle_headings())
            .collect();
        if !unused.is_empty() {
            let headings = first_few(&unused, MOST_HEADINGS_LISTED).join(", ");
            context.notes.push(format!("Columns not used: {headings}"));
        }
        Ok(())
    }

    fn note_negative_assets(&self, context: &mut Context) {
        if self.negative_assets == 0 {
            return;
        }
        let subject = count(
            self.negative_assets,
            "asset has a negative value, and was",
            "assets have negative values, and were",
        );
        let note = format!("{subject} entered as owed, among the liabilities.");
        context.notes.push(note);
    }
}

/// The smallest unit that the tables give for their values; nothing unless each gives one.
fn smallest_unit(blocks: &[Block]) -> Option<Scale> {
    let mut scales = Vec::new();
    for block in blocks {
        let unit = StatedUnit::in_heading(block.columns.heading(Role::Value))?;
        scales.push(unit.scale);
    }
    scales
        .into_iter()
        .min_by(|a, b| a.size().total_cmp(&b.size()))
}

/// Leaves a question open, or refuses the file if there is no column left to ask about.
fn ask_for_values(context: &mut Context) -> Result<(), Problem> {
    let question = "No column is known to hold the values. Say which does.";
    if context.decisions.has_questions() || context.decisions.ask_for_column(question) {
        Ok(())
    } else {
        Err(refusal("No column holds the values. Head one “value”."))
    }
}

/// "3 assets worth 1,250", or "no assets".
fn describe_side(positions: &[FoundPosition], one: &str, many: &str) -> String {
    if positions.is_empty() {
        return format!("no {many}");
    }
    let total = positions
        .iter()
        .filter_map(|position| position.entries.get("value").number())
        .fold(0.0, |total, value| total + value);
    let how_many = count(positions.len(), one, many);
    format!("{how_many} worth {}", significant(total, 13))
}
