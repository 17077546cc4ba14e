//! What a move in exchange rates costs, when each currency may go either way.

use super::{Book, Held, Side, Stress};
use crate::form::Problem;
use crate::working::Number;

/// The state of the market that exchange rates move from.
pub(crate) struct Footing<'a, N> {
    pub exposure: &'a dyn Fn(&Held<N>) -> Exposure<N>,
    pub stress: &'a dyn Fn(&Held<N>) -> Stress<N>,
    /// Names the steps.
    pub case: &'a str,
}

/// How a method treats a foreign position that is not a currency derivative.
pub(crate) enum Exposure<N> {
    /// This value moves with its currency.
    Shocked(N),
    /// This value takes no shock, but a derivative that hedges it is not an open position.
    Hedgeable(N),
    /// This value moves with its currency, and is netted like a derivative against what it hedges.
    Hedging(N),
    Ignored,
}

/// All that a fund has in one currency.
#[derive(Clone)]
struct Holdings<N> {
    assets: Vec<N>,
    liabilities: Vec<N>,
    hedgeable: Vec<N>,
    /// Each derivative's gain if the currency falls, and if it rises.
    gains_on_fall: Vec<N>,
    gains_on_rise: Vec<N>,
}

impl<N: Number> Holdings<N> {
    fn none() -> Self {
        Self {
            assets: Vec::new(),
            liabilities: Vec::new(),
            hedgeable: Vec::new(),
            gains_on_fall: Vec::new(),
            gains_on_rise: Vec::new(),
        }
    }

    /// The derivatives' total of these `gains`, when the currency gains the proportion `rise`. A
    /// loss is met first by any gain on what they hedge.
    fn netted(&self, gains: &[N], rise: N) -> N {
        let gain = N::sum(gains.iter().copied());
        if self.hedgeable.is_empty() {
            return gain;
        }
        let hedged_gain = (rise * N::sum(self.hedgeable.iter().copied())).at_least_zero();
        gain + hedged_gain.min((-gain).at_least_zero())
    }
}

impl<N: Number> Book<'_, N> {
    /// The loss if each foreign currency moves by `shock` the worse way; nil if there are none.
    pub fn currency_loss(&self, shock: N, footing: &Footing<N>) -> Result<N, Problem> {
        let mut open = Vec::new();
        let mut hedged = Vec::new();
        for (currency, holdings) in self
            .fund
            .currencies
            .iter()
            .zip(self.by_currency(shock, footing)?)
        {
            let named = |number: N, symbol, label| {
                number
                    .amount(symbol, label)
                    .under(&currency.code)
                    .under(footing.case)
            };
            let net = N::sum(holdings.assets.iter().copied())
                - N::sum(holdings.liabilities.iter().copied());
            let net = named(net, "X", "Net foreign assets");
            if !holdings.gains_on_fall.is_empty() {
                let on_fall = shock * net - holdings.netted(&holdings.gains_on_fall, -shock);
                let on_rise = -(shock * net) - holdings.netted(&holdings.gains_on_rise, shock);
                hedged.push(named(
                    N::largest([N::zero(), on_fall, on_rise]),
                    "C",
                    "Currency loss after derivatives",
                ));
            } else if !(holdings.assets.is_empty() && holdings.liabilities.is_empty()) {
                open.push(net.abs());
            }
        }
        Ok((shock * N::sum(open) + N::sum(hedged))
            .amount("C", "Currency loss")
            .under(footing.case))
    }

    fn by_currency(&self, shock: N, footing: &Footing<N>) -> Result<Vec<Holdings<N>>, Problem> {
        let mut by_currency = vec![Holdings::none(); self.markets.len()];
        for held in self.held.iter().filter(|held| held.position.is_foreign()) {
            let holdings = &mut by_currency[held.position.currency];
            if held.position.is_currency_derivative() {
                let stress = (footing.stress)(held);
                let before = self.value_under(held, &stress)?;
                let gain = |currency: N, label| {
                    let after = self.value_under(held, &Stress { currency, ..stress })?;
                    Ok::<_, Problem>(held.gain(after - before).amount("G", label).of(held.index))
                };
                holdings
                    .gains_on_fall
                    .push(gain(-shock, "Gain if the currency falls")?);
                holdings
                    .gains_on_rise
                    .push(gain(shock, "Gain if the currency rises")?);
                continue;
            }
            match ((footing.exposure)(held), held.position.side()) {
                (Exposure::Shocked(value), Side::Asset) => holdings.assets.push(value),
                (Exposure::Shocked(value), Side::Liability) => holdings.liabilities.push(value),
                (Exposure::Hedgeable(value), _) => holdings.hedgeable.push(value),
                (Exposure::Hedging(value), _) => {
                    holdings.gains_on_fall.push(-(shock * value));
                    holdings.gains_on_rise.push(shock * value);
                }
                (Exposure::Ignored, _) => {}
            }
        }
        Ok(by_currency)
    }
}
