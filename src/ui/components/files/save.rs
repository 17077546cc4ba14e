//! Getting work out: as a document, a workbook, a report, or another scenario.

use super::document::{download_document, name_of};
use super::storage_warning::StorageWarning;
use crate::form::{Node, Place};
use crate::fund::fields::FUND_NAME;
use crate::ui::browser;
use crate::ui::components::controls::numbered_select;
use crate::ui::components::dialog::Dialog;
use crate::ui::components::record::record_fields;
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Page, State};
use crate::ui::workers::ask_once;
use crate::ui::workers::sheets::{Reply, Request, Sheets};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub onclose: Callback<()>,
}

/// How far the workbook has got.
#[derive(Clone, PartialEq)]
enum Export {
    Idle,
    Writing,
    Failed(String),
}

#[function_component]
pub(super) fn SaveDialog(Props { onclose }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let export = use_state(|| Export::Idle);
    // 0 for all bases, and then each basis in turn.
    let scope = use_state(|| 0_usize);
    let is_valid = state.study().is_some();
    let entries = &state.entries;

    let document = SaveOption {
        label: "Fund document",
        detail: "Everything you have entered, as a small file to open here again.".into(),
        is_ready: true,
        onclick: {
            let entries = entries.clone();
            onclose.reform(move |_| download_document(&entries))
        },
    };
    let workbook = SaveOption {
        label: "Excel workbook",
        detail: workbook_detail(&state, &scope, &export),
        is_ready: is_valid && *export != Export::Writing,
        onclick: {
            let entries = entries.clone();
            let basis = scope.checked_sub(1);
            let export = export.setter();
            let onclose = onclose.clone();
            Callback::from(move |_| {
                export_workbook(entries.clone(), basis, export.clone(), onclose.clone())
            })
        },
    };
    let report = SaveOption {
        label: "Client report",
        detail: "Results, charts, inputs and limitations, to print or save as an A4 PDF.".into(),
        is_ready: is_valid,
        onclick: {
            let dispatch = dispatch.clone();
            onclose.reform(move |_| dispatch.send(Action::GoTo(Page::Report)))
        },
    };
    let copy = SaveOption {
        label: "Work on a copy",
        detail: "Starts another scenario from this one.".into(),
        is_ready: true,
        onclick: {
            let entries = entries.clone();
            Callback::from(move |_| open_copy(&entries, &dispatch))
        },
    };
    html! {
        <Dialog title="Save" {onclose}>
            {record_fields([&FUND_NAME], entries, &Place::default(), state.entry_problems())}
            if !is_valid {
                <p class="error">
                    {"Some entries need mending. The fund document keeps them as they are; the \
                      workbook and the report must wait."}
                </p>
            }
            <StorageWarning />
            {document.view()}
            {workbook.view()}
            {report.view()}
            {copy.view()}
        </Dialog>
    }
}

/// One way to save: a button, and what it does.
struct SaveOption {
    label: &'static str,
    detail: Html,
    is_ready: bool,
    onclick: Callback<MouseEvent>,
}

impl SaveOption {
    fn view(self) -> Html {
        html! {
            <div class="choice">
                <button disabled={!self.is_ready} onclick={self.onclick}>{self.label}</button>
                <div class="hint">{self.detail}</div>
            </div>
        }
    }
}

fn workbook_detail(state: &State, scope: &UseStateHandle<usize>, export: &Export) -> Html {
    let mut scopes = vec!["All bases".to_owned()];
    if let Some(study) = state.study() {
        scopes.extend(study.bases.iter().map(|basis| basis.name().to_owned()));
    }
    let onchoose = set_with(scope, |at| at);
    let status = match export {
        Export::Idle => Html::default(),
        Export::Writing => "Writing…".into(),
        Export::Failed(why) => html! { <span class="error">{why}</span> },
    };
    html! {
        <>
            <p>{"Inputs, parameters and the working as live formulas. It opens here again too."}</p>
            {numbered_select("Bases in the workbook", scopes, **scope, &onchoose)}
            <p role="status">{status}</p>
        </>
    }
}

fn export_workbook(
    entries: Node,
    basis: Option<usize>,
    export: UseStateSetter<Export>,
    ondone: Callback<()>,
) {
    export.set(Export::Writing);
    spawn_local(async move {
        let name = browser::file_name(name_of(&entries), "xlsx");
        match ask_once::<Sheets>(Request::Export { entries, basis }).await {
            Ok(Ok(Reply::Workbook(bytes))) => {
                browser::download(&name, &bytes);
                ondone.emit(());
            }
            // The worker never answers an export with this.
            Ok(Ok(Reply::Import(_))) => export.set(Export::Failed(String::new())),
            Ok(Err(problem)) => export.set(Export::Failed(problem.message)),
            Err(failure) => export.set(Export::Failed(failure.into())),
        }
    });
}

fn open_copy(entries: &Node, dispatch: &Dispatch) {
    let name = format!("{} (copy)", name_of(entries));
    dispatch.send(Action::Open(entries.clone().with(FUND_NAME.key, name)));
    let done = "You are now working on a copy. The original is among the saved funds.";
    dispatch.send(Action::Notify(Notice::done(done)));
}
