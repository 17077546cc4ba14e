//! Lessons, the glossary, and the check against the papers.

mod lesson;
mod prediction;
mod question;

use crate::form::Node;
use crate::jobs::Task;
use crate::ui::components::{JobView, page_tabs};
use crate::ui::glossary::{TERMS, Term};
use crate::ui::hooks::{use_dispatch, use_store};
use crate::ui::state::LearnTab;
use lesson::Lessons;
use yew::prelude::*;

#[function_component]
pub(crate) fn LearnPage() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let tab: LearnTab = state.tab();
    let content = match tab {
        LearnTab::Lessons => html! { <Lessons /> },
        LearnTab::Glossary => html! {
            <>
                <h2>{"Glossary"}</h2>
                <dl class="glossary">{for TERMS.iter().map(definition)}</dl>
            </>
        },
        LearnTab::Check => html! {
            <>
                <h2>{"Check against the papers"}</h2>
                <JobView task={Task::Check} entries={Node::Absent} />
            </>
        },
    };
    html! {
        <>
            {page_tabs(tab, &dispatch)}
            <section class="first">{content}</section>
        </>
    }
}

fn definition(term: &Term) -> Html {
    html! { <div><dt>{term.name}</dt><dd>{term.meaning}</dd></div> }
}
