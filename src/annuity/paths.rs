//! Simulated returns and outgo, kept so that every mix is tried on the same paths.
//!
//! Amounts are multiples of the opening reserve.

use super::Contract;
use crate::random::Stream;
use crate::simulation::lanes::{CmpLt, Lanes, Normals, WIDTH, all, exp, ln};

/// Paths are worked this many sets of lanes at a time, so that one need not wait for another's result.
pub(super) const SETS: usize = 4;
pub(super) const BLOCK: usize = SETS * WIDTH;
pub(super) type Wide = [Lanes; SETS];

/// A bit for each path on which a comparison holds, with the first path's lowest.
#[inline(always)]
pub(super) fn bits(masks: Wide) -> u32 {
    masks
        .iter()
        .rev()
        .fold(0, |bits, mask| bits << WIDTH | mask.move_mask() as u32)
}

/// One year on a block of paths: what 1 grows to in each asset, and the outgo.
#[derive(Clone, Copy, Default)]
pub(super) struct Year {
    pub equities: Wide,
    pub bonds: Wide,
    pub outgo: Wide,
}

impl Year {
    #[inline(always)]
    pub fn growth(&self, set: usize, in_bonds: Lanes) -> Lanes {
        self.equities[set] + in_bonds * (self.bonds[set] - self.equities[set])
    }
}

/// Some paths, a block after another. The last block may have more than are counted.
#[derive(Clone, Copy)]
pub(super) struct Sample<'p> {
    pub years: &'p [Year],
    pub count: usize,
    /// At the start of each year, and at the end of the last.
    pub reserves: &'p [f32],
}

impl<'p> Sample<'p> {
    pub fn length(&self) -> usize {
        self.reserves.len() - 1
    }

    pub fn blocks(&self) -> std::slice::ChunksExact<'p, Year> {
        self.years.chunks_exact(self.length())
    }

    /// How many of this block's paths are counted.
    pub fn count_in(&self, block: usize) -> usize {
        BLOCK.min(self.count - block * BLOCK)
    }

    /// The runs that have this block: 0 for all the paths, then its place from 1 in `groups`, if it is in one.
    pub fn runs_with(block: usize, groups: &[Self]) -> impl Iterator<Item = usize> {
        let group = groups
            .first()
            .map(|first| 1 + block * BLOCK / first.count)
            .filter(|run| *run <= groups.len());
        [0].into_iter().chain(group)
    }

    /// As many whole blocks in each of `groups` as can be. Nothing if there are too few.
    pub fn split(self, groups: usize) -> impl Iterator<Item = Self> {
        let blocks = self.count / BLOCK / groups;
        let group = move |at: usize| Self {
            years: &self.years[at * blocks * self.length()..][..blocks * self.length()],
            count: blocks * BLOCK,
            ..self
        };
        (0..groups).filter(move |_| blocks > 0).map(group)
    }
}

pub(super) struct Paths {
    years: Vec<Year>,
    count: usize,
    reserves: Vec<f32>,
    /// Paths on which the dividend yield met its floor.
    pub floored: usize,
}

