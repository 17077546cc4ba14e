//! From the asset risk charge to the prescribed capital amount (APRA 2010, §5.9, §5.10 and
//! Appendix B).

use super::losses::ByBonuses;
use super::parameters::Charge;
use crate::form::Field;
use crate::fund::Book;
use crate::fund::statutory::{EFFECTIVENESS, HEDGED, INSURANCE, INSURANCE_GROSS, UNHEDGED};
use crate::working::Number;

/// One statutory fund's prescribed capital amount, and its terms.
pub(super) struct Prescribed<N> {
    pub asset_risk: N,
    pub insurance_risk: N,
    /// It is taken off.
    pub aggregation_benefit: N,
    pub excess_discretions: N,
    pub variable_annuities: N,
    pub total: N,
}

/// A line of the table that leads to the prescribed capital amount.
#[derive(Clone, Copy)]
pub(super) enum Line {
    AssetRisk,
    InsuranceRisk,
    AggregationBenefit,
    ExcessDiscretions,
    VariableAnnuities,
    Total,
}

impl Line {
    pub const EACH: [Self; 6] = [
        Self::AssetRisk,
        Self::InsuranceRisk,
        Self::AggregationBenefit,
        Self::ExcessDiscretions,
        Self::VariableAnnuities,
        Self::Total,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::AssetRisk => "Asset risk charge",
            Self::InsuranceRisk => "Insurance risk charge",
            Self::AggregationBenefit => "Aggregation benefit",
            Self::ExcessDiscretions => "Discretions counted beyond those available",
            Self::VariableAnnuities => "Variable annuities",
            Self::Total => "Prescribed capital amount",
        }
    }
}

impl Charge {
    /// PCA = P + X + VA: asset and insurance risk together, discretions counted beyond those
    /// available, and variable annuities.
    pub(super) fn prescribe<N: Number>(
        &self,
        book: &Book<N>,
        asset_risk: ByBonuses<N>,
    ) -> Prescribed<N> {
        const NOT_COVERED: &str = "Before the charges for operational and concentration risk, \
                                   which the paper does not cover.";
        book.stage("Prescribed capital amount", "APRA 2010, Appendix B");
        let fund = book.statutory_fund;
        let correlation = N::parameter(book.tape, &self.insurance_correlation);
        let insurance_risk = match fund.insurance_risk {
            Some(charge) => enter(book, "I", &INSURANCE, charge),
            None => N::zero(),
        };
        let combined = together(asset_risk.reset, insurance_risk, correlation)
            .amount("P", "Asset and insurance risk together");
        let aggregation_benefit = aggregation_benefit(asset_risk.reset, insurance_risk, combined);

        let excess_discretions = if book.has_bonuses() {
            let gross_insurance_risk = match fund.insurance_risk_gross {
                Some(charge) => enter(book, "I", &INSURANCE_GROSS, charge),
                None => insurance_risk,
            };
            let unaltered = together(asset_risk.unaltered, gross_insurance_risk, correlation)
                .amount("P′", "The same, with no discretions exercised");
            excess_discretions(book, unaltered, combined)
        } else {
            N::zero()
        };

        let variable_annuities = variable_annuities(book);
        let total = (combined + excess_discretions + variable_annuities)
            .amount("PCA", Line::Total.label())
            .remark(NOT_COVERED);
        Prescribed {
            asset_risk: asset_risk.reset,
            insurance_risk,
            aggregation_benefit,
            excess_discretions,
            variable_annuities,
            total,
        }
    }
}

/// One of the statutory fund's own entries, as an input of the calculation.
fn enter<N: Number>(book: &Book<N>, symbol: &'static str, field: &Field, value: f64) -> N {
    book.enter(symbol, field, &book.statutory_fund.place, value)
}

/// P = √(A² + I² + 2ρAI), for asset risk A and insurance risk I. Appendix B.
fn together<N: Number>(assets: N, insurance: N, correlation: N) -> N {
    let squares = assets.squared() + insurance.squared();
    (squares + N::from(2.0) * correlation * assets * insurance).sqrt()
}

/// B = A + I − P. Appendix B.
fn aggregation_benefit<N: Number>(assets: N, insurance: N, combined: N) -> N {
    if insurance.is_nil() {
        return insurance;
    }
    (assets + insurance - combined).amount("B", Line::AggregationBenefit.label())
}

/// X = max(0, P′ − P − the discretions available), where P′ is P with none exercised. §5.9.
fn excess_discretions<N: Number>(book: &Book<N>, unaltered: N, combined: N) -> N {
    let bonuses = book.held.iter().filter(|held| held.position.is_bonuses());
    let available = N::sum(bonuses.map(|held| held.value))
        .amount("B", "Discretions available")
        .remark("Our reading: these are the future bonuses.");
    (unaltered - combined - available)
        .at_least_zero()
        .amount("X", Line::ExcessDiscretions.label())
        .cite("APRA 2010, §5.9")
}

/// VA = E × C + (1 − E) × C′, for the capital C with hedging and C′ without it, and the hedging's
/// effectiveness E. §5.10.
fn variable_annuities<N: Number>(book: &Book<N>) -> N {
    let Some(annuities) = book.statutory_fund.variable_annuities else {
        return N::zero();
    };
    let effectiveness = enter(book, "E", &EFFECTIVENESS, annuities.effectiveness.0);
    let hedged = effectiveness * enter(book, "C", &HEDGED, annuities.hedged);
    let unhedged = (N::one() - effectiveness) * enter(book, "C′", &UNHEDGED, annuities.unhedged);
    (hedged + unhedged)
        .amount("VA", Line::VariableAnnuities.label())
        .cite("APRA 2010, §5.10")
}
