//! The fund after mean reversion and credit, ready to be shocked (Taskforce 2005, §9.3.1 and §9.4).

use crate::capital::scenarios::Rules;
use crate::form::Problem;
use crate::fund::{Book, Side};
use crate::working::Number;

/// The fund once each yield has moved towards its mean.
pub(super) struct AfterReversion<N> {
    /// V′, by slot.
    pub values: Vec<N>,
    /// A′
    pub assets: N,
    /// L′, before any bonuses are reset.
    pub liabilities: N,
}

impl<N: Number> AfterReversion<N> {
    pub fn of(book: &Book<N>, rules: &Rules<N>) -> Result<Self, Problem> {
        let values = book.each(&mut |held| {
            let value = book.value_under(held, &rules.drift.of(held))?;
            Ok(value.amount("V′", "Value after mean reversion"))
        })?;
        Ok(Self {
            assets: total(book, Side::Asset, &values).amount("A′", "Assets after mean reversion"),
            liabilities: total(book, Side::Liability, &values)
                .amount("L′", "Liabilities after mean reversion"),
            values,
        })
    }
}

pub(super) struct Reverted<'a, N: Number> {
    pub book: &'a Book<'a, N>,
    pub rules: &'a Rules<N>,
    pub before_credit: AfterReversion<N>,
    /// V″, by slot.
    pub values: Vec<N>,
    /// A″
    pub assets: N,
    /// L′
    pub liabilities: N,
    /// What is left of the future bonuses, if the fund has any.
    pub bonuses: Option<N>,
}

impl<'a, N: Number> Reverted<'a, N> {
    pub fn of(book: &'a Book<'a, N>, rules: &'a Rules<N>) -> Result<Self, Problem> {
        let before_credit = AfterReversion::of(book, rules)?;
        book.stage("Credit", "Taskforce 2005, §9.4");
        let values = values_after_credit(book, rules, &before_credit)?;
        let assets = total(book, Side::Asset, &values);
        let mut reverted = Self {
            book,
            rules,
            assets: assets.amount("A″", "Assets after mean reversion and credit"),
            liabilities: before_credit.liabilities,
            bonuses: None,
            before_credit,
            values,
        };
        if book.has_bonuses() {
            reverted.reset_bonuses();
        }
        Ok(reverted)
    }

    /// Bonuses take their share of the change so far (§9.3.3, note 2).
    fn reset_bonuses(&mut self) {
        let book = self.book;
        let values = &mut self.values;
        book.reset_bonuses(values);
        self.liabilities =
            total(book, Side::Liability, values).amount("L′", "Liabilities with bonuses reset");
        let bonuses = book.held.iter().filter(|held| held.position.is_bonuses());
        let left = N::sum(bonuses.map(|held| values[held.slot]));
        self.bonuses = Some(left.amount("B", "Bonuses left to cut"));
    }

    /// V′ of the position in `slot`, which the shocks start from.
    pub fn value(&self, slot: usize) -> N {
        self.before_credit.values[slot]
    }
}

/// V″: each value with the credit yield movement added, less the default factor.
fn values_after_credit<N: Number>(
    book: &Book<N>,
    rules: &Rules<N>,
    before_credit: &AfterReversion<N>,
) -> Result<Vec<N>, Problem> {
    book.each(&mut |held| {
        let value = if rules.credit.applies_to(held) {
            rules
                .credit
                .value_under(book, held, &rules.drift.of(held))?
        } else {
            before_credit.values[held.slot]
        };
        Ok(value.amount("V″", "Value after mean reversion and credit"))
    })
}

fn total<N: Number>(book: &Book<N>, side: Side, values: &[N]) -> N {
    book.total(side, |held| values[held.slot]).kept(book.tape)
}
