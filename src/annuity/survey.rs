//! Capital and return for every mix of bonds and equities, all on the same paths.
//!
//! Each part of the job is one batch of mixes. A worker draws the paths once, and keeps them.

use super::contract::Contract;
use super::mix::{Batch, Mix};
use super::outcome::Outcome;
use super::paths::{Paths, Runs};
use super::{capital, returns};
use crate::simulation::{Divided, Partial};

/// What all workers together may hold of paths: 300 MiB.
const MOST_BYTES_HELD: usize = 300 << 20;

pub(crate) struct Survey {
    pub contract: Contract,
    pub mixes: Vec<Mix>,
    /// The outcomes of the mixes done so far, in the order of `mixes`.
    pub cells: Vec<Outcome>,
    /// Paths on which the dividend yield met its floor.
    pub floored: u32,
    /// For each of `cells`, its place in `mixes`.
    places_done: Vec<usize>,
    /// For each part of the job, its places in `mixes`.
    batches: Vec<Vec<usize>>,
    parts_absorbed: usize,
    paths: Option<Paths>,
}

impl Survey {
    /// Of every mix that the contract's settings ask for. The paper's come first, in the order of
    /// its Table 1, and are all done before any other.
    pub fn new(contract: Contract) -> Self {
        let mixes = Mix::grid(contract.terms.method.step.value);
        Self::of(contract, mixes)
    }

    /// Of just these mixes.
    pub fn of(contract: Contract, mixes: Vec<Mix>) -> Self {
        Self {
            contract,
            batches: Batch::plan(&mixes),
            mixes,
            cells: Vec::new(),
            floored: 0,
            places_done: Vec::new(),
            parts_absorbed: 0,
            paths: None,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.cells.len() == self.mixes.len()
    }

    /// Those of the paper's mixes that are done.
    pub fn in_paper(&self) -> impl Iterator<Item = &Outcome> {
        let outcomes = self.cells.iter();
        outcomes.filter(|outcome| outcome.mix.is_in_paper())
    }

    /// Those of them that have this share of the `capital` in bonds.
    pub fn row(&self, capital: f64) -> Vec<&Outcome> {
        self.in_paper()
            .filter(|outcome| outcome.mix.capital == capital)
            .collect()
    }

    fn insert(&mut self, place: usize, outcome: Outcome) {
        let at = self.places_done.partition_point(|&done| done < place);
        self.places_done.insert(at, place);
        self.cells.insert(at, outcome);
    }
}

/// The whole method, for `mixes` that make one batch.
fn outcomes(contract: &Contract, paths: &Paths, mixes: &[Mix]) -> Vec<Outcome> {
    let samples = Runs::of(paths.all());
    let batch = Batch::of(mixes);
    let curves = capital::curves(&samples, &batch, &contract.terms.method);
    let returns = returns::on_capital(&samples, &batch, &curves);
    (0..mixes.len())
        .map(|at| Outcome::new(mixes[at], contract, &curves[at], &returns[at]))
        .collect()
}

impl Divided for Survey {
    fn parts(&self) -> usize {
        self.batches.len()
    }

    fn most_workers(&self) -> usize {
        (MOST_BYTES_HELD / Paths::bytes(&self.contract)).max(1)
    }

    /// Gives the count of floored paths, then each mix's outcome.
    fn work(&mut self, part: usize) -> Partial {
        let contract = &self.contract;
        let paths = self.paths.get_or_insert_with(|| Paths::draw(contract));
        let places = &self.batches[part];
        let mixes: Vec<Mix> = places.iter().map(|&place| self.mixes[place]).collect();
        let mut partial = Partial::default();
        partial.counts.push(paths.floored as u32);
        for outcome in outcomes(contract, paths, &mixes) {
            outcome.pack(&mut partial);
        }
        partial
    }

    fn absorb(&mut self, Partial { figures, counts }: Partial) {
        let Some((&floored, counts)) = counts.split_first() else {
            return;
        };
        let places = self.batches[self.parts_absorbed].clone();
        let years = self.contract.years();
        // Every outcome of a batch takes the same room.
        let figures = figures.chunks(figures.len() / places.len());
        let counts = counts.chunks(counts.len() / places.len());
        for ((place, figures), counts) in places.into_iter().zip(figures).zip(counts) {
            if let Some(outcome) = Outcome::unpack(self.mixes[place], years, figures, counts) {
                self.insert(place, outcome);
            }
        }
        self.floored = floored;
        self.parts_absorbed += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annuity::testing::contract;

    fn mixes_of<'s>(outcomes: impl IntoIterator<Item = &'s Outcome>) -> Vec<Mix> {
        outcomes.into_iter().map(|outcome| outcome.mix).collect()
    }

    #[test]
    fn a_survey_cut_short_has_every_mix_that_was_worked() {
        let mut survey = Survey::new(contract(r#"{"paths": 170}"#));
        for part in 0..2 {
            let partial = survey.work(part);
            survey.absorb(partial);
        }
        let worked = [0, 1, 5, 6, 10, 11, 15, 16, 20, 21].map(|place| survey.mixes[place]);
        assert_eq!(mixes_of(&survey.cells), worked);

        let row = [1.0, 0.75].map(|business| Mix {
            business,
            capital: 0.25,
        });
        assert_eq!(mixes_of(survey.row(0.25)), row);
    }

    #[test]
    fn a_mix_has_the_same_figures_in_a_batch_as_alone() {
        let settings = r#"{"paths": 170, "step": "5%"}"#;
        let mut survey = Survey::new(contract(settings));
        survey.finish();
        assert_eq!(mixes_of(&survey.cells), survey.mixes);
        for outcome in survey.cells.iter().step_by(11) {
            let mut alone = Survey::of(contract(settings), vec![outcome.mix]);
            alone.finish();
            assert_eq!(*outcome, alone.cells[0]);
        }
    }
}
