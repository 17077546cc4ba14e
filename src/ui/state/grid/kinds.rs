//! What the grid's Kind column offers. A government's bond is one choice, though two entries.

use crate::form::{Choice, Node};
use crate::fund::fields::{self, ISSUER};
use crate::fund::{Issuer, Kind, Side};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum KindChoice {
    GovernmentBond,
    IndexedGovernmentBond,
    Plain(Kind),
}

/// Other words that a pasted cell may have for a choice.
const SYNONYMS: [(&str, KindChoice); 4] = [
    ("share", KindChoice::Plain(Kind::Equity)),
    ("equitie", KindChoice::Plain(Kind::Equity)),
    ("corporate bond", KindChoice::Plain(Kind::Bond)),
    ("govt bond", KindChoice::GovernmentBond),
];

impl KindChoice {
    pub fn on(side: Side) -> impl Iterator<Item = Self> {
        let governments = [Self::GovernmentBond, Self::IndexedGovernmentBond];
        let plain = Kind::ALL.iter().map(|&kind| Self::Plain(kind));
        // The two bonds come first, with the government's after them.
        let all = plain
            .clone()
            .take(2)
            .chain(governments)
            .chain(plain.skip(2));
        all.filter(move |choice| choice.kind().side() == side)
    }

    pub fn of(position: &Node) -> Option<Self> {
        Some(match (fields::kind_of(position)?, is_national(position)) {
            (Kind::Bond, true) => Self::GovernmentBond,
            (Kind::IndexedBond, true) => Self::IndexedGovernmentBond,
            (kind, _) => Self::Plain(kind),
        })
    }

    /// By its key or its label, in either case and in the plural too.
    pub fn named(words: &str, side: Side) -> Option<Self> {
        let words = words.trim().to_lowercase();
        let singular = words.strip_suffix('s').unwrap_or(&words);
        Self::on(side).find(|&choice| {
            choice.key() == words
                || choice.label().to_lowercase() == singular
                || SYNONYMS.contains(&(singular, choice))
        })
    }

    fn kind(self) -> Kind {
        match self {
            Self::GovernmentBond => Kind::Bond,
            Self::IndexedGovernmentBond => Kind::IndexedBond,
            Self::Plain(kind) => kind,
        }
    }

    pub fn is_government(self) -> bool {
        !matches!(self, Self::Plain(_))
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::GovernmentBond => "government_bond",
            Self::IndexedGovernmentBond => "indexed_government_bond",
            Self::Plain(kind) => kind.key(),
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::GovernmentBond => "Government bond",
            Self::IndexedGovernmentBond => "Indexed government bond",
            Self::Plain(kind) => kind.label(),
        }
    }

    pub fn given_to(self, position: &Node) -> Node {
        let stays_the_same = Self::of(position) == Some(self);
        let changed = position.clone().with("kind", self.kind().key());
        if self.is_government() {
            changed.with(ISSUER.key, Issuer::NationalGovernment.key())
        } else if is_national(position) && !stays_the_same {
            changed.with(ISSUER.key, Node::Absent)
        } else {
            changed
        }
    }
}

fn is_national(position: &Node) -> bool {
    position.get(ISSUER.key).text() == Some(Issuer::NationalGovernment.key())
}
