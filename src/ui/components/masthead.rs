//! The top of every page. On a phone, the pages and the file controls fold into a menu.

use super::bars::UndoButtons;
use super::files::{FundBar, ShareButton, name_of};
use crate::form::Choice;
use crate::ui::hooks::{set_with, use_store};
use crate::ui::state::Page;
use yew::prelude::*;

#[function_component]
pub(crate) fn Masthead() -> Html {
    let state = use_store();
    let is_menu_open = use_state_eq(|| false);
    // Going to a page or opening a fund is what the menu was opened for.
    use_effect_with((state.page, state.scenario.clone()), {
        let is_menu_open = is_menu_open.setter();
        move |_| is_menu_open.set(false)
    });
    let is_open = *is_menu_open;
    let link = |&page: &Page| {
        let href = format!("#{}", state.route_to(page).address());
        let current = (page == state.page).then_some("page");
        let onclick = set_with(&is_menu_open, |_| false);
        html! { <a {href} aria-current={current} {onclick}>{page.label()}</a> }
    };
    let page = state.page.label();
    let whereabouts = if state.shows_the_fund() {
        format!("{page} · {}", name_of(&state.entries))
    } else {
        page.into()
    };
    html! {
        <header class={classes!(is_open.then_some("menu-open"))}>
            <div class="masthead">
                <h1>{"Resilience"}</h1>
                <p class="strapline">{"The capital an insurer holds against market shocks"}</p>
                <p class="whereabouts">{whereabouts}</p>
                <UndoButtons />
                <ShareButton />
                <button
                    class="menu-button" aria-expanded={is_open.to_string()}
                    onclick={set_with(&is_menu_open, move |_| !is_open)}
                >
                    {"Menu"}
                </button>
            </div>
            <div class="menu">
                <nav aria-label="Pages">{for Page::ALL.iter().map(link)}</nav>
                <FundBar />
            </div>
        </header>
    }
}
