//! The answer, and the sentence that says what it means.

use super::bases::working_of;
use crate::capital::{Cover, Level, Published};
use crate::exhibits::{Ink, cover};
use crate::files::document::Study;
use crate::form::{Choice, Problem, text};
use crate::fund::{Fund, Money, Side};
use crate::ui::components::{ProblemLink, with_terms};
use crate::ui::hooks::{Dispatch, use_announcement, use_dispatch, use_store};
use crate::ui::state::{Action, Page, Shared, State};
use yew::prelude::*;

/// One basis's result.
struct Outcome {
    basis: Published,
    cover: Result<Cover, Problem>,
}

/// Both results, for entries that have no mistake.
struct Comparison {
    study: Shared<Study>,
    standard: Outcome,
    proposal: Outcome,
}

impl Comparison {
    fn of(study: &Shared<Study>, level: Level) -> Self {
        let outcome = |basis| Outcome {
            basis,
            cover: study.basis(basis).cover(&study.fund),
        };
        Self {
            study: study.clone(),
            standard: outcome(Published::standard(level)),
            proposal: outcome(Published::proposal(level)),
        }
    }
}

#[function_component]
pub(crate) fn Headline() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let level = state.level;
    let comparison = use_memo((state.study(), level), |(study, level)| {
        study.as_ref().map(|study| Comparison::of(study, *level))
    });
    let standard;
    let proposal;
    let sentence;
    if let Some(comparison) = &*comparison {
        standard = Card::of(&comparison.standard, &comparison.study);
        proposal = Card::of(&comparison.proposal, &comparison.study);
        sentence = Sentence::of(comparison);
    } else if state.is_empty() {
        standard = Card::blank(Published::standard(level), "no assets yet", false);
        proposal = Card::blank(Published::proposal(level), "no assets yet", false);
        sentence = Sentence::of_an_empty_fund();
    } else {
        standard = Card::awaiting_entries(Published::standard(level));
        proposal = Card::awaiting_entries(Published::proposal(level));
        sentence = Sentence::of_mistakes(&state.problems());
    }
    use_announcement(sentence.spoken);
    html! {
        <>
            <div class="headline">
                {standard.view("(old rule)", &dispatch)}
                {proposal.view("proposal", &dispatch)}
                <>{aside(&state, &dispatch)}</>
            </div>
            <p class="verdict">{sentence.shown}</p>
        </>
    }
}

/// What stays in view with the reserves: the surplus while the fund is edited, and a reminder while
/// the sliders are away from it.
fn aside(state: &State, dispatch: &Dispatch) -> Html {
    if state.is_trying() {
        return html! {
            <p class="trying">
                {"Trial figures, not your fund’s. "}
                <button class="link" onclick={dispatch.on(|_| Action::EndTrial)}>
                    {"Back to the fund"}
                </button>
            </p>
        };
    }
    let Some(study) = state.study().filter(|_| state.page == Page::Fund) else {
        return Html::default();
    };
    let fund = &study.fund;
    let money = Money::of(fund);
    let detail = if state.is_new_row_left_out {
        "the new row is not counted yet".into()
    } else {
        let total = |side| money.figure(fund.total(side));
        format!("{} less {}", total(Side::Asset), total(Side::Liability))
    };
    html! {
        <div class="result muted surplus">
            <span class="basis">{"Surplus"}</span>
            <span class="amount">
                <strong>{money.figure(fund.surplus())}</strong>{" "}
                <small>{money.short_unit()}</small>
            </span>
            <span class="share">{detail}</span>
        </div>
    }
}

/// One reserve in large figures. It is a button that goes to the working.
struct Card {
    basis: Published,
    amount: String,
    unit: String,
    detail: String,
    /// Some of its parameters differ from the paper's.
    is_edited: bool,
}

