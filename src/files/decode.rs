//! Bytes to text, in the encodings that people save files in.

use super::refusal;
use crate::form::Problem;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

pub(crate) struct Decoded<'b> {
    pub text: Cow<'b, str>,
    /// The code page used, when the bytes are not Unicode and so do not say which they are in.
    pub code_page: Option<&'static Encoding>,
}

pub(crate) fn decode<'b>(bytes: &'b [u8], code_page: Option<&'static Encoding>) -> Result<Decoded<'b>, Problem> {
    if let Some(text) = utf_32(bytes) {
        return Ok(Decoded { text: text.into(), code_page: None });
    }
    let (unicode, bytes) = match Encoding::for_bom(bytes) {
        Some((marked, length)) => (Some(marked), &bytes[length..]),
        None => (unmarked_utf_16(bytes).or_else(|| is_mostly_utf_8(bytes).then_some(UTF_8)), bytes),
    };
    let encoding = unicode.or(code_page).unwrap_or(WINDOWS_1252);
    let (text, _) = encoding.decode_without_bom_handling(bytes);
    if text.trim_end_matches('\0').contains('\0') {
        return Err(refusal("It is not a text file. Save it as CSV, or open a fund document."));
    }
    Ok(Decoded { text, code_page: unicode.is_none().then_some(encoding) })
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

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(2048)];
    let zeros = |offset| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(offset, _)| zeros(offset) * 3 > sample.len())
        .map(|(_, found)| found)
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let (mark, rest) = bytes.split_first_chunk::<4>()?;
    let read = [u32::from_le_bytes, u32::from_be_bytes].into_iter().find(|read| read(*mark) == 0xFEFF)?;
    rest.as_chunks::<4>().0.iter().map(|unit| char::from_u32(read(*unit))).collect()
}
