//! The client report: what the user says of it, beside a preview laid out for A4.

use super::compare::{BasisChooser, basis_select};
use crate::capital::what_if::WhatIf;
use crate::files::brief::{AUTHOR, Brief, CLIENT, COMMENTARY, Extra, PURPOSE};
use crate::form::{Choice, Field, Node, Place};
use crate::fund::Fund;
use crate::fund::fields::VALUATION_DATE;
use crate::jobs::Task;
use crate::ui::browser;
use crate::ui::components::{Checkbox, EntryField, JobView, problem_line, record_fields};
use crate::ui::hooks::{Dispatch, use_dispatch, use_focus_on_arrival, use_store};
use crate::ui::state::{Action, State};
use yew::prelude::*;

#[function_component]
pub(super) fn ReportPage() -> Html {
    use_focus_on_arrival();
    html! { <div class="report-page"><BriefEditor /><Preview /></div> }
}

#[function_component]
fn BriefEditor() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let place = Brief::place();
    let brief = state.entries.at(&place);
    let problems = Brief::read(&state.entries).err().unwrap_or_default();
    let extras: Vec<Field> = Extra::ALL.iter().map(|extra| extra.field()).collect();
    let print = |_| {
        if let Some(window) = web_sys::window() {
            _ = window.print();
        }
    };
    html! {
        <section class="brief screen-only" aria-label="What goes into the report">
            <button class="primary" disabled={state.study().is_none()} onclick={print}>
                {"Print, or save as PDF"}
            </button>
            <>{record_fields([&CLIENT, &AUTHOR, &PURPOSE], brief, &place, &problems)}</>
            <>{record_fields([&VALUATION_DATE], &state.entries, &Place::default(), state.entry_problems())}</>
            <EntryField
                place={place.key(COMMENTARY.key)} field={COMMENTARY} error={None::<AttrValue>}
                value={brief.get(COMMENTARY.key).clone()} is_long=true
            />
            <fieldset><legend>{"Bases"}</legend><BasisChooser /></fieldset>
            <fieldset>
                <legend>{"Analyse in detail"}</legend>
                {basis_select(&state, &dispatch)}
            </fieldset>
            <fieldset>
                <legend>{"Exhibits"}</legend>
                {record_fields(&extras, brief, &place, &problems)}
            </fieldset>
            <fieldset><legend>{"What-ifs"}</legend>{what_if_choices(&state, &dispatch)}</fieldset>
        </section>
    }
}

fn what_if_choices(state: &State, dispatch: &Dispatch) -> Html {
    let rows = state.entries.get(WhatIf::LIST).items();
    if rows.is_empty() {
        return html! { <p class="hint">{"Add some on "}<a href="#compare">{"Compare"}</a>{"."}</p> };
    }
    let checkbox = |(row, name): (usize, &str)| {
        let place = WhatIf::place(row).key(WhatIf::IN_REPORT.key);
        let entry = |is_shown: bool| Node::from((!is_shown).then_some(false));
        let onchange = dispatch.on(move |is_shown| Action::set(place.clone(), entry(is_shown)));
        let checked = WhatIf::is_in_report(&rows[row]);
        html! { <Checkbox label={name.to_owned()} {checked} {onchange} /> }
    };
    html! { <div class="choices">{for WhatIf::names(&state.entries).enumerate().map(checkbox)}</div> }
}

#[function_component]
fn Preview() -> Html {
    let state = use_store();
    let Some(study) = state.study() else {
        let problems = state.problems();
        return html! { <div>{"There is no report yet."}{for problems.first().map(problem_line)}</div> };
    };
    let brief = Brief::read(&state.entries).ok();
    let has = |extra| brief.as_ref().is_some_and(|brief| brief.has(extra));
    let basis = state.basis();
    let base = state.base_entries();
    html! {
        <article class="report">
            {title(&study.fund, brief.as_ref())}
            <JobView task={Task::Report(basis)} entries={state.valid_entries()} />
            <div>
                if has(Extra::Mix) {
                    <h3 class="part">{"The least-capital mix"}</h3>
                    <p>{"These mixes are suppositions, and not the fund’s position."}</p>
                    <JobView task={Task::Mix(basis)} entries={base.clone()} />
                }
            </div>
            <div>
                if has(Extra::Simulation) {
                    <h3 class="part">{"Simulation of each reserve"}</h3>
                    <JobView task={Task::AdequacyForReport} entries={base.clone()} />
                }
            </div>
            <JobView task={Task::Appendices} entries={base} />
        </article>
    }
}

fn title(fund: &Fund, brief: Option<&Brief>) -> Html {
    let valued = fund
        .valuation_date
        .map_or("Not given".into(), |date| date.in_words());
    let today = browser::date(js_sys::Date::now());
    let prepared = format!("{today}, with Resilience {}", env!("CARGO_PKG_VERSION"));
    let lines = [
        ("Client", brief.and_then(|brief| brief.client.clone())),
        ("Purpose", brief.and_then(|brief| brief.purpose.clone())),
        ("Valuation date", Some(valued)),
        ("Author", brief.and_then(|brief| brief.author.clone())),
        ("Prepared", Some(prepared)),
    ];
    let line = |(label, words): (&str, Option<String>)| {
        Some(html! { <><dt>{label}</dt><dd>{words?}</dd></> })
    };
    html! {
        <header>
            <p class="kicker">{"Capital against market shocks"}</p>
            <h2>{&fund.name}</h2>
            <dl>{for lines.into_iter().filter_map(line)}</dl>
        </header>
    }
}
