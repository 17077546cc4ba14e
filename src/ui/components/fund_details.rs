//! The fund's rarer entries: its name and method, yield curves, and foreign markets.

use super::Disclosure;
use super::entry::entry_fields;
use crate::form::{Choice, Node, Place};
use crate::fund::fields::{self, FOREIGN_MARKETS};
use crate::fund::{Curve, Yield};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{Action, Dial, State};
use yew::prelude::*;

#[function_component]
pub(crate) fn FundDetails() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let has_problem = |test: &dyn Fn(&Place) -> bool| state.entry_problems().iter().any(|problem| test(&problem.place));
    let curves = [Yield::Real, Yield::Inflation];
    let foreign = Place::of(FOREIGN_MARKETS);
    let markets = state.entries.get(FOREIGN_MARKETS).items();
    let market = |(row, market): (usize, &Node)| {
        let place = foreign.index(row);
        let fields = entry_fields(&fields::foreign_market(), market, &place, state.entry_problems());
        html! {
            <div key={market.id()} class="card">
                <div class="fields">{fields}</div>
                <button class="link" onclick={dispatch.on(move |_| Action::set(place.clone(), Node::Absent))}>{"Remove this market"}</button>
            </div>
        }
    };
    let add_market =
        dispatch.on(|_| Action::append(Place::of(FOREIGN_MARKETS), Node::record([("currency", "USD".into())])));
    html! {
        <>
            <Disclosure title="Name, currency and method" needs_attention={has_problem(&|place| fields::FUND.iter().any(|field| *place == Place::of(field.key)))}>
                <div class="fields">{entry_fields(&fields::FUND, &state.entries, &Place::default(), state.entry_problems())}</div>
            </Disclosure>
            <Disclosure title="Yield curves" needs_attention={has_problem(&|place| curves.iter().any(|which| place.row_of(&which.place()).is_some()))}>
                <p class="hint">{"A curve is straight between its points and flat beyond them. Its slider moves it in parallel."}</p>
                <div class="curves">{for curves.map(|which| curve(which, &state, &dispatch))}</div>
            </Disclosure>
            <Disclosure title="Foreign markets" badge={(!markets.is_empty()).then(|| markets.len().to_string())} needs_attention={has_problem(&|place| place.is_within(&foreign))}>
                <p class="hint">{"Foreign positions use the home market’s yields and do not revert, unless you give their currency yields, means and a speed of at most 25%."}</p>
                <div>{for markets.iter().enumerate().map(market)}</div>
                <button onclick={add_market}>{"Add a foreign market"}</button>
            </Disclosure>
        </>
    }
}

fn curve(which: Yield, state: &State, dispatch: &Dispatch) -> Html {
    let is_curve = matches!(state.entries.at(&which.place()), Node::List(_));
    let level = state.dial(Dial::Yield(which)).filter(|level| !level.is_absent()).unwrap_or("".into());
    let points = Node::list([1.0, Curve::REFERENCE_TERM.0].map(|term| Node::list([term.into(), level.clone()])));
    let switch =
        dispatch.on(move |_| Action::set(which.place(), if is_curve { level.clone() } else { points.clone() }));
    let name = which.label().to_lowercase();
    html! {
        <div>
            if is_curve { {entry_fields([which.field()], state.entries.get("market"), &Place::of("market"), state.entry_problems())} }
            <button onclick={switch}>{if is_curve { format!("Flatten the {name}") } else { format!("Give the {name} a curve") }}</button>
        </div>
    }
}
