use super::assessing;
use crate::exhibits::{Block, compare};
use crate::fund::Yield;
use crate::ui::components::exhibit;
use crate::ui::hooks::{use_gradual, use_store};
use yew::prelude::*;

#[function_component]
pub(super) fn Drivers() -> Html {
    let state = use_store();
    let drivers = use_gradual(state.study(), state.basis(), |study, chosen| {
        assessing(study, move |study, results| {
            let blocks = [
                compare::by_risk(study, results, chosen),
                compare::by_position(&study.fund, &study.bases[chosen]),
            ];
            // The two charts sit side by side, above the tables.
            let (charts, tables): (Vec<_>, Vec<_>) = blocks
                .into_iter()
                .flatten()
                .partition(|block| matches!(block, Block::Figure(..)));
            [charts, tables].concat()
        })
    });
    exhibit(&drivers)
}

#[function_component]
pub(super) fn ReverseStress() -> Html {
    let state = use_store();
    let limits = use_gradual(state.study(), (), |study, ()| {
        let mut rows = Vec::new();
        Box::new(move || {
            let Some(&which) = Yield::EACH.get(rows.len()) else {
                return Some(compare::reverse_stress(&study.fund, rows.clone()));
            };
            rows.push(compare::breaking_points(&study.fund, which));
            None
        })
    });
    exhibit(&limits)
}
