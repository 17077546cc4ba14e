//! Reading a file's tables of holdings, from first step to last.

use super::amounts::Notation;
use super::amounts::stated_unit;
use super::entries::{self, currency, durations, exposure, ratings};
use super::lines::List;
use super::meaning::categories::{self, Holding};
use super::proof::{self};
use super::structure::{self, Role, Table};
use super::table_choice;
use super::totals::{reconcile, subject, summary};
use crate::files::import::context::Context;
use crate::files::import::conventions::decimal_mark;
use crate::files::import::decisions::Evidence;
use crate::files::import::found::Found;
use crate::files::import::preview::Fate;
use crate::files::import::reconciliation::Reconciliation;
use crate::files::import::topic::Topic;
use crate::files::import::words::{lists, stem, what_was_found};
use crate::files::refusal;
use crate::form::text::quoted;
use crate::form::{Choice, Problem, choices};
use crate::fund::{Kind, Scale};

choices! {
    /// How many units of a bond its price is for.
    enum Lot {
        Hundred = ("hundred", "For 100 of face value"),
        One = ("unit", "For one unit"),
    }
}

/// Nothing if it meets a question that the rest depends on.
pub(in crate::files::import) fn read(context: &mut Context) -> Result<Option<Found>, Problem> {
    let tables = structure::find(context);
    if tables.is_empty() {
        return Err(no_table(context));
    }
    let on_sheets_not_read = structure::remarks_on_sheets_without(&tables, context.source);
    let figures = tables.iter().flat_map(Table::figures);
    let mut notation = Notation {
        decimal: decimal_mark(figures, context.source, &mut context.decisions),
        unit: Scale::One,
        bond_lot: 1.0,
    };
    let mut tables = table_choice::choose(tables, notation, context);
    if tables.is_empty() {
        return Ok(None);
    }
    check_layout(&tables)?;
    decide_columns(&mut tables, context);
    if !tables.iter().any(Table::gives_amounts) {
        return ask_for_values(context);
    }
    let unit = smallest_unit(&tables);
    notation.unit = unit.unwrap_or(Scale::One);
    let mut list = List::of(&tables, notation);
    if decide_lot(&list, context) == Some(Lot::Hundred) {
        notation.bond_lot = 100.0;
        list = List::of(&tables, notation);
    }

    let mut proof = proof::prove(&mut list, &tables, notation, context);
    let holdings = categories::holdings(&list, notation.decimal, &mut context.decisions);
    if holdings.is_empty() {
        return Err(no_amounts(&tables));
    }
    record_fates(&holdings, &list, context);
    let mut positions = entries::positions(&holdings, notation, context)?;
    let currency = currency::settle(&mut positions, &tables, &mut context.decisions);
    let warnings = exposure::warnings(&holdings, &tables, &currency.code);
    proof.remarks.extend(on_sheets_not_read);
    proof.remarks.extend(warnings);
    durations::settle(&mut positions, context);
    ratings::settle(&mut positions, &currency.code, &mut context.decisions);

    let mut found = Found {
        summary: summary(&positions),
        reconciliation: Some(Reconciliation {
            subject: subject(&positions, &currency.code, unit),
            ..reconcile(proof, &holdings, &positions)
        }),
        unit: Some(unit.map(Choice::key).into()),
        currency: Some(currency.code.into()),
        has_own_currency: currency.is_given,
        ..Found::default()
    };
    for position in &positions {
        found.add(position.side, &position.line.row.spot, position.record());
    }
    Ok(Some(found))
}

fn no_table(context: &Context) -> Problem {
    refusal(format!(
        "No table of holdings was found. It needs a row of headings, such as name, kind and value, \
         with a position on each row below. Cash flows and curves need a column headed term or \
         date. {}",
        what_was_found(context.source)
    ))
}

