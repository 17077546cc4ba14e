//! The controls that answer what a file leaves open.

use crate::files::import::{Answers, Decision, Topic};
use crate::ui::components::controls::{Naming, Select, SelectOption, input_text};
use crate::ui::hooks::set_with;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// The user's answers so far.
pub(super) type AnswerState = UseStateHandle<Answers>;

fn answering(topic: &Topic, answers: &AnswerState) -> Callback<String> {
    let topic = topic.clone();
    let earlier = (**answers).clone();
    set_with(answers, move |key: String| {
        let mut answers = earlier.clone();
        answers.give(topic.clone(), key);
        answers
    })
}

/// A list or a field for one decision. A question starts empty, whatever is suggested.
pub(super) fn control(decision: &Decision, label: String, answers: &AnswerState) -> Html {
    let onchange = answering(&decision.topic, answers);
    let value = decision
        .key
        .clone()
        .filter(|_| !decision.is_question())
        .unwrap_or_default();
    if decision.options.is_empty() {
        let is_date = decision.topic == Topic::Valuation;
        return html! { <TypedAnswer {label} {value} {is_date} {onchange} /> };
    }
    let options = decision
        .options
        .iter()
        .map(|(key, label)| SelectOption::new(key, label));
    html! {
        <Select naming={Naming::from(label.as_str())} options={options.collect::<Vec<_>>()} {value} {onchange} />
    }
}

/// One point on which a file can be read more than one way.
pub(super) fn decision_view(decision: &Decision, answers: &AnswerState) -> Html {
    let label = decision.topic.label();
    let key = format!("{}{label}", decision.options.len());
    html! {
        <div {key} class={classes!("decision", decision.is_question().then_some("asked"))}>
            <span>{&label}</span>
            {control(decision, label.clone(), answers)}
            if !decision.note.is_empty() {
                <p>{&decision.note}{suggestion(decision, answers)}</p>
            }
        </div>
    }
}

fn suggestion(decision: &Decision, answers: &AnswerState) -> Option<Html> {
    let key = decision.key.clone().filter(|_| decision.is_question())?;
    let onclick = answering(&decision.topic, answers).reform(move |_| key.clone());
    let label = decision.label()?;
    let words = if label.starts_with('“') {
        format!("Use {label}")
    } else {
        format!("Use “{label}”")
    };
    Some(html! { <>{" "}<button class="link" {onclick}>{words}</button></> })
}

#[derive(Properties, PartialEq)]
struct TypedProps {
    label: AttrValue,
    value: AttrValue,
    /// Otherwise it is a number.
    is_date: bool,
    onchange: Callback<String>,
}

/// Keeps its own text while it has the focus, since a half-typed year is a date too, and would be
/// written back.
#[function_component]
fn TypedAnswer(props: &TypedProps) -> Html {
    let input = use_node_ref();
    use_effect_with(props.value.clone(), {
        let input = input.clone();
        move |value| {
            let input = input.cast::<HtmlInputElement>();
            if let Some(input) = input.filter(|input| !input.matches(":focus").unwrap_or(false)) {
                input.set_value(value);
            }
        }
    });
    // To wait for the field to be left would disable Import under the very click that leaves it.
    let oninput = props
        .onchange
        .reform(|event: InputEvent| input_text(&event));
    let (kind, inputmode) = if props.is_date {
        ("date", None)
    } else {
        ("text", Some("decimal"))
    };
    html! { <input ref={input} type={kind} {inputmode} aria-label={&props.label} {oninput} /> }
}
