//! How large a table may be, and the refusals. A tiny file can describe a vast sheet.

use crate::files::{MEGABYTE, refusal};
use crate::form::{Problem, text};
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

pub(super) const MOST_ROWS: usize = 500_000;
pub(super) const MOST_COLUMNS: usize = 2000;
/// Bytes of text and cells together, once read.
pub(super) const MOST_HELD: usize = 300 * MEGABYTE as usize;
/// Real workbooks shrink by up to about 30 times.
const MOST_EXPANSION: u64 = 150;
/// However small an archive is, it may unpack to this.
const ALWAYS_UNPACKED: u64 = 16 * MEGABYTE;
const MOST_UNPACKED: u64 = 600 * MEGABYTE;

pub(super) type Archive<'b> = ZipArchive<Cursor<&'b [u8]>>;

/// Checks that the archive unpacks to a sane size, whatever its directory claims.
pub(super) fn open_archive(bytes: &[u8]) -> Result<Archive<'_>, Problem> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut allowance = (bytes.len() as u64 * MOST_EXPANSION).clamp(ALWAYS_UNPACKED, MOST_UNPACKED);
    let claimed = archive.decompressed_size();
    if claimed.is_some_and(|claimed| claimed > allowance.into()) {
        return Err(too_large());
    }
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(damaged)?;
        let size = io::copy(&mut part.take(allowance + 1), &mut io::sink()).map_err(damaged)?;
        allowance = allowance.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(archive)
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Problem {
    refusal(format!(
        "It is not a workbook that can be read ({cause}). \
         Open it in a spreadsheet, and save it as xlsx or CSV."
    ))
}

pub(super) fn too_large() -> Problem {
    refusal(
        "It expands to far more than any list of holdings. \
         Copy the table to a new workbook, or save it as CSV.",
    )
}

pub(super) fn too_many_rows() -> Problem {
    let limit = text::count(MOST_ROWS, "row", "rows");
    refusal(format!(
        "It has more than {limit}. Group small holdings first."
    ))
}

pub(super) fn too_many_columns() -> Problem {
    refusal(
        "It has cells beyond the 2,000th column. Remove them, or copy the table to a new workbook.",
    )
}
