//! Bytes to text, in the encodings that people save files in.

use super::refuse::refusal;
use crate::form::Problem;
use encoding_rs::{Encoding, WINDOWS_1252};
use std::borrow::Cow;

const BYTE_ORDER_MARK: char = '\u{FEFF}';
const UTF_8_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub(crate) struct Decoded<'b> {
    pub text: Cow<'b, str>,
    /// The code page used, when the bytes are not Unicode and so do not say which they are in.
    pub code_page: Option<&'static Encoding>,
}

/// Bytes that are not Unicode are read in `code_page`, or else in Windows-1252.
pub(crate) fn decode<'b>(
    bytes: &'b [u8],
    code_page: Option<&'static Encoding>,
) -> Result<Decoded<'b>, Problem> {
    let decoded = match unicode(bytes) {
        Some(text) => Decoded {
            text,
            code_page: None,
        },
        None => in_code_page(bytes, code_page.unwrap_or(WINDOWS_1252)),
    };
    if decoded.text.trim_end_matches('\0').contains('\0') {
        return Err(refusal(
            "It is not a text file. Save it as CSV, or open a fund document.",
        ));
    }
    Ok(decoded)
}

fn in_code_page<'b>(bytes: &'b [u8], code_page: &'static Encoding) -> Decoded<'b> {
    let (text, _had_errors) = code_page.decode_without_bom_handling(bytes);
    Decoded {
        text,
        code_page: Some(code_page),
    }
}

/// The text, if it is in any form of Unicode. This needs none of the code pages' large tables.
pub(crate) fn unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    if let Some(text) = utf_32(bytes).or_else(|| utf_16(bytes)) {
        return Some(text.into());
    }
    if let Some(after_mark) = bytes.strip_prefix(UTF_8_MARK) {
        return Some(String::from_utf8_lossy(after_mark));
    }
    is_mostly_utf_8(bytes).then(|| String::from_utf8_lossy(bytes))
}

/// One damaged byte should cost one letter, not garble every accent in the file.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    const SOUND_FOR_EACH_DAMAGED: usize = 3;
    let mut sound = 0;
    let mut damaged = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            damaged += 1;
        }
    }
    sound >= SOUND_FOR_EACH_DAMAGED * damaged
}

fn utf_16(bytes: &[u8]) -> Option<String> {
    let (pairs, _odd_byte) = bytes.as_chunks::<2>();
    let read = [u16::from_le_bytes, u16::from_be_bytes]
        .into_iter()
        .find(|read| is_utf_16(pairs, *read))?;
    let units: Vec<u16> = pairs.iter().map(|pair| read(*pair)).collect();
    let text = String::from_utf16_lossy(&units);
    Some(text.trim_start_matches(BYTE_ORDER_MARK).to_owned())
}

/// Without a byte order mark, mostly Latin text still shows itself by a zero in every other byte.
fn is_utf_16(pairs: &[[u8; 2]], read: fn([u8; 2]) -> u16) -> bool {
    const SAMPLE: usize = 1024;
    let sample = || pairs.iter().take(SAMPLE).map(|pair| read(*pair));
    let is_marked = sample().next() == Some(BYTE_ORDER_MARK as u16);
    let latin = sample().filter(|unit| (1..=0xFF).contains(unit)).count();
    is_marked || 3 * latin > 2 * sample().len()
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let (mark, rest) = bytes.split_first_chunk::<4>()?;
    let read = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|read| read(*mark) == u32::from(BYTE_ORDER_MARK))?;
    let (units, _odd_bytes) = rest.as_chunks::<4>();
    units
        .iter()
        .map(|unit| char::from_u32(read(*unit)))
        .collect()
}
