//! The what-ifs: their results beside the fund's, an `editor` for each, and `presets` to add.

mod changes;
mod editor;
mod parameters;
mod presets;

use crate::capital::what_if::WhatIf;
use crate::exhibits::what_ifs::{self, Outcome, Tried};
use crate::exhibits::{Block, Exhibit};
use crate::files::document::Study;
use crate::form::Node;
use crate::ui::components::calculated_exhibit;
use crate::ui::hooks::{SlicedWork, use_calculation, use_store};
use crate::ui::state::Shared;
use editor::WhatIfEditor;
use presets::AddWhatIf;
use yew::prelude::*;

#[function_component]
pub(super) fn WhatIfs() -> Html {
    let state = use_store();
    let rows = state.entries.get(WhatIf::LIST).items();
    let study = state.study().filter(|_| !rows.is_empty());
    let compared = use_calculation(study, state.entries.clone(), try_all);
    let editor = |(row, entry): (usize, &Node)| html! { <WhatIfEditor key={entry.id()} {row} /> };
    html! {
        <>
            <p class="hint">
                {"A what-if is laid over the fund and never changes it. Market moves revalue every \
                  position, and each basis is then worked afresh in the new market."}
            </p>
            <AddWhatIf />
            <div class="what-if-editors">{for rows.iter().enumerate().map(editor)}</div>
            <div class="whole-width">
                if !rows.is_empty() {
                    {calculated_exhibit(&compared)}
                }
            </div>
        </>
    }
}

/// One what-if to a slice. `entries` read as `study`.
fn try_all(study: Shared<Study>, entries: Node) -> SlicedWork<Exhibit> {
    let count = WhatIf::names(&entries).count();
    let mut results = Vec::new();
    Box::new(move || {
        if results.len() < count {
            results.push(Tried::of(&entries, results.len()));
            return None;
        }
        let base = Outcome::of(&study);
        let tried: Vec<&Tried> = results.iter().flatten().collect();
        let problems = results
            .iter()
            .filter_map(|result| result.as_ref().err()?.first());
        let findings = tried.iter().map(|one| what_ifs::finding(&base, one));
        Some(vec![
            Block::Problems(problems.cloned().collect()),
            what_ifs::side_by_side(&base, &tried),
            Block::Notes(findings.collect()),
        ])
    })
}
