//! One lesson at a time: predict, drag, read why, and try a question.

use super::prediction::{Reckoning, prediction};
use super::question::Questions;
use crate::exhibits::Block;
use crate::exhibits::lessons::{Explained, Taught, Travel};
use crate::files::progress;
use crate::form::{Node, Range, Unit, check_number};
use crate::ui::autosave::with_scenarios;
use crate::ui::browser;
use crate::ui::components::{Disclosure, ExhibitView, RangeField, numbered_select, with_terms};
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
    let guess = use_state(|| None::<ForLesson<usize>>);
    let skips_predictions = use_state(|| false);
    let done = use_state(|| {
        with_scenarios(|saved| saved.storage_if_on().map(progress::lessons_done))
            .unwrap_or_default()
    });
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
    let lesson = taught.number;
    let next_seed = seed.wrapping_add(1);
    let onanother = set_with(&seed, move |()| next_seed);
    let step_keys = step_keys(taught);
    let steps_done = match step_keys.len() {
        1 => 0,
        _ => (step_keys.iter().rposition(|key| done.contains(key))).map_or(0, |last| last + 1),
    };
    let onright = recorder(step_keys, &done);
    let guessed = value_for(lesson, &guess);
    let onguess = set_with(&guess, move |value| Some(ForLesson { lesson, value }));
    let has_seen = guessed.is_some() && value_for(lesson, &setting).is_some();
    let questions = taught.questions.clone();
    // Other numbers start the form afresh.
    let key = questions[0].prompt.clone();
    let offer = Ok(Shared::new(vec![Block::Offers(vec![taught.offer.clone()])]));
    html! {
        <div class="lesson" aria-busy={reply.is_pending.to_string()}>
            {lesson_select(taught, &done, &dispatch)}
            <h2 id={HEADING_ID} tabindex="-1">{&taught.contents[lesson].title}</h2>
            <div class="columns">
                <div class="reading">
                    <p>{with_terms(&taught.story)}</p>
                    {prediction(&taught.prediction, guessed, onguess)}
                </div>
                if guessed.is_some() || *skips_predictions {
                    {experiment(taught, typed, setting)}
                } else {
                    {veil(set_with(&skips_predictions, |_| true))}
                }
            </div>
            <div>
                <Disclosure key={lesson} title="3. Why" needs_attention={has_seen}>
                    <div class="reading">
                        <Reckoning prediction={taught.prediction.clone()} {guessed} />
                        {for taught.explanation.iter().map(explained)}
                    </div>
                </Disclosure>
            </div>
            <div><Questions {key} {questions} {steps_done} {onanother} {onright} /></div>
            <ExhibitView exhibit={offer} is_stale=false />
            {back_and_next(taught, &dispatch)}
        </div>
    }
}

/// What progress knows each question by. The last goes by the key of its lesson.
fn step_keys(taught: &Taught) -> Vec<String> {
    let lesson = &taught.contents[taught.number].key;
    let earlier = (1..taught.questions.len()).map(|step| format!("{lesson}.{step}"));
    earlier.chain([lesson.clone()]).collect()
}

/// A callback that records a question as done, given its place among those that have these `keys`.
fn recorder(keys: Vec<String>, done: &UseStateHandle<Vec<String>>) -> Callback<usize> {
    let so_far = (**done).clone();
    set_with(done, move |at: usize| {
        let key = &keys[at];
        with_scenarios(|saved| saved.storage_if_on().map(|it| progress::mark_done(key, it)));
        [so_far.clone(), vec![key.clone()]].concat()
    })
}

fn lesson_select(taught: &Taught, done: &[String], dispatch: &Dispatch) -> Html {
    let mut titles = Vec::new();
    let mut finished = 0;
    for (number, lesson) in (1..).zip(&taught.contents) {
        let is_done = done.contains(&lesson.key);
        let tick = if is_done { " ✓" } else { "" };
        titles.push(format!("{number}. {}{tick}", lesson.title));
        finished += usize::from(is_done);
    }
    let progress = format!("{finished} of {} done", titles.len());
    html! {
        <div class="view">
            {numbered_select("Lesson", titles, taught.number, &dispatch.on(Action::OpenLesson))}
            <span class="hint lessons-done">{progress}</span>
        </div>
    }
}

fn explained(part: &Explained) -> Html {
    match part {
        Explained::Words(words) => html! { <p>{with_terms(words)}</p> },
        // The lessons are our own text, so nothing that a user entered is in this markup.
        Explained::MathMl(markup) => html! {
            <div class="formula">{Html::from_html_unchecked(markup.clone().into())}</div>
        },
    }
}

/// In place of the experiment, which would give the prediction away.
fn veil(onclick: Callback<MouseEvent>) -> Html {
    html! {
        <div>
            <h3>{"2. Drag"}</h3>
            <p class="hint">
                {"Make your prediction, and the chart will appear. "}
                <button class="link" {onclick}>{"Show the charts without predictions"}</button>
            </p>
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
            <h3>{"2. Drag"}</h3>
            <p>{&taught.task}</p>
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
            {previous.map(|previous| button(previous, "Previous".into()))}
            {taught.contents.get(next).map(|it| button(next, format!("Next: {}", it.title)))}
        </div>
    }
}
