//! A statistic over running periods, and its quadratic trend a few years on (Grenfell 2007, §2.4 to §2.8).

use super::Month;
use super::annual::{Annual, FEWEST};
use super::regression::Fit;
use super::series::{Role, Series};
use super::{Fitting, Obstacle, Records};
use crate::form::choices;
use crate::form::text::quoted;
use crate::simulation::austmod::Moments;
use crate::simulation::statistics::{deviation, kurtosis, mean, skewness};

/// A risk margin is over the bond rate this many months before the middle of its year (§6.4).
const BOND_LAG: i32 = 9;

choices! {
    pub(crate) enum Statistic {
        Mean = ("mean", "Mean rate"),
        Margin = ("margin", "Risk margin"),
        Variation = ("variation", "Coefficient of variation"),
        Deviation = ("sd", "Deviation of rates"),
        Skewness = ("skewness", "Skewness"),
        Kurtosis = ("kurtosis", "Excess kurtosis"),
    }
}

impl Statistic {
    /// The first four are of rates, and the others of forces (§2.11).
    fn of(self, forces: &[Vec<f64>]) -> f64 {
        let rates = |series: usize| {
            forces[series]
                .iter()
                .map(|&force| libm::expm1(force))
                .collect::<Vec<_>>()
        };
        match self {
            Self::Mean => mean(&rates(0)),
            Self::Margin => mean(&rates(0)) - mean(&rates(1)),
            Self::Variation => deviation(&rates(0)) / mean(&rates(0)),
            Self::Deviation => deviation(&rates(0)),
            Self::Skewness => skewness(&forces[0]),
            Self::Kurtosis => kurtosis(&forces[0]),
        }
    }
}

pub(crate) struct Trend {
    /// Years in each period: fewer than asked for if the data are short.
    pub window: usize,
    /// The end of the latest period.
    pub end: Month,
    /// The latest period first.
    pub actual: Vec<f64>,
    curve: Option<Fit>,
}

impl Trend {
    pub fn of(
        statistic: Statistic,
        series: &Series,
        records: &Records,
        settings: &Fitting,
    ) -> Result<Self, Obstacle> {
        let mut needed = vec![(series, 0)];
        if statistic == Statistic::Margin {
            let bonds = records
                .with_role(Role::NOMINAL)
                .ok_or("A risk margin is over the ten-year bond rate. Load that, and say that it stands for D.")?;
            needed.push((bonds, BOND_LAG / bonds.step * bonds.step));
        }
        let annual = Annual::lagged(&needed)?;
        let periods = (settings.periods.value as usize).min(annual.years() + 1 - FEWEST);
        if periods < 3 {
            return Err(format!(
                "{} has too few points for a trend, which needs {} whole years. Load a longer series.",
                quoted(&series.name),
                FEWEST + 2
            ));
        }
        let window = (settings.window.value as usize).min(annual.years() + 1 - periods);
        let actual: Vec<f64> = (0..periods)
            .map(|back| {
                annual
                    .period(window, back)
                    .average(|forces| statistic.of(forces))
            })
            .collect();
        let power = |power: i32| {
            (0..periods)
                .map(|back| (-(back as f64)).powi(power))
                .collect::<Vec<_>>()
        };
        let weights: Vec<f64> = (0..periods)
            .map(|back| libm::pow(1.0 - settings.trend_discount.value, back as f64))
            .collect();
        Ok(Self {
            window,
            end: annual.end(),
            curve: Fit::of(&[&power(0), &power(1), &power(2)], &actual, Some(&weights)),
            actual,
        })
    }

    /// So many years after the latest period. A statistic that has not moved stays where it is.
    pub fn at(&self, years: f64) -> f64 {
        self.curve.as_ref().map_or(self.actual[0], |curve| {
            curve.at([1.0, years, years * years])
        })
    }
}

/// A series' assumptions for Austmod. With a bond rate, the mean is the future bond rate plus the margin, and the
/// deviation is in proportion to it (§15.1). Without one, or for a mean near zero, each follows its own trend.
pub(crate) fn assumptions(
    series: &Series,
    records: &Records,
    settings: &Fitting,
) -> Result<Moments, Obstacle> {
    let ahead = |statistic| {
        Trend::of(statistic, series, records, settings).map(|trend| trend.at(settings.ahead.value))
    };
    let margin = if series.role == Some(Role::NOMINAL) {
        Some(0.0)
    } else {
        ahead(Statistic::Margin).ok()
    };
    let mean = margin.map_or_else(
        || ahead(Statistic::Mean),
        |margin| Ok(settings.bond_base.value + margin),
    )?;
    let variation = Some(ahead(Statistic::Variation)?)
        .filter(|variation| margin.is_some() && mean > 0.01 && (0.0..5.0).contains(variation));
    let deviation = variation.map_or_else(
        || ahead(Statistic::Deviation),
        |variation| Ok(variation * mean),
    )?;
    Ok(Moments {
        mean,
        deviation,
        skewness: ahead(Statistic::Skewness)?,
        kurtosis: ahead(Statistic::Kurtosis)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::examples::table_9_1;

    #[test]
    fn the_trend_of_a_quadratic_is_that_quadratic() {
        // The mean of 0.0001 t² over the 5 years to t is 0.0001 ((t − 2)² + 2).
        let values = (0..20)
            .map(|year| libm::log1p(1e-4 * f64::from(year * year)))
            .collect();
        let mut settings = Fitting::default();
        settings.window.value = 5.0;
        let trend = Trend::of(
            Statistic::Mean,
            &Series {
                step: 12,
                values,
                ..table_9_1()
            },
            &Records::default(),
            &settings,
        )
        .unwrap();
        assert!((trend.at(2.0) - 1e-4 * (19.0 * 19.0 + 2.0)).abs() < 1e-12);
    }
}
