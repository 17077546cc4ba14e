//! Whether a workbook fits in memory. This is found by recording its formulas, before any sheet is
//! written.

use super::position_steps::PositionSteps;
use crate::capital::Basis;
use crate::form::Place;
use crate::fund::Fund;
use crate::working::{Tape, Working};
use std::collections::BTreeSet;

/// In bytes. With the program itself, an export stays under 300 MB.
const ROOM: usize = 280_000_000;
/// No working with more terms fits, so recording stops here.
const MOST_TERMS: usize = 2_500_000;

/// Bytes of memory for each part of a workbook, fitted from above to the exports that
/// `./run bench native` makes.
mod bytes_per {
    pub const INPUT: usize = 1_500;
    pub const ROW_OF_CELLS: usize = 800;
    pub const CELL: usize = 200;
    pub const LISTED_STEP: usize = 1_300;
    pub const WRITTEN_TERM: usize = 20;
    pub const CURVE_READING: usize = 1_400;
    pub const RECORDED_STEP: usize = 200;
    pub const RECORDED_TERM: usize = 40;
}

const SHRINK: &str = "group small holdings, and give long lists of payments by year.";

#[derive(Debug, thiserror::Error)]
pub(super) enum TooLarge {
    #[error(
        "The formulas of these bases would take over 300 MB of memory. \
         Choose one basis. Or {SHRINK}"
    )]
    SeveralBases,
    #[error("This fund’s formulas would take over 300 MB of memory. To export it, {SHRINK}")]
    OneBasis,
}

fn sheet_bytes(working: &Working, fund: &Fund) -> usize {
    let by_position = PositionSteps::of(working);
    bytes_per::ROW_OF_CELLS * fund.positions().len()
        + bytes_per::CELL * by_position.single.len()
        + bytes_per::LISTED_STEP * by_position.repeated.len()
        + bytes_per::WRITTEN_TERM * working.term_count()
        + bytes_per::CURVE_READING * working.curve_readings()
}

fn recorded_bytes(working: &Working) -> usize {
    bytes_per::RECORDED_STEP * working.steps().len()
        + bytes_per::RECORDED_TERM * working.term_count()
}

/// The entries of the document that the formulas on `bases` follow, if there is room for them.
pub(super) fn inputs_used(fund: &Fund, bases: &[&Basis]) -> Result<BTreeSet<Place>, TooLarge> {
    let too_large = if bases.len() > 1 {
        TooLarge::SeveralBases
    } else {
        TooLarge::OneBasis
    };
    // Each payment is at least one step on each sheet, which settles the largest funds at once.
    let least_per_payment = bytes_per::INPUT + bytes_per::ROW_OF_CELLS * bases.len();
    if least_per_payment * fund.workload() > ROOM {
        return Err(too_large);
    }
    let mut used = BTreeSet::new();
    // Every sheet is held until the end, but only one working at a time.
    let mut sheets = 0;
    let mut largest_working = 0;
    for basis in bases {
        let tape = Tape::with_room(MOST_TERMS);
        let has_result = basis.trace(fund, &tape).is_ok();
        if tape.is_overfull() {
            return Err(too_large);
        }
        if !has_result {
            continue;
        }
        let working = tape.finish();
        used.extend(working.steps().iter().filter_map(|step| step.place.clone()));
        sheets += sheet_bytes(&working, fund);
        largest_working = largest_working.max(recorded_bytes(&working));
        if bytes_per::INPUT * used.len() + sheets + largest_working > ROOM {
            return Err(too_large);
        }
    }
    Ok(used)
}
