//! All 21 variables, month by month, to plot and to set beside the paper's Tables 2 and 3.
//!
//! Each part of the job simulates paths of its own. The spread of the parts' figures gives the
//! sampling errors.

use super::economy::{EDGES, Economy, Edge, Stepper, VARIABLES, Variable};
use super::settings::Terms;
use crate::form::Choice;
use crate::random::Stream;
use crate::simulation::lanes::{Lanes, Normals, WIDTH};
use crate::simulation::statistics::{Estimate, Sorted, deviation, mean};
use crate::simulation::{Divided, Partial};

const PARTS: usize = 10;
const PATHS_IN_A_PART: usize = 200;
const MONTHS_IN_A_YEAR: usize = 12;
const LEVELS_IN_A_PATH: usize = Monthly::YEARS * VARIABLES;
/// Moments are measured after so many years, once the start at the means is forgotten.
const YEARS_TO_SETTLE: usize = 10;

/// On four paths, how far each variable is from its mean.
type Distances = [Lanes; VARIABLES];

pub(crate) struct Monthly {
    pub terms: Terms,
    parts: Vec<Part>,
}

impl Monthly {
    pub const YEARS: usize = 40;

    pub fn new(terms: Terms) -> Self {
        Self {
            terms,
            parts: Vec::new(),
        }
    }

    /// How many have been simulated so far.
    pub fn paths(&self) -> usize {
        self.parts.len() * PATHS_IN_A_PART
    }

    pub fn mean(&self, variable: Variable) -> Estimate {
        self.estimate(|part| part.means[variable.position()])
    }

    pub fn deviation(&self, variable: Variable) -> Estimate {
        self.estimate(|part| part.deviations[variable.position()])
    }

    /// Of the monthly errors along an edge, given by its place among the economy's links.
    pub fn correlation(&self, link: usize) -> Estimate {
        self.estimate(|part| part.correlations[link])
    }

    /// On every path, at the end of `year`, counted from 1.
    pub fn levels(&self, variable: Variable, year: usize) -> impl Iterator<Item = f64> {
        let place = (year - 1) * VARIABLES + variable.position();
        self.parts
            .iter()
            .flat_map(|part| part.levels.chunks(LEVELS_IN_A_PATH))
            .map(move |path| path[place])
    }

    pub fn spread(&self, variable: Variable, year: usize) -> Sorted {
        Sorted::of(self.levels(variable, year).collect())
    }

    fn estimate(&self, figure: impl Fn(&Part) -> f64) -> Estimate {
        let figures: Vec<f64> = self.parts.iter().map(figure).collect();
        Estimate::of_batches(&figures)
    }
}

impl Divided for Monthly {
    fn parts(&self) -> usize {
        PARTS
    }

    fn work(&mut self, part: usize) -> Partial {
        let mut stream = Stream::new(self.terms.method.seed.value.0, part as u64);
        Part::simulate(&self.terms.economy, Normals::new(&mut stream)).pack()
    }

    fn absorb(&mut self, partial: Partial) {
        self.parts.push(Part::unpack(partial));
    }
}

/// What one part of the job found.
struct Part {
    /// By path, year and variable: the level at the year's end.
    levels: Vec<f64>,
    /// By variable.
    means: Vec<f64>,
    deviations: Vec<f64>,
    /// By edge.
    correlations: Vec<f64>,
}

impl Part {
    fn simulate(economy: &Economy, mut normals: Normals) -> Self {
        let stepper = Stepper::new(economy, Variable::all(), 1.0);
        let mut levels = vec![0.0; PATHS_IN_A_PART * LEVELS_IN_A_PATH];
        let links = economy.links.each_ref();
        let mut edge_sums = links.map(|link| ErrorSums::new(link.edge));
        // The first entry stays as the start, at the means.
        let mut months = vec![[Lanes::ZERO; VARIABLES]; 1 + MONTHS_IN_A_YEAR * Monthly::YEARS];
        for paths in levels.chunks_mut(WIDTH * LEVELS_IN_A_PATH) {
            stepper.run(&mut months[1..], &mut normals);
            for (before, after) in months.iter().zip(&months[1..]) {
                for sums in &mut edge_sums {
                    sums.add_month(&stepper, before, after);
                }
            }
            record_year_ends(economy, &months, paths);
        }

        let mut means = Vec::new();
        let mut deviations = Vec::new();
        for variable in Variable::all() {
            let settled = settled_levels(&levels, variable);
            means.push(mean(&settled));
            deviations.push(deviation(&settled));
        }
        Self {
            levels,
            means,
            deviations,
            correlations: edge_sums.iter().map(ErrorSums::correlation).collect(),
        }
    }

