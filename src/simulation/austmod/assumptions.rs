//! Every choice in Grenfell's Appendix C, with his figures as the starting values.

use super::costs::{Costs, SectorCosts};
use super::mix::Mix;
use super::options::{APPENDIX_C, Autocorrelation, Correlations, Phase, Portfolio, Shapes};
use super::plan::Plan;
use super::sector::{Moments, SECTORS, Sector};
use super::tables;
use crate::form::{
    Choice, Group, Node, Parameter, Parameters, Place, Range, Reader, Seed, Settings, Unit, text,
};
use crate::simulation::inputs::{OURS, seed};
use crate::simulation::matrix::Matrix;

const MOST_PATHS: f64 = 2e6;
const MOST_PATHS_IN_SLOW_CYCLES: usize = 200_000;

#[derive(Clone, Debug)]
pub(crate) struct Assumptions {
    pub paths: Parameter<usize>,
    pub years: Parameter<usize>,
    pub seed: Parameter<Seed>,
    /// Past years are replayed, and none are drawn.
    pub is_historical: Parameter<bool>,
    has_volatility: Parameter<bool>,
    shapes: Parameter<Shapes>,
    reduces_shapes: Parameter<bool>,
    pub correlations: Parameter<Correlations>,
    pub(super) autocorrelation: Parameter<Autocorrelation>,
    pub(super) phase: Parameter<Phase>,
    /// By sector: a row of Table 15.1.
    moments: [Moments<Parameter>; SECTORS],
    /// The user's rank correlations, in the order of [`Matrix::pairs`].
    pub own_matrix: Vec<Parameter>,
    pub costs: Costs,
    pub(super) mix: Mix,
    pub plan: Plan,
}

impl Default for Assumptions {
    fn default() -> Self {
        let switch = |key, label, is_on| Parameter::switch(key, label, is_on, APPENDIX_C);
        let printed = tables::returns();
        Self {
            paths: Parameter::count(
                "paths",
                "Paths",
                Range::whole(1.0, MOST_PATHS),
                10_000,
                OURS,
            ),
            years: Parameter::count("years", "Years", Range::whole(1.0, 40.0), 40, OURS),
            seed: seed(),
            is_historical: switch("historical", "Past returns, from a random start", false),
            has_volatility: switch("volatility", "Volatility", true),
            shapes: Parameter::choice(
                "shapes",
                "Skewness and kurtosis",
                Shapes::Standard,
                APPENDIX_C,
            ),
            reduces_shapes: switch("reduce_shapes", "Reduce skewness and kurtosis (A13)", false),
            correlations: Parameter::choice(
                "correlations",
                "Cross-correlations",
                Correlations::Rank,
                APPENDIX_C,
            ),
            autocorrelation: Parameter::choice(
                "autocorrelation",
                "Autocorrelation",
                Autocorrelation::None,
                APPENDIX_C,
            ),
            phase: Parameter::choice("phase", "A cycle starts at", Phase::Random, APPENDIX_C),
            moments: Sector::each(|sector| moment_parameters(sector, printed[sector].moments)),
            own_matrix: correlation_parameters(),
            costs: Costs::default(),
            mix: Mix::default(),
            plan: Plan::default(),
        }
    }
}

fn moment_parameters(sector: Sector, printed: Moments) -> Moments<Parameter> {
    let cell = |stem: &str, range, figure| {
        let key = format!("{stem}_{}", sector.key());
        Parameter::number(
            &key,
            sector.label(),
            range,
            figure,
            "Grenfell 2007, Table 15.1",
        )
    };
    let factor = |least, most| Range::new(Unit::Factor, least, most);
    Moments {
        mean: cell("mean", Range::rate(-0.5, 1.0), printed.mean).in_column("Mean"),
        deviation: cell("sd", Range::rate(0.0, 1.0), printed.deviation).in_column("Deviation"),
        skewness: cell("skewness", factor(-5.0, 5.0), printed.skewness).in_column("Skewness"),
        kurtosis: cell("kurtosis", factor(-2.0, 50.0), printed.kurtosis)
            .in_column("Excess kurtosis"),
    }
}

