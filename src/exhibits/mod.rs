//! Results as plain data: sentences, charts and tables, in the order they are shown.
//!
//! The page draws an [`Exhibit`], a worker can send one, and the command prints one. It is a list
//! of [`Block`]s. A [`Table`] or a [`Card`] holds [`Cell`]s, which stay numbers until they are
//! printed. A [`Chart`] holds [`Mark`]s, and a table of the same figures. An [`Offer`] is a button.
//!
//! The public modules build the exhibits of each page, but for [`reading`] and [`records`], which
//! serve other programs.

pub(crate) mod annuity;
mod block;
pub(crate) mod cautions;
mod cell;
mod chart;
pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod cover;
mod extent;
pub(crate) mod history;
mod ink;
pub(crate) mod lessons;
mod mark;
pub(crate) mod mathml;
pub(crate) mod mix;
mod offer;
pub(crate) mod reading;
pub(crate) mod records;
pub(crate) mod report;
pub(crate) mod reserve;
pub(crate) mod shape;
pub(crate) mod simulate;
mod table;
mod waterfall;
pub(crate) mod what_ifs;
mod wording;

use wording::provenance;

pub(crate) use block::{Block, Card, Exhibit, Switch, View};
pub(crate) use cell::Cell;
pub(crate) use chart::{Axis, Chart};
pub(crate) use ink::Ink;
pub(crate) use mark::{BandPoint, HeatCell, HeatKey, Mark, Span};
pub(crate) use offer::{Edit, Offer, OfferAction};
pub(crate) use table::Table;
