//! Parts that any page may use.
//!
//! - Plain building blocks: `controls`, `text_inputs`, `number`, `range`, `dialog`, `disclosure`, `section`,
//!   `lazy`.
//! - One entry of the document: `entry`, `cash_flows`, `curve_points`, `slider`. `record` picks the
//!   right one for each field, and `errors` shows what is wrong.
//! - Editors: `positions`, `market`, `fund_details`, `bases`, `parameters`, `settings`, `series`.
//! - Results: `exhibit` (with `figure`, `data_table`, `offer` and `cautions`), `job`, `notes`,
//!   `working`.
//! - Around every page: `masthead`, `bars`, `files`, `terms`.
//!
//! Yew pairs unkeyed children from the last. So an `Option` or a list that follows a control is
//! wrapped as one child, in a fragment or an element. Otherwise the control would be reused for its
//! neighbour, and the cursor would move with it.

mod bars;
mod bases;
mod cash_flows;
mod cautions;
mod controls;
mod curve_points;
mod data_table;
mod dialog;
mod disclosure;
mod entry;
mod errors;
mod exhibit;
mod figure;
mod files;
mod fund_details;
mod job;
mod lazy;
mod market;
mod masthead;
mod notes;
mod number;
mod offer;
mod parameters;
mod positions;
mod range;
mod record;
mod section;
mod series;
mod settings;
mod slider;
mod terms;
mod text_inputs;
mod working;

pub(crate) use bars::NoticeBar;
pub(crate) use bases::BasisSettings;
pub(crate) use cautions::Cautions;
pub(crate) use controls::{
    Checkbox, Naming, Select, SelectOption, Tabs, labels_of, numbered_select, page_tabs,
};
pub(crate) use disclosure::Disclosure;
pub(crate) use entry::EntryField;
pub(crate) use errors::{ProblemLink, message_at, problem_line};
pub(crate) use exhibit::{ExhibitView, calculated_exhibit};
pub(crate) use figure::Figure;
pub(crate) use files::{StorageWarning, TableLoader};
pub(crate) use fund_details::FundDetails;
pub(crate) use job::JobView;
pub(crate) use lazy::{Loaded, lazy};
pub(crate) use market::MarketFields;
pub(crate) use masthead::Masthead;
pub(crate) use notes::Notes;
pub(crate) use parameters::SettingsEditor;
pub(crate) use positions::Positions;
pub(crate) use record::record_fields;
pub(crate) use section::Section;
pub(crate) use series::SeriesEditor;
pub(crate) use settings::SettingsPanel;
pub(crate) use slider::{RangeField, SliderField};
pub(crate) use terms::{DefinitionDialog, bullets, with_terms};
pub(crate) use working::{OpenStep, Worked, WorkingView, work_out};
