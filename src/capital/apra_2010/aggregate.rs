//! Combining the modules' charges by the correlation matrix (APRA 2010, chapter 4):
//!
//! A(default) + √ Σ max(0, Corr(x, y) × A(x) × A(y) × sign(x) × sign(y))
//!
//! This file gives the root. A module may have a charge in both directions, and then the direction
//! that gives the larger root is the one chosen.

use super::correlations::Correlations;
use super::module::{ByModule, Charges, Direction, Module};
use super::parameters::Charge;
use crate::working::Number;

/// A direction for each module.
type Combination = ByModule<Direction>;

/// The direction taken in each module, and the charge that goes with it.
pub(super) struct Chosen<N> {
    /// sign(x)
    signs: ByModule<N>,
    /// A(x)
    pub charges: ByModule<N>,
}

impl Charge {
    /// The root, for modules' charges that are already known.
    pub fn aggregate(&self, charges: &Charges<f64>) -> f64 {
        let correlations = self.correlations.enter::<f64>(());
        correlations.combine(&correlations.choose(charges), "")
    }
}

/// The row and the column of each cell below the matrix's diagonal.
fn pairs() -> impl Iterator<Item = (Module, Module)> {
    let cells_in = |row: Module| row.earlier().iter().map(move |&column| (row, column));
    Module::EACH.into_iter().flat_map(cells_in)
}

/// Whether a module can have a charge in the direction that the matrix does not assume.
fn is_two_way<N: Number>(charges: &Charges<N>, module: Module) -> bool {
    !charges[module][module.opposite_direction()].is_nil()
}

/// Every combination of directions that is worth trying, starting with the one the matrix assumes.
fn combinations<N: Number>(charges: &Charges<N>) -> Vec<Combination> {
    let mut combinations = vec![ByModule::from_fn(&Module::assumed_direction)];
    for module in Module::EACH {
        if is_two_way(charges, module) {
            for at in 0..combinations.len() {
                let mut flipped = combinations[at];
                flipped[module] = module.opposite_direction();
                combinations.push(flipped);
            }
        }
    }
    combinations
}

impl<N: Number> Correlations<N> {
    /// Tries every combination of directions, and keeps the one with the largest aggregate.
    pub(super) fn choose(&self, charges: &Charges<N>) -> Chosen<N> {
        let combinations = combinations(charges);
        let aggregates: Vec<N> = combinations
            .iter()
            .map(|directions| self.aggregate_in(directions, charges))
            .collect();
        let largest = N::largest(aggregates.iter().copied()).amount("W", "Largest aggregate");
        // The choice is a look-up, so that a workbook makes it afresh when an input changes.
        let signs = ByModule::from_fn(&|module| {
            let sign_by_aggregate: Vec<_> = aggregates
                .iter()
                .zip(&combinations)
                .map(|(&aggregate, directions)| [aggregate, module.sign(directions[module]).into()])
                .collect();
            largest
                .look_up(&sign_by_aggregate)
                .factor("sign", "Direction chosen")
                .under(module.code())
        });
        Chosen::new(signs, charges, "")
    }

    /// The root for one combination of directions.
    fn aggregate_in(&self, directions: &Combination, charges: &Charges<N>) -> N {
        let charge = |module: Module| charges[module][directions[module]];
        let sign = |module: Module| module.sign(directions[module]);
        let squares = N::sum(Module::EACH.iter().map(|&module| charge(module).squared()));
        // Opposite signs would give a negative term, which counts as zero.
        let products = N::sum(
            pairs()
                .filter(|&(row, column)| sign(row) == sign(column))
                .map(|(row, column)| *self.between(row, column) * charge(row) * charge(column)),
        );
        let mut aggregate = (squares + N::from(2.0) * products)
            .sqrt()
            .amount("R", "Aggregate");
        for module in Module::EACH {
            if is_two_way(charges, module) {
                aggregate = aggregate.under(module.case(directions[module]));
            }
        }
        aggregate
    }

    /// The root in the directions chosen.
    pub(super) fn combine(&self, chosen: &Chosen<N>, case: &str) -> N {
        self.cross_products(chosen, case).root(case)
    }

    /// Each term under the root.
    pub(super) fn cross_products(&self, chosen: &Chosen<N>, case: &str) -> CrossProducts<N> {
        let Chosen { signs, charges } = chosen;
        let mut cells = ByModule::same(ByModule::same(N::zero()));
        for module in Module::EACH {
            cells[module][module] = charges[module].squared();
        }
        for (row, column) in pairs() {
            let correlation = *self.between(row, column);
            let product = correlation * charges[row] * charges[column] * signs[row] * signs[column];
            let cell = product
                .at_least_zero()
                .factor("c", "Cross product")
                .under(column.code())
                .under(row.code())
                .under(case);
            cells[row][column] = cell;
            cells[column][row] = cell;
        }
        CrossProducts(cells)
    }
}

/// The terms under the root, laid out as the table in Appendix B.
pub(super) struct CrossProducts<N>(ByModule<ByModule<N>>);

impl<N: Number> CrossProducts<N> {
    /// The square root of the table's sum.
    pub fn root(&self, case: &str) -> N {
        let cells = &self.0;
        let diagonal = N::sum(Module::EACH.iter().map(|&module| cells[module][module]));
        let below_diagonal = N::sum(pairs().map(|(row, column)| cells[row][column]));
        let sum = (diagonal + N::from(2.0) * below_diagonal)
            .factor("S", "Sum of the table")
            .under(case);
        sum.sqrt().amount("R", "Combined charge").under(case)
    }

    /// Shows the table in the working.
    pub fn tabulate(&self, tape: N::Tape) {
        let codes = Module::EACH.map(Module::code);
        let rows = Module::EACH.map(|row| *self.0[row].values());
        let cells = rows.as_flattened();
        N::tabulate(tape, "Cross-multiplied charges", &codes, &codes, cells);
    }
}

impl<N: Number> Chosen<N> {
    fn new(signs: ByModule<N>, charges: &Charges<N>, case: &str) -> Self {
        let charges = ByModule::from_fn(&|module| {
            let sign = signs[module];
            let assumed = charges[module][module.assumed_direction()];
            let opposite = charges[module][module.opposite_direction()];
            // With only one direction to choose from, the formula need not show a choice.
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
        Self::new(self.signs, charges, case)
    }

    /// Shows the charges as the paper does: a row for each direction, then the sign chosen.
    pub fn tabulate(&self, tape: N::Tape, charges: &Charges<N>) {
        let up = Module::EACH.map(|module| charges[module].up);
        let down = Module::EACH.map(|module| charges[module].down);
        N::tabulate(
            tape,
            "Charges, and the directions chosen",
            &["up", "down", "sign"],
            &Module::EACH.map(Module::code),
            [up, down, *self.signs.values()].as_flattened(),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smaller_charge_is_chosen_when_it_gives_the_larger_aggregate() {
        // √(100² + 50² + 2 × 0.6 × 100 × 50) beats √(100² + 60²).
        let mut charges = Charges::<f64>::default();
        charges[Module::Equity].up = 100.0;
        charges[Module::Currency].down = 50.0;
        charges[Module::Currency].up = 60.0;
        let aggregate = Charge::published().aggregate(&charges);
        assert!((aggregate - 18_500_f64.sqrt()).abs() < 1e-9);
    }
}
