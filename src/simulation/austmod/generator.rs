//! Paths of annual rates for all fifteen sectors, four paths at a time.

use super::cycle::Cycle;
use super::{Assumptions, Correlations, Margin, Repair, SECTORS, Sector};
use crate::form::{Choice, Node, Problem, Settings};
use crate::random::Stream;
use crate::simulation::lanes::{Lanes, Normals, WIDTH, all, correlate, ln};

/// A year's rates on four paths, before tax and fees.
pub(crate) type Year = [Lanes; SECTORS];

/// How far wages and prices lead, when they do (§13).
const LEAD: usize = 8;

pub(crate) struct Generator {
    pub assumptions: Assumptions,
    /// What had to be done to a published matrix.
    pub repair: Option<Repair>,
    source: Source,
}

enum Source {
    Drawn(Box<Model>),
    /// Past years, oldest first. A sector that has no history is not a number.
    Past(Vec<[f32; SECTORS]>),
}

struct Model {
    factor: [[Lanes; SECTORS]; SECTORS],
    margins: Vec<Margin>,
    cycle: Option<Cycle>,
    lead: usize,
}

pub(crate) enum Refusal {
    Problems(Vec<Problem>),
    /// The user's own matrix is invalid.
    Matrix(Repair),
}

impl From<Vec<Problem>> for Refusal {
    fn from(problems: Vec<Problem>) -> Self {
        Self::Problems(problems)
    }
}

impl Assumptions {
    pub fn margin(&self, sector: Sector) -> Result<Margin, Vec<Problem>> {
        Margin::fit(sector, self.moments_of(sector)).ok_or_else(|| {
            let message = "Neither of Austmod’s two families of distribution has these moments. Raise the kurtosis, or bring the skewness nearer zero.";
            vec![Problem::new(self.moments[sector as usize][3].place.clone(), sector.label(), message)]
        })
    }

    /// A published matrix is repaired if it has to be. The user's own is left for them to agree to.
    pub fn valid_copula(
        &self,
    ) -> Result<(crate::simulation::matrix::Matrix, Option<Repair>), Refusal> {
        match self.copula() {
            (_, Some(repair)) if self.correlations.value == Correlations::Own => {
                Err(Refusal::Matrix(repair))
            }
            sound => Ok(sound),
        }
    }

