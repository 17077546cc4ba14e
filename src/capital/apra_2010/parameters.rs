//! Every figure of the asset risk charge that a user can change, as published.

use super::correlations::{CORRELATION_RANGE, Correlations};
use super::module::Module;
use super::tables::{ByGrade, DEFAULT_SOURCE, DefaultFactors, RateTable, Spreads, VolatilityTable};
use crate::form::{Group, Parameter, Parameters, Range, Source};
use crate::fund::YieldFloor;

/// APRA's proposed asset risk charge. The fields are in the paper's order.
#[derive(Clone, Debug)]
pub(crate) struct Charge {
    pub(in crate::capital) real_rates: RateTable,
    pub(in crate::capital) inflation: RateTable,
    pub(in crate::capital) currency_shock: Parameter,
    pub(super) volatility: VolatilityTable,
    pub(in crate::capital) dividend_shock: Parameter,
    pub(in crate::capital) unlisted_fall: Parameter,
    /// See [`YieldFloor`].
    pub least_yield: Parameter,
    pub(in crate::capital) rental_shock: Parameter,
    pub(super) spreads: ByGrade<Spreads<Parameter>>,
    pub(super) default_factors: ByGrade<DefaultFactors<Parameter>>,
    pub(super) recent_premiums: Parameter,
    pub(super) overdue_premiums: Parameter,
    pub(super) related_loans: Parameter,
    pub(in crate::capital) correlations: Correlations<Parameter>,
    pub(super) tax_rate: Parameter,
    pub(in crate::capital) includes_inflation: Parameter<bool>,
    pub(super) insurance_correlation: Parameter,
}

/// A figure from 0% to 100%.
fn share(key: &str, label: &'static str, figure: f64, source: Source) -> Parameter {
    Parameter::number(key, label, Range::SHARE, figure, source)
}

fn default_factor(key: &str, label: &'static str, figure: f64) -> Parameter {
    share(key, label, figure, DEFAULT_SOURCE).written("q")
}

impl Charge {
    pub fn published() -> Self {
        let equity = Module::Equity.source();
        let property = Module::Property.source();
        let ours = "Our assumption: the company tax rate";
        Self {
            real_rates: RateTable::real(),
            inflation: RateTable::inflation(),
            currency_shock: Parameter::number(
                "currency_shock",
                "Currency shock",
                Range::rate(0.0, 0.99),
                0.25,
                Module::Currency.source(),
            )
            .written("x"),
            volatility: VolatilityTable::published(),
            dividend_shock: share("dividend_shock", "Dividend yield shock", 0.025, equity)
                .written("Δd"),
            unlisted_fall: share("unlisted_fall", "Fall in unlisted equity", 0.45, equity)
                .written("f"),
            least_yield: YieldFloor::parameter(),
            rental_shock: share("rental_shock", "Rental yield shock", 0.0275, property)
                .written("Δp"),
            spreads: ByGrade::published_spreads(),
            default_factors: ByGrade::published_defaults(),
            recent_premiums: default_factor(
                "recent_premiums",
                "Premiums due under six months",
                0.04,
            ),
            overdue_premiums: default_factor("overdue_premiums", "Premiums due for longer", 0.08),
            related_loans: default_factor("related_loans", "Related-party loans", 1.0),
            correlations: Correlations::published(),
            tax_rate: share("tax_rate", "Tax rate", 0.3, ours).written("τ"),
            includes_inflation: Parameter::switch(
                "inflation",
                "Include inflation (a general insurer may not)",
                true,
                "APRA 2010, chapter 6",
            ),
            insurance_correlation: Parameter::number(
                "insurance_correlation",
                "Correlation with insurance risk",
                CORRELATION_RANGE,
                0.2,
                "APRA 2010, Appendix B",
            )
            .written("ρ"),
        }
    }
}

impl Parameters for Charge {
    fn groups(&mut self) -> Vec<Group<'_>> {
        // The two tables of rates are shown side by side, as one.
        let mut rates = Group::titled("Changes in rates, as multiples of the rate");
        let real_bands = self.real_rates.bands.iter_mut();
        for (real, inflation) in real_bands.zip(&mut self.inflation.bands) {
            rates = rates
                .with_each(real.parameters())
                .with_each(inflation.parameters());
        }
        vec![
            Group::titled("Method")
                .with(&mut self.includes_inflation)
                .with(&mut self.insurance_correlation)
                .with(&mut self.tax_rate),
            Group::titled("Shocks")
                .with(&mut self.dividend_shock)
                .with(&mut self.unlisted_fall)
                .with(&mut self.rental_shock)
                .with(&mut self.currency_shock),
            rates,
            Group::titled("Changes in volatility, as a share of it")
                .with_each(self.volatility.parameters()),
            Group::titled("Credit spreads").with_each(self.spreads.parameters()),
            Group::titled("Default factors").with_each(self.default_factors.parameters()),
            Group::titled("Other default factors")
                .with(&mut self.recent_premiums)
                .with(&mut self.overdue_premiums)
                .with(&mut self.related_loans),
            Group::titled("Derivatives").with(&mut self.least_yield),
            Group::titled("Correlations").with_each(self.correlations.parameters()),
        ]
    }
}
