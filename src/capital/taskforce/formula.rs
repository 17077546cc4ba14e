//! The proposed formula, which replaces scenarios with correlations (Taskforce 2005, §9.3.3).

use super::Proposal;
use super::options::worst_combination;
use crate::capital::scenarios::Rules;
use crate::capital::{Breakdown, Risk, shortfall};
use crate::form::Problem;
use crate::fund::{Book, Class, Footing, Held, Side, Stress};
use crate::working::Number;

const ROOT: &str = "The report prints this as √(E² + F² + K² + 2(ρ(EF − EK) − FK)), which is the same with M = F − K.";
const CURRENCY: &str = "Our reading: the report lists a currency shock but gives it no term in the formula. \
                        It is added to the mismatch or taken from it, whichever is worse.";
const BONUSES: &str =
    "Our reading of note 2: bonuses take their share of each fall, but can save no more than they are worth.";

/// R, for a fall of `growth` in equity and property and of `mismatch` in bonds net of liabilities.
///
/// Written in the mismatch, it is exactly zero for a matched fund; the printed form loses that to rounding.
pub(crate) fn combined_fall<N: Number>(growth: N, mismatch: N, correlation: N) -> N {
    let variance = growth.squared() + mismatch.squared() + N::from(2.0) * correlation * growth * mismatch;
    variance.abs().sqrt()
}

/// The three terms under the root.
#[derive(Clone, Copy)]
pub(super) struct Falls<N> {
    pub growth: N,
    pub mismatch: N,
    pub currency: N,
}

/// A fund after mean reversion, ready to be shocked.
pub(super) struct Reverted<'a, N: Number> {
    pub book: &'a Book<'a, N>,
    pub rules: &'a Rules<N>,
    pub values: Vec<N>,
}

impl<N: Number> Reverted<'_, N> {
    /// The currency shock leaves equity and property alone (§9.3.2).
    pub fn currency_loss(&self, shock: Stress<N>, case: &str) -> Result<N, Problem> {
        let value = |held: &Held<N>| (!held.position.class.is_growth()).then(|| self.values[held.slot]);
        let stress = |held: &Held<N>| self.rules.drift.of(held).plus(shock);
        self.book.currency_loss(self.rules.currency, &Footing { value: &value, stress: &stress, case })
    }
}

