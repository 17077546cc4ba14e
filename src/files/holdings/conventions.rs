//! How a table writes its numbers, durations, categories and currencies.

use super::blocks::Block;
use super::decisions::{Decisions, Topic, owned};
use super::vocabulary::{self, Role};
use crate::files::table::numbers::{self, Decimal, Evidence};
use crate::files::table::{Row, Source};
use crate::form::text::{count, quoted};
use crate::form::{Choice, choices};
use crate::fund::{Kind, Rating};
use std::collections::BTreeMap;

choices! {
    pub(super) enum Rates {
        PerCent = ("percent", "Per cent: 5.25"),
        Decimals = ("decimal", "Decimals: 0.0525"),
    }
}

choices! {
    pub(super) enum Durations {
        Macaulay = ("macaulay", "Macaulay"),
        Modified = ("modified", "Modified"),
    }
}

pub(super) const SKIP: &str = "skip";

pub(super) fn decimal(blocks: &[Block], source: &Source, decisions: &mut Decisions) -> Option<Decimal> {
    let cells = blocks
        .iter()
        .flat_map(|block| [Role::Value, Role::Duration, Role::Yield].into_iter().flat_map(|role| cells(block, role)));
    let evidence = numbers::decimal_mark(cells);
    let suggests = match evidence {
        Evidence::Shows(mark) => Some(mark),
        Evidence::Immaterial => Some(Decimal::Point),
        // Where the comma is the decimal mark, spreadsheets do not also put it between cells.
        Evidence::Ambiguous(_) => (source.separator == Some(b',')).then_some(Decimal::Point),
    };
    decisions.choose(Topic::Decimal, suggests, |chosen| match (chosen, evidence) {
        (None, Evidence::Ambiguous(cell)) => {
            format!("{} could be thousands or decimals. Say which the decimal mark is.", quoted(cell))
        }
        (Some(Decimal::Point), Evidence::Ambiguous(cell)) => {
            format!("In numbers such as {}, the decimal mark is taken to be a point.", quoted(cell))
        }
        (Some(Decimal::Comma), _) => "The decimal mark is a comma.".into(),
        _ => String::new(),
    })
}

fn cells<'b>(block: &'b Block, role: Role) -> impl Iterator<Item = &'b str> {
    block.rows.iter().map(move |row| block.columns.cell(row, role))
}

/// How to read yields that carry no per cent sign of their own.
pub(super) fn rates(block: &Block, decimal: Decimal, decisions: &mut Decisions) -> Option<Rates> {
    /// No ordinary portfolio yields more than this, and few yield under 1% throughout.
    const HIGHEST_DECIMAL: f64 = 0.25;
    let figures = cells(block, Role::Yield).filter_map(|cell| numbers::parse(cell, decimal));
    let Some(highest) = figures.filter(|figure| !figure.is_per_cent).map(|figure| figure.number.abs()).reduce(f64::max)
    else {
        return Some(Rates::PerCent);
    };
    let heading = block.columns.heading(Role::Yield);
    let is_stated =
        heading.contains('%') || ["pct", "percent"].iter().any(|word| heading.to_lowercase().contains(word));
    let suggests = match highest {
        _ if is_stated || highest > 1.0 => Some(Rates::PerCent),
        ..=HIGHEST_DECIMAL => Some(Rates::Decimals),
        _ => None,
    };
    decisions.choose(Topic::Rates, suggests, |chosen| match chosen {
        None => format!(
            "The highest figure under {} is {highest}. Say whether yields are per cent or decimals.",
            quoted(heading)
        ),
        Some(Rates::PerCent) => format!("Yields are from {}, read as per cent.", quoted(heading)),
        Some(Rates::Decimals) => format!("Yields are from {}, read as decimals.", quoted(heading)),
    })
}

pub(super) fn durations(block: &Block, decisions: &mut Decisions) -> Option<Durations> {
    let heading = block.columns.heading(Role::Duration);
    if heading.is_empty() {
        return Some(Durations::Macaulay);
    }
    let is_modified =
        vocabulary::plain(heading).split(' ').any(|word| word.starts_with("mod") || word.starts_with("eff"));
    let suggests = if is_modified { Durations::Modified } else { Durations::Macaulay };
    decisions.choose(Topic::Durations, Some(suggests), |chosen| match chosen {
        Some(Durations::Modified) => {
            format!(
                "Durations under {} are modified. Each was multiplied by 1 + its yield to give a Macaulay duration.",
                quoted(heading)
            )
        }
        _ => format!("Durations under {} are taken as Macaulay.", quoted(heading)),
    })
}

