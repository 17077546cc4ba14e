//! Capital and return for every mix of bonds and equities, on common random numbers.

use super::paths::{Paths, Sample};
use super::{Contract, Returns, capital};
use crate::simulation::lanes::{Lanes, all};
use crate::simulation::statistics::{Estimate, deviation, mean};
use crate::simulation::{Divided, Partial};

/// The whole method is repeated on each of so many groups of the paths, whose spread gives the sampling errors.
const GROUPS: usize = 10;
/// What all workers together may hold of paths, in bytes.
const MOST_HELD: usize = 300 << 20;

/// The shares in bonds of the business's assets and of the capital's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mix {
    pub business: f64,
    pub capital: f64,
}

impl Mix {
    /// Whether it is one of the paper's 25.
    pub fn is_in_paper(self) -> bool {
        [self.business, self.capital]
            .iter()
            .all(|share| (4.0 * share).fract() == 0.0)
    }
}

/// Mixes that differ only in the capital. They share the work on the business, and each fetch of a path from memory.
pub(super) struct Batch {
    pub business: Lanes,
    pub capitals: Vec<Lanes>,
}

impl Batch {
    /// Few enough for their working to stay in the processor's cache.
    const MOST: usize = 5;

    pub fn of(mixes: &[Mix]) -> Self {
        let capitals = mixes.iter().map(|mix| all(mix.capital as f32)).collect();
        Self {
            business: all(mixes[0].business as f32),
            capitals,
        }
    }
}

pub(crate) struct Cell {
    pub mix: Mix,
    /// Among the survey's mixes.
    pub place: usize,
    /// For all the paths, then for each group: the median return, then the capital in each year.
    runs: Vec<Vec<f64>>,
    /// Of returns: the mean, the standard deviation, and the lower and upper quartiles.
    pub statistics: [f64; 4],
    /// Paths in all, with no rate of return, and with more than one.
    pub count: u32,
    pub missing: u32,
    pub several: u32,
    /// Paths by return, in bins of [`Cell::BIN`] from [`Cell::LOWEST`]. Only for the paper's mixes.
    pub bins: Vec<u32>,
}

impl Cell {
    pub const LOWEST: f64 = -0.1;
    pub const BIN: f64 = 0.002;
    const BINS: usize = 300;

    fn estimate(figures: &[f64]) -> Estimate {
        let error = if figures.len() > 2 {
            deviation(&figures[1..]) / (GROUPS as f64).sqrt()
        } else {
            f64::NAN
        };
        Estimate {
            value: figures[0],
            error,
        }
    }

    /// A `figure` of the median return and the capital curve.
    pub fn measure(&self, figure: impl Fn(f64, &[f64]) -> f64) -> Estimate {
        Self::estimate(
            &self
                .runs
                .iter()
                .map(|run| figure(run[0], &run[1..]))
                .collect::<Vec<_>>(),
        )
    }

    /// How far its `figure` is above `other`'s. The paths are shared, so the error is less than either's own.
    pub fn excess_over(&self, other: &Self, figure: impl Fn(f64, &[f64]) -> f64) -> Estimate {
        let excess = |(ours, theirs): (&Vec<f64>, &Vec<f64>)| {
            figure(ours[0], &ours[1..]) - figure(theirs[0], &theirs[1..])
        };
        Self::estimate(
            &self
                .runs
                .iter()
                .zip(&other.runs)
                .map(excess)
                .collect::<Vec<_>>(),
        )
    }

    pub fn median(&self) -> Estimate {
        self.measure(|median, _| median)
    }

    /// In pounds for each contract sold, at the start of each year.
    pub fn capital(&self) -> &[f64] {
        &self.runs[0][1..]
    }
}

pub(crate) struct Survey {
    pub contract: Contract,
    /// The paper's mixes come first, in the order of its Table 1.
    pub mixes: Vec<Mix>,
    /// Places in `mixes`, for each part of the job.
    batches: Vec<Vec<usize>>,
    absorbed: usize,
    paths: Option<Paths>,
    /// For the mixes done so far, in their order. The paper's are all done before any other.
    pub cells: Vec<Cell>,
    /// Paths on which the dividend yield met its floor.
    pub floored: u32,
}

impl Survey {
    pub fn new(contract: Contract) -> Self {
        let steps = contract.terms.steps();
        let shares = || {
            (0..=steps)
                .rev()
                .map(move |step| step as f64 / steps as f64)
        };
        let mut mixes: Vec<_> = shares()
            .flat_map(|capital| shares().map(move |business| Mix { business, capital }))
            .collect();
        mixes.sort_by_key(|mix| !mix.is_in_paper());
        Self::of(contract, mixes)
    }

    pub fn of(contract: Contract, mixes: Vec<Mix>) -> Self {
        let (mut batches, kind) = (Vec::<Vec<usize>>::new(), |mix: Mix| {
            (mix.business, mix.is_in_paper())
        });
        for (at, &mix) in mixes.iter().enumerate() {
            match batches
                .iter_mut()
                .find(|batch| batch.len() < Batch::MOST && kind(mixes[batch[0]]) == kind(mix))
            {
                Some(batch) => batch.push(at),
                None => batches.push(vec![at]),
            }
        }
        Self {
            contract,
            mixes,
            batches,
            absorbed: 0,
            paths: None,
            cells: Vec::new(),
            floored: 0,
        }
    }

