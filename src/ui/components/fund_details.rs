//! The fund's rarer entries: its name and method, yield curves, and foreign markets.

use super::Disclosure;
use super::entry::entry_fields;
use crate::form::{Choice, Field, Node, Place};
use crate::fund::fields::{self, FOREIGN_MARKETS};
use crate::fund::{Curve, Yield, statutory};
use crate::ui::hooks::{Dispatch, use_dispatch, use_store};
use crate::ui::state::{Action, Dial, State};
use yew::prelude::*;

#[function_component]
pub(crate) fn FundDetails() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let has_problem = |test: &dyn Fn(&Place) -> bool| {
        state
            .entry_problems()
            .iter()
            .any(|problem| test(&problem.place))
    };
    let curves = [Yield::Real, Yield::Inflation];
    let foreign = Place::of(FOREIGN_MARKETS);
    let markets = state.entries.get(FOREIGN_MARKETS).items();
    let (funds, main) = (Place::of(statutory::LIST), Place::of(statutory::MAIN_RISKS));
    let fund_count = state.entries.at(&funds).items().len();
    let fund_fields = [&[statutory::NAME][..], &statutory::RISKS].concat();
    let add_fund = dispatch.on(move |_| {
        Action::append(
            Place::of(statutory::LIST),
            Node::record([("name", format!("Fund {}", fund_count + 2).into())]),
        )
    });
    let add_market = dispatch.on(|_| {
        Action::append(
            Place::of(FOREIGN_MARKETS),
            Node::record([("currency", "USD".into())]),
        )
    });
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
                <div>{cards(&foreign, &fields::foreign_market(), "Remove this market", &state, &dispatch)}</div>
                <button onclick={add_market}>{"Add a foreign market"}</button>
            </Disclosure>
            <Disclosure title="Statutory funds and insurance risk" badge={(fund_count > 0).then(|| format!("{} funds", fund_count + 1))}
                needs_attention={has_problem(&|place| place.is_within(&funds) || place.is_within(&main))}>
                <p class="hint">{"Each fund is calculated apart. A position is in the main fund unless its “More” names another. The risks here enter APRA’s prescribed capital amount alone."}</p>
                <div class="card"><h3>{"Main fund"}</h3><div class="fields">{entry_fields(&statutory::RISKS, state.entries.at(&main), &main, state.entry_problems())}</div></div>
                <div>{cards(&funds, &fund_fields, "Remove this fund", &state, &dispatch)}</div>
                <button onclick={add_fund}>{"Add a statutory fund"}</button>
            </Disclosure>
        </>
    }
}

/// The records of a list, each with its `fields`.
fn cards(
    list: &Place,
    fields: &[Field],
    remove: &'static str,
    state: &State,
    dispatch: &Dispatch,
) -> Html {
    let card = |(row, record): (usize, &Node)| {
        let place = list.index(row);
        let fields = entry_fields(fields, record, &place, state.entry_problems());
        html! {
            <div key={record.id()} class="card">
                <div class="fields">{fields}</div>
                <button class="link" onclick={dispatch.on(move |_| Action::set(place.clone(), Node::Absent))}>{remove}</button>
            </div>
        }
    };
    state
        .entries
        .at(list)
        .items()
        .iter()
        .enumerate()
        .map(card)
        .collect()
}

fn curve(which: Yield, state: &State, dispatch: &Dispatch) -> Html {
    let is_curve = matches!(state.entries.at(&which.place()), Node::List(_));
    let level = state
        .dial(Dial::Yield(which))
        .filter(|level| !level.is_absent())
        .unwrap_or("".into());
    let points = Node::list(
        [1.0, Curve::REFERENCE_TERM.0].map(|term| Node::list([term.into(), level.clone()])),
    );
    let switch = dispatch.on(move |_| {
        Action::set(
            which.place(),
            if is_curve {
                level.clone()
            } else {
                points.clone()
            },
        )
    });
    let name = which.label().to_lowercase();
    html! {
        <div>
            if is_curve { {entry_fields([which.field()], state.entries.get("market"), &Place::of("market"), state.entry_problems())} }
            <button onclick={switch}>{if is_curve { format!("Flatten the {name}") } else { format!("Give the {name} a curve") }}</button>
        </div>
    }
}
