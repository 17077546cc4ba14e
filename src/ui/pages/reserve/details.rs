//! The working and the notes behind the answer.

use super::bases::{standard_and_proposal, working_of};
use super::formula::FormulaWorking;
use crate::form::Choice;
use crate::ui::components::{Notes, Section, Tabs, WorkingView, labels_of};
use crate::ui::hooks::{set_with, use_focus_on_arrival, use_store};
use yew::prelude::*;

const PROPOSAL_TAB: usize = 1;

#[function_component]
pub(super) fn Details() -> Html {
    let state = use_store();
    let bases = standard_and_proposal(state.level);
    let tab = use_state_eq(|| PROPOSAL_TAB);
    use_effect_with(state.revealed.clone(), {
        let tab = tab.setter();
        move |revealed| {
            if let Some(revealed) = revealed
                && let Some(at) = bases
                    .iter()
                    .position(|&basis| revealed.place == working_of(basis))
            {
                tab.set(at);
            }
        }
    });
    use_focus_on_arrival();
    html! {
        <>
            <Section id="at-working">
                <div class="heading-row">
                    <h2>{"The working"}</h2>
                    <Tabs
                        label="Working of" tabs={labels_of(&bases)}
                        chosen={*tab} onchoose={set_with(&tab, |at| at)}
                    />
                </div>
                if *tab == PROPOSAL_TAB {
                    <FormulaWorking basis={bases[*tab].position()} />
                } else {
                    <WorkingView basis={bases[*tab].position()} />
                }
            </Section>
            <Section>
                <h2>{"Notes on this result"}</h2>
                <Notes bases={bases.map(Choice::position).to_vec()} />
                <p class="hint">
                    {"The positions, the market and the parameters are on the "}
                    <a href="#fund">{"Fund page"}</a>{"."}
                </p>
            </Section>
        </>
    }
}
