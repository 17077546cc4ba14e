//! What an import would do, with each assumption open to change.

use super::open::{Upload, refuse};
use crate::exhibits::Table;
use crate::files::import::{Content, Decision, Import, Merge, Topic};
use crate::files::refusal;
use crate::form::text::{count, first_few, quoted};
use crate::form::{Choice, Node};
use crate::ui::components::{
    DataTable, Dialog, Disclosure, Naming, Select, bullets, numbered_select,
};
use crate::ui::hooks::{setting, use_awaited, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Shared};
use crate::ui::workers::ask_once;
use crate::ui::workers::sheets::{Offered, Reply, Request, Sheets};
use web_sys::HtmlInputElement;
use yew::prelude::*;

type Answered = UseStateHandle<Vec<(Topic, String)>>;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub upload: Shared<Upload>,
    pub onclose: Callback<()>,
}

#[function_component]
pub(super) fn ImportDialog(Props { upload, onclose }: &Props) -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let (answers, merge): (Answered, _) = (use_state(Vec::new), use_state(|| 0));
    let base = Node::record(
        ["currency", "unit", "market"].map(|key| (key, state.entries.get(key).clone())),
    );
    let file = upload.clone();
    let content = upload
        .content
        .or(state.page.expects())
        .map(|content| (Topic::Content, content.key().to_owned()));
    let (outcome, is_reading) = use_awaited((*answers).clone(), |mut answers| async move {
        answers.extend(content);
        let name = file
            .name
            .rsplit_once('.')
            .map_or(file.name.as_str(), |(stem, _)| stem)
            .into();
        match ask_once::<Sheets>(Request::Import(
            Offered {
                name,
                bytes: file.bytes.clone().into(),
                answers,
            },
            base,
        ))
        .await
        {
            Ok(Ok(Reply::Import(import))) => Ok(Shared::new(import)),
            Ok(reply) => Err(reply.err().unwrap_or_else(|| refusal(""))),
            Err(failure) => Err(refusal(failure)),
        }
    });
    {
        let refused = outcome
            .as_ref()
            .and_then(|outcome| outcome.as_ref().err())
            .filter(|_| answers.is_empty() && !is_reading);
        let (name, dispatch, onclose) = (upload.name.clone(), dispatch.clone(), onclose.clone());
        use_effect_with(refused.cloned(), move |refused| {
            if let Some(problem) = refused {
                dispatch.send(refuse(&name, std::slice::from_ref(problem)));
                onclose.emit(());
            }
        });
    }
    let import = outcome
        .as_ref()
        .and_then(|outcome| outcome.as_ref().ok())
        .filter(|import| !import.document.is_absent())
        .cloned();
    let merges = import.as_ref().map_or(&[][..], |import| import.merges());
    let chosen = merges
        .get(*merge)
        .or(merges.first())
        .copied()
        .unwrap_or(Merge::Replace);
    let clash = import
        .as_ref()
        .and_then(|import| import.currency_clash(&state.entries, chosen));
    let accept = {
        let (import, current) = (import.clone(), state.entries.clone());
        onclose.reform(move |_| {
            let Some(import) = &import else { return };
            let merged = import.merged(&current, chosen);
            dispatch.send(if chosen == Merge::Add {
                Action::change(|entries| *entries = merged)
            } else {
                Action::Open(merged)
            });
            dispatch.send(Action::Notify(Some(Notice::done(format!(
                "Imported. {} Undo brings back what you had.",
                import.summary
            )))));
        })
    };
    let destination = html! {
        <div class="decision">
            if merges.len() > 1 {
                <span>{"What to do with it"}</span>
                {numbered_select("What to do with it", merges.iter().map(|merge| merge.label().to_owned()).collect(), *merge, &setting(&merge, |at| at))}
            } else if chosen == Merge::Add {
                <p>{"This goes into the fund that is open."}</p>
            }
            if let Some(clash) = clash { <p class="error">{clash}</p> }
        </div>
    };
    let action = html! { <button class="primary" disabled={import.is_none() || is_reading} onclick={accept}>{"Import"}</button> };
    html! {
        <Dialog title={format!("Import {}", quoted(&upload.name))} {onclose} {action}>
            {match outcome.as_deref() {
                None => html! { <p class="lead" role="status">{"Reading…"}</p> },
                Some(Ok(import)) => preview(import, &answers, destination),
                Some(Err(problem)) => html! {
                    <p class="error" role="alert">{&problem.message}{" "}<button class="link" onclick={setting(&answers, |_| Vec::new())}>{"Start again"}</button></p>
                },
            }}
        </Dialog>
    }
}

