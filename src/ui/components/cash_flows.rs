use super::entry::{error_id, error_text};
use crate::form::{Field, Node, Place, Problem, text};
use crate::ui::browser::{decimal_mark, id_of};
use crate::ui::hooks::use_dispatch;
use crate::ui::state::{Action, flows};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub place: Place,
    pub field: Field,
    pub value: Node,
    pub problems: Vec<Problem>,
}

/// Cash flows as lines of text, to be typed or pasted from a spreadsheet.
#[function_component]
pub(crate) fn CashFlows(
    Props {
        place,
        field,
        value,
        problems,
    }: &Props,
) -> Html {
    let (dispatch, draft) = (use_dispatch(), use_state(|| None::<String>));
    let shown = draft
        .as_ref()
        .filter(|draft| flows::from_text(draft, decimal_mark()) == *value)
        .cloned();
    let oninput = {
        let (place, draft) = (place.clone(), draft.setter());
        dispatch.on(move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            let flows = flows::from_text(&typed, decimal_mark());
            draft.set(Some(typed));
            Action::Set(place.clone(), flows)
        })
    };
    // Once it is left, the lines are written as they were read.
    let onblur = dispatch.on(move |_| {
        draft.set(None);
        Action::Settle
    });
    let error = problems.first().map(|problem| {
        let line = problem
            .place
            .row_of(place)
            .map(|row| format!("Payment {}: ", row + 1))
            .unwrap_or_default();
        AttrValue::from(line + &problem.message)
    });
    let id = AttrValue::from(id_of(place));
    html! {
        <div class="field flows">
            <label for={id.clone()}>{field.label}</label>
            <textarea {id} rows="6" spellcheck="false" value={shown.unwrap_or_else(|| flows::as_text(value))} {oninput}
                {onblur} aria-invalid={error.is_some().then_some("true")} aria-describedby={error.is_some().then(|| error_id(place))} />
            {error_text(place, error.as_ref())}
            <p class="hint">
                {text::count(value.items().len(), "payment", "payments")}
                {". One to a line: years from today, then the amount. Paste two columns, or one column of yearly amounts. Indexed amounts are in today’s money."}
            </p>
        </div>
    }
}
