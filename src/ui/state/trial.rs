//! The figures that the Reserve page's sliders try. They change a copy of the fund, never the fund.

use super::model::{Reading, read};
use super::shared::Shared;
use super::slider::Slider;
use crate::form::{Node, Problem};
use crate::fund::Fund;
use std::collections::BTreeMap;

pub(super) type Figures = BTreeMap<Slider, f64>;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Trial {
    /// What was put into each slider that has been moved, right or wrong.
    pub values: BTreeMap<Slider, Node>,
    /// The fund with those values.
    pub copy: Option<TrialCopy>,
}

#[derive(Clone, PartialEq)]
pub(super) struct TrialCopy {
    pub entries: Node,
    pub reading: Reading,
}

impl Trial {
    pub fn is_on(&self) -> bool {
        !self.values.is_empty()
    }

    pub fn problems(&self) -> impl Iterator<Item = Problem> {
        let values = self.values.iter();
        values.filter_map(|(slider, value)| slider.problem_with(value))
    }

    /// The figures that have no mistake.
    pub fn figures(&self) -> Figures {
        let values = self.values.iter();
        let checked =
            values.filter_map(|(&slider, value)| Some((slider, slider.check(value).ok()?)));
        checked.collect()
    }

    /// Starts from the fund every time, so that a trip to 0% and back loses nothing.
    pub fn make_copy(&mut self, base: &Node, reading: &Reading) {
        let study = reading.as_ref().ok().filter(|_| self.is_on());
        self.copy = study.map(
            |study| match with_figures(base, &study.fund, &self.figures()) {
                Ok(entries) => TrialCopy {
                    reading: read(&entries),
                    entries,
                },
                Err(problems) => TrialCopy {
                    entries: base.clone(),
                    reading: Err(Shared::new(problems)),
                },
            },
        );
    }
}

/// The `entries` of `fund`, with each slider at its figure.
pub(super) fn with_figures(
    entries: &Node,
    fund: &Fund,
    figures: &Figures,
) -> Result<Node, Vec<Problem>> {
    let mut entries = entries.clone();
    for (&slider, &figure) in figures {
        let mut earlier = figures.range(..slider);
        if earlier.any(|(&earlier, _)| slider.follows_from(earlier)) {
            slider.write(&Fund::of(&entries)?, figure, &mut entries)?;
        } else {
            slider.write(fund, figure, &mut entries)?;
        }
    }
    Ok(entries)
}
