//! The spread of a plan's assets, liabilities and their ratio, year by year.

use super::plan::{Position, Rules};
use super::{Autocorrelation, Generator, Year};
use crate::form::choices;
use crate::simulation::histogram::Histogram;
use crate::simulation::lanes::{CmpGt, CmpLt, Lanes, WIDTH, all};
use crate::simulation::statistics::Estimate;
use crate::simulation::{Divided, Partial};

/// The first part is small, so that a chart comes at once.
const FIRST_PART: usize = 512;
const LARGEST_PART: usize = 16_384;
/// The ratio is held here once the liabilities are all but paid off.
pub(crate) const HIGHEST_RATIO: f32 = 1000.0;

choices! {
    pub(crate) enum Quantity {
        Ratio = ("ratio", "Assets over liabilities"),
        Assets = ("assets", "Assets"),
        Liabilities = ("liabilities", "Liabilities"),
        RealAssets = ("real_assets", "Assets"),
        RealLiabilities = ("real_liabilities", "Liabilities"),
    }
}

#[derive(Clone, Default)]
struct Tally {
    /// By [`Quantity`].
    histograms: [Histogram; 5],
    /// Paths that have had a shortfall by this year's end, and paths whose assets have run out.
    counts: [u32; 2],
}

pub(crate) struct Projection {
    pub generator: Generator,
    rules: Rules,
    /// By year: the part being worked, and all those absorbed.
    working: Vec<Tally>,
    totals: Vec<Tally>,
    has_prices: bool,
}

#[inline(always)]
fn quantities(position: &Position, has_prices: bool) -> [Lanes; 5] {
    let Position {
        assets,
        liabilities,
        prices,
        ..
    } = *position;
    let ratio = liabilities
        .cmp_gt(Lanes::ZERO)
        .blend(assets / liabilities, all(HIGHEST_RATIO))
        .fast_min(all(HIGHEST_RATIO));
    let deflator = if has_prices {
        Lanes::ONE / prices
    } else {
        Lanes::ONE
    };
    [
        ratio,
        assets,
        liabilities,
        assets * deflator,
        liabilities * deflator,
    ]
}

impl Projection {
    pub fn new(generator: Generator) -> Self {
        let mut sample = Vec::new();
        generator.draw(0, 1, &mut sample);
        let has_prices = !sample[0][super::Sector::Prices as usize].to_array()[0].is_nan();
        Self {
            rules: Rules::new(&generator.assumptions),
            generator,
            working: Vec::new(),
            totals: Vec::new(),
            has_prices,
        }
    }

    pub fn years(&self) -> usize {
        self.generator.assumptions.years.value as usize
    }

    /// Whether there are prices to put amounts in real terms with.
    pub fn has_prices(&self) -> bool {
        self.has_prices
    }

    /// How many paths have been absorbed.
    pub fn paths(&self) -> f64 {
        self.totals
            .first()
            .map_or(0.0, |tally| tally.histograms[0].count())
    }

    fn unit(&self, quantity: Quantity) -> f64 {
        if quantity == Quantity::Ratio {
            1.0
        } else {
            self.generator.assumptions.plan.liabilities.value
        }
    }

    /// At the end of `year`, where 0 is the start.
    pub fn quantile(&self, quantity: Quantity, year: usize, chance: f64) -> Estimate {
        let opening = || Estimate {
            value: quantities(&self.rules.opening, true)[quantity as usize].to_array()[0].into(),
            error: 0.0,
        };
        year.checked_sub(1)
            .map_or_else(opening, |at| {
                self.totals[at].histograms[quantity as usize].quantile(chance)
            })
            .times(self.unit(quantity))
    }

    /// The chances of a shortfall at the end of `year`, of one at any year's end so far, and of having no assets.
    pub fn chances(&self, year: usize) -> [Estimate; 3] {
        let Tally { histograms, counts } = &self.totals[year - 1];
        [
            histograms[Quantity::Ratio as usize].count_below(1.0),
            counts[0].into(),
            counts[1].into(),
        ]
        .map(|count| Estimate::proportion(count, self.paths()))
    }

