//! What a move in exchange rates costs, when each currency may go either way.

use super::{Book, Held, Stress};
use crate::form::Problem;
use crate::working::Number;

/// The state of the market that exchange rates move from.
pub(crate) struct Footing<'a, N> {
    /// A position's value, or nothing if the method leaves it out.
    pub value: &'a dyn Fn(&Held<N>) -> Option<N>,
    pub stress: &'a dyn Fn(&Held<N>) -> Stress<N>,
    /// Names the steps.
    pub case: &'a str,
}

impl<N: Number> Book<'_, N> {
    /// The loss if each foreign currency moves by `shock` whichever way is worse; nil if there are none.
    pub fn currency_loss(&self, shock: N, footing: &Footing<N>) -> Result<N, Problem> {
        let count = self.markets.len();
        let (mut amounts, mut hedges) = (vec![[Vec::new(), Vec::new()]; count], vec![[Vec::new(), Vec::new()]; count]);
        for held in self.held.iter().filter(|held| held.position.is_foreign()) {
            let currency = held.position.currency;
            if !held.position.is_currency_derivative() {
                amounts[currency][held.position.side() as usize].extend((footing.value)(held));
                continue;
            }
            let stress = (footing.stress)(held);
            let before = self.value_under(held, &stress)?;
            let moves = [(-shock, "Gain if the currency falls"), (shock, "Gain if the currency rises")];
            for (gains, (currency, label)) in hedges[currency].iter_mut().zip(moves) {
                let after = self.value_under(held, &Stress { currency, ..stress })?;
                gains.push(held.gain(after - before).amount("G", label).of(held.index));
            }
        }
        let (mut open, mut hedged) = (Vec::new(), Vec::new());
        for ((currency, [assets, owed]), [on_fall, on_rise]) in self.fund.currencies.iter().zip(amounts).zip(hedges) {
            let named =
                |number: N, symbol, label| number.amount(symbol, label).under(&currency.code).under(footing.case);
            let is_held = !(assets.is_empty() && owed.is_empty());
            let net = named(N::sum(assets) - N::sum(owed), "X", "Net foreign assets");
            if on_fall.is_empty() {
                open.extend(is_held.then(|| net.abs()));
            } else {
                let either = [N::zero(), shock * net - N::sum(on_fall), -(shock * net) - N::sum(on_rise)];
                hedged.push(named(N::largest(either), "C", "Currency loss after derivatives"));
            }
        }
        Ok((shock * N::sum(open) + N::sum(hedged)).amount("C", "Currency loss").under(footing.case))
    }
}
