//! Revalues one statutory fund under one stress at a time, and gathers the losses.

use super::dealers::{Dealers, Gains};
use super::losses::{Bonuses, Loss, Losses};
use super::module::{ByDirection, ByModule, Direction, Module};
use crate::form::{Choice, Parameter, Problem};
use crate::fund::{Book, Held, Side, fields};
use crate::working::Number;

/// The change in a position's value; `None` if the stress does not touch it.
pub(super) type Change<N> = Result<Option<N>, Problem>;

/// A stress, as what it does to each position.
type ChangeOf<'a, N> = &'a dyn Fn(&Held<N>) -> Change<N>;

/// What one stress does to the fund.
pub(super) struct Outcome<N> {
    direction: Direction,
    pub loss: Loss<N>,
    pub dealer_gains: Gains<N>,
}

pub(super) struct Stresser<'b, N: Number> {
    pub book: &'b Book<'b, N>,
    pub dealers: Dealers<N>,
    /// By slot: see [`share_within_limits`].
    within_limits: Vec<N>,
    losses: ByModule<Vec<ByDirection<Loss<N>>>>,
}

/// w = 1 − excess ÷ value. What is over a concentration limit is not stressed (APRA 2010, §5.2).
fn share_within_limits<N: Number>(book: &Book<N>, held: &Held<N>) -> N {
    let Some(excess) = held.position.over_limit else {
        return N::one();
    };
    let excess = book
        .enter("X", &fields::OVER_LIMIT, &held.position.place(), excess)
        .of(held.index);
    (N::one() - excess / held.whole)
        .rate("w", "Share within concentration limits")
        .cite("APRA 2010, §5.2")
}

impl<'b, N: Number> Stresser<'b, N> {
    pub fn new(book: &'b Book<'b, N>) -> Result<Self, Problem> {
        Ok(Self {
            book,
            dealers: Dealers::of(book),
            within_limits: book.each(&mut |held| Ok(share_within_limits(book, held)))?,
            losses: ByModule::default(),
        })
    }

    /// Starts a module's heading in the working.
    pub fn open(&self, module: Module) {
        self.book.stage(module.label(), module.source());
    }

    /// A parameter as an input of the calculation.
    pub fn enter(&self, parameter: &Parameter) -> N {
        N::parameter(self.book.tape, parameter)
    }

    pub fn apply(
        &self,
        module: Module,
        direction: Direction,
        change: ChangeOf<N>,
    ) -> Result<Outcome<N>, Problem> {
        self.apply_as(module.case(direction), module, direction, change)
    }

    /// Like [`Stresser::apply`], with `case` for the name of the stress in the working.
    pub fn apply_as(
        &self,
        case: &str,
        module: Module,
        direction: Direction,
        change: ChangeOf<N>,
    ) -> Result<Outcome<N>, Problem> {
        let changes = self.changes(case, change)?;
        Ok(Outcome {
            direction,
            loss: self.loss(module.code(), case, &changes),
            dealer_gains: self.dealers.gains(self.book, &changes),
        })
    }

    /// Keeps the outcomes of one part of a module. A direction that is left out has no loss.
    pub fn record(&mut self, module: Module, outcomes: &[Outcome<N>]) {
        let mut losses = ByDirection::same(Loss::same(N::zero()));
        for outcome in outcomes {
            losses[outcome.direction] = outcome.loss;
        }
        self.losses[module].push(losses);
        let gains = outcomes.iter().map(|outcome| &outcome.dealer_gains);
        self.dealers.add_module(gains);
    }

    /// All that was recorded, with the loss in the default module.
    pub fn finish(self, default: Loss<N>) -> Losses<N> {
        Losses {
            by_module: self.losses,
            default,
        }
    }

    /// ΔV for each slot; nil where the stress does not touch it.
    pub fn changes(&self, case: &str, change: ChangeOf<N>) -> Result<Vec<N>, Problem> {
        self.book.each(&mut |held| {
            let change = match change(held)? {
                Some(change) => change * self.within_limits[held.slot],
                None => N::zero(),
            };
            Ok(change.amount("ΔV", "Change in value").under(case))
        })
    }

    /// The fall in the capital base: Σ ΔV of the liabilities − Σ ΔV of the assets.
    pub fn loss(&self, symbol: &'static str, case: &str, changes: &[N]) -> Loss<N> {
        let named = |loss: N| loss.amount(symbol, "Fall in the capital base").under(case);
        let before_bonuses = self.loss_before_bonuses(changes);
        if !self.book.has_bonuses() {
            return Loss::same(named(before_bonuses));
        }
        let before_bonuses = named(before_bonuses).under("before bonuses");
        let bonuses = self.book.bonuses_after(&|held| changes[held.slot]);
        let if_reset = N::sum(bonuses.iter().map(|(held, after)| *after - held.value));
        let if_unaltered = N::sum(bonuses.iter().map(|(held, _)| changes[held.slot]));
        Loss {
            reset: named(before_bonuses + if_reset),
            unaltered: named(before_bonuses + if_unaltered).under(Bonuses::Unaltered.case()),
        }
    }

    fn loss_before_bonuses(&self, changes: &[N]) -> N {
        let liabilities = self.book.total(Side::Liability, |held| {
            if held.position.is_bonuses() {
                N::zero()
            } else {
                changes[held.slot]
            }
        });
        liabilities - self.book.total(Side::Asset, |held| changes[held.slot])
    }
}
