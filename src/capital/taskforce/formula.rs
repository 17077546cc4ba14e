//! The proposed formula, which replaces scenarios with correlations (Taskforce 2005, §9.3.3).

use super::Proposal;
use crate::capital::scenarios::Rules;
use crate::capital::shortfall;
use crate::form::Problem;
use crate::fund::{Book, Class, Side};
use crate::working::Number;

const ROOT: &str = "The report prints this as √(E² + F² + K² + 2(ρ(EF − EK) − FK)), which is the same with M = F − K.";
const CURRENCY: &str = "Our reading: the report lists a currency shock but gives it no term in the formula. \
                        It is added to the mismatch or taken from it, whichever is worse.";

/// R, for a fall of `growth` in equity and property and of `mismatch` in bonds net of liabilities.
///
/// Written in the mismatch, it is exactly zero for a matched fund; the printed form loses that to rounding.
pub(crate) fn combined_fall<N: Number>(growth: N, mismatch: N, correlation: N) -> N {
    let variance = growth.squared() + mismatch.squared() + N::from(2.0) * correlation * growth * mismatch;
    variance.abs().sqrt()
}

impl Proposal {
    pub(super) fn by_formula<N: Number>(&self, book: &Book<N>, rules: &Rules<N>) -> Result<N, Problem> {
        let tape = book.tape;
        let reverted = book.each(|held| {
            Ok(book.value_under(held, &rules.drift.of(held))?.amount("V′", "Value after mean reversion"))
        })?;
        book.total(Side::Asset, |held| reverted[held.index]).amount("A′", "Assets after mean reversion");
        let liabilities = book.total(Side::Liability, |held| reverted[held.index]).kept(tape);
        let liabilities = liabilities.amount("L′", "Liabilities after mean reversion");

        N::stage(tape, "Credit", "Taskforce 2005, §9.4");
        let after_credit = book.each(|held| {
            let is_loaded = rules.credit.applies_to(held);
            let value = if is_loaded {
                rules.credit.value_under(book, held, &rules.drift.of(held))?
            } else {
                reverted[held.index]
            };
            Ok(value.amount("V″", "Value after mean reversion and credit"))
        })?;
        let assets = book.total(Side::Asset, |held| after_credit[held.index]);
        let assets = assets.amount("A″", "Assets after mean reversion and credit");

        N::stage(tape, "Falls in value under the shocks", "Taskforce 2005, §9.3.3");
        let falls = book.each(|held| {
            if held.position.class() == Class::Unmoved {
                return Ok(N::zero());
            }
            let shocked = book.value_under(held, &rules.drift.of(held).plus(rules.rise))?;
            Ok((reverted[held.index] - shocked).amount("fall", "Fall under the shock"))
        })?;
        let fall_in = |side, growth: bool| {
            N::sum(
                book.side(side)
                    .filter(|held| held.position.class().is_growth() == growth)
                    .map(|held| falls[held.index]),
            )
        };
        let growth = (self.concentration_factor(book) * fall_in(Side::Asset, true)).kept(tape);
        let growth = growth.amount("E", "Fall in equity and property");
        let bonds = fall_in(Side::Asset, false).kept(tape).amount("F", "Fall in fixed interest and indexed bonds");
        let owed = fall_in(Side::Liability, false).kept(tape).amount("K", "Fall in liabilities");
        let exposures =
            book.foreign_exposures(|held| (!held.position.class().is_growth()).then(|| reverted[held.index]));
        let has_currency_risk = !exposures.is_empty();
        let exposures =
            exposures.into_iter().map(|(code, net)| net.amount("X", "Net interest-bearing assets").under(code).abs());
        let currency = (rules.currency * N::sum(exposures)).amount("C", "Currency loss");

        N::stage(tape, "The reserve", "Taskforce 2005, §9.3.3");
        let correlation = N::parameter(tape, &self.correlation);
        let root = |mismatch: N, case| {
            let mismatch = mismatch.amount("M", "Interest rate mismatch").under(case);
            combined_fall(growth, mismatch, correlation).amount("R", "Combined fall").under(case).remark(ROOT)
        };
        let combined = if has_currency_risk {
            let either =
                [root(bonds + currency - owed, "currency added"), root(bonds - currency - owed, "currency deducted")];
            N::largest(either).amount("R", "Combined fall, the worse way").remark(CURRENCY)
        } else {
            root(bonds - owed, "")
        };
        let reserve =
            N::zero().max(shortfall(book, liabilities, assets - combined)?).amount("RR", "Resilience reserve");
        Ok(reserve
            .remark("Our reading: §8.1 prints another formula. This is the one in §9.3.3 and the report’s summary."))
    }
}
