//! Mistakes that only the whole list of positions can show.

use crate::form::text::quoted;
use crate::form::{Findings, Problem};
use crate::fund::backing::Backing;
use crate::fund::fields::{BACKS, NAME};
use crate::fund::{Kind, Part, Position, Side, StatutoryFund};

const UNBACKED: &str = "No asset backs this liability. Give it a name, and enter that under \
                        “Backs” for its assets.";
const ELSEWHERE: &str = "That liability is in another statutory fund. Put both in one.";

/// Every statutory fund `in_use` needs some assets.
pub(super) fn check_assets(
    positions: &[Position],
    funds: &[StatutoryFund],
    in_use: &[usize],
    findings: &Findings,
) {
    for &at in in_use {
        let is_its_asset =
            |held: &&Position| held.statutory_fund == at && held.side() == Side::Asset;
        let assets: f64 = positions
            .iter()
            .filter(is_its_asset)
            .map(|asset| asset.value)
            .sum();
        if assets <= 0.0 {
            let name = if in_use.len() > 1 {
                quoted(&funds[at].name)
            } else {
                "The fund".into()
            };
            let message =
                format!("{name} has no assets. Add an admissible one with a value above zero.");
            findings.add(Problem::new(Side::Asset.place(), "Assets", message));
        }
    }
}

/// Every linked or participating liability needs assets, in its own statutory fund.
pub(super) fn check_backing(positions: &[Position], findings: &Findings) {
    let needs_backing =
        |held: &&Position| held.kind == Kind::Linked || held.part == Some(Part::Guaranteed);
    let backing = Backing::among(positions);
    for liability in positions.iter().filter(needs_backing) {
        if backing.of(liability).is_empty() {
            findings.add(liability.problem(&NAME, UNBACKED));
        }
        let mut assets = backing.of(liability).iter().map(|&at| &positions[at]);
        if let Some(stray) = assets.find(|asset| asset.statutory_fund != liability.statutory_fund) {
            findings.add(stray.problem(&BACKS, ELSEWHERE));
        }
    }
}
