//! Lessons, the glossary, and the check against the papers.

mod lesson;
mod question;

use crate::form::Node;
use crate::jobs::Task;
use crate::ui::components::{JobView, page_tabs};
use crate::ui::glossary::TERMS;
use crate::ui::hooks::{use_dispatch, use_store};
use yew::prelude::*;

#[function_component]
pub(crate) fn LearnPage() -> Html {
    let (tabs, tab) = page_tabs(
        &["Lessons", "Glossary", "Check the papers"],
        &use_store(),
        &use_dispatch(),
    );
    let entry = |&[name, meaning]: &[&'static str; 2]| html! { <div><dt>{name}</dt><dd>{meaning}</dd></div> };
    html! {
        <>
            {tabs}
            <section class="first">
                {match tab {
                    0 => html! { <lesson::Lessons /> },
                    1 => html! { <><h2>{"Glossary"}</h2><dl class="glossary">{for TERMS.iter().map(entry)}</dl></> },
                    _ => html! { <><h2>{"Check against the papers"}</h2><JobView task={Task::Check} entries={Node::Absent} /></> },
                }}
            </section>
        </>
    }
}
