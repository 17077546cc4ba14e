//! Taking in a file, however it comes, or cells that are pasted.

use crate::files::document::{self, Study};
use crate::files::import::Content;
use crate::files::{check_size, refusal};
use crate::form::{Problem, text};
use crate::ui::browser;
use crate::ui::hooks::Dispatch;
use crate::ui::state::{Action, Notice};
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{ClipboardEvent, Element, File};
use yew::prelude::*;

const MOST_REASONS: usize = 8;

/// A table that is waiting to be imported.
pub(crate) struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
    /// What it holds, if it was picked for a purpose.
    pub content: Option<Content>,
}

impl Upload {
    pub(super) fn pasted(text: String) -> Self {
        Self {
            name: "Pasted cells".into(),
            bytes: text.into_bytes(),
            content: None,
        }
    }
}

/// Tells the user why the file with this `name` was not opened.
pub(super) fn refuse(name: &str, problems: &[Problem]) -> Action {
    let reasons: Vec<_> = problems.iter().map(Problem::within_file).collect();
    let name = text::quoted(name);
    let title = format!("{name} was not opened. Your fund is as it was.");
    Action::Notify(Notice::failed(
        title,
        text::first_few(&reasons, MOST_REASONS),
    ))
}

pub(super) async fn read_file(file: &File) -> Result<Vec<u8>, Problem> {
    check_size(file.size() as u64)?;
    browser::read(file)
        .await
        .ok_or_else(|| refusal("The browser could not read it. Is it open in another program?"))
}

/// A callback that opens a document at once, and hands a table to `onupload` to be imported.
pub(super) fn file_opener(
    dispatch: Dispatch,
    onupload: Callback<Option<Upload>>,
) -> Callback<File> {
    Callback::from(move |file: File| {
        spawn_local(open_file(file, dispatch.clone(), onupload.clone()))
    })
}

async fn open_file(file: File, dispatch: Dispatch, onupload: Callback<Option<Upload>>) {
    let name = file.name();
    let action = match read_file(&file).await {
        Ok(bytes) if is_document(&name, &bytes) => open_document(&name, &bytes),
        Ok(bytes) => {
            onupload.emit(Some(Upload {
                name,
                bytes,
                content: None,
            }));
            return;
        }
        Err(problem) => refuse(&name, &[problem]),
    };
    onupload.emit(None);
    dispatch.send(action);
}

fn is_document(name: &str, bytes: &[u8]) -> bool {
    document::is_json(bytes) || name.to_lowercase().ends_with(".json")
}

/// A document with wrong entries still opens, as long as the page can show them to be mended.
fn open_document(name: &str, bytes: &[u8]) -> Action {
    let entries = match document::parse(bytes) {
        Ok(entries) => entries,
        Err(problem) => return refuse(name, &[problem]),
    };
    match Study::read(&entries) {
        Err(problems) if problems.iter().any(|problem| problem.structural) => {
            refuse(name, &problems)
        }
        _ => Action::Open(entries),
    }
}

/// Takes a file dropped anywhere, and cells pasted anywhere but in a field.
#[hook]
pub(super) fn use_drop_and_paste(onfile: Callback<File>, onupload: Callback<Option<Upload>>) {
    use_memo((), |()| listen_for_drop_and_paste(onfile, onupload));
}

fn listen_for_drop_and_paste(
    onfile: Callback<File>,
    onupload: Callback<Option<Upload>>,
) -> Option<[EventListener; 3]> {
    let document = browser::document()?;
    // Without this, the browser allows no drop.
    let dragover = browser::intercept(&document, "dragover", Event::prevent_default);
    let drop = browser::intercept(&document, "drop", move |event| {
        // A picker has already taken what was dropped on it.
        if !event.default_prevented()
            && let Some(file) = dropped_file(event.unchecked_ref())
        {
            onfile.emit(file);
            event.prevent_default();
        }
    });
    let paste = browser::intercept(&document, "paste", move |event| {
        if !event.default_prevented()
            && let Some(cells) = pasted_cells(event.unchecked_ref())
        {
            onupload.emit(Some(Upload::pasted(cells)));
            event.prevent_default();
        }
    });
    Some([dragover, drop, paste])
}

pub(super) fn dropped_file(event: &DragEvent) -> Option<File> {
    event.data_transfer()?.files()?.get(0)
}

/// Text of more than one line that was not meant for a field or a dialog.
fn pasted_cells(event: &ClipboardEvent) -> Option<String> {
    let text = event.clipboard_data()?.get_data("text/plain").ok()?;
    let is_table = text.trim().contains('\n');
    // The grid has taken any block that it can, and leaves a table with headings.
    let is_in_grid = enclosing(event, ".position > [data-label]").is_some();
    let is_in_field = enclosing(event, "input, textarea, dialog").is_some();
    (is_table && (is_in_grid || !is_in_field)).then_some(text)
}

/// The nearest element around an event's target that matches `selector`.
fn enclosing(event: &Event, selector: &str) -> Option<Element> {
    let target: Element = event.target()?.dyn_into().ok()?;
    target.closest(selector).ok()?
}
