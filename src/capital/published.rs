//! The bases as published.

use super::apra_2010::Charge;
use super::gps_114::Factors;
use super::level::Level;
use super::method::Method;
use super::standards::Standard;
use super::taskforce::Proposal;
use crate::form::{Choice, Place, choices};
use crate::fund::Rate;

/// The document's section for overriding parameters, by basis.
pub(super) const OVERRIDES: &str = "parameters";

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
        match self {
            Self::AsSolvency => "AS 2.03",
            Self::AsCapitalAdequacy => "AS 3.03",
            Self::TaskforceSolvency | Self::TaskforceCapitalAdequacy => "Taskforce",
            Self::LpsSolvency => "LPS 2.04",
            Self::LpsCapitalAdequacy => "LPS 3.04",
            Self::Gps114 | Self::Apra2010 => self.label(),
        }
    }

    /// Nothing if it has only one.
    pub fn level(self) -> Option<Level> {
        match self {
            Self::AsSolvency | Self::TaskforceSolvency | Self::LpsSolvency => Some(Level::Solvency),
            Self::AsCapitalAdequacy | Self::TaskforceCapitalAdequacy | Self::LpsCapitalAdequacy => {
                Some(Level::CapitalAdequacy)
            }
            Self::Gps114 | Self::Apra2010 => None,
        }
    }

    /// The same standard at its other level.
    pub(super) fn twin(self) -> Option<Self> {
        match self {
            Self::AsSolvency => Some(Self::AsCapitalAdequacy),
            Self::AsCapitalAdequacy => Some(Self::AsSolvency),
            Self::TaskforceSolvency => Some(Self::TaskforceCapitalAdequacy),
            Self::TaskforceCapitalAdequacy => Some(Self::TaskforceSolvency),
            Self::LpsSolvency => Some(Self::LpsCapitalAdequacy),
            Self::LpsCapitalAdequacy => Some(Self::LpsSolvency),
            Self::Gps114 | Self::Apra2010 => None,
        }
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
    /// LPS 2.04 is taken to keep the aim of AS 2.03. GPS 114's is that of a general insurer's
    /// capital as a whole.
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
        Place::of(OVERRIDES).key(self.key())
    }

    pub(super) fn method(self) -> Method {
        let actuarial = |level| Method::Standard(Box::new(Standard::actuarial(level)));
        let proposal = |level| Method::Taskforce(Box::new(Proposal::published(level)));
        let prudential = |level| Method::Standard(Box::new(Standard::prudential(level)));
        match self {
            Self::AsSolvency => actuarial(Level::Solvency),
            Self::AsCapitalAdequacy => actuarial(Level::CapitalAdequacy),
            Self::TaskforceSolvency => proposal(Level::Solvency),
            Self::TaskforceCapitalAdequacy => proposal(Level::CapitalAdequacy),
            Self::LpsSolvency => prudential(Level::Solvency),
            Self::LpsCapitalAdequacy => prudential(Level::CapitalAdequacy),
            Self::Gps114 => Method::Gps114(Box::new(Factors::published())),
            Self::Apra2010 => Method::Apra2010(Box::new(Charge::published())),
        }
    }
}
