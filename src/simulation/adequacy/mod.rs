//! Whether a reserve suffices: the fund's assets and liabilities, revalued together on a year's
//! simulated yields.
//!
//! A [`Trial`] draws many years of the market, on Austmod's view or the Taskforce's. In each it
//! finds the capital that would just have sufficed. Those needs then judge every reserve.
//!
//! Interest earned on the assets and accrued on the liabilities is taken to cancel, as the
//! standards take it to.

mod austmod_view;
mod market;
mod needs;
mod omitted;
mod settings;
mod taskforce_view;
mod trial;
mod year;

pub(crate) use omitted::OmittedRisk;
pub(crate) use settings::{Adequacy, Model};
pub(crate) use trial::{Results, TestedReserve, Trial};
pub(crate) use year::AdverseMoves;
