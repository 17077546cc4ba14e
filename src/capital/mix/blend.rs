//! A fund with its free assets in another mix.
//!
//! Each statutory fund keeps its size, and each class keeps its own proportions. Derivatives,
//! composite positions and assets that back a liability stay as they are.

use super::classes::{CLASS_COUNT, CLASSES, Mix, Weights, class_of, is_free};
use super::condense::{Grain, condensed};
use crate::form::{Node, Problem, Range, text};
use crate::fund::{Fund, Position, Side, Terms, Years, adjust, fields};
use std::collections::BTreeMap;

/// The term in years for bonds, when the fund has none to take one from.
const DEFAULT_TERM: f64 = 5.0;
/// A class with no more weight than this counts as not held.
const NEGLIGIBLE_WEIGHT: f64 = 1e-6;
/// Durations are written to four decimals.
const STEPS_PER_YEAR: f64 = 1e4;

pub(crate) struct Blend {
    /// The document, with an empty row for each class that a statutory fund lacks.
    entries: Node,
    /// How many of its assets are the user's own. The empty rows follow them.
    rows_entered: usize,
    fund: Fund,
    /// By position: its value if its class were the whole mix, unless it stays as it is.
    full_values: Vec<Option<f64>>,
    pub current: Mix,
}

impl Blend {
    pub fn of(entries: &Node) -> Result<Self, Vec<Problem>> {
        let completed = with_every_class(entries, &Fund::of(entries)?);
        let rows_entered = entries.get(Side::Asset.list_key()).items().len();
        let blend = Self::new(&Fund::of(&completed)?, completed, rows_entered);
        if blend.size() > 0.0 {
            return Ok(blend);
        }
        let message = "There are no plain bonds, cash, shares or property that are free to move. \
                       Add some, or clear “Backs”.";
        Err(vec![Problem::new(Side::Asset.place(), "Assets", message)])
    }

    fn new(fund: &Fund, entries: Node, rows_entered: usize) -> Self {
        Self {
            entries,
            rows_entered,
            fund: without_names(fund),
            full_values: full_values(fund),
            current: mix_of(fund),
        }
    }

    /// A smaller stand-in to search on, if the fund is large. It has no document.
    pub(super) fn condensed(&self, grain: Grain) -> Option<Self> {
        Some(Self::new(&condensed(&self.fund, grain)?, Node::Absent, 0))
    }

    /// The value of the assets that are free to move.
    pub fn size(&self) -> f64 {
        let free = free_among(self.fund.positions());
        free.map(|position| position.value).sum()
    }

    /// Whether `mix` holds any bond whose term can be stretched.
    pub fn has_term(&self, mix: &Mix) -> bool {
        free_among(self.fund.positions())
            .filter(|position| position.duration().is_some())
            .any(|bond| mix.weight_of(bond.kind) > NEGLIGIBLE_WEIGHT)
    }

    /// The mix that has these `weights`, and leaves every bond's duration as it is.
    pub fn reweighted(&self, weights: Weights) -> Mix {
        let mix = Mix {
            weights,
            ..self.current
        };
        Mix {
            term: average_term(&self.resized(&mix)).unwrap_or(mix.term),
            weights,
        }
    }

    pub fn fund_with(&self, mix: &Mix) -> Fund {
        let mut positions = self.resized(mix);
        stretch_terms(&mut positions, mix.term);
        self.fund.with_positions(positions)
    }

    fn resized(&self, mix: &Mix) -> Vec<Position> {
        let mut positions = self.fund.positions().to_vec();
        for (position, full_value) in positions.iter_mut().zip(&self.full_values) {
            if let Some(full_value) = full_value {
                position.value = full_value * mix.weight_of(position.kind);
                position.entered = Some(position.value);
            }
        }
        positions
    }

    /// The document with `mix` applied.
    pub fn entries_with(&self, mix: &Mix) -> Node {
        self.entries_of(&self.fund_with(mix))
    }

    /// The document with only its bonds' durations changed, so each statutory fund keeps its mix.
    pub fn entries_with_term(&self, term: f64) -> Node {
        let mut positions = self.fund.positions().to_vec();
        stretch_terms(&mut positions, term);
        self.entries_of(&self.fund.with_positions(positions))
    }

