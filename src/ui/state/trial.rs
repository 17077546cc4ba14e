//! The figures that the Reserve page's sliders try. They change a copy of the fund, never the fund.

use super::model::{Reading, read};
use super::slider::Slider;
use crate::form::{Node, Problem};
use crate::fund::Side;
use std::collections::BTreeMap;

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

    /// Starts from the fund every time, so that a trip to 0% and back loses nothing.
    pub fn make_copy(&mut self, base: &Node, reading: &Reading) {
        self.copy = None;
        let Ok(mut study) = reading.clone() else {
            return;
        };
        if !self.is_on() {
            return;
        }
        let mut entries = base.clone();
        for (&slider, value) in &self.values {
            // A new equity share can change the bonds' weights, and so their average.
            if slider == Slider::Term(Side::Asset)
                && self.values.contains_key(&Slider::EquityShare)
                && let Ok(reweighted) = read(&entries)
            {
                study = reweighted;
            }
            if let Ok(number) = slider.check(value) {
                slider.write(&study.fund, number, &mut entries);
            }
        }
        let reading = read(&entries);
        self.copy = Some(TrialCopy { entries, reading });
    }
}
