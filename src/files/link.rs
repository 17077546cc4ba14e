//! A fund and the view of it, carried in the part of a link that is never sent to a server.
//!
//! After the page's name comes `?1=`, which is the link's version, then JSON, compressed by zlib,
//! in URL-safe base 64.

use super::document::check_format;
use super::refuse::{MEGABYTE, refusal};
use crate::form::{Node, Problem};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use qrcodegen::{QrCode, QrCodeEcc};

const VERSION: &str = "1=";
/// Mail and chat programs cut links that are much longer.
pub(crate) const LONGEST: usize = 8000;
const LONGEST_TO_SCAN: usize = 1700;
const MOST_UNPACKED: usize = 2 * MEGABYTE as usize;
const BEST_COMPRESSION: u8 = 9;

/// `contents` holds the `document`, and whatever else the page wants to carry.
pub(crate) fn write(contents: &Node) -> String {
    let json = contents.to_compact_json();
    let compressed = compress_to_vec_zlib(json.as_bytes(), BEST_COMPRESSION);
    format!("{VERSION}{}", URL_SAFE_NO_PAD.encode(compressed))
}

/// The contents that [`write`] was given, from the part of a link after its `?`.
pub(crate) fn read(query: &str) -> Result<Node, Problem> {
    let Some(encoded) = query.strip_prefix(VERSION) else {
        return Err(unknown_version(query));
    };
    // A link at the end of a sentence often takes the full stop with it.
    let encoded = encoded.trim_end_matches(['.', ',', ')', '>']);
    let compressed = URL_SAFE_NO_PAD.decode(encoded).map_err(|_| damaged())?;
    let json = decompress(&compressed)?;
    let contents = Node::from_json(&String::from_utf8_lossy(&json)).map_err(|_| damaged())?;
    check_format(contents.get("document"))?;
    Ok(contents)
}

fn decompress(compressed: &[u8]) -> Result<Vec<u8>, Problem> {
    match decompress_to_vec_zlib_with_limit(compressed, MOST_UNPACKED) {
        Ok(json) => Ok(json),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(refusal(
            "The link expands to far more than any fund that fits in one.",
        )),
        Err(_) => Err(damaged()),
    }
}

fn unknown_version(query: &str) -> Problem {
    match query.split_once('=') {
        Some((version, _)) if version.parse::<u32>().is_ok() => {
            refusal("The link was made by a newer Resilience. Reload this page to update it.")
        }
        _ => damaged(),
    }
}

fn damaged() -> Problem {
    refusal("The link is cut short or damaged. Ask for it again, or for the fund’s file.")
}

/// The code's width in squares, and its dark squares as an SVG path. Nothing if the link is too
/// long to scan.
pub(crate) fn qr_code(link: &str) -> Option<(i32, String)> {
    if link.len() > LONGEST_TO_SCAN {
        return None;
    }
    let code = QrCode::encode_text(link, QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in 0..code.size() {
            if code.get_module(x, y) {
                path += &format!("M{x} {y}h1v1h-1z");
            }
        }
    }
    Some((code.size(), path))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn carrying(name: &str, value: f64) -> Node {
        let document = crate::papers::opening_example()
            .with("name", name)
            .with("any", value);
        Node::record([("document", document)])
    }

    #[test]
    fn a_link_that_expands_hugely_or_is_newer_is_refused() {
        let huge = write(&carrying(&"a".repeat(3 << 20), 0.0));
        assert!(read(&huge).unwrap_err().message.contains("expands"));
        assert!(read("2=abc").unwrap_err().message.contains("newer"));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(128))]

        #[test]
        fn a_link_gives_back_what_went_in_unless_it_is_cut(
            name: String,
            value in prop::num::f64::NORMAL,
            cut: prop::sample::Index,
        ) {
            let contents = carrying(&name, value);
            let link = write(&contents);
            let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"=-_".contains(&byte);
            prop_assert!(link.bytes().all(is_safe));
            prop_assert_eq!(read(&link).unwrap(), contents);
            prop_assert!(read(&link[..cut.index(link.len())]).is_err());
            prop_assert!(read(&name).is_err());
        }
    }
}