    /// One path, counted from 0: each [`Quantity`] at the start and at each year's end, and each year's rates.
    pub fn path(&self, path: usize) -> (Vec<[f64; 5]>, Vec<[f64; super::SECTORS]>) {
        let (mut years, mut position) = (Vec::new(), self.rules.opening);
        self.generator.draw(path / WIDTH, self.years(), &mut years);
        let lane = |lanes: Lanes| f64::from(lanes.to_array()[path % WIDTH]);
        let state = |position: &Position| {
            let quantities = quantities(position, self.has_prices);
            std::array::from_fn(|at| {
                lane(quantities[at]) * self.unit(<Quantity as crate::form::Choice>::ALL[at])
            })
        };
        let opening = state(&position);
        let states = years
            .iter()
            .map(|year| (self.rules.advance(&mut position, year), state(&position)).1);
        (
            [opening].into_iter().chain(states).collect(),
            years.iter().map(|year| year.map(lane)).collect(),
        )
    }

    /// Where each part ends. Parts shrink towards the end of the run, so that workers finish together.
    fn ends(&self) -> impl Iterator<Item = usize> {
        let assumptions = &self.generator.assumptions;
        // Cycles take some thirty times as long.
        let largest = if assumptions.autocorrelation.value >= Autocorrelation::Cycle {
            FIRST_PART
        } else {
            LARGEST_PART
        };
        let paths = assumptions.paths.value as usize;
        let next = move |&end: &usize| {
            (end < paths).then(|| {
                paths.min(
                    end + ((paths - end) / 8)
                        .max(4 * FIRST_PART)
                        .min(largest)
                        .next_multiple_of(WIDTH),
                )
            })
        };
        std::iter::successors(Some(paths.min(FIRST_PART)), next)
    }
}

impl Divided for Projection {
    fn parts(&self) -> usize {
        self.ends().count()
    }

    fn work(&mut self, part: usize) -> Partial {
        let end_of = |part: usize| self.ends().nth(part).unwrap_or(0);
        let (paths, length) = (
            part.checked_sub(1).map_or(0, end_of)..end_of(part),
            self.years(),
        );
        self.working.resize_with(length, Tally::default);
        let mut years: Vec<Year> = Vec::new();
        for first in paths.clone().step_by(WIDTH) {
            self.generator.draw(first / WIDTH, length, &mut years);
            let (mut position, mut has_fallen_short, lanes) =
                (self.rules.opening, 0, WIDTH.min(paths.end - first));
            for (year, tally) in years.iter().zip(&mut self.working) {
                self.rules.advance(&mut position, year);
                let quantities = quantities(&position, self.has_prices);
                tally
                    .histograms
                    .iter_mut()
                    .zip(quantities)
                    .for_each(|(histogram, values)| histogram.add(values, lanes));
                has_fallen_short |= quantities[0].cmp_lt(Lanes::ONE).move_mask();
                let is_exhausted = !quantities[0].cmp_gt(Lanes::ZERO).move_mask();
                for (count, paths) in tally
                    .counts
                    .iter_mut()
                    .zip([has_fallen_short, is_exhausted])
                {
                    *count += (paths & ((1 << lanes) - 1)).count_ones();
                }
            }
        }
        let mut partial = Partial::default();
        for tally in &mut self.working {
            partial.counts.extend(std::mem::take(&mut tally.counts));
            tally
                .histograms
                .iter_mut()
                .for_each(|histogram| histogram.drain_into(&mut partial));
        }
        partial
    }

    fn absorb(&mut self, partial: Partial) {
        self.totals.resize_with(self.years(), Tally::default);
        let mut counts = &partial.counts[..];
        for tally in &mut self.totals {
            tally
                .counts
                .iter_mut()
                .for_each(|count| *count += counts.split_off_first().unwrap_or(&0));
            tally
                .histograms
                .iter_mut()
                .for_each(|histogram| _ = histogram.absorb(&mut counts));
        }
    }
}
