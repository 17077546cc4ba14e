use crate::exhibits::lessons::Question;
use crate::form::{Node, Unit, text};
use crate::ui::components::{Naming, NumberInput, glossed};
use crate::ui::hooks::setting;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub question: Question,
    pub onanother: Callback<()>,
}

#[function_component]
pub(super) fn Asking(
    Props {
        question,
        onanother,
    }: &Props,
) -> Html {
    let (typed, checked, is_given_up) = (
        use_state(Node::default),
        use_state(|| None::<Node>),
        use_state(|| false),
    );
    let given = (*typed).clone();
    let onsubmit = setting(&checked, move |event: SubmitEvent| {
        (event.prevent_default(), Some(given.clone())).1
    });
    let outcome = checked
        .as_ref()
        .filter(|checked| **checked == *typed)
        .map(|checked| checked.number().map(|given| question.accepts(given)));
    let words = match outcome {
        None => String::new(),
        Some(None) => "Enter a number, such as 12.5.".into(),
        Some(Some(true)) => format!(
            "Right: {}.",
            text::fixed(question.answer, question.decimals)
        ),
        Some(Some(false)) => "Not quite. Try again, or look at the solution.".into(),
    };
    html! {
        <form class="question" {onsubmit}>
            <h3>{"Try one"}</h3>
            <p>{glossed(&question.prompt)}</p>
            <div class="table-tools">
                <label for="answer">{"Your answer, to one decimal"}</label>
                <NumberInput naming={Naming { id: Some("answer".into()), ..Naming::default() }} value={(*typed).clone()} unit={Unit::Factor} is_signed=true onchange={setting(&typed, |node| node)} onsettle={Callback::noop()} />
                <button class="primary" type="submit">{"Check"}</button>
            </div>
            <p class={classes!("outcome", (outcome != Some(Some(true))).then_some("error"))} role="status">{words}</p>
            if *is_given_up || outcome == Some(Some(true)) { <ol class="solution">{for question.solution.iter().map(|line| html! { <li>{line}</li> })}</ol> }
            <div class="tools">
                <button class="link" type="button" onclick={setting(&is_given_up, |_| true)}>{"Show the solution"}</button>
                <button class="link" type="button" onclick={onanother.reform(|_| ())}>{"Other numbers"}</button>
            </div>
        </form>
    }
}