fn no_amounts(tables: &[Table]) -> Problem {
    let blocks = tables.iter().flat_map(|table| &table.blocks);
    let heading = blocks
        .map(|block| block.columns.heading(Role::Value))
        .next();
    refusal(format!(
        "No holding has an amount under {}, other than totals. Give each row its value.",
        quoted(heading.unwrap_or_default())
    ))
}

/// Leaves a question open, or refuses the file if there is no column left to ask about.
fn ask_for_values(context: &mut Context) -> Result<Option<Found>, Problem> {
    let question = "No column is known to hold the values, or units and a price.";
    if context.decisions.has_questions() || context.decisions.ask_for_column(question) {
        return Ok(None);
    }
    let found = what_was_found(context.source);
    Err(refusal(format!("{question} Head one “value”. {found}")))
}

fn decide_columns<'s>(tables: &mut [Table<'s>], context: &mut Context<'s>) {
    for table in tables {
        for &row in &table.titles {
            context.ledger.record(row, Fate::Structure, "Title");
        }
        for block in &mut table.blocks {
            block.columns.decide(context);
            if let [first, rest @ ..] = block.header {
                context
                    .ledger
                    .record_headings(first, &block.columns.headings);
                for row in rest {
                    context.ledger.record(row, Fate::Structure, "Headings");
                }
            }
        }
    }
}

/// The smallest unit that the tables give for their values; nothing unless each gives one.
fn smallest_unit(tables: &[Table]) -> Option<Scale> {
    let mut scales = Vec::new();
    for table in tables {
        for block in &table.blocks {
            scales.push(stated_unit(block, table)?.scale);
        }
    }
    scales
        .into_iter()
        .min_by(|a, b| a.size().total_cmp(&b.size()))
}

/// Nothing unless a bond's value has to be worked out from its price.
fn decide_lot(list: &List, context: &mut Context) -> Option<Lot> {
    let mut from_prices = list
        .lines
        .iter()
        .filter(|line| !line.block.columns.has(Role::Value))
        .peekable();
    let columns = &from_prices.peek()?.block.columns;
    let [units, price] = [Role::Units, Role::Price].map(|role| quoted(columns.heading(role)));
    context
        .notes
        .push(format!("Each value is {units} times {price}."));
    let bond = from_prices.find(|line| {
        matches!(
            list.kind_of(line),
            Some(Kind::Bond | Kind::IndexedBond | Kind::FloatingNote)
        )
    })?;
    let note = |chosen| match chosen {
        None => format!(
            "A bond’s price, as on {}, is usually for 100 of face value.",
            bond.row.spot
        ),
        Some(Lot::Hundred) => "A bond’s price is taken to be for 100 of face value.".into(),
        Some(Lot::One) => String::new(),
    };
    context
        .decisions
        .choose(Topic::Prices, Evidence::Suggests(Lot::Hundred), note)
}

fn record_fates<'s>(holdings: &[Holding<'_, 's>], list: &List, context: &mut Context<'s>) {
    for holding in holdings
        .iter()
        .filter(|holding| holding.line.pooled_name.is_none())
    {
        let line = holding.line;
        match holding.kind {
            Some(kind) => context.ledger.record(line.row, Fate::Read, kind.label()),
            None => {
                let category = quoted(&list.category(line.category).name);
                context
                    .ledger
                    .leave_out(line.row, format!("{category} is left out"));
            }
        }
    }
}

/// Refuses a table with two lists on the same rows, as only one value is read from a row.
fn check_layout(tables: &[Table]) -> Result<(), Problem> {
    for block in tables.iter().flat_map(|table| &table.blocks) {
        let has = |words| {
            block
                .columns
                .headings
                .iter()
                .any(|heading| lists(words, &stem(heading)))
        };
        if (has("assets") && has("liabilities"))
            || (has("debit|debits|dr") && has("credit|credits|cr"))
        {
            return Err(refusal(format!(
                "{:#} heads what is held and what is owed side by side. List them one under the \
                 other, with a column that says asset or liability.",
                block.header[0].spot
            )));
        }
    }
    Ok(())
}
