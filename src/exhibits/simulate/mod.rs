//! What the simulations show.

pub(crate) mod adequacy;
pub(crate) mod moments;
pub(crate) mod projection;
pub(crate) mod tails;

use super::{Block, Deed, Edit, Exhibit, Offer};
use crate::exhibits::Table;
use crate::form::{Choice, Node, Problem, Settings, text};
use crate::simulation::austmod::{Assumptions, Refusal, Repair, SECTORS, Sector};
use crate::simulation::matrix::Matrix;

fn pair_name((row, column): (usize, usize)) -> String {
    format!(
        "{} with {}",
        Sector::ALL[column].key(),
        Sector::ALL[row].key()
    )
}

/// The correlations that a repair moves, the furthest first.
fn changes(repair: &Repair) -> Block {
    let change = |&(row, column): &(usize, usize)| {
        repair.after.0[row][column] - repair.before.0[row][column]
    };
    let mut pairs: Vec<_> = Matrix::pairs(SECTORS)
        .filter(|pair| change(pair).abs() >= 5e-5)
        .collect();
    pairs.sort_by(|a, b| change(b).abs().total_cmp(&change(a).abs()));
    let mut table = Table::headed(["Sectors", "Given", "Repaired", "Change"]);
    for (row, column) in pairs {
        let [before, after] =
            [&repair.before, &repair.after].map(|matrix| text::fixed(matrix.0[row][column], 4));
        table.add_row(
            &pair_name((row, column)),
            [before, after, text::signed(change(&(row, column)), 4)],
        );
    }
    let caption = format!(
        "The matrix had an eigenvalue of {}. The nearest valid one is by Higham (2002).",
        text::significant(repair.least_eigenvalue, 2)
    );
    Block::Folded(
        "What the repair changes".into(),
        vec![Block::table("Repaired correlations", caption, table)],
    )
}

/// Why there can be no run, with a way to mend an invalid matrix.
pub(crate) fn explained(refusal: Refusal) -> Exhibit {
    let repair = match refusal {
        Refusal::Problems(problems) => return vec![Block::Problems(problems)],
        Refusal::Matrix(repair) => repair,
    };
    let cells = Assumptions::with_problems(&Node::Absent).0.own_matrix;
    let edit =
        |(cell, figure): (&crate::form::Parameter, f64)| Edit(cell.place.clone(), figure.into());
    let edits = cells.iter().zip(repair.to_enter()).map(edit).collect();
    let message = "No set of variables can have all these correlations at once: two that each follow a third closely must \
                   also follow each other. Change them, or accept the repair.";
    vec![
        Block::Problems(vec![Problem::new(
            cells[0].place.clone(),
            "My own rank correlations",
            message,
        )]),
        Block::Offers(vec![Offer {
            label: "Use the nearest valid matrix".into(),
            deed: Deed::Edit(
                edits,
                "The matrix is repaired. Undo brings yours back.".into(),
            ),
        }]),
        changes(&repair),
    ]
}
