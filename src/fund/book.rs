//! One statutory fund's entries as the inputs of a calculation.

use super::balance_sheet::Fund;
use super::fields;
use super::held::Held;
use super::inputs::enter;
use super::kind::Side;
use super::market::HOME;
use super::position_inputs::PositionInputs;
use super::sharing::{self, Participation};
use super::statutory::StatutoryFund;
use super::yields::{Markets, Yields};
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
    participations: Vec<Participation<N>>,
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
        let mut held = enter_positions(fund, at, tape, &markets);
        let participations = sharing::settle(tape, &mut held);
        let total = |side| {
            let on_side = held.iter().filter(|held| held.position.side() == side);
            N::sum(on_side.map(|held| held.value)).kept(tape)
        };
        let assets = total(Side::Asset).amount("A", "Assets");
        let liabilities = total(Side::Liability).amount("L", "Liabilities");
        let surplus = (assets - liabilities)
            .amount("NA", "Surplus")
            .mark(Landmark::Surplus);
        Self {
            fund,
            statutory_fund,
            scope,
            tape,
            markets,
            held,
            participations,
            assets,
            liabilities,
            surplus,
        }
    }

    /// Starts a heading in the working.
    pub fn stage(&self, title: &'static str, source: Source) {
        N::stage(self.tape, self.scope, title, source);
    }

    pub fn home(&self) -> &Yields<N> {
        &self.markets[HOME]
    }

    pub(super) fn markets_of(&self, held: &Held<N>) -> Markets<'_, N> {
        Markets {
            own: &self.markets[held.position.currency],
            home: self.home(),
        }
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

    /// The fair value that the balance sheet leaves out; nil if it reports every asset at fair
    /// value.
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

    pub fn has_bonuses(&self) -> bool {
        !self.participations.is_empty()
    }

    /// The future bonuses, once they have taken their share of each position's `change`.
    pub fn bonuses_after(&self, change: &dyn Fn(&Held<N>) -> N) -> Vec<(&Held<'_, N>, N)> {
        let after = |business: &Participation<N>| {
            (
                &self.held[business.slot],
                business.bonuses_after(&self.held, change),
            )
        };
        self.participations.iter().map(after).collect()
    }

    /// Resets the bonuses among `values`, which are in the order of [`Book::held`].
    pub fn reset_bonuses(&self, values: &mut [N]) {
        for (bonuses, after) in self.bonuses_after(&|held| values[held.slot] - held.value) {
            values[bonuses.slot] = after;
        }
    }

    /// Any other entry of the document as an input.
    pub fn enter(&self, symbol: &'static str, field: &Field, within: &Place, value: f64) -> N {
        enter(self.tape, symbol, field, value, &|| within.key(field.key))
    }
}

fn enter_positions<'f, N: Number>(
    fund: &'f Fund,
    statutory_fund: usize,
    tape: N::Tape,
    markets: &[Yields<N>],
) -> Vec<Held<'f, N>> {
    let mut held = Vec::with_capacity(fund.positions.len() / fund.funds_in_use.len());
    for (index, position) in fund.positions.iter().enumerate() {
        if position.statutory_fund == statutory_fund {
            let markets = Markets {
                own: &markets[position.currency],
                home: &markets[HOME],
            };
            let inputs = PositionInputs {
                tape,
                index,
                position,
                markets,
            };
            held.push(Held::enter(held.len(), position, &inputs));
        }
    }
    held
}
