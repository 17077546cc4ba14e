//! Which of a schedule's strands to read as curves, and as which.

use super::schedule::{Schedule, Strand};
use super::terms::Terms;
use crate::files::import::calendar::{EARLIEST_VALUATION, date_in, decide_date, is_any_date};
use crate::files::import::context::Context;
use crate::files::import::conventions::{self};
use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::lengths;
use crate::files::import::topic::Topic;
use crate::files::import::words::{has_phrase, lists, mentions, plain_heading, stem, year_in};
use crate::files::refusal;
use crate::form::text::{count, quoted, some_of};
use crate::form::{Choice, Problem, choices};
use std::collections::BTreeSet;

const YIELDS: &str = "yield|yields|rate|rates|spot|zero|swap|curve|discount";

choices! {
    /// What a strand holds.
    pub(super) enum Role {
        Real = ("real", "Real yield"),
        Inflation = ("inflation", "Anticipated inflation"),
        Nominal = ("nominal", "Nominal yield"),
        Ignored = ("ignore", "Not used"),
    }
}

fn role_named(words: &str) -> Option<Role> {
    if has_phrase(words, "real|indexed|inflation linked|index linked|tips") {
        Some(Role::Real)
    } else if has_phrase(words, "inflation|breakeven|cpi") {
        Some(Role::Inflation)
    } else {
        has_phrase(words, "nominal").then_some(Role::Nominal)
    }
}

/// The strands that could be read, each with its role.
pub(super) fn roles<'a, 's>(
    schedule: &'a Schedule<'s>,
    terms: &Terms<'a, 's>,
    context: &mut Context<'s>,
) -> Result<Vec<(&'a Strand<'s>, Role)>, Problem> {
    let strands: Vec<&Strand> = schedule
        .strands
        .iter()
        .filter(|strand| terms.has_figures(strand))
        .collect();
    let of_table = role_named(&format!(
        "{} {}",
        schedule.description(),
        plain_heading(context.name)
    ));
    let decisions = &mut context.decisions;
    let is_dated = |strand: &&Strand| is_any_date(&strand.heading);
    if 2 * strands.iter().copied().filter(is_dated).count() > strands.len() {
        let Some(strand) = on_date(strands.into_iter().filter(is_dated).collect(), decisions)?
        else {
            return Ok(Vec::new());
        };
        let evidence = of_table.map_or(unnamed_role(schedule, strand), Evidence::Shows);
        return Ok(vec![(strand, decide_role("Yields", evidence, decisions))]);
    }
    let answered = |strand: &Strand| {
        decisions
            .answer(&Topic::Column(strand.heading.clone()))
            .and_then(Role::from_key)
    };
    let own: Vec<Option<Role>> = strands
        .iter()
        .map(|strand| answered(strand).or(role_named(&plain_heading(&strand.heading))))
        .collect();
    let unnamed: Vec<&Strand> = strands
        .iter()
        .zip(&own)
        .filter(|(_, role)| role.is_none())
        .map(|(strand, _)| *strand)
        .collect();
    let is_any_named = own.iter().flatten().any(|&role| role != Role::Ignored);
    let named: BTreeSet<usize> = (own.iter().flatten())
        .filter(|&&role| role != Role::Ignored)
        .map(|role| role.position())
        .collect();
    // Two curves give the third, so beside one alone an unnamed yield may be the second.
    let could_complete = named.len() == 1 && !own.contains(&Some(Role::Nominal));
    let picked = if could_complete {
        let is_yield = |strand: &&Strand| mentions(&strand.heading, YIELDS);
        let yields: Vec<&Strand> = unnamed.iter().copied().filter(is_yield).collect();
        pick(&yields, decisions)
    } else if is_any_named {
        None
    } else {
        pick(&unnamed, decisions)
    };
    let mut taken: Vec<Role> = strands
        .iter()
        .filter_map(|strand| {
            decisions
                .answer(&Topic::Column(strand.heading.clone()))
                .and_then(Role::from_key)
        })
        .collect();
    let mut roles = Vec::new();
    for (strand, own) in strands.into_iter().zip(own) {
        let evidence = match own {
            Some(role) if !taken.contains(&role) => Evidence::Shows(role),
            None if could_complete && picked.as_ref() == Some(&strand.heading) => {
                Evidence::Suggests(Role::Nominal)
            }
            None if picked.as_ref() == Some(&strand.heading) => {
                of_table.map_or(unnamed_role(schedule, strand), Evidence::Shows)
            }
            Some(_) | None => Evidence::Shows(Role::Ignored),
        };
        let role = decide_role(&strand.heading, evidence, decisions);
        taken.push(role);
        roles.push((strand, role));
    }
    let unused = roles.iter().filter(|(_, role)| *role == Role::Ignored);
    let unused: Vec<_> = unused.map(|(strand, _)| quoted(&strand.heading)).collect();
    if !unused.is_empty() {
        let note = format!("Columns not used: {}", some_of(&unused));
        context.notes.push(note);
    }
    Ok(roles)
}