    fn past(
        &self,
        years: Result<Vec<[f64; SECTORS]>, String>,
    ) -> Result<Vec<[f32; SECTORS]>, Vec<Problem>> {
        let problem = |message: String| {
            vec![Problem::new(
                self.is_historical.place.clone(),
                "Past returns",
                message,
            )]
        };
        let years = years.map_err(problem)?;
        let invested = Sector::ALL
            .iter()
            .zip(self.weights())
            .filter(|(_, weight)| *weight > 0.0)
            .map(|(sector, _)| *sector);
        let missing: Vec<_> = invested
            .chain(self.plan.sectors())
            .filter(|&sector| years[0][sector as usize].is_nan())
            .map(Sector::key)
            .collect();
        if missing.is_empty() {
            return Ok(years
                .iter()
                .map(|year| year.map(|rate| rate as f32))
                .collect());
        }
        let missing = crate::form::text::series(missing, "and");
        Err(problem(format!(
            "The portfolio and plan also need {missing}. Load those sectors, or change the mix and the plan."
        )))
    }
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
        if assumptions.is_historical.is_on() {
            return Ok(Self {
                source: Source::Past(assumptions.past(past())?),
                assumptions,
                repair: None,
            });
        }
        let (copula, repair) = assumptions.valid_copula()?;
        let model = Model {
            factor: copula.cholesky().in_lanes(),
            margins: Sector::ALL
                .iter()
                .map(|&sector| assumptions.margin(sector))
                .collect::<Result<_, _>>()?,
            cycle: Cycle::of(&assumptions),
            lead: if assumptions.correlations.value == Correlations::Lagged {
                LEAD
            } else {
                0
            },
        };
        Ok(Self {
            assumptions,
            repair,
            source: Source::Drawn(Box::new(model)),
        })
    }

    /// How many years wages and prices lead by.
    pub fn lead(&self) -> usize {
        if let Source::Drawn(model) = &self.source {
            model.lead
        } else {
            0
        }
    }

    /// How many past years are replayed, if any are.
    pub fn past_years(&self) -> Option<usize> {
        if let Source::Past(years) = &self.source {
            Some(years.len())
        } else {
            None
        }
    }

    /// Fills `years` for one batch of paths. Each batch has its own random numbers, so any can be drawn alone.
    pub fn draw(&self, batch: usize, length: usize, years: &mut Vec<Year>) {
        let mut random = Stream::new(self.assumptions.seed.value.0, batch as u64);
        match &self.source {
            Source::Past(past) => {
                let starts = [(); WIDTH].map(|()| random.below(past.len()));
                let year = |at: usize| {
                    std::array::from_fn(|sector| {
                        Lanes::from(starts.map(|start| past[(start + at) % past.len()][sector]))
                    })
                };
                *years = (0..length).map(year).collect();
            }
            Source::Drawn(model) => {
                model.draw(
                    &mut random,
                    model
                        .cycle
                        .as_ref()
                        .map_or(length + model.lead, Cycle::pool),
                    years,
                );
                model
                    .cycle
                    .iter()
                    .for_each(|cycle| reorder(cycle, &mut random, length + model.lead, years));
                // What was drawn with a year's other rates is the wages and prices of so many years before it.
                for (at, sector) in (0..length)
                    .filter(|_| model.lead > 0)
                    .flat_map(|at| [(at, Sector::Wages), (at, Sector::Prices)])
                {
                    years[at][sector as usize] = years[at + model.lead][sector as usize];
                }
                years.truncate(length);
            }
        }
    }

    /// Every path's rates after tax and fees, a year at a time, with the path and the year counted from 1.
    pub fn each_year<E>(
        &self,
        mut take: impl FnMut(usize, usize, [f32; SECTORS]) -> Result<(), E>,
    ) -> Result<(), E> {
        let (assumptions, mut years) = (&self.assumptions, Vec::new());
        let costs: [_; SECTORS] = std::array::from_fn(|sector| {
            assumptions
                .net_of_costs(Sector::ALL[sector])
                .map(|cost| all(cost as f32))
        });
        for path in 0..assumptions.paths.value as usize {
            if path % WIDTH == 0 {
                self.draw(path / WIDTH, assumptions.years.value as usize, &mut years);
            }
            for (at, year) in years.iter().enumerate() {
                take(
                    path + 1,
                    at + 1,
                    std::array::from_fn(|sector| {
                        (year[sector] * costs[sector][0] + costs[sector][1]).to_array()
                            [path % WIDTH]
                    }),
                )?;
            }
        }
        Ok(())
    }
}

impl Model {
    fn draw(&self, random: &mut Stream, length: usize, years: &mut Vec<Year>) {
        years.resize(length, [Lanes::ZERO; SECTORS]);
        Normals::new(random).fill(years.as_flattened_mut());
        correlate(years, &self.factor);
        // A sector at a time, so that its table stays in the nearest cache.
        for (sector, margin) in self.margins.iter().enumerate().take(SECTORS) {
            margin.apply(years.iter_mut().map(|year| &mut year[sector]));
        }
    }
}

fn reorder(cycle: &Cycle, random: &mut Stream, length: usize, years: &mut Vec<Year>) {
    let forces: Vec<_> = years
        .iter()
        .map(|year| ln(Lanes::ONE + year[Sector::Shares as usize]).to_array())
        .collect();
    let orders: [Vec<u8>; WIDTH] = std::array::from_fn(|lane| {
        let keys: Vec<_> = years
            .iter()
            .map(|year| year[cycle.sorted_on as usize].to_array()[lane])
            .collect();
        cycle.order(
            &keys,
            &forces.iter().map(|force| force[lane]).collect::<Vec<_>>(),
            random,
        )
    });
    let rate = |at: usize, sector: usize| {
        Lanes::from(std::array::from_fn::<_, WIDTH, _>(|lane| {
            years[usize::from(orders[lane][at])][sector].to_array()[lane]
        }))
    };
    *years = (0..length)
        .map(|at| std::array::from_fn(|sector| rate(at, sector)))
        .collect();
}
