//! The scenarios saved in this browser.

use crate::files::scenarios::Scenario;
use crate::ui::autosave::{self, with_scenarios};
use crate::ui::browser;
use crate::ui::components::controls::Checkbox;
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Version};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub onclose: Callback<()>,
}

/// What the user may ask to delete.
#[derive(Clone, PartialEq)]
enum Deletion {
    Scenario { key: String },
    Everything,
}

/// The deletion that is waiting for a second click. Setting it also draws the list afresh.
type Confirming = UseStateHandle<Option<Deletion>>;

#[function_component]
pub(super) fn Scenarios(Props { onclose }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let confirming: Confirming = use_state(|| None);
    if with_scenarios(|saved| saved.is_blocked()) {
        return html! {
            <p class="hint">
                {"This browser blocks storage, so scenarios cannot be saved in it. Use “Save…” to \
                  keep a file."}
            </p>
        };
    }

    let scenarios = with_scenarios(|saved| saved.scenarios());
    let row = |scenario: &Scenario| {
        let is_open = with_scenarios(|saved| saved.key_of(&state.scenario) == Some(&scenario.key));
        let onopen = {
            let key = scenario.key.clone();
            let dispatch = dispatch.clone();
            let onclose = onclose.clone();
            Callback::from(move |_| open_scenario(&key, &dispatch, &onclose))
        };
        scenario_row(scenario, is_open, onopen, &confirming)
    };
    let is_saving = with_scenarios(|saved| saved.is_on());
    let work = state.version();
    let switch_saving = set_with(&confirming, move |is_on| {
        with_scenarios(|saved| saved.switch(is_on));
        if is_on {
            autosave::save(&work);
        }
        None
    });
    let forget = DeleteButton {
        deletion: Deletion::Everything,
        label: "Forget everything",
        spoken_label: None,
        confirm_label: "Forget it all for good",
        onconfirm: {
            let dispatch = dispatch.clone();
            onclose.reform(move |_| forget_everything(&dispatch))
        },
    };
    html! {
        <>
            <h3>{"Saved in this browser"}</h3>
            if scenarios.is_empty() {
                <p class="hint">
                    {"Nothing yet. A fund saves itself here, under its name, once you change or \
                      open it."}
                </p>
            }
            <ul class="scenarios">{for scenarios.iter().map(row)}</ul>
            <div class="table-tools">
                <Checkbox
                    label="Save my work in this browser"
                    checked={is_saving}
                    onchange={switch_saving}
                />
                {forget.view(&confirming)}
            </div>
        </>
    }
}

fn scenario_row(
    scenario: &Scenario,
    is_open: bool,
    onopen: Callback<MouseEvent>,
    confirming: &Confirming,
) -> Html {
    let name = match &scenario.details {
        Some(details) => details.name.as_str(),
        None => "Unreadable: download it as it is",
    };
    let saved_at = match &scenario.details {
        Some(details) => browser::date_and_time(details.saved_at),
        None => String::new(),
    };
    let key = scenario.key.clone();
    let delete = DeleteButton {
        deletion: Deletion::Scenario { key: key.clone() },
        label: "Delete",
        spoken_label: Some(format!("Delete {name}")),
        confirm_label: "Delete for good",
        onconfirm: set_with(confirming, move |_| {
            with_scenarios(|saved| saved.remove(&key));
            None
        }),
    };
    html! {
        <li>
            <span>
                <button class="link" onclick={onopen}>{name}</button>
                if is_open {
                    <span class="badge">{"open"}</span>
                }
                <small>{saved_at}</small>
            </span>
            {delete.view(confirming)}
        </li>
    }
}

/// One that cannot be read is downloaded instead.
fn open_scenario(key: &str, dispatch: &Dispatch, onclose: &Callback<()>) {
    if let Some((scenario, entries)) = with_scenarios(|saved| saved.open(key)) {
        dispatch.send(Action::Resume(Version { scenario, entries }));
        onclose.emit(());
    } else if let Some(text) = with_scenarios(|saved| saved.text(key)) {
        browser::download("unreadable-scenario.txt", text.as_bytes());
    }
}

fn forget_everything(dispatch: &Dispatch) {
    autosave::forget_everything();
    dispatch.send(Action::StartAfresh);
    let done = "Everything that was saved in this browser, or open here, is forgotten.";
    dispatch.send(Action::Notify(Notice::done(done)));
}

/// A button that takes two clicks.
struct DeleteButton {
    deletion: Deletion,
    label: &'static str,
    /// For a screen reader, where the label alone does not say enough.
    spoken_label: Option<String>,
    confirm_label: &'static str,
    onconfirm: Callback<MouseEvent>,
}

impl DeleteButton {
    fn view(self, confirming: &Confirming) -> Html {
        let deletion = Some(self.deletion);
        if **confirming != deletion {
            let onclick = set_with(confirming, move |_| deletion.clone());
            return html! {
                <button class="link" aria-label={self.spoken_label} {onclick}>{self.label}</button>
            };
        }
        html! {
            <span class="confirm">
                <button class="link danger" onclick={self.onconfirm}>{self.confirm_label}</button>
                <button class="link" onclick={set_with(confirming, |_| None)}>{"Keep"}</button>
            </span>
        }
    }
}
