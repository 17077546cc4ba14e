//! Cash flows as lines of text, to be typed or pasted from a spreadsheet.

use super::entry::ListProps;
use super::errors::{error_id, error_text};
use crate::form::{Place, Problem, text};
use crate::fund::{Fund, Money, Terms};
use crate::ui::browser::{decimal_mark, id_of};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::{Action, flows};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

#[function_component]
pub(crate) fn CashFlows(props: &ListProps) -> Html {
    let ListProps { place, value, .. } = props;
    let dispatch = use_dispatch();
    let state = use_store();
    let worth = state.study().and_then(|study| worth(&study.fund, place));
    let draft = use_state(|| None::<String>);
    let shown = match &*draft {
        Some(draft) if flows::from_text(draft, decimal_mark()) == *value => draft.clone(),
        _ => flows::as_text(value),
    };
    let oninput = {
        let place = place.clone();
        let draft = draft.setter();
        dispatch.on(move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            let value = flows::from_text(&typed, decimal_mark());
            draft.set(Some(typed));
            Action::Type {
                place: place.clone(),
                value,
            }
        })
    };
    // Once it is left, the lines are written as they were read.
    let onblur = dispatch.on(move |_| {
        draft.set(None);
        Action::EndEdit
    });
    let error = props
        .problems
        .first()
        .map(|problem| message(problem, place));
    let id = AttrValue::from(id_of(place));
    html! {
        <div class="field flows">
            <label for={id.clone()}>{props.field.label}</label>
            <textarea
                {id} rows="6" spellcheck="false" value={shown} {oninput} {onblur}
                aria-invalid={error.is_some().then_some("true")}
                aria-describedby={error.is_some().then(|| error_id(place))}
            />
            {error_text(place, error.as_ref())}
            if let Some(warning) = state.study().and_then(|study| on_value(&study.fund, place)) {
                <p class="aside warning">{warning}</p>
            }
            <p class="hint">
                {text::count(value.items().len(), "payment", "payments")}
                {worth}
                {". One to a line: years from today, then the amount. Paste two columns, or one \
                  column of yearly amounts. Indexed amounts are in today’s money."}
            </p>
        </div>
    }
}

/// ", worth AUD 95.2m, with a duration of 7.41 years", if the `list` is one of the fund's.
fn worth(fund: &Fund, list: &Place) -> Option<String> {
    let position = fund.position_at(list)?;
    let duration = fund.duration_of(position)?;
    Some(format!(
        ", worth {}, with a duration of {} years",
        Money::of(fund).amount(position.value),
        text::fixed(duration.0, 2)
    ))
}

/// A warning, if the value that was entered is far from what the payments in the `list` are worth.
fn on_value(fund: &Fund, list: &Place) -> Option<String> {
    const MOST_USUAL_SPREAD: f64 = 0.02;
    let position = fund.position_at(list)?;
    let Terms::Schedule(schedule) = &position.terms else {
        return None;
    };
    let spread = schedule.spread.0;
    (spread.abs() > MOST_USUAL_SPREAD).then(|| {
        format!(
            "To be worth the value entered, these are discounted {} points {} the market’s \
             yields. Clear the value to have it calculated.",
            text::fixed(100.0 * spread.abs(), 1),
            if spread > 0.0 { "above" } else { "below" }
        )
    })
}

/// Says which payment of the `list` is wrong, if it is just one.
fn message(problem: &Problem, list: &Place) -> AttrValue {
    match problem.place.row_of(list) {
        Some(row) => format!("Payment {}: {}", row + 1, problem.message).into(),
        None => problem.message.clone().into(),
    }
}