    fn pack(self) -> Partial {
        Partial::of([self.levels, self.means, self.deviations, self.correlations].concat())
    }

    fn unpack(partial: Partial) -> Self {
        let mut figures = partial.figures;
        let correlations = figures.split_off(figures.len() - EDGES);
        let deviations = figures.split_off(figures.len() - VARIABLES);
        let means = figures.split_off(figures.len() - VARIABLES);
        Self {
            levels: figures,
            means,
            deviations,
            correlations,
        }
    }
}

/// Writes the levels of four `paths` at the end of each year.
fn record_year_ends(economy: &Economy, months: &[Distances], paths: &mut [f64]) {
    let means = Variable::all().map(|variable| economy.of(variable).mean);
    for (lane, path) in paths.chunks_mut(LEVELS_IN_A_PATH).enumerate() {
        for (year, levels) in path.chunks_mut(VARIABLES).enumerate() {
            let distances = &months[(year + 1) * MONTHS_IN_A_YEAR];
            for (at, level) in levels.iter_mut().enumerate() {
                *level = means[at] + f64::from(distances[at].to_array()[lane]);
            }
        }
    }
}

/// One variable on every path, in the years after it has settled.
fn settled_levels(levels: &[f64], variable: Variable) -> Vec<f64> {
    levels
        .chunks(LEVELS_IN_A_PATH)
        .flat_map(|path| path.chunks(VARIABLES).skip(YEARS_TO_SETTLE))
        .map(|year| year[variable.position()])
        .collect()
}

/// Sums of the products of x and y, the monthly errors at the two ends of an edge.
struct ErrorSums {
    edge: Edge,
    xy: Lanes,
    xx: Lanes,
    yy: Lanes,
}

impl ErrorSums {
    fn new(edge: Edge) -> Self {
        Self {
            edge,
            xy: Lanes::ZERO,
            xx: Lanes::ZERO,
            yy: Lanes::ZERO,
        }
    }

    #[inline(always)]
    fn add_month(&mut self, stepper: &Stepper<VARIABLES>, before: &Distances, after: &Distances) {
        let error = |at: usize| after[at] - stepper.persistence[at] * before[at];
        let x = error(self.edge.from.position());
        let y = error(self.edge.to.position());
        self.xy += x * y;
        self.xx += x * x;
        self.yy += y * y;
    }

    /// Σxy ÷ √(Σx² Σy²), since the errors' means are zero.
    fn correlation(&self) -> f64 {
        let total = |lanes: Lanes| lanes.to_array().map(f64::from).iter().sum::<f64>();
        total(self.xy) / (total(self.xx) * total(self.yy)).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_variables_have_table_2s_moments_and_table_3s_correlations() {
        let mut sample = Monthly::new(Terms::default());
        sample.finish();
        for variable in Variable::all() {
            let printed = variable.published();
            let mean_error = sample.mean(variable).value - printed.mean;
            assert!(mean_error.abs() < 0.04 * printed.deviation, "{variable:?}");
            let deviation_ratio = sample.deviation(variable).value / printed.deviation;
            assert!((deviation_ratio - 1.0).abs() < 0.02, "{variable:?}");
        }
        for (at, link) in sample.terms.economy.links.iter().enumerate() {
            let error = sample.correlation(at).value - link.correlation.published;
            assert!(error.abs() < 0.005, "{:?}", link.edge);
        }
    }
}
