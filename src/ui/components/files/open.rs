//! Getting a file in: by picker, by dropping it, or by pasting cells.

use super::scenarios::Scenarios;
use crate::files::document::{self, Study};
use crate::files::import::Content;
use crate::files::{check_size, refusal};
use crate::form::{Problem, text};
use crate::ui::browser;
use crate::ui::components::Dialog;
use crate::ui::hooks::{Dispatch, setting};
use crate::ui::state::{Action, Notice};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, File, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

pub(crate) struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
    /// What it holds, if it was picked for a purpose.
    pub content: Option<Content>,
}

impl Upload {
    fn pasted(text: String) -> Self {
        Self {
            name: "Pasted cells".into(),
            bytes: text.into_bytes(),
            content: None,
        }
    }
}

pub(super) fn refuse(name: &str, problems: &[Problem]) -> Action {
    let line = |problem: &Problem| {
        if problem.subject == "File" {
            problem.message.clone()
        } else {
            problem.to_string()
        }
    };
    let lines = text::first_few(&problems.iter().map(line).collect::<Vec<_>>(), 8);
    Action::Notify(Some(Notice::failed(
        format!(
            "{} was not opened. Your fund is as it was.",
            text::quoted(name)
        ),
        lines,
    )))
}

pub(crate) async fn read_file(file: &File) -> Result<Vec<u8>, Problem> {
    check_size(file.size() as u64)?;
    browser::read(file)
        .await
        .ok_or_else(|| refusal("The browser could not read it. Is it open in another program?"))
}

/// A document opens at once, with any wrong entries marked where they stand. A table is offered for import.
pub(super) fn opening(dispatch: Dispatch, offer: Callback<Option<Upload>>) -> Callback<File> {
    Callback::from(move |file: File| {
        let (dispatch, offer, name) = (dispatch.clone(), offer.clone(), file.name());
        wasm_bindgen_futures::spawn_local(async move {
            let entries = match read_file(&file).await {
                Ok(bytes)
                    if !document::is_json(&bytes) && !name.to_lowercase().ends_with(".json") =>
                {
                    return offer.emit(Some(Upload {
                        name,
                        bytes,
                        content: None,
                    }));
                }
                bytes => bytes.and_then(|bytes| document::parse(&bytes)),
            };
            offer.emit(None);
            dispatch.send(match entries {
                Err(problem) => refuse(&name, &[problem]),
                Ok(entries) => match Study::read(&entries) {
                    Err(problems) if problems.iter().any(|problem| problem.structural) => {
                        refuse(&name, &problems)
                    }
                    _ => Action::Open(entries),
                },
            });
        });
    })
}

/// Gives nothing if it leaves the event to the browser.
type Handler = Box<dyn Fn(&Event) -> Option<()>>;

/// Takes a file dropped anywhere, and cells pasted anywhere but in a field. A picker keeps what is dropped on it.
#[hook]
pub(super) fn use_drop_and_paste(onfile: Callback<File>, offer: Callback<Option<Upload>>) {
    use_memo((), |()| {
        let document = browser::document()?;
        let is_in = |event: &Event, selector| {
            event
                .target()
                .and_then(|target| target.dyn_into::<Element>().ok()?.closest(selector).ok()?)
                .is_some()
        };
        let listen = |name, act: Handler| {
            EventListener::new_with_options(
                &document,
                name,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    if !event.default_prevented() && act(event).is_some() {
                        event.prevent_default();
                    }
                },
            )
        };
        let drop =
            move |event: &Event| dropped(event.unchecked_ref()).map(|file| onfile.emit(file));
        let paste = move |event: &Event| {
            let text = event
                .unchecked_ref::<ClipboardEvent>()
                .clipboard_data()?
                .get_data("text/plain")
                .ok()?;
            (text.trim().contains('\n') && !is_in(event, "input, textarea, dialog"))
                .then(|| offer.emit(Some(Upload::pasted(text))))
        };
        Some([
            listen("dragover", Box::new(|_| Some(()))),
            listen("drop", Box::new(drop)),
            listen("paste", Box::new(paste)),
        ])
    });
}

fn dropped(event: &DragEvent) -> Option<File> {
    event.data_transfer()?.files()?.get(0)
}

#[derive(Properties, PartialEq)]
pub(crate) struct PickerProps {
    pub label: AttrValue,
    pub onfile: Callback<File>,
    /// What may be picked.
    pub children: Html,
}

/// A button to pick a file, in a box that one can be dropped on.
#[function_component]
pub(crate) fn Picker(
    PickerProps {
        label,
        onfile,
        children,
    }: &PickerProps,
) -> Html {
    let input = use_node_ref();
    let pick = {
        let input = input.clone();
        move |_| {
            input
                .cast::<HtmlInputElement>()
                .iter()
                .for_each(|input| input.click())
        }
    };
    let picked = onfile.filter_reform(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files()?.get(0);
        // So that picking the same file again is a change.
        input.set_value("");
        file
    });
    let ondrop = onfile
        .filter_reform(|event: DragEvent| dropped(&event).inspect(|_| event.prevent_default()));
    html! {
        <div class="picker" ondrop={move |event| _ = ondrop.emit(event)}>
            <button class="primary" onclick={pick}>{label}</button>
            <p class="hint">{children.clone()}</p>
            <input ref={input} type="file" hidden=true onchange={move |event| _ = picked.emit(event)} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub onfile: Callback<File>,
    pub offer: Callback<Option<Upload>>,
    pub onclose: Callback<()>,
}

#[function_component]
pub(super) fn OpenDialog(
    Props {
        onfile,
        offer,
        onclose,
    }: &Props,
) -> Html {
    let pasted = use_state(String::new);
    let text = (*pasted).clone();
    html! {
        <Dialog title="Open" {onclose}>
            <Picker label="Choose a file…" {onfile}>
                {"Or drop one on the page. A fund document, a Resilience workbook, or holdings, cash flows or yield curves as CSV, TSV, xlsx, xls or ods. It is read here, and is not uploaded."}
            </Picker>
            <div class="field">
                <label for="pasted">{"Or paste cells from a spreadsheet, with their headings"}</label>
                <textarea id="pasted" rows="2" spellcheck="false" value={text.clone()}
                    oninput={setting(&pasted, |event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value())} />
            </div>
            if !text.trim().is_empty() { <button onclick={offer.reform(move |_| Some(Upload::pasted(text.clone())))}>{"Read these cells"}</button> }
            <Scenarios {onclose} />
        </Dialog>
    }
}
