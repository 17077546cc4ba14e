//! How far each yield is expected to move towards its mean in a year (Taskforce 2005, §9.3.1).

use super::{Proposal, Reform};
use crate::capital::scenarios::Drift;
use crate::form::Parameter;
use crate::fund::{Book, Currency, Fund, Stress, Yield, fields};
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
        self.means[which as usize].map_or(N::zero(), |mean| {
            (self.speed * (mean - current))
                .rate(symbol, label)
                .remark(remark)
        })
    }
}

impl Proposal {
    /// The speed of reversion, and the mean of each of the fund's own yields that reverts.
    pub fn reversion_terms(&self, fund: &Fund) -> (f64, [Option<f64>; 4]) {
        (
            self.speed.value,
            self.home_means(fund).map(|mean| Some(mean?.value)),
        )
    }

    /// The published means are Australian. Any other fund reverts only to those that its user gives (note 3).
    pub(super) fn home_means(&self, fund: &Fund) -> [Option<&Parameter>; 4] {
        let all_apply = fund.is_australian() || self.means_apply_abroad.is_on();
        self.means
            .each_ref()
            .map(|mean| (all_apply || mean.is_given).then_some(mean))
    }

    /// How far each of the fund's own yields is expected to move.
    pub(in crate::capital) fn expected_moves(&self, fund: &Fund) -> Option<Stress<f64>> {
        Book::open_each(fund, ())
            .next()
            .map(|book| self.drift(&book).markets[0])
    }

    pub(super) fn drift<N: Number>(&self, book: &Book<N>) -> Drift<N> {
        let mut drift = Drift::none(book);
        if !self.includes(Reform::MeanReversion) {
            return drift;
        }
        let currencies = book.fund.currencies();
        let reversions: Vec<_> = currencies
            .iter()
            .enumerate()
            .map(|(at, currency)| self.reversion(book, at, currency))
            .collect();
        for (at, reversion) in reversions
            .iter()
            .enumerate()
            .filter_map(|(at, reversion)| Some((at, reversion.as_ref()?)))
        {
            let code = if at == 0 { "" } else { &currencies[at].code };
            let [real, inflation, dividend, rental] = Yield::EACH.map(|which| {
                reversion
                    .change(which, book.markets[at].level(which))
                    .under(code)
            });
            let nominal = (real + inflation)
                .rate("δy", "Reversion of the nominal yield")
                .under(code);
            drift.markets[at] = Stress {
                real,
                nominal,
                dividend,
                rental,
                ..Stress::none()
            };
        }
        // A property with a yield of its own reverts from that (note 2).
        for held in &book.held {
            if let Some((reversion, own)) = reversions[held.position.currency]
                .as_ref()
                .zip(held.own_rental_yield())
            {
                drift.own_rentals.insert(
                    held.index,
                    reversion.change(Yield::Rental, own).of(held.index),
                );
            }
        }
        drift
    }

    fn reversion<N: Number>(
        &self,
        book: &Book<N>,
        at: usize,
        currency: &Currency,
    ) -> Option<Reversion<N>> {
        let Some(market) = currency
            .market
            .as_ref()
            .filter(|market| market.reversion_speed.is_some())
        else {
            let follows_home = at == 0 || self.means_apply_abroad.is_on();
            return follows_home.then(|| Reversion {
                means: self
                    .home_means(book.fund)
                    .map(|mean| Some(N::parameter(book.tape, mean?))),
                speed: N::parameter(book.tape, &self.speed),
            });
        };
        let enter = |symbol, field, value| {
            book.enter(symbol, field, &market.place, value)
                .under(&currency.code)
        };
        let speed = enter("κ", &fields::FOREIGN_SPEED, market.reversion_speed?.0);
        let means = [0, 1, 2, 3].map(|which| {
            market.means[which].map(|mean| enter("μ", &fields::FOREIGN_MEANS[which], mean.0))
        });
        Some(Reversion { speed, means })
    }
}
