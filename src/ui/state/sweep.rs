//! How the fund would stand at each point of one slider's track.

use super::model::State;
use super::slider::Slider;
use super::trial::{Figures, with_figures};
use crate::capital::Published;
use crate::exhibits::reserve::Standing;
use crate::files::document::Study;
use crate::form::Node;
use crate::fund::Fund;

/// A track is drawn as so many straight pieces.
const PIECES: u8 = 12;

/// All that a slider's curves depend on. It stays the same while that slider is dragged.
#[derive(Clone, PartialEq)]
pub(crate) struct SweepPlan {
    slider: Slider,
    bases: [Published; 2],
    /// The fund's own.
    entries: Node,
    /// Where the other sliders are.
    others: Figures,
}

impl State {
    pub fn sweep_plan(&self, slider: Slider, bases: [Published; 2]) -> SweepPlan {
        let mut others = self.trial.figures();
        others.remove(&slider);
        SweepPlan {
            slider,
            bases,
            entries: self.own_entries().clone(),
            others,
        }
    }

    /// How the fund stands as the sliders have it; nothing unless this `slider` has been moved.
    pub fn tried_standing(&self, slider: Slider, bases: [Published; 2]) -> Option<Standing> {
        let figure = *self.trial.figures().get(&slider)?;
        let study = self.study()?;
        Some(standing(
            slider.scale() * figure,
            &study.fund,
            &study,
            bases,
        ))
    }
}

impl SweepPlan {
    /// The points to work out, on the track's scale and in order. The fund's own is one of them.
    pub fn points(&self, own: &Study) -> Vec<f64> {
        let track = self.slider.track();
        let stride = (track.most - track.least) / f64::from(PIECES);
        let mut points: Vec<f64> = (0..=PIECES)
            .map(|piece| track.least + stride * f64::from(piece))
            .collect();
        if let Some(start) = self.start(own) {
            points.retain(|point| (point - start).abs() > 1e-9);
            points.insert(points.partition_point(|&point| point < start), start);
        }
        points
    }

    /// Where the slider begins; nothing if it has nothing to act on.
    pub fn start(&self, own: &Study) -> Option<f64> {
        Some(self.slider.scale() * self.slider.read(&own.fund)?)
    }

    /// Nothing if no such fund can be worked.
    pub fn standing_at(&self, point: f64, own: &Study) -> Option<Standing> {
        let mut figures = self.others.clone();
        // The start is shown rounded, and writing that would move the fund.
        if Some(point) != self.start(own) {
            figures.insert(self.slider, point / self.slider.scale());
        }
        let entries = with_figures(&self.entries, &own.fund, &figures).ok()?;
        Some(standing(point, &Fund::of(&entries).ok()?, own, self.bases))
    }
}

fn standing(x: f64, fund: &Fund, study: &Study, bases: [Published; 2]) -> Standing {
    Standing {
        x,
        surplus: fund.surplus(),
        reserves: bases.map(|basis| study.basis(basis).reserve(fund).ok()),
    }
}
