//! The Taskforce's working, from the answer down: the balance sheet at each stage, the formula
//! with terms that open, and the positions.

use crate::capital::Method;
use crate::capital::taskforce::{Reform, Stages};
use crate::exhibits::mathml::mathml;
use crate::exhibits::{Exhibit, reserve::stages};
use crate::form::text;
use crate::fund::Money;
use crate::ui::components::{
    Disclosure, ExhibitView, OpenStep, Worked, WorkingView, numbered_select, problem_line, work_out,
};
use crate::ui::hooks::{set_with, use_calculation_after_pause, use_store};
use crate::ui::state::Shared;
use web_sys::Element;
use yew::prelude::*;

const RESERVE: &str = "[RR] = { [L′] × [A] } / { [A″] − [R] } − [L]";
const COMBINED_FALL: &str = "[R] = √ { [E] ^ 2 + [M] ^ 2 + 2 [ρ] [E] [M] }";
const TERMS: [&str; 9] = ["RR", "A", "L", "A″", "L′", "R", "E", "M", "ρ"];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    /// The Taskforce's basis, by its position among the document's.
    pub basis: usize,
}

#[function_component]
pub(super) fn FormulaWorking(&Props { basis }: &Props) -> Html {
    let state = use_store();
    let worked = use_calculation_after_pause(state.study(), basis, state.is_mid_edit(), work_out);
    let content = match worked.or_placeholder().as_deref() {
        Err(placeholder) => html! { <p class="hint">{placeholder}</p> },
        Ok(Err(problem)) => problem_line(problem),
        Ok(Ok(worked)) => html! { <Overview worked={worked.clone()} {basis} /> },
    };
    let class = classes!("by-stage", worked.is_stale.then_some("stale"));
    html! {
        <>
            <div {class} aria-busy={worked.is_stale.to_string()}>{content}</div>
            <Disclosure title="Every step"><WorkingView {basis} /></Disclosure>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct OverviewProps {
    worked: Shared<Worked>,
    basis: usize,
}

/// For each statutory fund. There are none if the formula is not in use.
fn stages_in(worked: &Worked, basis: usize) -> Vec<Stages> {
    match &worked.study.bases[basis].method {
        Method::Taskforce(proposal) if proposal.includes(Reform::Diversification) => {
            proposal.stages(&worked.study.fund).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}

#[function_component]
fn Overview(OverviewProps { worked, basis }: &OverviewProps) -> Html {
    let all = use_memo((worked.clone(), *basis), |(worked, basis)| {
        stages_in(worked, *basis)
    });
    let chosen = use_state_eq(|| 0);
    let open_symbol = use_state_eq(|| None::<String>);
    let at = (*chosen).min(all.len().saturating_sub(1));
    let Some(stages) = all.get(at) else {
        let words = "With the new diversification switched off, the formula is not used. The old \
                     standard’s scenarios are run on the new shocks instead.";
        return html! { <p class="hint">{words}</p> };
    };
    let fund = &worked.study.fund;
    let money = Money::of(fund);
    let open_term = {
        let open_symbol = open_symbol.clone();
        move |event: MouseEvent| {
            let clicked = event.target_dyn_into::<Element>();
            if let Some(symbol) = clicked.and_then(|it| it.get_attribute("data-symbol")) {
                open_symbol.set(Some(symbol));
            }
        }
    };
    let step = open_symbol
        .as_deref()
        .and_then(|symbol| worked.working.step_in_fund(symbol, at));
    let step = step.map(|index| html! { <OpenStep key={index} worked={worked.clone()} {index} /> });
    let names = all.iter().map(|stages| stages.name.clone()).collect();
    html! {
        <>
            <div class="view">
                if all.len() > 1 {
                    {numbered_select("Statutory fund", names, at, &set_with(&chosen, |at| at))}
                }
            </div>
            {exhibit(vec![stages::balance_sheets(stages, &money)])}
            <div class="formulas">
                <h3>{"The formula"}</h3>
                <p class="hint">{"Taskforce 2005, §9.3.3. Open any term for its own working."}</p>
                <div onclick={open_term}>
                    {formula(RESERVE)}
                    {formula(COMBINED_FALL)}
                    {term_buttons(open_symbol.as_deref())}
                </div>
                <p class="hint">{key(stages, &money)}</p>
                <div>{for step}</div>
            </div>
            {exhibit(vec![stages::positions(fund, stages, &money)])}
            {exhibit(vec![stages::shocks(fund, stages)])}
        </>
    }
}

fn exhibit(blocks: Exhibit) -> Html {
    html! { <ExhibitView exhibit={Ok(Shared::new(blocks))} is_stale=false /> }
}

fn formula(notation: &'static str) -> Html {
    // The notation is our own, so nothing that a user entered is in this markup.
    let markup = Html::from_html_unchecked(mathml(notation).into());
    html! { <div class="formula">{markup}</div> }
}

/// A screen reader takes a formula as one thing, and its terms are small for a finger.
fn term_buttons(open: Option<&str>) -> Html {
    let button = |term: &'static str| {
        let is_open = (open == Some(term)).to_string();
        html! { <button data-symbol={term} aria-pressed={is_open}>{term}</button> }
    };
    html! {
        <div class="formula-terms" role="group" aria-label="Terms">{for TERMS.map(button)}</div>
    }
}

fn key(stages: &Stages, money: &Money) -> String {
    let figure = |amount| money.figure(amount);
    format!(
        "Today the assets A are {} and the liabilities L are {}. After reversion and credit they \
         are A″, {}, and L′, {}. Shares and property fall by E, {}, and the mismatch M is {}. With \
         a correlation ρ of {}, and any currency, options or bonuses, the combined fall R is {}. \
         The reserve RR is {}.",
        figure(stages.today.assets),
        figure(stages.today.liabilities),
        figure(stages.after_credit.assets),
        figure(stages.after_credit.liabilities),
        figure(stages.growth_fall),
        figure(stages.mismatch),
        text::significant(stages.correlation, 3),
        figure(stages.combined_fall),
        figure(stages.reserve),
    )
}
