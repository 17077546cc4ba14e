//! The field for a number. The rules for what is typed are in [`crate::form::typing`].

use super::controls::Naming;
use crate::form::typing::{Draft, Edit};
use crate::form::{Node, Unit};
use crate::ui::browser::decimal_mark;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub naming: Naming,
    pub value: Node,
    pub unit: Unit,
    /// Adds a key for the minus sign on a touch screen, since iOS's decimal keypad has none.
    pub is_signed: bool,
    #[prop_or_default]
    pub placeholder: AttrValue,
    #[prop_or_default]
    pub disabled: bool,
    /// Given `Absent` when emptied, and the text itself when it is not a number.
    pub onchange: Callback<Node>,
    pub onsettle: Callback<()>,
}

/// `draft` once `event` has changed its field.
fn edited(draft: &Draft, event: &InputEvent) -> Draft {
    let input = event.target_unchecked_into::<HtmlInputElement>();
    let text = input.value();
    let caret = input.selection_start().ok().flatten().unwrap_or(0) as usize;
    let inserted = if event.input_type().starts_with("delete") {
        Some(0)
    } else if event.is_composing() {
        // A composing keyboard sends the whole word each time, so the new part is found by
        // comparing.
        let kept = draft
            .text()
            .chars()
            .zip(text.chars())
            .take_while(|(old, new)| old == new)
            .count();
        Some(caret.saturating_sub(kept))
    } else {
        event.data().map(|data| data.chars().count())
    };
    draft.after(&Edit {
        text: &text,
        caret,
        inserted,
    })
}

fn is_all_selected(input: &HtmlInputElement) -> bool {
    let length = input.value().chars().count() as u32;
    input.selection_start() == Ok(Some(0)) && input.selection_end() == Ok(Some(length))
}

/// Keeps the text as typed for as long as it stands for the value, so that "1." is not rewritten to
/// "1".
#[function_component]
pub(crate) fn NumberInput(props: &Props) -> Html {
    let field = use_node_ref();
    let typed = use_state(|| None::<Draft>);
    let typed_now = typed
        .as_ref()
        .filter(|draft| draft.meaning() == props.value);
    let draft = typed_now
        .cloned()
        .unwrap_or_else(|| Draft::of(&props.value, props.unit, decimal_mark()));
    let reading = typed_now.and_then(Draft::reading);
    let shown = draft.text();
    // Two keys can come before the page is drawn again, and the second must build on the first.
    let latest = use_mut_ref(|| draft.clone());
    latest.replace(draft);

    let change = {
        let latest = latest.clone();
        let typed = typed.setter();
        props.onchange.reform(move |draft: Draft| {
            let meaning = draft.meaning();
            latest.replace(draft.clone());
            typed.set(Some(draft));
            meaning
        })
    };
    let oninput = {
        let latest = latest.clone();
        change.reform(move |event: InputEvent| edited(&latest.borrow(), &event))
    };
    let negate = {
        let field = field.clone();
        change.reform(move |_: MouseEvent| {
            let input = field.cast::<HtmlInputElement>();
            let draft = latest.borrow();
            if let Some(input) = &input {
                _ = input.focus();
            }
            // Like any other key, it replaces a number that is wholly selected.
            if input.is_some_and(|input| is_all_selected(&input)) {
                return draft.after(&Edit {
                    text: "-",
                    caret: 1,
                    inserted: Some(1),
                });
            }
            draft.negated()
        })
    };
    // A mistake keeps its draft, so that its commas mean the same when the user comes back to mend
    // it.
    let is_mistake = props.value.text().is_some();
    let onblur = props.onsettle.reform(move |_| {
        if !is_mistake {
            typed.set(None);
        }
    });
    let keep_focus = |event: MouseEvent| event.prevent_default();
    let Naming { id, label, error } = props.naming.clone();
    html! {
        <span class={classes!("number-field", props.is_signed.then_some("signed"))}>
            <input ref={field} type="text" class="number" inputmode="decimal" {id}
                aria-label={label} aria-invalid={error.is_some().then_some("true")}
                aria-describedby={error} autocomplete="off" spellcheck="false"
                placeholder={&props.placeholder} disabled={props.disabled} value={shown}
                {oninput} {onblur} />
            <>
                if props.is_signed {
                    <button type="button" class="sign" aria-label="Minus sign" tabindex="-1"
                        disabled={props.disabled} onmousedown={keep_focus} onclick={negate}>
                        {"±"}
                    </button>
                }
            </>
            <>
                if let Some(reading) = reading {
                    <span class="read-as" aria-hidden="true">{"Read as "}{reading}</span>
                }
            </>
        </span>
    }
}
