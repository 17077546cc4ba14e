//! Finding the problems at a place, and showing them.

use crate::form::{Place, Problem};
use crate::ui::browser::id_of;
use crate::ui::hooks::use_dispatch;
use crate::ui::state::Action;
use yew::prelude::*;

pub(crate) fn message_at(problems: &[Problem], place: &Place) -> Option<AttrValue> {
    let problem = problems.iter().find(|problem| problem.place == *place)?;
    Some(problem.message.clone().into())
}

pub(super) fn problems_within(problems: &[Problem], place: &Place) -> Vec<Problem> {
    problems
        .iter()
        .filter(|problem| problem.place.is_within(place))
        .cloned()
        .collect()
}

/// The id of the message that says what is wrong at `place`.
pub(super) fn error_id(place: &Place) -> AttrValue {
    format!("{}-error", id_of(place)).into()
}

pub(super) fn error_text(place: &Place, message: Option<&AttrValue>) -> Html {
    match message {
        Some(message) => html! { <p class="error" id={error_id(place)}>{message}</p> },
        None => Html::default(),
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub problem: Problem,
}

/// A problem, with a way to get to it.
#[function_component]
pub(crate) fn ProblemLink(Props { problem }: &Props) -> Html {
    let dispatch = use_dispatch();
    let place = problem.place.clone();
    let onclick = dispatch.on(move |_| Action::Reveal(place.clone()));
    html! {
        <>
            <button class="link" {onclick}>{&problem.subject}</button>
            {": "}
            {&problem.message}
        </>
    }
}

pub(crate) fn problem_line(problem: &Problem) -> Html {
    html! { <p class="error"><ProblemLink problem={problem.clone()} /></p> }
}
