//! Durations: modified ones into Macaulay ones, which the bases use, and those that are missing.

use super::position::Position;
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Evidence};
use crate::files::import::holdings::lines::such_as;
use crate::files::import::holdings::structure::Role;
use crate::files::import::reconciliation::in_full;
use crate::files::import::topic::Topic;
use crate::files::import::words::plain_heading;
use crate::form::text::{count, quoted, tidy};
use crate::form::{Field, Range, choices};
use crate::fund::fields::{COUPON, DURATION, FACE, FREQUENCY, MATURITY, OWN_YIELD};
use crate::fund::{Class, Kind, Market, Years, Yield};

/// Suggested where no bond in the file has a duration. It is about that of a broad bond index.
const USUAL_DURATION: f64 = 5.0;
const USUAL_FOR_LIABILITIES: f64 = 10.0;

choices! {
    enum Durations {
        Macaulay = ("macaulay", "Macaulay"),
        Modified = ("modified", "Modified"),
    }
}

pub(crate) fn settle(positions: &mut [Position], context: &mut Context) {
    convert_modified(positions, context);
    estimate_from_maturities(positions, context);
    supply_missing(positions, Lacker::Bond, &mut context.decisions);
    supply_missing(positions, Lacker::Liability, &mut context.decisions);
}

fn convert_modified(positions: &mut [Position], context: &mut Context) {
    let mut decided = None;
    for position in positions {
        let Some(duration) = position.get(&DURATION).number() else {
            continue;
        };
        let heading = position.line.block.columns.heading(Role::Duration);
        let (_, durations) = match decided.filter(|&(earlier, _)| earlier == heading) {
            Some(same) => same,
            None => *decided.insert((heading, decide(heading, &mut context.decisions))),
        };
        if durations == Some(Durations::Modified) {
            // Macaulay duration = modified duration × (1 + yield), which keeps the sensitivity.
            let its_yield = yield_of(position, context.market.as_ref(), duration);
            position.set(&DURATION, tidy(duration * (1.0 + its_yield)));
        }
    }
}

fn decide(heading: &str, decisions: &mut Decisions) -> Option<Durations> {
    // An effective duration is a sensitivity, as a modified one is.
    let is_modified = plain_heading(heading)
        .split(' ')
        .any(|word| word.starts_with("mod") || word.starts_with("eff"));
    let shown = if is_modified {
        Durations::Modified
    } else {
        Durations::Macaulay
    };
    let column = quoted(heading);
    let note = |chosen| match chosen {
        Some(Durations::Modified) => format!(
            "Durations under {column} are modified. \
             Each was multiplied by 1 + its yield to give a Macaulay duration."
        ),
        Some(Durations::Macaulay) | None => {
            format!("Durations under {column} are taken as Macaulay.")
        }
    };
    decisions.choose(Topic::Durations, Evidence::Shows(shown), note)
}

/// Its own, or else the market's at `term`: real if it is indexed, and otherwise nominal.
fn yield_of(position: &Position, market: Option<&Market>, term: f64) -> f64 {
    let at_term = |which| market.map_or(0.0, |market| market.curve(which).at(Years(term)).0);
    let inflation = if position.kind.class() == Class::Indexed {
        0.0
    } else {
        at_term(Yield::Inflation)
    };
    position
        .get(&OWN_YIELD)
        .number()
        .unwrap_or(at_term(Yield::Real) + inflation)
}

fn is_bond(position: &Position) -> bool {
    matches!(position.kind, Kind::Bond | Kind::IndexedBond)
}

/// A bond that has a maturity and no coupon is taken to stand at par.
fn estimate_from_maturities(positions: &mut [Position], context: &mut Context) {
    let mut estimated = 0;
    for position in positions
        .iter_mut()
        .filter(|position| is_bond(position) && !position.has(&COUPON))
    {
        let Some(term) = position.get(&MATURITY).number().filter(|&term| term > 0.0) else {
            continue;
        };
        let its_yield = yield_of(position, context.market.as_ref(), term);
        remove_payment_terms(position);
        position.set(
            &DURATION,
            (1e4 * duration_at_par(term, its_yield)).round() / 1e4,
        );
        estimated += 1;
    }
    if estimated > 0 {
        let bonds = count(estimated, "bond has", "bonds have");
        context.notes.push(format!("{bonds} a maturity but no coupon or duration. Each takes the duration of a bond at par."));
    }
}

/// D = (1 + y) ÷ y × (1 − (1 + y)^−n), with yearly coupons.
fn duration_at_par(term: f64, its_yield: f64) -> f64 {
    if its_yield <= 0.0 {
        return term;
    }
    let growth = 1.0 + its_yield;
    (growth / its_yield * (1.0 - libm::pow(growth, -term))).min(term)
}

