//! The falls under the shocks, and the root that combines them (Taskforce 2005, §9.3.3).

use crate::fund::{Book, Held, Side};
use crate::working::Number;

const ROOT: &str = "The report prints this as √(E² + F² + K² + 2(ρ(EF − EK) − FK)), which is the same with M = F − K.";
const CURRENCY: &str = "Our reading: the report lists a currency shock but gives it no term in the formula. \
                        It is added to the mismatch or taken from it, whichever is worse.";
const BONUSES: &str = "Our reading of note 2: bonuses take their share of each fall, but can save no more than they are worth.";

/// R, for a fall of `growth` in equity and property and of `mismatch` in bonds net of liabilities.
///
/// Written in the mismatch, it is exactly zero for a matched fund; the printed form loses that to rounding.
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

/// The three terms under the root. The first two are falls under a rise in yields, so a loss when yields fall is
/// negative.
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

/// R once `bonuses` are cut, given its value if the fund bore every fall and if bonuses took their full share.
pub(super) fn after_bonus_cuts<N: Number>(unshared: N, shared: N, bonuses: N) -> N {
    shared
        .max(unshared - bonuses)
        .amount("R", "Combined fall after bonus cuts")
        .remark(BONUSES)
}