impl Card {
    fn of(outcome: &Outcome, study: &Study) -> Self {
        let basis = outcome.basis;
        let is_edited = !study.basis(basis).changes().is_empty();
        let Ok(cover) = &outcome.cover else {
            return Self::blank(basis, "no finite reserve", is_edited);
        };
        let money = Money::of(&study.fund);
        let detail = match study.fund.share_of_liabilities(cover.reserve) {
            Some(share) => format!("{share} of liabilities"),
            None => "no liabilities".into(),
        };
        Self {
            basis,
            amount: money.figure(cover.reserve),
            unit: money.short_unit(),
            detail,
            is_edited,
        }
    }

    fn awaiting_entries(basis: Published) -> Self {
        Self::blank(basis, "an entry needs mending", false)
    }

    fn blank(basis: Published, why: &str, is_edited: bool) -> Self {
        Self {
            basis,
            amount: "—".into(),
            unit: String::new(),
            detail: why.into(),
            is_edited,
        }
    }

    fn view(self, role: &str, dispatch: &Dispatch) -> Html {
        let basis = self.basis;
        let class = classes!("result", Ink::of(basis).name());
        let dispatch = dispatch.clone();
        let onclick = move |_| {
            dispatch.send(Action::GoTo(Page::Reserve));
            dispatch.send(Action::Reveal(working_of(basis)));
        };
        html! {
            <button {class} data-basis={basis.key()} title="See the working" {onclick}>
                <span class="basis">
                    {basis.family()}{" "}{role}
                    if self.is_edited {
                        <span class="badge" title="Some parameters differ from the paper’s">
                            {"edited"}
                        </span>
                    }
                </span>
                <span class="amount">
                    <strong>{self.amount}</strong>{" "}<small>{self.unit}</small>
                </span>
                <span class="share">{self.detail}</span>
            </button>
        }
    }
}

/// What the two reserves mean, or why they are missing.
struct Sentence {
    shown: Html,
    /// For a screen reader, with the figures.
    spoken: String,
}

impl Sentence {
    fn of(comparison: &Comparison) -> Self {
        let Comparison {
            standard, proposal, ..
        } = comparison;
        let fund = &comparison.study.fund;
        match (&standard.cover, &proposal.cover) {
            (Ok(old), Ok(new)) => Self::of_reserves(fund, standard.basis, old, new),
            (Err(first), _) | (_, Err(first)) => Self {
                shown: [standard, proposal]
                    .into_iter()
                    .filter_map(failure)
                    .collect(),
                spoken: no_result(first),
            },
        }
    }

    fn of_reserves(fund: &Fund, standard: Published, old: &Cover, new: &Cover) -> Self {
        let family = standard.family();
        let verdict = if fund.total(Side::Liability) == 0.0 {
            "The fund has no liabilities, so it needs no reserve. Add them on the Fund page.".into()
        } else {
            cover::verdict(fund, family, old, new)
        };
        let money = Money::of(fund);
        let old = money.amount(old.reserve);
        let new = money.amount(new.reserve);
        Self {
            shown: with_terms(&verdict),
            spoken: format!("{family}: {old}. Taskforce: {new}. {verdict}"),
        }
    }

    fn of_an_empty_fund() -> Self {
        let words = "This fund has no assets yet. Type, paste or import them on the Fund page.";
        Self {
            shown: words.into(),
            spoken: words.into(),
        }
    }

    fn of_mistakes(problems: &[Problem]) -> Self {
        let first = problems.first();
        let link = first.map(|problem| html! { <ProblemLink problem={problem.clone()} /> });
        let others = (problems.len() > 1).then(|| {
            let others = text::count(
                problems.len() - 1,
                "other entry needs mending",
                "other entries need mending",
            );
            format!(" {others} too.")
        });
        Self {
            shown: html! { <span class="error">{"No result yet. "}{for link}{others}</span> },
            spoken: first.map(no_result).unwrap_or_default(),
        }
    }
}

fn failure(outcome: &Outcome) -> Option<Html> {
    let problem = outcome.cover.as_ref().err()?.clone();
    Some(html! {
        <span class="error">
            {outcome.basis.family()}{" has no result. "}<ProblemLink {problem} />
        </span>
    })
}

fn no_result(problem: &Problem) -> String {
    format!("No result. {problem}")
}
