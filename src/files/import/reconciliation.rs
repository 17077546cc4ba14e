//! What was read, set against the file's own total.

use crate::form::text::{fixed, significant};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reconciliation {
    /// What is added up, and in what: "Assets, in AUD millions".
    pub subject: String,
    /// Nothing if the file gives no total.
    pub stated: Option<f64>,
    pub read: f64,
    /// Whether any total disagrees with its rows, for no known reason.
    pub has_unexplained_gap: bool,
    /// A sentence on each part of the gap, and on anything else that bears on the total.
    pub remarks: Vec<String>,
}

/// One of the three amounts that are shown.
pub(crate) struct ShownAmount {
    pub label: &'static str,
    pub text: String,
}

/// No more digits than a sum of many amounts keeps.
const SOUND_DIGITS: i32 = 14;
const USUAL_DECIMALS: usize = 2;
const MOST_DECIMALS: usize = 6;

impl Reconciliation {
    /// The file's total, ours and the gap, to the same number of decimals.
    pub fn amounts(&self) -> [ShownAmount; 3] {
        let decimals = decimals_in(self.read).max(self.stated.map_or(0, decimals_in));
        let shown = |label, amount: Option<f64>, otherwise: &str| ShownAmount {
            label,
            text: amount.map_or(otherwise.into(), |amount| fixed(amount, decimals)),
        };
        [
            shown("The file’s total", self.stated, "none given"),
            shown("Read", Some(self.read), ""),
            shown(
                "Gap",
                self.stated.map(|stated| stated - self.read),
                "unknown",
            ),
        ]
    }
}

/// An amount with every digit that a file could have given it, up to the cent.
pub(super) fn in_full(amount: f64) -> String {
    fixed(amount, decimals_in(amount))
}

fn decimals_in(amount: f64) -> usize {
    let text = significant(amount, SOUND_DIGITS);
    let decimals = text.split_once('.').map_or(0, |(_, after)| after.len());
    let is_small = amount.abs() < 1.0;
    match decimals {
        0 => 0,
        _ if is_small => decimals.clamp(USUAL_DECIMALS, MOST_DECIMALS),
        _ => USUAL_DECIMALS,
    }
}
