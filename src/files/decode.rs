//! Bytes to text, in the encodings that people save files in.

use super::refusal;
use crate::form::Problem;
use encoding_rs::{Encoding, WINDOWS_1252};
use std::borrow::Cow;

pub(crate) struct Decoded<'b> {
    pub text: Cow<'b, str>,
    /// The code page used, when the bytes are not Unicode and so do not say which they are in.
    pub code_page: Option<&'static Encoding>,
}

pub(crate) fn decode<'b>(
    bytes: &'b [u8],
    code_page: Option<&'static Encoding>,
) -> Result<Decoded<'b>, Problem> {
    let decoded = unicode(bytes).map_or_else(
        || {
            let code_page = code_page.unwrap_or(WINDOWS_1252);
            Decoded {
                text: code_page.decode_without_bom_handling(bytes).0,
                code_page: Some(code_page),
            }
        },
        |text| Decoded {
            text,
            code_page: None,
        },
    );
    if decoded.text.trim_end_matches('\0').contains('\0') {
        return Err(refusal(
            "It is not a text file. Save it as CSV, or open a fund document.",
        ));
    }
    Ok(decoded)
}

/// The text, if it is in any form of Unicode. This needs none of the code pages' large tables.
pub(crate) fn unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    if let Some(text) = utf_32(bytes).or_else(|| utf_16(bytes)) {
        return Some(text.into());
    }
    let marked = bytes.strip_prefix("\u{FEFF}".as_bytes());
    marked
        .or_else(|| is_mostly_utf_8(bytes).then_some(bytes))
        .map(String::from_utf8_lossy)
}

/// One damaged byte should cost one letter, not garble every accent in the file.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    sound >= 3 * damaged
}

/// Without a byte order mark, mostly Latin text still shows itself by a zero in every other byte.
fn utf_16(bytes: &[u8]) -> Option<String> {
    let units = bytes.as_chunks::<2>().0;
    let sample = &units[..units.len().min(1024)];
    let is_in = |read: &fn([u8; 2]) -> u16| {
        let latin = sample
            .iter()
            .filter(|unit| (1..0x100).contains(&read(**unit)))
            .count();
        sample.first().is_some_and(|mark| read(*mark) == 0xFEFF) || latin * 3 > sample.len() * 2
    };
    let read = [u16::from_le_bytes, u16::from_be_bytes]
        .into_iter()
        .find(is_in)?;
    let text = String::from_utf16_lossy(&units.iter().map(|unit| read(*unit)).collect::<Vec<_>>());
    Some(text.trim_start_matches('\u{FEFF}').to_owned())
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let (mark, rest) = bytes.split_first_chunk::<4>()?;
    let read = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|read| read(*mark) == 0xFEFF)?;
    rest.as_chunks::<4>()
        .0
        .iter()
        .map(|unit| char::from_u32(read(*unit)))
        .collect()
}
