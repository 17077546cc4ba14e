//! Several bases' cautions, with each topic said once.

use super::{Caution, Effect, Remedy, Topic};
use crate::capital::Basis;
use crate::form::{Choice, text};
use crate::fund::{Fund, Money};

/// A caution, with the name of the basis that it is about.
pub(crate) type Named = (String, Caution);

/// All that is said on one topic.
pub(crate) struct Digest {
    pub title: &'static str,
    /// The largest of its sizes: "could save AUD 45.7m on APRA 2010".
    pub size: String,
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
            .map(|caution| (basis.name().to_owned(), caution))
            .collect()
    }

    /// Largest first.
    pub fn of(cautions: &[Named], money: &Money) -> Vec<Self> {
        let mut ranked: Vec<(f64, Self)> = Vec::new();
        for &topic in Topic::ALL {
            let on_topic: Vec<&Named> = cautions
                .iter()
                .filter(|(_, caution)| caution.topic == topic)
                .collect();
            let sizes = on_topic.iter().map(|(_, caution)| caution.size());
            let Some(size) = sizes.max_by(|a, b| a.abs().total_cmp(&b.abs())) else {
                continue;
            };
            let digest = Self {
                title: topic.label(),
                size: size_in_words(size, &on_topic, money),
                paragraphs: paragraphs(&on_topic, money),
                fix: on_topic[0].1.fix,
                remedies: on_topic
                    .iter()
                    .filter_map(|(_, caution)| caution.remedy.clone())
                    .collect(),
            };
            ranked.insert(
                ranked.partition_point(|(other, _)| *other >= size.abs()),
                (size.abs(), digest),
            );
        }
        ranked.into_iter().map(|(_, digest)| digest).collect()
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
        [(basis, _)] => format!("could {verb} {amount} on {basis}"),
        _ if cautions
            .iter()
            .all(|(_, caution)| caution.size() == largest) =>
        {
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
        let says_the_same = |other: &Caution| {
            other.finding == named.1.finding && supposing(other) == supposing(&named.1)
        };
        match groups.iter_mut().find(|group| says_the_same(&group[0].1)) {
            Some(group) => group.push(named),
            None => groups.push(vec![named]),
        }
    }
    let paragraph = |group: &Vec<&Named>| {
        let (_, first) = group[0];
        let Some(supposing) = supposing(first) else {
            return format!(
                "{}: {}",
                text::series(group.iter().map(|(name, _)| name), "and"),
                first.finding
            );
        };
        let figures = group
            .iter()
            .map(|(name, caution)| format!("{name} asks {}", caution.comparison(money)));
        format!(
            "{} {supposing}, {}.",
            first.finding,
            figures.collect::<Vec<_>>().join("; ")
        )
    };
    groups.iter().map(paragraph).collect()
}
