//! Draws the paths. Each set of four has a random stream of its own, so a path is the same however
//! many others are drawn.

use super::assets::{Bonds, Equities};
use super::block::{BLOCK, SETS};
use super::outgo::Outgo;
use super::sample::{Sample, Year};
use crate::annuity::contract::Contract;
use crate::annuity::economy::{Stepper, Variable};
use crate::random::Stream;
use crate::simulation::lanes::{Lanes, Normals, WIDTH};

/// The variables that the annuity depends on.
const NEEDED: [Variable; 4] = [
    Variable::Inflation,
    Variable::DividendGrowth,
    Variable::DividendYield,
    Variable::LongCorporate,
];
const MONTHS_IN_A_STEP: f64 = 12.0;

pub(crate) struct Paths {
    /// Every year of the first block, then every year of the next.
    years: Vec<Year>,
    count: usize,
    reserves: Vec<f32>,
    /// Paths on which the dividend yield met its floor.
    pub floored: usize,
}

impl Paths {
    pub fn draw(contract: &Contract) -> Self {
        let count = contract.terms.method.paths.value;
        let mut generator = Generator::new(contract);
        let mut years = vec![Year::default(); count.div_ceil(BLOCK) * contract.years()];
        let mut floored = 0;
        for (at, block) in years.chunks_exact_mut(contract.years()).enumerate() {
            for set in 0..SETS {
                let stream = at * SETS + set;
                generator.draw_randomness(stream);
                let floored_lanes = generator.fill(block, set);
                let counted_lanes = count.saturating_sub(stream * WIDTH).min(WIDTH);
                floored += (floored_lanes & ((1 << counted_lanes) - 1)).count_ones() as usize;
            }
        }
        let in_reserves = |pounds: &f64| (pounds / contract.opening_reserve()) as f32;
        Self {
            years,
            count,
            reserves: contract.reserves.iter().map(in_reserves).collect(),
            floored,
        }
    }

    /// About how much memory a contract's paths take.
    pub fn bytes(contract: &Contract) -> usize {
        size_of::<Year>() / BLOCK * contract.years() * contract.terms.method.paths.value
    }

    pub fn all(&self) -> Sample<'_> {
        Sample {
            years: &self.years,
            count: self.count,
            reserves: &self.reserves,
        }
    }
}

/// Makes one set of paths at a time, in room that it keeps between sets.
struct Generator<'c> {
    contract: &'c Contract,
    stepper: Stepper<{ NEEDED.len() }>,
    /// These three are as they stand at the start of every path.
    equities: Equities,
    bonds: Bonds,
    outgo: Outgo,
    /// By year, how far each [`NEEDED`] variable is from its mean.
    distances: Vec<[Lanes; NEEDED.len()]>,
    /// By year, a standard normal draw for credit losses, then one for mortality.
    shocks: Vec<[Lanes; 2]>,
}

impl<'c> Generator<'c> {
    fn new(contract: &'c Contract) -> Self {
        let terms = &contract.terms;
        Self {
            contract,
            stepper: Stepper::new(&terms.economy, NEEDED, MONTHS_IN_A_STEP),
            equities: Equities::at_start(terms),
            bonds: Bonds::at_start(terms),
            outgo: Outgo::at_start(contract),
            distances: vec![[Lanes::ZERO; NEEDED.len()]; contract.years()],
            shocks: vec![[Lanes::ZERO; 2]; contract.years()],
        }
    }

    fn draw_randomness(&mut self, stream: usize) {
        let seed = self.contract.terms.method.seed.value;
        let mut normals = Normals::new(&mut Stream::new(seed.0, stream as u64));
        self.stepper.run(&mut self.distances, &mut normals);
        normals.fill(self.shocks.as_flattened_mut());
    }

    /// Writes one `set` of the `block` from the latest draws. Gives a bit for each of its paths on
    /// which the dividend yield met its floor.
    #[inline(always)]
    fn fill(&self, block: &mut [Year], set: usize) -> u32 {
        let mut equities = self.equities;
        let mut bonds = self.bonds;
        let mut outgo = self.outgo;
        let years = block.iter_mut().zip(&self.contract.deaths);
        let draws = self.distances.iter().zip(&self.shocks);
        for ((year, &deaths), (&distances, &shocks)) in years.zip(draws) {
            let [inflation, dividend_growth, dividend_yield, bond_yield] = distances;
            let [credit_shock, mortality_shock] = shocks;
            year.equities[set] = equities.next_year(dividend_growth, dividend_yield);
            year.bonds[set] = bonds.next_year(bond_yield, credit_shock);
            year.outgo[set] = outgo.next_year(deaths, mortality_shock, inflation);
        }
        equities.floored
    }
}