impl Proposal {
    pub(super) fn by_formula<N: Number>(
        &self,
        book: &Book<N>,
        rules: &Rules<N>,
        risks: Option<&mut Breakdown>,
    ) -> Result<N, Problem> {
        let tape = book.tape;
        let values = book.each(&mut |held| {
            Ok(book.value_under(held, &rules.drift.of(held))?.amount("V′", "Value after mean reversion"))
        })?;
        let total = |side, values: &[N]| book.total(side, |held| values[held.slot]).kept(tape);
        let reverted_assets = total(Side::Asset, &values).amount("A′", "Assets after mean reversion");
        let reverted_liabilities = total(Side::Liability, &values).amount("L′", "Liabilities after mean reversion");

        book.stage("Credit", "Taskforce 2005, §9.4");
        let mut after_credit = book.each(&mut |held| {
            let is_loaded = rules.credit.applies_to(held);
            let value = if is_loaded {
                rules.credit.value_under(book, held, &rules.drift.of(held))?
            } else {
                values[held.slot]
            };
            Ok(value.amount("V″", "Value after mean reversion and credit"))
        })?;
        let assets = total(Side::Asset, &after_credit).amount("A″", "Assets after mean reversion and credit");
        let mut liabilities = reverted_liabilities;
        if book.has_bonuses() {
            book.reset_bonuses(&mut after_credit);
            liabilities = total(Side::Liability, &after_credit).amount("L′", "Liabilities with bonuses reset");
        }

        book.stage("Falls in value under the shocks", "Taskforce 2005, §9.3.3");
        let falls = book.each(&mut |held| {
            if held.position.class == Class::Unmoved || held.position.option().is_some() || held.position.is_bonuses() {
                return Ok(N::zero());
            }
            let shocked = book.value_under(held, &rules.drift.of(held).plus(rules.rise))?;
            Ok((values[held.slot] - shocked).amount("fall", "Fall under the shock"))
        })?;
        let (reverted, loading) = (Reverted { book, rules, values }, self.concentration_factor(book));
        let gross = add_up(&reverted, &falls, loading, &|_| N::one(), "")?;
        const SHARED: &str = "shared with bonuses";
        let net = book
            .has_bonuses()
            .then(|| add_up(&reverted, &falls, loading, &|held| held.retained, SHARED))
            .transpose()?;

        book.stage("The reserve", "Taskforce 2005, §9.3.3");
        let correlation = N::parameter(tape, &self.correlation);
        let before_bonuses = root(gross, correlation, "");
        let combined = net.map_or(before_bonuses, |net| {
            let bonuses = book.held.iter().filter(|held| held.position.is_bonuses());
            let available = N::sum(bonuses.map(|held| after_credit[held.slot])).amount("B", "Bonuses left to cut");
            root(net, correlation, SHARED)
                .max(before_bonuses - available)
                .amount("R", "Combined fall after bonus cuts")
                .remark(BONUSES)
        });

        if let Some(risks) = risks {
            let fall_in = |class| {
                book.held
                    .iter()
                    .filter(|held| held.position.class == class)
                    .map(|held| falls[held.slot].value())
                    .sum::<f64>()
            };
            let [growth, mismatch, currency] =
                [gross.growth, gross.mismatch, gross.currency].map(|fall| fall.value().abs());
            let property = growth.min(loading.value() * fall_in(Class::Property));
            risks[Risk::Reversion] +=
                book.assets.value() - reverted_assets.value() + reverted_liabilities.value() - book.liabilities.value();
            risks[Risk::Credit] += reverted_assets.value() - assets.value();
            risks[Risk::Equity] += growth - property;
            risks[Risk::Property] += property;
            risks[Risk::Rates] += mismatch;
            risks[Risk::Currency] += currency;
            risks[Risk::Diversification] += before_bonuses.value() - growth - mismatch - currency;
            risks[Risk::Bonuses] +=
                combined.value() - before_bonuses.value() + liabilities.value() - reverted_liabilities.value();
        }
        let reserve =
            shortfall(book, liabilities, assets - combined)?.at_least_zero().amount("RR", "Resilience reserve");
        Ok(reserve
            .remark("Our reading: §8.1 prints another formula. This is the one in §9.3.3 and the report’s summary."))
    }
}

/// E, M and C, counting the `retained` share of each position's fall.
fn add_up<N: Number>(
    reverted: &Reverted<N>,
    falls: &[N],
    loading: N,
    retained: &dyn Fn(&Held<N>) -> N,
    case: &str,
) -> Result<Falls<N>, Problem> {
    let book = reverted.book;
    let fall_in = |side, growth: bool| {
        book.total(side, |held| {
            if held.position.class.is_growth() == growth { retained(held) * falls[held.slot] } else { N::zero() }
        })
    };
    let named = |fall: N, symbol, label| fall.kept(book.tape).amount(symbol, label).under(case);
    let growth = named(loading * fall_in(Side::Asset, true), "E", "Fall in equity and property");
    let bonds = named(fall_in(Side::Asset, false), "F", "Fall in fixed interest and indexed bonds");
    let owed = named(fall_in(Side::Liability, false), "K", "Fall in liabilities");
    let mismatch = named(bonds - owed, "M", "Interest rate mismatch");
    let symmetric = Falls { growth, mismatch, currency: reverted.currency_loss(Stress::none(), case)? };
    if book.held.iter().any(|held| held.position.option().is_some()) {
        worst_combination(reverted, symmetric, retained, case)
    } else {
        Ok(symmetric)
    }
}

fn root<N: Number>(Falls { growth, mismatch, currency }: Falls<N>, correlation: N, case: &str) -> N {
    let with = |mismatch: N, way| {
        combined_fall(growth, mismatch, correlation).amount("R", "Combined fall").under(way).under(case).remark(ROOT)
    };
    if currency.is_nil() {
        return with(mismatch, "");
    }
    let either = [with(mismatch + currency, "currency added"), with(mismatch - currency, "currency deducted")];
    N::largest(either).amount("R", "Combined fall, the worse way").under(case).remark(CURRENCY)
}
