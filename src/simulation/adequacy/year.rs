//! One simulated year, and the stress that it puts on each position.

use crate::fund::{Book, Class, Held, Stress, Yield};

/// A normal surprise could take a yield below zero. No price may grow more than this many times.
const HIGHEST_PRICE: f64 = 10.0;

pub(super) struct Year {
    /// The rise in the real yield.
    pub real: f64,
    /// The rise in the nominal yield.
    pub nominal: f64,
    pub growth_assets: GrowthAssets,
}

/// What becomes of shares and property.
pub(super) enum GrowthAssets {
    /// Each price at the year's end, for 1 at its start.
    Prices {
        home_shares: f64,
        foreign_shares: f64,
        listed_property: f64,
        direct_property: f64,
    },
    /// Each yield reverts to its mean, then both take the same surprise.
    Yields {
        dividend: RevertingYield,
        rental: RevertingYield,
        surprise: f64,
    },
}

/// The moves that are each bettered with some chance.
pub(crate) struct AdverseMoves {
    /// The return on Australian shares. On the Taskforce's view, returns leave income out.
    pub shares: f64,
    /// The return on listed property.
    pub property: f64,
    /// The rise in the nominal yield.
    pub nominal: f64,
    /// The rise in the real yield.
    pub real: f64,
}

#[derive(Clone, Copy)]
pub(super) struct RevertingYield {
    /// Its level in the fund's own market.
    pub today: f64,
    /// Nothing if it does not revert for this fund.
    pub mean: Option<f64>,
    pub speed: f64,
}

impl RevertingYield {
    /// The year's expected move from a `level`: speed × (mean − level).
    pub fn drift_from(&self, level: f64) -> f64 {
        self.mean.map_or(0.0, |mean| self.speed * (mean - level))
    }

    /// The price at the year's end of what yields `income` today: y ÷ (y + drift + surprise).
    fn price(&self, income: f64, surprise: f64) -> f64 {
        let later = income + self.drift_from(income) + surprise;
        income / later.max(income / HIGHEST_PRICE)
    }
}

impl GrowthAssets {
    fn share_price(&self, income: f64, is_foreign: bool) -> f64 {
        match *self {
            Self::Prices { foreign_shares, .. } if is_foreign => foreign_shares,
            Self::Prices { home_shares, .. } => home_shares,
            Self::Yields {
                dividend, surprise, ..
            } => dividend.price(income, surprise),
        }
    }

    fn property_price(&self, income: f64, is_listed: bool) -> f64 {
        match *self {
            Self::Prices {
                listed_property, ..
            } if is_listed => listed_property,
            Self::Prices {
                direct_property, ..
            } => direct_property,
            Self::Yields {
                rental, surprise, ..
            } => rental.price(income, surprise),
        }
    }

    /// That of home shares, on the market's own yield.
    pub fn share_index(&self) -> f64 {
        match *self {
            Self::Prices { home_shares, .. } => home_shares,
            Self::Yields {
                dividend, surprise, ..
            } => dividend.price(dividend.today, surprise),
        }
    }

    /// That of listed property, on the market's own yield.
    pub fn property_index(&self) -> f64 {
        match *self {
            Self::Prices {
                listed_property, ..
            } => listed_property,
            Self::Yields {
                rental, surprise, ..
            } => rental.price(rental.today, surprise),
        }
    }
}

impl Year {
    /// Whether the dividend or the rental yield was held at its floor.
    pub fn is_floored(&self) -> bool {
        let is_at_limit = |price: f64| price > HIGHEST_PRICE * (1.0 - 1e-9);
        is_at_limit(self.growth_assets.share_index())
            || is_at_limit(self.growth_assets.property_index())
    }

    /// The year's moves, as the changes in yield that revalue one position.
    pub fn stress(&self, book: &Book<f64>, held: &Held<f64>) -> Stress<f64> {
        let position = held.position;
        let market = &book.markets[position.currency];
        let mut stress = Stress {
            real: self.real,
            nominal: self.nominal,
            ..Stress::none()
        };
        match position.class {
            Class::Equity => {
                let income = market.level(Yield::Dividend);
                let price = self
                    .growth_assets
                    .share_price(income, position.is_foreign());
                stress.dividend = rise_in_yield(income, price);
            }
            Class::Property => {
                let income = held
                    .own_rental_yield()
                    .unwrap_or(market.level(Yield::Rental));
                let price = self
                    .growth_assets
                    .property_price(income, position.is_listed);
                stress.rental = rise_in_yield(income, price);
            }
            Class::Nominal | Class::Indexed | Class::Unmoved => {}
        }
        stress
    }
}

/// The change in yield that takes the price of a steady `income` from 1 to `price`.
fn rise_in_yield(income: f64, price: f64) -> f64 {
    income / price - income
}
