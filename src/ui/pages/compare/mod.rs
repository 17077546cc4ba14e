//! One fund under the chosen bases, beside its what-ifs. The deeper analysis waits to be opened.

mod analysis;
mod chooser;
mod overview;
mod what_ifs;

use crate::capital::mix::Limits;
use crate::form::Settings;
use crate::ui::components::{Disclosure, Notes, Section, WorkingView};
use crate::ui::hooks::{use_focus_on_arrival, use_store};
use analysis::{Drivers, LeastCapital, ReverseStress};
use overview::{BasisBar, SideBySide};
use what_ifs::WhatIfs;
use yew::prelude::*;

pub(super) use chooser::{BasisChooser, basis_select};

#[function_component]
pub(crate) fn ComparePage() -> Html {
    let state = use_store();
    use_focus_on_arrival();
    let revealed = state.revealed.as_ref();
    let wants_limits = revealed.is_some_and(|revealed| revealed.place.is_within(&Limits::place()));
    let chosen = chooser::chosen_positions(&state);
    html! {
        <>
            <Section class="first overview">
                <h2>{"The bases, side by side"}</h2>
                <SideBySide />
                <Disclosure title="Choose the bases that matter"><BasisChooser /></Disclosure>
            </Section>
            <BasisBar />
            <Section class="first"><h2>{"What if"}</h2><WhatIfs /></Section>
            <Section class="deeper">
                <Disclosure title="By risk, class and position"><Drivers /></Disclosure>
                <Disclosure title="Reverse stress"><ReverseStress /></Disclosure>
                <Disclosure title="The least-capital mix" needs_attention={wants_limits}>
                    <LeastCapital />
                </Disclosure>
                <Disclosure title="The working"><WorkingView basis={state.basis()} /></Disclosure>
                <Disclosure title="Notes on these results"><Notes bases={chosen} /></Disclosure>
            </Section>
        </>
    }
}