impl Paths {
    pub fn draw(contract: &Contract) -> Self {
        const NEEDED: [usize; 4] = [0, 1, 2, 7];
        let (terms, lanes) = (&contract.terms, |figure: f64| all(figure as f32));
        let (stepper, means) = (
            terms.economy.stepper(NEEDED, 12.0),
            NEEDED.map(|variable| lanes(terms.economy.of(variable)[0])),
        );
        let [market, credit, expense, longevity] =
            terms.risks.each_ref().map(|risk| f64::from(risk.value));
        let [income, expenses] = [12.0 * terms.income.value, terms.expenses.value]
            .map(|amount| lanes(amount / contract.reserves[0]));
        let [loss, spread] = terms.credit_loss.each_ref().map(|term| term.value);
        let loss_variance = if loss > 0.0 {
            credit * libm::log1p(spread * spread / (loss * loss))
        } else {
            0.0
        };
        let [loss, loss_spread, loss_drift] =
            [loss, loss_variance.sqrt(), loss_variance / 2.0].map(lanes);
        let [error, floor, duration] = [
            longevity * terms.improvement_error.value,
            terms.dividend_floor.value,
            terms.duration.value,
        ]
        .map(lanes);
        // Expenses and income each follow prices only as far as their risk is on; a level income not at all.
        let indexing = [
            (means[0], lanes(expense)),
            (
                means[0] * lanes(f64::from(terms.is_indexed.value)),
                lanes(market * f64::from(terms.is_indexed.value)),
            ),
        ];
        let (count, market) = (terms.paths.value as usize, lanes(market));

        let (mut years, mut floored) = (
            vec![Year::default(); count.div_ceil(BLOCK) * contract.years()],
            0,
        );
        let (mut economy, mut shocks) = (
            vec![[Lanes::ZERO; 4]; contract.years()],
            vec![[Lanes::ZERO; 2]; contract.years()],
        );
        for (block, years) in years.chunks_exact_mut(contract.years()).enumerate() {
            for set in 0..SETS {
                let mut normals = Normals::new(&mut Stream::new(
                    terms.seed.value.0,
                    (block * SETS + set) as u64,
                ));
                stepper.run(&mut economy, &mut normals);
                normals.fill(shocks.as_flattened_mut());
                let (mut indices, mut drift, mut is_floored) = ([Lanes::ONE; 2], Lanes::ZERO, 0);
                let (mut alive, mut dividend, mut bond_yield) = (
                    [Lanes::ONE, lanes(f64::from(terms.is_joint.value))],
                    means[2].fast_max(floor),
                    means[3],
                );
                for ((year, deaths), (distances, &[for_losses, for_deaths])) in years
                    .iter_mut()
                    .zip(&contract.deaths)
                    .zip(economy.iter().zip(&shocks))
                {
                    let level = |at: usize| means[at] + market * distances[at];
                    is_floored |= level(2).cmp_lt(floor).move_mask();
                    let (next_dividend, next_yield) = (level(2).fast_max(floor), level(3));
                    year.equities[set] = (Lanes::ONE + level(1)) * dividend / next_dividend
                        * (Lanes::ONE + next_dividend);
                    let kept = (Lanes::ONE + bond_yield
                        - loss * exp(loss_spread * for_losses - loss_drift))
                    .fast_max(all(0.01));
                    year.bonds[set] = kept
                        * exp(duration * ln((Lanes::ONE + bond_yield) / (Lanes::ONE + next_yield)));
                    (dividend, bond_yield) = (next_dividend, next_yield);

                    drift += error * (for_deaths - error * all(0.5));
                    let (before, scale) = (alive, exp(drift));
                    alive = [0, 1].map(|life| {
                        if deaths[life] < 1.0 {
                            before[life]
                                * (Lanes::ONE - lanes(deaths[life]) * scale).fast_max(Lanes::ZERO)
                        } else {
                            Lanes::ZERO
                        }
                    });
                    let [opening, closing] =
                        [before, alive].map(|[first, second]| first + second - first * second);
                    let [for_expenses, for_income] = [0, 1].map(|at| {
                        let rise = Lanes::ONE + indexing[at].0 + indexing[at].1 * distances[0];
                        let midway = indices[at] * rise.sqrt();
                        indices[at] *= rise;
                        midway
                    });
                    year.outgo[set] = all(0.5)
                        * (opening + closing)
                        * (income * for_income + expenses * for_expenses);
                }
                floored += (0..WIDTH)
                    .filter(|lane| {
                        is_floored >> lane & 1 == 1 && block * BLOCK + set * WIDTH + lane < count
                    })
                    .count();
            }
        }
        Self {
            years,
            count,
            reserves: contract
                .reserves
                .iter()
                .map(|reserve| (reserve / contract.reserves[0]) as f32)
                .collect(),
            floored,
        }
    }

    pub fn all(&self) -> Sample<'_> {
        Sample {
            years: &self.years,
            count: self.count,
            reserves: &self.reserves,
        }
    }
}
