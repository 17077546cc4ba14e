//! The client report.
//!
//! Its [`findings`] start with a `summary`, go on to the `analysis` that the user's [`Brief`] asks
//! for, and end with the what-ifs. Its [`appendices`] describe the `bases`, the fund and the other
//! `inputs`. The page puts the least-capital mix and the simulation between the two.

mod analysis;
mod bases;
mod inputs;
mod summary;

use super::compare::{self, Results};
use super::{Block, Exhibit, shape};
use crate::capital::Basis;
use crate::capital::cautions::digest::Digest;
use crate::files::brief::{Brief, Extra};
use crate::files::document::Study;
use crate::form::{Choice, Node, Problem};
use crate::fund::Side;
use crate::papers::check::publications::PUBLICATIONS;

/// With its analysis on the basis at this place among the study's.
pub(crate) fn findings(
    entries: &Node,
    study: &Study,
    basis: usize,
) -> Result<Exhibit, Vec<Problem>> {
    let brief = Brief::read(entries)?;
    let selection = study.selection();
    let fund = &selection.fund;
    let bases: Vec<_> = selection.bases.iter().collect();
    let results: Results = bases.iter().map(|basis| basis.assess(fund)).collect();
    let cautions = Digest::on(&bases, fund);

    let mut blocks = summary::summary(entries, &selection, &results, &cautions);
    if let Some(commentary) = &brief.commentary {
        blocks.push(Block::Title("Commentary".into()));
        blocks.push(Block::Paragraph(commentary.clone()));
    }
    blocks.push(Block::Title("Results".into()));
    blocks.push(compare::capital_chart(&selection, &results));
    blocks.extend(compare::details_of_cover(&selection, &results));
    blocks.push(Block::cautions(cautions));
    if brief.has(Extra::Bridge) {
        blocks.extend(analysis::old_to_new(study));
    }
    if brief.has(Extra::Drivers) {
        blocks.extend(analysis::drivers(&selection, &results, &study.bases[basis]));
    }
    if brief.has(Extra::Sensitivities) {
        blocks.extend(analysis::sensitivities(entries, study, basis));
    }
    if brief.has(Extra::ReverseStress) {
        blocks.extend(analysis::reverse_stress(fund));
    }
    blocks.extend(analysis::what_ifs(entries, study, basis));
    Ok(blocks)
}

pub(crate) fn appendices(entries: &Node, study: &Study) -> Exhibit {
    let selection = study.selection();
    let fund = &selection.fund;
    let mut blocks = vec![Block::Title("The bases".into())];
    for basis in &selection.bases {
        blocks.extend(bases::described(basis, fund));
    }
    blocks.push(inputs::changes(&selection.bases));

    blocks.push(Block::Title("The fund and its market".into()));
    blocks.push(inputs::market(entries, fund));
    blocks.extend(shape::shape(fund));
    for &side in Side::ALL {
        if fund.side(side).next().is_some() {
            blocks.push(inputs::positions(entries, fund, side));
        }
    }
    if !study.provenance.is_empty() {
        blocks.push(Block::Title("Assumptions made on import".into()));
        blocks.push(Block::Hint(EDITED_SINCE.into()));
        blocks.push(Block::Notes(study.provenance.clone()));
    }
    let mut limitations = vec![AS_SUPPLIED.into()];
    limitations.extend(Basis::notes_on(
        &selection.bases.iter().collect::<Vec<_>>(),
        fund,
    ));
    blocks.extend([
        Block::Title("Limitations".into()),
        Block::Notes(limitations),
        Block::Title("References".into()),
        Block::Notes(references()),
    ]);
    blocks
}

const EDITED_SINCE: &str = "These were recorded at the time. Entries may have been edited since.";
const AS_SUPPLIED: &str =
    "Liabilities and their timing are as supplied. They have not been valued or checked here.";

fn references() -> Vec<String> {
    let cited = PUBLICATIONS
        .iter()
        .filter(|paper| paper.is_cited_in_reports);
    cited.map(|paper| paper.in_full()).collect()
}
