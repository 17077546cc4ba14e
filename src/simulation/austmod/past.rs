//! Paths that replay past years from a random start (Grenfell 2007, Appendix C).

use super::assumptions::Assumptions;
use super::sector::{SECTORS, Sector, Year};
use crate::form::{Choice, Problem, text};
use crate::random::Stream;
use crate::simulation::lanes::{Lanes, WIDTH};

#[derive(Clone)]
pub(super) struct Past {
    /// Oldest first. A sector that has no history is not a number.
    years: Vec<[f32; SECTORS]>,
}

impl Past {
    /// From the years that were `loaded`, or the reason that there are none. They must have every
    /// sector that the mix and the plan use.
    pub fn new(
        assumptions: &Assumptions,
        loaded: Result<Vec<[f64; SECTORS]>, String>,
    ) -> Result<Self, Vec<Problem>> {
        let problem = |message: String| {
            let place = assumptions.is_historical.place.clone();
            vec![Problem::new(place, "Past returns", message)]
        };
        let years = loaded.map_err(problem)?;
        let needed = assumptions.mix.sectors().chain(assumptions.plan.sectors());
        let missing: Vec<&str> = needed
            .filter(|&sector| years[0][sector].is_nan())
            .map(Sector::key)
            .collect();
        if !missing.is_empty() {
            return Err(problem(format!(
                "The portfolio and plan also need {}. \
                 Load those sectors, or change the mix and the plan.",
                text::series(missing, "and")
            )));
        }
        let years = years
            .iter()
            .map(|year| year.map(|rate| rate as f32))
            .collect();
        Ok(Self { years })
    }

    pub fn length(&self) -> usize {
        self.years.len()
    }

    /// Four paths of so many years. Each has its own start, and wraps round at the end.
    pub fn replay(&self, length: usize, random: &mut Stream) -> Vec<Year> {
        let starts: [usize; WIDTH] = std::array::from_fn(|_| random.below(self.length()));
        let rates = |year: usize, sector: Sector| {
            Lanes::from(starts.map(|start| self.years[(start + year) % self.length()][sector]))
        };
        (0..length)
            .map(|year| Sector::each(|sector| rates(year, sector)))
            .collect()
    }
}
