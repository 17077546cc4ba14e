//! The bridge between the two reserves, and both of them in other markets.

use super::bases::standard_and_proposal;
use crate::capital::bridge::Bridge;
use crate::capital::taskforce::Reform;
use crate::capital::{Level, Published, sweep};
use crate::exhibits::{Chart, reserve};
use crate::files::document::Study;
use crate::form::{Choice, Node, Place};
use crate::fund::{Money, Yield};
use crate::ui::components::{Checkbox, Figure, Tabs};
use crate::ui::hooks::{SlicedWork, set_with, use_calculation, use_dispatch, use_store};
use crate::ui::state::{Action, Shared};
use yew::prelude::*;

/// What may move interest rates, in the order of their tabs.
const RATE_MOVERS: [Yield; 2] = [Yield::Real, Yield::Inflation];

#[function_component]
pub(super) fn Waterfall() -> Html {
    let state = use_store();
    let dispatch = use_dispatch();
    let bridged = use_calculation(state.study(), state.level, build_bridge);
    let no_bridge = "There is no bridge, as a step on the way has no finite reserve.";
    let chart = bridged
        .or_placeholder()
        .and_then(|chart| (*chart).clone().ok_or(no_bridge.into()));
    let switch = |&reform: &Reform| {
        let entry = state.entries.at(&switch_place(reform, state.level));
        let checked = entry.flag() != Some(false);
        let onchange = dispatch.on(move |is_on| switch_reform(reform, is_on));
        html! { <Checkbox label={reform.label()} {checked} {onchange} /> }
    };
    html! {
        <Figure title="From the old reserve to the new" {chart} is_stale={bridged.is_stale}>
            <p class="hint">
                {"Each proposal is added to those above it. “"}
                {reserve::REMAINDER}
                {"” is the remainder: what still differs with all three off, since the Taskforce \
                  also set new shocks."}
            </p>
            <div class="switches" role="group" aria-label="The Taskforce’s proposals">
                {for Reform::ALL.iter().map(switch)}
            </div>
        </Figure>
    }
}

fn build_bridge(study: Shared<Study>, level: Level) -> SlicedWork<Option<Shared<Chart>>> {
    Box::new(move || Some(waterfall(&study, level).map(Shared::new)))
}

fn waterfall(study: &Study, level: Level) -> Option<Chart> {
    let standard = study.basis(Published::standard(level));
    let proposal = study.basis(Published::proposal(level));
    let bridge = Bridge::between(&study.fund, standard, proposal).ok()?;
    let money = Money::of(&study.fund);
    Some(reserve::waterfall(&bridge, [standard, proposal], &money))
}

fn switch_place(reform: Reform, level: Level) -> Place {
    Published::proposal(level).place().key(reform.key())
}

/// A reform is one idea, so it is switched at both levels together. With no entry, it is on.
fn switch_reform(reform: Reform, is_on: bool) -> Action {
    Action::change(move |entries| {
        for &level in Level::ALL {
            let entry = if is_on { Node::Absent } else { false.into() };
            entries.set(&switch_place(reform, level), entry);
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Against {
    DividendYield,
    InterestRates,
}

#[derive(Properties, PartialEq)]
pub(super) struct SweepProps {
    pub against: Against,
}

#[function_component]
pub(super) fn Sweep(&SweepProps { against }: &SweepProps) -> Html {
    let state = use_store();
    let mover = use_state(|| 0);
    let which = match against {
        Against::DividendYield => Yield::Dividend,
        Against::InterestRates => RATE_MOVERS[*mover],
    };
    let title = match against {
        Against::DividendYield => "The reserves against dividend yield",
        Against::InterestRates => "The reserves against interest rates",
    };
    let swept = use_calculation(state.study(), (state.level, which), sweep_yield);
    html! {
        <Figure {title} chart={swept.or_placeholder()} is_stale={swept.is_stale}>
            if against == Against::InterestRates {
                <p class="hint">{"The same positions at other rates, moved by:"}</p>
                <Tabs
                    label="Rates move by"
                    tabs={vec!["Real yield".to_owned(), "Inflation".to_owned()]}
                    chosen={*mover} onchoose={set_with(&mover, |at| at)}
                />
            } else {
                <p class="hint">
                    {"The report argues for more capital in a boom, when yields are low, and less \
                      after a crash. More equities make it plainer."}
                </p>
            }
        </Figure>
    }
}

/// Both reserves as one yield moves, one rate to a slice.
fn sweep_yield(study: Shared<Study>, (level, which): (Level, Yield)) -> SlicedWork<Chart> {
    let mut rates = sweep::levels(which, study.fund.market.level(which)).into_iter();
    let mut points = Vec::new();
    Box::new(move || {
        let bases = standard_and_proposal(level).map(|basis| study.basis(basis));
        let Some(rate) = rates.next() else {
            return Some(reserve::sweep(&study.fund, bases, which, &points));
        };
        let reserves = bases.map(|basis| sweep::reserve_at(&study.fund, basis, which, rate));
        points.push((rate, reserves));
        None
    })
}
