//! How far each yield is expected to move towards its mean in a year (Taskforce 2005, §9.3.1).

use super::parameters::{Proposal, Reform};
use crate::capital::scenarios::Drift;
use crate::form::Parameter;
use crate::fund::{Book, ForeignMarket, Fund, HOME, PerYield, Stress, Yield, fields};
use crate::working::Number;

const BY_THE_RULE: &str = "Our reading: these follow the rule in §9.3.1. The example printed under \
                           it contradicts it.";
const RENTAL_MEAN: &str = "Our reading: the report suggests a mean of 7.6%, but its draft standard \
                           implies 8%.";

/// One market's speed of reversion, and the mean of each yield that has one.
pub(crate) struct Reversion<N> {
    pub speed: N,
    pub means: PerYield<Option<N>>,
}

impl<N: Number> Reversion<N> {
    /// δ = κ × (mean − current).
    fn change(&self, which: Yield, current: N) -> N {
        let Some(mean) = self.means[which] else {
            return N::zero();
        };
        let change = self.speed * (mean - current);
        match which {
            Yield::Real => change
                .rate("δr", "Reversion of the real yield")
                .remark(BY_THE_RULE),
            Yield::Inflation => change.rate("δi", "Reversion of inflation"),
            Yield::Dividend => change.rate("δd", "Reversion of the dividend yield"),
            Yield::Rental => change
                .rate("δp", "Reversion of the rental yield")
                .remark(RENTAL_MEAN),
        }
    }

    /// The changes in all the yields of one of the book's currencies.
    fn changes(&self, book: &Book<N>, currency: usize) -> Stress<N> {
        let code = if currency == HOME {
            ""
        } else {
            &book.fund.currencies()[currency].code
        };
        let market = &book.markets[currency];
        let PerYield {
            real,
            inflation,
            dividend,
            rental,
        } = PerYield::from_fn(&mut |which| self.change(which, market.level(which)).under(code));
        let nominal = (real + inflation)
            .rate("δy", "Reversion of the nominal yield")
            .under(code);
        Stress {
            real,
            nominal,
            dividend,
            rental,
            ..Stress::none()
        }
    }

    /// Nothing unless the user has given the foreign `market` its own speed and means.
    fn given_for(book: &Book<N>, market: &ForeignMarket, code: &str) -> Option<Self> {
        let enter =
            |symbol, field, value| book.enter(symbol, field, &market.place, value).under(code);
        Some(Self {
            speed: enter("κ", &fields::FOREIGN_SPEED, market.reversion_speed?.0),
            means: PerYield::from_fn(&mut |which| {
                market.means[which].map(|mean| enter("μ", which.mean_field(), mean.0))
            }),
        })
    }
}

impl Proposal {
    /// The published means are Australian. Any other fund reverts only to those that its user gives
    /// (note 3).
    pub(super) fn home_mean(&self, fund: &Fund, which: Yield) -> Option<&Parameter> {
        let mean = &self.means[which];
        let applies = fund.is_australian() || self.means_apply_abroad.is_on() || mean.is_given;
        applies.then_some(mean)
    }

    /// How the fund's own yields revert.
    pub fn home_reversion<N: Number>(&self, fund: &Fund, tape: N::Tape) -> Reversion<N> {
        Reversion {
            means: PerYield::from_fn(&mut |which| {
                self.home_mean(fund, which)
                    .map(|mean| N::parameter(tape, mean))
            }),
            speed: N::parameter(tape, &self.speed),
        }
    }

    /// Nothing if the yields of this one of the book's currencies do not revert.
    fn reversion_of<N: Number>(&self, book: &Book<N>, currency: usize) -> Option<Reversion<N>> {
        let details = &book.fund.currencies()[currency];
        let given = details
            .market
            .as_ref()
            .and_then(|market| Reversion::given_for(book, market, &details.code));
        let follows_home = currency == HOME || self.means_apply_abroad.is_on();
        given.or_else(|| follows_home.then(|| self.home_reversion(book.fund, book.tape)))
    }

    /// How far each of the fund's own yields is expected to move.
    pub(in crate::capital) fn expected_moves(&self, fund: &Fund) -> Option<Stress<f64>> {
        let book = Book::open_each(fund, ()).next()?;
        Some(self.drift(&book).markets[HOME])
    }

    pub(super) fn drift<N: Number>(&self, book: &Book<N>) -> Drift<N> {
        let mut drift = Drift::none(book);
        if !self.includes(Reform::MeanReversion) {
            return drift;
        }
        let currencies = 0..book.markets.len();
        let reversions: Vec<_> = currencies
            .map(|currency| self.reversion_of(book, currency))
            .collect();
        for (currency, reversion) in reversions.iter().enumerate() {
            if let Some(reversion) = reversion {
                drift.markets[currency] = reversion.changes(book, currency);
            }
        }
        // A property with a yield of its own reverts from that (note 2).
        for held in &book.held {
            if let Some(reversion) = &reversions[held.position.currency]
                && let Some(own) = held.own_rental_yield()
            {
                let change = reversion.change(Yield::Rental, own).of(held.index);
                drift.own_rentals.insert(held.index, change);
            }
        }
        drift
    }
}
