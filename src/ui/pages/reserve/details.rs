//! The positions and the working behind the answer.

use super::{pair, working_of};
use crate::form::Choice;
use crate::ui::browser;
use crate::ui::components::{FundEditor, Section, Tabs, WorkingView};
use crate::ui::hooks::{setting, use_store};
use yew::prelude::*;

#[function_component]
pub(super) fn Details() -> Html {
    let state = use_store();
    let bases = pair(state.level);
    let worked = use_state_eq(|| 1);
    let show = worked.setter();
    use_effect_with(state.revealed.clone(), move |revealed| {
        let is_wanted = |basis| {
            revealed
                .as_ref()
                .is_some_and(|(place, _)| *place == working_of(basis))
        };
        bases
            .into_iter()
            .position(is_wanted)
            .into_iter()
            .for_each(|at| show.set(at));
    });
    // The user may have asked for a place in here while it was on its way.
    use_memo((), |()| {
        state
            .revealed
            .iter()
            .for_each(|(place, _)| browser::focus_soon(place))
    });
    let names: Vec<_> = bases.iter().map(|basis| basis.label().to_owned()).collect();
    html! {
        <>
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
