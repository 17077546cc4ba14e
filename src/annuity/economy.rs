//! Twenty-one autoregressive variables whose errors are tied by a graph (Porteous and Tapadar 2008, Appendix 1).

use crate::form::{Parameter, Range, Reader, Unit};
use crate::simulation::lanes::{Lanes, Normals, all, correlate};
use crate::simulation::matrix::Matrix;

pub(crate) const VARIABLES: usize = 21;

/// Table 2: the mean, the monthly β, and the standard deviation.
#[rustfmt::skip]
pub(crate) const TABLE_2: [(&str, [f64; 3]); VARIABLES] = [
    ("1 UK inflation", [0.0275, 0.975, 0.0075]), ("2 UK dividend growth", [0.0425, 0.95, 0.02]),
    ("3 UK dividend yield", [0.0325, 0.975, 0.0075]), ("4 UK cash yield", [0.0475, 0.975, 0.0075]),
    ("5 UK medium government", [0.05, 0.975, 0.01875]), ("6 UK medium corporate", [0.055, 0.975, 0.01875]),
    ("7 UK long government", [0.0525, 0.975, 0.01875]), ("8 UK long corporate", [0.0575, 0.975, 0.01875]),
    ("9 UK mortgage yield", [0.0575, 0.975, 0.0075]), ("10 UK rental growth", [0.0325, 0.95, 0.01875]),
    ("11 UK rental yield", [0.0425, 0.975, 0.0075]), ("12 Pound against dollar", [0.02, 0.0, 0.025]),
    ("13 US inflation", [0.02, 0.975, 0.0075]), ("14 US dividend growth", [0.0625, 0.95, 0.02]),
    ("15 US dividend yield", [0.02, 0.975, 0.0075]), ("16 US cash yield", [0.02, 0.975, 0.0075]),
    ("17 US medium government", [0.0375, 0.975, 0.01875]), ("18 US medium corporate", [0.0425, 0.975, 0.01875]),
    ("19 US long government", [0.045, 0.975, 0.01875]), ("20 US long corporate", [0.05, 0.975, 0.01875]),
    ("21 US mortgage yield", [0.0425, 0.975, 0.0075]),
];

/// Table 3, whose variables are counted from 1.
#[rustfmt::skip]
const TABLE_3: [(&str, f64); 21] = [
    ("1 with 2", 0.1), ("1 with 3", 0.3), ("1 with 4", 0.6), ("1 with 10", 0.1), ("1 with 11", 0.3), ("1 with 12", 0.6), ("1 with 13", 0.3),
    ("4 with 5", 0.6), ("4 with 9", 0.6), ("5 with 6", 0.6), ("5 with 7", 0.6), ("7 with 8", 0.6), ("12 with 13", 0.6), ("13 with 14", 0.1),
    ("13 with 15", 0.3), ("13 with 16", 0.6), ("16 with 17", 0.6), ("16 with 21", 0.6), ("17 with 18", 0.6), ("17 with 19", 0.6), ("19 with 20", 0.6),
];

#[derive(Clone, Debug)]
pub(crate) struct Economy {
    /// In the order of [`TABLE_2`].
    pub variables: [[Parameter; 3]; VARIABLES],
    pub edges: [Parameter; 21],
}

impl Default for Economy {
    fn default() -> Self {
        let columns = [
            ("mean", "Mean", Range::rate(-0.05, 0.25)),
            ("beta", "Monthly β", Range::new(Unit::Factor, 0.0, 0.999)),
            ("sd", "Deviation", Range::rate(0.0, 0.1)),
        ];
        let cell = |variable: usize, at: usize| {
            let ((name, figures), (key, heading, range)) = (TABLE_2[variable], columns[at]);
            Parameter::number(
                &format!("{key}_{}", variable + 1),
                name,
                range,
                figures[at],
                "Porteous and Tapadar 2008, Table 2",
            )
            .in_column(heading)
        };
        let edge = |(name, figure): (&'static str, f64)| {
            Parameter::number(
                &format!("rho_{}", name.replace(" with ", "_")),
                name,
                Range::CORRELATION,
                figure,
                "Porteous and Tapadar 2008, Table 3",
            )
        };
        Self {
            variables: std::array::from_fn(|variable| [0, 1, 2].map(|at| cell(variable, at))),
            edges: TABLE_3.map(edge),
        }
    }
}

/// Some of the variables on four paths, each as its distance from its mean.
pub(super) struct Stepper<const N: usize> {
    pub persistence: [Lanes; N],
    factor: [[Lanes; N]; N],
}

impl<const N: usize> Stepper<N> {
    /// Fills `steps` with a run that starts at the means.
    pub fn run(&self, steps: &mut [[Lanes; N]], normals: &mut Normals) {
        normals.fill(steps.as_flattened_mut());
        correlate(steps, &self.factor);
        for step in 1..steps.len() {
            let before = steps[step - 1];
            (0..N).for_each(|at| steps[step][at] += self.persistence[at] * before[at]);
        }
    }
}

impl Economy {
    /// The mean, β and standard deviation of a variable, counted from 0.
    pub fn of(&self, variable: usize) -> [f64; 3] {
        self.variables[variable].each_ref().map(|cell| cell.value)
    }

