//! The answer, and the sentence that says what it means.

use super::{pair, working_of};
use crate::capital::{Basis, Cover, Level, Published};
use crate::exhibits::Ink;
use crate::exhibits::cover;
use crate::files::document::Study;
use crate::form::{Choice, Problem, text};
use crate::fund::{Fund, Money, Side};
use crate::ui::components::{ProblemLink, glossed};
use crate::ui::hooks::{Dispatch, use_announcement, use_dispatch, use_store};
use crate::ui::state::Action;
use yew::prelude::*;

type Reserves = [Result<Cover, Problem>; 2];

fn reserves(study: &Study, level: Level) -> Reserves {
    pair(level).map(|basis| study.basis(basis).cover(&study.fund))
}

#[function_component]
pub(super) fn Headline() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let study = state.study();
    let results = use_memo((study.clone(), state.level), |(study, level)| {
        study.as_ref().map(|study| reserves(study, *level))
    });
    let known = study.as_deref().zip(results.as_ref().as_ref());
    let bases = pair(state.level);
    let figure = |at: usize| {
        card(
            bases[at],
            ["standard", "proposal"][at],
            &dispatch,
            known.map(|(study, results)| {
                (
                    study.basis(bases[at]),
                    &study.fund,
                    results[at].as_ref().ok().map(|cover| cover.reserve),
                )
            }),
        )
    };
    let (shown, spoken) = match known {
        Some((study, [Ok(old), Ok(new)])) => {
            let verdict = verdict(&study.fund, bases[0], old, new);
            let [old, new] = [old, new].map(|cover| Money::of(&study.fund).amount(cover.reserve));
            (
                glossed(&verdict),
                format!("{}: {old}. Taskforce: {new}. {verdict}", bases[0].family()),
            )
        }
        Some((_, results)) => {
            let failure = |(basis, result): (&Published, &Result<Cover, Problem>)| {
                let problem = result.clone().err()?;
                Some(
                    html! { <span class="error">{basis.family()}{" has no result. "}<ProblemLink {problem} /></span> },
                )
            };
            let first = results.iter().find_map(|result| result.as_ref().err());
            (
                bases.iter().zip(results).filter_map(failure).collect(),
                no_result(first),
            )
        }
        None => {
            let problems = state.problems();
            let others = (problems.len() > 1).then(|| {
                format!(
                    " {} too.",
                    text::count(
                        problems.len() - 1,
                        "other entry needs mending",
                        "other entries need mending"
                    )
                )
            });
            let shown = html! { <span class="error">{"No result yet. "}{for problems.first().map(|problem| html! { <ProblemLink problem={problem.clone()} /> })}{others}</span> };
            (shown, no_result(problems.first()))
        }
    };
    use_announcement(spoken);
    html! {
        <>
            <div class="headline">{for (0..2).map(figure)}</div>
            <p class="verdict">{shown}</p>
        </>
    }
}

fn no_result(problem: Option<&Problem>) -> String {
    problem
        .map(|problem| format!("No result. {problem}"))
        .unwrap_or_default()
}

fn card(
    published: Published,
    role: &str,
    dispatch: &Dispatch,
    result: Option<(&Basis, &Fund, Option<f64>)>,
) -> Html {
    let (amount, unit, share) = match result {
        Some((_, fund, Some(reserve))) => {
            let money = Money::of(fund);
            let share = fund
                .share_of_liabilities(reserve)
                .map_or("no liabilities".into(), |share| {
                    format!("{share} of liabilities")
                });
            (money.figure(reserve), money.short_unit(), share)
        }
        Some(_) => ("—".into(), String::new(), "no finite reserve".into()),
        None => ("—".into(), String::new(), "an entry needs mending".into()),
    };
    let onclick = dispatch.on(move |_| Action::Reveal(working_of(published)));
    let is_changed = result.is_some_and(|(basis, ..)| !basis.changes().is_empty());
    html! {
        <button class={classes!("result", Ink::of(published).name())} data-basis={published.key()} title="See the working" {onclick}>
            <span class="basis">{published.family()}{" "}{role}if is_changed { <span class="badge" title="Some parameters differ from the paper’s">{"edited"}</span> }</span>
            <span class="amount"><strong>{amount}</strong>{" "}<small>{unit}</small></span>
            <span class="share">{share}</span>
        </button>
    }
}

fn verdict(fund: &Fund, standard: Published, old: &Cover, new: &Cover) -> String {
    if fund.total(Side::Liability) == 0.0 {
        return "The fund has no liabilities, so it needs no reserve. Add one under Positions."
            .into();
    }
    cover::verdict(fund, standard.family(), old, new)
}
