//! A lesson's questions. Each marks its answer and shows its solution, and then the next appears.

use crate::exhibits::lessons::{Marking, Question};
use crate::form::text;
use crate::ui::browser;
use crate::ui::components::with_terms;
use crate::ui::hooks::set_with;
use crate::ui::state::answer;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub questions: Vec<Question>,
    /// Asks for the same question with other numbers.
    pub onanother: Callback<()>,
    /// How many have been answered already, perhaps on an earlier visit.
    pub steps_done: usize,
    /// Given the place of one that has been answered rightly.
    pub onright: Callback<usize>,
}

#[function_component]
pub(super) fn Questions(props: &Props) -> Html {
    let count = props.questions.len();
    let reached = use_state_eq(|| props.steps_done);
    let form = |(at, question): (usize, &Question)| {
        let onsettle = {
            let reached = reached.clone();
            let onright = props.onright.clone();
            move |is_right: bool| {
                reached.set((at + 1).max(*reached));
                if is_right {
                    onright.emit(at);
                }
            }
        };
        let was_done = at < props.steps_done;
        let step = (count > 1).then(|| format!("Step {} of {count}. ", at + 1));
        html! { <QuestionForm key={at} {at} {step} {was_done} question={question.clone()} {onsettle} /> }
    };
    let shown = props.questions.iter().enumerate().take(*reached + 1);
    html! {
        <div class="question">
            <h3>{if count > 1 { "4. Build it" } else { "4. Try one" }}</h3>
            <div>{for shown.map(form)}</div>
            if count == 1 {
                <button class="link" onclick={props.onanother.reform(|_| ())}>
                    {"Other numbers"}
                </button>
            } else if props.steps_done == count {
                <p class="finding">
                    {"That is the calculator’s own figure, and what the directors must leave in the \
                      fund. Open it below to see the same steps in the working."}
                </p>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct FormProps {
    at: usize,
    step: Option<String>,
    was_done: bool,
    question: Question,
    /// Told true for a right answer, and false if the student looks at the solution.
    onsettle: Callback<bool>,
}

#[function_component]
fn QuestionForm(props: &FormProps) -> Html {
    let question = &props.question;
    let field = use_node_ref();
    // Nothing until what is in the field has been submitted.
    let marking = use_state_eq(|| props.was_done.then_some(Marking::Right));
    let has_given_up = use_state(|| false);
    let onsubmit = set_with(&marking, {
        let field = field.clone();
        let question = question.clone();
        let onsettle = props.onsettle.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            let typed = field.cast::<HtmlInputElement>()?.value();
            let marking = match answer::read(&typed, browser::decimal_mark()) {
                Some(given) => question.mark(given),
                None => Marking::Wrong("Enter a number, such as 12.5.".into()),
            };
            if marking == Marking::Right {
                onsettle.emit(true);
            }
            Some(marking)
        }
    });
    let give_up = set_with(&has_given_up, {
        let onsettle = props.onsettle.clone();
        move |_| {
            onsettle.emit(false);
            true
        }
    });
    let is_right = *marking == Some(Marking::Right);
    let outcome = match &*marking {
        None => String::new(),
        Some(Marking::Right) => format!("Right: {}.", text::fixed(question.answer, 1)),
        Some(Marking::Wrong(advice)) => advice.clone(),
    };
    let id = format!("answer-{}", props.at);
    let solution = question
        .solution
        .iter()
        .map(|line| html! { <li>{line}</li> });
    html! {
        <form {onsubmit}>
            <p><strong>{props.step.clone()}</strong>{with_terms(&question.prompt)}</p>
            <div class="table-tools">
                <label for={id.clone()}>{"Your answer, to one decimal"}</label>
                <input
                    ref={field} {id} type="text" inputmode="decimal" autocomplete="off"
                    oninput={set_with(&marking, |_| None)}
                />
                <button class="primary" type="submit">{"Check"}</button>
                <button class="link" type="button" onclick={give_up}>{"Show the solution"}</button>
            </div>
            <p class={classes!("outcome", (!is_right).then_some("error"))} role="status">{outcome}</p>
            if *has_given_up || is_right {
                <ul class="solution">{for solution}</ul>
            }
        </form>
    }
}
