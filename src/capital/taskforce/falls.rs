//! The falls under the shocks, and the root that combines them (Taskforce 2005, §9.3.3).

use super::reverted::Reverted;
use crate::capital::shortfall::shortfall;
use crate::form::Problem;
use crate::fund::{Book, Class, Exposure, Footing, Held, Side};
use crate::working::Number;

const ROOT: &str = "The report prints this as √(E² + F² + K² + 2(ρ(EF − EK) − FK)), which is the \
                    same with M = F − K.";
const CURRENCY: &str = "Our reading: the report lists a currency shock but gives it no term in \
                        the formula. It is added to the mismatch or taken from it, whichever is \
                        worse.";
const BONUSES: &str = "Our reading of note 2: bonuses take their share of each fall, but can save \
                       no more than they are worth.";

/// Each position's further fall under the upward shocks. Options and bonuses are dealt with apart.
///
/// The shocked value is today's under the mean reversion (`drift`) and the shock (`rise`) together.
pub(super) fn fall_of_each<N: Number>(reverted: &Reverted<N>) -> Result<Vec<N>, Problem> {
    let Reverted { book, rules, .. } = reverted;
    book.each(&mut |held| {
        let position = held.position;
        if position.class == Class::Unmoved || position.option().is_some() || position.is_bonuses()
        {
            return Ok(N::zero());
        }
        let shocked = book.value_under(held, &rules.drift.of(held).plus(rules.rise))?;
        Ok((reverted.value(held.slot) - shocked).amount("fall", "Fall under the shock"))
    })
}

/// C. The currency shock leaves equity and property alone (§9.3.2).
pub(super) fn currency_loss<N: Number>(
    reverted: &Reverted<N>,
    nets_share_hedges: bool,
) -> Result<N, Problem> {
    let exposure = |held: &Held<N>| {
        if held.position.funds_share_future() {
            Exposure::Hedging(reverted.value(held.slot))
        } else if !held.position.class.is_growth() {
            Exposure::Shocked(reverted.value(held.slot))
        } else if nets_share_hedges && held.position.option().is_none() {
            Exposure::Hedgeable(reverted.value(held.slot))
        } else {
            Exposure::Ignored
        }
    };
    let footing = Footing {
        exposure: &exposure,
        stress: &|held| reverted.rules.drift.of(held),
        case: "",
    };
    reverted
        .book
        .currency_loss(reverted.rules.currency, &footing)
}

/// R = √(E² + M² + 2ρEM), where E is the fall in `growth` assets and M is the `mismatch`.
///
/// Written this way it is exactly zero for a matched fund. The printed form loses that to rounding.
pub(crate) fn combined_fall<N: Number>(growth: N, mismatch: N, correlation: N) -> N {
    let variance =
        growth.squared() + mismatch.squared() + N::from(2.0) * correlation * growth * mismatch;
    variance.abs().sqrt()
}

/// Who bears a fall on participating business.
#[derive(Clone, Copy)]
pub(super) enum Borne {
    ByTheFund,
    WithBonuses,
}

impl Borne {
    pub fn share<N: Number>(self, held: &Held<N>) -> N {
        match self {
            Self::ByTheFund => N::one(),
            Self::WithBonuses => held.retained,
        }
    }

    /// For the labels of its steps.
    pub fn case(self) -> &'static str {
        match self {
            Self::ByTheFund => "",
            Self::WithBonuses => "shared with bonuses",
        }
    }
}

/// The three terms under the root. The first two are falls under a rise in yields, so a loss when
/// yields fall is negative.
#[derive(Clone, Copy)]
pub(super) struct Falls<N> {
    /// E
    pub growth: N,
    /// M = F − K
    pub mismatch: N,
    /// C
    pub currency: N,
}

