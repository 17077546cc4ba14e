//! What the dealer in an over-the-counter derivative would owe under stress (APRA 2010, §3.8).
//!
//! The paper takes the default charge "after allowing for other stresses", and gives no formula.
//! Our reading is a contract's value, plus the most that each module adds to it.

use crate::fund::{Book, Counterparty, Held, Part};
use crate::working::Number;
use std::ops::Range;

/// The slots of the book that make up the contract which starts at `first`.
///
/// A dealer owes only the net of them all. The default charge falls on `first`, an asset.
fn slots_of_contract<N>(first: &Held<N>) -> Range<usize> {
    let has_two_legs = matches!(first.position.part, Some(Part::UnderlyingLeg(_)));
    first.slot..first.slot + if has_two_legs { 2 } else { 1 }
}

struct Contract<N> {
    slots: Range<usize>,
    /// For each module so far, the most that it adds to the contract's value.
    most_added: Vec<N>,
}

impl<N: Number> Contract<N> {
    /// The sum of `amount` over its slots, with any liability among them counted against it.
    fn net(&self, book: &Book<N>, amount: &dyn Fn(&Held<N>) -> N) -> N {
        let legs = book.held[self.slots.clone()].iter();
        N::sum(legs.map(|leg| leg.gain(amount(leg))))
    }
}

/// One statutory fund's contracts with dealers, in the order of its book.
pub(super) struct Dealers<N> {
    contracts: Vec<Contract<N>>,
}

/// What one stress adds to the value of each contract of [`Dealers`].
pub(super) struct Gains<N>(Vec<N>);

impl<N: Number> Dealers<N> {
    pub fn of(book: &Book<N>) -> Self {
        let mut contracts = Vec::new();
        let mut slot = 0;
        while let Some(held) = book.held.get(slot) {
            if let Some(Counterparty::Dealer(_)) = held.position.counterparty {
                let slots = slots_of_contract(held);
                slot = slots.end;
                contracts.push(Contract {
                    slots,
                    most_added: Vec::new(),
                });
            } else {
                slot += 1;
            }
        }
        Self { contracts }
    }

    /// `changes` has the change in each slot's value.
    pub fn gains(&self, book: &Book<N>, changes: &[N]) -> Gains<N> {
        let gain = |contract: &Contract<N>| contract.net(book, &|leg| changes[leg.slot]);
        Gains(self.contracts.iter().map(gain).collect())
    }

    /// Notes the most that a module adds to each contract, in any of its directions.
    pub fn add_module<'g>(&mut self, by_direction: impl Iterator<Item = &'g Gains<N>> + Clone)
    where
        N: 'g,
    {
        for (at, contract) in self.contracts.iter_mut().enumerate() {
            let gains = by_direction.clone().map(|gains| gains.0[at]);
            let gains = gains.filter(|gain| !gain.is_nil());
            let most = N::largest(std::iter::once(N::zero()).chain(gains));
            contract.most_added.push(most);
        }
    }

    /// X = max(0, value + Σ the most that each module adds), for the contract that starts at
    /// `held`. Nothing if none starts there.
    pub fn owed_under_stress(&self, book: &Book<N>, held: &Held<N>) -> Option<N> {
        let at = self
            .contracts
            .binary_search_by_key(&held.slot, |contract| contract.slots.start)
            .ok()?;
        let contract = &self.contracts[at];
        let value = contract.net(book, &|leg| leg.value);
        let owed = (value + N::sum(contract.most_added.iter().copied()))
            .at_least_zero()
            .amount("X", "Owed by the dealer under stress")
            .of(held.index)
            .remark("Our reading: its value, plus the most that each module adds to it.");
        Some(owed)
    }
}

impl<N: Number> Gains<N> {
    /// Scales down the gains from a rise in shares, so that they add up to no more than the fund's
    /// `loss` from it. Note 8 of §3.5 asks for that stress only if the fund loses by it.
    pub fn limit_to_loss(&mut self, loss: N) {
        const READING: &str =
            "Our reading of note 8: it counts only as far as the fund loses when shares rise.";
        let gains = self.0.iter().filter(|gain| !gain.is_nil());
        let added = N::sum(gains.map(|gain| gain.at_least_zero()));
        if added.is_nil() {
            return;
        }
        let added = added.amount("X", "Added to dealers’ debts, dividend yields down");
        let loss = loss.at_least_zero();
        let share = added
            .if_above(loss, loss / added, N::one())
            .rate("w", "Share of that which counts")
            .remark(READING);
        for gain in &mut self.0 {
            *gain = *gain * share;
        }
    }
}
