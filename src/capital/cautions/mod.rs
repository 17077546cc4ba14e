//! Assumptions and omissions that could change the user's conclusion.
//!
//! Each [`Topic`] has a probe, which works the reserve again without the assumption. The difference is the
//! [`Caution`]'s size, and only a material one is given. [`digest`] gathers several bases' cautions for one page.

mod credit;
mod derivatives;
pub(crate) mod digest;
mod mismatch;
mod omissions;
mod reversion;

use super::{Basis, Capital, Method, Standing};
use crate::form::{Choice, Parameter, Place, Problem, choices};
use crate::fund::{Fund, Money, Side};

/// APRA 2010, §5.5 presumes a variation of a tenth to be material, and one of a twentieth not to be. We measure
/// them against the reserve, and between the two we ask whether cover turns on it.
const MATERIAL_SHARE: f64 = 0.1;
const IMMATERIAL_SHARE: f64 = 0.05;
/// Below this, even a large share of the reserve changes no conclusion unless cover turns on it.
const SHARE_OF_LIABILITIES: f64 = 0.01;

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
        CurrencyHedge = ("currency_hedge", "A currency hedge raises the reserve"),
        NettedHedge = ("netted_hedge", "Currency hedges are netted"),
        ShareRise = ("share_rise", "Shares more than double"),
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
    fn switch(label: &'static str, parameter: &Parameter<bool>, is_on: bool) -> Option<Self> {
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
    fn comparison(&self, money: &Money) -> String {
        format!(
            "{}, not {}",
            money.amount(self.reserve + self.size()),
            money.amount(self.reserve)
        )
    }
}

/// One basis's result for one fund, to be probed.
struct Subject<'a> {
    basis: &'a Basis,
    fund: &'a Fund,
    reserve: f64,
    standings: Vec<Standing<f64>>,
    money: Money,
}

impl<'a> Subject<'a> {
    fn new(basis: &'a Basis, fund: &'a Fund) -> Result<Self, Problem> {
        let Capital { total, by_fund } = basis.calculate::<f64>(fund, (), None)?;
        Ok(Self {
            basis,
            fund,
            reserve: total,
            standings: by_fund,
            money: Money::of(fund),
        })
    }

    /// The caution on this topic, if it applies and is material.
    fn probe(&self, topic: Topic) -> Option<Caution> {
        let caution = match topic {
            Topic::Unrated => credit::unrated(self),
            Topic::NoCredit => credit::no_allowance(self),
            Topic::Reversion => reversion::reliance(self),
            Topic::UnevenReversion => reversion::unevenness(self),
            Topic::InflationMismatch => mismatch::nominal_against_indexed(self),
            Topic::OneSidedFactor => mismatch::one_sided_factor(self),
            Topic::ShareHedge => derivatives::share_hedge(self),
            Topic::CurrencyHedge => derivatives::currency_hedge(self),
            Topic::NettedHedge => derivatives::netted_hedge(self),
            Topic::ShareRise => derivatives::share_rise(self),
            Topic::Volatility => omissions::volatility(self),
            Topic::LowRates => omissions::low_rates(self),
            Topic::RelatedLoans => omissions::related_loans(self),
            Topic::OtherRisks => omissions::other_risks(self),
        }?;
        self.is_material(&caution).then_some(caution)
    }

    fn is_material(&self, caution: &Caution) -> bool {
        let size = caution.size().abs();
        if !self.money.shows(size) {
            return false;
        }
        // That hedging shares costs capital is a surprise at any size.
        if caution.topic == Topic::ShareHedge {
            return true;
        }
        if self.cover_turns_on(caution.size()) {
            return size > IMMATERIAL_SHARE * self.reserve;
        }
        let liabilities = self.fund.total(Side::Liability);
        let fund_size = if liabilities > 0.0 {
            liabilities
        } else {
            self.fund.total(Side::Asset)
        };
        size >= MATERIAL_SHARE * self.reserve && size >= SHARE_OF_LIABILITIES * fund_size
    }

    /// Whether a `change` in the reserve, in the statutory fund that has least to spare, would change its cover.
    fn cover_turns_on(&self, change: f64) -> bool {
        let gap = self
            .standings
            .iter()
            .map(Standing::gap)
            .fold(f64::NEG_INFINITY, f64::max);
        let rounding = self.fund.rounding();
        (gap > rounding) != (gap + change > rounding)
    }

    /// The reserve by another method. Nothing if there is no finite one.
    fn reserve_by(&self, method: &Method) -> Option<f64> {
        finite_total(method, self.fund)
    }

    /// The reserve of another fund. Nothing if there is no finite one.
    fn reserve_of(&self, fund: &Fund) -> Option<f64> {
        finite_total(&self.basis.method, fund)
    }

    fn caution(
        &self,
        topic: Topic,
        finding: impl Into<String>,
        effect: Effect,
        fix: &'static str,
    ) -> Caution {
        Caution {
            topic,
            finding: finding.into(),
            reserve: self.reserve,
            effect,
            fix,
            remedy: None,
        }
    }
}

fn finite_total(method: &Method, fund: &Fund) -> Option<f64> {
    let Capital { total, .. } = method.capital::<f64>(fund, (), None).ok()?;
    total.is_finite().then_some(total)
}

impl Basis {
    /// The material cautions on this fund's reserve, largest first.
    pub fn cautions(&self, fund: &Fund) -> Result<Vec<Caution>, Problem> {
        let subject = Subject::new(self, fund)?;
        let mut cautions: Vec<Caution> = Vec::new();
        for caution in Topic::ALL.iter().filter_map(|&topic| subject.probe(topic)) {
            let rank = cautions.partition_point(|other| other.size().abs() >= caution.size().abs());
            cautions.insert(rank, caution);
        }
        Ok(cautions)
    }
}
