//! What a number measures, which decides how it is typed and shown.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// Money, in the fund's currency and unit.
    Amount,
    /// Stored as a decimal, shown in per cent.
    Rate,
    Years,
    Factor,
    /// A calendar year or a seed, which takes no separators.
    Serial,
}

impl Unit {
    /// Whether a number in it can run to thousands, and so be typed with separators.
    pub fn is_grouped(self) -> bool {
        matches!(self, Self::Amount | Self::Factor | Self::Serial)
    }

    /// Its name in a working that is given to another program.
    pub fn key(self) -> &'static str {
        match self {
            Self::Amount => "amount",
            Self::Rate => "rate",
            Self::Years => "years",
            Self::Factor | Self::Serial => "factor",
        }
    }
}
