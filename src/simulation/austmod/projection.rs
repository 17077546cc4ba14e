//! The spread of a plan's assets, liabilities and their ratio, year by year.

use super::generator::Generator;
use super::roll_forward::{Position, Rules};
use super::sector::{SECTORS, Sector, Year};
use super::sector_rates::{SectorRates, SectorSummary};
use super::tally::{Batch, Chances, Quantities, Quantity, Tally};
use crate::simulation::lanes::{Lanes, WIDTH};
use crate::simulation::parts::{Divided, Partial};
use crate::simulation::statistics::Estimate;
use std::ops::Range;

/// In paths. The first part is small, so that a chart comes at once.
const FIRST_PART: usize = 512;
const SMALLEST_LATER_PART: usize = 2048;
const LARGEST_PART: usize = 16_384;
/// A part takes one in so many of the paths that are left, so that workers finish together.
const SHARES_OF_THE_REST: usize = 8;

pub(crate) struct Projection {
    pub generator: Generator,
    rules: Rules,
    has_prices: bool,
    /// By year, for the part being worked.
    working: Vec<Tally>,
    /// By year, for all the parts absorbed.
    totals: Vec<Tally>,
    sector_rates: Option<SectorRates>,
}

/// One path, in the plan's own unit of money.
pub(crate) struct Path {
    /// At the start, and then at each year's end.
    pub balances: Vec<Quantities<f64>>,
    /// In each year, before tax and fees.
    pub rates: Vec<[f64; SECTORS]>,
}

impl Projection {
    pub fn new(generator: Generator) -> Self {
        let mut first_year = Vec::new();
        generator.draw(0, 1, &mut first_year);
        Self {
            rules: Rules::new(&generator.assumptions),
            generator,
            has_prices: !first_year[0][Sector::Prices].to_array()[0].is_nan(),
            working: Vec::new(),
            totals: Vec::new(),
            sector_rates: None,
        }
    }

    /// A projection that also gathers [`Projection::sector_summaries`], from the same draws.
    pub fn with_sector_summaries(generator: Generator) -> Self {
        Self {
            sector_rates: Some(SectorRates::new(&generator)),
            ..Self::new(generator)
        }
    }

    pub fn years(&self) -> usize {
        self.generator.assumptions.years.value
    }

    /// Whether there are prices to put amounts in real terms with.
    pub fn has_prices(&self) -> bool {
        self.has_prices
    }

    /// How many paths have been absorbed.
    pub fn paths(&self) -> f64 {
        self.totals.first().map_or(0.0, Tally::paths)
    }

    /// What a tallied 1 stands for: amounts are multiples of the opening liabilities.
    fn unit(&self, quantity: Quantity) -> f64 {
        if quantity == Quantity::Ratio {
            1.0
        } else {
            self.generator.assumptions.plan.liabilities.value
        }
    }

    /// At the end of `year`, where 0 is the start.
    pub fn quantile(&self, quantity: Quantity, year: usize, chance: f64) -> Estimate {
        if year == 0 {
            let opening = self.balance(&self.rules.opening, 0);
            return Estimate {
                value: *opening.get(quantity),
                error: 0.0,
            };
        }
        let histogram = self.totals[year - 1].histograms.get(quantity);
        histogram.quantile(chance).times(self.unit(quantity))
    }

    /// At the end of `year`, counted from 1.
    pub fn chances(&self, year: usize) -> Chances {
        self.totals[year - 1].chances()
    }

    /// Empty unless they were asked for.
    pub fn sector_summaries(&self) -> Vec<SectorSummary> {
        let count = self.paths() * self.years() as f64;
        self.sector_rates
            .as_ref()
            .map_or(Vec::new(), |rates| rates.summaries(count))
    }

    /// One path, counted from 0. It is drawn afresh.
    pub fn path(&self, path: usize) -> Path {
        let lane = path % WIDTH;
        let mut years = Vec::new();
        self.generator.draw(path / WIDTH, self.years(), &mut years);

        let mut position = self.rules.opening;
        let mut balances = vec![self.balance(&position, lane)];
        let mut rates = Vec::new();
        for year in &years {
            self.rules.advance(&mut position, year);
            balances.push(self.balance(&position, lane));
            rates.push(year.map(|rate| in_lane(rate, lane)));
        }
        Path { balances, rates }
    }

