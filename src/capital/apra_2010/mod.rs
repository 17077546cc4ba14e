//! APRA's proposed asset risk charge (APRA 2010, chapters 3 to 6).
//!
//! [`Charge`] holds the paper's figures. `company` works the charge from start to finish, and the
//! files that it calls on follow the paper:
//!
//! | Paper | File | Gives |
//! | --- | --- | --- |
//! | §3.1 to §3.6 | `stresses` | The loss under each stress to the market |
//! | §3.7 | `spreads` | The loss as credit spreads widen |
//! | §3.8 | `default_risk`, `dealers` | The loss if counterparties fail |
//! | Chapter 4 | `aggregate`, `fund_charge` | The modules' charges, combined |
//! | §5.3, §5.4 | `offsets` | What fair values and tax take off |
//! | §5.7 | `between_funds` | Offsets between statutory funds, and their limit |
//! | §5.9, §5.10, Appendix B | `prescribed` | The prescribed capital amount |
//!
//! `stresser` revalues a fund under one stress, and `losses` holds what comes of that.
//! `attribution` splits the result by risk for charts, and is no part of the calculation.

mod aggregate;
mod attribution;
mod between_funds;
mod company;
mod correlations;
mod dealers;
mod default_risk;
mod fund_charge;
mod losses;
mod module;
mod notes;
mod offsets;
mod parameters;
mod prescribed;
mod spreads;
mod stresser;
mod stresses;
mod tables;

pub(crate) use module::{Charges, Module};
pub(crate) use parameters::Charge;
pub(super) use tables::RateTable;
