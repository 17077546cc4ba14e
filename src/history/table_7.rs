//! The report's Table 7, which sums up the back-tests of one yield (Taskforce 2005, §8.2).

use super::backtest::{Backtest, Year, is_fall_tested};
use super::markets::{Markets, PastYield};
use super::month::YEAR;
use super::records::Records;
use super::series::Role;
use super::summary::Summary;
use crate::capital::{Level, Published};
use crate::form::Choice;
use crate::fund::Yield;
use crate::simulation::austmod::Sector;

/// A figure that each year has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quantity {
    Change,
    /// See [`residual`].
    Residual,
    /// See [`saving`].
    Saving(Level),
    /// See [`excess_assets`].
    ExcessAssets(Published),
}

pub(crate) struct Row {
    pub quantity: Quantity,
    pub summary: Summary,
}

/// The year's change, less the change that the proposed model expected.
fn residual(proposed: &Year) -> f64 {
    proposed.change - proposed.expected_change()
}

/// How much smaller the proposed shock is than the standard's, for a move away from the mean.
///
/// A yield that is expected to fall is above its mean, so that move is a rise. So it is for a
/// yield whose fall is not tested.
fn saving(standard: &Year, proposed: &Year, tested: PastYield) -> f64 {
    if proposed.expected_change() < 0.0 || !is_fall_tested(tested) {
        standard.rise - proposed.rise
    } else {
        proposed.fall - standard.fall
    }
}

/// (1 + return) × (1 + Δd ÷ d) − 1: the surplus after a year, for each 1 of fixed liabilities, of
/// a fund in shares that started with just its reserve. d is the dividend yield and Δd its shock.
fn excess_assets(share_force: f64, shock: f64, dividend_yield: f64) -> f64 {
    libm::exp(share_force) * (1.0 + shock / dividend_yield) - 1.0
}

/// The rows that these data can fill, given the back-test of each basis on the `tested` yield.
pub(crate) fn rows(tests: &[Backtest], tested: PastYield, records: &Records) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut add = |quantity, figures: Vec<f64>| {
        if !figures.is_empty() {
            let summary = Summary::of(&figures);
            rows.push(Row { quantity, summary });
        }
    };

    let years = years_on(tests, Published::TaskforceSolvency);
    add(
        Quantity::Change,
        years.iter().map(|year| year.change).collect(),
    );
    add(Quantity::Residual, years.iter().map(residual).collect());
    for &level in Level::ALL {
        add(Quantity::Saving(level), savings(tests, level, tested));
    }
    if tested == PastYield::Market(Yield::Dividend) {
        for &level in Level::ALL {
            for basis in [Published::standard(level), Published::proposal(level)] {
                let excesses = excesses(years_on(tests, basis), records);
                add(Quantity::ExcessAssets(basis), excesses);
            }
        }
    }
    rows
}

/// None if that basis does not shock the yield.
fn years_on<'t>(tests: &'t [Backtest], basis: Published) -> &'t [Year] {
    match tests.iter().find(|test| test.basis.published == basis) {
        Some(test) => &test.years,
        None => &[],
    }
}

fn savings(tests: &[Backtest], level: Level, tested: PastYield) -> Vec<f64> {
    years_on(tests, Published::standard(level))
        .iter()
        .zip(years_on(tests, Published::proposal(level)))
        .map(|(standard, proposed)| saving(standard, proposed, tested))
        .collect()
}

/// For each of the dividend yield's `years` in which the return on shares is known.
fn excesses(years: &[Year], records: &Records) -> Vec<f64> {
    let Some(shares) = records.with_role(Role::Sector(Sector::Shares)) else {
        return Vec::new();
    };
    let markets = Markets::of(records);
    let excess = |year: &Year| {
        let force = shares.force(year.start.plus(YEAR))?;
        let dividend_yield = markets.level(PastYield::Market(Yield::Dividend), year.start)?;
        Some(excess_assets(force, year.rise, dividend_yield))
    };
    years.iter().filter_map(excess).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::document::Study;
    use crate::history::series::Measure;
    use crate::history::testing::{assert_near, start, yearly, yearly_yield};

    /// The dividend yield goes from 5% to 5.5%, and shares lose 10%. The proposal expects the
    /// yield to move a quarter of the way to 4%, so its solvency shock is 1.25 − 0.25 = 1 point.
    #[test]
    fn a_year_of_dividend_yields_gives_its_hand_calculation() {
        let shares = Some(Role::Sector(Sector::Shares));
        let records = Records(vec![
            yearly_yield(Yield::Dividend, &[0.05, 0.055]),
            yearly(Measure::Index, shares, &[100.0, 90.0]),
        ]);
        let study = Study::read(&crate::papers::opening_example()).unwrap();
        let tested = PastYield::Market(Yield::Dividend);
        let markets = Markets::of(&records);
        let tests: Vec<Backtest> = study
            .bases
            .iter()
            .filter_map(|basis| Backtest::of(basis, tested, &markets, &study.fund))
            .collect();
        let rows = rows(&tests, tested, &records);

        assert_eq!(rows.len(), 8);
        let standard = Quantity::ExcessAssets(Published::AsSolvency);
        let proposed = Quantity::ExcessAssets(Published::TaskforceSolvency);
        for (quantity, expected) in [
            (Quantity::Change, 0.005),
            (Quantity::Residual, 0.0075),
            (Quantity::Saving(Level::Solvency), 0.0025),
            (standard, 0.9 * 1.25 - 1.0),
            (proposed, 0.9 * 1.2 - 1.0),
        ] {
            let row = rows.iter().find(|row| row.quantity == quantity).unwrap();
            assert_near(row.summary.mean, expected, 1e-12);
        }
    }

    #[test]
    fn a_saving_is_on_the_side_of_the_mean_that_the_yield_stands_on() {
        let year = |fall, rise| Year {
            start: start(),
            change: 0.0,
            fall,
            rise,
        };
        let standard = year(-2.0, 2.0);
        let above_mean = year(-2.25, 1.25);
        let below_mean = year(-1.5, 2.25);
        assert_eq!(saving(&standard, &above_mean, PastYield::Nominal), 0.75);
        assert_eq!(saving(&standard, &below_mean, PastYield::Nominal), 0.5);
        let dividend = PastYield::Market(Yield::Dividend);
        assert_eq!(saving(&standard, &below_mean, dividend), -0.25);
    }
}
