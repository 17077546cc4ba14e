//! One fund under every basis: the parts of the Compare page, which the report also uses.
//!
//! [`side_by_side`] gives the answer, and [`by_risk`] and [`by_position`] say what drives it.
//! [`what_if`] and [`reverse_stress`] show what would change it.

mod drivers;
mod pinned;
mod results;
mod reverse;
mod summary;

pub(crate) use drivers::{by_position, by_risk};
pub(crate) use pinned::what_if;
pub(crate) use results::{Assessed, Results};
pub(crate) use reverse::{breaking_points, reverse_stress};
pub(crate) use summary::{by_statutory_fund, share_of_liabilities, short_by, side_by_side};
