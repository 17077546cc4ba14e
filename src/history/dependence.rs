//! How series move with each other and with their own past (Grenfell 2007, §12 to §14).

use super::annual::{Annual, Lagged, Quarter};
use super::month::{QUARTER, YEAR};
use super::obstacle::Obstacle;
use super::series::Series;
use crate::simulation::austmod::moments::LAGS;
use crate::simulation::statistics::{Sorted, correlation, ranks, standardised};
use crate::simulation::tails;

/// The chance at which the headline quantile correlation is taken: the lowest tenth.
const TAIL: f64 = 0.1;
const LONGEST_LEAD_IN_YEARS: i32 = 10;

/// One point of a curve of correlations.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CorrelationAt {
    /// A percentile, or a lead or lag in years.
    pub at: f64,
    /// Not a number where there is none.
    pub correlation: f64,
}

/// These are all of the first two series.
impl Annual {
    /// Pearson's correlation, averaged over the quarters.
    pub fn correlation(&self) -> f64 {
        self.average(|quarter| correlation(quarter.first(), quarter.second()))
    }

    /// Spearman's correlation, averaged over the quarters.
    pub fn rank_correlation(&self) -> f64 {
        self.average(|quarter| correlation(&ranks(quarter.first()), &ranks(quarter.second())))
    }

    /// ρ = (Q(x + y)² − Q(x)² − Q(y)²) ÷ 2 Q(x) Q(y), where Q is the quantile at `chance` and x and
    /// y are standardised. Taskforce 2005, equation 3.
    ///
    /// The quarters are pooled, since a tail needs every point.
    fn quantile_correlation(&self, chance: f64) -> f64 {
        let x = standardised(&self.pooled(Quarter::first));
        let y = standardised(&self.pooled(Quarter::second));
        let sum = x.iter().zip(&y).map(|(x, y)| x + y).collect();
        let quantile = |risk: Vec<f64>| Sorted::of(risk).quantile(chance);
        tails::quantile_correlation(quantile(x), quantile(y), quantile(sum))
    }

    /// The quantile correlation in the lowest tenth of years.
    pub fn tail_correlation(&self) -> f64 {
        self.quantile_correlation(TAIL)
    }

    /// The quantile correlation at every 2.5 points from the 5th percentile to the 95th.
    pub fn correlations_by_percentile(&self) -> Vec<CorrelationAt> {
        let mut curve = Vec::new();
        for step in 2..=38 {
            let percentile = 2.5 * f64::from(step);
            // Near the middle a value at risk is near zero, and the ratio means nothing.
            let correlation = if (30.0..=70.0).contains(&percentile) {
                f64::NAN
            } else {
                self.quantile_correlation(percentile / 100.0)
            };
            curve.push(CorrelationAt {
                at: percentile,
                correlation,
            });
        }
        curve
    }
}

/// The forces of `follower`, beside those of `leader` so many `months` earlier.
fn led_by(follower: &Series, leader: &Series, months: i32) -> Result<Annual, Obstacle> {
    Annual::lagged(&[Lagged::by(0, follower), Lagged::by(months, leader)])
}

fn correlation_at_lead(follower: &Series, leader: &Series, months: i32) -> CorrelationAt {
    let annual = led_by(follower, leader, months);
    CorrelationAt {
        at: f64::from(months) / 12.0,
        correlation: annual.map_or(f64::NAN, |annual| annual.correlation()),
    }
}

/// The correlation of two series when either is moved in time (§13).
pub(crate) struct LeadsAndLags {
    pub at_same_date: f64,
    /// By the years that the second series leads the first, which are negative when it follows.
    pub by_lead: Vec<CorrelationAt>,
}

impl LeadsAndLags {
    /// Leads reach a third of the years that the two share, and are at least a quarter apart.
    pub fn of(first: &Series, second: &Series) -> Result<Self, Obstacle> {
        let together = Annual::of(&[first, second])?;
        let step = first.step.min(second.step).max(QUARTER);
        let reach = YEAR * (together.years() as i32 / 3).min(LONGEST_LEAD_IN_YEARS);
        let by_lead = (-reach..=reach)
            .step_by(step as usize)
            .map(|months| correlation_at_lead(first, second, months))
            .collect();
        Ok(Self {
            at_same_date: together.correlation(),
            by_lead,
        })
    }

    /// The lead whose correlation is furthest from zero.
    pub fn strongest(&self) -> CorrelationAt {
        self.by_lead
            .iter()
            .copied()
            .filter(|lead| lead.correlation.is_finite())
            .max_by(|a, b| a.correlation.abs().total_cmp(&b.correlation.abs()))
            .unwrap_or_default()
    }
}

/// The correlation of a series with its own past (§14).
pub(crate) struct Autocorrelations {
    /// From a lag of one year, up to half the years that there are.
    pub by_lag: Vec<CorrelationAt>,
    /// 2 ÷ √years. The correlations of independent years are mostly nearer to zero than this.
    pub noise: f64,
}

impl Autocorrelations {
    pub fn of(series: &Series) -> Result<Self, Obstacle> {
        let years = Annual::of(&[series])?.years();
        // Longer lags may lack data, but without the first there is nothing to say.
        led_by(series, series, YEAR)?;
        let by_lag = (1..=(years / 2).min(LAGS))
            .map(|lag| correlation_at_lead(series, series, YEAR * lag as i32))
            .collect();
        Ok(Self {
            by_lag,
            noise: 2.0 / (years as f64).sqrt(),
        })
    }

    pub fn lags_beyond_noise(&self) -> usize {
        let is_beyond = |lag: &&CorrelationAt| lag.correlation.abs() > self.noise;
        self.by_lag.iter().filter(is_beyond).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::testing::{assert_near, yearly_forces};

    const IRREGULAR: [f64; 14] = [3., 1., 4., 1., 5., 9., 2., 6., 5., 3., 5., 8., 9., 7.];

    #[test]
    fn a_series_and_its_multiple_are_wholly_correlated_in_every_tail() {
        let doubled = IRREGULAR.map(|force| 2.0 * force);
        let annual = Annual::of(&[&yearly_forces(&IRREGULAR), &yearly_forces(&doubled)]).unwrap();
        assert_near(annual.tail_correlation(), 1.0, 1e-12);
        for point in annual.correlations_by_percentile() {
            if point.at < 30.0 || point.at > 70.0 {
                assert_near(point.correlation, 1.0, 1e-12);
            } else {
                assert!(point.correlation.is_nan());
            }
        }
    }

    #[test]
    fn a_copy_that_is_two_years_ahead_leads_by_two_years() {
        let follower = yearly_forces(&IRREGULAR);
        let leader = yearly_forces(&IRREGULAR[2..]);
        let strongest = LeadsAndLags::of(&follower, &leader).unwrap().strongest();
        assert_eq!(strongest.at, 2.0);
        assert_near(strongest.correlation, 1.0, 1e-12);
    }

    #[test]
    fn an_alternating_series_is_beyond_noise_at_every_lag() {
        let found = Autocorrelations::of(&yearly_forces(&[0.0, 0.1].repeat(8))).unwrap();
        assert_eq!(found.noise, 0.5);
        assert_near(found.by_lag[0].correlation, -1.0, 1e-12);
        assert_near(found.by_lag[1].correlation, 1.0, 1e-12);
        assert_eq!(found.lags_beyond_noise(), 8);
    }
}
