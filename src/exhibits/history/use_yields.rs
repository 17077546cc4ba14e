//! Offers to make a basis of the yields' fits, and a market of their latest levels.

use super::data::{Data, Origin};
use super::offers::{offer, rounded, section};
use crate::capital::Basis;
use crate::exhibits::{Edit, Exhibit, Offer};
use crate::files::document::PROVENANCE;
use crate::form::{Choice, Node, Place, text};
use crate::fund::Yield;
use crate::history::fitted_basis::FittedBasis;
use crate::history::markets::{Latest, Markets};
use crate::history::series::Role;

pub(super) fn offers(data: &Data) -> Exhibit {
    section(
        [as_basis(data), as_market(data)],
        "To make a basis or a market from your series, say under Data and settings which yield \
         each stands for.",
    )
}

fn as_basis(data: &Data) -> Option<Offer> {
    let fitted = FittedBasis::of(&data.records)?;
    let name = unused_name(data);
    let basis = Node::record([
        (Basis::NAME.key, name.as_str().into()),
        (Basis::COPY_OF.key, FittedBasis::PUBLISHED.key().into()),
        (Basis::OVERRIDES, overrides(&fitted)),
    ]);
    let yields = fitted.yields.iter().map(|each| in_lower_case(each.which));
    let done = format!(
        "{} is now on the Compare page: the Taskforce’s solvency basis, with the means, shocks \
         and average speed fitted to the {}.",
        text::quoted(&name),
        text::series(yields, "and")
    );
    let edit = Edit::append(Place::of(Basis::COPIES), basis);
    Some(offer("Make the fits a basis", vec![edit], done))
}

/// "Fitted to history", or "Fitted to history 2" if the document has that.
fn unused_name(data: &Data) -> String {
    let stem = match data.origin {
        Origin::Simulated => "Fitted to simulated data",
        Origin::Own | Origin::Table9_1 => "Fitted to history",
    };
    let bases = Basis::all_in(data.entries);
    text::unused_name(stem, |name| bases.iter().any(|basis| basis.is_called(name)))
}

/// The fits under the keys of the Taskforce's parameters.
fn overrides(fitted: &FittedBasis) -> Node {
    let mut overrides = Node::Absent;
    for each in &fitted.yields {
        let mean = rounded(each.mean);
        let shock = rounded(each.shock());
        overrides = match each.which {
            Yield::Real => overrides
                .with("real_yield_mean", mean)
                .with("real_shock", shock),
            // The fitted shock is the whole of it, with no part that grows with inflation.
            Yield::Inflation => overrides
                .with("inflation_mean", mean)
                .with("inflation_shock", shock)
                .with("inflation_shock_share", 0.0),
            Yield::Dividend => overrides
                .with("dividend_yield_mean", mean)
                .with("dividend_shock", shock),
            // The rental yield takes the dividend yield's shock.
            Yield::Rental => overrides.with("rental_yield_mean", mean),
        };
    }
    overrides.with("reversion_speed", rounded(fitted.speed()))
}

/// Only the user's own series are offered, and the document keeps a line on where they came from.
fn as_market(data: &Data) -> Option<Offer> {
    if data.origin != Origin::Own {
        return None;
    }
    let markets = Markets::of(&data.records);
    let known: Vec<Latest> = Yield::EACH
        .into_iter()
        .filter_map(|which| markets.latest(which))
        .collect();
    if known.is_empty() {
        return None;
    }
    let mut edits = Vec::new();
    let mut levels = Vec::new();
    for latest in &known {
        edits.push(Edit {
            place: latest.which.place(),
            value: rounded(latest.level),
        });
        levels.push(format!(
            "{} {} ({})",
            in_lower_case(latest.which),
            text::percent(latest.level, 2),
            latest.month
        ));
    }
    let levels = text::series(levels, "and");
    let mut done = format!("The fund’s market now has {levels}, at every term.");
    let is_split = |latest: &Latest| latest.which == Yield::Real && latest.is_split;
    if known.iter().any(is_split) {
        done += " The nominal yield was split 3.4 to 3.";
    }
    let yields = data.records.0.iter();
    let yields = yields.filter(|series| series.role.is_some_and(Role::is_yield));
    let names = text::series(yields.map(|series| text::quoted(&series.name)), "and");
    let source = format!("The market was given {levels}, from the series {names}.");
    edits.push(Edit::append(Place::of(PROVENANCE), source.into()));
    let label = "Take the latest yields as the fund’s market";
    Some(offer(label, edits, done))
}

fn in_lower_case(which: Yield) -> String {
    which.label().to_lowercase()
}
