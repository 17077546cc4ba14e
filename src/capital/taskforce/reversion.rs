//! How far each yield is expected to move towards its mean in a year (Taskforce 2005, §9.3.1).

use super::{Proposal, Reform};
use crate::capital::scenarios::Drift;
use crate::fund::{Book, Currency, Stress, Yield, fields};
use crate::working::Number;

const STEPS: [(&str, &str, &str); 4] = [
    (
        "δr",
        "Reversion of the real yield",
        "Our reading: these follow the rule in §9.3.1. The example printed under it contradicts it.",
    ),
    ("δi", "Reversion of inflation", ""),
    ("δd", "Reversion of the dividend yield", ""),
    (
        "δp",
        "Reversion of the rental yield",
        "Our reading: the report suggests a mean of 7.6%, but its draft standard implies 8%.",
    ),
];

/// One market's speed of reversion, and the mean of each yield that has one.
struct Reversion<N> {
    speed: N,
    means: [Option<N>; 4],
}

impl<N: Number> Reversion<N> {
    /// `speed` of the way from `current` to the mean.
    fn change(&self, which: Yield, current: N) -> N {
        let (symbol, label, remark) = STEPS[which as usize];
        self.means[which as usize]
            .map_or(N::zero(), |mean| (self.speed * (mean - current)).rate(symbol, label).remark(remark))
    }
}

impl Proposal {
    /// The speed of reversion, and each yield's mean.
    pub fn reversion_terms(&self) -> (f64, [f64; 4]) {
        (self.speed.value, self.means.each_ref().map(|mean| mean.value))
    }

    pub(super) fn drift<N: Number>(&self, book: &Book<N>) -> Drift<N> {
        let mut drift = Drift::none(book);
        if !self.includes(Reform::MeanReversion) {
            return drift;
        }
        let currencies = book.fund.currencies();
        let reversions: Vec<_> =
            currencies.iter().enumerate().map(|(at, currency)| self.reversion(book, at, currency)).collect();
        for (at, reversion) in
            reversions.iter().enumerate().filter_map(|(at, reversion)| Some((at, reversion.as_ref()?)))
        {
            let code = if at == 0 { "" } else { &currencies[at].code };
            let [real, inflation, dividend, rental] =
                Yield::EACH.map(|which| reversion.change(which, book.markets[at].level(which)).under(code));
            let nominal = (real + inflation).rate("δy", "Reversion of the nominal yield").under(code);
            drift.markets[at] = Stress { real, nominal, dividend, rental, ..Stress::none() };
        }
        // A property with a yield of its own reverts from that (note 2).
        for held in &book.held {
            if let Some((reversion, own)) = reversions[held.position.currency].as_ref().zip(held.own_rental_yield()) {
                drift.own_rentals.insert(held.index, reversion.change(Yield::Rental, own).of(held.index));
            }
        }
        drift
    }

    fn reversion<N: Number>(&self, book: &Book<N>, at: usize, currency: &Currency) -> Option<Reversion<N>> {
        if at == 0 {
            let means = self.means.each_ref().map(|mean| Some(N::parameter(book.tape, mean)));
            return Some(Reversion { speed: N::parameter(book.tape, &self.speed), means });
        }
        let market = currency.market.as_ref()?;
        let enter = |symbol, field, value| book.enter(symbol, field, &market.place, value).under(&currency.code);
        let speed = enter("κ", &fields::FOREIGN_SPEED, market.reversion_speed?.0);
        let means =
            [0, 1, 2, 3].map(|which| market.means[which].map(|mean| enter("μ", &fields::FOREIGN_MEANS[which], mean.0)));
        Some(Reversion { speed, means })
    }
}
