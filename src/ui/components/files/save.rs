//! Getting work out: as a document, a workbook, a report, or another scenario.

use super::name_of;
use crate::form::{Node, Place};
use crate::fund::fields::FUND_NAME;
use crate::ui::components::entry::entry_fields;
use crate::ui::components::{Dialog, numbered_select};
use crate::ui::hooks::{setting, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Page};
use crate::ui::workers::ask_once;
use crate::ui::workers::sheets::{Reply, Request, Sheets};
use crate::ui::{browser, keeping};
use yew::prelude::*;

pub(super) fn download_document(entries: &Node) {
    browser::save(
        &browser::file_name(name_of(entries), "json"),
        entries.to_json().as_bytes(),
    );
    keeping::mark_downloaded();
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub onclose: Callback<()>,
}

#[derive(Clone, PartialEq)]
enum Export {
    Idle,
    Writing,
    Failed(String),
}

#[function_component]
pub(super) fn SaveDialog(Props { onclose }: &Props) -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (export, scope) = (use_state(|| Export::Idle), use_state(|| 0_usize));
    let (study, entries) = (state.study(), state.entries.clone());
    let document = {
        let entries = entries.clone();
        onclose.reform(move |_| download_document(&entries))
    };
    let workbook = {
        let (entries, export, basis, onclose) = (
            entries.clone(),
            export.setter(),
            scope.checked_sub(1),
            onclose.clone(),
        );
        move |_| {
            let (entries, export, onclose) = (entries.clone(), export.clone(), onclose.clone());
            export.set(Export::Writing);
            wasm_bindgen_futures::spawn_local(async move {
                let name = browser::file_name(name_of(&entries), "xlsx");
                match ask_once::<Sheets>(Request::Export(entries, basis)).await {
                    Ok(Ok(Reply::Workbook(bytes))) => {
                        (browser::save(&name, &bytes), onclose.emit(())).1
                    }
                    Ok(reply) => export.set(Export::Failed(
                        reply
                            .err()
                            .map(|problem| problem.message)
                            .unwrap_or_default(),
                    )),
                    Err(failure) => export.set(Export::Failed(failure.into())),
                }
            });
        }
    };
    let report = {
        let dispatch = dispatch.clone();
        onclose.reform(move |_| dispatch.send(Action::Go(Page::Report)))
    };
    let copy = {
        let (entries, dispatch) = (entries.clone(), dispatch.clone());
        move |_| {
            dispatch.send(Action::Open(
                entries
                    .clone()
                    .with(FUND_NAME.key, format!("{} (copy)", name_of(&entries))),
            ));
            dispatch.send(Action::Notify(Some(Notice::done(
                "You are now working on a copy. The original is under “Open…”.",
            ))));
        }
    };
    let bases = study
        .iter()
        .flat_map(|study| &study.bases)
        .map(|basis| basis.name().to_owned());
    let scopes = ["All bases".to_owned()].into_iter().chain(bases).collect();
    let choice = |label: &'static str,
                  onclick: Callback<MouseEvent>,
                  is_ready: bool,
                  detail: Html| {
        html! { <div class="choice"><button disabled={!is_ready} {onclick}>{label}</button><div class="hint">{detail}</div></div> }
    };
    html! {
        <Dialog title="Save" {onclose}>
            {entry_fields([&FUND_NAME], &entries, &Place::default(), state.entry_problems())}
            if study.is_none() { <p class="error">{"Some entries need mending. The fund document keeps them as they are; the workbook and the report must wait."}</p> }
            {choice("Fund document", document, true, "Everything you have entered, as a small file to open here again.".into())}
            {choice("Excel workbook", workbook.into(), study.is_some() && *export != Export::Writing, html! {
                <>
                    <p>{"Inputs, parameters and the working as live formulas. It opens here again too."}</p>
                    {numbered_select("Bases in the workbook", scopes, *scope, &setting(&scope, |at| at))}
                    <p role="status">{match &*export {
                        Export::Idle => Html::default(),
                        Export::Writing => "Writing…".into(),
                        Export::Failed(why) => html! { <span class="error">{why}</span> },
                    }}</p>
                </>
            })}
            {choice("Client report", report, study.is_some(), "Results, charts, inputs and limitations, to print or save as an A4 PDF.".into())}
            {choice("Work on a copy", copy.into(), true, "Starts another scenario from this one.".into())}
        </Dialog>
    }
}
