//! The guess that a student makes before touching the slider, and how it turned out.

use crate::exhibits::lessons::Predicted;
use crate::ui::components::with_terms;
use yew::prelude::*;

pub(super) fn prediction(
    prediction: &Predicted,
    guessed: Option<usize>,
    onguess: Callback<usize>,
) -> Html {
    let option = |(at, words): (usize, &String)| {
        let is_chosen = guessed == Some(at);
        let onclick = onguess.reform(move |_| at);
        html! { <button aria-pressed={is_chosen.to_string()} {onclick}>{words}</button> }
    };
    html! {
        <>
            <h3>{"1. Predict"}</h3>
            <p>{with_terms(&prediction.prompt)}</p>
            <div class="tabs guesses" role="group" aria-label="Your prediction">
                {for prediction.options.iter().enumerate().map(option)}
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub prediction: Predicted,
    pub guessed: Option<usize>,
}

#[function_component]
pub(super) fn Reckoning(
    Props {
        prediction,
        guessed,
    }: &Props,
) -> Html {
    let answer = &prediction.options[prediction.right];
    let words = match *guessed {
        Some(at) if at == prediction.right => format!("You predicted it: “{answer}”."),
        Some(at) => format!(
            "You said “{}”. The answer is “{answer}”.",
            prediction.options[at]
        ),
        None => format!("The answer is “{answer}”."),
    };
    html! { <p class="reckoning"><strong>{words}</strong></p> }
}
