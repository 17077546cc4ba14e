//! A life table, from columns of rates by age or from the Society of Actuaries' XTbML.
//!
//! `cells` and `xtbml` each give a list of `column`s, and `read` decides whose rates they are.

mod cells;
mod column;
mod read;
mod xtbml;

pub(super) use read::import;
