//! Opening a file as rows and columns, in the text encoding that the user chose.

use super::decisions::{Decisions, Evidence, options};
use super::topic::Topic;
use crate::files::table::Source;
use crate::form::Problem;
use encoding_rs::Encoding;

const CODE_PAGES: &[(&str, &str)] = &[
    ("windows-1252", "Western European (Windows)"),
    ("macintosh", "Western European (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese, simplified"),
    ("big5", "Chinese, traditional"),
    ("euc-kr", "Korean"),
];

/// The file's cells. Text that is not Unicode leaves a decision on its code page.
pub(super) fn open_source(bytes: &[u8], decisions: &mut Decisions) -> Result<Source, Problem> {
    let code_page = decisions
        .answer(&Topic::Encoding)
        .and_then(|label| Encoding::for_label(label.as_bytes()));
    let source = Source::read(bytes, code_page)?;
    if let Some(used) = source.code_page {
        let name = used.name();
        let note =
            format!("The file is not Unicode, and was read as {name}. Check any accented names.");
        let key = name.to_lowercase();
        decisions.make(
            Topic::Encoding,
            options(CODE_PAGES),
            Evidence::Shows(&key),
            |_| note.clone(),
        );
    }
    Ok(source)
}
