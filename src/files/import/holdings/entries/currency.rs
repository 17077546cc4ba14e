//! The currency that a list's values are in. The fund that was open before is no evidence of it.

use super::position::Position;
use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::holdings::structure::{IN_OWN_CURRENCY, Role, Table};
use crate::files::import::topic::Topic;
use crate::files::import::units::currency_in_title;
use crate::files::import::words::mentions;
use crate::files::table::{currencies, numbers};
use crate::form::text::series;
use crate::fund::fields::{CURRENCY, FUND_CURRENCY};
use std::collections::{BTreeMap, BTreeSet};

/// Offered whatever the file holds.
const USUAL: [&str; 5] = ["AUD", "EUR", "GBP", "NZD", "USD"];

pub(crate) struct Currency {
    pub code: String,
    /// Whether the file or the user gave it.
    pub is_given: bool,
}

/// What a file says of the currency of its values.
#[derive(Clone, Copy)]
enum Sign<'c> {
    Stated(&'c str),
    /// Every holding is in it.
    Shared(&'c str),
    /// The holdings are in several, none of them Australian. This is the largest.
    Largest(&'c str),
    /// Each value is in its holding's own, and they differ.
    Unconverted,
    None,
}

/// Decides the fund's currency, and takes it off the positions that are in it.
pub(crate) fn settle(
    positions: &mut [Position],
    tables: &[Table],
    decisions: &mut Decisions,
) -> Currency {
    let mut values: BTreeMap<String, f64> = BTreeMap::new();
    for position in positions.iter() {
        let code = position.get(&CURRENCY).text().unwrap_or_default();
        match values.get_mut(code) {
            Some(value) => *value += position.net_value().abs(),
            None => _ = values.insert(code.into(), position.net_value().abs()),
        }
    }
    let marked: BTreeSet<&str> = tables
        .iter()
        .flat_map(|table| table.cells(Role::Value))
        .filter_map(marked_on_amount)
        .collect();
    let sign = sign(tables, &marked, &values, weights_by_currency(positions));
    let mut codes: BTreeSet<&str> = values.keys().map(String::as_str).chain(marked).collect();
    codes.remove("");
    let currency = decide(sign, codes, decisions);
    for position in positions {
        if position.get(&CURRENCY).text() == Some(&currency.code) {
            position.remove(&CURRENCY);
        }
    }
    currency
}

fn marked_on_amount(cell: &str) -> Option<&'static str> {
    let has_a_mark = cell.bytes().any(|byte| byte == b'$' || byte >= b'A');
    currencies::marked_in(Some(cell).filter(|cell| has_a_mark && numbers::is_number(cell))?)
}

fn sign<'c>(
    tables: &'c [Table],
    marked: &BTreeSet<&'c str>,
    values: &'c BTreeMap<String, f64>,
    weights: Weights,
) -> Sign<'c> {
    let blocks = || tables.iter().flat_map(|table| &table.blocks);
    let headings = || blocks().map(|block| block.columns.heading(Role::Value));
    let in_headings: BTreeSet<_> = headings().filter_map(currencies::marked_in).collect();
    let in_column: BTreeSet<_> = tables
        .iter()
        .flat_map(|table| table.cells(Role::ValueCurrency))
        .collect();
    let in_column: BTreeSet<_> = in_column
        .into_iter()
        .filter_map(currencies::named)
        .collect();
    let own: Vec<&str> = values
        .keys()
        .map(String::as_str)
        .filter(|code| !code.is_empty())
        .collect();
    let are_local =
        headings().any(|heading| heading.is_empty() || mentions(heading, IN_OWN_CURRENCY));
    if marked.len() > 1
        || in_headings.len() > 1
        || (are_local && own.len() > 1)
        || weights == Weights::Disagree
    {
        return Sign::Unconverted;
    }
    let in_titles = || {
        let mut titles = tables.iter().flat_map(|table| &table.preamble);
        let mut captions = tables.iter().flat_map(Table::captions);
        titles
            .find_map(|row| currency_in_title(&row.filled().collect::<Vec<_>>().join(" ")))
            .or_else(|| captions.find_map(currency_in_title))
            .or_else(|| marked_beside(tables).filter(|_| own.is_empty()))
    };
    let stated = in_headings
        .first()
        .or(marked.first())
        .or(in_column.first().filter(|_| in_column.len() == 1));
    if let Some(code) = stated.copied().or_else(in_titles) {
        return Sign::Stated(code);
    }
    // A rate of exchange is given for a reason, unless the values are known to be converted.
    let are_converted = weights == Weights::Agree
        || headings()
            .any(|heading| mentions(heading, "base|portfolio|reporting") || heading.contains('$'));
    if own.len() > 1 && !are_converted && tables.iter().any(|table| table.has(Role::FxRate)) {
        return Sign::Unconverted;
    }
    let largest = values.iter().max_by(|(_, a), (_, b)| a.total_cmp(b));
    match (&own[..], largest) {
        ([only], _) if values.len() == 1 => Sign::Shared(only),
        (_, Some((code, _)))
            if !values.contains_key("") && !values.contains_key(FUND_CURRENCY.default) =>
        {
            Sign::Largest(code)
        }
        _ => Sign::None,
    }
}

