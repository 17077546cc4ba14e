//! The inputs that a report rests on: the market, the main positions and any changed parameter.

use crate::capital::Basis;
use crate::exhibits::{Block, Cell, Table};
use crate::form::{Choice, Entry, Field, Node, Unit, text};
use crate::fund::{Curve, Fund, Money, Position, Side, Yield, fields, statutory};

/// A side with more positions than this has only its largest listed.
const MOST_IN_FULL: usize = 20;
const LARGEST_LISTED: usize = 10;
/// The keys of a position's entries that have columns of their own.
const IN_OWN_COLUMNS: [&str; 2] = ["name", "value"];

pub(super) fn market(entries: &Node, fund: &Fund) -> Block {
    let mut table = Table::of_words(["Input", "Value"]);
    for which in Yield::EACH {
        table.add_row(which.label(), [shown_curve(fund.market.curve(which))]);
    }
    let nominal = Curve::Flat(fund.market.nominal());
    table.add_row("Nominal yield, at 10 years", [shown_curve(&nominal)]);
    table.add_row(fields::REVALUATION.label, [fund.revaluation.label()]);
    for market in entries.get(fields::FOREIGN_MARKETS).items() {
        table.add_row(
            "Foreign market",
            [describe(market, fields::foreign_market().iter())],
        );
    }
    for (statutory, _) in fund.statutory_funds() {
        if statutory.has_other_risks() {
            let risks = describe(entries.at(&statutory.place), statutory::RISKS.iter());
            table.add_row(&statutory.name, [risks]);
        }
    }
    Block::table("The market and other inputs", "", table)
}

/// "3%", or "2.5% at 1, 3% at 10 years".
fn shown_curve(curve: &Curve) -> Cell {
    match curve {
        Curve::Flat(rate) => Cell::significant(rate.0 * 100.0, text::RATE_DIGITS).followed_by("%"),
        Curve::Points(points) => {
            let points: Vec<_> = points
                .iter()
                .map(|(term, rate)| format!("{} at {}", text::quantity(rate.0, Unit::Rate), term.0))
                .collect();
            format!("{} years", points.join(", ")).into()
        }
    }
}

pub(super) fn positions(entries: &Node, fund: &Fund, side: Side) -> Block {
    let money = Money::of(fund);
    let mut held: Vec<_> = fund.side(side).collect();
    let mut caption = String::new();
    let mut shown = held.len();
    if held.len() > MOST_IN_FULL {
        held.sort_by(|a, b| b.value.total_cmp(&a.value));
        caption = format!("The {LARGEST_LISTED} largest. The workbook has them all.");
        shown = LARGEST_LISTED;
    }
    let (listed, rest) = held.split_at(shown);

    let mut table = Table::of_words(["Position", "Terms", &money.unit()]);
    for position in listed {
        let value = Cell::money(position.value, &money);
        table.add_row(position.title(), [terms(entries, position).into(), value]);
    }
    if !rest.is_empty() {
        let name = text::count(rest.len(), "other", "others");
        let value = rest.iter().map(|position| position.value).sum();
        table.add_row(name, ["".into(), Cell::money(value, &money)]);
    }
    table.add_row("Total", ["".into(), Cell::money(fund.total(side), &money)]);
    let title = match side {
        Side::Asset => "Assets",
        Side::Liability => "Liabilities",
    };
    Block::table(title, caption, table)
}

fn terms(entries: &Node, position: &Position) -> String {
    let record = entries.at(&position.place());
    let used = fields::used_by(position.kind, record).into_iter();
    describe(
        record,
        used.filter(|field| !IN_OWN_COLUMNS.contains(&field.key)),
    )
}

/// "coupon 6%; time to maturity 9.5 years", from those of the `fields` that are filled in.
fn describe<'f>(record: &Node, fields: impl Iterator<Item = &'f Field>) -> String {
    let phrases: Vec<_> = fields
        .filter_map(|field| phrase(field, record.get(field.key)))
        .collect();
    phrases.join("; ")
}

fn phrase(field: &Field, given: &Node) -> Option<String> {
    let label = field.label.to_lowercase();
    Some(match given {
        Node::Number(number) => {
            let unit = field.entry.unit();
            let years = if unit == Unit::Years { " years" } else { "" };
            format!("{label} {}{years}", text::quantity(*number, unit))
        }
        Node::Text(words) => match field.entry {
            Entry::Choice(_) => field.entry.option_label(words)?.to_lowercase(),
            _ => format!("{label} {words}"),
        },
        Node::Flag(true) => label,
        Node::Flag(false) => format!("not {label}"),
        Node::List(items) => format!("{label} at {}", text::count(items.len(), "term", "terms")),
        Node::Absent | Node::Record(_) => return None,
    })
}

pub(super) fn changes(bases: &[Basis]) -> Block {
    let mut table = Table::of_words(["Basis", "Parameter", "The paper’s", "Used"]);
    for basis in bases {
        for changed in basis.changes() {
            let published = changed.shown(&changed.published);
            let used = changed.shown(&changed.value);
            table.add_row(basis.name(), [changed.full_label(), published, used]);
        }
    }
    if table.rows.is_empty() {
        Block::Hint("Every parameter is as published.".into())
    } else {
        Block::table("Departures from the papers", "", table)
    }
}
