//! A fund's reserve through time: today's positions in each past market.

use super::markets::Markets;
use super::month::Month;
use crate::capital::Basis;
use crate::fund::{Fund, Yield};

/// Dates times positions and payments: about a second's work.
const MOST_WORK: usize = 100_000;

pub(crate) struct PastReserves<'a> {
    fund: &'a Fund,
    markets: &'a Markets<'a>,
    /// The dates at which every yield that has a past is known. For a large fund, only some.
    pub months: Vec<Month>,
    /// The yields that have no past, and so stay as they are in the fund.
    pub fixed_yields: Vec<Yield>,
}

impl<'a> PastReserves<'a> {
    pub fn of(fund: &'a Fund, markets: &'a Markets) -> Self {
        let (moving_yields, fixed_yields): (Vec<Yield>, Vec<Yield>) = Yield::EACH
            .into_iter()
            .partition(|&which| markets.latest(which).is_some());
        let is_complete = |&month: &Month| {
            let mut yields = moving_yields.iter();
            yields.all(|&which| markets.level_or_split(which, month).is_some())
        };
        let complete: Vec<Month> = markets.months.iter().copied().filter(is_complete).collect();
        let stride = (complete.len() * fund.workload()).div_ceil(MOST_WORK);
        Self {
            fund,
            markets,
            months: complete.into_iter().step_by(stride.max(1)).collect(),
            fixed_yields,
        }
    }

    /// Nothing if no fund could have that month's market, or the basis has no answer in it.
    pub fn at(&self, month: Month, basis: &Basis) -> Option<f64> {
        let mut then = self.fund.clone();
        then.market = self.markets.at(month, &self.fund.market);
        let is_admitted = |&which: &Yield| which.admits(then.market.level(which));
        if !Yield::EACH.iter().all(is_admitted) {
            return None;
        }
        basis.reserve(&then).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capital::Published;
    use crate::files::document::Study;
    use crate::history::Records;
    use crate::history::testing::{assert_near, start, yearly_yield};
    use crate::papers::sketch::{fund, position};

    /// Shares of 100 behind deposits of 100 need 100 × 1.25% ÷ the dividend yield.
    #[test]
    fn shares_behind_deposits_need_the_shock_over_each_past_yield() {
        let shares = position("Shares", "equity", 100.0);
        let deposits = position("Deposits", "immediate", 100.0);
        let study = Study::read(&fund("", [0.03, 0.03, 0.04], [shares], [deposits])).unwrap();
        let records = Records(vec![yearly_yield(
            Yield::Dividend,
            &[0.025, f64::NAN, 0.05],
        )]);
        let markets = Markets::of(&records);
        let past = PastReserves::of(&study.fund, &markets);

        assert_eq!(past.months, [start(), start().plus(24)]);
        assert_eq!(
            past.fixed_yields,
            [Yield::Real, Yield::Inflation, Yield::Rental]
        );
        let basis = study.basis(Published::AsSolvency);
        assert_near(past.at(past.months[0], basis).unwrap(), 50.0, 1e-9);
        assert_near(past.at(past.months[1], basis).unwrap(), 25.0, 1e-9);
    }
}
