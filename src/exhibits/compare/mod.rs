//! One fund under the chosen bases: the parts of the Compare page, which the report also uses.
//!
//! [`side_by_side`] gives the answer, and [`risk_table`] and [`drivers_on`] say what drives it.
//! [`reverse_stress`] shows what would use up the surplus.

mod drivers;
mod results;
mod reverse;
mod summary;

pub(crate) use drivers::{drivers_on, risk_table};
pub(crate) use results::{Assessed, Results, assessed};
pub(crate) use reverse::{BreakingPoints, reverse_stress};
pub(crate) use summary::{
    by_statutory_fund, capital_chart, cover_table, details_of_cover, problems,
    share_of_liabilities, short_by, side_by_side, verdict,
};
