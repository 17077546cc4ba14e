//! The life standards AS 2.03 and AS 3.03, and LPS 2.04 and LPS 3.04 which followed them.
//!
//! `parameters` has their figures. `reserve` turns those into changes in yield, which
//! [`super::scenarios`] then tests. `notes` tells the user of our readings.

mod notes;
mod parameters;
mod reserve;

pub(crate) use parameters::Standard;