/// A curve that does not say is nominal, as markets quote it. But a bare "Yield" could as well be
/// the real yield that a fund asks for, and so could a curve with no short end.
fn unnamed_role(schedule: &Schedule, strand: &Strand) -> Evidence<Role> {
    let first = schedule.steps.first().map_or("", |step| step.text.as_str());
    let has_no_short_end = lengths::with_unit(first).is_some_and(|years| years > 2.0);
    if lists("yield|yields", &stem(&strand.heading)) || has_no_short_end {
        Evidence::Suggests(Role::Nominal)
    } else {
        Evidence::Shows(Role::Nominal)
    }
}

/// The heading of the one strand to read, of several that name no role.
fn pick(strands: &[&Strand], decisions: &mut Decisions) -> Option<String> {
    let is_of_spot_rates = |strand: &&&Strand| {
        !mentions(
            &strand.heading,
            "forward|fwd|factor|factors|month|year|days",
        )
    };
    let mut headings: Vec<&str> = strands
        .iter()
        .filter(is_of_spot_rates)
        .map(|strand| strand.heading.as_str())
        .collect();
    if headings.is_empty() {
        headings.extend(strands.iter().map(|strand| strand.heading.as_str()));
    }
    let latest = headings.iter().rev().max_by_key(|heading| year_in(heading));
    let likely = headings
        .iter()
        .find(|heading| mentions(heading, "australia|aud|mid"))
        .or(latest)?;
    if headings.len() == 1 {
        return Some((*likely).into());
    }
    let options = headings
        .iter()
        .map(|heading| option(heading, heading))
        .collect();
    let names: Vec<_> = headings.iter().map(|heading| quoted(heading)).collect();
    let note = |chosen: Option<&str>| match chosen {
        None => format!(
            "The file has a curve for each of {}. Say which to read.",
            some_of(&names)
        ),
        Some(_) => String::new(),
    };
    decisions.make(Topic::Pick, options, Evidence::Suggests(likely), note)
}

/// The curve of the valuation date, or of the last date before it; by default, the latest.
fn on_date<'a, 's>(
    strands: Vec<&'a Strand<'s>>,
    decisions: &mut Decisions,
) -> Result<Option<&'a Strand<'s>>, Problem> {
    let order = conventions::date_order(
        strands.iter().map(|strand| strand.heading.as_str()),
        decisions,
    );
    let date_of = |strand: &Strand| date_in(&strand.heading, order, EARLIEST_VALUATION);
    let mut dated: Vec<_> = strands
        .into_iter()
        .filter_map(|strand| Some((date_of(strand)?, strand)))
        .collect();
    dated.sort_by_key(|&(date, _)| date);
    let (Some(&(earliest, _)), Some(&(latest, _))) = (dated.first(), dated.last()) else {
        return Ok(None);
    };
    let curves = count(dated.len(), "curve", "curves");
    let note = |_: Option<&str>| {
        format!(
            "The file has {curves}, from {earliest} to {latest}. The last on or before the valuation date is read."
        )
    };
    let Some(wanted) = decide_date(Evidence::Shows(latest), note, decisions) else {
        return Ok(None);
    };
    match dated.iter().rfind(|&&(date, _)| date <= wanted) {
        Some(&(_, strand)) => Ok(Some(strand)),
        None => Err(refusal(format!(
            "It has no curve on or before {wanted}. Its dates run from {earliest} to {latest}."
        ))),
    }
}

fn decide_role(heading: &str, evidence: Evidence<Role>, decisions: &mut Decisions) -> Role {
    let column = quoted(heading);
    let note = |chosen| match chosen {
        None => format!("Say whether {column} is a real yield, inflation or a nominal yield."),
        Some(Role::Nominal) if !mentions(heading, "nominal") => {
            format!("{column} is taken to be nominal.")
        }
        Some(Role::Real | Role::Inflation | Role::Nominal | Role::Ignored) => String::new(),
    };
    decisions
        .choose(Topic::Column(heading.into()), evidence, note)
        .unwrap_or(Role::Ignored)
}
