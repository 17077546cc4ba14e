//! Adding a what-if: a blank one, one of the Taskforce's worst years, or a year of the user's series.

use crate::capital::what_if::WhatIf;
use crate::form::{Node, text};
use crate::fund::Moves;
use crate::history::Records;
use crate::history::past_moves::past_moves;
use crate::papers::worst_years::worst_years;
use crate::ui::components::{Naming, Select, SelectOption};
use crate::ui::hooks::{set_with, use_dispatch, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

pub(super) const ADD_BUTTON: &str = "add-what-if";

#[derive(Clone)]
struct Preset {
    group: &'static str,
    name: String,
    moves: Moves,
    note: String,
}

impl Preset {
    fn entries(&self) -> Node {
        WhatIf::entries_of(&self.name, self.moves).with(WhatIf::NOTE.key, self.note.as_str())
    }
}

/// `series` is a document with only its series.
fn presets(series: &Node) -> Vec<Preset> {
    let mut presets = Vec::from(worst_years().map(|year| Preset {
        group: "The twenty years to 2005, by the Taskforce",
        name: year.name.into(),
        moves: year.moves,
        note: year.note.into(),
    }));
    let records = Records::read(series).unwrap_or_default();
    let used = records.0.iter().filter(|series| series.role.is_some());
    let names: Vec<_> = used.map(|series| text::quoted(&series.name)).collect();
    let note = format!(
        "From the series {}. A market that they do not cover stays still.",
        text::some_of(&names)
    );
    presets.extend(past_moves(&records).iter().map(|year| Preset {
        group: "Your series in History",
        name: format!("As in {}", year.name()),
        moves: year.moves,
        note: note.clone(),
    }));
    presets
}

#[function_component]
pub(super) fn AddWhatIf() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let presets = use_memo(state.sections(&[Records::KEY]), presets);
    let mut options = Vec::new();
    let mut group = "";
    for (at, preset) in presets.iter().enumerate() {
        if preset.group != group {
            group = preset.group;
            options.push(SelectOption::heading(group));
        }
        options.push(SelectOption::new(&at.to_string(), &preset.name));
    }
    let add_blank =
        dispatch.on(|_| Action::AddWhatIf(WhatIf::entries_of("Untitled", Moves::default())));
    // It takes a second step, since the arrow keys choose each option that they pass.
    let chosen = use_state(String::new);
    let preset = chosen
        .parse()
        .ok()
        .and_then(|at: usize| presets.get(at))
        .cloned();
    let disabled = preset.is_none();
    let add_preset = move |_| {
        if let Some(preset) = &preset {
            dispatch.send(Action::AddWhatIf(preset.entries()));
        }
    };
    html! {
        <div class="table-tools add-what-if">
            <button id={ADD_BUTTON} class="primary" onclick={add_blank}>{"Add a what-if"}</button>
            <Select
                naming={Naming::from("A past year")} {options} value={(*chosen).clone()}
                prompt="Or choose a past year…" onchange={set_with(&chosen, |at| at)}
            />
            <button {disabled} onclick={add_preset}>{"Add that year"}</button>
        </div>
    }
}
