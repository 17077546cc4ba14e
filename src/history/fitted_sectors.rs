//! Austmod's assumptions, from the series that stand for its sectors (Grenfell 2007, §15.1).

use super::annual::Annual;
use super::obstacle::Obstacle;
use super::records::Records;
use super::series::{Role, Series};
use super::settings::Fitting;
use super::trend::{Statistic, Trend};
use crate::form::Parameter;
use crate::simulation::austmod::{Margin, Moments, Sector};

/// A deviation is in proportion to its mean only if the mean is above this, and the coefficient
/// of variation is in this range. Near a mean of zero the ratio is unstable.
const LEAST_MEAN_FOR_VARIATION: f64 = 0.01;
const USABLE_VARIATION: std::ops::Range<f64> = 0.0..5.0;

/// Moments that Austmod can take for a sector.
pub(crate) struct FittedSector {
    pub moments: Moments,
    /// Austmod has no distribution of the shape found, so skewness and kurtosis are left at zero.
    pub is_left_lognormal: bool,
}

impl FittedSector {
    /// `row` is the sector's row in Austmod's table of moments, whose ranges the fit must keep to.
    /// Nothing if no series stands for the sector, or Austmod cannot take what it gives.
    pub fn of(
        sector: Sector,
        row: &Moments<Parameter>,
        records: &Records,
        settings: &Fitting,
    ) -> Option<Self> {
        let series = records.with_role(Role::Sector(sector))?;
        let found = projected_moments(series, records, settings).ok()?;
        let shaped = Self {
            moments: found,
            is_left_lognormal: false,
        };
        let lognormal = Self {
            moments: found.lognormal(),
            is_left_lognormal: true,
        };
        [shaped, lognormal]
            .into_iter()
            .find(|fitted| fitted.is_usable(sector, row))
    }

    fn is_usable(&self, sector: Sector, row: &Moments<Parameter>) -> bool {
        let mut cells = row.iter().zip(self.moments.iter());
        let is_in_range = cells.all(|(cell, &figure)| cell.entry.admits(figure));
        is_in_range && Margin::fit(sector, self.moments).is_some()
    }
}

/// mean = future bond rate + risk margin, and deviation = coefficient of variation × mean, where
/// the margin, the coefficient, the skewness and the kurtosis each follow their trend.
///
/// With no bond rate, the mean and deviation follow their own trends. So does the deviation for a
/// mean near zero.
fn projected_moments(
    series: &Series,
    records: &Records,
    settings: &Fitting,
) -> Result<Moments, Obstacle> {
    let years = settings.years_ahead.value as f64;
    let projected =
        |statistic| Trend::of(statistic, series, records, settings).map(|trend| trend.at(years));

    let margin = if series.role == Some(Role::NOMINAL) {
        Some(0.0)
    } else {
        projected(Statistic::Margin).ok()
    };
    let mean = match margin {
        Some(margin) => settings.bond_base.value + margin,
        None => projected(Statistic::Mean)?,
    };
    let variation = projected(Statistic::Variation)?;
    let is_in_proportion = margin.is_some()
        && mean > LEAST_MEAN_FOR_VARIATION
        && USABLE_VARIATION.contains(&variation);
    let deviation = if is_in_proportion {
        variation * mean
    } else {
        projected(Statistic::Deviation)?
    };
    Ok(Moments {
        mean,
        deviation,
        skewness: projected(Statistic::Skewness)?,
        kurtosis: projected(Statistic::Kurtosis)?,
    })
}

/// Of the series that stand for two sectors, if both have one and they share enough years.
pub(crate) fn rank_correlation(records: &Records, first: Sector, second: Sector) -> Option<f64> {
    let first = records.with_role(Role::Sector(first))?;
    let second = records.with_role(Role::Sector(second))?;
    Some(Annual::of(&[first, second]).ok()?.rank_correlation())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::series::Measure;
    use crate::history::testing::{assert_near, yearly, yearly_nominal};

    /// Any five years running have a mean of 10% and a deviation of 2%.
    fn shares() -> Series {
        let role = Some(Role::Sector(Sector::Shares));
        let returns = [0.08, 0.08, 0.10, 0.12, 0.12].repeat(3);
        yearly(Measure::YearReturn, role, &returns)
    }

    /// Any five years running have a mean of 7%.
    fn bonds() -> Series {
        yearly_nominal(&[0.06, 0.06, 0.07, 0.08, 0.08].repeat(3))
    }

    fn five_year_periods() -> Fitting {
        let mut settings = Fitting::default();
        settings.window.value = 5;
        settings
    }

    #[test]
    fn the_mean_is_the_future_bond_rate_plus_the_margin_and_the_deviation_follows_it() {
        let records = Records(vec![bonds()]);
        let moments = projected_moments(&shares(), &records, &five_year_periods()).unwrap();
        assert_near(moments.mean, 0.06 + 0.03, 1e-12);
        assert_near(moments.deviation, 0.2 * 0.09, 1e-12);
    }

    #[test]
    fn with_no_bond_rate_the_mean_and_deviation_are_the_series_own() {
        let records = Records::default();
        let moments = projected_moments(&shares(), &records, &five_year_periods()).unwrap();
        assert_near(moments.mean, 0.10, 1e-12);
        assert_near(moments.deviation, 0.02, 1e-12);
    }

    #[test]
    fn sectors_that_rise_and_fall_together_have_a_rank_correlation_of_one() {
        let records = Records(vec![shares(), bonds()]);
        let found = rank_correlation(&records, Sector::Shares, Sector::BondRate);
        assert_near(found.unwrap(), 1.0, 1e-12);
        assert!(rank_correlation(&records, Sector::Shares, Sector::Cash).is_none());
    }
}
