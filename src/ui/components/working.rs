//! A calculation's steps, each of which opens into those it uses.

use super::{DataTable, Disclosure, ProblemLink};
use crate::exhibits::Table;
use crate::files::document::Study;
use crate::form::{Problem, Unit, text};
use crate::fund::fields::unit_of;
use crate::ui::hooks::{Slices, setting, use_gradual, use_store};
use crate::ui::state::Shared;
use crate::working::{Grid, Stage, Working};
use yew::prelude::*;

const MOST_UNFOLDED: usize = 36;
const OPERANDS_AT_A_TIME: usize = 25;

/// A working with the fund whose positions it names.
struct Worked {
    study: Shared<Study>,
    working: Working,
}

fn work(study: Shared<Study>, basis: usize) -> Slices<Result<Shared<Worked>, Problem>> {
    Box::new(move || {
        Some(
            study.bases[basis.min(study.bases.len() - 1)]
                .working(&study.fund)
                .map(|working| {
                    Shared::new(Worked {
                        study: study.clone(),
                        working,
                    })
                }),
        )
    })
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The basis, by its position among the document's.
    pub basis: usize,
}

#[function_component]
pub(crate) fn WorkingView(props: &Props) -> Html {
    let state = use_store();
    let worked = use_gradual(state.study(), props.basis, work);
    let content = match worked.or_excuse().as_deref() {
        Err(excuse) => html! { <p class="hint">{excuse}</p> },
        Ok(Err(problem)) => {
            html! { <p class="error"><ProblemLink problem={problem.clone()} /></p> }
        }
        Ok(Ok(worked)) => {
            let outline = worked.working.outline();
            let is_long =
                outline.iter().map(|(_, steps)| steps.len()).sum::<usize>() > MOST_UNFOLDED;
            let last = outline.len().saturating_sub(1);
            let stage = |(at, (stage, steps)): (usize, (&Stage, Vec<usize>))| {
                let grid = |grid: &Grid| html! { <><h4>{grid.title}</h4><DataTable title={grid.title} table={Table::of_grid(grid)} /></> };
                let count = text::count(steps.len(), "step", "steps");
                let steps = html! { <ul class="steps">{step_views(worked, &steps)}</ul> };
                html! {
                    <li>
                        <h3>{&stage.title}</h3>
                        {for stage.grids.iter().map(grid)}
                        if is_long && at < last { <Disclosure title={count}>{steps}</Disclosure> } else { {steps} }
                    </li>
                }
            };
            html! { <ol key={props.basis} class="stages">{for outline.into_iter().enumerate().map(stage)}</ol> }
        }
    };
    html! {
        <div class={classes!("working", worked.is_stale.then_some("stale"))} aria-busy={worked.is_stale.to_string()}>
            <p class="hint">{"Open any step for its formula, its numbers and its source, and keep going down to single positions. Amounts are in"}{unit_of(&state.entries)}{"."}</p>
            if worked.is_stale && worked.result.is_some() { <p class="overlay">{"Updating…"}</p> }
            {content}
        </div>
    }
}

fn step_views(worked: &Shared<Worked>, steps: &[usize]) -> Html {
    steps
        .iter()
        .map(|&step| html! { <StepView worked={worked.clone()} {step} /> })
        .collect()
}

#[derive(Properties, PartialEq)]
struct StepProps {
    worked: Shared<Worked>,
    step: usize,
}

#[function_component]
fn StepView(
    StepProps {
        worked,
        step: index,
    }: &StepProps,
) -> Html {
    let shown = use_state(|| 0);
    let working = &worked.working;
    let step = &working.steps()[*index];
    let label = match step.position {
        Some(position) => format!(
            "{}: {}",
            worked.study.fund.positions()[position].title(),
            step.label.to_lowercase()
        ),
        None => step.label.to_string(),
    };
    let value = text::quantity(step.value, step.unit)
        + if step.unit == Unit::Years {
            " years"
        } else {
            ""
        };
    let count = *shown;
    let formula = (count == 0 && step.position.is_none())
        .then(|| working.formula(*index))
        .flatten();
    let detail = (count > 0).then(|| {
        let operands = working.operands(*index);
        let sides = working.equalities(*index).into_iter().enumerate().filter(|_| !working.is_input(*index));
        html! {
            <div class="step-detail">
                <div class="equation">{for sides.map(|(at, side)| html! { <><span>{(at == 0).then_some(step.symbol)}{" ="}</span><span>{side}</span></> })}</div>
                <p class="hint">{step.source}{". "}{super::glossed(step.remark)}</p>
                <ul class="steps">{step_views(worked, &operands[..operands.len().min(count)])}</ul>
                if operands.len() > count {
                    <button class="link" onclick={setting(&shown, move |_| count * 4)}>{format!("Show more of the {}", text::fixed(operands.len() as f64, 0))}</button>
                }
            </div>
        }
    });
    html! {
        <li>
            <button class="step" aria-expanded={(count > 0).to_string()} onclick={setting(&shown, move |_| if count > 0 { 0 } else { OPERANDS_AT_A_TIME })}>
                <span class="symbol">{step.symbol}</span>
                <span class="step-label">{label}if let Some(formula) = formula { <small>{"= "}{formula}</small> }</span>
                <span class="step-value">{value}</span>
            </button>
            {detail.unwrap_or_default()}
        </li>
    }
}
