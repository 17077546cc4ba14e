//! Telling a file's format, and handing it to the reader of that format.

use super::sheet::{Hidden, Row, Sheet};
use super::{delimited, limits, ods, xls, xlsx};
use crate::files::decode::decode;
use crate::files::{check_size, refusal};
use crate::form::Problem;
use encoding_rs::Encoding;

/// How a zip archive starts. Both xlsx and ods are one.
const ZIP: &[u8] = b"PK\x03\x04";
/// How Microsoft's compound file starts. It holds an xls, or any workbook that has a password.
const COMPOUND_FILE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];

/// All the cells of a file.
#[derive(Default)]
pub(crate) struct Source {
    pub sheets: Vec<Sheet>,
    /// The separator, if the file is text.
    pub separator: Option<u8>,
    /// The code page used, if the file is text but not Unicode.
    pub code_page: Option<&'static Encoding>,
}

impl Source {
    /// Tells the formats apart by their contents, since names often lie.
    pub fn read(bytes: &[u8], code_page: Option<&'static Encoding>) -> Result<Self, Problem> {
        check_size(bytes.len() as u64)?;
        if bytes.starts_with(ZIP) {
            zipped_sheets(bytes).map(Self::of_workbook)
        } else if bytes.starts_with(COMPOUND_FILE) {
            xls::read(bytes).map(Self::of_workbook)
        } else {
            Self::of_text(bytes, code_page)
        }
    }

    fn of_workbook(sheets: Vec<Sheet>) -> Self {
        Self {
            sheets,
            ..Self::default()
        }
    }

    fn of_text(bytes: &[u8], code_page: Option<&'static Encoding>) -> Result<Self, Problem> {
        let decoded = decode(bytes, code_page)?;
        if is_markup(&decoded.text) {
            return Err(refusal(
                "It is XML or a web page, whatever its name. \
                 Open it in a spreadsheet, and save it as xlsx.",
            ));
        }
        let table = delimited::read(&decoded.text)?;
        let sheet = Sheet {
            name: "".into(),
            rows: table.rows,
            hidden: Hidden::default(),
        };
        Ok(Self {
            sheets: vec![sheet],
            separator: Some(table.separator),
            code_page: decoded.code_page,
        })
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.sheets.iter().flat_map(|sheet| &sheet.rows)
    }
}

fn zipped_sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    let mut archive = limits::open_archive(bytes)?;
    if archive.index_for_name(ods::CONTENT).is_some() {
        ods::read(&mut archive)
    } else {
        xlsx::read(bytes, &mut archive)
    }
}

fn is_markup(text: &str) -> bool {
    let opening = text
        .trim_start()
        .get(..5)
        .unwrap_or_default()
        .to_lowercase();
    ["<?xml", "<html", "<!doc", "<tabl"].contains(&opening.as_str())
}
