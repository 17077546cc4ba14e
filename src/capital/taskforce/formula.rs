//! The proposed formula, which replaces scenarios with correlations (Taskforce 2005, §9.3.3).
//!
//! A fund is taken through mean reversion and credit, which gives a [`Reverted`], and then through the shocks,
//! which gives a [`Shocked`].

use super::falls::{Borne, Falls, after_bonus_cuts};
use super::{Proposal, options};
use crate::capital::scenarios::Rules;
use crate::capital::shortfall::shortfall;
use crate::capital::{Breakdown, Risk};
use crate::form::Problem;
use crate::fund::{Book, Class, Exposure, Footing, Held, Side};
use crate::working::Number;

const READING: &str =
    "Our reading: §8.1 prints another formula. This is the one in §9.3.3 and the report’s summary.";

/// A fund after mean reversion and credit, ready to be shocked.
pub(super) struct Reverted<'a, N: Number> {
    pub book: &'a Book<'a, N>,
    pub rules: &'a Rules<N>,
    /// Each position after mean reversion alone.
    pub values: Vec<N>,
    /// A′
    assets_before_credit: N,
    liabilities_before_bonuses: N,
    /// A″
    assets: N,
    /// L′
    liabilities: N,
    /// What is left of the future bonuses, if the fund has any.
    pub bonuses: Option<N>,
}

/// What the shocks are combined from.
pub(super) struct Shocks<N> {
    /// The falls in every position but the options, if the fund bore them all and if bonuses took their share.
    pub unshared: Falls<N>,
    pub shared: Option<Falls<N>>,
    pub concentration_factor: N,
    pub correlation: N,
}

/// What the shocks cost.
#[derive(Clone, Copy)]
pub(super) struct Shocked<N> {
    pub falls: Falls<N>,
    pub before_bonus_cuts: N,
    /// R
    pub combined: N,
    /// The part of R that adds to the liabilities.
    pub owed: N,
    /// The part of R that adds straight to the reserve. The rest comes off the assets.
    pub in_cash: N,
}

impl<'a, N: Number> Reverted<'a, N> {
    fn of(book: &'a Book<'a, N>, rules: &'a Rules<N>) -> Result<Self, Problem> {
        let values = book.each(&mut |held| {
            Ok(book
                .value_under(held, &rules.drift.of(held))?
                .amount("V′", "Value after mean reversion"))
        })?;
        let total = |side, values: &[N]| book.total(side, |held| values[held.slot]).kept(book.tape);
        let assets_before_credit =
            total(Side::Asset, &values).amount("A′", "Assets after mean reversion");
        let liabilities_before_bonuses =
            total(Side::Liability, &values).amount("L′", "Liabilities after mean reversion");

        book.stage("Credit", "Taskforce 2005, §9.4");
        let mut after_credit = book.each(&mut |held| {
            let value = if rules.credit.applies_to(held) {
                rules
                    .credit
                    .value_under(book, held, &rules.drift.of(held))?
            } else {
                values[held.slot]
            };
            Ok(value.amount("V″", "Value after mean reversion and credit"))
        })?;
        let assets = total(Side::Asset, &after_credit)
            .amount("A″", "Assets after mean reversion and credit");
        let mut liabilities = liabilities_before_bonuses;
        let mut bonuses = None;
        if book.has_bonuses() {
            book.reset_bonuses(&mut after_credit);
            liabilities = total(Side::Liability, &after_credit)
                .amount("L′", "Liabilities with bonuses reset");
            let left = book
                .held
                .iter()
                .filter(|held| held.position.is_bonuses())
                .map(|held| after_credit[held.slot]);
            bonuses = Some(N::sum(left).amount("B", "Bonuses left to cut"));
        }
        Ok(Self {
            book,
            rules,
            values,
            assets_before_credit,
            liabilities_before_bonuses,
            assets,
            liabilities,
            bonuses,
        })
    }

    /// Each position's further fall under the upward shocks. Options and bonuses are dealt with apart.
    fn falls_by_slot(&self) -> Result<Vec<N>, Problem> {
        self.book.each(&mut |held| {
            if held.position.class == Class::Unmoved
                || held.position.option().is_some()
                || held.position.is_bonuses()
            {
                return Ok(N::zero());
            }
            let shocked = self
                .book
                .value_under(held, &self.rules.drift.of(held).plus(self.rules.rise))?;
            Ok((self.values[held.slot] - shocked).amount("fall", "Fall under the shock"))
        })
    }

