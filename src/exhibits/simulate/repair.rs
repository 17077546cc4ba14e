//! Why a simulation cannot run, and what the repair of a correlation matrix changes.

use crate::exhibits::{Block, Cell, Edit, Exhibit, Offer, OfferAction, Table};
use crate::form::{Choice, Node, Problem, Settings, text};
use crate::simulation::austmod::{Assumptions, Refusal, Repair, Sector};

/// "S with I", for a cell below the diagonal of the sectors' matrix.
pub(super) fn pair_name(row: usize, column: usize) -> String {
    format!(
        "{} with {}",
        Sector::ALL[column].key(),
        Sector::ALL[row].key()
    )
}

/// The correlations that a repair moves, the furthest first.
pub(super) fn changes(repair: &Repair) -> Block {
    const DECIMALS: usize = 4;

    let mut table = Table::headed(["Sectors", "Given", "Repaired", "Change"]);
    for change in repair.changes() {
        table.add_row(
            pair_name(change.row, change.column),
            [
                Cell::fixed(change.before, DECIMALS),
                Cell::fixed(change.after, DECIMALS),
                Cell::signed(change.amount(), DECIMALS),
            ],
        );
    }
    let caption = format!(
        "The matrix had an eigenvalue of {}. The nearest valid one is by Higham (2002).",
        text::significant(repair.least_eigenvalue, 2)
    );
    Block::Folded {
        title: "What the repair changes".into(),
        blocks: vec![Block::table("Repaired correlations", caption, table)],
    }
}

/// Why there can be no run, with a way to mend an invalid matrix.
pub(crate) fn explained(refusal: Refusal) -> Exhibit {
    match refusal {
        Refusal::Problems(problems) => vec![Block::Problems(problems)],
        Refusal::Matrix(repair) => invalid_matrix(&repair),
    }
}

fn invalid_matrix(repair: &Repair) -> Exhibit {
    // Reading an empty document gives each cell its place.
    let (assumptions, _) = Assumptions::with_problems(&Node::Absent);
    let cells = &assumptions.own_matrix;
    let problem = Problem::new(
        cells[0].place.clone(),
        "My own rank correlations",
        "No set of variables can have all these correlations at once: two that each follow a \
         third closely must also follow each other. Change them, or accept the repair.",
    );
    let edits = cells
        .iter()
        .zip(repair.to_enter())
        .map(|(cell, figure)| Edit {
            place: cell.place.clone(),
            value: figure.into(),
        })
        .collect();
    let offer = Offer {
        label: "Use the nearest valid matrix".into(),
        action: OfferAction::Edit {
            edits,
            done: "The matrix is repaired. Undo brings yours back.".into(),
        },
    };
    vec![
        Block::Problems(vec![problem]),
        Block::Offers(vec![offer]),
        changes(repair),
    ]
}
