//! The user's limits on a mix, and the returns they expect.

use super::{CLASSES, Mix};
use crate::form::{
    Choice, Group, Node, Parameter, Parameters, Problem, Range, Reader, Settings, Unit, text,
};
use crate::fund::{Rate, Years};

const OURS: &str = "Our starting figures: enter your own";
/// In the order of [`CLASSES`]: near the yields of April 2005, with a margin for growth assets.
const RETURNS: [f64; 5] = [0.06, 0.057, 0.055, 0.095, 0.08];

#[derive(Clone, Debug)]
pub(crate) struct Limits {
    /// By class: the least and most share, and the expected return.
    classes: [[Parameter; 3]; 5],
    terms: [Parameter; 2],
}

impl Default for Limits {
    fn default() -> Self {
        let of_class = |at: usize| {
            let cell = |key, heading, range, figure| {
                Parameter::number(
                    &format!("{key}_{}", CLASSES[at].key()),
                    CLASSES[at].label(),
                    range,
                    figure,
                    OURS,
                )
                .in_column(heading)
            };
            [
                cell("least", "Least", Range::SHARE, 0.0),
                cell("most", "Most", Range::SHARE, 1.0),
                cell("return", "Return", Range::rate(-0.2, 1.0), RETURNS[at]),
            ]
        };
        let term = |key, label, figure| {
            Parameter::number(key, label, Range::new(Unit::Years, 0.0, 50.0), figure, OURS)
        };
        Self {
            classes: std::array::from_fn(of_class),
            terms: [
                term("least_term", "Shortest", 1.0),
                term("most_term", "Longest", 20.0),
            ],
        }
    }
}

impl Parameters for Limits {
    fn groups(&mut self) -> Vec<Group<'_>> {
        vec![
            Group::titled("Shares and expected returns")
                .with_each(self.classes.iter_mut().flatten()),
            Group::titled("The bonds’ average term").with_each(&mut self.terms),
        ]
    }
}

impl Settings for Limits {
    const KEY: &'static str = "mix";
    const NOUN: &'static str = "Limits";

    fn check(&mut self, section: &Reader) {
        for [least, most] in self
            .classes
            .iter()
            .map(|[least, most, _]| [least, most])
            .chain([self.terms.each_ref()])
        {
            if least.value > most.value {
                least.report(
                    section,
                    "The least is above the most. Lower it, or raise the most.",
                );
            }
        }
        let [least, most] = [0, 1].map(|column| {
            self.classes
                .iter()
                .map(|row| row[column].value)
                .sum::<f64>()
        });
        if least > 1.0 + 1e-9 {
            let message = format!(
                "The least shares add up to {}, so no mix can meet them. Lower some.",
                text::quantity(least, Unit::Rate)
            );
            self.classes
                .iter()
                .rfind(|[least, ..]| least.value > 0.0)
                .iter()
                .for_each(|[last, ..]| last.report(section, &message));
        } else if most < 1.0 - 1e-9 {
            let message = format!(
                "The most shares add up to only {}, so no mix can meet them. Raise some.",
                text::quantity(most, Unit::Rate)
            );
            self.classes[0][1].report(section, &message);
        }
    }
}

impl Limits {
    pub fn read(entries: &Node) -> Result<Self, Vec<Problem>> {
        Self::checked(entries)
    }

    /// The least and the most of each class.
    pub(super) fn shares(&self) -> [[f64; 2]; 5] {
        self.classes
            .each_ref()
            .map(|[least, most, _]| [least.value, most.value])
    }

    pub(super) fn terms(&self) -> [f64; 2] {
        self.terms.each_ref().map(|term| term.value)
    }

    pub(super) fn nearest_term(&self, term: Years) -> Years {
        Years(term.0.clamp(self.terms[0].value, self.terms[1].value))
    }

    pub fn expected_return(&self, mix: &Mix) -> Rate {
        Rate(
            self.classes
                .iter()
                .zip(mix.weights)
                .map(|([.., expected], weight)| expected.value * weight)
                .sum(),
        )
    }

    /// The allowed weights with the highest expected return, or the lowest.
    pub(super) fn extreme(&self, is_highest: bool) -> [f64; 5] {
        let mut weights = self.shares().map(|[least, _]| least);
        let mut order = [0, 1, 2, 3, 4];
        order.sort_by(|&a, &b| {
            self.classes[a][2]
                .value
                .total_cmp(&self.classes[b][2].value)
        });
        if is_highest {
            order.reverse();
        }
        for class in order {
            let left = 1.0 - weights.iter().sum::<f64>();
            weights[class] = (weights[class] + left.max(0.0)).min(self.shares()[class][1]);
        }
        weights
    }

    /// The lowest and highest returns that the limits allow.
    pub(super) fn returns(&self) -> [Rate; 2] {
        [false, true].map(|is_highest| {
            self.expected_return(&Mix {
                weights: self.extreme(is_highest),
                term: 0.0,
            })
        })
    }
}
