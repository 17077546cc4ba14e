//! A lesson's question, which marks the answer and shows the solution.

use crate::exhibits::lessons::Question;
use crate::form::{Node, Unit, text};
use crate::ui::components::{Naming, NumberInput, with_terms};
use crate::ui::hooks::set_with;
use yew::prelude::*;

const ANSWER_ID: &str = "answer";

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub question: Question,
    /// Asks for the same question with other numbers.
    pub onanother: Callback<()>,
}

#[derive(Clone, Copy, PartialEq)]
enum Marking {
    /// What is now in the field has not been submitted.
    Unchecked,
    NotANumber,
    Right,
    Wrong,
}

impl Marking {
    fn of(answer: &Node, question: &Question) -> Self {
        match answer.number() {
            None => Self::NotANumber,
            Some(answer) if question.accepts(answer) => Self::Right,
            Some(_) => Self::Wrong,
        }
    }

    fn words(self, question: &Question) -> String {
        match self {
            Self::Unchecked => String::new(),
            Self::NotANumber => "Enter a number, such as 12.5.".into(),
            Self::Right => format!(
                "Right: {}.",
                text::fixed(question.answer, question.decimals)
            ),
            Self::Wrong => "Not quite. Try again, or look at the solution.".into(),
        }
    }
}

#[function_component]
pub(super) fn QuestionForm(props: &Props) -> Html {
    let question = &props.question;
    let typed = use_state(Node::default);
    let submitted = use_state(|| None::<Node>);
    let has_given_up = use_state(|| false);
    let onsubmit = set_with(&submitted, {
        let answer = (*typed).clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            Some(answer.clone())
        }
    });
    let marking = match &*submitted {
        Some(answer) if *answer == *typed => Marking::of(answer, question),
        _ => Marking::Unchecked,
    };
    let is_right = marking == Marking::Right;
    let solution = question
        .solution
        .iter()
        .map(|line| html! { <li>{line}</li> });
    html! {
        <form class="question" {onsubmit}>
            <h3>{"Try one"}</h3>
            <p>{with_terms(&question.prompt)}</p>
            <div class="table-tools">
                <label for={ANSWER_ID}>{"Your answer, to one decimal"}</label>
                <NumberInput
                    naming={Naming::with_id(ANSWER_ID.into())}
                    value={(*typed).clone()} unit={Unit::Factor} is_signed=true
                    onchange={set_with(&typed, |answer| answer)} onsettle={Callback::noop()}
                />
                <button class="primary" type="submit">{"Check"}</button>
            </div>
            <p class={classes!("outcome", (!is_right).then_some("error"))} role="status">
                {marking.words(question)}
            </p>
            if *has_given_up || is_right {
                <ol class="solution">{for solution}</ol>
            }
            <div class="tools">
                <button class="link" type="button" onclick={set_with(&has_given_up, |_| true)}>
                    {"Show the solution"}
                </button>
                <button class="link" type="button" onclick={props.onanother.reform(|_| ())}>
                    {"Other numbers"}
                </button>
            </div>
        </form>
    }
}