impl<N: Number> Falls<N> {
    /// From each position's fall, with the concentration `loading` on equity and property.
    pub fn add_up(book: &Book<N>, by_slot: &[N], loading: N, currency: N, borne: Borne) -> Self {
        let fall_in = |side, is_growth: bool| {
            book.total(side, |held| {
                if held.position.class.is_growth() == is_growth {
                    borne.share(held) * by_slot[held.slot]
                } else {
                    N::zero()
                }
            })
        };
        let named = |fall: N, symbol, label| {
            fall.kept(book.tape)
                .amount(symbol, label)
                .under(borne.case())
        };
        let growth = named(
            loading * fall_in(Side::Asset, true),
            "E",
            "Fall in equity and property",
        );
        let bonds = named(
            fall_in(Side::Asset, false),
            "F",
            "Fall in fixed interest and indexed bonds",
        );
        let owed = named(fall_in(Side::Liability, false), "K", "Fall in liabilities");
        let mismatch = named(bonds - owed, "M", "Interest rate mismatch");
        Self {
            growth,
            mismatch,
            currency,
        }
    }

    /// R. `case` is added to the labels of its steps.
    pub fn root(self, correlation: N, case: &str) -> N {
        let with = |mismatch: N, way| {
            let root = combined_fall(self.growth, mismatch, correlation);
            root.amount("R", "Combined fall")
                .under(way)
                .under(case)
                .remark(ROOT)
        };
        if self.currency.is_nil() {
            return with(self.mismatch, "");
        }
        let added = with(self.mismatch + self.currency, "currency added");
        let deducted = with(self.mismatch - self.currency, "currency deducted");
        added
            .max(deducted)
            .amount("R", "Combined fall, the worse way")
            .under(case)
            .remark(CURRENCY)
    }
}

/// R once `bonuses` are cut. `unshared` is R if the fund bore every fall, and `shared` is R if
/// bonuses took their full share.
pub(super) fn after_bonus_cuts<N: Number>(unshared: N, shared: N, bonuses: N) -> N {
    shared
        .max(unshared - bonuses)
        .amount("R", "Combined fall after bonus cuts")
        .remark(BONUSES)
}

/// The falls in every position but the options, taken to be the same size either way.
pub(super) struct SymmetricFalls<N> {
    pub by_slot: Vec<N>,
    /// If the fund bore them all.
    pub unshared: Falls<N>,
    /// If bonuses took their share. Nothing if there are none.
    pub shared: Option<Falls<N>>,
    pub concentration_factor: N,
    pub correlation: N,
}

impl<N: Number> SymmetricFalls<N> {
    /// R, for a fund with no options.
    pub fn combined(&self, reverted: &Reverted<N>) -> CombinedFall<N> {
        reverted.book.stage("The reserve", "Taskforce 2005, §9.3.3");
        let before_bonus_cuts = self.unshared.root(self.correlation, "");
        let total = match self.shared.zip(reverted.bonuses) {
            Some((shared, bonuses)) => {
                let shared = shared.root(self.correlation, Borne::WithBonuses.case());
                after_bonus_cuts(before_bonus_cuts, shared, bonuses)
            }
            None => before_bonus_cuts,
        };
        CombinedFall {
            falls: self.unshared,
            before_bonus_cuts,
            total,
            owed: N::zero(),
            in_cash: N::zero(),
        }
    }
}

/// What the shocks cost.
#[derive(Clone, Copy)]
pub(super) struct CombinedFall<N> {
    pub falls: Falls<N>,
    pub before_bonus_cuts: N,
    /// R
    pub total: N,
    /// The part of R that adds to the liabilities.
    pub owed: N,
    /// The part of R that adds straight to the reserve. The rest comes off the assets.
    pub in_cash: N,
}

impl<N: Number> CombinedFall<N> {
    /// L′ × A ÷ (A″ − R) − L, with the parts of R that are owed or met in cash taken out of it.
    /// Both are nil in a fund with no options, guarantees or sold futures.
    pub fn shortfall(&self, reverted: &Reverted<N>) -> Result<N, Problem> {
        let off_the_assets = self.total - self.owed - self.in_cash;
        let liabilities = reverted.liabilities + self.owed;
        let assets = reverted.assets - off_the_assets;
        Ok(shortfall(reverted.book, liabilities, assets)? + self.in_cash)
    }
}
