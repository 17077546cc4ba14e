//! A calculation's steps, each of which opens into those it uses.

use super::data_table::DataTable;
use super::disclosure::Disclosure;
use super::errors::problem_line;
use super::terms::with_terms;
use crate::exhibits::Table;
use crate::files::document::Study;
use crate::form::{Problem, Unit, text};
use crate::fund::fields::unit_of;
use crate::ui::hooks::{SlicedWork, set_with, use_calculation, use_store};
use crate::ui::state::Shared;
use crate::working::{Grid, Stage, Working};
use yew::prelude::*;

/// In a working with more steps, only the last stage starts unfolded.
const MOST_UNFOLDED: usize = 36;
const OPERANDS_AT_FIRST: usize = 25;
/// "Show more" multiplies the operands by this.
const GROWTH: usize = 4;

/// A working with the fund whose positions it names.
pub(crate) struct Worked {
    pub study: Shared<Study>,
    pub working: Working,
}

pub(crate) fn work_out(
    study: Shared<Study>,
    basis: usize,
) -> SlicedWork<Result<Shared<Worked>, Problem>> {
    Box::new(move || {
        let study = study.clone();
        let basis = &study.bases[basis.min(study.bases.len() - 1)];
        let working = basis.working(&study.fund);
        Some(working.map(|working| Shared::new(Worked { study, working })))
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
    let worked = use_calculation(state.study(), props.basis, work_out);
    let content = match worked.or_placeholder().as_deref() {
        Err(placeholder) => html! { <p class="hint">{placeholder}</p> },
        Ok(Err(problem)) => problem_line(problem),
        Ok(Ok(worked)) => stages(worked, props.basis),
    };
    html! {
        <div
            class={classes!("working", worked.is_stale.then_some("stale"))}
            aria-busy={worked.is_stale.to_string()}
        >
            <p class="hint">
                {"Open any step for its formula, its numbers and its source, and keep going down \
                  to single positions. Amounts are in"}
                {unit_of(&state.entries)}
                {"."}
            </p>
            if worked.is_stale && worked.result.is_some() {
                <p class="overlay">{"Updating…"}</p>
            }
            {content}
        </div>
    }
}

fn stages(worked: &Shared<Worked>, basis: usize) -> Html {
    let outline = worked.working.outline();
    let step_count: usize = outline.iter().map(|(_, steps)| steps.len()).sum();
    let stages = outline.iter().enumerate().map(|(at, (stage, steps))| {
        let is_last = at + 1 == outline.len();
        stage_view(worked, stage, steps, step_count > MOST_UNFOLDED && !is_last)
    });
    // The key shuts every step when the basis changes.
    html! { <ol key={basis} class="stages">{for stages}</ol> }
}

fn stage_view(worked: &Shared<Worked>, stage: &Stage, steps: &[usize], is_folded: bool) -> Html {
    let list = step_list(worked, steps);
    html! {
        <li>
            <h3>{&stage.title}</h3>
            {for stage.grids.iter().map(grid_view)}
            if is_folded {
                <Disclosure title={text::count(steps.len(), "step", "steps")}>{list}</Disclosure>
            } else {
                {list}
            }
        </li>
    }
}

fn grid_view(grid: &Grid) -> Html {
    html! {
        <>
            <h4>{grid.title}</h4>
            <DataTable title={grid.title} table={Table::of_grid(grid)} />
        </>
    }
}

fn step_list(worked: &Shared<Worked>, steps: &[usize]) -> Html {
    let step = |&index: &usize| html! { <StepView worked={worked.clone()} {index} /> };
    let steps: Html = steps.iter().map(step).collect();
    html! { <ul class="steps">{steps}</ul> }
}

#[derive(Clone, Properties, PartialEq)]
pub(crate) struct StepProps {
    pub worked: Shared<Worked>,
    /// The step's position in the working.
    pub index: usize,
    #[prop_or_default]
    pub starts_open: bool,
}

/// One step on its own, already open.
#[function_component]
pub(crate) fn OpenStep(props: &StepProps) -> Html {
    let props = props.clone();
    html! { <ul class="steps"><StepView starts_open=true ..props /></ul> }
}

#[function_component]
fn StepView(props: &StepProps) -> Html {
    // None are shown while the step is shut.
    let operands_shown = use_state(|| usize::from(props.starts_open) * OPERANDS_AT_FIRST);
    let is_open = *operands_shown > 0;
    let Worked { study, working } = &*props.worked;
    let step = &working.steps()[props.index];
    let label = match step.position {
        Some(position) => {
            let title = study.fund.positions()[position].title();
            format!("{title}: {}", step.label.to_lowercase())
        }
        None => step.label.to_string(),
    };
    let mut value = text::quantity(step.value, step.unit);
    if step.unit == Unit::Years {
        value += " years";
    }
    let formula = if is_open || step.position.is_some() {
        None
    } else {
        // A formula that is one symbol says nothing.
        let is_telling = |formula: &String| formula.contains([' ', '(', '|', '−']);
        working.formula(props.index).filter(is_telling)
    };
    let detail = if is_open {
        step_detail(props, &operands_shown)
    } else {
        Html::default()
    };
    let toggled = if is_open { 0 } else { OPERANDS_AT_FIRST };
    let onclick = set_with(&operands_shown, move |_| toggled);
    html! {
        <li>
            <button class="step" aria-expanded={is_open.to_string()} {onclick}>
                <span class="symbol">{step.symbol}</span>
                <span class="step-label">
                    {label}
                    if let Some(formula) = formula {
                        <small>{"= "}{formula}</small>
                    }
                </span>
                <span class="step-value">{value}</span>
            </button>
            {detail}
        </li>
    }
}

/// An open step's equation, its source, and the steps that it uses.
fn step_detail(props: &StepProps, operands_shown: &UseStateHandle<usize>) -> Html {
    let working = &props.worked.working;
    let step = &working.steps()[props.index];
    let sides = if working.is_input(props.index) {
        Vec::new()
    } else {
        working.equalities(props.index)
    };
    let lines = sides.into_iter().enumerate().map(|(at, side)| {
        html! {
            <>
                <span>{(at == 0).then_some(step.symbol)}{" ="}</span>
                <span>{side}</span>
            </>
        }
    });
    let operands = working.operands(props.index);
    let shown = **operands_shown;
    html! {
        <div class="step-detail">
            <div class="equation">{for lines}</div>
            <p class="hint">{step.source}{". "}{with_terms(step.remark)}</p>
            {step_list(&props.worked, &operands[..operands.len().min(shown)])}
            if operands.len() > shown {
                <button class="link" onclick={set_with(operands_shown, move |_| shown * GROWTH)}>
                    {format!("Show more of the {}", text::fixed(operands.len() as f64, 0))}
                </button>
            }
        </div>
    }
}