fn remove_payment_terms(position: &mut Position) {
    for field in [&COUPON, &MATURITY, &FREQUENCY, &FACE] {
        position.remove(field);
    }
}

/// The field that a position needs for its term, if it has no usable one.
fn lacking(position: &Position) -> Option<&'static Field> {
    // Text that is not a number is the user's to mend.
    let lacks = |field: &Field| {
        !position.has(field)
            || position
                .get(field)
                .number()
                .is_some_and(|term| !field.entry.admits(term))
    };
    match position.kind {
        Kind::FloatingNote => lacks(&MATURITY).then_some(&MATURITY),
        Kind::Bond | Kind::IndexedBond if position.has(&COUPON) => {
            lacks(&MATURITY).then_some(&DURATION)
        }
        Kind::Bond | Kind::IndexedBond => {
            (lacks(&DURATION) && lacks(&MATURITY)).then_some(&DURATION)
        }
        Kind::Fixed | Kind::Indexed if position.is_negative_holding() => {
            lacks(&DURATION).then_some(&DURATION)
        }
        _ => None,
    }
}

/// Which positions share one answer.
#[derive(Clone, Copy, PartialEq)]
enum Lacker {
    Bond,
    Liability,
}

fn lacker(position: &Position) -> Option<Lacker> {
    let is_owed = matches!(position.kind, Kind::Fixed | Kind::Indexed);
    match lacking(position) {
        Some(_) => Some(Lacker::Bond),
        None => (is_owed && !position.has(&DURATION)).then_some(Lacker::Liability),
    }
}

fn supply_missing(positions: &mut [Position], group: Lacker, decisions: &mut Decisions) {
    let without: Vec<&Position> = positions
        .iter()
        .filter(|position| lacker(position) == Some(group))
        .collect();
    if without.is_empty() {
        return;
    }
    let Some(duration) = decide_missing(&without, group, average_duration(positions), decisions)
    else {
        return;
    };
    for position in positions
        .iter_mut()
        .filter(|position| lacker(position) == Some(group))
    {
        let field = lacking(position).unwrap_or(&DURATION);
        remove_payment_terms(position);
        position.set(field, duration);
    }
}

/// Weighted by value, over the bonds that have one.
fn average_duration(positions: &[Position]) -> Option<f64> {
    let mut weighted = 0.0;
    let mut value = 0.0;
    for position in positions
        .iter()
        .filter(|position| is_bond(position) && lacking(position).is_none())
    {
        if let Some(duration) = position.get(&DURATION).number() {
            weighted += duration * position.net_value();
            value += position.net_value();
        }
    }
    Some((10.0 * weighted / value).round() / 10.0).filter(|&average| average > 0.0)
}

fn decide_missing(
    without: &[&Position],
    group: Lacker,
    average: Option<f64>,
    decisions: &mut Decisions,
) -> Option<f64> {
    let (topic, subject) = match group {
        Lacker::Bond => (
            Topic::MissingDuration,
            count(without.len(), "bond", "bonds"),
        ),
        Lacker::Liability => (
            Topic::LiabilityDuration,
            count(without.len(), "liability", "liabilities"),
        ),
    };
    let (suggested, basis) = match (group, average) {
        (Lacker::Liability, _) => (USUAL_FOR_LIABILITIES, "only a guess, typical of annuities"),
        (Lacker::Bond, Some(average)) => (average, "the average of the file’s other bonds"),
        (Lacker::Bond, None) => (USUAL_DURATION, "about that of a broad bond index"),
    };
    let worth = in_full(
        without
            .iter()
            .map(|position| position.net_value().abs())
            .sum(),
    );
    let samples = such_as(without.iter().map(|position| position.line));
    let finding = format!(
        "No usable duration is given for {subject} worth {worth}, from {}{samples}.",
        without[0].line.row.spot
    );
    let note = |chosen: Option<&str>| match chosen {
        None => format!("{finding} The reserve depends on it; the suggestion is {basis}."),
        Some(years) => format!("{finding} Each takes {years} years."),
    };
    let answer = decisions.make(
        topic.clone(),
        Vec::new(),
        Evidence::Suggests(&suggested.to_string()),
        note,
    )?;
    let years = answer
        .trim()
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|&years| Range::TERM.above_least().contains(years));
    if years.is_none() {
        let message = format!(
            "{finding} {} will not do: give a number of years, such as 5.5.",
            quoted(&answer)
        );
        decisions.reopen(&topic, &message);
    }
    years
}
