//! EIOPA's Complementary Identification Code, as in the Tripartite Template.
//!
//! Its first two letters are the country of listing, or XL or XT for what is not listed. The third
//! character is the class, and the fourth the sub-class.

use super::phrases::Meaning;
use crate::fund::{Issuer, Kind};

pub(crate) fn is_code(cell: &str) -> bool {
    matches!(
        cell.as_bytes(),
        [
            b'A'..=b'Z',
            b'A'..=b'Z',
            b'0'..=b'9' | b'A'..=b'F',
            b'0'..=b'9',
        ]
    )
}

/// Whether a code is one that no ticker would look like.
pub(crate) fn is_unmistakable(cell: &str) -> bool {
    is_code(cell) && is_unlisted(cell)
}

fn is_unlisted(code: &str) -> bool {
    code.starts_with("XL") || code.starts_with("XT")
}

/// The category of a code: its name, and what it stands for. Nothing if it is no code.
pub(crate) fn category(code: &str) -> Option<(String, Meaning)> {
    let class = code.get(2..).filter(|_| is_code(code))?;
    let sure = |kind| Meaning {
        kind: Some(kind),
        is_phrase: true,
        is_sure: true,
        ..Meaning::default()
    };
    let likely = |kind| Meaning {
        is_sure: false,
        ..sure(kind)
    };
    let of = |issuer| Meaning {
        issuer: Some(issuer),
        ..sure(Kind::Bond)
    };
    let (words, meaning) = match class.as_bytes() {
        b"11" | b"15" | b"17" => ("central government bonds", of(Issuer::NationalGovernment)),
        b"13" | b"14" => ("regional government bonds", of(Issuer::StateGovernment)),
        [b'1', _] => ("other public bonds", sure(Kind::Bond)),
        [b'2', _] => ("corporate bonds", sure(Kind::Bond)),
        [b'3', _] => ("equity", sure(Kind::Equity)),
        b"41" => ("equity funds", sure(Kind::Equity)),
        b"42" => ("debt funds", sure(Kind::Bond)),
        b"43" => ("money market funds", sure(Kind::Cash)),
        b"45" | b"48" => ("property and infrastructure funds", sure(Kind::Property)),
        b"47" => (
            "private equity funds",
            Meaning {
                is_unlisted: true,
                ..sure(Kind::Equity)
            },
        ),
        [b'4', _] => ("other funds", likely(Kind::Equity)),
        [b'5', _] => ("structured notes", likely(Kind::Bond)),
        [b'6', _] => (
            "collateralised securities",
            Meaning {
                is_securitised: true,
                ..sure(Kind::Bond)
            },
        ),
        [b'7', _] => ("cash and deposits", sure(Kind::Cash)),
        [b'8', _] => ("mortgages and loans", sure(Kind::Bond)),
        [b'9', _] => (
            "property",
            Meaning {
                is_unlisted: true,
                ..sure(Kind::Property)
            },
        ),
        [b'A'..=b'F', _] => (
            "derivatives",
            Meaning {
                kind: None,
                is_derivative: true,
                ..sure(Kind::Cash)
            },
        ),
        _ => ("other investments", likely(Kind::Equity)),
    };
    // A fund's units are seldom listed, whatever it holds.
    if class.starts_with('3') && is_unlisted(code) {
        return Some((
            format!("CIC {class}, unlisted {words}"),
            Meaning {
                is_unlisted: true,
                ..meaning
            },
        ));
    }
    Some((format!("CIC {class}, {words}"), meaning))
}
