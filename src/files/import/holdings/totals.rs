//! What the positions come to, beside the file's own total.

use super::entries::Position;
use super::meaning::categories::Holding;
use super::proof::Proof;
use crate::files::import::reconciliation::{Reconciliation, in_full};
use crate::form::Choice;
use crate::form::text::count;
use crate::fund::{Scale, Side, fields};

pub(super) fn reconcile(
    proof: Proof,
    holdings: &[Holding],
    positions: &[Position],
) -> Reconciliation {
    let read: f64 = positions.iter().map(Position::net_value).sum();
    let left_out: Vec<f64> = holdings
        .iter()
        .filter(|holding| holding.kind.is_none())
        .filter_map(|holding| holding.line.amount)
        .collect();
    let amount_left_out: f64 = left_out.iter().sum();
    let mut remarks = proof.remarks;
    if !left_out.is_empty() {
        let rows = count(left_out.len(), "row", "rows");
        remarks.push(format!(
            "{} on {rows} is left out, as you chose.",
            in_full(amount_left_out)
        ));
    }
    remarks.extend(remark_on_liabilities(positions));
    const HALF_A_CENT: f64 = 0.005;
    let rounding = proof
        .excess
        .filter(|excess| excess.abs() >= HALF_A_CENT && !proof.has_unexplained_gap);
    if let Some(rounding) = rounding {
        remarks.insert(
            0,
            format!("Rounding in the file accounts for {}.", in_full(rounding)),
        );
    }
    // A list of liabilities alone is shown as the file has it.
    let sign = if positions
        .iter()
        .all(|position| position.side == Side::Liability)
    {
        -1.0
    } else {
        1.0
    };
    Reconciliation {
        subject: String::new(),
        stated: proof
            .excess
            .map(|excess| sign * (read + amount_left_out + excess)),
        read: sign * read,
        has_unexplained_gap: proof.has_unexplained_gap,
        remarks,
    }
}

/// A list of investments has overdrafts and the like. A reserve on those alone would mislead.
fn remark_on_liabilities(positions: &[Position]) -> Option<String> {
    let mut owed = positions
        .iter()
        .filter(|position| position.side == Side::Liability)
        .peekable();
    owed.peek()?;
    owed.all(Position::is_negative_holding).then(|| {
        "Its only liabilities are negative holdings. Add what is owed to members or policy \
         owners before you rely on a reserve."
            .into()
    })
}

/// "Assets less liabilities, in AUD millions".
pub(super) fn subject(positions: &[Position], currency: &str, unit: Option<Scale>) -> String {
    let has = |side| positions.iter().any(|position| position.side == side);
    let what = match (has(Side::Asset), has(Side::Liability)) {
        (true, true) => "Assets less liabilities",
        (false, true) => "Liabilities",
        (_, false) => "Assets",
    };
    let unit = unit.map_or(String::new(), |unit| {
        format!(" {}", unit.label().to_lowercase())
    });
    format!("{what}, in {currency}{unit}")
}

/// "3 assets worth 1,250 and no liabilities."
pub(super) fn summary(positions: &[Position]) -> String {
    let describe = |side, one, many| {
        let on_side = || positions.iter().filter(|position| position.side == side);
        let values = on_side().filter_map(|position| position.get(&fields::VALUE).number());
        match on_side().count() {
            0 => format!("no {many}"),
            rows => format!(
                "{} worth {}",
                count(rows, one, many),
                in_full(values.fold(0.0, |sum, value| sum + value))
            ),
        }
    };
    let assets = describe(Side::Asset, "asset", "assets").replace("no assets", "No assets");
    format!(
        "{assets} and {}.",
        describe(Side::Liability, "liability", "liabilities")
    )
}
