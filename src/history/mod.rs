//! Series of past yields and returns, and what is fitted to them.
//!
//! A document's [`Records`] are its [`series`], dated by [`Month`]. [`Fitting`] holds the settings
//! of the analyses, and [`examples`] the data that are used until the user loads some.
//!
//! From the Taskforce's report of 2005:
//! - [`reversion`] fits a yield's speed and mean, and [`random_walks`] says if chance would do.
//! - [`backtest`] holds each basis's shock against past [`markets`]. [`table_7`] sums that up, and
//!   [`past_reserves`] works a fund's reserve in each of those markets.
//! - [`fitted_basis`] turns the fits into the parameters of a basis.
//!
//! From Grenfell's paper of 2007:
//! - [`annual`] sorts a series into years, which [`trend`], [`outlier`] and [`dependence`] measure.
//! - [`cycles`] and [`backdating`] fit curves by [`regression`].
//! - [`fitted_sectors`] turns the trends into Austmod's assumptions, and [`replay`] gives it the
//!   past years themselves.

pub(crate) mod annual;
pub(crate) mod backdating;
pub(crate) mod backtest;
pub(crate) mod cycles;
pub(crate) mod dependence;
pub(crate) mod examples;
pub(crate) mod fitted_basis;
pub(crate) mod fitted_sectors;
pub(crate) mod markets;
mod month;
mod obstacle;
pub(crate) mod outlier;
pub(crate) mod past_moves;
pub(crate) mod past_reserves;
pub(crate) mod random_walks;
mod records;
mod regression;
mod replay;
pub(crate) mod reversion;
mod role;
pub(crate) mod series;
mod settings;
mod summary;
pub(crate) mod table_7;
#[cfg(test)]
mod testing;
pub(crate) mod trend;

pub(crate) use month::{Month, QUARTER, YEAR};
pub(crate) use obstacle::Obstacle;
pub(crate) use records::Records;
pub(crate) use replay::{generator, past_years};
pub(crate) use settings::Fitting;
pub(crate) use summary::Summary;
