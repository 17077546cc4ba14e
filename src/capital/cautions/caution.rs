//! What a caution says, and what can be done about it.

use crate::form::{Parameter, Place, choices};
use crate::fund::Money;

choices! {
    /// Each key is the caution's `kind` in JSON.
    pub(crate) enum Topic {
        Unrated = ("unrated", "Unrated holdings"),
        NoCredit = ("no_credit", "No allowance for credit"),
        Reversion = ("mean_reversion", "Relies on mean reversion"),
        UnevenReversion = ("uneven_reversion", "Only home yields revert"),
        InflationMismatch = ("inflation_mismatch", "Nominal offsets indexed"),
        OneSidedFactor = ("one_sided_diversification", "Only assets are diversified"),
        ShareHedge = ("share_hedge", "A hedge raises the reserve"),
        RateHedge = ("rate_hedge", "A rate hedge raises the reserve"),
        CurrencyHedge = ("currency_hedge", "A currency hedge raises the reserve"),
        NettedHedge = ("netted_hedge", "Currency hedges are netted"),
        ShareRise = ("share_rise", "Shares more than double"),
        FutureValue = ("future_value", "A future has a large value"),
        GrossingUp = ("grossing_up", "The reserve is grossed up"),
        ListedTrust = ("listed_trust", "Listed trusts are looked through"),
        Volatility = ("volatility", "Volatility is not shocked"),
        LowRates = ("low_rates", "Low rates shrink the stress"),
        RelatedLoans = ("related_loans", "Related-party loans"),
        OtherRisks = ("other_risks", "Other risks come on top"),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Caution {
    pub topic: Topic,
    /// What is assumed or left out.
    pub finding: String,
    /// The reserve as it stands.
    pub reserve: f64,
    pub effect: Effect,
    /// What the user can do about it.
    pub fix: &'static str,
    pub remedy: Option<Remedy>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Effect {
    /// The reserve under another assumption, which `supposing` states: "If AAA government".
    Reserve {
        supposing: &'static str,
        reserve: f64,
    },
    /// A cost that the reserve leaves out, and that the finding states.
    Omitted(f64),
}

/// A fix that can be made in one tap.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Remedy {
    RateTheUnrated,
    Switch {
        label: &'static str,
        place: Place,
        is_on: bool,
    },
    Show {
        label: &'static str,
        place: Place,
    },
}

impl Remedy {
    pub(super) fn switch(
        label: &'static str,
        parameter: &Parameter<bool>,
        is_on: bool,
    ) -> Option<Self> {
        Some(Self::Switch {
            label,
            place: parameter.place.clone(),
            is_on,
        })
    }
}

impl Caution {
    /// How much more capital the other view would ask; negative if less.
    pub fn size(&self) -> f64 {
        match self.effect {
            Effect::Reserve { reserve, .. } => reserve - self.reserve,
            Effect::Omitted(cost) => cost,
        }
    }

    /// The finding with its size, as sentences.
    pub fn message(&self, money: &Money) -> String {
        match self.effect {
            Effect::Reserve { supposing, .. } => {
                format!(
                    "{} {supposing}, the reserve is {}.",
                    self.finding,
                    self.comparison(money)
                )
            }
            Effect::Omitted(_) => self.finding.clone(),
        }
    }

    /// "50.1, not 95.8"
    pub(super) fn comparison(&self, money: &Money) -> String {
        format!(
            "{}, not {}",
            money.amount(self.reserve + self.size()),
            money.amount(self.reserve)
        )
    }
}
