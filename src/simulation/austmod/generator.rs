//! Paths of annual rates for all fifteen sectors, in batches of four paths.

use super::assumptions::Assumptions;
use super::correlations::Repair;
use super::cycle::Cycle;
use super::margin::Margin;
use super::past::Past;
use super::refusal::Refusal;
use super::sector::{SECTORS, Sector, Year};
use crate::form::{Choice, Node, Settings};
use crate::random::Stream;
use crate::simulation::lanes::{Lanes, Normals, WIDTH, correlate};

#[derive(Clone)]
pub(crate) struct Generator {
    pub assumptions: Assumptions,
    /// What had to be done to a published matrix.
    pub repair: Option<Repair>,
    source: Source,
}

#[derive(Clone)]
enum Source {
    Drawn(Box<Model>),
    Replayed(Past),
}

/// The assumptions, made ready to draw from.
#[derive(Clone)]
struct Model {
    /// The lower Cholesky factor of the normal draws' correlations.
    factor: [[Lanes; SECTORS]; SECTORS],
    /// By sector.
    margins: Vec<Margin>,
    cycle: Option<Cycle>,
    /// How many years wages and prices lead by.
    lead: usize,
}

/// One year of one path. Both are counted from 1.
pub(crate) struct PathYear {
    pub path: usize,
    pub year: usize,
    /// After tax and fees. A sector that has no history is not a number.
    pub rates: [f32; SECTORS],
}

impl Generator {
    /// For settings that do not replay the past.
    pub fn new(entries: &Node) -> Result<Self, Refusal> {
        Self::with_past(entries, &|| Err("There are none.".into()))
    }

    /// `past` gives each year's rates, oldest first, and is asked only if they are to be replayed.
    pub fn with_past(
        entries: &Node,
        past: &dyn Fn() -> Result<Vec<[f64; SECTORS]>, String>,
    ) -> Result<Self, Refusal> {
        let assumptions = Assumptions::checked(entries)?;
        if !assumptions.is_historical.is_on() {
            return Self::drawing_from(assumptions);
        }
        Ok(Self {
            source: Source::Replayed(Past::new(&assumptions, past())?),
            assumptions,
            repair: None,
        })
    }

    fn drawing_from(assumptions: Assumptions) -> Result<Self, Refusal> {
        let copula = assumptions.valid_copula()?;
        let margins = Sector::ALL.iter().map(|&sector| assumptions.margin(sector));
        let model = Model {
            factor: copula.correlations.cholesky().in_lanes(),
            margins: margins.collect::<Result<_, _>>()?,
            cycle: Cycle::of(assumptions.autocorrelation.value, assumptions.phase.value),
            lead: assumptions.correlations.value.lead(),
        };
        Ok(Self {
            assumptions,
            repair: copula.repair,
            source: Source::Drawn(Box::new(model)),
        })
    }

    /// How many years wages and prices lead by.
    pub fn lead(&self) -> usize {
        match &self.source {
            Source::Drawn(model) => model.lead,
            Source::Replayed(_) => 0,
        }
    }

    /// How many past years are replayed, if any are.
    pub fn past_years(&self) -> Option<usize> {
        match &self.source {
            Source::Drawn(_) => None,
            Source::Replayed(past) => Some(past.length()),
        }
    }

    /// Fills `years` with so many years of one batch of paths.
    ///
    /// Each batch has its own random numbers, so any can be drawn alone.
    pub fn draw(&self, batch: usize, length: usize, years: &mut Vec<Year>) {
        let mut random = Stream::new(self.assumptions.seed.value.0, batch as u64);
        match &self.source {
            Source::Drawn(model) => model.draw(&mut random, length, years),
            Source::Replayed(past) => *years = past.replay(length, &mut random),
        }
    }

    /// Hands every year of every path to `take`, and stops if it fails.
    pub fn each_year<E>(&self, mut take: impl FnMut(PathYear) -> Result<(), E>) -> Result<(), E> {
        let assumptions = &self.assumptions;
        let nettings = Sector::each(|sector| assumptions.costs.netting(sector).in_lanes());
        let mut years = Vec::new();
        for path in 0..assumptions.paths.value {
            let lane = path % WIDTH;
            if lane == 0 {
                self.draw(path / WIDTH, assumptions.years.value, &mut years);
            }
            for (year, gross) in (1..).zip(&years) {
                let net = |sector: Sector| nettings[sector].net(gross[sector]).to_array()[lane];
                take(PathYear {
                    path: path + 1,
                    year,
                    rates: Sector::each(net),
                })?;
            }
        }
        Ok(())
    }
}

impl Model {
    fn draw(&self, random: &mut Stream, length: usize, years: &mut Vec<Year>) {
        let needed = length + self.lead;
        let to_draw = self.cycle.as_ref().map_or(needed, Cycle::years_to_draw);
        self.draw_independent_years(random, to_draw, years);
        if let Some(cycle) = &self.cycle {
            *years = cycle.reordered(years, needed, random);
        }
        if self.lead > 0 {
            self.bring_inflation_forward(length, years);
        }
        years.truncate(length);
    }

    fn draw_independent_years(&self, random: &mut Stream, length: usize, years: &mut Vec<Year>) {
        years.resize(length, [Lanes::ZERO; SECTORS]);
        Normals::new(random).fill(years.as_flattened_mut());
        correlate(years, &self.factor);
        // A sector at a time, so that its table stays in the nearest cache.
        for (sector, margin) in (0..SECTORS).zip(&self.margins) {
            margin.apply(years.iter_mut().map(|year| &mut year[sector]));
        }
    }

    /// The wages and prices that were drawn with a year's other rates are those of `lead` years
    /// before it (§13).
    fn bring_inflation_forward(&self, length: usize, years: &mut [Year]) {
        for year in 0..length {
            for sector in [Sector::Wages, Sector::Prices] {
                years[year][sector] = years[year + self.lead][sector];
            }
        }
    }
}
