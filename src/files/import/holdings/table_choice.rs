//! Which of a file's several tables to read, so that nothing is counted twice.

use super::amounts::Notation;
use super::lines::List;
use super::proof::labels::{self, is_grand_total};
use super::structure::{Role, Table};
use crate::files::import::calendar::{EARLIEST_VALUATION, date_in};
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::outcome::Options;
use crate::files::import::reconciliation::in_full;
use crate::files::import::topic::Topic;
use crate::files::table::dates::{self, Order};
use crate::form::text::{count, quoted};
use crate::fund::{Kind, Side};
use std::collections::BTreeSet;

/// The key of the option to read every table. The others are numbered from 1.
const ALL: &str = "all";
/// Totals within this share of each other are the same but for rounding.
const SAME_TOTAL: f64 = 0.005;

/// Enough to tell tables apart.
struct Outline {
    positions: usize,
    total: f64,
    sides: BTreeSet<Side>,
    kinds: BTreeSet<Kind>,
    /// Whether it gives derivatives by their value alone, and nothing else.
    is_bare_derivatives: bool,
    has_grand_total: bool,
}

impl Outline {
    fn of(table: &Table, notation: Notation) -> Self {
        let mut list = List::of(std::slice::from_ref(table), notation);
        labels::mark_totals(&mut list);
        let positions = || list.lines.iter().filter(|line| line.is_position());
        let are_derivatives =
            positions().all(|line| list.category(line.category).meaning.is_derivative);
        Self {
            positions: positions().count(),
            total: positions().filter_map(|line| line.amount).sum(),
            sides: positions().map(|line| list.likely_side(line)).collect(),
            kinds: positions().filter_map(|line| list.kind_of(line)).collect(),
            is_bare_derivatives: are_derivatives && !table.has(Role::Notional),
            has_grand_total: table.rows().any(|row| row.filled().any(is_grand_total)),
        }
    }
}

/// How the tables stand to each other.
#[derive(Clone, Copy, PartialEq)]
enum Relation {
    /// One holds the assets, and one the liabilities.
    TwoSides,
    /// The first ends in its total, and the others give derivatives that are outside it.
    DerivativesApart,
    /// They have the same total, as when one looks through another.
    Restated,
    /// They are of different kinds, or of one portfolio under different names.
    Parts,
    Unknown,
}

/// The tables to read.
pub(super) fn choose<'s>(
    tables: Vec<Table<'s>>,
    notation: Notation,
    context: &mut Context<'s>,
) -> Vec<Table<'s>> {
    if tables.len() == 1 {
        return tables;
    }
    let outlines: Vec<_> = tables
        .iter()
        .map(|table| Outline::of(table, notation))
        .collect();
    let chosen = decide(&tables, &outlines, &mut context.decisions);
    let mut to_read = Vec::new();
    for (number, table) in (1_usize..).zip(tables) {
        if chosen == ALL || chosen == number.to_string() {
            to_read.push(table);
            continue;
        }
        let headers = table.blocks.iter().flat_map(|block| block.header);
        for row in headers
            .chain(table.rows())
            .chain(table.titles.iter().copied())
        {
            context
                .ledger
                .leave_out(row, format!("In table {number}, which is not read."));
        }
    }
    to_read
}

fn decide(tables: &[Table], outlines: &[Outline], decisions: &mut Decisions) -> String {
    let relation = relation(outlines);
    let first_of_holdings = outlines
        .iter()
        .position(|outline| !outline.is_bare_derivatives);
    let first = (latest(tables).or(first_of_holdings).unwrap_or(0) + 1).to_string();
    let evidence = match relation {
        Relation::TwoSides => Evidence::Shows(ALL),
        Relation::DerivativesApart | Relation::Restated => Evidence::Shows(first.as_str()),
        Relation::Parts => Evidence::Suggests(ALL),
        Relation::Unknown => Evidence::Suggests(first.as_str()),
    };
    let how_many = count(tables.len(), "table", "tables");
    let note = |chosen: Option<&str>| match (chosen, relation) {
        (None, _) => {
            format!("The file has {how_many}. Read together, they could count a holding twice.")
        }
        (Some(ALL), _) => format!("The file has {how_many}, and all were read."),
        (Some(only), Relation::Restated) => format!(
            "The file has {how_many} with the same total, as when one looks through another. \
             Only table {only} was read."
        ),
        (Some(only), Relation::DerivativesApart) if only == first => format!(
            "Derivatives worth {} net are in a table of their own, outside the file’s total, and \
             are not read.",
            in_full(outlines[1..].iter().map(|outline| outline.total).sum())
        ),
        (Some(only), _) => format!("The file has {how_many}. Only table {only} was read."),
    };
    let chosen = decisions.make(Topic::Table, options(tables, outlines), evidence, note);
    chosen.unwrap_or_default()
}

fn relation(outlines: &[Outline]) -> Relation {
    let [first, others @ ..] = outlines else {
        return Relation::Unknown;
    };
    let is_other_side = |other: &Outline| {
        first.sides.len() == 1 && other.sides.len() == 1 && first.sides != other.sides
    };
    let has_same_total =
        |other: &Outline| (other.total - first.total).abs() <= SAME_TOTAL * other.total.abs();
    let kinds = || outlines.iter().flat_map(|outline| &outline.kinds);
    let are_disjoint = kinds().count() == kinds().collect::<BTreeSet<_>>().len();
    let ends_in_one_total =
        outlines.iter().position(|outline| outline.has_grand_total) == Some(others.len());
    if others.len() == 1 && others.iter().all(is_other_side) {
        Relation::TwoSides
    } else if first.has_grand_total && others.iter().all(|other| other.is_bare_derivatives) {
        Relation::DerivativesApart
    } else if others.iter().all(has_same_total) {
        Relation::Restated
    } else if ends_in_one_total || (are_disjoint && kinds().count() > 0 && !first.has_grand_total) {
        Relation::Parts
    } else {
        Relation::Unknown
    }
}

fn options(tables: &[Table], outlines: &[Outline]) -> Options {
    let mut options = Vec::new();
    for ((table, outline), number) in tables.iter().zip(outlines).zip(1_usize..) {
        let name = match table.name.as_str() {
            "" => "The table".into(),
            name => quoted(name),
        };
        let from = table
            .rows()
            .next()
            .map(|row| row.spot.to_string())
            .unwrap_or_default();
        let rows = count(outline.positions, "row", "rows");
        let label = format!(
            "{name}, from {from}: {rows}, total {}",
            in_full(outline.total)
        );
        options.push(option(&number.to_string(), &label));
    }
    options.push(option(ALL, "All of them, added together"));
    options
}

/// The first table of the latest date, if they give dates.
fn latest(tables: &[Table]) -> Option<usize> {
    let cells = || {
        tables
            .iter()
            .map(|table| table.cells(Role::AsAt).next().unwrap_or_default())
    };
    let order = dates::order(cells()).unwrap_or(Order::DayFirst);
    let dates: Vec<_> = cells()
        .map(|cell| date_in(cell, order, EARLIEST_VALUATION))
        .collect();
    let latest = dates.iter().flatten().max()?;
    dates.iter().position(|date| date.as_ref() == Some(latest))
}