    /// C. The currency shock leaves equity and property alone (§9.3.2).
    fn currency_loss(&self, nets_share_hedges: bool) -> Result<N, Problem> {
        let exposure = |held: &Held<N>| {
            if !held.position.class.is_growth() {
                Exposure::Shocked(self.values[held.slot])
            } else if nets_share_hedges && held.position.option().is_none() {
                Exposure::Hedgeable(self.values[held.slot])
            } else {
                Exposure::Ignored
            }
        };
        let stress = |held: &Held<N>| self.rules.drift.of(held);
        self.book.currency_loss(
            self.rules.currency,
            &Footing {
                exposure: &exposure,
                stress: &stress,
                case: "",
            },
        )
    }

    /// For a fund with no options, whose falls are taken to be the same size either way.
    fn shocked_symmetrically(&self, shocks: &Shocks<N>) -> Shocked<N> {
        self.book.stage("The reserve", "Taskforce 2005, §9.3.3");
        let before_bonus_cuts = shocks.unshared.root(shocks.correlation, "");
        let combined =
            shocks
                .shared
                .zip(self.bonuses)
                .map_or(before_bonus_cuts, |(shared, bonuses)| {
                    after_bonus_cuts(
                        before_bonus_cuts,
                        shared.root(shocks.correlation, Borne::WithBonuses.case()),
                        bonuses,
                    )
                });
        Shocked {
            falls: shocks.unshared,
            before_bonus_cuts,
            combined,
            owed: N::zero(),
            in_cash: N::zero(),
        }
    }

    /// L′ × A ÷ (A″ − R) − L, with the parts of R that are owed or met in cash taken out of it.
    pub fn shortfall(&self, shocked: &Shocked<N>) -> Result<N, Problem> {
        let off_the_assets = shocked.combined - shocked.owed - shocked.in_cash;
        Ok(shortfall(
            self.book,
            self.liabilities + shocked.owed,
            self.assets - off_the_assets,
        )? + shocked.in_cash)
    }

    /// `property` is the fall in property alone under the upward shock.
    fn explain(&self, shocked: &Shocked<N>, property: f64, risks: &mut Breakdown) {
        let growth = shocked.falls.growth.value();
        let property = property.min(growth).max(0.0);
        let mismatch = shocked.falls.mismatch.value().abs();
        let currency = shocked.falls.currency.value();
        let reverted_surplus =
            self.assets_before_credit.value() - self.liabilities_before_bonuses.value();
        let bonus_reset = self.liabilities.value() - self.liabilities_before_bonuses.value();
        risks[Risk::Reversion] += self.book.surplus.value() - reverted_surplus;
        risks[Risk::Credit] += self.assets_before_credit.value() - self.assets.value();
        risks[Risk::Equity] += growth.abs() - property;
        risks[Risk::Property] += property;
        risks[Risk::Rates] += mismatch;
        risks[Risk::Currency] += currency;
        risks[Risk::Diversification] +=
            shocked.before_bonus_cuts.value() - growth.abs() - mismatch - currency;
        risks[Risk::Bonuses] +=
            shocked.combined.value() - shocked.before_bonus_cuts.value() + bonus_reset;
    }
}

impl Proposal {
    pub(super) fn by_formula<N: Number>(
        &self,
        book: &Book<N>,
        rules: &Rules<N>,
        risks: Option<&mut Breakdown>,
    ) -> Result<N, Problem> {
        let reverted = Reverted::of(book, rules)?;

        book.stage("Falls in value under the shocks", "Taskforce 2005, §9.3.3");
        let by_slot = reverted.falls_by_slot()?;
        let concentration_factor = self.concentration_factor(book);
        let currency = reverted.currency_loss(self.nets_share_hedges.is_on())?;
        let add_up = |borne| Falls::add_up(book, &by_slot, concentration_factor, currency, borne);
        let shocks = Shocks {
            unshared: add_up(Borne::ByTheFund),
            shared: book.has_bonuses().then(|| add_up(Borne::WithBonuses)),
            concentration_factor,
            correlation: N::parameter(book.tape, &self.correlation),
        };

        let shocked = if book
            .held
            .iter()
            .any(|held| held.position.option().is_some())
        {
            options::worst_combination(&reverted, &shocks)?
        } else {
            reverted.shocked_symmetrically(&shocks)
        };
        if let Some(risks) = risks {
            let properties = book
                .held
                .iter()
                .filter(|held| held.position.class == Class::Property);
            let property: f64 = properties.map(|held| by_slot[held.slot].value()).sum();
            reverted.explain(&shocked, concentration_factor.value() * property, risks);
        }
        Ok(reverted
            .shortfall(&shocked)?
            .at_least_zero()
            .amount("RR", "Resilience reserve")
            .remark(READING))
    }
}
