//! Combining the modules' charges by the correlation matrix (APRA 2010, chapter 4).

use super::{Charge, Module};
use crate::working::Number;

/// Each module's charge in each of its directions.
pub(super) type Charges<N> = [[N; 2]; 7];

/// The direction taken in each module, and the charge that goes with it.
pub(super) struct Chosen<N> {
    /// 1 for the direction that the matrix assumes, and −1 for the other.
    signs: [N; 7],
    pub charges: [N; 7],
}

pub(super) struct Matrix<N> {
    /// Below the diagonal.
    correlations: [Vec<N>; 7],
}

impl Charge {
    pub(super) fn matrix<N: Number>(&self, tape: N::Tape) -> Matrix<N> {
        Matrix {
            correlations: self
                .correlations
                .each_ref()
                .map(|row| row.iter().map(|cell| N::parameter(tape, cell)).collect()),
        }
    }
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..7).flat_map(|row| (0..row).map(move |column| (row, column)))
}

impl<N: Number> Matrix<N> {
    /// Tries every combination of directions, and keeps the one with the largest aggregate.
    pub fn choose(&self, charges: &Charges<N>) -> Chosen<N> {
        let mut combinations = vec![[0; 7]];
        for module in (0..7).filter(|&module| !charges[module][1].is_nil()) {
            let mut flipped = combinations.clone();
            flipped.iter_mut().for_each(|ways| ways[module] = 1);
            combinations.extend(flipped);
        }
        let aggregate = |ways: &[usize; 7]| {
            let charge = |module: usize| charges[module][ways[module]];
            let squares = N::sum((0..7).map(|module| charge(module).squared()));
            // Opposed directions would give a negative term, which counts as zero.
            let alike = pairs().filter(|&(row, column)| ways[row] == ways[column]);
            let products = N::sum(alike.map(|(row, column)| {
                self.correlations[row][column] * charge(row) * charge(column)
            }));
            let two_way = Module::EACH
                .into_iter()
                .filter(|&module| !charges[module as usize][1].is_nil());
            let root = (squares + N::from(2.0) * products)
                .sqrt()
                .amount("R", "Aggregate");
            two_way.fold(root, |root, module| {
                root.under(module.directions()[ways[module as usize]])
            })
        };
        let aggregates: Vec<N> = combinations.iter().map(aggregate).collect();
        let largest = N::largest(aggregates.iter().copied()).amount("W", "Largest aggregate");
        let signs = Module::EACH.map(|module| {
            let sign = |ways: &[usize; 7]| N::from([1.0, -1.0][ways[module as usize]]);
            let table: Vec<_> = aggregates
                .iter()
                .zip(&combinations)
                .map(|(aggregate, ways)| [*aggregate, sign(ways)])
                .collect();
            largest
                .look_up(&table)
                .factor("sign", "Direction chosen")
                .under(module.code())
        });
        Chosen::with(signs, charges, "")
    }

    /// The square root of the cross-multiplication table's sum.
    pub fn combine(&self, tape: N::Tape, chosen: &Chosen<N>, case: &str) -> N {
        let Chosen { signs, charges } = chosen;
        let mut cells = [N::zero(); 49];
        for (module, charge) in charges.iter().enumerate() {
            cells[module * 8] = charge.squared();
        }
        for (row, column) in pairs() {
            let product = self.correlations[row][column]
                * charges[row]
                * charges[column]
                * signs[row]
                * signs[column];
            let cell = product
                .at_least_zero()
                .factor("c", "Cross product")
                .under(Module::EACH[column].code());
            cells[row * 7 + column] = cell.under(Module::EACH[row].code()).under(case);
            cells[column * 7 + row] = cell;
        }
        if case.is_empty() {
            let codes = Module::EACH.map(Module::code);
            N::tabulate(tape, "Cross-multiplied charges", &codes, &codes, &cells);
        }
        let squares = N::sum((0..7).map(|module| cells[module * 8]));
        let total =
            squares + N::from(2.0) * N::sum(pairs().map(|(row, column)| cells[row * 7 + column]));
        total
            .factor("S", "Sum of the table")
            .under(case)
            .sqrt()
            .amount("R", "Combined charge")
            .under(case)
    }
}

impl<N: Number> Chosen<N> {
    fn with(signs: [N; 7], charges: &Charges<N>, case: &str) -> Self {
        let charges = Module::EACH.map(|module| {
            let (sign, [assumed, opposite]) = (signs[module as usize], charges[module as usize]);
            let charge = if opposite.is_nil() && sign.value() > 0.0 {
                assumed
            } else {
                sign.if_above(N::zero(), assumed, opposite)
            };
            charge
                .amount(module.code(), "Charge in the direction chosen")
                .under(case)
        });
        Self { signs, charges }
    }

    /// Other charges, in the same directions.
    pub fn applied_to(&self, charges: &Charges<N>, case: &str) -> Self {
        Self::with(self.signs, charges, case)
    }

    /// Shows the charges as the paper does: a row for each direction, then the sign chosen.
    pub fn tabulate(&self, tape: N::Tape, charges: &Charges<N>) {
        let row = |is_up: bool| {
            Module::EACH
                .map(|module| charges[module as usize][usize::from(module.assumes_up() != is_up)])
        };
        let cells = [row(true), row(false), self.signs].concat();
        N::tabulate(
            tape,
            "Charges, and the directions chosen",
            &["up", "down", "sign"],
            &Module::EACH.map(Module::code),
            &cells,
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn total(charges: Charges<f64>) -> f64 {
        Charge::published().combine(charges)
    }

    #[test]
    fn a_smaller_charge_is_chosen_when_it_gives_the_larger_aggregate() {
        // √(100² + 50² + 2 × 0.6 × 100 × 50) beats √(100² + 60²).
        let mut charges = [[0.0; 2]; 7];
        charges[Module::Equity as usize] = [100.0, 0.0];
        charges[Module::Currency as usize] = [50.0, 60.0];
        assert!((total(charges) - 18_500_f64.sqrt()).abs() < 1e-9);
    }
}
