//! The "Import" dialog. A worker reads the table, and reads it again after each of the user's
//! answers.

use super::import_preview::{Answers, preview};
use super::upload::{Upload, refuse};
use crate::files::import::{Import, Merge, Topic};
use crate::files::refusal;
use crate::form::text::quoted;
use crate::form::{Choice, Node, Problem};
use crate::ui::components::controls::numbered_select;
use crate::ui::components::dialog::Dialog;
use crate::ui::hooks::{Dispatch, set_with, use_async, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Shared};
use crate::ui::workers::ask_once;
use crate::ui::workers::sheets::{Answer, Reply, Request, Sheets};
use yew::prelude::*;

/// What a table takes from the open fund, where it does not say.
const BASE_SECTIONS: [&str; 3] = ["currency", "unit", "market"];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub upload: Shared<Upload>,
    pub onclose: Callback<()>,
}

#[function_component]
pub(super) fn ImportDialog(Props { upload, onclose }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let answers: Answers = use_state(Vec::new);
    let merge_position = use_state(|| 0);
    let reading = use_async((*answers).clone(), {
        let upload = upload.clone();
        let base = state.sections(&BASE_SECTIONS);
        let content = upload.content.or(state.page.expected_content());
        move |mut answers| {
            if let Some(content) = content {
                answers.push(Answer {
                    topic: Topic::Content,
                    key: content.key().to_owned(),
                });
            }
            read(upload, answers, base)
        }
    });
    let outcome = reading.latest.as_deref();

    // A file that fails before the user has answered anything leaves nothing to ask about.
    let refused = match outcome {
        Some(Err(problem)) if answers.is_empty() && !reading.is_pending => Some(problem.clone()),
        _ => None,
    };
    use_effect_with(refused, {
        let name = upload.name.clone();
        let dispatch = dispatch.clone();
        let onclose = onclose.clone();
        move |refused| {
            if let Some(problem) = refused {
                dispatch.send(refuse(&name, std::slice::from_ref(problem)));
                onclose.emit(());
            }
        }
    });

    // There is no document while a question is open.
    let ready = match outcome {
        Some(Ok(import)) if !import.document.is_absent() => Some(import.clone()),
        _ => None,
    };
    let merges = ready.as_ref().map_or(&[][..], |import| import.merges());
    let merge = merges
        .get(*merge_position)
        .or(merges.first())
        .copied()
        .unwrap_or(Merge::Replace);
    let clash = ready
        .as_ref()
        .and_then(|import| import.currency_clash(&state.entries, merge));
    let destination = destination(merges, merge, &merge_position, clash);
    let content = match outcome {
        None => html! { <p class="lead" role="status">{"Reading…"}</p> },
        Some(Ok(import)) => preview(import, &answers, destination),
        Some(Err(problem)) => dead_end(problem, &answers),
    };

    let disabled = ready.is_none() || reading.is_pending;
    let current = state.entries.clone();
    let onclick = onclose.reform(move |_| {
        if let Some(import) = &ready {
            accept(import, merge, &current, &dispatch);
        }
    });
    let action = html! { <button class="primary" {disabled} {onclick}>{"Import"}</button> };
    let title = format!("Import {}", quoted(&upload.name));
    html! { <Dialog {title} {onclose} {action}>{content}</Dialog> }
}

async fn read(
    upload: Shared<Upload>,
    answers: Vec<Answer>,
    base: Node,
) -> Result<Shared<Import>, Problem> {
    let stem = upload
        .name
        .rsplit_once('.')
        .map_or(upload.name.as_str(), |(stem, _)| stem);
    let request = Request::Import {
        name: stem.into(),
        bytes: upload.bytes.clone().into(),
        answers,
        base,
    };
    match ask_once::<Sheets>(request).await.map_err(refusal)?? {
        Reply::Import(import) => Ok(Shared::new(import)),
        // The worker never answers an import with this.
        Reply::Workbook(_) => Err(refusal("")),
    }
}

fn accept(import: &Import, merge: Merge, current: &Node, dispatch: &Dispatch) {
    let merged = import.merged(current, merge);
    if merge == Merge::Add {
        dispatch.send(Action::change(|entries| *entries = merged));
    } else {
        dispatch.send(Action::Open(merged));
    }
    let done = format!(
        "Imported. {} Undo brings back what you had.",
        import.summary
    );
    dispatch.send(Action::Notify(Notice::done(done)));
}

/// Where the import will go, as a choice if there is one.
fn destination(
    merges: &[Merge],
    chosen: Merge,
    position: &UseStateHandle<usize>,
    currency_clash: Option<String>,
) -> Html {
    const QUESTION: &str = "What to do with it";
    let labels = merges
        .iter()
        .map(|merge| merge.label().to_owned())
        .collect();
    html! {
        <div class="decision">
            if merges.len() > 1 {
                <span>{QUESTION}</span>
                {numbered_select(QUESTION, labels, **position, &set_with(position, |at| at))}
            } else if chosen == Merge::Add {
                <p>{"This goes into the fund that is open."}</p>
            }
            if let Some(clash) = currency_clash {
                <p class="error">{clash}</p>
            }
        </div>
    }
}

/// The user's answers have led to a reading that fails.
fn dead_end(problem: &Problem, answers: &Answers) -> Html {
    html! {
        <p class="error" role="alert">
            {&problem.message}
            {" "}
            <button class="link" onclick={set_with(answers, |_| Vec::new())}>
                {"Start again"}
            </button>
        </p>
    }
}
