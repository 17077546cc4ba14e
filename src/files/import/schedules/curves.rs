//! A schedule of yields by term.
//!
//! Any two of the real yield, inflation and the nominal yield give the third. Given one alone, the
//! fund's market fills in.

use super::schedule::Schedule;
use super::terms::{TermFigure, TermRows};
use crate::files::import::context::Context;
use crate::files::import::conventions::{self, HIGHEST_YIELD};
use crate::files::import::decisions::{Decisions, Topic};
use crate::files::import::found::Found;
use crate::files::import::words::mentions;
use crate::files::refusal;
use crate::form::text::{count, quoted, series, tidy};
use crate::form::{Choice, Node, Problem, choices};
use crate::fund::{Market, Years, Yield};
use crate::working::Number;

/// Pairs of term and rate, as a document holds them.
type Curve = Vec<[f64; 2]>;

choices! {
    /// What a column holds.
    enum Role {
        Real = ("real", "Real yield"),
        Inflation = ("inflation", "Anticipated inflation"),
        Nominal = ("nominal", "Nominal yield"),
        Ignored = ("ignore", "Not used"),
    }
}

#[derive(Default)]
struct Curves {
    real: Option<Curve>,
    inflation: Option<Curve>,
    nominal: Option<Curve>,
}

/// Nothing if it meets a question that the rest depends on.
pub(in crate::files::import) fn curves(
    schedule: &Schedule,
    context: &mut Context,
) -> Result<Option<Found>, Problem> {
    let Some(mut rows) = TermRows::read(schedule, context)? else {
        return Ok(None);
    };
    rows.sort()?;
    let decisions = &mut context.decisions;
    let mut curves = Curves::read(schedule, &rows, decisions)?;
    if curves.is_empty() {
        let question = "No column is known to hold yields. Say which does.";
        if decisions.has_questions() || decisions.ask_for_column(question) {
            return Ok(None);
        }
        return Err(refusal("No column of yields is left to read."));
    }
    if let Some(nominal) = curves.nominal.take() {
        let note = curves.complete_from(&nominal, context.market.as_ref())?;
        context.notes.push(note.into());
    }
    let compounding = "Yields are taken as zero-coupon rates, compounded yearly.";
    context.notes.push(compounding.into());
    Ok(Some(curves.put_into(context.base.get("market").clone())))
}

impl Curves {
    fn read(
        schedule: &Schedule,
        rows: &TermRows,
        decisions: &mut Decisions,
    ) -> Result<Self, Problem> {
        let is_only_column = schedule.columns().count() == 1;
        let mut curves = Self::default();
        for (column, heading) in schedule.columns() {
            let suggests = curves.likely_role(heading, is_only_column);
            let curve = match decide_role(heading, suggests, decisions) {
                Some(Role::Real) => &mut curves.real,
                Some(Role::Inflation) => &mut curves.inflation,
                Some(Role::Nominal) => &mut curves.nominal,
                Some(Role::Ignored) | None => continue,
            };
            *curve = as_curve(&rows.figures(column, heading)?, heading, decisions);
        }
        Ok(curves)
    }

    /// Each role goes to the first column whose heading names it.
    fn likely_role(&self, heading: &str, is_only_column: bool) -> Option<Role> {
        let unless_taken = |role, curve: &Option<Curve>| match curve {
            None => Some(role),
            Some(_) => Some(Role::Ignored),
        };
        if mentions(heading, "real|indexed") {
            unless_taken(Role::Real, &self.real)
        } else if mentions(heading, "inflation|breakeven|cpi") {
            unless_taken(Role::Inflation, &self.inflation)
        } else if mentions(heading, "nominal") {
            unless_taken(Role::Nominal, &self.nominal)
        } else if is_only_column {
            None
        } else {
            Some(Role::Ignored)
        }
    }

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
    fn put_into(self, mut market: Node) -> Found {
        let mut descriptions = Vec::new();
        for (which, curve) in [(Yield::Real, self.real), (Yield::Inflation, self.inflation)] {
            let Some(curve) = curve else { continue };
            let terms = count(curve.len(), "term", "terms");
            descriptions.push(format!("{} at {terms}", which.label().to_lowercase()));
            let points = curve.iter().map(|point| Node::list(point.map(Node::from)));
            market = market.with(which.key(), Node::list(points));
        }
        Found {
            market: Some(market),
            summary: format!("A curve for the {}.", series(descriptions, "and")),
            ..Found::default()
        }
    }
}

fn decide_role(heading: &str, suggests: Option<Role>, decisions: &mut Decisions) -> Option<Role> {
    let column = quoted(heading);
    let note = |chosen| match chosen {
        None => format!("Say whether {column} is a real yield, inflation or a nominal yield."),
        Some(Role::Ignored) => format!("{column} is not used."),
        Some(Role::Real | Role::Inflation | Role::Nominal) => String::new(),
    };
    decisions.choose(Topic::Column(heading.into()), suggests, note)
}

/// Nothing if there are no figures, or it has to be asked whether they are per cent.
fn as_curve(points: &[TermFigure], heading: &str, decisions: &mut Decisions) -> Option<Curve> {
    if points.is_empty() {
        return None;
    }
    let figures = points.iter().map(|point| point.figure);
    let rates = conventions::rates(heading, figures, HIGHEST_YIELD, decisions)?;
    let pair = |point: &TermFigure| [point.term, rates.read(point.figure)];
    Some(points.iter().map(pair).collect())
}

/// `nominal` less the `other` rate, at each of its own terms.
fn less(nominal: &Curve, other: &dyn Fn(f64) -> f64) -> Curve {
    nominal
        .iter()
        .map(|&[term, rate]| [term, tidy(rate - other(term))])
        .collect()
}
