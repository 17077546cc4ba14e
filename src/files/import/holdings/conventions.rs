//! How a list of holdings gives its durations, categories, currencies and ratings.

use super::blocks::Block;
use super::vocabulary::{self, Role};
use crate::files::import::{Decisions, Topic, owned, words};
use crate::files::table::Row;
use crate::form::text::{count, quoted};
use crate::form::{Choice, choices};
use crate::fund::{Kind, Rating};
use std::collections::BTreeMap;

choices! {
    pub(super) enum Durations {
        Macaulay = ("macaulay", "Macaulay"),
        Modified = ("modified", "Modified"),
    }
}

pub(super) const SKIP: &str = "skip";

pub(super) fn durations(block: &Block, decisions: &mut Decisions) -> Option<Durations> {
    let heading = block.columns.heading(Role::Duration);
    if heading.is_empty() {
        return Some(Durations::Macaulay);
    }
    let is_modified = words::plain(heading)
        .split(' ')
        .any(|word| word.starts_with("mod") || word.starts_with("eff"));
    let suggests = if is_modified {
        Durations::Modified
    } else {
        Durations::Macaulay
    };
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
    let mut categories: BTreeMap<&str, (usize, &Row)> = BTreeMap::new();
    for row in rows {
        categories
            .entry(block.columns.cell(row, Role::Kind))
            .or_insert((0, row))
            .0 += 1;
    }
    let decide = |(category, (rows, first)): (&'b str, (usize, &Row))| {
        let spot = &first.spot;
        let is_derivative = vocabulary::is_derivative(category);
        // Without its terms, all that is known of a derivative is its value.
        let has_terms = [Role::Notional, Role::Direction]
            .iter()
            .all(|&role| block.columns.of(role).is_some());
        let suggests = vocabulary::kind(category)
            .filter(|_| has_terms || !is_derivative)
            .or(is_derivative.then_some(Kind::Cash));
        let options = Kind::ALL.iter().map(|kind| {
            (
                kind.key().into(),
                format!("{}: {}", kind.side().label(), kind.label()),
            )
        });
        let options = options
            .chain(owned(&[(SKIP, "Leave these rows out")]))
            .collect();
        let (name, rows) = (quoted(category), count(rows, "row", "rows"));
        let chosen =
            decisions.make(Topic::Category(category.into()), options, suggests.map(Kind::key), |chosen| match chosen {
                None if category.is_empty() => {
                    format!("No kind is given on {rows}, from {spot}. Say what they hold.")
                }
                None => format!("{name}, on {rows} from {spot}, is not a known kind. Say what it is."),
                Some("cash") if is_derivative => {
                    format!(
                        "{name} ({rows}) count at market value, as cash. What they hedge or add is not in the reserve."
                    )
                }
                Some(key) if key != SKIP && words::plain(key) != words::plain(category) => {
                    format!("{name} ({rows}) is read as {key}.")
                }
                Some(_) => String::new(),
            });
        (category, chosen.as_deref().and_then(Kind::from_key))
    };
    categories.into_iter().map(decide).collect()
}

/// The currency that values are stated in. `rows` gives each position's own, which may be blank.
pub(super) fn currency(
    blocks: &[Block],
    rows: &[&str],
    base: &str,
    decisions: &mut Decisions,
) -> String {
    // Beside a "Market Currency" column, a plain "Currency" column is that of the values.
    let stated = blocks.first().and_then(|block| {
        let column = block
            .columns
            .headings
            .iter()
            .position(|heading| words::stem(heading) == "currency")?;
        let codes = block
            .rows
            .iter()
            .map(|row| row.cell(column))
            .filter(|code| !code.is_empty());
        only(codes).filter(|_| block.columns.of(Role::Currency) != Some(column))
    });
    let is_code =
        |code: &&str| code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_alphabetic());
    let shown = stated
        .or_else(|| only(rows.iter().copied()))
        .filter(is_code)
        .map(str::to_uppercase);
    let answer = decisions.answer(&Topic::Currency);
    let codes = rows
        .iter()
        .copied()
        .chain(stated)
        .chain(answer)
        .chain([base, "AUD"])
        .filter(is_code)
        .map(str::to_uppercase);
    let options = codes
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .map(|code| (code.clone(), code))
        .collect();
    let chosen = decisions.make(
        Topic::Currency,
        options,
        Some(shown.as_deref().unwrap_or(base)),
        |chosen| {
            let code = chosen.unwrap_or(base);
            let reason = if shown.as_deref() == chosen {
                "as the file shows"
            } else {
                "and all values are taken to be stated in it"
            };
            format!("The fund’s currency is {code}, {reason}.")
        },
    );
    chosen.unwrap_or_default()
}

fn only<'c>(mut codes: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let first = codes.next()?;
    codes
        .all(|code| code.eq_ignore_ascii_case(first))
        .then_some(first)
}

/// The rating to give the `unrated` rows that have none.
pub(super) fn rating(unrated: usize, decisions: &mut Decisions) -> Option<String> {
    const UNRATED: &str = "unrated";
    let mut options = owned(&[(UNRATED, "Unrated")]);
    let usual = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];
    let other = decisions
        .answer(&Topic::Rating)
        .filter(|answer| *answer != UNRATED && !usual.contains(answer));
    let other = other.filter(|answer| Rating::parse(answer, false).is_ok());
    options.extend(
        usual
            .into_iter()
            .chain(other)
            .map(|rating| (rating.into(), rating.into())),
    );
    let rows = count(
        unrated,
        "interest-bearing asset has",
        "interest-bearing assets have",
    );
    let chosen = decisions.make(
        Topic::Rating,
        options,
        Some(UNRATED),
        |chosen| match chosen {
            Some(rating) if rating != UNRATED => {
                format!("{rows} no rating in the file. They were given {rating}.")
            }
            _ => format!(
                "{rows} no rating. Unrated counts as BB or worse, which may overstate the capital."
            ),
        },
    );
    chosen.filter(|rating| rating != UNRATED)
}
