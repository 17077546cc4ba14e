//! The client report: the results, what drives them, and every input that they rest on.

use super::compare::{self, Results};
use super::{Block, Cell, Exhibit, Table};
use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::files::DISCLAIMER;
use crate::files::document::Study;
use crate::form::{Choice, Entry, Field, Node, Unit, text};
use crate::fund::{Curve, Fund, Money, Position, Side, Yield, fields, statutory};

/// The rest are shown as one line.
const MOST_POSITIONS: usize = 50;
/// The keys of a position's entries that have columns of their own.
const IN_OWN_COLUMNS: [&str; 2] = ["name", "value"];

/// With its analysis on the `chosen` basis.
pub(crate) fn report(entries: &Node, study: &Study, chosen: usize) -> Exhibit {
    let fund = &study.fund;
    let bases: Vec<_> = study.bases.iter().collect();
    let results = bases.iter().map(|basis| basis.assess(fund)).collect();
    let cautions = Block::cautions(Digest::on(&bases, fund));

    let mut blocks = vec![Block::Heading("Summary".into())];
    blocks.extend(compare::side_by_side(study, &results, cautions));
    blocks.extend(drivers(study, &results, chosen));
    blocks.extend([
        Block::Heading("Inputs".into()),
        market(entries, fund),
        positions(entries, fund, Side::Asset),
        positions(entries, fund, Side::Liability),
        Block::Heading("Changed parameters".into()),
        changes(&study.bases),
        Block::Heading("Limitations".into()),
        limitations(&bases, fund),
    ]);
    blocks
}

/// The Compare page's charts without their long tables, then the reverse stress test.
fn drivers(study: &Study, results: &Results, chosen: usize) -> Exhibit {
    let fund = &study.fund;
    let basis = &study.bases[chosen];
    let mut blocks = compare::by_risk(study, results, chosen);
    blocks.extend(compare::by_position(fund, basis));
    blocks.retain(|block| matches!(block, Block::Figure { .. }));
    let heading = format!("What drives the capital on {}", basis.name());
    blocks.insert(0, Block::Heading(heading));
    let rows = Yield::EACH.map(|which| compare::breaking_points(fund, which));
    blocks.extend(compare::reverse_stress(fund, rows.into()));
    blocks
}

fn market(entries: &Node, fund: &Fund) -> Block {
    let mut table = Table::of_words(["Input", "Value"]);
    for which in Yield::EACH {
        table.add_row(which.label(), [shown_curve(fund.market.curve(which))]);
    }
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

fn positions(entries: &Node, fund: &Fund, side: Side) -> Block {
    let money = Money::of(fund);
    let mut held: Vec<_> = fund.side(side).collect();
    let mut caption = "";
    if held.len() > MOST_POSITIONS {
        held.sort_by(|a, b| b.value.total_cmp(&a.value));
        caption = "The largest are listed. The workbook has them all.";
    }
    let (listed, rest) = held.split_at(held.len().min(MOST_POSITIONS));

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

fn changes(bases: &[Basis]) -> Block {
    let mut table = Table::of_words(["Basis", "Parameter", "The paper’s", "Used"]);
    for basis in bases {
        for changed in basis.changes() {
            let published = changed.shown(&changed.published);
            let used = changed.shown(&changed.value);
            table.add_row(basis.name(), [changed.full_label(), published, used]);
        }
    }
    if table.rows.is_empty() {
        Block::Hint("None: every parameter is as published.".into())
    } else {
        Block::table("Departures from the papers", "", table)
    }
}

fn limitations(bases: &[&Basis], fund: &Fund) -> Block {
    const AS_SUPPLIED: &str =
        "Liabilities and their timing are as supplied. They have not been valued or checked here.";
    let mut notes = vec![DISCLAIMER.into(), AS_SUPPLIED.into()];
    notes.extend(Basis::notes_on(bases, fund));
    Block::Notes(notes)
}