    /// The paper's mixes that are done, of those with this share of the capital in bonds.
    pub fn row(&self, capital: f64) -> Vec<&Cell> {
        self.cells
            .iter()
            .filter(|cell| cell.mix.is_in_paper() && cell.mix.capital == capital)
            .collect()
    }
}

/// Adds what a [`Cell`] is made from. `runs` and `curves` are for all the paths, then for each group.
fn summarise(
    mix: Mix,
    runs: &[Returns],
    curves: &[Vec<f32>],
    reserve: f64,
    Partial { figures, counts }: &mut Partial,
) {
    for (returns, curve) in runs.iter().zip(curves) {
        figures.push(returns.quantile(0.5));
        figures.extend(curve.iter().map(|&capital| f64::from(capital) * reserve));
    }
    let returns = &runs[0];
    let rates: Vec<f64> = returns.rates.iter().copied().map(f64::from).collect();
    figures.extend([
        mean(&rates),
        if rates.len() > 1 {
            deviation(&rates)
        } else {
            f64::NAN
        },
        returns.quantile(0.25),
        returns.quantile(0.75),
    ]);
    let mut bins = vec![0; if mix.is_in_paper() { Cell::BINS } else { 0 }];
    for rate in rates.iter().filter(|rate| **rate >= Cell::LOWEST) {
        bins.get_mut(((rate - Cell::LOWEST) / Cell::BIN) as usize)
            .into_iter()
            .for_each(|count| *count += 1);
    }
    counts.extend(
        [returns.missing as u32, returns.several as u32]
            .into_iter()
            .chain(bins),
    );
}

impl Divided for Survey {
    fn parts(&self) -> usize {
        self.batches.len()
    }

    fn most_workers(&self) -> usize {
        MOST_HELD
            / (3 * size_of::<f32>()
                * self.contract.years()
                * self.contract.terms.paths.value as usize)
    }

    fn work(&mut self, part: usize) -> Partial {
        let (contract, mixes) = (
            &self.contract,
            self.batches[part]
                .iter()
                .map(|&at| self.mixes[at])
                .collect::<Vec<_>>(),
        );
        let (paths, batch) = (
            self.paths.get_or_insert_with(|| Paths::draw(contract)),
            Batch::of(&mixes),
        );
        let groups: Vec<Sample> = paths.all().split(GROUPS).collect();
        let curves = capital::curves(paths.all(), &groups, &batch, &contract.terms);
        let mut partial = Partial {
            figures: Vec::new(),
            counts: vec![paths.floored as u32],
        };
        for ((&mix, runs), curves) in mixes
            .iter()
            .zip(Returns::of(paths.all(), &groups, &batch, &curves))
            .zip(&curves)
        {
            summarise(mix, &runs, curves, contract.reserves[0], &mut partial);
        }
        partial
    }

    fn absorb(&mut self, Partial { figures, counts }: Partial) {
        let (batch, Some((&floored, counts))) =
            (&self.batches[self.absorbed], counts.split_first())
        else {
            return;
        };
        let by_mix = figures
            .chunks(figures.len() / batch.len())
            .zip(counts.chunks(counts.len() / batch.len()));
        for (&place, (figures, counts)) in batch.iter().zip(by_mix) {
            if let Some(((runs, &statistics), (&[missing, several], bins))) =
                figures.split_last_chunk().zip(counts.split_first_chunk())
            {
                let runs = runs
                    .chunks(self.contract.years() + 2)
                    .map(<[f64]>::to_vec)
                    .collect();
                let (mix, count) = (self.mixes[place], self.contract.terms.paths.value as u32);
                let cell = Cell {
                    mix,
                    place,
                    runs,
                    statistics,
                    count,
                    missing,
                    several,
                    bins: bins.to_vec(),
                };
                self.cells
                    .insert(self.cells.partition_point(|done| done.place < place), cell);
            }
        }
        (self.absorbed, self.floored) = (self.absorbed + 1, floored);
    }
}

#[cfg(test)]
mod tests {
    use super::super::contract::tests::entries;
    use super::*;

    #[test]
    fn a_survey_cut_short_has_every_mix_that_was_worked() {
        let mut survey = Survey::new(Contract::new(&entries(r#"{"paths": 170}"#)).unwrap());
        for part in 0..2 {
            let partial = survey.work(part);
            survey.absorb(partial);
        }
        let places: Vec<_> = survey.cells.iter().map(|cell| cell.place).collect();
        assert_eq!(places, [0, 1, 5, 6, 10, 11, 15, 16, 20, 21]);
        let row: Vec<_> = survey.row(0.25).iter().map(|cell| cell.mix).collect();
        assert_eq!(
            row,
            [1.0, 0.75].map(|business| Mix {
                business,
                capital: 0.25
            })
        );
    }

    #[test]
    fn a_mix_has_the_same_figures_in_a_batch_as_alone() {
        let contract = || Contract::new(&entries(r#"{"paths": 170, "step": "5%"}"#)).unwrap();
        let mut survey = Survey::new(contract());
        survey.finish();
        assert_eq!(
            survey.cells.iter().map(|cell| cell.mix).collect::<Vec<_>>(),
            survey.mixes
        );
        for cell in survey.cells.iter().step_by(11) {
            let mut alone = Survey::of(contract(), vec![cell.mix]);
            alone.finish();
            let figures = |cell: &Cell| {
                (
                    cell.runs.clone(),
                    cell.statistics,
                    cell.several,
                    cell.bins.clone(),
                )
            };
            assert_eq!(figures(cell), figures(&alone.cells[0]));
        }
    }
}
