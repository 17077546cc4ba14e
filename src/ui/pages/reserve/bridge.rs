//! The way from the old reserve to the new, a proposal at a time.

use super::bases::standard_and_proposal;
use crate::capital::Level;
use crate::capital::bridge::Bridge;
use crate::exhibits::reserve;
use crate::files::document::Study;
use crate::fund::Money;
use crate::ui::components::Figure;
use crate::ui::hooks::{Calculation, SlicedWork, use_calculation, use_store};
use crate::ui::state::Shared;
use yew::prelude::*;

/// Its result is empty if a step on the way has no finite reserve.
#[hook]
pub(super) fn use_bridge() -> Calculation<Option<Bridge>> {
    fn build(study: Shared<Study>, level: Level) -> SlicedWork<Option<Bridge>> {
        Box::new(move || {
            let [standard, proposal] = standard_and_proposal(level).map(|it| study.basis(it));
            Some(Bridge::between(&study.fund, standard, proposal).ok())
        })
    }
    let state = use_store();
    use_calculation(state.study(), state.level, build)
}

#[function_component]
pub(super) fn Waterfall() -> Html {
    let state = use_store();
    let bridged = use_bridge();
    let no_bridge = "There is no bridge, as a step on the way has no finite reserve.";
    let chart = bridged.or_placeholder().and_then(|bridge| {
        let study = state.study();
        let (bridge, study) = (*bridge).as_ref().zip(study.as_ref()).ok_or(no_bridge)?;
        let bases = standard_and_proposal(state.level).map(|basis| study.basis(basis));
        let chart = reserve::waterfall(bridge, bases, &Money::of(&study.fund));
        Ok(Shared::new(chart))
    });
    html! {
        <Figure title="From the old reserve to the new" {chart} is_stale={bridged.is_stale}>
            <p class="hint">
                {"Each proposal is added to those above it. “"}
                {reserve::REMAINDER}
                {"” is the remainder: what still differs with all three off, since the Taskforce \
                  also set new shocks."}
            </p>
        </Figure>
    }
}
