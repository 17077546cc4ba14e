//! A fund with its free assets in another mix.
//!
//! Each statutory fund keeps its size, and each class keeps its own proportions. Derivatives, composite positions
//! and assets that back a liability stay as they are.

use super::{CLASSES, Mix};
use crate::form::{Choice, Findings, Node, Problem, Reader};
use crate::fund::{Fund, Position, Rate, Side, Terms, Years, adjust, fields};
use std::collections::BTreeMap;

/// A fund with more positions than this is condensed for the search.
const MOST_TO_SEARCH: usize = 120;

pub(crate) struct Blend {
    /// With an empty row for each class that a statutory fund lacks.
    entries: Node,
    rows_entered: usize,
    fund: Fund,
    /// By position: its value if its class were the whole mix, unless it stays as it is.
    full_values: Vec<Option<f64>>,
    pub current: Mix,
}

fn is_free(position: &Position) -> bool {
    position.is_resizable()
        && position.backs.is_none()
        && position.over_limit.is_none()
        && position.reported.is_none()
}

fn read(entries: &Node) -> Result<Fund, Vec<Problem>> {
    let findings = Findings::default();
    let fund = Fund::read(&Reader::new(entries, "Fund", &findings));
    findings.conclude(fund)
}

/// The free assets of each statutory fund, by class.
fn groups(fund: &Fund) -> BTreeMap<usize, [Vec<&Position>; 5]> {
    let mut groups = BTreeMap::<_, [Vec<_>; 5]>::new();
    for position in fund.positions().iter().filter(|position| is_free(position)) {
        groups.entry(position.statutory_fund).or_default()[position.kind as usize].push(position);
    }
    groups
}

fn average_term<'p>(positions: impl Iterator<Item = &'p Position>) -> Option<f64> {
    let dated = positions
        .filter(|position| is_free(position))
        .filter_map(|position| Some((position.value, position.duration()?.0)));
    let (value, weighted) = dated.fold((0.0, 0.0), |(total, weighted), (value, term)| {
        (total + value, weighted + value * term)
    });
    (value > 0.0).then(|| weighted / value)
}

impl Blend {
    pub fn of(entries: &Node) -> Result<Self, Vec<Problem>> {
        let (fund, mut completed) = (read(entries)?, entries.clone());
        let term = average_term(fund.positions().iter()).unwrap_or(5.0);
        for classes in groups(&fund).values() {
            let sibling = classes.iter().flatten().next().map(|position| {
                entries
                    .at(&position.place())
                    .get(fields::STATUTORY_FUND.key)
            });
            for kind in CLASSES
                .into_iter()
                .filter(|&kind| classes[kind as usize].is_empty())
            {
                let row = adjust::plain_asset(kind, Years(term))
                    .with(fields::STATUTORY_FUND.key, sibling.cloned());
                completed.set(&Side::Asset.place().index(usize::MAX), row);
            }
        }
        let rows_entered = entries.get(Side::Asset.list_key()).items().len();
        let blend = Self::with_fund(read(&completed)?, completed, rows_entered);
        if blend.size() > 0.0 {
            return Ok(blend);
        }
        let message = "There are no plain bonds, cash, shares or property that are free to move. Add some, or clear “Backs”.";
        Err(vec![Problem::new(Side::Asset.place(), "Assets", message)])
    }

    fn with_fund(fund: Fund, entries: Node, rows_entered: usize) -> Self {
        let (mut by_row, mut totals) = (BTreeMap::new(), [0.0; 5]);
        for classes in groups(&fund).values() {
            let size: f64 = classes.iter().map(|class| adjust::value_of(class)).sum();
            for (class, total) in classes.iter().zip(&mut totals) {
                *total += adjust::value_of(class);
                by_row.extend(
                    adjust::share_out(class, size)
                        .into_iter()
                        .map(|(position, value)| (position.row, value)),
                );
            }
        }
        let full_values = fund
            .positions()
            .iter()
            .map(|held| by_row.get(&held.row).copied().filter(|_| is_free(held)))
            .collect();
        let size: f64 = totals.iter().sum();
        let current = Mix {
            weights: totals.map(|total| total / size),
            term: average_term(fund.positions().iter()).unwrap_or(5.0),
        };
        // A search copies the positions many times, and needs no names.
        let fund = fund.with_positions(
            fund.positions()
                .iter()
                .map(|held| Position {
                    name: String::new(),
                    ..held.clone()
                })
                .collect(),
        );
        Self {
            entries,
            rows_entered,
            fund,
            full_values,
            current,
        }
    }

