//! The data that the History page opens on.

use super::month::{Month, QUARTER, YEAR};
use super::records::Records;
use super::series::{Measure, Role, Series};
use crate::fund::Yield;
use crate::random::Stream;
use crate::simulation::austmod::Sector;
use crate::simulation::figures;

/// The speed at which every simulated yield reverts, in a year.
pub(crate) const SPEED: f64 = 0.25;
const MONTHS: usize = 600;
const FIRST_YEAR: i32 = 1975;
/// A share price is its dividend over its yield, so the yield is kept well above zero.
const LEAST_DIVIDEND_YIELD: f64 = 0.01;
const REAL_DIVIDEND_GROWTH: f64 = 0.025;
/// The standard deviation of a month's surprise in the logarithm of each index.
const PRICE_NOISE: f64 = 0.002;
const SHARE_NOISE: f64 = 0.01;

/// Grenfell 2007, Table 9.1: Australian fixed interest, for years ending each quarter from
/// September 1969.
pub(crate) fn table_9_1() -> Series {
    Series {
        name: "Fixed interest".into(),
        measure: Measure::Force,
        role: Some(Role::Sector(Sector::FixedInterest)),
        start: Month::new(1969, 9),
        step: QUARTER,
        values: figures(include_str!("data/fixed-interest-forces.csv")).concat(),
    }
}

/// A level that reverts to a mean.
pub(super) struct Reverting {
    /// The share of the way to the mean that it moves in a year.
    pub speed: f64,
    pub mean: f64,
    /// Of a year's surprise.
    pub deviation: f64,
}

impl Reverting {
    /// Monthly levels, starting at the mean.
    pub fn draw(&self, random: &mut Stream, months: usize) -> Vec<f64> {
        let kept_each_month = libm::pow(1.0 - self.speed, 1.0 / 12.0);
        // A year's surprise is the sum of twelve months', each of which has partly reverted.
        let variance_in_months: f64 = (0..YEAR)
            .map(|month| libm::pow(kept_each_month, 2.0 * f64::from(month)))
            .sum();
        let surprise = self.deviation / variance_in_months.sqrt();
        let mut levels = Vec::with_capacity(months);
        let mut level = self.mean;
        for _ in 0..months {
            levels.push(level);
            level = self.mean + kept_each_month * (level - self.mean) + surprise * random.normal();
        }
        levels
    }
}

fn draw_yield(random: &mut Stream, mean: f64, deviation: f64) -> Vec<f64> {
    let process = Reverting {
        speed: SPEED,
        mean,
        deviation,
    };
    process.draw(random, MONTHS)
}

/// An index from 100 that is multiplied each month by its `growth`, and by a lognormal surprise.
fn draw_index(random: &mut Stream, noise: f64, growth: impl Fn(usize) -> f64) -> Vec<f64> {
    let mut levels = Vec::with_capacity(MONTHS);
    let mut level = 100.0;
    for month in 0..MONTHS {
        levels.push(level);
        level = level * growth(month) * libm::exp(noise * random.normal());
    }
    levels
}

fn sum_of(first: &[f64], second: &[f64]) -> Vec<f64> {
    first.iter().zip(second).map(|(a, b)| a + b).collect()
}

/// A monthly series that ends when all the others do.
fn simulated(name: &str, measure: Measure, role: Role, values: Vec<f64>) -> Series {
    let months_missing = MONTHS - values.len();
    Series {
        name: format!("Simulated {name}"),
        measure,
        role: Some(role),
        start: Month::new(FIRST_YEAR, 1).plus(months_missing as i32),
        step: 1,
        values,
    }
}

/// Fifty years in which yields revert to the Taskforce's means. The bill rate starts half-way, so
/// that there is something to backdate.
pub(crate) fn simulated_market(seed: u64) -> Records {
    let random = &mut Stream::new(seed, 0);
    let real = draw_yield(random, 0.034, 0.0064);
    let inflation = draw_yield(random, 0.03, 0.0056);
    let mut dividend = draw_yield(random, 0.04, 0.006);
    let rental = draw_yield(random, 0.08, 0.006);
    let bills_less_bonds = draw_yield(random, -0.004, 0.004);
    for level in &mut dividend {
        *level = level.max(LEAST_DIVIDEND_YIELD);
    }
    let nominal = sum_of(&real, &inflation);
    let bills = sum_of(&nominal, &bills_less_bonds).split_off(MONTHS / 2);

    let prices = draw_index(random, PRICE_NOISE, |month| 1.0 + inflation[month] / 12.0);
    let shares = draw_index(random, SHARE_NOISE, |month| {
        let steady_return = inflation[month] + REAL_DIVIDEND_GROWTH + dividend[month];
        let next_yield = dividend[(month + 1).min(MONTHS - 1)];
        (1.0 + steady_return / 12.0) * dividend[month] / next_yield
    });

    let market = |name, which, values| simulated(name, Measure::Yield, Role::Yield(which), values);
    let rate = |name, sector, values| simulated(name, Measure::Yield, Role::Sector(sector), values);
    let index = |name, of, values| simulated(name, Measure::Index, Role::Sector(of), values);
    Records(vec![
        market("dividend yield", Yield::Dividend, dividend),
        rate("10-year yield", Sector::BondRate, nominal),
        market("real yield", Yield::Real, real),
        market("anticipated inflation", Yield::Inflation, inflation),
        market("rental yield", Yield::Rental, rental),
        index("shares", Sector::Shares, shares),
        index("prices", Sector::Prices, prices),
        rate("bill rate", Sector::Bills, bills),
    ])
}
