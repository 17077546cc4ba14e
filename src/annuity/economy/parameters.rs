//! Tables 2 and 3 as parameters that the user may change, and the correlations that they imply.

use super::variables::{EDGES, Edge, PrintedEdge, Process, VARIABLES, Variable, table_3};
use crate::form::{Choice, Group, Parameter, Range, Reader, Unit};
use crate::simulation::matrix::Matrix;

const TABLE_2: &str = "Porteous and Tapadar 2008, Table 2";
const TABLE_3: &str = "Porteous and Tapadar 2008, Table 3";

#[derive(Clone, Debug)]
pub(crate) struct Economy {
    /// In the order of the variables.
    processes: [ProcessParameters; VARIABLES],
    pub links: [Link; EDGES],
}

#[derive(Clone, Debug)]
struct ProcessParameters {
    mean: Parameter,
    beta: Parameter,
    deviation: Parameter,
}

/// An edge of the graph, with the correlation of the monthly errors along it.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub edge: Edge,
    pub correlation: Parameter,
}

impl ProcessParameters {
    fn published(variable: Variable) -> Self {
        let parameter = |name: &str, column, range, figure| {
            let key = format!("{name}_{}", variable.key());
            Parameter::number(&key, variable.label(), range, figure, TABLE_2).in_column(column)
        };
        let process = variable.published();
        let betas = Range::new(Unit::Factor, 0.0, 0.999);
        Self {
            mean: parameter("mean", "Mean", Range::rate(-0.05, 0.25), process.mean),
            beta: parameter("beta", "Monthly β", betas, process.beta),
            deviation: parameter("sd", "Deviation", Range::rate(0.0, 0.1), process.deviation),
        }
    }
}

impl Link {
    fn published(row: PrintedEdge) -> Self {
        let key = format!("rho_{}_{}", row.edge.from.key(), row.edge.to.key());
        let range = Range::CORRELATION;
        Self {
            edge: row.edge,
            correlation: Parameter::number(&key, row.label, range, row.correlation, TABLE_3),
        }
    }
}

impl Default for Economy {
    fn default() -> Self {
        Self {
            processes: Variable::all().map(ProcessParameters::published),
            links: table_3().map(Link::published),
        }
    }
}

impl Economy {
    pub fn of(&self, variable: Variable) -> Process {
        let parameters = &self.processes[variable.position()];
        Process {
            mean: parameters.mean.value,
            beta: parameters.beta.value,
            deviation: parameters.deviation.value,
        }
    }

    /// The correlations of the monthly errors, for every pair of variables.
    pub fn correlations(&self) -> Matrix {
        let mut matrix = Matrix::identity(VARIABLES);
        for (later, earlier) in Matrix::pairs(VARIABLES) {
            let correlation =
                self.correlation(Variable::ALL[earlier], Variable::ALL[later], &matrix);
            matrix.0[later][earlier] = correlation;
            matrix.0[earlier][later] = correlation;
        }
        matrix
    }

    /// Two variables that share no edge are independent given those between them. So
    /// ρ(earlier, later) = ρ(earlier, n) × ρ(n, later), where n is the first neighbour of `later`.
    /// `known` has the correlations of all the variables before `later`.
    fn correlation(&self, earlier: Variable, later: Variable, known: &Matrix) -> f64 {
        let links_to_later = || self.links.iter().filter(|link| link.edge.to == later);
        if let Some(direct) = links_to_later().find(|link| link.edge.from == earlier) {
            return direct.correlation.value;
        }
        let Some(first) = links_to_later().next() else {
            return 0.0;
        };
        let neighbour = first.edge.from;
        first.correlation.value * known.0[neighbour.position()][earlier.position()]
    }

    /// If no variables could have these correlations, reports those that the user must mend.
    pub fn check(&self, section: &Reader) {
        if self.correlations().is_valid() {
            return;
        }
        let message = "Variables 1, 12 and 13 cannot have these three correlations at once. \
                       Bring this one nearer the paper’s.";
        for link in &self.links {
            if link.edge.is_in_triangle() && link.correlation.is_changed() {
                link.correlation.report(section, message);
            }
        }
    }

    pub fn groups(&mut self) -> Vec<Group<'_>> {
        let mut variables = Group::titled("The variables");
        for process in &mut self.processes {
            variables = variables
                .with(&mut process.mean)
                .with(&mut process.beta)
                .with(&mut process.deviation);
        }
        let correlations = self.links.iter_mut().map(|link| &mut link.correlation);
        vec![
            variables,
            Group::titled("Their correlations").with_each(correlations),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Minus the inverse, by sweeping on each pivot in turn.
    fn negated_inverse(mut matrix: Matrix) -> Matrix {
        for pivot in 0..VARIABLES {
            let before = matrix.0;
            matrix = Matrix::from_fn(VARIABLES, |row, column| {
                let numerator = match (row == pivot, column == pivot) {
                    (true, true) => -1.0,
                    (false, false) => {
                        before[row][column] * before[pivot][pivot]
                            - before[row][pivot] * before[pivot][column]
                    }
                    _ => before[row][column],
                };
                numerator / before[pivot][pivot]
            });
        }
        matrix
    }

    #[test]
    fn the_inverse_of_the_completed_matrix_is_zero_off_the_edges() {
        let economy = Economy::default();
        let inverse = negated_inverse(economy.correlations());
        for (row, column) in Matrix::pairs(VARIABLES) {
            let edge = Edge {
                from: Variable::ALL[column],
                to: Variable::ALL[row],
            };
            let is_edge = economy.links.iter().any(|link| link.edge == edge);
            assert_eq!(inverse.0[row][column].abs() > 1e-9, is_edge, "{edge:?}");
        }
    }
}
