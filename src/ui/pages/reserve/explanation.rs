//! One proposal opened: how it works on this fund, and its switch.

use super::arrows::ArrowsView;
use super::bridge::use_bridge;
use crate::capital::taskforce::Reform;
use crate::capital::{Level, Method, Published};
use crate::exhibits::reserve::proposals::{self, Picture};
use crate::files::document::Study;
use crate::form::{Choice, Node, Place};
use crate::ui::browser;
use crate::ui::components::{Checkbox, Figure, with_terms};
use crate::ui::hooks::{SlicedWork, use_calculation, use_dispatch, use_store};
use crate::ui::state::{Action, Shared};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub reform: Reform,
}

/// Nothing if there is no finite reserve.
fn explain(
    study: Shared<Study>,
    (level, reform): (Level, Reform),
) -> SlicedWork<Option<proposals::Explanation>> {
    let explained = move || {
        let Method::Taskforce(proposal) = &study.basis(Published::proposal(level)).method else {
            return None;
        };
        let all = proposal.with_every_reform().stages(&study.fund).ok()?;
        proposals::explain(reform, &study.fund, &all)
    };
    Box::new(move || Some(explained()))
}

#[function_component]
pub(super) fn Explanation(&Props { reform }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let explained = use_calculation(state.study(), (state.level, reform), explain);
    let bridged = use_bridge();
    let element = use_node_ref();
    use_effect_with(
        (element.clone(), explained.result.is_some()),
        |(element, _)| {
            if let Some(element) = element.cast() {
                browser::bring_into_view(&element);
            }
        },
    );

    let bridge = bridged.result.as_deref().and_then(Option::as_ref);
    let change = bridge.and_then(|bridge| bridge.change_from(reform));
    let effect = (change.zip(state.study()))
        .map(|(change, study)| proposals::effect(reform, change, &study.fund));
    let checked = state.entries.at(&switch_place(reform, state.level)).flag() != Some(false);
    let content = match explained.or_placeholder().as_deref() {
        Err(placeholder) => html! { <p class="hint">{placeholder}</p> },
        Ok(None) => html! { <p class="hint">{"There is no finite reserve to explain."}</p> },
        Ok(Some(explanation)) => html! {
            <>
                <>if !checked { <p class="aside">{"It is switched off. This is how it would work."}</p> }</>
                {picture(explanation)}
                <p class="reason">{with_terms(&explanation.reason)}{" "}{effect}</p>
            </>
        },
    };
    let onchange = dispatch.on(move |is_on| switch_reform(reform, is_on));
    html! {
        <div ref={element} class="explanation">
            <div class={classes!(explained.is_stale.then_some("stale"))}>{content}</div>
            <Checkbox label="Include this proposal" {checked} {onchange} />
        </div>
    }
}

fn picture(explanation: &proposals::Explanation) -> Html {
    let title = explanation.title.clone();
    match &explanation.picture {
        Some(Picture::Chart(chart)) => {
            html! { <Figure {title} chart={Ok(Shared::new((**chart).clone()))} /> }
        }
        Some(Picture::Arrows(arrows)) => html! { <ArrowsView {title} arrows={arrows.clone()} /> },
        None => html! { <h3>{title}</h3> },
    }
}

fn switch_place(reform: Reform, level: Level) -> Place {
    Published::proposal(level).place().key(reform.key())
}

/// A reform is one idea, so it is switched at both levels together. With no entry, it is on.
fn switch_reform(reform: Reform, is_on: bool) -> Action {
    Action::change(move |entries| {
        for &level in Level::ALL {
            let entry = if is_on { Node::Absent } else { false.into() };
            entries.set(&switch_place(reform, level), entry);
        }
    })
}
