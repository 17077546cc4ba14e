//! A what-if's new mix of assets.

use crate::capital::mix::{Blend, CLASSES, Mix, Weights};
use crate::form::{Choice, Field, Node, Problem, Range, Reader, Unit, text};
use crate::fund::{Kind, Side, fields};
use std::collections::BTreeSet;

pub(crate) const DURATION: Field =
    Field::number("duration", "Bonds’ duration", Range::TERM).or("as now");
/// Shares that are typed to a tenth of a per cent may miss 100% by this much.
const ROUNDING: f64 = 0.002;
/// A mix that was found by search is written to so many parts in one.
const PARTS_IN_A_SHARE: f64 = 1e6;
const PARTS_IN_A_YEAR: f64 = 1e4;

pub(crate) fn share_field(class: Kind) -> Field {
    Field::number(class.key(), class.label(), Range::SHARE).or("pro rata")
}

/// Classes whose share is not given divide the rest in their present proportions.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct NewMix {
    /// For each of [`CLASSES`].
    shares: [Option<f64>; CLASSES.len()],
    duration: Option<f64>,
    reach: Reach,
}

/// What the fund has that a new mix treats in a way that must be said.
#[derive(Clone, Copy, Default, PartialEq)]
struct Reach {
    has_several_funds: bool,
    /// Bonds given by their coupons or cash flows, which cannot be stretched.
    has_scheduled_bonds: bool,
}

impl Reach {
    fn of(base: &Node) -> Self {
        let is_scheduled = |asset: &Node| {
            let is_bond = matches!(fields::kind_of(asset), Some(Kind::Bond | Kind::IndexedBond));
            is_bond && !fields::applies(asset, fields::DURATION.key)
        };
        let assets = base.get(Side::Asset.list_key()).items();
        let funds = assets
            .iter()
            .map(|asset| asset.get(fields::STATUTORY_FUND.key).text());
        Self {
            has_several_funds: funds.collect::<BTreeSet<_>>().len() > 1,
            has_scheduled_bonds: assets.iter().any(is_scheduled),
        }
    }
}

impl NewMix {
    pub const KEY: &str = "mix";

    /// The entries that ask for `mix`. Its term is left out unless it `has_term`.
    pub fn entries_of(mix: &Mix, has_term: bool) -> Node {
        let rounded = |figure: f64, parts: f64| (figure * parts).round() / parts;
        let shares = CLASSES.into_iter().zip(mix.weights);
        let share =
            |(class, share): (Kind, f64)| (class.key(), rounded(share, PARTS_IN_A_SHARE).into());
        let duration = has_term.then(|| rounded(mix.term, PARTS_IN_A_YEAR));
        Node::record(shares.map(share)).with(DURATION.key, duration)
    }

    /// `base` is the document that it is laid over.
    pub(super) fn read(section: &Reader, base: &Node) -> Self {
        let keys = CLASSES.map(|class| class.key());
        section.allow_only(keys.into_iter().chain([DURATION.key]));
        let mix = Self {
            shares: CLASSES.map(|class| section.optional_number(&share_field(class))),
            duration: section.optional_number(&DURATION),
            reach: Reach::of(base),
        };
        let total = mix.given_total();
        let is_complete = mix.shares.iter().all(Option::is_some);
        if total > 1.0 + ROUNDING || (is_complete && total < 1.0 - ROUNDING) {
            let message = format!(
                "The shares add up to {}. Make that 100%, or leave a class empty to take the rest.",
                text::quantity(total, Unit::Rate)
            );
            section.report_at::<()>(section.place.clone(), "Mix", Unit::Factor, message);
        }
        mix
    }

    pub(super) fn is_none(&self) -> bool {
        !self.has_shares() && self.duration.is_none()
    }

    fn has_shares(&self) -> bool {
        self.shares.iter().any(Option::is_some)
    }

    fn given_total(&self) -> f64 {
        self.shares.iter().flatten().sum()
    }

    pub(super) fn apply(&self, entries: &Node) -> Result<Node, Vec<Problem>> {
        let blend = Blend::of(entries)?;
        let mut mix = blend.reweighted(self.weights(blend.current.weights)?);
        if let Some(duration) = self.duration {
            if !blend.has_term(&mix) {
                return Err(refusal(
                    "No bond in the mix is given by its duration, so none can be stretched. \
                     Clear the duration.",
                ));
            }
            if !self.has_shares() {
                return Ok(blend.entries_with_term(duration));
            }
            mix.term = duration;
        }
        Ok(blend.entries_with(&mix))
    }

    fn weights(&self, present: Weights) -> Result<Weights, Vec<Problem>> {
        let rest = (1.0 - self.given_total()).max(0.0);
        let classes = || self.shares.iter().zip(present);
        let unspecified = classes().filter(|(share, _)| share.is_none());
        let held_in_others: f64 = unspecified.map(|(_, weight)| weight).sum();
        if held_in_others == 0.0 && rest > ROUNDING {
            return Err(refusal(
                "The fund holds none of the classes that are left empty. Say which takes the rest.",
            ));
        }
        let scale = if held_in_others > 0.0 {
            rest / held_in_others
        } else {
            0.0
        };
        let weights: Weights =
            std::array::from_fn(|class| self.shares[class].unwrap_or(scale * present[class]));
        let total: f64 = weights.iter().sum();
        Ok(weights.map(|weight| weight / total))
    }

    pub(super) fn in_words(&self) -> Vec<String> {
        const DIGITS: i32 = 3;
        let mut shares = Vec::new();
        let is_complete = self.shares.iter().all(Option::is_some);
        for (class, share) in CLASSES.into_iter().zip(self.shares) {
            if let Some(share) = share.filter(|&share| share > 0.0 || !is_complete) {
                let figure = text::significant(100.0 * share, DIGITS);
                shares.push(format!("{figure}% in {}", class.class().label()));
            }
        }
        let mut clauses = Vec::new();
        if !shares.is_empty() {
            let holder = if self.reach.has_several_funds {
                "every statutory fund takes the same mix, with"
            } else {
                "the mix has"
            };
            clauses.push(format!("{holder} {}", text::series(shares, "and")));
        }
        if let Some(duration) = self.duration {
            let years = text::significant(duration, DIGITS);
            clauses.push(if self.reach.has_scheduled_bonds {
                format!(
                    "the bonds given by a duration average {years} years, and those given by \
                     their payments keep their terms"
                )
            } else {
                format!("the bonds’ average duration is {years} years")
            });
        }
        clauses
    }
}

fn refusal(message: &str) -> Vec<Problem> {
    vec![Problem::new(Default::default(), "The mix", message)]
}