/// The one currency that is marked on the other columns of amounts, such as costs or prices.
fn marked_beside(tables: &[Table]) -> Option<&'static str> {
    let blocks = tables.iter().flat_map(|table| &table.blocks);
    let codes: BTreeSet<&str> = blocks
        .flat_map(|block| &block.columns.headings)
        .filter(|heading| mentions(heading, "cost|price|book"))
        .filter_map(|heading| currencies::marked_in(heading))
        .collect();
    codes.first().copied().filter(|_| codes.len() == 1)
}

fn decide(sign: Sign, in_file: BTreeSet<&str>, decisions: &mut Decisions) -> Currency {
    let evidence = match sign {
        Sign::Stated(code) | Sign::Shared(code) => Evidence::Shows(code),
        Sign::Largest(code) => Evidence::Suggests(code),
        Sign::Unconverted => Evidence::Lacking,
        Sign::None => Evidence::Shows(FUND_CURRENCY.default),
    };
    let answer = decisions
        .answer(&Topic::Currency)
        .filter(|code| currencies::is_code(code));
    let codes: BTreeSet<_> = in_file
        .iter()
        .copied()
        .chain(USUAL)
        .chain(answer)
        .chain(evidence.option())
        .collect();
    let options = codes.iter().map(|code| option(code, code)).collect();
    let several = series(&in_file, "and");
    let of_holdings = if in_file.iter().any(|&code| Some(code) != evidence.option()) {
        ""
    } else {
        " Every holding is taken to be in it."
    };
    let note = |chosen: Option<&str>| match (chosen, sign) {
        (None, Sign::Unconverted) => format!(
            "The values seem to be in several currencies ({several}), which cannot be added. Convert \
             them in the file, or give the one currency that they are in."
        ),
        (None, _) => format!(
            "The holdings are in {several}, and the file does not say which their values are in."
        ),
        (Some(code), Sign::Stated(shown) | Sign::Shared(shown)) if code == shown => {
            format!("The fund’s currency is {code}, as the file shows.{of_holdings}")
        }
        (Some(code), Sign::None) if answer.is_none() => {
            format!(
                "The file does not give the currency of its values. It is taken to be {code}.{of_holdings}"
            )
        }
        (Some(code), _) => {
            format!("The fund’s currency is {code}, and all values are taken to be stated in it.")
        }
    };
    let code = decisions.make(Topic::Currency, options, evidence, note);
    Currency {
        code: code.unwrap_or(FUND_CURRENCY.default.into()),
        is_given: answer.is_some() || !matches!(sign, Sign::None),
    }
}

/// Whether the weights of holdings in different currencies are in proportion to their values.
#[derive(Clone, Copy, PartialEq)]
enum Weights {
    Agree,
    Disagree,
    Unknown,
}

fn weights_by_currency(positions: &[Position]) -> Weights {
    /// A weight below this share of the largest is too coarsely rounded to tell.
    const LEAST_TELLING: f64 = 0.05;
    const MOST_APART: f64 = 1.25;
    let weight = |position: &Position| {
        Some(numbers::parse_by_either_mark(position.line.cell(Role::Weight))?.number)
    };
    let has_own_value = |position: &&Position| {
        position.kind.is_plain_asset() && position.line.pooled_name.is_none()
    };
    let weighted = || {
        positions
            .iter()
            .filter(has_own_value)
            .filter_map(|position| Some((position, weight(position)?)))
    };
    let largest = weighted().map(|(_, weight)| weight).fold(0.0, f64::max);
    let mut fund_sizes = BTreeMap::new();
    for (position, weight) in weighted().filter(|&(_, weight)| weight > LEAST_TELLING * largest) {
        if let Some(code) = position.get(&CURRENCY).text() {
            fund_sizes
                .entry(code)
                .or_insert(position.net_value() / weight);
        }
    }
    let smallest = fund_sizes.values().copied().fold(f64::INFINITY, f64::min);
    if fund_sizes.len() < 2 || smallest <= 0.0 {
        Weights::Unknown
    } else if fund_sizes
        .values()
        .any(|&size| size > MOST_APART * smallest)
    {
        Weights::Disagree
    } else {
        Weights::Agree
    }
}
