//! The options that Austmod offers (Grenfell 2007, Appendix C).

use super::sector::Sector;
use crate::form::choices;

pub(super) const APPENDIX_C: &str = "Grenfell 2007, Appendix C";

choices! {
    /// The mix of sectors that the plan invests in.
    pub(crate) enum Portfolio {
        Balanced = ("balanced", "Balanced"),
        CapitalStable = ("capital_stable", "Capital Stable"),
        Own = ("own", "My own mix"),
    }
}

choices! {
    /// How the sectors' returns make a portfolio's.
    pub(crate) enum Weighting {
        Rates = ("rates", "Rates: rebalanced each year"),
        Forces = ("forces", "Forces: as in Grenfell’s tables"),
    }
}

choices! {
    /// Which sectors have their skewness and kurtosis.
    pub(crate) enum Shapes {
        Standard = ("standard", "As in the table"),
        Rates = ("rates_only", "For L, M, C, B, D, W and X"),
        None = ("none", "None: lognormal"),
    }
}

choices! {
    /// The matrix of correlations between the sectors.
    pub(crate) enum Correlations {
        Rank = ("rank", "Rank, 2007"),
        Standard = ("standard", "Standard, 2007"),
        Lagged = ("lagged", "Rank, with W and X 8 years ahead"),
        Rank2004 = ("rank_2004", "Rank, 2004"),
        Standard2004 = ("standard_2004", "Standard, 2004"),
        None = ("none", "None"),
        Own = ("own", "My own rank matrix"),
    }
}

choices! {
    /// How one year follows another.
    pub(crate) enum Autocorrelation {
        None = ("none", "None"),
        Cash = ("cash", "Cash, in a 4-year cycle"),
        Cycle = ("cycle", "Appendix B, 32-year cycle"),
        LongCycle = ("long_cycle", "Appendix B, 36-year cycle"),
    }
}

choices! {
    /// Where in its cycle a path starts.
    pub(crate) enum Phase {
        Bottom = ("bottom", "The bottom"),
        Up = ("up", "Half-way up"),
        Top = ("top", "The top"),
        Down = ("down", "Half-way down"),
        Random = ("random", "A random point"),
    }
}

impl Shapes {
    pub(super) fn apply_to(self, sector: Sector) -> bool {
        use Sector::*;
        match self {
            Self::Standard => true,
            Self::Rates => {
                [Loans, Mortgages, Cash, Bills, BondRate, Wages, Prices].contains(&sector)
            }
            Self::None => false,
        }
    }
}

impl Correlations {
    pub fn is_by_rank(self) -> bool {
        match self {
            Self::Rank | Self::Lagged | Self::Rank2004 | Self::None | Self::Own => true,
            Self::Standard | Self::Standard2004 => false,
        }
    }

    /// How many years wages and prices lead the other sectors by (§13).
    pub(super) fn lead(self) -> usize {
        if self == Self::Lagged { 8 } else { 0 }
    }
}

impl Autocorrelation {
    /// Appendix B's method tries 126 orders for every path, and takes some thirty times as long.
    pub(super) fn is_slow(self) -> bool {
        match self {
            Self::None | Self::Cash => false,
            Self::Cycle | Self::LongCycle => true,
        }
    }
}
