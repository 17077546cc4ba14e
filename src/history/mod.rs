//! Series of past yields and returns, and what is fitted to them.

pub(crate) mod annual;
pub(crate) mod backtest;
pub(crate) mod cycles;
pub(crate) mod examples;
mod month;
mod records;
pub(crate) mod regression;
pub(crate) mod reversion;
pub(crate) mod series;
mod settings;
pub(crate) mod trend;

use crate::form::Node;
use crate::simulation::austmod::{Generator, Refusal};

pub(crate) use month::Month;
pub(crate) use records::{Records, past_years};
pub(crate) use settings::Fitting;

/// Austmod, with the document's series for its historical random start.
pub(crate) fn generator(entries: &Node) -> Result<Generator, Refusal> {
    Generator::with_past(entries, &|| {
        past_years(&Records::read(entries).map_err(|problems| problems[0].to_string())?)
    })
}

/// Why an analysis cannot be done on these data, and what would let it.
pub(crate) type Obstacle = String;
