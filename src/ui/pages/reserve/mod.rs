//! The Taskforce's reserve beside the standard it would replace.

mod headline;
mod pictures;

use crate::capital::{Level, Published};
use crate::form::{Choice, Place};
use crate::papers::table_6::Portfolio;
use crate::ui::components::{Dials, FundEditor, Section, Tabs, WorkingView};
use crate::ui::hooks::{setting, use_dispatch, use_store};
use crate::ui::state::Action;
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
    let worked = use_state_eq(|| 1);
    let show = worked.setter();
    use_effect_with(state.revealed.clone(), move |revealed| {
        let is_wanted = |basis| revealed.as_ref().is_some_and(|(place, _)| *place == working_of(basis));
        bases.into_iter().position(is_wanted).into_iter().for_each(|at| show.set(at));
    });
    let names: Vec<_> = bases.iter().map(|basis| basis.label().to_owned()).collect();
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
                <Section><Dials /></Section>
                <div class="pictures">
                    <Section><Waterfall /></Section>
                    <Section><Sweep against_interest=false /></Section>
                    <Section><Sweep against_interest=true /></Section>
                </div>
            </div>
            <FundEditor bases={bases.map(|basis| basis as usize).to_vec()} />
            <Section id="at-working">
                <div class="heading-row">
                    <h2>{"The working"}</h2>
                    <Tabs label="Working of" tabs={names} chosen={*worked} onchoose={setting(&worked, |at| at)} />
                </div>
                <WorkingView basis={bases[*worked] as usize} />
            </Section>
        </>
    }
}