/// The kind for each of the table's categories; `None` for one to skip.
pub(super) fn kinds<'b>(
    block: &'b Block,
    rows: &[&'b Row],
    decisions: &mut Decisions,
) -> BTreeMap<&'b str, Option<Kind>> {
    let mut categories: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    for row in rows {
        categories.entry(block.columns.cell(row, Role::Kind)).or_insert((0, row.line)).0 += 1;
    }
    let decide = |(category, (rows, line)): (&'b str, (usize, usize))| {
        let is_derivative = vocabulary::is_derivative(category);
        let suggests = is_derivative.then_some(Kind::Cash).or(vocabulary::kind(category));
        let options =
            Kind::ALL.iter().map(|kind| (kind.key().into(), format!("{}: {}", kind.side().label(), kind.label())));
        let options = options.chain(owned(&[(SKIP, "Leave these rows out")])).collect();
        let (name, rows) = (quoted(category), count(rows, "row", "rows"));
        let chosen =
            decisions.make(Topic::Category(category.into()), options, suggests.map(Kind::key), |chosen| match chosen {
                None if category.is_empty() => {
                    format!("No kind is given on {rows}, from line {line}. Say what they hold.")
                }
                None => format!("{name}, on {rows} from line {line}, is not a known kind. Say what it is."),
                Some("cash") if is_derivative => {
                    format!(
                        "{name} ({rows}) count at market value, as cash. What they hedge or add is not in the reserve."
                    )
                }
                Some(key) if key != SKIP && vocabulary::plain(key) != vocabulary::plain(category) => {
                    format!("{name} ({rows}) is read as {key}.")
                }
                Some(_) => String::new(),
            });
        (category, chosen.as_deref().and_then(Kind::from_key))
    };
    categories.into_iter().map(decide).collect()
}

/// The currency that values are stated in. `rows` gives each position's own, which may be blank.
pub(super) fn currency(blocks: &[Block], rows: &[&str], base: &str, decisions: &mut Decisions) -> String {
    // Beside a "Market Currency" column, a plain "Currency" column is that of the values.
    let stated = blocks.first().and_then(|block| {
        let column = block.columns.headings.iter().position(|heading| vocabulary::stem(heading) == "currency")?;
        let codes = block.rows.iter().map(|row| row.cell(column)).filter(|code| !code.is_empty());
        only(codes).filter(|_| block.columns.of(Role::Currency) != Some(column))
    });
    let is_code = |code: &&str| code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_alphabetic());
    let shown = stated.or_else(|| only(rows.iter().copied())).filter(is_code).map(str::to_uppercase);
    let answer = decisions.answer(&Topic::Currency);
    let codes =
        rows.iter().copied().chain(stated).chain(answer).chain([base, "AUD"]).filter(is_code).map(str::to_uppercase);
    let options =
        codes.collect::<std::collections::BTreeSet<_>>().into_iter().map(|code| (code.clone(), code)).collect();
    let chosen = decisions.make(Topic::Currency, options, Some(shown.as_deref().unwrap_or(base)), |chosen| {
        let code = chosen.unwrap_or(base);
        let reason = if shown.as_deref() == chosen {
            "as the file shows"
        } else {
            "and all values are taken to be stated in it"
        };
        format!("The fund’s currency is {code}, {reason}.")
    });
    chosen.unwrap_or_default()
}

fn only<'c>(mut codes: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let first = codes.next()?;
    codes.all(|code| code.eq_ignore_ascii_case(first)).then_some(first)
}

/// The rating to give the `unrated` rows that have none.
pub(super) fn rating(unrated: usize, decisions: &mut Decisions) -> Option<String> {
    const UNRATED: &str = "unrated";
    let mut options = owned(&[(UNRATED, "Unrated")]);
    let usual = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];
    let other = decisions.answer(&Topic::Rating).filter(|answer| *answer != UNRATED && !usual.contains(answer));
    let other = other.filter(|answer| Rating::parse(answer, false).is_ok());
    options.extend(usual.into_iter().chain(other).map(|rating| (rating.into(), rating.into())));
    let rows = count(unrated, "interest-bearing asset has", "interest-bearing assets have");
    let chosen = decisions.make(Topic::Rating, options, Some(UNRATED), |chosen| match chosen {
        Some(rating) if rating != UNRATED => format!("{rows} no rating in the file. They were given {rating}."),
        _ => format!("{rows} no rating. The Taskforce treats unrated as BB, which may overstate its reserve."),
    });
    chosen.filter(|rating| rating != UNRATED)
}