fn correlation_parameters() -> Vec<Parameter> {
    let printed = tables::rank_matrix();
    let cell = |(row, column): (usize, usize)| {
        let first = Sector::ALL[column].key();
        let second = Sector::ALL[row].key();
        Parameter::number(
            &format!("rank_{first}_{second}"),
            second,
            Range::CORRELATION,
            printed.0[row][column],
            "Grenfell 2007, Table 15.3",
        )
        .in_column(first)
    };
    Matrix::pairs(SECTORS).map(cell).collect()
}

impl Parameters for Assumptions {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let has_own_mix = self.mix.portfolio.value == Portfolio::Own;
        let has_own_matrix = self.correlations.value == Correlations::Own;
        let sector_costs = self.costs.by_sector.iter_mut().flatten();
        vec![
            Group::titled("The run")
                .with(&mut self.mix.portfolio)
                .with(&mut self.mix.weighting)
                .with(&mut self.years)
                .with(&mut self.paths)
                .with(&mut self.seed)
                .with(&mut self.costs.is_taxed)
                .with(&mut self.costs.pays_fees),
            Group::titled("My own mix")
                .with_each(self.mix.own_weights.iter_mut().flatten())
                .in_use_if(has_own_mix),
            self.plan.group(),
            Group::titled("The model")
                .with(&mut self.shapes)
                .with(&mut self.correlations)
                .with(&mut self.autocorrelation)
                .with(&mut self.phase)
                .with(&mut self.costs.extra_return)
                .with(&mut self.has_volatility)
                .with(&mut self.reduces_shapes)
                .with(&mut self.is_historical)
                .with(&mut self.costs.fee_relief),
            Group::titled("My own rank correlations")
                .with_each(&mut self.own_matrix)
                .in_use_if(has_own_matrix),
            Group::titled("The sectors")
                .with_each(self.moments.iter_mut().flat_map(Moments::iter_mut)),
            Group::titled("Tax, imputation credits and fees")
                .with_each(sector_costs.flat_map(SectorCosts::parameters)),
        ]
    }
}

impl Settings for Assumptions {
    const KEY: &'static str = "simulation";
    const NOUN: &'static str = "Austmod";

    fn check(&mut self, section: &Reader) {
        self.mix.check(section);
        for &sector in Sector::ALL {
            self.check_shape(sector, section);
        }
        if self.autocorrelation.value.is_slow() && self.paths.value > MOST_PATHS_IN_SLOW_CYCLES {
            self.paths.report(
                section,
                "Appendix B’s cycles are slow, and are limited to 200,000 paths. Enter fewer.",
            );
        }
    }
}

impl Assumptions {
    /// Pearson's bound: excess kurtosis must be above skewness² − 2.
    fn check_shape(&self, sector: Sector, section: &Reader) {
        let moments = self.moments_of(sector);
        let least = moments.skewness * moments.skewness - 2.0;
        if moments.kurtosis <= least {
            let message = format!(
                "No distribution with this skewness has an excess kurtosis of {} or less. \
                 Raise it.",
                text::significant(least, 3)
            );
            self.entered_moments(sector)
                .kurtosis
                .report(section, &message);
        }
    }

    /// A sector's moments as they were entered, before any switch is applied to them.
    pub fn entered_moments(&self, sector: Sector) -> &Moments<Parameter> {
        &self.moments[sector]
    }

    /// The moments to aim at, before tax, fees and any extra return.
    pub fn moments_of(&self, sector: Sector) -> Moments {
        let entered = self.entered_moments(sector);
        let reduction = if self.reduces_shapes.is_on() {
            tables::shape_reduction(sector)
        } else {
            0.0
        };
        let moments = Moments {
            mean: entered.mean.value,
            deviation: if self.has_volatility.is_on() {
                entered.deviation.value
            } else {
                0.0
            },
            skewness: entered.skewness.value - reduction,
            kurtosis: entered.kurtosis.value - reduction,
        };
        if self.shapes.value.apply_to(sector) {
            moments
        } else {
            moments.lognormal()
        }
    }

    /// The entries that switch to past returns, with the mix and the plan cut down to the sectors
    /// that have a history. Nothing if none of those can be invested in.
    pub fn limited_to(&self, has_history: &dyn Fn(Sector) -> bool) -> Option<Vec<(Place, Node)>> {
        let mut edits = vec![(self.is_historical.place.clone(), true.into())];
        edits.extend(self.mix.limited_to(has_history)?);
        edits.extend(self.plan.limited_to(has_history));
        Some(edits)
    }
}
