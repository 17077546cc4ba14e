//! The data that the History page opens on.

use super::Month;
use super::Records;
use super::series::{Measure, Role, Series};
use crate::fund::Yield;
use crate::random::Stream;
use crate::simulation::austmod::Sector;
use crate::simulation::figures;

/// The speed at which every simulated yield reverts, in a year.
pub(crate) const SPEED: f64 = 0.25;
const MONTHS: usize = 600;

/// Grenfell 2007, Table 9.1: Australian fixed interest, for years ending each quarter from September 1969.
pub(crate) fn table_9_1() -> Series {
    let values = figures(include_str!("data/fixed-interest-forces.csv")).concat();
    Series {
        name: "Fixed interest".into(),
        measure: Measure::Force,
        role: Some(Role::Sector(Sector::FixedInterest)),
        start: Month::new(1969, 9),
        step: 3,
        values,
    }
}

/// Monthly levels that move `speed` of the way to `mean` in a year, with a year's surprise of `deviation`.
pub(crate) fn reverting(
    random: &mut Stream,
    months: usize,
    [speed, mean, deviation]: [f64; 3],
) -> Vec<f64> {
    let kept = libm::pow(1.0 - speed, 1.0 / 12.0);
    let surprise = deviation
        / (0..12)
            .map(|month| libm::pow(kept, 2.0 * f64::from(month)))
            .sum::<f64>()
            .sqrt();
    (0..months)
        .scan(mean, |level, _| {
            Some(std::mem::replace(
                level,
                mean + kept * (*level - mean) + surprise * random.normal(),
            ))
        })
        .collect()
}

/// Fifty years in which yields revert to the Taskforce's means. The bill rate starts late, to be backdated.
pub(crate) fn simulated_market(seed: u64) -> Records {
    let mut random = Stream::new(seed, 0);
    let mut draw = |mean, deviation| reverting(&mut random, MONTHS, [SPEED, mean, deviation]);
    let [real, inflation, dividend, rental, gap] = [
        (0.034, 0.0064),
        (0.03, 0.0056),
        (0.04, 0.006),
        (0.08, 0.006),
        (-0.004, 0.004),
    ]
    .map(|(mean, deviation)| draw(mean, deviation));
    let dividend: Vec<f64> = dividend.iter().map(|level| level.max(0.01)).collect();
    let nominal: Vec<f64> = real
        .iter()
        .zip(&inflation)
        .map(|(real, inflation)| real + inflation)
        .collect();
    let bills = nominal
        .iter()
        .zip(gap)
        .skip(MONTHS / 2)
        .map(|(nominal, gap)| nominal + gap)
        .collect();
    let mut index = |growth: &dyn Fn(usize) -> f64, noise: f64| -> Vec<f64> {
        (0..MONTHS)
            .scan(100.0, |level, month| {
                Some(std::mem::replace(
                    level,
                    *level * growth(month) * libm::exp(noise * random.normal()),
                ))
            })
            .collect()
    };
    let prices = index(&|month| 1.0 + inflation[month] / 12.0, 0.002);
    let shares = index(
        &|month| {
            (1.0 + (inflation[month] + 0.025 + dividend[month]) / 12.0) * dividend[month]
                / dividend[(month + 1).min(MONTHS - 1)]
        },
        0.01,
    );
    let series = |name: &str, measure, role, values: Vec<f64>| {
        let start = Month::new(1975, 1).plus((MONTHS - values.len()) as i32);
        Series {
            name: format!("Simulated {name}"),
            measure,
            role: Some(role),
            start,
            step: 1,
            values,
        }
    };
    Records(vec![
        series(
            "dividend yield",
            Measure::Yield,
            Role::Yield(Yield::Dividend),
            dividend,
        ),
        series("10-year yield", Measure::Yield, Role::NOMINAL, nominal),
        series("real yield", Measure::Yield, Role::Yield(Yield::Real), real),
        series(
            "anticipated inflation",
            Measure::Yield,
            Role::Yield(Yield::Inflation),
            inflation,
        ),
        series(
            "rental yield",
            Measure::Yield,
            Role::Yield(Yield::Rental),
            rental,
        ),
        series(
            "shares",
            Measure::Index,
            Role::Sector(Sector::Shares),
            shares,
        ),
        series(
            "prices",
            Measure::Index,
            Role::Sector(Sector::Prices),
            prices,
        ),
        series(
            "bill rate",
            Measure::Yield,
            Role::Sector(Sector::Bills),
            bills,
        ),
    ])
}
