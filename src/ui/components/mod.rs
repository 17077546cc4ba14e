//! Parts that any page may use.

mod bars;
mod bases;
mod cash_flows;
mod controls;
mod data_table;
mod entry;
mod exhibit;
mod files;
mod fund_details;
mod fund_editor;
mod job;
mod layout;
mod pairs;
mod parameters;
mod positions;
mod section;
mod series;
mod settings;
mod slider;
mod terms;
mod working;

pub(crate) use bars::{NoticeBar, ProblemLink, UndoButtons};
pub(crate) use controls::{Check, Naming, Select, Tabs, TextInput};
pub(crate) use data_table::DataTable;
pub(crate) use exhibit::{ExhibitView, exhibit, numbered_select};
pub(crate) use files::{FundBar, Loader, ShareButton};
pub(crate) use fund_editor::{Dials, FundEditor};
pub(crate) use job::JobView;
pub(crate) use layout::{Dialog, Disclosure, bullets};
pub(crate) use parameters::settings_editor;
pub(crate) use section::Section;
pub(crate) use series::SeriesEditor;
pub(crate) use settings::{Panel, page_tabs};
pub(crate) use slider::RangeField;
pub(crate) use terms::{Definition, glossed};
pub(crate) use working::WorkingView;
