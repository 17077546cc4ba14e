//! The fund's own market: three ten-year yields, and the yields on shares and property.

use super::controls::Naming;
use super::errors::{error_id, error_text};
use super::number::NumberInput;
use super::record::record_fields;
use crate::form::{Place, Unit, lower_first};
use crate::fund::Yield;
use crate::papers;
use crate::ui::browser::id_of;
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{Action, State, TenYear, edit};
use yew::prelude::*;

#[function_component]
pub(crate) fn MarketFields() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let place = Place::of("market");
    let incomes = [Yield::Dividend.field(), Yield::Rental.field()];
    let follower = lower_first(state.following_yield().field().label);
    let warning = use_memo(
        state.sections(&["name", "market"]),
        papers::note_on_example_yields,
    );
    html! {
        <>
            <div class="fields market" id={id_of(&place)} tabindex="-1">
                {for TenYear::ALL.map(|which| ten_year_field(which, &state, &dispatch))}
                {record_fields(incomes, state.entries.at(&place), &place, state.entry_problems())}
            </div>
            <p class="hint">
                {"Any two of the first three give the third: now the "}{follower}
                {". Editing a yield leaves every value as it is. To revalue the fund, add a "}
                <a href="#compare">{"what-if"}</a>{"."}
            </p>
            if let Some(warning) = *warning {
                <p class="aside warning">{warning}</p>
            }
        </>
    }
}

fn ten_year_field(which: TenYear, state: &State, dispatch: &Dispatch) -> Html {
    let place = which.place();
    let is_curve = |which| edit::is_curve(&state.entries, which);
    // A curve is edited by its points.
    let is_curve = which.in_market().is_some_and(is_curve);
    let id = AttrValue::from(id_of(&place));
    let error = state
        .error_at(&place)
        .filter(|_| !is_curve)
        .map(AttrValue::from);
    let naming = Naming {
        error: error.as_ref().map(|_| error_id(&place)),
        ..Naming::with_id(id.clone())
    };
    let unit = if is_curve {
        " (%), from its curve"
    } else {
        " (%)"
    };
    html! {
        <div class="field">
            <label for={id}>{which.field().label}{unit}</label>
            <NumberInput
                {naming} value={state.ten_year_yield(which)} unit={Unit::Rate} is_signed=true
                disabled={is_curve}
                onchange={dispatch.on(move |value| Action::TypeYield { which, value })}
                onsettle={dispatch.on(|()| Action::EndEdit)}
            />
            {error_text(&place, error.as_ref())}
        </div>
    }
}