    /// Each edge's two variables, counted from 0 and the lower first, with its correlation.
    pub fn links(&self) -> impl Iterator<Item = ([usize; 2], &Parameter)> {
        self.edges.iter().filter_map(|edge| {
            let (first, second) = edge.label.split_once(" with ")?;
            Some((
                [
                    first.parse::<usize>().ok()? - 1,
                    second.parse::<usize>().ok()? - 1,
                ],
                edge,
            ))
        })
    }

    /// The errors' correlations. Two variables that share no edge are independent given those between them, so
    /// a variable's correlation with an earlier one runs through its first neighbour.
    pub fn correlations(&self) -> Matrix {
        let mut matrix = Matrix::identity(VARIABLES);
        for (later, earlier) in Matrix::pairs(VARIABLES) {
            let mut edges = self
                .links()
                .filter(|([_, second], _)| *second == later)
                .map(|([first, _], edge)| (first, edge.value))
                .peekable();
            let through = edges.peek().map_or(0.0, |(neighbour, correlation)| {
                correlation * matrix.0[*neighbour][earlier]
            });
            let correlation = edges
                .find(|(first, _)| *first == earlier)
                .map_or(through, |(_, correlation)| correlation);
            (matrix.0[later][earlier], matrix.0[earlier][later]) = (correlation, correlation);
        }
        matrix
    }

    pub(super) fn check(&self, section: &Reader) {
        if !self.correlations().is_valid() {
            let triangle = self
                .links()
                .filter(|(pair, _)| pair.iter().all(|variable| [0, 11, 12].contains(variable)));
            for (_, edge) in triangle.filter(|(_, edge)| edge.is_changed()) {
                edge.report(section, "Variables 1, 12 and 13 cannot have these three correlations at once. Bring this one nearer the paper’s.");
            }
        }
    }

    /// An exact step of so many months for these variables, in which the monthly errors pile up.
    pub(super) fn stepper<const N: usize>(&self, variables: [usize; N], months: f64) -> Stepper<N> {
        let (correlations, terms) = (
            self.correlations(),
            variables.map(|variable| self.of(variable)),
        );
        let piled = |row: usize, column: usize| {
            let both = terms[row][1] * terms[column][1];
            (1.0 - libm::pow(both, months)) / (1.0 - both)
        };
        let of_step = Matrix::from_fn(N, |row, column| {
            correlations.0[variables[row]][variables[column]] * piled(row, column)
                / (piled(row, row) * piled(column, column)).sqrt()
        });
        let (lower, scales) = (
            of_step.cholesky(),
            terms.map(|[_, beta, deviation]| {
                deviation * (1.0 - libm::pow(beta, 2.0 * months)).sqrt()
            }),
        );
        Stepper {
            persistence: terms.map(|[_, beta, _]| all(libm::pow(beta, months) as f32)),
            factor: Matrix::from_fn(N, |row, column| scales[row] * lower.0[row][column]).in_lanes(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;
    use crate::simulation::statistics::{correlation, deviation};

    #[test]
    fn the_inverse_of_the_completed_matrix_is_zero_off_the_edges() {
        let economy = Economy::default();
        let mut swept = economy.correlations().0;
        for pivot in 0..VARIABLES {
            let before = swept.clone();
            for (row, column) in
                (0..VARIABLES * VARIABLES).map(|at| (at / VARIABLES, at % VARIABLES))
            {
                swept[row][column] = match (row == pivot, column == pivot) {
                    (true, true) => -1.0,
                    (false, false) => {
                        before[row][column] * before[pivot][pivot]
                            - before[row][pivot] * before[pivot][column]
                    }
                    _ => before[row][column],
                } / before[pivot][pivot];
            }
        }
        for (row, column) in Matrix::pairs(VARIABLES) {
            assert_eq!(
                swept[row][column].abs() > 1e-9,
                economy.links().any(|(pair, _)| pair == [column, row]),
                "{row}, {column}"
            );
        }
    }

    #[test]
    fn annual_steps_settle_at_the_spread_and_correlations_of_the_monthly_model() {
        let (stepper, mut normals) = (
            Economy::default().stepper([0, 1, 2, 7], 12.0),
            Normals::new(&mut Stream::new(1, 0)),
        );
        let (mut steps, mut seen) = (vec![[Lanes::ZERO; 4]; 100_000], vec![Vec::new(); 4]);
        stepper.run(&mut steps, &mut normals);
        for distances in steps {
            seen.iter_mut()
                .zip(distances)
                .for_each(|(seen, lanes)| seen.extend(lanes.to_array().map(f64::from)));
        }
        seen.iter()
            .zip([0.0075, 0.02, 0.0075, 0.01875])
            .for_each(|(seen, printed)| assert!((deviation(seen) / printed - 1.0).abs() < 0.01));
        // ρ √((1 − β₁²)(1 − β₂²)) ÷ (1 − β₁β₂), and four edges of 0.6 lie between variables 1 and 8.
        for (other, settled) in [(1, 0.0941), (2, 0.3), (3, 0.1296)] {
            assert!(
                (correlation(&seen[0], &seen[other]) - settled).abs() < 0.01,
                "{other}"
            );
        }
    }
}
