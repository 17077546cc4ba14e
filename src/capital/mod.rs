//! The bases: each a method of working out capital, with its parameters as data.
//!
//! A [`Basis`] is what a document has: a [`Published`] one, with the user's overrides. Its
//! [`Method`] does the sums, and gives each statutory fund's [`Standing`]. From those come its
//! [`Cover`], its [`Breakdown`] by risk and its [`cautions`].

mod allowance;
pub(crate) mod apra_2010;
mod basis;
mod breakdown;
pub(crate) mod bridge;
pub(crate) mod cautions;
pub(crate) mod contributions;
mod cover;
mod coverage;
mod credit;
mod gps_114;
mod level;
mod method;
pub(crate) mod mix;
mod notes;
mod published;
mod scenarios;
pub(crate) mod shocks;
mod shortfall;
pub(crate) mod standards;
mod standing;
pub(crate) mod taskforce;
pub(crate) mod what_if;

pub(crate) use allowance::Allowance;
pub(crate) use basis::{Assessment, Basis};
pub(crate) use breakdown::{Breakdown, Detail, Risk};
pub(crate) use cover::{Cover, FundCover};
pub(crate) use level::Level;
pub(crate) use method::Method;
pub(crate) use published::Published;
use standing::Capital;
pub(crate) use standing::Standing;
