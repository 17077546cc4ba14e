//! The entries that describe a fund, with their labels and limits.

mod market;
mod position;
mod resize;
mod usage;

use super::units::{Revaluation, Scale};
use crate::form::{Choice, Entry, Field, Node};

pub(crate) use market::*;
pub(crate) use position::*;
pub(crate) use resize::{resized, with_amounts_scaled, with_figures};
pub(crate) use usage::{applies, field_of, kind_of, of_timing, used_by, value_of};

pub(crate) const FUND_NAME: Field = Field::new("name", "Name", Entry::Text).or("Untitled fund");
pub(crate) const FUND_CURRENCY: Field = Field::new("currency", "Currency", Entry::Text).or("AUD");
pub(crate) const SCALE: Field =
    Field::new("unit", "Amounts are in", Entry::Choice(Scale::OPTIONS)).or("one");
pub(crate) const REVALUATION: Field = Field::new(
    "revaluation",
    "Revaluation by duration",
    Entry::Choice(Revaluation::OPTIONS),
)
.or("compound");
pub(crate) const VALUATION_DATE: Field =
    Field::new("valuation_date", "Valuation date", Entry::Date).or("not given");
pub(crate) const FUND: [Field; 5] = [FUND_NAME, VALUATION_DATE, FUND_CURRENCY, SCALE, REVALUATION];

/// " million AUD", to follow a figure taken straight from a document's entries.
pub(crate) fn unit_of(document: &Node) -> String {
    let currency = document
        .get(FUND_CURRENCY.key)
        .text()
        .unwrap_or(FUND_CURRENCY.default);
    match document.get(SCALE.key).text() {
        Some(scale) if scale != SCALE.default => format!(" {scale} {currency}"),
        _ => format!(" {currency}"),
    }
}
