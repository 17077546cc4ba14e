//! Choosing, opening, saving and sharing the fund.
//!
//! [`FundBar`] is on every page. It takes in files (`upload`), and shows the dialogs `open`, `save`
//! and `import`, whose code is fetched later.

mod document;
mod fund_bar;
mod import;
mod import_decisions;
mod import_grid;
mod import_preview;
mod open;
mod picker;
mod save;
mod scenarios;
mod share;
mod storage_warning;
mod table_loader;
mod upload;

pub(crate) use document::name_of;
pub(crate) use fund_bar::FundBar;
pub(crate) use share::ShareButton;
pub(crate) use storage_warning::StorageWarning;
pub(crate) use table_loader::TableLoader;
