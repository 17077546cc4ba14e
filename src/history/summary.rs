//! The four statistics that the Taskforce's Tables 3 and 7 give for each quantity.

use crate::simulation::statistics::{deviation, mean};

/// A statistic is not a number if there are too few figures for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summary {
    pub most: f64,
    pub least: f64,
    pub mean: f64,
    pub deviation: f64,
}

impl Summary {
    pub fn of(figures: &[f64]) -> Self {
        Self {
            most: figures.iter().copied().fold(f64::NAN, f64::max),
            least: figures.iter().copied().fold(f64::NAN, f64::min),
            mean: mean(figures),
            deviation: if figures.len() > 1 {
                deviation(figures)
            } else {
                f64::NAN
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_summary_is_its_hand_calculation() {
        let summary = Summary::of(&[3.0, -1.0, 1.0]);
        assert_eq!(summary.most, 3.0);
        assert_eq!(summary.least, -1.0);
        assert_eq!(summary.mean, 1.0);
        assert_eq!(summary.deviation, 2.0);
        assert!(Summary::of(&[3.0]).deviation.is_nan());
        assert!(Summary::of(&[]).most.is_nan());
    }
}
