//! Choosing, opening, saving and sharing the fund.

mod import;
mod loader;
mod open;
mod save;
mod scenarios;
mod share;

use super::{Loaded, Naming, Select, later};
use crate::form::Node;
use crate::fund::fields::FUND_NAME;
use crate::papers;
use crate::ui::hooks::{setting, use_dispatch, use_store};
use crate::ui::state::{Action, Shared};
use import::ImportDialog;
use open::{OpenDialog, Upload, use_drop_and_paste};
use save::SaveDialog;
use wasm_split_helpers::wasm_split;
use web_sys::File;
use yew::prelude::*;

pub(crate) use loader::Loader;
pub(crate) use share::ShareButton;

fn name_of(document: &Node) -> &str {
    document
        .get(FUND_NAME.key)
        .text()
        .unwrap_or(FUND_NAME.default)
}

#[derive(Clone, PartialEq)]
enum Showing {
    Open,
    Save,
    Import(Shared<Upload>),
}

impl Showing {
    fn key(&self) -> String {
        match self {
            Self::Open => "open".into(),
            Self::Save => "save".into(),
            Self::Import(upload) => upload.identity().to_string(),
        }
    }
}

#[function_component]
pub(crate) fn FundBar() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (examples, showing) = (use_memo((), |()| papers::examples()), use_state(|| None));
    let show = |what: Showing| setting(&showing, move |_| Some(what.clone()));
    let offer = setting(&showing, |upload: Option<Upload>| {
        upload.map(Shared::new).map(Showing::Import)
    });
    let onfile = open::opening(dispatch.clone(), offer.clone());
    use_drop_and_paste(onfile.clone(), offer.clone());

    let options = examples.iter().flat_map(|(heading, documents)| {
        let named = documents
            .iter()
            .map(|document| (name_of(document).to_owned(), name_of(document).to_owned()));
        [(String::new(), (*heading).to_owned())]
            .into_iter()
            .chain(named)
    });
    let options: Vec<_> = options.collect();
    let name = name_of(&state.entries).to_owned();
    let example = examples
        .iter()
        .flat_map(|(_, documents)| documents)
        .find(|example| name_of(example) == name);
    let is_unchanged = example == Some(&state.entries);
    let prompt = if example.is_some() {
        format!("{name} (edited)")
    } else {
        name.clone()
    };
    let choose = dispatch.on(move |name: String| {
        let mut documents = examples.iter().flat_map(|(_, documents)| documents);
        Action::Open(
            documents
                .find(|example| name_of(example) == name)
                .cloned()
                .unwrap_or_default(),
        )
    });
    html! {
        <div class="fund-bar">
            <Select naming={Naming::from("Fund")} {options} value={if is_unchanged { name } else { String::new() }} {prompt} onchange={choose} />
            <button onclick={show(Showing::Open)}>{"Open…"}</button>
            <button onclick={show(Showing::Save)}>{"Save…"}</button>
            if let Some(shown) = (*showing).clone() {
                {later(&shown.key(), "the file tools", move || dialog(shown.clone(), onfile.clone(), offer.clone()))}
            }
        </div>
    }
}

#[wasm_split(others, fallible)]
fn dialog(shown: Showing, onfile: Callback<File>, offer: Callback<Option<Upload>>) -> Loaded {
    let onclose = offer.reform(|()| None);
    Ok(match shown {
        Showing::Open => html! { <OpenDialog {onfile} {offer} {onclose} /> },
        Showing::Save => html! { <SaveDialog {onclose} /> },
        Showing::Import(upload) => html! { <ImportDialog {upload} {onclose} /> },
    })
}
