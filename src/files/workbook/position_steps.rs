//! The calculated steps that belong to positions, sorted by how a sheet lays them out.

use crate::working::Working;
use std::collections::BTreeMap;

/// Steps, by their index in the working.
pub(super) struct PositionSteps {
    /// Those that a position has one of. Each takes a cell of its row.
    pub single: Vec<usize>,
    /// Those that it has several of, such as its payments. Each takes a row.
    pub repeated: Vec<usize>,
}

/// What makes two steps the same quantity.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Quantity<'w> {
    stage: &'w str,
    label: &'w str,
}

impl<'w> Quantity<'w> {
    pub fn of(working: &'w Working, step: usize) -> Self {
        Self {
            stage: &working.stage(step).title,
            label: &working.steps()[step].label,
        }
    }
}

impl PositionSteps {
    pub fn of(working: &Working) -> Self {
        let steps = working.steps();
        let mut alike = BTreeMap::<_, Vec<usize>>::new();
        for (at, step) in steps.iter().enumerate() {
            if let Some(position) = step.position
                && !working.is_input(at)
            {
                let quantity = Quantity::of(working, at);
                alike.entry((position, quantity)).or_default().push(at);
            }
        }
        let mut single = Vec::new();
        let mut repeated = Vec::new();
        for group in alike.into_values() {
            if group.len() == 1 {
                single.extend(group);
            } else {
                repeated.extend(group);
            }
        }
        single.sort_unstable();
        // Like steps go one under another, so that their sum is of a range.
        repeated.sort_by_key(|&at| (steps[at].position, &steps[at].label, at));
        Self { single, repeated }
    }
}