    fn balance(&self, position: &Position, lane: usize) -> Quantities<f64> {
        let found = Quantities::of(position, self.has_prices);
        Quantities::from_fn(|quantity| in_lane(*found.get(quantity), lane) * self.unit(quantity))
    }

    /// The paths of each part. Every part starts a batch.
    fn paths_by_part(&self) -> Vec<Range<usize>> {
        let assumptions = &self.generator.assumptions;
        let paths = assumptions.paths.value;
        let largest = if assumptions.autocorrelation.value.is_slow() {
            FIRST_PART
        } else {
            LARGEST_PART
        };
        let mut parts = Vec::new();
        let mut start = 0;
        let mut size = FIRST_PART;
        while start < paths {
            let end = paths.min(start + size);
            parts.push(start..end);
            start = end;
            size = ((paths - end) / SHARES_OF_THE_REST)
                .max(SMALLEST_LATER_PART)
                .min(largest)
                .next_multiple_of(WIDTH);
        }
        parts
    }

    /// Rolls the plan through a batch's `years`, and counts the first so many `lanes`.
    #[inline(always)]
    fn tally(&mut self, years: &[Year], lanes: usize) {
        let mut position = self.rules.opening;
        let mut batch = Batch::of(lanes);
        for (year, tally) in years.iter().zip(&mut self.working) {
            self.rules.advance(&mut position, year);
            tally.add(&Quantities::of(&position, self.has_prices), &mut batch);
        }
        if let Some(rates) = &mut self.sector_rates {
            rates.add(years, lanes);
        }
    }
}

fn in_lane(lanes: Lanes, lane: usize) -> f64 {
    lanes.to_array()[lane].into()
}

/// A part's counts are each year's tally. Its figures are the sectors' sums, if those are wanted.
impl Divided for Projection {
    fn parts(&self) -> usize {
        self.paths_by_part().len()
    }

    fn work(&mut self, part: usize) -> Partial {
        let paths = self.paths_by_part().get(part).cloned().unwrap_or_default();
        let length = self.years();
        self.working.resize_with(length, Tally::default);
        let mut years = Vec::new();
        for first in paths.clone().step_by(WIDTH) {
            self.generator.draw(first / WIDTH, length, &mut years);
            self.tally(&years, WIDTH.min(paths.end - first));
        }

        let mut partial = Partial::default();
        for tally in &mut self.working {
            tally.drain_into(&mut partial.counts);
        }
        if let Some(rates) = &mut self.sector_rates {
            rates.drain_into(&mut partial.figures);
        }
        partial
    }

    fn absorb(&mut self, partial: Partial) {
        self.totals.resize_with(self.years(), Tally::default);
        let mut message = &partial.counts[..];
        for tally in &mut self.totals {
            tally.absorb(&mut message);
        }
        if let Some(rates) = &mut self.sector_rates {
            rates.absorb(&partial.figures);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::Node;
    use crate::simulation::statistics::{deviation, mean};

    fn projection(settings: &str) -> Projection {
        let entries = Node::record([("simulation", Node::from_json(settings).unwrap())]);
        let generator = Generator::new(&entries).ok().unwrap();
        let mut projection = Projection::with_sector_summaries(generator);
        projection.finish();
        projection
    }

    #[test]
    fn each_sectors_summary_is_that_of_the_rates_on_every_path() {
        // Two parts, the second of which ends in a batch with lanes to spare.
        let projection = projection(r#"{"paths": 519, "years": 3, "tax": true, "fees": true}"#);
        let mut years = Vec::new();
        let listed = projection.generator.each_year(|year| {
            years.push(year.rates);
            Ok::<(), ()>(())
        });
        assert!(listed.is_ok());

        let summaries = projection.sector_summaries();
        assert_eq!(summaries.len(), SECTORS);
        for summary in summaries {
            let rates: Vec<f64> = years
                .iter()
                .map(|year| year[summary.sector].into())
                .collect();
            assert!((summary.mean - mean(&rates)).abs() < 1e-13);
            assert!((summary.deviation - deviation(&rates)).abs() < 1e-13);
        }
    }

    #[test]
    fn with_no_volatility_a_sector_has_its_mean_and_no_deviation() {
        let projection = projection(r#"{"paths": 9, "volatility": false}"#);
        let shares = &projection.sector_summaries()[0];
        // Table 15.1, in single precision.
        assert!((shares.mean - 0.105).abs() < 1e-8);
        assert_eq!(shares.deviation, 0.0);
    }
}
