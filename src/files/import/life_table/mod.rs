//! A life table, from columns of rates by age or from the Society of Actuaries' XTbML.
//!
//! `cells` and `xtbml` each give a list of `column`s. `functions` keeps those that are chances of
//! death, `year` finds the table's date, and `read` decides whose `lives` they are of.

mod cells;
mod column;
mod functions;
mod lives;
mod read;
mod xtbml;
mod year;

pub(super) use read::{import, import_xtbml};
pub(super) use xtbml::as_xml;
