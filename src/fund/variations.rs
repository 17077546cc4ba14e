//! The same fund with something changed, for a search or a caution to try.

use super::{Class, Credit, Fund, Grade, HOME, Issuer, Kind, Position, Rating, Terms};

impl Credit {
    /// The one that no basis loads.
    pub const TOP_GOVERNMENT: Self = Self {
        rating: Rating::of(Grade::One),
        issuer: Issuer::NationalGovernment,
        securitised: false,
    };
}

impl Position {
    /// Riskless cash in the fund's own currency.
    pub fn cash(value: f64, statutory_fund: usize) -> Self {
        Self {
            row: 0,
            name: "Cash".into(),
            kind: Kind::Cash,
            class: Class::Unmoved,
            part: None,
            value,
            entered: Some(value),
            currency: HOME,
            statutory_fund,
            terms: Terms::Unmoved,
            credit: Some(Credit::TOP_GOVERNMENT),
            counterparty: None,
            sector: None,
            country: None,
            is_listed: true,
            backs: None,
            over_limit: None,
            reported: None,
            unused: Vec::new(),
        }
    }
}

impl Fund {
    pub fn with_positions(&self, positions: Vec<Position>) -> Self {
        Self {
            positions: positions.into(),
            ..self.clone()
        }
    }

    /// With cash paid into each of [`Fund::statutory_funds`], in their order.
    pub fn with_cash(&self, amounts: &[f64]) -> Self {
        let paid_in = self
            .funds_in_use
            .iter()
            .zip(amounts)
            .map(|(&at, &amount)| Position::cash(amount, at));
        self.with_positions(self.positions.iter().cloned().chain(paid_in).collect())
    }
}
