//! A statistic over running periods, and its quadratic trend a few years on
//! (Grenfell 2007, §2.4 to §2.8).

use super::annual::{Annual, FEWEST_YEARS, Lagged, Quarter};
use super::month::Month;
use super::obstacle::Obstacle;
use super::records::Records;
use super::regression::Fit;
use super::series::{Role, Series};
use super::settings::Fitting;
use crate::form::text::quoted;
use crate::form::{Choice, choices};
use crate::simulation::statistics::{deviation, kurtosis, mean, skewness};

/// A risk margin is over the bond rate this many months before the middle of its year (§6.4).
const BOND_LAG: i32 = 9;
/// A quadratic needs three points.
const FEWEST_PERIODS: usize = 3;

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
    /// Skewness and kurtosis are of forces, and the others of rates (§2.11). For a margin, the
    /// quarter's second series is the bond rate.
    fn of(self, quarter: &Quarter) -> f64 {
        let forces = quarter.first();
        match self {
            Self::Mean => mean(&rates(forces)),
            Self::Margin => mean(&rates(forces)) - mean(&rates(quarter.second())),
            Self::Variation => deviation(&rates(forces)) / mean(&rates(forces)),
            Self::Deviation => deviation(&rates(forces)),
            Self::Skewness => skewness(forces),
            Self::Kurtosis => kurtosis(forces),
        }
    }
}

fn rates(forces: &[f64]) -> Vec<f64> {
    forces.iter().map(|&force| libm::expm1(force)).collect()
}

pub(crate) struct Trend {
    pub statistic: Statistic,
    /// Years in each period: fewer than asked for if the data are short.
    pub window: usize,
    /// The end of the latest period.
    pub end: Month,
    /// The statistic in each period, the latest first. Their ends are a year apart.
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
        let mut needed = vec![Lagged::by(0, series)];
        if statistic == Statistic::Margin {
            needed.push(lagged_bond_rate(records)?);
        }
        let annual = Annual::lagged(&needed)?;
        let years = annual.years();
        let periods = settings.periods.value.min(years + 1 - FEWEST_YEARS);
        if periods < FEWEST_PERIODS {
            return Err(format!(
                "{} has too few points for a trend, which needs {} whole years. Load a longer \
                 series.",
                quoted(&series.name),
                FEWEST_YEARS + FEWEST_PERIODS - 1
            ));
        }
        let window = settings.window.value.min(years + 1 - periods);
        let mut actual = Vec::new();
        for years_back in 0..periods {
            let period = annual.period(window, years_back);
            actual.push(period.average(|quarter| statistic.of(quarter)));
        }
        Ok(Self {
            statistic,
            window,
            end: annual.end(),
            curve: quadratic_through(&actual, settings.trend_discount.value),
            actual,
        })
    }

    /// The statistic in the latest period.
    pub fn latest(&self) -> f64 {
        self.actual[0]
    }

    /// So many years after the latest period. A statistic that has not moved stays where it is.
    pub fn at(&self, years: f64) -> f64 {
        match &self.curve {
            Some(curve) => curve.at([1.0, years, years * years]),
            None => self.latest(),
        }
    }
}

/// The lag is [`BOND_LAG`], rounded down to a whole number of the series' steps.
fn lagged_bond_rate(records: &Records) -> Result<Lagged<'_>, Obstacle> {
    let bonds = records.with_role(Role::NOMINAL).ok_or(
        "A risk margin is over the ten-year bond rate. Load that, and say that it stands for D.",
    )?;
    Ok(Lagged::by(BOND_LAG / bonds.step * bonds.step, bonds))
}

/// a + bt + ct², where t is 0 for the first figure and −1 for the next. Each figure weighs
/// `discount` less than the one before it.
fn quadratic_through(latest_first: &[f64], discount: f64) -> Option<Fit> {
    let ages = || (0..latest_first.len()).map(|age| age as f64);
    let ones = vec![1.0; latest_first.len()];
    let times: Vec<f64> = ages().map(|age| -age).collect();
    let squares: Vec<f64> = ages().map(|age| age * age).collect();
    let weights: Vec<f64> = ages().map(|age| libm::pow(1.0 - discount, age)).collect();
    Fit::of(&[&ones, &times, &squares], latest_first, Some(&weights))
}

/// The trend of every [`Statistic`] that a series can give.
pub(crate) struct Trends {
    pub found: Vec<Trend>,
    /// Why the first of the others could not be found.
    pub obstacle: Option<Obstacle>,
}

impl Trends {
    pub fn of(series: &Series, records: &Records, settings: &Fitting) -> Self {
        let mut found = Vec::new();
        let mut obstacle = None;
        for &statistic in Statistic::ALL {
            match Trend::of(statistic, series, records, settings) {
                Ok(trend) => found.push(trend),
                Err(why) => obstacle = obstacle.or(Some(why)),
            }
        }
        Self { found, obstacle }
    }

    /// Whether any distribution has the moments that the trends reach after so many `years`.
    pub fn are_possible_at(&self, years: f64) -> bool {
        let projected = |statistic| {
            let trend = self.found.iter().find(|trend| trend.statistic == statistic);
            trend.map_or(0.0, |trend| trend.at(years))
        };
        is_possible(
            projected(Statistic::Deviation),
            projected(Statistic::Skewness),
            projected(Statistic::Kurtosis),
        )
    }
}

/// Pearson's inequality: excess kurtosis > skewness² − 2.
fn is_possible(deviation: f64, skewness: f64, kurtosis: f64) -> bool {
    deviation >= 0.0 && kurtosis > skewness * skewness - 2.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::testing::{assert_near, yearly_forces};

    #[test]
    fn the_trend_of_a_quadratic_is_that_quadratic() {
        // The mean of 0.0001 t² over the 5 years to t is 0.0001 ((t − 2)² + 2).
        let forces: Vec<f64> = (0..20)
            .map(|year| libm::log1p(1e-4 * f64::from(year * year)))
            .collect();
        let series = yearly_forces(&forces);
        let mut settings = Fitting::default();
        settings.window.value = 5;
        let trend = Trend::of(Statistic::Mean, &series, &Records::default(), &settings).unwrap();
        assert_near(trend.at(2.0), 1e-4 * (19.0 * 19.0 + 2.0), 1e-12);
    }

    #[test]
    fn an_exponentials_moments_are_possible_and_those_past_pearsons_bound_are_not() {
        assert!(is_possible(1.0, 2.0, 6.0));
        assert!(!is_possible(1.0, 2.0, 1.9));
        assert!(!is_possible(-0.1, 0.0, 0.0));
    }
}
