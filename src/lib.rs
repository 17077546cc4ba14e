//! The capital an insurer holds against market shocks, under Australian standards and proposals.
//!
//! Open a fund [`Document`], then ask for its reserve on any basis, the [`Caution`]s on it, or the
//! [`Step`]s behind it.
//!
//! ```
//! let document = resilience::Document::from_json(r#"{
//!     "format": 1,
//!     "market": {
//!         "real_yield": 0.03, "inflation": 0.03, "dividend_yield": 0.04, "rental_yield": 0.08
//!     },
//!     "assets": [{"name": "Shares", "kind": "equity", "value": 100}],
//!     "liabilities": [{"name": "Deposits", "kind": "immediate", "value": 100}]
//! }"#)?;
//!
//! // A dividend yield that goes from 4% to 5.25% takes 5.25 ÷ 4 of the shares to cover the same
//! // deposits.
//! assert!((document.reserve("taskforce-solvency")? - 31.25).abs() < 1e-9);
//! # Ok::<(), resilience::Error>(())
//! ```

// The page and the command each use part of the core. Building with all features finds what
// neither uses.
#![cfg_attr(
    not(all(feature = "cli", feature = "web")),
    allow(dead_code, unused_imports)
)]

mod annuity;
mod api;
mod capital;
#[cfg(feature = "cli")]
mod cli;
mod exhibits;
mod files;
mod form;
mod fund;
mod history;
mod jobs;
mod papers;
mod random;
mod simulation;
#[cfg(test)]
mod testing;
mod ui;
mod working;

pub use api::{Caution, Document, Error, Step};

/// Entry points of this package's own programs. They are not part of its interface.
#[doc(hidden)]
pub mod programs {
    #[cfg(feature = "cli")]
    pub use crate::cli::run as command;
    #[cfg(feature = "worker")]
    pub use crate::ui::serve_compute as compute;
    #[cfg(feature = "sheets-worker")]
    pub use crate::ui::serve_sheets as sheets;
    #[cfg(feature = "web")]
    pub use crate::ui::{fetch_rest, rescue, start as page};
}
