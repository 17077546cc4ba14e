//! A fund and the view of it, carried in the part of a link that is never sent to a server.
//!
//! After the page's name comes `?1=`, which is the link's version, then JSON, compressed by zlib, in URL-safe base 64.

use super::document::check_format;
use super::refusal;
use crate::form::{Node, Problem};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use qrcodegen::{QrCode, QrCodeEcc};

const VERSION: &str = "1=";
/// Mail and chat programs cut links that are much longer.
pub(crate) const LONGEST: usize = 8000;
const MOST_UNPACKED: usize = 2 << 20;

/// `contents` holds the `document`, and whatever else the page wants to carry.
pub(crate) fn write(contents: &Node) -> String {
    VERSION.to_owned()
        + &URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(
            contents.to_compact_json().as_bytes(),
            9,
        ))
}

pub(crate) fn read(query: &str) -> Result<Node, Problem> {
    let damaged =
        || refusal("The link is cut short or damaged. Ask for it again, or for the fund’s file.");
    let Some(packed) = query.strip_prefix(VERSION) else {
        let is_newer = query
            .split_once('=')
            .is_some_and(|(version, _)| version.parse::<u32>().is_ok());
        return Err(if is_newer {
            refusal("The link was made by a newer Resilience. Reload this page to update it.")
        } else {
            damaged()
        });
    };
    // A link at the end of a sentence often takes the full stop with it.
    let packed = URL_SAFE_NO_PAD
        .decode(packed.trim_end_matches(['.', ',', ')', '>']))
        .map_err(|_| damaged())?;
    let json = decompress_to_vec_zlib_with_limit(&packed, MOST_UNPACKED).map_err(|error| {
        match error.status {
            TINFLStatus::HasMoreOutput => {
                refusal("The link expands to far more than any fund that fits in one.")
            }
            _ => damaged(),
        }
    })?;
    let contents = Node::from_json(&String::from_utf8_lossy(&json)).map_err(|_| damaged())?;
    check_format(contents.get("document"))?;
    Ok(contents)
}

/// The code's width in squares, and its dark squares as an SVG path. Nothing if the link is too long to scan.
pub(crate) fn qr_code(link: &str) -> Option<(i32, String)> {
    const LONGEST_TO_SCAN: usize = 1700;
    let code = QrCode::encode_text(link, QrCodeEcc::Low)
        .ok()
        .filter(|_| link.len() <= LONGEST_TO_SCAN)?;
    let squares = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    Some((
        code.size(),
        squares
            .filter(|&(x, y)| code.get_module(x, y))
            .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
            .collect(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn carrying(name: &str, value: f64) -> Node {
        Node::record([(
            "document",
            crate::papers::opening_example()
                .with("name", name)
                .with("any", value),
        )])
    }

    #[test]
    fn a_link_that_expands_hugely_or_is_newer_is_refused() {
        assert!(
            read(&write(&carrying(&"a".repeat(3 << 20), 0.0)))
                .unwrap_err()
                .message
                .contains("expands")
        );
        assert!(read("2=abc").unwrap_err().message.contains("newer"));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(128))]

        #[test]
        fn a_link_gives_back_what_went_in_unless_it_is_cut(name: String, value in prop::num::f64::NORMAL, cut: prop::sample::Index) {
            let (contents, link) = (carrying(&name, value), write(&carrying(&name, value)));
            prop_assert!(link.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"=-_".contains(&byte)));
            prop_assert_eq!(read(&link).unwrap(), contents);
            prop_assert!(read(&link[..cut.index(link.len())]).is_err());
            prop_assert!(read(&name).is_err());
        }
    }
}
