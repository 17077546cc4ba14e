//! Cautions beside a figure: a line each with its size, which opens into the reason and the fix.

use super::controls::{Naming, Select, options_of};
use super::offer::offer_button;
use crate::capital::Published;
use crate::capital::cautions::digest::Digest;
use crate::exhibits::cautions::{Assumed, ShownCaution};
use crate::files::document::Study;
use crate::form::{Choice, text};
use crate::fund::Money;
use crate::ui::browser;
use crate::ui::hooks::{
    Dispatch, SlicedWork, use_announcement, use_calculation_after_pause, use_dispatch, use_store,
};
use crate::ui::state::{Action, Notice, Page, Shared, edit};
use yew::prelude::*;

/// So many start open where there is room for them.
const OPEN_AT_FIRST: usize = 2;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub bases: [Published; 2],
}

fn probing(study: Shared<Study>, bases: [Published; 2]) -> SlicedWork<Vec<ShownCaution>> {
    let mut left = bases.into_iter();
    let mut found = Vec::new();
    Box::new(move || {
        let Some(basis) = left.next() else {
            return Some(
                Digest::of(&found, &Money::of(&study.fund))
                    .into_iter()
                    .map(ShownCaution::of)
                    .collect(),
            );
        };
        found.extend(Digest::gather(study.basis(basis), &study.fund));
        None
    })
}

/// The cautions on two bases. They wait for a pause in editing, so that they do not move a slider
/// under a finger.
#[function_component]
pub(crate) fn Cautions(props: &Props) -> Html {
    let state = use_store();
    let cautions =
        use_calculation_after_pause(state.study(), props.bases, state.is_mid_edit(), probing);
    use_announcement(
        cautions
            .result
            .as_ref()
            .and_then(|cautions| spoken(cautions))
            .unwrap_or_default(),
    );
    let class = classes!(cautions.is_stale.then_some("stale"));
    html! {
        <div {class} aria-busy={cautions.is_stale.to_string()}>
            if let Some(cautions) = cautions.result {
                <CautionList cautions={(*cautions).clone()} />
            }
        </div>
    }
}

/// For a screen reader, to follow the result.
pub(super) fn spoken(cautions: &[ShownCaution]) -> Option<String> {
    let largest = cautions.first()?;
    let count = text::count(cautions.len(), "caution", "cautions");
    Some(format!("{count}. {}: {}.", largest.title, largest.size))
}

#[derive(Properties, PartialEq)]
pub(super) struct ListProps {
    pub cautions: Vec<ShownCaution>,
}

#[function_component]
pub(super) fn CautionList(ListProps { cautions }: &ListProps) -> Html {
    let dispatch = use_dispatch();
    let page = use_store().page;
    let is_report = page == Page::Report;
    let has_room = page == Page::Reserve && browser::is_wide();
    let item = |(rank, caution): (usize, &ShownCaution)| {
        let is_open = is_report || (rank < OPEN_AT_FIRST && has_room);
        html! {
            <details key={caution.title.clone()} class="caution" open={is_open}>
                <summary>
                    <strong>{"Caution. "}{&caution.title}{":"}</strong>{" "}{&caution.size}
                </summary>
                <>{for caution.paragraphs.iter().map(|paragraph| html! { <p>{paragraph}</p> })}</>
                <p>{&caution.fix}</p>
                <>if !is_report { {remedies(caution, &dispatch)} }</>
            </details>
        }
    };
    html! {
        if !cautions.is_empty() {
            <div class="cautions" role="group" aria-label="Cautions">
                {for cautions.iter().enumerate().map(item)}
            </div>
        }
    }
}

fn remedies(caution: &ShownCaution, dispatch: &Dispatch) -> Html {
    if let Some(offer) = &caution.offer {
        return offer_button(offer, "", dispatch);
    }
    let dispatch = dispatch.clone();
    let rate = move |key: String| {
        let Some(assumed) = Assumed::from_key(&key) else {
            return;
        };
        dispatch.send(Action::change(move |entries| {
            edit::rate_the_unrated(entries, assumed)
        }));
        let done = format!(
            "Every unrated holding is now {}. Undo takes it back.",
            assumed.label()
        );
        dispatch.send(Action::Notify(Notice::done(done)));
    };
    html! {
        if caution.offers_ratings {
            <Select
                naming={Naming::from("Rate every unrated holding")}
                options={options_of::<Assumed>()}
                value=""
                prompt="Rate them all as…"
                onchange={Callback::from(rate)}
            />
        }
    }
}
