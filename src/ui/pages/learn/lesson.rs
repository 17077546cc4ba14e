//! One lesson at a time: its text, a chart that follows a slider, and a question.

use super::question::QuestionForm;
use crate::exhibits::lessons::{Taught, Travel};
use crate::form::{Node, Range, Unit, check_number};
use crate::ui::browser;
use crate::ui::components::{ExhibitView, RangeField, numbered_select, with_terms};
use crate::ui::hooks::{Dispatch, set_with, use_async, use_dispatch, use_store};
use crate::ui::state::{Action, Shared, Track};
use crate::ui::workers::WorkerHandle;
use crate::ui::workers::compute::{Compute, Reply, Request};
use yew::prelude::*;

const HEADING_ID: &str = "lesson";

/// A value that holds for one lesson, and lapses when another is opened.
struct ForLesson<T> {
    lesson: usize,
    value: T,
}

fn value_for<T: Clone>(lesson: usize, held: &Option<ForLesson<T>>) -> Option<T> {
    held.as_ref()
        .filter(|held| held.lesson == lesson)
        .map(|held| held.value.clone())
}

/// The worker is asked again whenever any of this changes.
#[derive(Clone, PartialEq)]
struct Query {
    lesson: usize,
    setting: Option<f64>,
    question_seed: u32,
    attempt: i32,
}

/// One worker stays for as long as the lessons do, so that a chart can follow a slider.
#[function_component]
pub(super) fn Lessons() -> Html {
    let lesson = use_store().lesson;
    let dispatch = use_dispatch();
    let attempt = use_state(|| 0);
    let seed = use_state(|| js_sys::Date::now() as u32);
    let worker = use_memo(*attempt, |_| WorkerHandle::<Compute>::start());
    // What is in the slider's field, and the last such entry that was in range.
    let typed = use_state(|| None::<ForLesson<Node>>);
    let setting = use_state(|| None::<ForLesson<f64>>);
    let query = Query {
        lesson,
        setting: value_for(lesson, &setting),
        question_seed: *seed,
        attempt: *attempt,
    };
    let reply = use_async(query, move |query| {
        worker.ask(&Request::Teach {
            lesson: query.lesson,
            setting: query.setting,
            question_seed: query.question_seed,
        })
    });

    // Until the reply comes, this is the lesson that was open before.
    let taught: &Taught = match reply.latest.as_deref() {
        Some(Ok(Reply::Lesson(taught))) => taught,
        Some(Err(failure)) if !reply.is_pending => {
            let next_attempt = *attempt + 1;
            let onclick = set_with(&attempt, move |_| next_attempt);
            return html! {
                <p class="error" role="alert">
                    {*failure}{" "}<button {onclick}>{"Try again"}</button>
                </p>
            };
        }
        _ => {
            return html! { <p class="hint excuse" aria-busy="true">{"Fetching the lessons…"}</p> };
        }
    };
    let question = taught.question.clone();
    let next_seed = seed.wrapping_add(1);
    let onanother = set_with(&seed, move |()| next_seed);
    html! {
        <div class="lesson" aria-busy={reply.is_pending.to_string()}>
            {lesson_select(taught, &dispatch)}
            <h2 id={HEADING_ID} tabindex="-1">{&taught.titles[taught.number]}</h2>
            <div class="columns">
                {reading(taught)}
                {experiment(taught, typed, setting)}
            </div>
            <div><QuestionForm key={taught.question.prompt.clone()} {question} {onanother} /></div>
            {back_and_next(taught, &dispatch)}
        </div>
    }
}

fn lesson_select(taught: &Taught, dispatch: &Dispatch) -> Html {
    let titles = (1..)
        .zip(&taught.titles)
        .map(|(number, title)| format!("{number}. {title}"))
        .collect();
    html! {
        <div class="view">
            <span>{"Lesson"}</span>
            {numbered_select("Lesson", titles, taught.number, &dispatch.on(Action::OpenLesson))}
        </div>
    }
}

fn reading(taught: &Taught) -> Html {
    // The lessons are our own text, so nothing that a user entered is in this markup.
    let formula = Html::from_html_unchecked(taught.mathml.clone().into());
    let paragraph = |paragraph: &String| html! { <p>{with_terms(paragraph)}</p> };
    html! {
        <div class="reading">
            {for taught.paragraphs.iter().map(paragraph)}
            <div class="formula">{formula}</div>
            <p class="hint">{with_terms(&taught.legend)}</p>
        </div>
    }
}

/// The lesson's slider, and the exhibit that follows it.
fn experiment(
    taught: &Taught,
    typed: UseStateHandle<Option<ForLesson<Node>>>,
    setting: UseStateHandle<Option<ForLesson<f64>>>,
) -> Html {
    let lesson = taught.number;
    let label = taught.slider_label.clone();
    let suffix = taught.slider_unit.clone();
    let Travel {
        least,
        most,
        step,
        start,
    } = taught.travel;
    let track = Track { least, most, step };
    let range = Range::new(Unit::Factor, least, most);
    let value = value_for(lesson, &typed).unwrap_or(start.into());
    let error = check_number(&value, range).err().map(AttrValue::from);
    let onchange = move |entered: Node| {
        if let Ok(value) = check_number(&entered, range) {
            setting.set(Some(ForLesson { lesson, value }));
        }
        typed.set(Some(ForLesson {
            lesson,
            value: entered,
        }));
    };
    let exhibit = match error {
        Some(_) => Err(AttrValue::from("Mend the marked entry to see this.")),
        None => Ok(Shared::new(taught.exhibit.clone())),
    };
    html! {
        <div>
            <RangeField
                id="lesson-control" {label} {suffix} unit={Unit::Factor} is_signed={least < 0.0}
                {track} value={Some(value)} {error} {onchange}
            />
            <ExhibitView {exhibit} is_stale=false />
        </div>
    }
}

fn back_and_next(taught: &Taught, dispatch: &Dispatch) -> Html {
    let button = |lesson: usize, label: String| {
        let onclick = dispatch.on(move |_| {
            browser::focus_at_top(HEADING_ID);
            Action::OpenLesson(lesson)
        });
        html! { <button {onclick}>{label}</button> }
    };
    let previous = taught.number.checked_sub(1);
    let next = taught.number + 1;
    html! {
        <div class="table-tools">
            {previous.map(|previous| button(previous, "Back".into()))}
            {taught.titles.get(next).map(|title| button(next, format!("Next: {title}")))}
        </div>
    }
}
