//! The Taskforce's reserve beside the standard it would replace.

mod headline;
mod pictures;

use crate::capital::{Basis, Level, Published};
use crate::form::{Choice, Node, Place, text};
use crate::fund::{Side, Yield};
use crate::papers::table_6::Portfolio;
use crate::ui::components::{Disclosure, FundDetails, ParameterEditor, Positions, Slider, Tabs, WorkingView, bullets};
use crate::ui::hooks::{setting, use_dispatch, use_store};
use crate::ui::state::{Action, Dial, State};
use headline::Headline;
use pictures::{Sweep, Waterfall};
use yew::prelude::*;

/// The old standard, then the proposal.
fn pair(level: Level) -> [Published; 2] {
    [Published::standard(level), Published::proposal(level)]
}

/// What to reveal in order to show a basis's working.
fn working_of(basis: Published) -> Place {
    Place::of("working").key(basis.key())
}

#[function_component]
pub(crate) fn ReservePage() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let bases = pair(state.level);
    let names: Vec<_> = bases.iter().map(|basis| basis.label().to_owned()).collect();
    let (worked, edited) = (use_state_eq(|| 1), use_state_eq(|| 1));
    {
        // A parameter or a working is reached by showing its basis.
        let (worked, edited, dispatch) = (worked.setter(), edited.setter(), dispatch.clone());
        use_effect_with(state.revealed.clone(), move |revealed| {
            for &level in Level::ALL {
                for (tab, place_of) in [(&edited, Published::place as fn(_) -> _), (&worked, working_of)] {
                    let holds = |basis| revealed.as_ref().is_some_and(|(place, _)| place.is_within(&place_of(basis)));
                    if let Some(at) = pair(level).into_iter().position(holds) {
                        dispatch.send(Action::Show(level));
                        tab.set(at);
                    }
                }
            }
        });
    }
    let notes = state
        .study()
        .map(|study| Basis::notes_on(&bases.map(|basis| study.basis(basis)), &study.fund))
        .unwrap_or_default();
    let changes: usize = bases.iter().map(|basis| state.entries.at(&basis.place()).fields().len()).sum();
    let has_mistake = Published::ALL.iter().any(|basis| !state.problems_within(&basis.place()).is_empty());
    let levels: Vec<_> = Level::ALL.iter().map(|level| level.label().to_owned()).collect();
    html! {
        <>
            <div class="level">
                <h2>{"Resilience reserve"}</h2>
                <Tabs label="Standard" tabs={levels} chosen={state.level as usize} onchoose={dispatch.on(|at: usize| Action::Show(Level::ALL[at]))} />
            </div>
            <Headline />
            if let Some(explanation) = Portfolio::explain(&state.entries) { <p class="aside">{explanation}</p> }
            <div class="columns">
                <section class="dials" aria-label="Market and fund">
                    <h3>{"The market"}</h3>
                    {sliders(&state, &[Yield::Dividend, Yield::Real, Yield::Inflation, Yield::Rental].map(Dial::Yield))}
                    <h3>{"The fund"}</h3>
                    {sliders(&state, &[Dial::EquityShare, Dial::Term(Side::Asset), Dial::Term(Side::Liability)])}
                    <p class="hint">{"A term is the average duration, weighted by value. These three rewrite the positions below."}</p>
                </section>
                <section class="pictures" aria-label="Charts">
                    <Waterfall />
                    <Sweep against_interest=false />
                    <Sweep against_interest=true />
                </section>
            </div>
            if !notes.is_empty() { <section><h2>{"Notes on this result"}</h2>{bullets(&notes)}</section> }
            <section>
                <h2>{"Positions"}</h2>
                <Positions side={Side::Asset} />
                <Positions side={Side::Liability} />
            </section>
            <section>
                <h2>{"Settings"}</h2>
                <FundDetails />
                <Disclosure title="Parameters" badge={(changes > 0).then(|| text::count(changes, "change", "changes"))} needs_attention={has_mistake}>
                    <Tabs label="Parameters of" tabs={names.clone()} chosen={*edited} onchoose={setting(&edited, |at| at)} />
                    <ParameterEditor basis={bases[*edited] as usize} />
                </Disclosure>
            </section>
            <section id="at-working" tabindex="-1">
                <div class="heading-row">
                    <h2>{"The working"}</h2>
                    <Tabs label="Working of" tabs={names} chosen={*worked} onchoose={setting(&worked, |at| at)} />
                </div>
                <p class="hint">{"Open any step for its formula, its numbers and its source, and keep going down to single positions. Amounts are in"}{crate::fund::fields::unit_of(&state.entries)}{"."}</p>
                <WorkingView basis={bases[*worked] as usize} />
            </section>
        </>
    }
}

fn sliders(state: &State, dials: &[Dial]) -> Html {
    let slider = |&dial: &Dial| {
        let is_curve = matches!(state.entries.at(&dial.place()), Node::List(_));
        html! { <Slider {dial} value={state.dial(dial)} error={state.dial_problem(dial).map(AttrValue::from)} hint={is_curve.then_some("curve, at 10 years")} /> }
    };
    dials.iter().map(slider).collect()
}
