//! A schedule of yields by term.
//!
//! Any two of the real yield, inflation and the nominal yield give the third. Given one alone, the
//! fund's market fills in.

use super::choice;
use super::curve_roles::{Role, roles};
use super::quotes::{self, Curve, Tenors};
use super::schedule::{Schedule, Strand};
use super::terms::{TermFigure, Terms};
use crate::files::import::calendar::is_any_date;
use crate::files::import::context::Context;
use crate::files::import::conventions;
use crate::files::import::found::Found;
use crate::files::import::outcome::Content;
use crate::files::import::unreadable::Stake;
use crate::files::import::words::{has_phrase, plain_heading};
use crate::files::refusal;
use crate::form::text::{count, percent, quoted, series, significant, tidy};
use crate::form::{Choice, Node, Problem};
use crate::fund::{Market, Years, Yield};
use crate::working::Number;

#[derive(Default)]
struct Curves {
    real: Option<Curve>,
    inflation: Option<Curve>,
    nominal: Option<Curve>,
}

/// Nothing if it meets a question that the rest depends on.
pub(in crate::files::import) fn curves<'s>(
    schedules: Vec<Schedule<'s>>,
    context: &mut Context<'s>,
) -> Result<Option<Found>, Problem> {
    let Some(schedule) = choice::choose(schedules, Content::Curve, context).pop() else {
        return Ok(None);
    };
    let Some(mut terms) = Terms::read(&schedule, Content::Curve, context)? else {
        return Ok(None);
    };
    terms.sort()?;
    let mut curves = Curves::default();
    let mut descriptions = Vec::new();
    for (strand, role) in roles(&schedule, &terms, context)? {
        let slot = match role {
            Role::Real => &mut curves.real,
            Role::Inflation => &mut curves.inflation,
            Role::Nominal => &mut curves.nominal,
            Role::Ignored => continue,
        };
        *slot = read_curve(&schedule, &terms, strand, context)?;
        descriptions.extend(slot.as_ref().map(|curve| describe(role, strand, curve)));
    }
    if curves.is_empty() {
        let question = "No column is known to hold yields.";
        if context.decisions.has_questions() || context.decisions.ask_for_column(question) {
            return Ok(None);
        }
        return Err(refusal(format!(
            "It has terms {}, but no yields are left to read.",
            terms.span()
        )));
    }
    if let Some(nominal) = curves.nominal.take() {
        let note = curves.complete_from(&nominal, context.market.as_ref())?;
        context.notes.push(note.into());
    }
    let summary = format!("A curve for the {}.", series(descriptions, "and the"));
    Ok(Some(
        curves.put_into(context.base.get("market").clone(), summary),
    ))
}

/// "nominal yield (“Australia”) at 150 terms from 1 to 150 years, running from 4.713% to 3.651%".
fn describe(role: Role, strand: &Strand, curve: &Curve) -> String {
    let ends = [curve.first(), curve.last()].map(|end| end.copied().unwrap_or_default());
    let [shortest, longest] = ends.map(|[term, _]| significant(term, 3));
    let [first, last] = ends.map(|[_, rate]| percent(rate, 3));
    format!(
        "{} ({}) at {} from {shortest} to {longest} years, running from {first} to {last}",
        role.label().to_lowercase(),
        quoted(&strand.heading),
        count(curve.len(), "term", "terms"),
    )
}

/// Nothing if there are no figures.
fn read_curve<'s>(
    schedule: &Schedule<'s>,
    terms: &Terms<'_, 's>,
    strand: &Strand<'s>,
    context: &mut Context<'s>,
) -> Result<Option<Curve>, Problem> {
    let points = terms.figures(strand, Stake::Optional, context)?;
    let first_term = schedule.steps.first().map_or("", |step| step.text.as_str());
    let own_words = plain_heading(&format!("{} {first_term}", strand.heading));
    let description = schedule.description();
    let is_table_of_forwards =
        has_phrase(&description, "forward|fwd") && !has_phrase(&description, "spot");
    if is_table_of_forwards || has_phrase(&own_words, "forward|fwd") {
        return Err(refusal(format!(
            "{} holds forward rates. Give spot rates, par yields or discount factors.",
            quoted(&strand.heading)
        )));
    }
    let curve: Curve = if has_phrase(&own_words, "factor|factors") {
        let rate = |point: &TermFigure| {
            Some([
                point.term,
                quotes::rate_of_factor(point.figure.number, point.term)?,
            ])
        };
        context
            .notes
            .push("Discount factors were converted to yearly rates.".into());
        points.iter().filter_map(rate).collect()
    } else {
        let heading = if is_any_date(&strand.heading) {
            "Yields"
        } else {
            &strand.heading
        };
        let figures: Vec<_> = points.iter().map(|point| point.figure).collect();
        let is_titled = schedule.is_titled_per_cent();
        let rates = conventions::yields(heading, &figures, is_titled, &mut context.decisions);
        points
            .iter()
            .map(|point| [point.term, rates.read(point.figure)])
            .collect()
    };
    let is_by_security = schedule.runs_across && first_term.ends_with(char::is_alphabetic);
    let tenors = if is_by_security {
        Tenors::OfSecurities
    } else {
        Tenors::Plain
    };
    let words = format!("{own_words} {description} {}", plain_heading(context.name));
    Ok((!curve.is_empty())
        .then(|| quotes::as_zero_rates(curve, &words, tenors, &mut context.decisions)))
}

impl Curves {
    fn is_empty(&self) -> bool {
        self.real.is_none() && self.inflation.is_none() && self.nominal.is_none()
    }

    /// Fills in a missing curve from nominal = real + inflation, and says what was done.
    fn complete_from(
        &mut self,
        nominal: &Curve,
        market: Option<&Market>,
    ) -> Result<&'static str, Problem> {
        match (&self.real, &self.inflation) {
            (Some(_), Some(_)) => Ok("The nominal yield is not needed, and is not used."),
            (Some(real), None) => {
                self.inflation = Some(less(nominal, &|term| f64::interpolate(real, term)));
                Ok("Inflation is the nominal yield less the real.")
            }
            (None, Some(inflation)) => {
                self.real = Some(less(nominal, &|term| f64::interpolate(inflation, term)));
                Ok("The real yield is the nominal yield less inflation.")
            }
            (None, None) => {
                let Some(market) = market else {
                    return Err(refusal(
                        "It needs the fund’s inflation, which has a mistake in it. \
                         Mend that first.",
                    ));
                };
                let inflation = market.curve(Yield::Inflation);
                self.real = Some(less(nominal, &|term| inflation.at(Years(term)).0));
                Ok("The real yield is the nominal yield less the fund’s present inflation.")
            }
        }
    }

    /// `market` is the open fund's, and keeps whatever the file does not give.
    fn put_into(self, mut market: Node, summary: String) -> Found {
        for (which, curve) in [(Yield::Real, self.real), (Yield::Inflation, self.inflation)] {
            let Some(curve) = curve else { continue };
            let points = curve.iter().map(|point| Node::list(point.map(Node::from)));
            market = market.with(which.key(), Node::list(points));
        }
        Found {
            market: Some(market),
            summary,
            ..Found::default()
        }
    }
}

/// `nominal` less the `other` rate, at each of its own terms.
fn less(nominal: &Curve, other: &dyn Fn(f64) -> f64) -> Curve {
    nominal
        .iter()
        .map(|&[term, rate]| [term, tidy(rate - other(term))])
        .collect()
}
