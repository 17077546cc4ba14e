//! One what-if: its entries, and the bridge to it from the fund.

use super::changes::{Entries, mix_fields, parameter_changes, position_changes};
use super::presets::ADD_BUTTON;
use crate::capital::cautions::digest::Digest;
use crate::capital::what_if::WhatIf;
use crate::exhibits::{Block, Exhibit, what_ifs};
use crate::files::document::Study;
use crate::form::{Choice, Node, Problem, text};
use crate::fund::{Driver, Moves};
use crate::ui::browser;
use crate::ui::components::{Disclosure, calculated_exhibit, problem_line};
use crate::ui::hooks::{Dispatch, SlicedWork, use_calculation, use_dispatch, use_store};
use crate::ui::state::{Action, Notice, Shared, edit};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub row: usize,
}

#[function_component]
pub(super) fn WhatIfEditor(&Props { row }: &Props) -> Html {
    let state = use_store();
    let place = WhatIf::place(row);
    let name = WhatIf::names(&state.entries)
        .nth(row)
        .unwrap_or_default()
        .to_owned();
    let badge = match WhatIf::read(&state.entries, row) {
        Ok(what_if) => what_if.in_words(),
        Err(_) => "Needs mending".into(),
    };
    let revealed = state.revealed.as_ref();
    let needs_attention = revealed.is_some_and(|revealed| revealed.place.is_within(&place));
    html! {
        <div class="what-if" id={browser::id_of(&place)} tabindex="-1">
            <Disclosure title={name} {badge} {needs_attention} starts_open={needs_attention}>
                <Form {row} />
            </Disclosure>
        </div>
    }
}

#[function_component]
fn Form(&Props { row }: &Props) -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let place = WhatIf::place(row);
    let problems = use_memo((state.entries.clone(), row), |(entries, row)| {
        let applied = WhatIf::read(entries, *row).and_then(|what_if| what_if.apply(entries));
        applied.err().unwrap_or_default()
    });
    let inputs = (state.entries.clone(), row, state.basis());
    let bridge = use_calculation(state.study(), inputs, find_bridge);
    let revealed = state.revealed.as_ref().map(|revealed| &revealed.place);
    let entries = Entries {
        document: &state.entries,
        place: &place,
        problems: &problems,
        revealed,
        dispatch: &dispatch,
    };
    let moves: Vec<_> = Driver::ALL.iter().map(|driver| driver.field()).collect();
    let structural = problems.iter().filter(|problem| problem.structural);
    let is_sound = problems.is_empty() && state.study().is_some();
    let remove = dispatch.on({
        let place = place.clone();
        move |_| {
            browser::focus_now(ADD_BUTTON);
            Action::set(place.clone(), Node::Absent)
        }
    });
    html! {
        <>
            <div>{for structural.map(problem_line)}</div>
            <div class="fields naming">{entries.fields(&place, &[WhatIf::NAME])}</div>
            <div class="fields moves">{entries.fields(&place.key(Moves::KEY), &moves)}</div>
            <p class="hint">
                {"A price moves by the percentage given, and a yield by so many points. Use a minus \
                  sign for a fall. Foreign currencies rise when the fund’s own currency falls."}
            </p>
            <div>
                {mix_fields(&entries)}
                {position_changes(&entries)}
                {parameter_changes(&entries)}
            </div>
            <div class="fields naming">
                {entries.fields(&place, &[WhatIf::NOTE, WhatIf::IN_REPORT])}
            </div>
            {calculated_exhibit(&bridge)}
            <div class="table-tools">
                <button disabled={!is_sound} onclick={adopt(&state.entries, row, &dispatch)}>
                    {"Make this the fund"}
                </button>
                <button onclick={remove}>{"Remove this what-if"}</button>
            </div>
        </>
    }
}

fn find_bridge(
    study: Shared<Study>,
    (entries, row, basis): (Node, usize, usize),
) -> SlicedWork<Exhibit> {
    let exhibit = move || -> Result<Exhibit, Vec<Problem>> {
        let what_if = WhatIf::read(&entries, row)?;
        let mut exhibit = what_ifs::bridge(&entries, &study, &what_if, basis)?;
        let after = Study::under(&what_if, &entries)?;
        let cautions = Digest::on(&[&after.bases[basis]], &after.fund);
        if !cautions.is_empty() {
            exhibit.push(Block::Heading("Cautions under this what-if".into()));
            exhibit.push(Block::Notes(cautions.iter().map(Digest::in_full).collect()));
        }
        Ok(exhibit)
    };
    Box::new(move || Some(exhibit().unwrap_or_else(|problems| vec![Block::Problems(problems)])))
}

/// It opens as a fund of its own, so the one that it came from stays among the saved funds.
fn adopt(entries: &Node, row: usize, dispatch: &Dispatch) -> Callback<MouseEvent> {
    let entries = entries.clone();
    let dispatch = dispatch.clone();
    Callback::from(move |_| {
        if let Ok(what_if) = WhatIf::read(&entries, row)
            && let Some(fund) = edit::fund_from(&what_if, &entries)
        {
            let done = format!(
                "{} is now the fund. The one it came from is among the saved funds, with its \
                 what-ifs, and Undo goes back to it.",
                text::quoted(&what_if.name)
            );
            dispatch.send(Action::Open(fund));
            dispatch.send(Action::Notify(Notice::done(done)));
            browser::focus_now(ADD_BUTTON);
        }
    })
}
