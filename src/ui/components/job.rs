//! A long calculation: its progress, its results as they sharpen, and Cancel.

use super::exhibit::{ExhibitView, ViewChoice};
use crate::exhibits::{Exhibit, View};
use crate::form::Node;
use crate::jobs::Task;
use crate::ui::hooks::{MEND_ENTRIES, WORKING, set_with};
use crate::ui::state::Shared;
use crate::ui::workers::{Progress, Status, WorkerPool};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

/// How long after the last change the job starts again.
const PAUSE_MS: u32 = 250;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub task: Task,
    /// What the job reads; nothing while any of that is wrong. It runs again whenever this changes.
    pub entries: Option<Node>,
}

/// One running of a job. A change in any of these starts another.
#[derive(Clone, PartialEq)]
struct Run {
    task: Task,
    entries: Option<Node>,
    attempt: usize,
}

/// The latest word from the workers, which may be about an earlier run.
struct Report {
    run: Shared<Run>,
    progress: Progress,
}

#[function_component]
pub(crate) fn JobView(props: &Props) -> Html {
    let attempt = use_state(|| 0);
    let view = use_mut_ref(View::default);
    let pool = use_mut_ref(|| None::<Rc<WorkerPool>>);
    let report = use_state(|| None::<Report>);
    let last_shown = use_mut_ref(|| None::<Shared<Exhibit>>);
    let wanted = Run {
        task: props.task,
        entries: props.entries.clone(),
        attempt: *attempt,
    };
    let run = Shared::clone(&use_memo(wanted, |run| Shared::new(run.clone())));
    let onprogress = set_with(&report, {
        let run = run.clone();
        move |progress| {
            Some(Report {
                run: run.clone(),
                progress,
            })
        }
    });

    use_effect_with(run.clone(), {
        let pool = pool.clone();
        let view = view.clone();
        let onprogress = onprogress.clone();
        let pause = if report.is_none() { 0 } else { PAUSE_MS };
        move |run| {
            let run = run.clone();
            let slot = pool.clone();
            let timer = Timeout::new(pause, move || {
                if let Some(entries) = run.entries.clone() {
                    let started = WorkerPool::start(run.task, entries, *view.borrow(), onprogress);
                    slot.replace(Some(started));
                }
            });
            move || {
                drop(timer);
                drop(pool.take());
            }
        }
    });

    let progress = match &*report {
        Some(report) if report.run == run => report.progress.clone(),
        _ => Progress::default(),
    };
    let is_running = progress.status == Status::Running;
    // The last run's exhibit stays, marked as stale, until this run has one.
    if progress.exhibit.is_some() || !is_running || props.entries.is_none() {
        last_shown.replace(progress.exhibit.clone());
    }

    // The same callback each time, or every tick of the progress bar would draw every chart again.
    let onview = use_callback((), {
        let pool = pool.clone();
        move |choice: ViewChoice, ()| {
            view.borrow_mut()[choice.slot] = choice.option;
            let view = *view.borrow();
            let pool = pool.borrow().clone();
            if let Some(pool) = pool {
                pool.show(view);
            }
        }
    });
    if props.entries.is_none() {
        return html! { <p class="hint excuse">{MEND_ENTRIES}</p> };
    }

    let cancel = Callback::from(move |_| {
        // The run may still be waiting for its pause, with no pool to report this.
        onprogress.emit(Progress {
            status: Status::Cancelled,
            ..Progress::default()
        });
        let pool = pool.borrow().clone();
        if let Some(pool) = pool {
            pool.cancel();
        }
    });
    let next_attempt = *attempt + 1;
    let run_again = set_with(&attempt, move |_| next_attempt);
    let placeholder = AttrValue::from(if is_running { WORKING } else { "" });
    let exhibit = last_shown.borrow().clone().ok_or(placeholder);
    html! {
        <div class="job" aria-busy={is_running.to_string()}>
            <div class="progress">{status_line(&progress, cancel, run_again)}</div>
            <ExhibitView {exhibit} is_stale={progress.exhibit.is_none()} {onview} />
        </div>
    }
}

fn status_line(
    progress: &Progress,
    cancel: Callback<MouseEvent>,
    run_again: Callback<MouseEvent>,
) -> Html {
    let run_again = html! { <button onclick={run_again}>{"Run again"}</button> };
    match progress.status {
        Status::Running => html! {
            <>
                <progress
                    aria-label="Progress"
                    max={progress.parts.max(1).to_string()}
                    value={progress.done.to_string()}
                />
                <button onclick={cancel}>{"Cancel"}</button>
            </>
        },
        Status::Finished => Html::default(),
        Status::Cancelled => html! {
            <>
                <span>{"Stopped early. Any figures are from the part that was done."}</span>
                {run_again}
            </>
        },
        Status::Failed(failure) => html! {
            <>
                <span class="error" role="alert">{failure}</span>
                {run_again}
            </>
        },
    }
}