    /// The value of the assets that are free to move.
    pub fn size(&self) -> f64 {
        self.fund
            .positions()
            .iter()
            .filter(|position| is_free(position))
            .map(|position| position.value)
            .sum()
    }

    /// Whether `mix` holds any bond whose term can be stretched.
    pub fn has_term(&self, mix: &Mix) -> bool {
        let bonds = self
            .fund
            .positions()
            .iter()
            .filter(|held| is_free(held) && held.duration().is_some());
        bonds
            .into_iter()
            .any(|bond| mix.weights[bond.kind as usize] > 1e-6)
    }

    pub fn fund_with(&self, mix: &Mix) -> Fund {
        let mut positions = self.fund.positions().to_vec();
        for (position, full) in positions.iter_mut().zip(&self.full_values) {
            if let Some(full) = full {
                position.value = full * mix.weights[position.kind as usize];
                position.entered = Some(position.value);
            }
        }
        if let Some(average) = average_term(positions.iter()) {
            for position in positions.iter_mut().filter(|position| is_free(position)) {
                if let Terms::Duration { duration, .. } = &mut position.terms {
                    let stretched = if average > 0.0 {
                        duration.0 * mix.term / average
                    } else {
                        mix.term
                    };
                    // Rounded here as it will be written, since APRA's stresses jump at whole years.
                    duration.0 =
                        ((stretched * 1e4).round() / 1e4).min(crate::form::Range::TERM.most);
                }
            }
        }
        self.fund.with_positions(positions)
    }

    /// The document with `mix` applied.
    pub fn entries_with(&self, mix: &Mix) -> Node {
        let (mut entries, fund) = (self.entries.clone(), self.fund_with(mix));
        let scale = self.size() / fund.positions().len() as f64;
        for position in fund
            .positions()
            .iter()
            .rev()
            .filter(|position| is_free(position))
        {
            let value = adjust::rounded(position.value, scale);
            let row = fields::resized(entries.at(&position.place()), value);
            let row = position
                .duration()
                .map_or(row.clone(), |term| row.with(fields::DURATION.key, term.0));
            let is_unneeded = position.row >= self.rows_entered && value == 0.0;
            entries.set(
                &position.place(),
                if is_unneeded { Node::Absent } else { row },
            );
        }
        entries
    }

    /// The same fund with like assets of like term merged, if it is large.
    pub(super) fn condensed(&self) -> Option<Self> {
        if self.fund.positions().len() <= MOST_TO_SEARCH {
            return None;
        }
        let (mut merged, mut others) = (BTreeMap::<_, Position>::new(), Vec::new());
        for held in self.fund.positions() {
            if !is_free(held) || matches!(held.terms, Terms::Schedule(_)) {
                others.push(held.clone());
                continue;
            }
            let credit = held
                .credit
                .map(|credit| (credit.rating.grade, credit.issuer, credit.securitised));
            let band = held.duration().map(|term| term.0.ceil() as i32);
            let key = (
                held.statutory_fund,
                held.kind.key(),
                held.currency,
                credit,
                (held.sector, &held.country, held.is_listed),
                band,
            );
            merged
                .entry(key)
                .and_modify(|sum| absorb(sum, held))
                .or_insert_with(|| held.clone());
        }
        let fund = self
            .fund
            .with_positions(merged.into_values().chain(others).collect());
        Some(Self::with_fund(fund, Node::Absent, 0))
    }
}

fn absorb(sum: &mut Position, held: &Position) {
    sum.value += held.value;
    let share = if sum.value > 0.0 {
        held.value / sum.value
    } else {
        0.0
    };
    if let (
        Terms::Duration {
            duration,
            own_yield,
        },
        Terms::Duration {
            duration: term,
            own_yield: other,
        },
    ) = (&mut sum.terms, &held.terms)
    {
        duration.0 += share * (term.0 - duration.0);
        *own_yield = own_yield
            .zip(*other)
            .map(|(own, other)| Rate(own.0 + share * (other.0 - own.0)));
    }
}
