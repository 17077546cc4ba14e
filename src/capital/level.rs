//! The two levels at which each life standard and the Taskforce's proposal is set.

use crate::form::choices;

choices! {
    pub(crate) enum Level {
        Solvency = ("solvency", "Solvency"),
        CapitalAdequacy = ("capital-adequacy", "Capital adequacy"),
    }
}

impl Level {
    /// This level's figure, from a pair as the papers print it.
    pub(super) fn of<T>(self, [solvency, capital_adequacy]: [T; 2]) -> T {
        match self {
            Self::Solvency => solvency,
            Self::CapitalAdequacy => capital_adequacy,
        }
    }
}
