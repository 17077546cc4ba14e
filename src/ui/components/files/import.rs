//! The "Import" dialog. A worker reads the table, and reads it again after each of the user's
//! answers.

use super::import_decisions::AnswerState;
use super::import_preview::Preview;
use super::upload::{Upload, refuse};
use crate::files::import::{Answers, Import, Merge, Topic};
use crate::files::{mappings, refusal};
use crate::form::text::{count, quoted};
use crate::form::{Choice, Node, Problem};
use crate::ui::autosave::with_scenarios;
use crate::ui::browser;
use crate::ui::components::controls::numbered_select;
use crate::ui::components::dialog::Dialog;
use crate::ui::hooks::{Dispatch, set_with, use_async, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Shared};
use crate::ui::workers::sheets::{Reply, Request};
use crate::ui::workers::{TableReader, table_reader};
use std::collections::BTreeSet;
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
    let answers: AnswerState = use_state(Answers::default);
    let asked = use_mut_ref(BTreeSet::new);
    let merge_position = use_state(|| None);
    let reader = use_memo((), |()| table_reader());
    let reading = use_async((*answers).clone(), {
        let reader = TableReader::clone(&reader);
        let upload = upload.clone();
        let base = state.sections(&BASE_SECTIONS);
        let content = upload.content.or(state.page.expected_content());
        move |mut answers| {
            if let Some(content) = content {
                answers.give(Topic::Content, content.key());
            }
            answers.today = Some(browser::today());
            read(reader, upload, answers, base)
        }
    });
    let outcome = reading.latest.as_deref();
    let import = outcome.and_then(|outcome| outcome.as_ref().ok());
    let recall_notice = use_recalled_answers(import.cloned(), &answers);
    for question in import.iter().flat_map(|import| import.questions()) {
        asked.borrow_mut().insert(question.topic.clone());
    }

    // A file that fails before the user has answered anything leaves nothing to ask about.
    let refused = match outcome {
        Some(Err(problem)) if *answers == Answers::default() && !reading.is_pending => {
            Some(problem.clone())
        }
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
    let ready = import
        .filter(|import| !import.document.is_absent())
        .cloned();
    let merges = ready.as_ref().map_or(&[][..], |import| import.merges());
    // A fund that has just been started keeps its name, date and market.
    let fits = |merge| {
        ready
            .as_ref()
            .is_some_and(|import| import.warnings(&state.entries, merge).is_empty())
    };
    let likeliest = merges
        .iter()
        .find(|&&merge| merge == Merge::Add && state.is_empty() && fits(merge));
    let merge = merge_position
        .and_then(|at: usize| merges.get(at))
        .or(likeliest)
        .or(merges.first())
        .copied()
        .unwrap_or(Merge::Replace);
    let warnings = ready
        .as_ref()
        .map(|import| import.warnings(&state.entries, merge));
    let destination = destination(merges, merge, &merge_position, warnings.unwrap_or_default());
    let content = match outcome {
        None => html! { <p class="lead" role="status">{"Reading…"}</p> },
        Some(Ok(import)) => {
            let asked = &asked.borrow();
            Preview {
                import,
                answers: &answers,
                asked,
                destination,
                recall_notice,
            }
            .view()
        }
        Some(Err(problem)) => dead_end(problem, &answers),
    };

    let disabled = ready.is_none() || reading.is_pending;
    let current = state.entries.clone();
    let name = upload.name.clone();
    let onclick = onclose.reform(move |_| {
        if let Some(import) = &ready {
            accept(import, &name, merge, &current, &dispatch);
        }
    });
    let action = html! { <button class="primary" {disabled} {onclick}>{"Import"}</button> };
    let title = format!("Import {}", quoted(&upload.name));
    html! { <Dialog {title} {onclose} {action}>{content}</Dialog> }
}

/// On a file's first reading, gives the answers that were kept for its headings. While they are in
/// use, it returns a notice that says so.
#[hook]
fn use_recalled_answers(import: Option<Shared<Import>>, answers: &AnswerState) -> Option<Html> {
    let recalled = use_state(|| 0);
    let is_first = use_mut_ref(|| true);
    use_effect_with(import.is_some(), {
        let answers = answers.clone();
        let recalled = recalled.setter();
        move |_| {
            let Some(import) = import.filter(|_| is_first.replace(false)) else {
                return;
            };
            let given =
                with_scenarios(|saved| Some(mappings::recall(&import, saved.storage_if_on()?)));
            if let Some(given) = given.filter(|given| !given.is_empty()) {
                recalled.set(given.len());
                answers.set(Answers {
                    given,
                    ..Answers::default()
                });
            }
        }
    });
    let how_many = Some(*recalled).filter(|&how_many| how_many > 0)?;
    let onclick = set_with(answers, move |_| {
        recalled.set(0);
        Answers::default()
    });
    Some(html! {
        <p class="aside">
            {count(how_many, "answer is", "answers are")}
            {" taken from the last file with these headings. "}
            <button class="link" {onclick}>{"Start afresh"}</button>
        </p>
    })
}

async fn read(
    reader: TableReader,
    upload: Shared<Upload>,
    answers: Answers,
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
    let reply = reader.ask(&request);
    // Only the dialog may keep the worker going, so that Cancel stops a long reading.
    drop(reader);
    match reply.await.map_err(refusal)?? {
        Reply::Import(import) => Ok(Shared::new(*import)),
        // The worker never answers an import with this.
        Reply::Workbook(_) => Err(refusal("")),
    }
}

fn accept(import: &Import, name: &str, merge: Merge, current: &Node, dispatch: &Dispatch) {
    with_scenarios(|saved| {
        if let Some(storage) = saved.storage_if_on() {
            mappings::remember(import, storage);
        }
    });
    let merged = import.recorded_in(import.merged(current, merge), name);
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
    position: &UseStateHandle<Option<usize>>,
    warnings: Vec<String>,
) -> Html {
    const QUESTION: &str = "What to do with it";
    let shown = merges
        .iter()
        .position(|&merge| merge == chosen)
        .unwrap_or(0);
    let labels = merges
        .iter()
        .map(|merge| merge.label().to_owned())
        .collect();
    html! {
        <div class="decision">
            if merges.len() > 1 {
                <span>{QUESTION}</span>
                {numbered_select(QUESTION, labels, shown, &set_with(position, Some))}
            } else if chosen == Merge::Add {
                <p>{"This goes into the fund that is open."}</p>
            }
            {for warnings.iter().map(|warning| html! { <p class="error">{warning}</p> })}
        </div>
    }
}

/// The user's answers have led to a reading that fails.
fn dead_end(problem: &Problem, answers: &AnswerState) -> Html {
    html! {
        <p class="error" role="alert">
            {&problem.message}
            {" "}
            <button class="link" onclick={set_with(answers, |_| Answers::default())}>
                {"Start again"}
            </button>
        </p>
    }
}
