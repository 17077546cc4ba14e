//! What an import would do, with each assumption open to change.

use super::controls::{Check, Naming, Select};
use super::fund_bar::refuse;
use super::{Disclosure, bullets};
use crate::files::holdings::{Answers, Decision, Import, Topic};
use crate::files::refusal;
use crate::form::Node;
use crate::form::text::{count, first_few, quoted, significant};
use crate::ui::hooks::{setting, use_awaited, use_dispatch};
use crate::ui::state::{Action, Notice, Shared, edit};
use crate::ui::workers::ask_once;
use crate::ui::workers::sheets::{Request, Sheets};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

const MOST_LINES: usize = 200;

pub(crate) struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub upload: Shared<Upload>,
    /// The fund now open.
    pub base: Node,
    pub onclose: Callback<()>,
}

#[function_component]
pub(crate) fn ImportDialog(Props { upload, base, onclose }: &Props) -> Html {
    let dispatch = use_dispatch();
    let dialog = use_node_ref();
    let answers = use_state(Answers::new);
    let keeps_liabilities = use_state(|| false);
    let market = Node::record(["currency", "market"].map(|key| (key, base.get(key).clone())));
    let (outcome, is_reading) = use_awaited((upload.clone(), (*answers).clone()), |(upload, answers)| async move {
        let name = upload.name.rsplit_once('.').map_or(upload.name.as_str(), |(stem, _)| stem).into();
        let request =
            Request { name, bytes: upload.bytes.clone().into(), base: market, answers: Vec::from_iter(answers) };
        ask_once::<Sheets>(request).await.unwrap_or_else(|failure| Err(refusal(failure)))
    });
    use_effect_with(dialog.clone(), |dialog| {
        dialog.cast::<HtmlDialogElement>().iter().for_each(|dialog| dialog.show_modal().unwrap_or_default())
    });
    {
        let refused =
            outcome.as_ref().and_then(|outcome| outcome.as_ref().err()).filter(|_| answers.is_empty() && !is_reading);
        let (name, dispatch, onclose) = (upload.name.clone(), dispatch.clone(), onclose.clone());
        use_effect_with(refused.cloned(), move |refused| {
            if let Some(problem) = refused {
                dispatch.send(refuse(&name, std::slice::from_ref(problem)));
                onclose.emit(());
            }
        });
    }
    let import =
        outcome.as_ref().and_then(|outcome| outcome.as_ref().ok()).filter(|import| !import.document.is_absent());
    let accept = {
        let (document, base, keeps, onclose) =
            (import.map(|import| import.document.clone()), base.clone(), *keeps_liabilities, onclose.clone());
        let done = import
            .map(|import| Notice::done(format!("Imported {} Undo brings back the fund you had.", summary(import))));
        move |_| {
            dispatch.send(Action::Open(edit::adopt_holdings(document.clone().unwrap_or_default(), &base, keeps)));
            dispatch.send(Action::Notify(done.clone()));
            onclose.emit(());
        }
    };
    let owed = base.get("liabilities").items().len();
    html! {
        <dialog ref={dialog} aria-labelledby="import-title" onclose={onclose.reform(|_| ())}>
            <h2 id="import-title">{"Import "}{quoted(&upload.name)}</h2>
            {match outcome.as_deref() {
                None => html! { <p class="lead" role="status">{"Reading…"}</p> },
                Some(Ok(import)) => preview(import, &answers),
                Some(Err(problem)) => html! {
                    <p class="error">{&problem.message}{" "}<button class="link" onclick={setting(&answers, |_| Answers::new())}>{"Start again"}</button></p>
                },
            }}
            if owed > 0 && import.is_some() {
                <Check label={format!("Keep the {} of the fund now open", count(owed, "liability", "liabilities"))}
                    checked={*keeps_liabilities} onchange={setting(&keeps_liabilities, |keeps| keeps)} />
            }
            <div class="actions">
                <button onclick={onclose.reform(|_| ())}>{"Cancel"}</button>
                <button class="primary" disabled={import.is_none() || is_reading} onclick={accept}>{"Import"}</button>
            </div>
        </dialog>
    }
}

fn summary(import: &Import) -> String {
    let [(assets, held), (liabilities, owed)] = import.totals.map(|(rows, value)| (rows, significant(value, 13)));
    let owed = if liabilities == 0 {
        "no liabilities".into()
    } else {
        format!("{} worth {owed}", count(liabilities, "liability", "liabilities"))
    };
    format!("{} worth {held}, and {owed}.", count(assets, "asset", "assets"))
}

fn preview(import: &Import, answers: &UseStateHandle<Answers>) -> Html {
    let choice = |decision: &Decision| {
        let (topic, known) = (decision.topic.clone(), (**answers).clone());
        let onchange = setting(answers, move |key| known.clone().into_iter().chain([(topic.clone(), key)]).collect());
        let label = decision.topic.label();
        html! {
            <div key={format!("{:?}", decision.topic)} class={classes!("decision", decision.chosen.is_none().then_some("asked"))}>
                <span>{&label}</span>
                <Select naming={Naming::from(label.as_str())} options={decision.options.clone()} value={decision.chosen.clone().unwrap_or_default()} {onchange} />
                if !decision.note.is_empty() { <p>{&decision.note}</p> }
            </div>
        }
    };
    let about = |test: fn(&Topic) -> bool| -> Vec<&Decision> {
        import.decisions.iter().filter(|made| test(&made.topic)).collect()
    };
    let general = about(|topic| !matches!(topic, Topic::Column(_) | Topic::Category(_)));
    let mappings = [
        ("Columns", about(|topic| matches!(topic, Topic::Column(_)))),
        ("Categories", about(|topic| matches!(topic, Topic::Category(_)))),
    ];
    let mapping = |(title, decisions): (&'static str, Vec<&Decision>)| {
        let needs_attention = decisions.iter().any(|decision| decision.chosen.is_none());
        html! { <Disclosure {title} badge={decisions.len().to_string()} {needs_attention}>{for decisions.into_iter().map(choice)}</Disclosure> }
    };
    let open = import.questions().count();
    let notes = [import.notes.clone(), vec!["Holdings give no market, so the yields now on the page are kept.".into()]]
        .concat();
    html! {
        <>
            <p class="lead" role="status">
                {if open > 0 { format!("The file can be read more than one way. Answer the {} marked below.", count(open, "question", "questions")) } else { summary(import) }}
            </p>
            if !import.faults.is_empty() {
                <div class="notice failed"><div>
                    <strong>{"These will be imported as written, and marked for you to mend."}</strong>
                    {bullets(&first_few(&import.faults, 8))}
                </div></div>
            }
            <div>{for general.into_iter().map(choice)}</div>
            {for mappings.into_iter().map(mapping)}
            <Disclosure title="Lines skipped" badge={import.skipped.len().to_string()}>{bullets(&first_few(&import.skipped, MOST_LINES))}</Disclosure>
            {bullets(&notes)}
        </>
    }
}
