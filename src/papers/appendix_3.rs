//! The values at risk printed in Taskforce 2005, Appendix 3, each from 100,000 draws.

use crate::simulation::tails::Experiment;

pub(crate) const CHANCES: [f64; 3] = [0.9, 0.99, 0.9995];

/// One simulation's table. Each row is at the three [`CHANCES`].
pub(crate) struct Printed {
    pub first: [f64; 3],
    pub second: [f64; 3],
    pub combined: [f64; 3],
    pub by_formula: [f64; 3],
}

const SIMULATION_1: Printed = Printed {
    first: [1.3, 2.4, 3.2],
    second: [1.3, 2.3, 3.2],
    combined: [1.8, 3.2, 4.5],
    by_formula: [1.8, 3.3, 4.5],
};

const SIMULATION_2: Printed = Printed {
    first: [1.8, 8.8, 24.1],
    second: [4.0, 8.0, 12.0],
    combined: [4.7, 11.9, 24.4],
    by_formula: [4.4, 10.8, 27.0],
};

const SIMULATION_3: Printed = Printed {
    first: [1.2, 2.2, 3.3],
    second: [1.8, 3.3, 4.7],
    combined: [2.8, 5.1, 7.4],
    by_formula: [2.8, 5.1, 7.4],
};

const SIMULATION_4: Printed = Printed {
    first: [1.2, 2.3, 3.3],
    second: [1.3, 2.7, 4.4],
    combined: [1.8, 4.8, 7.3],
    by_formula: [1.9, 3.8, 5.9],
};

/// Nothing for the user's own experiment.
pub(crate) fn printed(experiment: Experiment) -> Option<Printed> {
    match experiment {
        Experiment::Independent => Some(SIMULATION_1),
        Experiment::Skewed => Some(SIMULATION_2),
        Experiment::Dependent => Some(SIMULATION_3),
        Experiment::InTheTail => Some(SIMULATION_4),
        Experiment::Own => None,
    }
}
