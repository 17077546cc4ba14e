//! Several bases' cautions, with each topic said once.

use super::caution::{Caution, Effect, Remedy, Topic};
use crate::capital::Basis;
use crate::form::{Choice, text};
use crate::fund::{Fund, Money};

/// A caution, with the name of the basis that it is about.
pub(crate) struct Named {
    basis: String,
    caution: Caution,
}

/// All that is said on one topic.
pub(crate) struct Digest {
    pub title: &'static str,
    /// The largest of its sizes: "could save AUD 45.7m on APRA 2010".
    pub size: String,
    /// That size, without sign.
    largest: f64,
    pub paragraphs: Vec<String>,
    pub fix: &'static str,
    pub remedies: Vec<Remedy>,
}

impl Digest {
    /// Of every one of `bases` that has a result, largest first.
    pub fn on(bases: &[&Basis], fund: &Fund) -> Vec<Self> {
        let found: Vec<_> = bases
            .iter()
            .flat_map(|basis| Self::gather(basis, fund))
            .collect();
        Self::of(&found, &Money::of(fund))
    }

    /// One basis's cautions; none if it has no result.
    pub fn gather(basis: &Basis, fund: &Fund) -> Vec<Named> {
        let cautions = basis.cautions(fund).unwrap_or_default();
        cautions
            .into_iter()
            .map(|caution| Named {
                basis: basis.name().to_owned(),
                caution,
            })
            .collect()
    }

    /// Largest first.
    pub fn of(cautions: &[Named], money: &Money) -> Vec<Self> {
        let mut ranked: Vec<Self> = Vec::new();
        for &topic in Topic::ALL {
            let on_topic: Vec<_> = cautions
                .iter()
                .filter(|named| named.caution.topic == topic)
                .collect();
            if let Some(digest) = Self::of_topic(&on_topic, money) {
                let rank = ranked.partition_point(|other| other.largest >= digest.largest);
                ranked.insert(rank, digest);
            }
        }
        ranked
    }

    fn of_topic(cautions: &[&Named], money: &Money) -> Option<Self> {
        let first = &cautions.first()?.caution;
        let sizes = cautions.iter().map(|named| named.caution.size());
        let largest = sizes.max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        Some(Self {
            title: first.topic.label(),
            size: size_in_words(largest, cautions, money),
            largest: largest.abs(),
            paragraphs: paragraphs(cautions, money),
            fix: first.fix,
            remedies: cautions
                .iter()
                .filter_map(|named| named.caution.remedy.clone())
                .collect(),
        })
    }

    /// The whole of it, as one paragraph.
    pub fn in_full(&self) -> String {
        format!("{}. {} {}", self.title, self.paragraphs.join(" "), self.fix)
    }
}

/// `largest` is the largest size among the `cautions`.
fn size_in_words(largest: f64, cautions: &[&Named], money: &Money) -> String {
    let verb = if largest > 0.0 { "add" } else { "save" };
    let amount = money.amount(largest.abs());
    match cautions {
        [Named { basis, .. }] => format!("could {verb} {amount} on {basis}"),
        _ if cautions.iter().all(|named| named.caution.size() == largest) => {
            format!("could {verb} {amount}")
        }
        _ => format!("could {verb} up to {amount}"),
    }
}

fn supposing(caution: &Caution) -> Option<&'static str> {
    match caution.effect {
        Effect::Reserve { supposing, .. } => Some(supposing),
        Effect::Omitted(_) => None,
    }
}

/// One for each thing that is said, with every basis that it is said of.
fn paragraphs(cautions: &[&Named], money: &Money) -> Vec<String> {
    let mut groups: Vec<Vec<&Named>> = Vec::new();
    for &named in cautions {
        let says_the_same = |other: &Named| {
            other.caution.finding == named.caution.finding
                && supposing(&other.caution) == supposing(&named.caution)
        };
        match groups
            .iter_mut()
            .find(|group| group.iter().all(|other| says_the_same(other)))
        {
            Some(group) => group.push(named),
            None => groups.push(vec![named]),
        }
    }
    groups
        .iter()
        .filter_map(|group| paragraph(group, money))
        .collect()
}

/// For `cautions` that all say the same.
fn paragraph(cautions: &[&Named], money: &Money) -> Option<String> {
    let first = &cautions.first()?.caution;
    let Some(supposing) = supposing(first) else {
        let bases = text::series(cautions.iter().map(|named| &named.basis), "and");
        return Some(format!("{bases}: {}", first.finding));
    };
    let figure =
        |named: &&Named| format!("{} asks {}", named.basis, named.caution.comparison(money));
    let figures: Vec<_> = cautions.iter().map(figure).collect();
    Some(format!(
        "{} {supposing}, {}.",
        first.finding,
        figures.join("; ")
    ))
}
