//! One statutory fund's entries as the inputs of a calculation.

use super::backing::Participation;
use super::yields::enter;
use super::{Fund, Held, Side, StatutoryFund, Yields, fields};
use crate::form::{Field, Place, Problem, Source};
use crate::working::{Landmark, Number};

pub(crate) struct Book<'f, N: Number> {
    pub fund: &'f Fund,
    pub statutory_fund: &'f StatutoryFund,
    /// The statutory fund's name if the company has several, and otherwise empty.
    pub scope: &'f str,
    pub tape: N::Tape,
    /// One for each of the fund's currencies.
    pub markets: Vec<Yields<N>>,
    pub held: Vec<Held<'f, N>>,
    pub(super) participations: Vec<Participation<N>>,
    /// A, the value of the assets.
    pub assets: N,
    /// L, the value of the liabilities.
    pub liabilities: N,
    pub surplus: N,
}

impl<'f, N: Number> Book<'f, N> {
    /// A book for each statutory fund that is in use.
    pub fn open_each(fund: &'f Fund, tape: N::Tape) -> impl Iterator<Item = Self> {
        fund.funds_in_use
            .iter()
            .map(move |&at| Self::open(fund, at, tape))
    }

    fn open(fund: &'f Fund, at: usize, tape: N::Tape) -> Self {
        let statutory_fund = &fund.statutory_funds[at];
        let scope = if fund.is_company() {
            statutory_fund.name.as_str()
        } else {
            ""
        };
        N::stage(tape, scope, "The fund today", "Taskforce 2005, §9.3.1");
        let markets = Yields::enter(tape, &fund.market, &fund.currencies);
        let mut held = Vec::with_capacity(fund.positions.len() / fund.funds_in_use.len());
        for (index, position) in fund
            .positions
            .iter()
            .enumerate()
            .filter(|(_, held)| held.statutory_fund == at)
        {
            held.push(Held::enter(
                tape,
                [held.len(), index],
                position,
                [&markets[position.currency], &markets[0]],
            ));
        }
        let mut book = Self {
            fund,
            statutory_fund,
            scope,
            tape,
            held,
            markets,
            participations: Vec::new(),
            assets: N::zero(),
            liabilities: N::zero(),
            surplus: N::zero(),
        };
        book.settle_backing();
        book.assets = book
            .total(Side::Asset, |held| held.value)
            .kept(tape)
            .amount("A", "Assets");
        book.liabilities = book
            .total(Side::Liability, |held| held.value)
            .kept(tape)
            .amount("L", "Liabilities");
        book.surplus = (book.assets - book.liabilities)
            .amount("NA", "Surplus")
            .mark(Landmark::Surplus);
        book
    }

    pub fn stage(&self, title: &'static str, source: Source) {
        N::stage(self.tape, self.scope, title, source);
    }

    pub fn home(&self) -> &Yields<N> {
        &self.markets[0]
    }

    pub fn side(&self, side: Side) -> impl Iterator<Item = &Held<'f, N>> {
        self.held
            .iter()
            .filter(move |held| held.position.side() == side)
    }

    pub fn total(&self, side: Side, amount: impl Fn(&Held<'f, N>) -> N) -> N {
        N::sum(self.side(side).map(&amount as &dyn Fn(&Held<'f, N>) -> N))
    }

    /// One new step for each position, in the order of [`Book::held`].
    pub fn each(
        &self,
        step: &mut dyn FnMut(&Held<'f, N>) -> Result<N, Problem>,
    ) -> Result<Vec<N>, Problem> {
        let mut steps = Vec::with_capacity(self.held.len());
        for held in &self.held {
            steps.push(step(held)?.of(held.index));
        }
        Ok(steps)
    }

    /// An asset's whole value on the balance sheet, if that is not its fair value.
    pub fn reported_value(&self, held: &Held<N>) -> Option<N> {
        let reported = held.position.reported?;
        Some(
            self.enter("V₀", &fields::REPORTED, &held.position.place(), reported)
                .of(held.index),
        )
    }

    /// The fair value that the balance sheet leaves out; nil if it reports every asset at fair value.
    pub fn unreported_value(&self) -> N {
        N::sum(self.held.iter().filter_map(|held| {
            let excess = held.whole - self.reported_value(held)?;
            Some(
                excess
                    .amount("U", "Fair value over reported value")
                    .of(held.index),
            )
        }))
    }

    /// The surplus on the balance sheet, given the [`Book::unreported_value`].
    pub fn reported_surplus(&self, unreported: N) -> N {
        if unreported.is_nil() {
            return self.surplus;
        }
        (self.surplus - unreported)
            .amount("NA", "Surplus at reported values")
            .under(self.scope)
    }

    /// Any other entry of the document as an input.
    pub fn enter(&self, symbol: &'static str, field: &Field, within: &Place, value: f64) -> N {
        enter(self.tape, symbol, field, value, &|| within.key(field.key))
    }
}
