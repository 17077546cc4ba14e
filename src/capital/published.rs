//! The bases as published.

use super::apra_2010::Charge;
use super::gps_114::Factors;
use super::standards::Standard;
use super::taskforce::Proposal;
use super::{Basis, Method};
use crate::form::{Choice, Place, choices};
use crate::fund::Rate;

choices! {
    pub(crate) enum Level {
        Solvency = ("solvency", "Solvency"),
        CapitalAdequacy = ("capital-adequacy", "Capital adequacy"),
    }
}

impl Level {
    /// This level's figure from a pair that is printed solvency first.
    pub(super) fn of<T: Copy>(self, figures: [T; 2]) -> T {
        figures[self as usize]
    }
}

choices! {
    /// In order of date.
    pub(crate) enum Published {
        AsSolvency = ("as-solvency", "AS 2.03 solvency"),
        AsCapitalAdequacy = ("as-capital-adequacy", "AS 3.03 capital adequacy"),
        TaskforceSolvency = ("taskforce-solvency", "Taskforce solvency"),
        TaskforceCapitalAdequacy = ("taskforce-capital-adequacy", "Taskforce capital adequacy"),
        LpsSolvency = ("lps-solvency", "LPS 2.04 solvency"),
        LpsCapitalAdequacy = ("lps-capital-adequacy", "LPS 3.04 capital adequacy"),
        Gps114 = ("gps-114", "GPS 114"),
        Apra2010 = ("apra-2010", "APRA 2010"),
    }
}

impl Published {
    pub fn standard(level: Level) -> Self {
        level.of([Self::AsSolvency, Self::AsCapitalAdequacy])
    }

    pub fn proposal(level: Level) -> Self {
        level.of([Self::TaskforceSolvency, Self::TaskforceCapitalAdequacy])
    }

    /// Its name without the level.
    pub fn family(self) -> &'static str {
        self.label()
            .trim_end_matches(" solvency")
            .trim_end_matches(" capital adequacy")
    }

    pub fn standing(self) -> &'static str {
        match self {
            Self::AsSolvency | Self::AsCapitalAdequacy => "In force in 2005",
            Self::TaskforceSolvency | Self::TaskforceCapitalAdequacy => "Proposed in 2005",
            Self::LpsSolvency | Self::LpsCapitalAdequacy | Self::Gps114 => "In force in 2010",
            Self::Apra2010 => "Proposed in 2010",
        }
    }

    /// The chance of sufficing for a year that it aims at (Taskforce 2005, §2.5; APRA 2010, §2.1).
    ///
    /// LPS 2.04 is taken to keep the aim of AS 2.03. GPS 114's is that of a general insurer's capital as a whole.
    pub fn target(self) -> Rate {
        Rate(match self {
            Self::AsSolvency | Self::TaskforceSolvency | Self::LpsSolvency => 0.95,
            Self::AsCapitalAdequacy | Self::TaskforceCapitalAdequacy | Self::LpsCapitalAdequacy => {
                0.99
            }
            Self::Gps114 | Self::Apra2010 => 0.995,
        })
    }

    /// Where the document overrides this basis's parameters.
    pub fn place(self) -> Place {
        Place::of(Basis::OVERRIDES).key(self.key())
    }

    pub(super) fn method(self) -> Method {
        let level = if self.key().ends_with("solvency") {
            Level::Solvency
        } else {
            Level::CapitalAdequacy
        };
        match self {
            Self::AsSolvency | Self::AsCapitalAdequacy => {
                Method::Standard(Box::new(Standard::actuarial(level)))
            }
            Self::LpsSolvency | Self::LpsCapitalAdequacy => {
                Method::Standard(Box::new(Standard::prudential(level)))
            }
            Self::TaskforceSolvency | Self::TaskforceCapitalAdequacy => {
                Method::Taskforce(Box::new(Proposal::published(level)))
            }
            Self::Gps114 => Method::Gps114(Box::new(Factors::published())),
            Self::Apra2010 => Method::Apra2010(Box::new(Charge::published())),
        }
    }
}