    fn entries_of(&self, fund: &Fund) -> Node {
        let mut entries = self.entries.clone();
        // Last first, so that removing a row does not move those still to be written.
        for position in free_among(fund.positions()).rev() {
            let place = position.place();
            let value = text::tidy(position.value);
            let was_added = position.row >= self.rows_entered;
            if was_added && value == 0.0 {
                entries.set(&place, Node::Absent);
                continue;
            }
            let mut row = fields::resized(entries.at(&place), value);
            if let Some(term) = position.duration() {
                row = row.with(fields::DURATION.key, term.0);
            }
            entries.set(&place, row);
        }
        entries
    }
}

fn free_among(positions: &[Position]) -> impl DoubleEndedIterator<Item = &Position> {
    positions.iter().filter(|position| is_free(position))
}

/// One statutory fund's free assets, for each of [`CLASSES`].
type ByClass<'f> = [Vec<&'f Position>; CLASS_COUNT];

/// The free assets of each statutory fund that has any.
fn free_assets(fund: &Fund) -> BTreeMap<usize, ByClass<'_>> {
    let mut by_fund = BTreeMap::<usize, ByClass>::new();
    for position in free_among(fund.positions()) {
        if let Some(class) = class_of(position.kind) {
            by_fund.entry(position.statutory_fund).or_default()[class].push(position);
        }
    }
    by_fund
}

/// `entries` with an empty asset added for each class that a statutory fund lacks.
fn with_every_class(entries: &Node, fund: &Fund) -> Node {
    let mut completed = entries.clone();
    let term = Years(average_term(fund.positions()).unwrap_or(DEFAULT_TERM));
    let fund_key = fields::STATUTORY_FUND.key;
    for classes in free_assets(fund).values() {
        // A new row names its statutory fund as one of the rows already there does.
        let sibling = classes.iter().flatten().next();
        let fund_name = sibling.map(|position| entries.at(&position.place()).get(fund_key));
        for (kind, assets) in CLASSES.into_iter().zip(classes) {
            if assets.is_empty() {
                let row = adjust::plain_asset(kind, term).with(fund_key, fund_name.cloned());
                completed.append(&Side::Asset.place(), row);
            }
        }
    }
    completed
}

/// See [`Blend::full_values`].
fn full_values(fund: &Fund) -> Vec<Option<f64>> {
    let mut by_row = BTreeMap::new();
    for classes in free_assets(fund).values() {
        let size: f64 = classes.iter().map(|class| adjust::value_of(class)).sum();
        for class in classes {
            for (position, value) in adjust::share_out(class, size) {
                by_row.insert(position.row, value);
            }
        }
    }
    // A liability can have the same row as an asset.
    let full_value = |position: &Position| {
        let value = by_row.get(&position.row).copied();
        value.filter(|_| is_free(position))
    };
    fund.positions().iter().map(full_value).collect()
}

/// The mix that the free assets are in now.
fn mix_of(fund: &Fund) -> Mix {
    let mut totals = [0.0; CLASS_COUNT];
    for classes in free_assets(fund).values() {
        for (total, class) in totals.iter_mut().zip(classes) {
            *total += adjust::value_of(class);
        }
    }
    let size: f64 = totals.iter().sum();
    Mix {
        weights: totals.map(|total| total / size),
        term: average_term(fund.positions()).unwrap_or(DEFAULT_TERM),
    }
}

/// A search copies the positions many times, and needs no names.
fn without_names(fund: &Fund) -> Fund {
    let nameless = |position: &Position| Position {
        name: String::new(),
        ..position.clone()
    };
    fund.with_positions(fund.positions().iter().map(nameless).collect())
}

/// The free bonds' duration, weighted by value; nothing if they have no value.
fn average_term(positions: &[Position]) -> Option<f64> {
    let mut value = 0.0;
    let mut weighted_terms = 0.0;
    for position in free_among(positions) {
        if let Some(term) = position.duration() {
            value += position.value;
            weighted_terms += position.value * term.0;
        }
    }
    (value > 0.0).then(|| weighted_terms / value)
}

/// Stretches each free bond's duration by the same proportion, so that they average `target`.
fn stretch_terms(positions: &mut [Position], target: f64) {
    let Some(average) = average_term(positions) else {
        return;
    };
    for position in positions.iter_mut().filter(|position| is_free(position)) {
        if let Terms::Duration { duration, .. } = &mut position.terms {
            let stretched = if average > 0.0 {
                duration.0 * target / average
            } else {
                target
            };
            // Rounded here as it will be written, since APRA's stresses jump at whole years.
            let rounded = (stretched * STEPS_PER_YEAR).round() / STEPS_PER_YEAR;
            duration.0 = rounded.min(Range::TERM.most);
        }
    }
}
