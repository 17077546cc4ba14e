//! What only the whole list can show: the fund's currency, and the ratings that are missing.

use super::blocks::Block;
use super::role::Role;
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Topic, option};
use crate::files::import::found::Found;
use crate::files::import::words;
use crate::form::Node;
use crate::form::text::count;
use crate::fund::{Rating, fields};
use std::collections::BTreeSet;

const UNRATED: &str = "unrated";
const USUAL_RATINGS: [&str; 7] = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];

/// Sets the fund's currency, and takes it off the positions that are in it.
pub(super) fn settle_currency(found: &mut Found, blocks: &[Block], context: &mut Context) {
    let field = fields::FUND_CURRENCY;
    let open_funds = context.base.get(field.key).text().unwrap_or(field.default);
    let open_funds = open_funds.trim().to_uppercase();
    let of_rows: Vec<_> = found
        .entries()
        .map(|entries| entries.get("currency").text().unwrap_or_default())
        .collect();
    let stated = blocks.first().and_then(currency_of_values);
    let currency = decide_currency(stated, &of_rows, &open_funds, &mut context.decisions);

    for entries in found.entries_mut() {
        let own = entries.get("currency").text();
        if own.is_some_and(|code| code.eq_ignore_ascii_case(&currency)) {
            *entries = std::mem::take(entries).with("currency", Node::Absent);
        }
    }
    found.currency = Some(currency.into());
}

/// Beside a "Market Currency" column, a plain "Currency" column is that of the values.
fn currency_of_values<'s>(block: &Block<'s>) -> Option<&'s str> {
    let mut headings = block.columns.headings.iter();
    let column = headings.position(|heading| words::stem(heading) == "currency")?;
    if block.columns.of(Role::Currency) == Some(column) {
        return None;
    }
    let codes = block.rows.iter().map(|row| row.cell(column));
    only_code(codes.filter(|code| !code.is_empty()))
}

/// The currency that values are in: the one `stated` for them, or that every row is in, or else the
/// open fund's. A row's own may be blank.
fn decide_currency(
    stated: Option<&str>,
    of_rows: &[&str],
    open_funds: &str,
    decisions: &mut Decisions,
) -> String {
    let shown = stated
        .or_else(|| only_code(of_rows.iter().copied()))
        .filter(|code| is_code(code))
        .map(str::to_uppercase);
    let codes: BTreeSet<_> = of_rows
        .iter()
        .copied()
        .chain(stated)
        .chain(decisions.answer(&Topic::Currency))
        .chain([open_funds, fields::FUND_CURRENCY.default])
        .filter(|code| is_code(code))
        .map(str::to_uppercase)
        .collect();
    let options = codes.iter().map(|code| option(code, code)).collect();
    let note = |chosen: Option<&str>| {
        let code = chosen.unwrap_or(open_funds);
        let reason = if chosen == shown.as_deref() {
            "as the file shows"
        } else {
            "and all values are taken to be stated in it"
        };
        format!("The fund’s currency is {code}, {reason}.")
    };
    let suggests = shown.as_deref().unwrap_or(open_funds);
    decisions
        .make(Topic::Currency, options, Some(suggests), note)
        .unwrap_or_default()
}

fn is_code(code: &str) -> bool {
    code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_alphabetic())
}

/// The code that they all are, if they are all one.
fn only_code<'c>(mut codes: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let first = codes.next()?;
    let are_alike = codes.all(|code| code.eq_ignore_ascii_case(first));
    are_alike.then_some(first)
}

/// Gives the user's choice of rating to each position that needs one and has none.
pub(super) fn settle_ratings(found: &mut Found, decisions: &mut Decisions) {
    let assets = found.assets.iter();
    let unrated = assets.filter(|asset| is_unrated(&asset.entries)).count();
    if unrated == 0 {
        return;
    }
    let Some(rating) = decide_rating(unrated, decisions).map(Node::from) else {
        return;
    };
    for entries in found.entries_mut() {
        if is_unrated(entries) {
            *entries = std::mem::take(entries).with("rating", rating.clone());
        }
    }
}

fn is_unrated(entries: &Node) -> bool {
    entries.get("rating").is_absent() && fields::applies(entries, "rating")
}

/// The rating for so many `unrated` assets; nothing if they stay unrated.
fn decide_rating(unrated: usize, decisions: &mut Decisions) -> Option<String> {
    let mut options = vec![option(UNRATED, "Unrated")];
    for rating in USUAL_RATINGS {
        options.push(option(rating, rating));
    }
    // The command takes a rating on any scale.
    if let Some(answer) = decisions.answer(&Topic::Rating)
        && options.iter().all(|(key, _)| key != answer)
        && Rating::parse(answer, false).is_ok()
    {
        options.push(option(answer, answer));
    }
    let subject = count(
        unrated,
        "interest-bearing asset has",
        "interest-bearing assets have",
    );
    let note = |chosen: Option<&str>| match chosen {
        Some(UNRATED) | None => format!(
            "{subject} no rating. Unrated counts as BB or worse, which may overstate the capital."
        ),
        Some(rating) => format!("{subject} no rating in the file. They were given {rating}."),
    };
    decisions
        .make(Topic::Rating, options, Some(UNRATED), note)
        .filter(|rating| rating != UNRATED)
}
