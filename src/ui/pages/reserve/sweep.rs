//! The chart that a slider moves.

use super::bases::standard_and_proposal;
use crate::exhibits::reserve::{Standing, Sweep};
use crate::files::document::Study;
use crate::fund::{Money, Yield};
use crate::ui::components::Figure;
use crate::ui::hooks::{SlicedWork, use_calculation_after_pause, use_store};
use crate::ui::state::{Shared, Slider, SweepPlan};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub slider: Slider,
    pub title: AttrValue,
}

struct Curve {
    slider: Slider,
    standings: Vec<Standing>,
    /// Nothing if the slider has nothing to act on.
    start: Option<Standing>,
}

/// One point to a slice.
fn trace(own: Shared<Study>, (slider, plan): (Slider, SweepPlan)) -> SlicedWork<Curve> {
    let mut points = plan.points(&own).into_iter();
    let mut standings: Vec<Standing> = Vec::new();
    Box::new(move || {
        if let Some(point) = points.next() {
            standings.extend(plan.standing_at(point, &own));
            return None;
        }
        let start = standings.iter().find(|it| Some(it.x) == plan.start(&own));
        Some(Curve {
            slider,
            start: start.copied(),
            standings: standings.clone(),
        })
    })
}

#[function_component]
pub(super) fn SweepFigure(Props { slider, title }: &Props) -> Html {
    let slider = *slider;
    let state = use_store();
    let bases = standard_and_proposal(state.level);
    // No curve is drawn while any slider has a mistake.
    let own = state.study().and(state.own_study());
    let plan = (slider, state.sweep_plan(slider, bases));
    let is_waiting = state.is_editing_other_than(&slider.place());
    let traced = use_calculation_after_pause(own.clone(), plan, is_waiting, trace);

    let mut figures = String::new();
    let chart = traced.or_placeholder().and_then(|curve| {
        let no_curve = "This fund has nothing for this slider to change.";
        let (start, own) = curve.start.zip(own).ok_or(no_curve)?;
        let sweep = Sweep {
            x_title: axis_title(curve.slider),
            bases,
            money: Money::of(&own.fund),
            is_company: own.fund.is_company(),
            curve: &curve.standings,
            start,
            start_label: "Today",
            now: state.tried_standing(curve.slider, bases),
            ends: ends(curve.slider),
        };
        figures = sweep.in_figures();
        Ok(Shared::new(sweep.chart()))
    });
    html! {
        <Figure {title} {chart} is_stale={traced.is_stale}>
            if slider != Slider::SharePrices {
                <p class="hint figures">{figures}</p>
            }
        </Figure>
    }
}

fn axis_title(slider: Slider) -> String {
    let unit = match slider {
        Slider::Term(_) => "years",
        Slider::Yield(_) | Slider::EquityShare | Slider::SharePrices => "%",
    };
    format!("{} ({unit})", slider.label())
}

fn ends(slider: Slider) -> Option<[&'static str; 2]> {
    match slider {
        Slider::SharePrices => Some(["← Crash", "Boom →"]),
        Slider::Yield(Yield::Dividend) => Some(["← Dear shares", "Cheap shares →"]),
        Slider::Yield(_) | Slider::EquityShare | Slider::Term(_) => None,
    }
}
