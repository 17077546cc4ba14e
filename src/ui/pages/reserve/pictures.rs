//! The bridge between the two reserves, and both of them in other markets.

use super::pair;
use crate::capital::bridge::Bridge;
use crate::capital::taskforce::Reform;
use crate::capital::{Level, Published, sweep};
use crate::exhibits::{Chart, reserve};
use crate::files::document::Study;
use crate::form::{Choice, Node};
use crate::fund::{Money, Yield};
use crate::ui::charts::Figure;
use crate::ui::components::{Check, Tabs};
use crate::ui::hooks::{Slices, setting, use_dispatch, use_gradual, use_store};
use crate::ui::state::{Action, Shared};
use yew::prelude::*;

fn bridge(study: Shared<Study>, level: Level) -> Slices<Option<Shared<Chart>>> {
    Box::new(move || {
        let bases = pair(level).map(|basis| study.basis(basis));
        let bridge = Bridge::between(&study.fund, bases[0], bases[1]).ok();
        Some(
            bridge.map(|bridge| {
                Shared::new(reserve::waterfall(&bridge, bases, &Money::of(&study.fund)))
            }),
        )
    })
}

#[function_component]
pub(super) fn Waterfall() -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    let bridged = use_gradual(state.study(), state.level, bridge);
    let chart = bridged.or_excuse().and_then(|chart| {
        (*chart)
            .clone()
            .ok_or("There is no bridge, as a step on the way has no finite reserve.".into())
    });
    let switch = |&reform: &Reform| {
        let place = move |level| Published::proposal(level).place().key(reform.key());
        // A proposal is one idea, so it is switched at both levels together.
        let onchange = dispatch.on(move |is_on: bool| {
            Action::change(move |entries| {
                Level::ALL.iter().for_each(|&level| {
                    entries.set(
                        &place(level),
                        if is_on { Node::Absent } else { false.into() },
                    )
                });
            })
        });
        html! { <Check label={reform.label()} checked={state.entries.at(&place(state.level)).flag() != Some(false)} {onchange} /> }
    };
    html! {
        <Figure title="From the old reserve to the new" {chart} is_stale={bridged.is_stale}>
            <p class="hint">
                {"Each proposal is added to those above it. “"}{reserve::REMAINDER}
                {"” is the remainder: what still differs with all three off, since the Taskforce also set new shocks."}
            </p>
            <div class="switches" role="group" aria-label="The Taskforce’s proposals">{for Reform::ALL.iter().map(switch)}</div>
        </Figure>
    }
}

fn swept(study: Shared<Study>, (level, which): (Level, Yield)) -> Slices<Chart> {
    let mut levels = sweep::levels(which, study.fund.market.level(which)).into_iter();
    let mut points = Vec::new();
    Box::new(move || {
        let bases = pair(level).map(|basis| study.basis(basis));
        let Some(next) = levels.next() else {
            return Some(reserve::sweep(&study.fund, bases, which, &points));
        };
        points.push((
            next,
            bases.map(|basis| sweep::reserve_at(&study.fund, basis, which, next)),
        ));
        None
    })
}

#[derive(Properties, PartialEq)]
pub(super) struct SweepProps {
    pub against_interest: bool,
}

#[function_component]
pub(super) fn Sweep(&SweepProps { against_interest }: &SweepProps) -> Html {
    let state = use_store();
    let mover = use_state(|| 0);
    let which = if against_interest {
        [Yield::Real, Yield::Inflation][*mover]
    } else {
        Yield::Dividend
    };
    let swept = use_gradual(state.study(), (state.level, which), swept);
    let title = if against_interest {
        "The reserves against interest rates"
    } else {
        "The reserves against dividend yield"
    };
    html! {
        <Figure {title} chart={swept.or_excuse()} is_stale={swept.is_stale}>
            if against_interest {
                <p class="hint">{"The same positions at other rates, moved by:"}</p>
                <Tabs label="Rates move by" tabs={vec!["Real yield".to_owned(), "Inflation".to_owned()]} chosen={*mover} onchoose={setting(&mover, |at| at)} />
            } else {
                <p class="hint">{"The report argues for more capital in a boom, when yields are low, and less after a crash. More equities make it plainer."}</p>
            }
        </Figure>
    }
}
