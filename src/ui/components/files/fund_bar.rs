//! The bar that names the open fund, with the examples and "Save…". On the Fund page it has
//! every way to start a fund, and elsewhere just "Open…".

use super::document::name_of;
use super::import::ImportDialog;
use super::open::{OpenDialog, Ways};
use super::save::SaveDialog;
use super::upload::{Upload, file_opener, use_drop_and_paste};
use crate::files::document::empty_fund;
use crate::form::{Node, Place};
use crate::fund::fields::FUND_NAME;
use crate::papers;
use crate::ui::components::controls::{Naming, Select, SelectOption};
use crate::ui::components::lazy::{Loaded, lazy};
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::{Action, Page, Shared};
use crate::ui::workers::table_reader;
use std::rc::Rc;
#[cfg(feature = "split")]
use wasm_split_helpers::wasm_split;
use web_sys::File;
use yew::prelude::*;

/// Groups of documents, each under a heading.
type Examples = Vec<(&'static str, Vec<Node>)>;

#[derive(Clone, PartialEq)]
enum FileDialog {
    Open(Ways),
    Save,
    Import(Shared<Upload>),
}

impl FileDialog {
    fn key(&self) -> String {
        match self {
            Self::Open(ways) => ways.title().into(),
            Self::Save => "save".into(),
            Self::Import(upload) => upload.identity().to_string(),
        }
    }
}

#[function_component]
pub(crate) fn FundBar() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let examples = use_memo((), |()| papers::examples());
    let showing = use_state(|| None);
    let may_import = matches!(*showing, Some(FileDialog::Open(_) | FileDialog::Import(_)));
    let _reader = use_memo(may_import, |is_wanted| is_wanted.then(table_reader));
    let show = |dialog: FileDialog| set_with(&showing, move |_| Some(dialog.clone()));
    // Given nothing, this shuts whichever dialog is open.
    let onupload = set_with(&showing, |upload: Option<Upload>| {
        upload.map(Shared::new).map(FileDialog::Import)
    });
    let onfile = file_opener(dispatch.clone(), onupload.clone());
    use_drop_and_paste(onfile.clone(), onupload.clone());

    let lazy_dialog = |shown: FileDialog| {
        let key = shown.key();
        let load = move || dialog(shown.clone(), onfile.clone(), onupload.clone());
        lazy(&key, "the file tools", load)
    };
    let is_fund_page = state.page == Page::Fund;
    let offered: &[Ways] = if is_fund_page {
        &[Ways::File, Ways::Paste, Ways::Saved]
    } else {
        &[Ways::All]
    };
    let open_button = |&ways: &Ways| {
        html! { <button onclick={show(FileDialog::Open(ways))}>{ways.title()}{"…"}</button> }
    };
    html! {
        <div class={classes!("fund-bar", is_fund_page.then_some("all-ways"))}>
            <>if state.shows_the_fund() { {example_select(examples, &state.entries, &dispatch)} }</>
            <>if is_fund_page { {new_fund_button(&state.entries, &dispatch)} }</>
            <>{for offered.iter().map(open_button)}</>
            <button onclick={show(FileDialog::Save)}>{"Save…"}</button>
            if let Some(shown) = (*showing).clone() {
                {lazy_dialog(shown)}
            }
        </div>
    }
}

fn new_fund_button(open: &Node, dispatch: &Dispatch) -> Html {
    let empty = empty_fund(open);
    let dispatch = dispatch.clone();
    let onclick = move |_| {
        dispatch.send(Action::Open(empty.clone()));
        dispatch.send(Action::Reveal(Place::of(FUND_NAME.key)));
    };
    html! { <button {onclick}>{"New fund"}</button> }
}

/// Lists the examples. A fund that is not one of them is named in the prompt.
fn example_select(examples: Rc<Examples>, entries: &Node, dispatch: &Dispatch) -> Html {
    let mut options = Vec::new();
    for (heading, documents) in examples.iter() {
        options.push(SelectOption::heading(heading));
        for name in documents.iter().map(name_of) {
            options.push(SelectOption::new(name, name));
        }
    }
    let name = name_of(entries);
    let example = example_named(&examples, name);
    let value = if example == Some(entries) {
        name.to_owned()
    } else {
        String::new()
    };
    let prompt = match example {
        Some(_) => format!("{name} (edited)"),
        None => name.to_owned(),
    };
    let onchange = dispatch.on(move |name: String| {
        Action::Open(example_named(&examples, &name).cloned().unwrap_or_default())
    });
    html! { <Select naming={Naming::from("Fund")} {options} {value} {prompt} {onchange} /> }
}

fn example_named<'e>(examples: &'e Examples, name: &str) -> Option<&'e Node> {
    examples
        .iter()
        .flat_map(|(_, documents)| documents)
        .find(|example| name_of(example) == name)
}

#[cfg_attr(feature = "split", wasm_split(others, fallible))]
fn dialog(shown: FileDialog, onfile: Callback<File>, onupload: Callback<Option<Upload>>) -> Loaded {
    let onclose = onupload.reform(|()| None);
    Ok(match shown {
        FileDialog::Open(ways) => html! { <OpenDialog {ways} {onfile} {onupload} {onclose} /> },
        FileDialog::Save => html! { <SaveDialog {onclose} /> },
        FileDialog::Import(upload) => html! { <ImportDialog {upload} {onclose} /> },
    })
}
