//! One fund under every basis, what drives its capital, and what would reduce it.

mod assess;
mod drivers;
mod overview;
mod remedies;

use crate::ui::components::{FundEditor, Section, WorkingView};
use crate::ui::hooks::use_store;
use drivers::{Drivers, ReverseStress};
use overview::{BasisBar, SideBySide};
use remedies::{LeastCapital, WhatIf};
use yew::prelude::*;

#[function_component]
pub(crate) fn ComparePage() -> Html {
    let state = use_store();
    let basis = state.basis();
    // The chosen one comes again at the end, which makes it the first to be edited.
    let bases: Vec<_> = (0..state.basis_count()).chain([basis]).collect();
    html! {
        <>
            <Section class="first"><h2>{"Every basis, side by side"}</h2><SideBySide /></Section>
            <BasisBar />
            <Section class="first"><h2>{"What drives it"}</h2><Drivers /></Section>
            <Section><h2>{"What if"}</h2><WhatIf /></Section>
            <Section><h2>{"The least-capital mix"}</h2><LeastCapital /></Section>
            <Section><h2>{"Reverse stress"}</h2><ReverseStress /></Section>
            <FundEditor {bases} />
            <Section id="at-working"><h2>{"The working"}</h2><WorkingView {basis} /></Section>
        </>
    }
}
