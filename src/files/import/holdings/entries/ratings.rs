//! Ratings for the positions that have none: one for governments, and one for the rest.

use super::position::Position;
use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::holdings::lines::such_as;
use crate::files::import::holdings::structure::Role;
use crate::files::import::outcome::Options;
use crate::files::import::topic::Topic;
use crate::form::Choice;
use crate::form::text::count;
use crate::fund::fields::{CURRENCY, ISSUER, RATING};
use crate::fund::{Issuer, Rating, Side};

const UNRATED: &str = "unrated";
const USUAL_RATINGS: [&str; 7] = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];
/// Most governments whose bonds an insurer holds are rated within a grade of this.
const LIKELY_FOR_GOVERNMENTS: &str = "AA";

/// `currency` is the fund's, which no position repeats.
pub(crate) fn settle(positions: &mut [Position], currency: &str, decisions: &mut Decisions) {
    let mut unrated: Vec<&mut Position> = positions
        .iter_mut()
        .filter(|position| is_unrated(position))
        .collect();
    let for_all = decisions.answer(&Topic::Rating);
    let is_for_governments = decisions.answer(&Topic::GovernmentRating).is_some();
    if for_all.is_none() || is_for_governments {
        let is_asked = |position: &mut &mut Position| {
            is_government(position) && (is_for_governments || !is_commonwealth(position, currency))
        };
        let governments: Vec<_> = unrated.extract_if(.., is_asked).collect();
        let rating = decide_for_governments(&governments, decisions);
        give(governments, rating);
    }
    if for_all.is_none() {
        unrated.retain(|position| !is_commonwealth(position, currency));
    }
    let rating = decide_for_the_rest(unrated.len(), decisions);
    give(unrated, rating);
}

fn give(positions: Vec<&mut Position>, rating: Option<String>) {
    let Some(rating) = rating else { return };
    for position in positions {
        if rating == UNRATED {
            // An unrated government's bond in Australian dollars would count as AAA.
            position.remove(&ISSUER);
        } else {
            position.set(&RATING, rating.as_str());
        }
    }
}

fn is_unrated(position: &Position) -> bool {
    let takes_a_rating = || {
        position
            .fields_used()
            .iter()
            .any(|field| field.key == RATING.key)
    };
    position.side == Side::Asset && !position.has(&RATING) && takes_a_rating()
}

fn issuer(position: &Position) -> Option<Issuer> {
    position.get(&ISSUER).text().and_then(Issuer::from_key)
}

fn is_government(position: &Position) -> bool {
    issuer(position).is_some_and(|issuer| issuer != Issuer::Other)
}

/// Whether the file itself shows that it is the Commonwealth's, which needs no rating.
fn is_commonwealth(position: &Position, funds_currency: &str) -> bool {
    let line = position.line;
    let is_explicit = !line.cell(Role::Currency).is_empty()
        || line.cell(Role::Issuer) == Issuer::NationalGovernment.key();
    let currency = position.get(&CURRENCY).text().unwrap_or(funds_currency);
    issuer(position) == Some(Issuer::NationalGovernment) && currency == "AUD" && is_explicit
}

fn options(topic: &Topic, decisions: &Decisions) -> Options {
    let mut options = vec![option(UNRATED, "Unrated")];
    options.extend(USUAL_RATINGS.map(|rating| option(rating, rating)));
    // The command takes a rating on any scale.
    if let Some(answer) = decisions.answer(topic)
        && options.iter().all(|(key, _)| key != answer)
        && Rating::parse(answer, false).is_ok_and(|rating| rating.grade.is_some())
    {
        options.push(option(answer, answer));
    }
    options
}

fn decide_for_governments(
    governments: &[&mut Position],
    decisions: &mut Decisions,
) -> Option<String> {
    let first = governments.first()?;
    let bonds = count(
        governments.len(),
        "bond of a government has",
        "bonds of governments have",
    );
    let finding = format!(
        "{bonds} no rating, from {}{}.",
        first.line.row.spot,
        such_as(governments.iter().map(|position| position.line))
    );
    let note = |chosen: Option<&str>| match chosen {
        None => finding.clone(),
        Some(UNRATED) => format!("{finding} They count as any other unrated bond."),
        Some(rating) => format!("{finding} They were given {rating}."),
    };
    let options = options(&Topic::GovernmentRating, decisions);
    let evidence = Evidence::Suggests(LIKELY_FOR_GOVERNMENTS);
    decisions.make(Topic::GovernmentRating, options, evidence, note)
}

fn decide_for_the_rest(unrated: usize, decisions: &mut Decisions) -> Option<String> {
    if unrated == 0 {
        return None;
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
    let options = options(&Topic::Rating, decisions);
    let rating = decisions.make(Topic::Rating, options, Evidence::Shows(UNRATED), note);
    rating.filter(|rating| rating != UNRATED)
}
