//! A long calculation: its progress, its results as they sharpen, and Cancel.

use super::exhibit::ExhibitView;
use crate::exhibits::{Exhibit, View};
use crate::form::Node;
use crate::jobs::Task;
use crate::ui::hooks::setting;
use crate::ui::state::Shared;
use crate::ui::workers::{Crew, Progress, Status};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

const PAUSE_MS: u32 = 250;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub task: Task,
    /// What the job reads; nothing while any of that is wrong. It runs again whenever this changes.
    pub entries: Option<Node>,
}

type Run = (Task, Option<Node>, usize);

#[function_component]
pub(crate) fn JobView(props: &Props) -> Html {
    let (attempt, view) = (use_state(|| 0), use_mut_ref(View::default));
    let crew = use_mut_ref(|| None::<Rc<Crew>>);
    let latest = use_state(|| None::<(Shared<Run>, Progress)>);
    let last_shown = use_mut_ref(|| None::<Shared<Exhibit>>);
    let run = use_memo((props.task, props.entries.clone(), *attempt), |run| {
        Shared::new(run.clone())
    });
    {
        let (crew, view, deliver, is_first) = (
            crew.clone(),
            view.clone(),
            latest.setter(),
            latest.is_none(),
        );
        use_effect_with((*run).clone(), move |run| {
            let (run, slot) = (run.clone(), crew.clone());
            let start = move || {
                let Some(entries) = run.1.clone() else { return };
                let (task, report) = (
                    run.0,
                    Callback::from(move |progress| deliver.set(Some((run.clone(), progress)))),
                );
                slot.replace(Some(Crew::start(task, entries, *view.borrow(), report)));
            };
            let timer = Timeout::new(if is_first { 0 } else { PAUSE_MS }, start);
            move || drop((timer, crew.take()))
        });
    }
    let progress = latest
        .as_ref()
        .filter(|(of, _)| *of == *run)
        .map(|(_, progress)| progress.clone())
        .unwrap_or_default();
    let is_running = progress.status == Status::Running;
    if progress.exhibit.is_some() || !is_running || props.entries.is_none() {
        last_shown.replace(progress.exhibit.clone());
    }
    // The same callback each time, or every tick of the progress bar would draw every chart again.
    let shown_by = crew.clone();
    let onview = use_callback((), move |(slot, chosen): (usize, usize), ()| {
        view.borrow_mut()[slot] = chosen;
        let (view, crew) = (*view.borrow(), shown_by.borrow().clone());
        crew.iter().for_each(|crew| crew.show(view));
    });
    if props.entries.is_none() {
        return html! { <p class="hint excuse">{"Mend the marked entries to see this."}</p> };
    }
    let cancel = {
        let (deliver, run) = (latest.setter(), (*run).clone());
        move |_| {
            deliver.set(Some((
                run.clone(),
                Progress {
                    status: Status::Cancelled,
                    ..Progress::default()
                },
            )));
            let crew = crew.borrow().clone();
            crew.iter().for_each(Crew::cancel);
        }
    };
    let next = *attempt + 1;
    let again = html! { <button onclick={setting(&attempt, move |_| next)}>{"Run again"}</button> };
    let exhibit = last_shown
        .borrow()
        .clone()
        .ok_or(AttrValue::from(if is_running { "Working…" } else { "" }));
    html! {
        <div class="job" aria-busy={is_running.to_string()}>
            <div class="progress">
                {match progress.status {
                    Status::Running => html! {
                        <>
                            <progress aria-label="Progress" max={progress.parts.max(1).to_string()} value={progress.done.to_string()} />
                            <button onclick={cancel}>{"Cancel"}</button>
                        </>
                    },
                    Status::Finished => Html::default(),
                    Status::Cancelled => html! { <><span>{"Stopped early. Any figures are from the part that was done."}</span>{again}</> },
                    Status::Failed(failure) => html! { <><span class="error" role="alert">{failure}</span>{again}</> },
                }}
            </div>
            <ExhibitView {exhibit} is_stale={progress.exhibit.is_none()} {onview} />
        </div>
    }
}
