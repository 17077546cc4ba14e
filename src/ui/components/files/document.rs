//! The fund document as a file.

use crate::form::Node;
use crate::fund::fields::FUND_NAME;
use crate::ui::{autosave, browser};

pub(crate) fn name_of(document: &Node) -> &str {
    document
        .get(FUND_NAME.key)
        .text()
        .unwrap_or(FUND_NAME.default)
}

pub(super) fn download_document(entries: &Node) {
    let name = browser::file_name(name_of(entries), "json");
    browser::download(&name, entries.to_json().as_bytes());
    autosave::mark_safe_to_leave();
}
