//! Choosing, opening and saving the fund.

use super::controls::{Naming, Select};
use super::import_dialog::{ImportDialog, Upload};
use crate::files::document::{self, Study};
use crate::files::{check_size, refusal};
use crate::form::{Node, Problem, text};
use crate::fund::fields::FUND_NAME;
use crate::papers;
use crate::ui::browser;
use crate::ui::hooks::{Dispatch, setting, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Shared};
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

fn name_of(document: &Node) -> &str {
    document.get("name").text().unwrap_or(FUND_NAME.default)
}

#[function_component]
pub(crate) fn FundBar() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let examples = use_memo((), |()| papers::examples());
    let upload = use_state(|| None::<Shared<Upload>>);
    let picker = use_node_ref();

    let options = examples.iter().flat_map(|(heading, documents)| {
        let named = documents.iter().map(|document| (name_of(document).to_owned(), name_of(document).to_owned()));
        [(String::new(), (*heading).to_owned())].into_iter().chain(named)
    });
    let options: Vec<_> = options.collect();
    let name = name_of(&state.entries).to_owned();
    let example = examples.iter().flat_map(|(_, documents)| documents).find(|example| name_of(example) == name);
    let is_unchanged = example == Some(&state.entries);
    let prompt = if example.is_some() { format!("{name} (edited)") } else { name.clone() };
    let choose = dispatch.on(move |name: String| {
        let mut documents = examples.iter().flat_map(|(_, documents)| documents);
        Action::Open(documents.find(|example| name_of(example) == name).cloned().unwrap_or_default())
    });
    let save = {
        let (entries, file) = (state.entries.clone(), browser::file_name(&name, "json"));
        move |_| browser::save(&file, entries.to_json().as_bytes()).unwrap_or_default()
    };
    let pick = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlInputElement>().iter().for_each(|picker| picker.click())
    };
    let offer = setting(&upload, |upload| Some(Shared::new(upload)));
    let picked = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            wasm_bindgen_futures::spawn_local(open(file, dispatch.clone(), offer.clone()));
        }
        // So that picking the same file again is a change.
        input.set_value("");
    };
    html! {
        <div class="fund-bar">
            <Select naming={Naming::from("Fund")} {options} value={if is_unchanged { name } else { String::new() }} {prompt} onchange={choose} />
            <button onclick={pick} title="A fund document, or holdings as CSV">{"Open…"}</button>
            <button onclick={save} title="Download the fund document">{"Save"}</button>
            <input ref={picker} type="file" hidden=true accept=".json,.csv,.tsv,.txt" onchange={picked} />
            if let Some(file) = (*upload).clone() {
                <ImportDialog upload={file} base={state.entries.clone()} onclose={setting(&upload, |()| None)} />
            }
        </div>
    }
}

pub(super) fn refuse(name: &str, problems: &[Problem]) -> Action {
    let line =
        |problem: &Problem| if problem.subject == "File" { problem.message.clone() } else { problem.to_string() };
    let lines = text::first_few(&problems.iter().map(line).collect::<Vec<_>>(), 8);
    Action::Notify(Some(Notice::failed(
        format!("{} was not opened. Your fund is as it was.", text::quoted(name)),
        lines,
    )))
}

/// A document opens at once, with any wrong entries marked where they stand. A table is offered for import.
async fn open(file: File, dispatch: Dispatch, offer: Callback<Upload>) {
    let name = file.name();
    let bytes = match check_size(file.size() as u64) {
        Ok(()) => browser::read(&file)
            .await
            .ok_or_else(|| refusal("The browser could not read it. Is it open in another program?")),
        Err(too_large) => Err(too_large),
    };
    let entries = match bytes {
        Ok(bytes) if !document::is_json(&bytes) && !name.to_lowercase().ends_with(".json") => {
            return offer.emit(Upload { name, bytes });
        }
        bytes => bytes.and_then(|bytes| document::parse(&bytes)),
    };
    dispatch.send(match entries {
        Err(problem) => refuse(&name, &[problem]),
        Ok(entries) => match Study::read(&entries) {
            Err(problems) if problems.iter().any(|problem| problem.structural) => refuse(&name, &problems),
            _ => Action::Open(entries),
        },
    });
}
