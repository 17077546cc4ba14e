//! All 21 variables, month by month, to plot and to set beside Tables 2 and 3.

use super::Terms;
use super::economy::VARIABLES;
use crate::random::Stream;
use crate::simulation::lanes::{Lanes, Normals, WIDTH};
use crate::simulation::statistics::{Estimate, Sorted};
use crate::simulation::{Divided, Partial};

const PARTS: usize = 10;
const PATHS_IN_A_PART: usize = 200;
/// Moments are measured once the start, at the means, is forgotten.
const SETTLED: usize = 10;
/// For each variable its mean and deviation, then for each edge its correlation.
const MEASURES: usize = 3 * VARIABLES;

pub(crate) struct Monthly {
    pub terms: Terms,
    /// The measures, then by path, year and variable the level at the year's end.
    parts: Vec<Vec<f64>>,
}

impl Monthly {
    pub const YEARS: usize = 40;

    pub fn new(terms: Terms) -> Self {
        Self {
            terms,
            parts: Vec::new(),
        }
    }

    pub fn paths(&self) -> usize {
        self.parts.len() * PATHS_IN_A_PART
    }

    fn measure(&self, at: usize) -> Estimate {
        Estimate::of_batches(&self.parts.iter().map(|part| part[at]).collect::<Vec<_>>())
    }

    /// The mean and the standard deviation.
    pub fn moments(&self, variable: usize) -> [Estimate; 2] {
        [0, 1].map(|moment| self.measure(2 * variable + moment))
    }

    /// Of the monthly errors along one of Table 3's edges.
    pub fn correlation(&self, edge: usize) -> Estimate {
        self.measure(2 * VARIABLES + edge)
    }

    /// On every path, at the end of `year`, counted from 1.
    pub fn levels(&self, variable: usize, year: usize) -> impl Iterator<Item = f64> {
        let paths = self
            .parts
            .iter()
            .flat_map(|part| part[MEASURES..].chunks(Self::YEARS * VARIABLES));
        paths.map(move |path| path[(year - 1) * VARIABLES + variable])
    }

    pub fn spread(&self, variable: usize, year: usize) -> Sorted {
        Sorted::of(self.levels(variable, year).collect())
    }
}

impl Divided for Monthly {
    fn parts(&self) -> usize {
        PARTS
    }

    fn work(&mut self, part: usize) -> Partial {
        let economy = &self.terms.economy;
        let stepper = economy.stepper::<VARIABLES>(std::array::from_fn(|variable| variable), 1.0);
        let (means, pairs): (Vec<_>, Vec<_>) = (
            (0..VARIABLES).map(|at| economy.of(at)[0]).collect(),
            economy.links().map(|(pair, _)| pair).collect(),
        );
        let mut normals = Normals::new(&mut Stream::new(self.terms.seed.value.0, part as u64));
        let (mut levels, mut products) = (
            vec![0.0; PATHS_IN_A_PART * Self::YEARS * VARIABLES],
            [[Lanes::ZERO; 3]; VARIABLES],
        );
        let mut months = vec![[Lanes::ZERO; VARIABLES]; 1 + 12 * Self::YEARS];
        for batch in levels.chunks_mut(WIDTH * Self::YEARS * VARIABLES) {
            stepper.run(&mut months[1..], &mut normals);
            for (month, (before, distances)) in months.iter().zip(&months[1..]).enumerate() {
                for (sums, pair) in products.iter_mut().zip(&pairs) {
                    let [x, y] =
                        pair.map(|at| distances[at] - stepper.persistence[at] * before[at]);
                    *sums = [sums[0] + x * y, sums[1] + x * x, sums[2] + y * y];
                }
                for (lane, path) in batch
                    .chunks_mut(Self::YEARS * VARIABLES)
                    .enumerate()
                    .filter(|_| month % 12 == 11)
                {
                    (0..VARIABLES).for_each(|at| {
                        path[month / 12 * VARIABLES + at] =
                            means[at] + f64::from(distances[at].to_array()[lane])
                    });
                }
            }
        }
        let moments = (0..VARIABLES).flat_map(|variable| {
            let years = levels
                .chunks(VARIABLES)
                .enumerate()
                .filter(|(at, _)| at % Self::YEARS >= SETTLED);
            let settled: Vec<f64> = years.map(|(_, year)| year[variable]).collect();
            [
                crate::simulation::statistics::mean(&settled),
                crate::simulation::statistics::deviation(&settled),
            ]
        });
        let correlations = products
            .map(|sums| sums.map(|lanes| lanes.to_array().map(f64::from).iter().sum::<f64>()))
            .map(|[xy, xx, yy]| xy / (xx * yy).sqrt());
        Partial::of(
            moments
                .chain(correlations)
                .chain(levels.iter().copied())
                .collect(),
        )
    }

    fn absorb(&mut self, partial: Partial) {
        self.parts.push(partial.figures);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_variables_have_table_2s_moments_and_table_3s_correlations() {
        let mut sample = Monthly::new(Terms::default());
        sample.finish();
        for (variable, (name, [mean, _, deviation])) in
            super::super::economy::TABLE_2.into_iter().enumerate()
        {
            let [found_mean, found_deviation] = sample.moments(variable);
            assert!(
                (found_mean.value - mean).abs() < 0.04 * deviation
                    && (found_deviation.value / deviation - 1.0).abs() < 0.02,
                "{name}"
            );
        }
        for (at, edge) in sample.terms.economy.edges.iter().enumerate() {
            assert!(
                (sample.correlation(at).value - edge.published).abs() < 0.005,
                "{}",
                edge.label
            );
        }
    }
}
