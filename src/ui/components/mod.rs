//! Parts that any page may use.

mod bars;
mod controls;
mod data_table;
mod entry;
mod fund_bar;
mod fund_details;
mod import_dialog;
mod layout;
mod pairs;
mod parameters;
mod positions;
mod slider;
mod working;

pub(crate) use bars::{NoticeBar, ProblemLink, UndoButtons};
pub(crate) use controls::{Check, Tabs};
pub(crate) use data_table::DataTable;
pub(crate) use fund_bar::FundBar;
pub(crate) use fund_details::FundDetails;
pub(crate) use layout::{Disclosure, bullets};
pub(crate) use parameters::ParameterEditor;
pub(crate) use positions::Positions;
pub(crate) use slider::Slider;
pub(crate) use working::WorkingView;
