//! What the client report holds.

use super::{Block, Exhibit, compare};
use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::exhibits::Table;
use crate::files::DISCLAIMER;
use crate::files::document::Study;
use crate::form::{Choice, Entry, Field, Node, Place, Unit, text};
use crate::fund::{Curve, Fund, Money, Side, Yield, fields, statutory};

/// The rest are shown as one line.
const MOST_POSITIONS: usize = 50;

pub(crate) fn report(entries: &Node, study: &Study, chosen: usize) -> Exhibit {
    let (fund, basis) = (&study.fund, &study.bases[chosen]);
    let results = study.bases.iter().map(|basis| basis.assess(fund)).collect();
    let heading = |words: &str| Block::Heading(words.into());
    let mut blocks = vec![heading("Summary")];
    let bases: Vec<_> = study.bases.iter().collect();
    blocks.extend(compare::side_by_side(
        study,
        &results,
        Block::cautions(Digest::on(&bases, fund)),
    ));
    blocks.push(heading(&format!(
        "What drives the capital on {}",
        basis.name()
    )));
    let drivers = [
        compare::by_risk(study, &results, chosen),
        compare::by_position(fund, basis),
    ]
    .concat();
    blocks.extend(
        drivers
            .into_iter()
            .filter(|block| matches!(block, Block::Figure(..))),
    );
    blocks.extend(compare::reverse_stress(
        fund,
        Yield::EACH
            .map(|which| compare::breaking_points(fund, which))
            .into(),
    ));
    blocks.extend([heading("Inputs"), market(entries, fund)]);
    blocks.extend(Side::ALL.iter().map(|&side| positions(entries, fund, side)));
    blocks.extend([
        heading("Changed parameters"),
        changes(&study.bases),
        heading("Limitations"),
    ]);
    let general = [
        DISCLAIMER,
        "Liabilities and their timing are as supplied. They have not been valued or checked here.",
    ]
    .map(String::from);
    blocks.push(Block::Notes(
        [general.into(), Basis::notes_on(&bases, fund)].concat(),
    ));
    blocks
}

/// "coupon 6%, time to maturity 9.5 years".
fn describe<'f>(record: &Node, fields: impl Iterator<Item = &'f Field>) -> String {
    let entry = |field: &Field| {
        let label = field.label.to_lowercase();
        Some(match (record.get(field.key), field.entry) {
            (Node::Number(number), entry) => format!(
                "{label} {}{}",
                text::quantity(*number, entry.unit()),
                if entry.unit() == Unit::Years {
                    " years"
                } else {
                    ""
                }
            ),
            (Node::Text(key), Entry::Choice(options)) => options
                .iter()
                .find(|(known, _)| *known == &**key)?
                .1
                .to_lowercase(),
            (Node::Text(words), _) => format!("{label} {words}"),
            (Node::Flag(holds), _) => format!("{}{label}", if *holds { "" } else { "not " }),
            (Node::List(items), _) => {
                format!("{label} at {}", text::count(items.len(), "term", "terms"))
            }
            _ => return None,
        })
    };
    fields.filter_map(entry).collect::<Vec<_>>().join("; ")
}

fn market(entries: &Node, fund: &Fund) -> Block {
    let mut table = Table::of_words(["Input", "Value"]);
    for which in Yield::EACH {
        let rate = |rate: f64| text::quantity(rate, Unit::Rate);
        let value = match fund.market.curve(which) {
            Curve::Flat(flat) => rate(flat.0),
            Curve::Points(points) => {
                points
                    .iter()
                    .map(|(term, at)| format!("{} at {}", rate(at.0), term.0))
                    .collect::<Vec<_>>()
                    .join(", ")
                    + " years"
            }
        };
        table.add_row(which.label(), [value]);
    }
    table.add_row(
        fields::REVALUATION.label,
        [fund.revaluation.label().to_owned()],
    );
    for market in entries.get(fields::FOREIGN_MARKETS).items() {
        table.add_row(
            "Foreign market",
            [describe(market, fields::foreign_market().iter())],
        );
    }
    for (statutory, _) in fund
        .statutory_funds()
        .filter(|(statutory, _)| statutory.has_other_risks())
    {
        table.add_row(
            &statutory.name,
            [describe(
                entries.at(&statutory.place),
                statutory::RISKS.iter(),
            )],
        );
    }
    Block::table("The market and other inputs", "", table)
}

fn positions(entries: &Node, fund: &Fund, side: Side) -> Block {
    let money = Money::of(fund);
    let mut held: Vec<_> = fund.side(side).collect();
    let is_cut = held.len() > MOST_POSITIONS;
    if is_cut {
        held.sort_by(|a, b| b.value.total_cmp(&a.value));
    }
    let mut table = Table::of_words(["Position", "Terms", &money.unit()]);
    let terms = |place: Place, kind| {
        describe(
            entries.at(&place),
            fields::used_by(kind, entries.at(&place))
                .into_iter()
                .filter(|field| !["name", "value"].contains(&field.key)),
        )
    };
    for position in held.iter().take(MOST_POSITIONS) {
        table.add_row(
            &position.title(),
            [
                terms(position.place(), position.kind),
                money.figure(position.value),
            ],
        );
    }
    if is_cut {
        let rest = &held[MOST_POSITIONS..];
        table.add_row(
            &text::count(rest.len(), "other", "others"),
            [
                String::new(),
                money.figure(rest.iter().map(|held| held.value).sum()),
            ],
        );
    }
    table.add_row("Total", [String::new(), money.figure(fund.total(side))]);
    Block::table(
        ["Assets", "Liabilities"][side as usize],
        if is_cut {
            "The largest are listed. The workbook has them all."
        } else {
            ""
        },
        table,
    )
}

fn changes(bases: &[Basis]) -> Block {
    let mut table = Table::of_words(["Basis", "Parameter", "The paper’s", "Used"]);
    for basis in bases {
        for changed in basis.changes() {
            table.add_row(
                basis.name(),
                [
                    changed.full_label(),
                    changed.shown(&changed.published),
                    changed.shown(&changed.value),
                ],
            );
        }
    }
    if table.rows.is_empty() {
        Block::Hint("None: every parameter is as published.".into())
    } else {
        Block::table("Departures from the papers", "", table)
    }
}
