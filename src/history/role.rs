//! What a series stands for, which decides the analyses and the models that can use it.

use crate::form::Choice;
use crate::fund::Yield;
use crate::simulation::austmod::{SECTORS, Sector};

const YIELDS: usize = Yield::OPTIONS.len();

/// One of the market's yields, or a sector of Austmod.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Yield(Yield),
    Sector(Sector),
}

impl Role {
    /// The key and label of each yield, then of each sector.
    pub const OPTIONS: [(&str, &str); YIELDS + SECTORS] = {
        let mut options = [("", ""); YIELDS + SECTORS];
        let mut at = 0;
        while at < options.len() {
            options[at] = if at < YIELDS {
                Yield::OPTIONS[at]
            } else {
                Sector::OPTIONS[at - YIELDS]
            };
            at += 1;
        }
        options
    };

    /// Austmod's bond rate is the nominal 10-year yield.
    pub const NOMINAL: Self = Self::Sector(Sector::BondRate);

    pub fn from_key(key: &str) -> Option<Self> {
        Yield::from_key(key)
            .map(Self::Yield)
            .or(Sector::from_key(key).map(Self::Sector))
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Yield(which) => which.key(),
            Self::Sector(sector) => sector.key(),
        }
    }

    pub fn in_words(self) -> String {
        match self {
            Self::Yield(which) => format!("the market’s {}", which.label().to_lowercase()),
            Self::Sector(sector) => format!("sector {}", sector.label()),
        }
    }

    /// Whether only a series of yields can stand for it.
    pub fn is_yield(self) -> bool {
        matches!(self, Self::Yield(_) | Self::NOMINAL)
    }
}