/// One point on which a file can be read more than one way. A later answer on a topic replaces an earlier one.
pub(crate) fn decision(decision: &Decision, answers: &Answered) -> Html {
    let (topic, known) = (decision.topic.clone(), (**answers).clone());
    let onchange = setting(answers, move |key| {
        [known.clone(), vec![(topic.clone(), key)]].concat()
    });
    let (label, value) = (
        decision.topic.label(),
        decision.chosen.clone().unwrap_or_default(),
    );
    html! {
        <div key={format!("{}{label}", decision.options.len())} class={classes!("decision", decision.chosen.is_none().then_some("asked"))}>
            <span>{&label}</span>
            if decision.topic == Topic::Valuation {
                <DateInput {label} {value} {onchange} />
            } else {
                <Select naming={Naming::from(label.as_str())} options={decision.options.clone()} {value} {onchange} />
            }
            if !decision.note.is_empty() { <p>{&decision.note}</p> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct DateProps {
    label: AttrValue,
    value: AttrValue,
    onchange: Callback<String>,
}

/// Keeps its own text, since a half-typed year is a date too, and would be written back.
#[function_component]
fn DateInput(
    DateProps {
        label,
        value,
        onchange,
    }: &DateProps,
) -> Html {
    let first = use_memo((), |()| value.clone());
    let onchange =
        onchange.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().value());
    let input = use_node_ref();
    use_effect_with(input.clone(), move |input| {
        input
            .cast::<HtmlInputElement>()
            .iter()
            .for_each(|input| input.set_value(&first))
    });
    html! { <input ref={input} type="date" aria-label={label} {onchange} /> }
}

fn preview(import: &Import, answers: &Answered, destination: Html) -> Html {
    let about = |group: usize| -> Vec<&Decision> {
        let group_of = |made: &Decision| match made.topic {
            Topic::Column(_) if matches!(import.content, Content::Holdings | Content::Series) => 1,
            Topic::Rates(_) if import.content == Content::Series => 3,
            Topic::Category(_) => 2,
            _ => 0,
        };
        import
            .decisions
            .iter()
            .filter(|made| group_of(made) == group && made.options.len() != 1)
            .collect()
    };
    let mapping = |(title, decisions): (&'static str, Vec<&Decision>)| {
        // What was assumed about a mapping is shown even while the rest of it is folded away.
        let notes: Vec<_> = decisions
            .iter()
            .filter(|made| made.chosen.is_some() && !made.note.is_empty())
            .map(|made| made.note.clone())
            .collect();
        let needs_attention = decisions.iter().any(|decision| decision.chosen.is_none());
        html! {
            if !decisions.is_empty() {
                <Disclosure {title} badge={decisions.len().to_string()} {needs_attention}>{for decisions.into_iter().map(|made| decision(made, answers))}</Disclosure>
                {bullets(&notes)}
            }
        }
    };
    let open = import.questions().count();
    let lead = format!(
        "The file can be read more than one way. Answer the {} marked below.",
        count(open, "question", "questions")
    );
    let market = (import.content == Content::Holdings)
        .then(|| "Holdings give no market, so the yields now on the page are kept.".to_owned());
    let skipped = || Table {
        rows: import
            .skipped
            .iter()
            .map(|line| vec![line.into()])
            .collect(),
        ..Table::headed(["Where, and why"])
    };
    html! {
        <div>
            <p class="lead" role="status">{if open > 0 { &lead } else { &import.summary }}</p>
            if !import.faults.is_empty() {
                <div class="notice failed"><div>
                    <strong>{"These will be imported as written, and marked for you to mend."}</strong>
                    {bullets(&first_few(&import.faults, 8))}
                </div></div>
            }
            {destination}
            <div>{for about(0).into_iter().map(|made| decision(made, answers))}</div>
            {for [("Columns", about(1)), ("Categories", about(2)), ("Per cent or decimals", about(3))].map(mapping)}
            if !import.skipped.is_empty() {
                <Disclosure title="Rows skipped" badge={import.skipped.len().to_string()}><DataTable title="Rows skipped" table={skipped()} /></Disclosure>
            }
            {bullets(&import.notes.iter().cloned().chain(market).collect::<Vec<_>>())}
        </div>
    }
}
