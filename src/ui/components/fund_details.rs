//! The fund's rarer entries: yield curves, foreign markets, statutory funds and its method.

use super::disclosure::Disclosure;
use super::record::record_fields;
use crate::form::{Choice, Field, Node, Place};
use crate::fund::fields::{self, FOREIGN_CURRENCY, FOREIGN_MARKETS};
use crate::fund::{Curve, Yield, statutory};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{Action, State, edit};
use yew::prelude::*;

/// The yields that may differ by term.
const CURVES: [Yield; 2] = [Yield::Real, Yield::Inflation];
/// The term of a new curve's first point, in years.
const SHORT_TERM: f64 = 1.0;

#[function_component]
pub(crate) fn FundDetails() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    html! {
        <>
            {yield_curves(&state, &dispatch)}
            {foreign_markets(&state, &dispatch)}
            {statutory_funds(&state, &dispatch)}
            {method(&state)}
        </>
    }
}

/// Whether some entry in a disclosure has a mistake, or has been asked for.
fn needs_opening(state: &State, is_here: &dyn Fn(&Place) -> bool) -> bool {
    let mistaken = state.entry_problems().iter().map(|problem| &problem.place);
    let revealed = state.revealed.iter().map(|revealed| &revealed.place);
    mistaken.chain(revealed).any(is_here)
}

/// Controls for some `fields` of the record at `place`.
fn fields_at(place: &Place, fields: &[Field], state: &State) -> Html {
    record_fields(
        fields,
        state.entries.at(place),
        place,
        state.entry_problems(),
    )
}

fn method(state: &State) -> Html {
    let field = fields::REVALUATION;
    let needs_attention = needs_opening(state, &|place| *place == Place::of(field.key));
    html! {
        <Disclosure title="How bonds are revalued" {needs_attention}>
            <div class="fields">{fields_at(&Place::default(), &[field], state)}</div>
        </Disclosure>
    }
}

fn yield_curves(state: &State, dispatch: &Dispatch) -> Html {
    let needs_attention = needs_opening(state, &|place| {
        CURVES
            .iter()
            .any(|which| place.row_of(&which.place()).is_some())
    });
    html! {
        <Disclosure title="Yield curves" {needs_attention}>
            <p class="hint">
                {"A curve is straight between its points and flat beyond them. Its points are \
                  spot rates."}
            </p>
            <div class="curves">{for CURVES.map(|which| curve(which, state, dispatch))}</div>
        </Disclosure>
    }
}

/// A yield's points if it has any, and a button that switches between a curve and one rate.
fn curve(which: Yield, state: &State, dispatch: &Dispatch) -> Html {
    let is_curve = edit::is_curve(&state.entries, which);
    let level = edit::level(&state.entries, which).map_or("".into(), Node::from);
    let switched = if is_curve {
        level
    } else {
        let point = |term: f64| Node::list([term.into(), level.clone()]);
        Node::list([point(SHORT_TERM), point(Curve::REFERENCE_TERM.0)])
    };
    let switch = dispatch.on(move |_| Action::set(which.place(), switched.clone()));
    let name = which.label().to_lowercase();
    let label = if is_curve {
        format!("Flatten the {name}")
    } else {
        format!("Give the {name} a curve")
    };
    html! {
        <div>
            if is_curve {
                {fields_at(&Place::of("market"), &[*which.field()], state)}
            }
            <button onclick={switch}>{label}</button>
        </div>
    }
}

fn foreign_markets(state: &State, dispatch: &Dispatch) -> Html {
    let list = Place::of(FOREIGN_MARKETS);
    let count = state.entries.at(&list).items().len();
    let badge = (count > 0).then(|| count.to_string());
    let needs_attention = needs_opening(state, &|place| place.is_within(&list));
    let fields = fields::foreign_market();
    let add = dispatch.on(|_| {
        let market = Node::record([(FOREIGN_CURRENCY.key, "USD".into())]);
        Action::append(Place::of(FOREIGN_MARKETS), market)
    });
    html! {
        <Disclosure title="Foreign markets" {badge} {needs_attention}>
            <p class="hint">
                {"Foreign positions use the home market’s yields and do not revert, unless you \
                  give their currency yields, means and a speed of at most 25%."}
            </p>
            <div>{cards(&list, &fields, "Remove this market", state, dispatch)}</div>
            <button onclick={add}>{"Add a foreign market"}</button>
        </Disclosure>
    }
}

fn statutory_funds(state: &State, dispatch: &Dispatch) -> Html {
    let list = Place::of(statutory::LIST);
    let main = Place::of(statutory::MAIN_RISKS);
    // The main fund is not in the list.
    let count = state.entries.at(&list).items().len() + 1;
    let badge = (count > 1).then(|| format!("{count} funds"));
    let needs_attention = needs_opening(state, &|place| {
        place.is_within(&list) || place.is_within(&main)
    });
    let fields = [&[statutory::NAME][..], &statutory::RISKS].concat();
    let add = dispatch.on(move |_| {
        let name = format!("Fund {}", count + 1);
        let fund = Node::record([(statutory::NAME.key, name.into())]);
        Action::append(Place::of(statutory::LIST), fund)
    });
    html! {
        <Disclosure title="Statutory funds and insurance risk" {badge} {needs_attention}>
            <p class="hint">
                {"Each fund is calculated apart. A position is in the main fund unless its “More” \
                  names another. The risks here enter APRA’s prescribed capital amount alone."}
            </p>
            <div class="card">
                <h3>{"Main fund"}</h3>
                <div class="fields">{fields_at(&main, &statutory::RISKS, state)}</div>
            </div>
            <div>{cards(&list, &fields, "Remove this fund", state, dispatch)}</div>
            <button onclick={add}>{"Add a statutory fund"}</button>
        </Disclosure>
    }
}

/// The records of a list, each with its `fields` and a button to remove it.
fn cards(
    list: &Place,
    fields: &[Field],
    remove_label: &'static str,
    state: &State,
    dispatch: &Dispatch,
) -> Html {
    let card = |(row, record): (usize, &Node)| {
        let place = list.index(row);
        let remove = dispatch.remove_on_click(place.clone());
        html! {
            <div key={record.id()} class="card">
                <div class="fields">{fields_at(&place, fields, state)}</div>
                <button class="link" onclick={remove}>{remove_label}</button>
            </div>
        }
    };
    let records = state.entries.at(list).items();
    records.iter().enumerate().map(card).collect()
}
