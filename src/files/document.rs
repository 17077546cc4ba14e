//! The fund document: everything the user has entered, as JSON.

use super::brief::Brief;
use super::decode::unicode;
use super::refuse::{check_size, refusal};
use crate::annuity::Terms;
use crate::annuity::mortality::OWN_TABLE;
use crate::capital::mix::Limits;
use crate::capital::what_if::WhatIf;
use crate::capital::{Basis, Published};
use crate::form::{Choice, Findings, Node, Place, Problem, Reader, Settings};
use crate::fund::{Fund, Side};
use crate::history::{Fitting, Records};
use crate::simulation::adequacy::Adequacy;
use crate::simulation::austmod::Assumptions;
use crate::simulation::tails::Tails;

/// The newest format that can be read, and the one written.
pub(crate) const FORMAT: f64 = 1.0;

/// The sections that each belong to one page, which checks its own.
pub(crate) const SETTINGS: [&str; 8] = [
    Limits::KEY,
    Assumptions::KEY,
    Adequacy::KEY,
    Tails::KEY,
    Terms::KEY,
    OWN_TABLE,
    Fitting::KEY,
    Records::KEY,
];

/// Sentences on where the figures came from: the files imported, and what was assumed of them.
pub(crate) const PROVENANCE: &str = "provenance";
/// The IDs of the bases that Compare and the report leave out.
pub(crate) const HIDDEN_BASES: &str = "hidden_bases";

/// A document whose fund and bases are valid.
#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub fund: Fund,
    /// Each published basis, in the order of [`Published::ALL`], then the user's copies.
    pub bases: Vec<Basis>,
    pub provenance: Vec<String>,
    hidden_bases: Vec<String>,
}

/// A fund, with only the bases that the user has chosen. There is always at least one.
pub(crate) struct Selection {
    pub fund: Fund,
    pub bases: Vec<Basis>,
}

impl Study {
    /// Gives every problem in the fund and its bases, not just the first.
    pub fn read(entries: &Node) -> Result<Self, Vec<Problem>> {
        let findings = Findings::default();
        let document = Reader::new(entries, "Fund", &findings);
        document.allow_only(
            ["format", Basis::OVERRIDES, Basis::COPIES]
                .into_iter()
                .chain([PROVENANCE, HIDDEN_BASES, WhatIf::LIST, Brief::KEY])
                .chain(Fund::KEYS)
                .chain(SETTINGS),
        );
        let fund = Fund::read(&document);
        let bases = Basis::read_all(&document);
        let provenance = document.texts(PROVENANCE);
        let hidden_bases = document.texts(HIDDEN_BASES);
        // Only their form is checked here. A wrong entry in one stops that what-if alone.
        document.rows(WhatIf::LIST, "What-if").for_each(drop);
        findings.conclude(fund.map(|fund| Self {
            fund,
            bases,
            provenance,
            hidden_bases,
        }))
    }

    /// The study that a what-if makes of the document `base`.
    pub fn under(what_if: &WhatIf, base: &Node) -> Result<Self, Vec<Problem>> {
        Self::read(&what_if.apply(base)?).map_err(what_if.consequences())
    }

    /// A document that hides every basis hides none.
    pub fn is_chosen(&self, basis: &Basis) -> bool {
        let is_hidden = |basis: &Basis| self.hidden_bases.iter().any(|id| id == basis.id());
        !is_hidden(basis) || self.bases.iter().all(is_hidden)
    }

    pub fn selection(&self) -> Selection {
        let chosen = self.bases.iter().filter(|basis| self.is_chosen(basis));
        Selection {
            fund: self.fund.clone(),
            bases: chosen.cloned().collect(),
        }
    }

    pub fn basis(&self, published: Published) -> &Basis {
        &self.bases[published.position()]
    }
}

/// A document with no positions, in the market of the document `open`.
pub(crate) fn empty_fund(open: &Node) -> Node {
    Node::record([
        ("format", FORMAT.into()),
        ("currency", open.get("currency").clone()),
        ("market", open.get("market").clone()),
        (Side::Asset.list_key(), Node::list([])),
        (Side::Liability.list_key(), Node::list([])),
    ])
}

/// Whether a file is meant as a fund document rather than a table.
pub(crate) fn is_json(bytes: &[u8]) -> bool {
    // White space, a byte order mark, or the zeros of UTF-16 and UTF-32.
    let is_padding = |byte: &&u8| {
        byte.is_ascii_whitespace() || matches!(byte, 0 | 0xEF | 0xBB | 0xBF | 0xFE | 0xFF)
    };
    bytes.iter().find(|byte| !is_padding(byte)) == Some(&b'{')
}

/// The entries of a document in a format that this version knows. They have yet to be checked.
pub(crate) fn parse(bytes: &[u8]) -> Result<Node, Problem> {
    check_size(bytes.len() as u64)?;
    if !is_json(bytes) {
        return Err(refusal(
            "It is not a fund document, which starts with “{”. \
             Import it if it is a list of holdings.",
        ));
    }
    let text = unicode(bytes).ok_or_else(|| {
        refusal("It is not Unicode text, so its names could be misread. Save it as UTF-8.")
    })?;
    let entries = Node::from_json(&text)
        .map_err(|error| refusal(format!("It is not valid JSON: {error}.")))?;
    check_format(&entries)?;
    Ok(entries)
}

/// Refuses a document whose format is missing, or is not the one that this version knows.
pub(crate) fn check_format(entries: &Node) -> Result<(), Problem> {
    let message = match entries.get("format").number() {
        Some(FORMAT) => return Ok(()),
        Some(newer) if newer > FORMAT => format!(
            "This document is in format {newer}, and this version reads format {FORMAT}. \
             Open it with a newer Resilience."
        ),
        _ => format!("A fund document states its format. Add \"format\": {FORMAT}, as a number."),
    };
    Err(Problem {
        structural: true,
        ..Problem::new(Place::of("format"), "Format", message)
    })
}
