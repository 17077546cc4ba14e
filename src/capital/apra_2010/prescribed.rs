//! From the asset risk charge to the prescribed capital amount (APRA 2010, §5.9, §5.10 and Appendix B).

use super::Charge;
use crate::fund::Book;
use crate::fund::statutory::{EFFECTIVENESS, HEDGED, INSURANCE, INSURANCE_GROSS, UNHEDGED};
use crate::working::Number;

pub(super) const LINES: [&str; 6] = [
    "Asset risk charge",
    "Insurance risk charge",
    "Aggregation benefit",
    "Discretions counted beyond those available",
    "Variable annuities",
    "Prescribed capital amount",
];

impl Charge {
    /// One figure for each of [`LINES`], given the asset risk charge with bonuses reset and unaltered.
    pub(super) fn prescribe<N: Number>(
        &self,
        book: &Book<N>,
        [asset_risk, unaltered]: [N; 2],
    ) -> [N; 6] {
        book.stage("Prescribed capital amount", "APRA 2010, Appendix B");
        let fund = book.statutory_fund;
        let enter = |symbol, field, value| book.enter(symbol, field, &fund.place, value);
        let correlation = N::parameter(book.tape, &self.insurance_correlation);
        let together = |assets: N, insurance: N| {
            (assets.squared()
                + insurance.squared()
                + N::from(2.0) * correlation * assets * insurance)
                .sqrt()
        };
        let insurance = fund
            .insurance_risk
            .map_or(N::zero(), |charge| enter("I", &INSURANCE, charge));
        let combined =
            together(asset_risk, insurance).amount("P", "Asset and insurance risk together");
        let benefit = if insurance.is_nil() {
            insurance
        } else {
            (asset_risk + insurance - combined).amount("B", LINES[2])
        };

        let mut excess = N::zero();
        if book.has_bonuses() {
            let gross = fund
                .insurance_risk_gross
                .map_or(insurance, |charge| enter("I", &INSURANCE_GROSS, charge));
            let before =
                together(unaltered, gross).amount("P′", "The same, with no discretions exercised");
            let available = N::sum(
                book.held
                    .iter()
                    .filter(|held| held.position.is_bonuses())
                    .map(|held| held.value),
            );
            let available = available
                .amount("B", "Discretions available")
                .remark("Our reading: these are the future bonuses.");
            excess = (before - combined - available)
                .at_least_zero()
                .amount("X", LINES[3])
                .cite("APRA 2010, §5.9");
        }
        let annuities = fund.variable_annuities.map_or(N::zero(), |annuities| {
            let effectiveness = enter("E", &EFFECTIVENESS, annuities.effectiveness.0);
            let blend = effectiveness * enter("C", &HEDGED, annuities.hedged)
                + (N::one() - effectiveness) * enter("C′", &UNHEDGED, annuities.unhedged);
            blend.amount("VA", LINES[4]).cite("APRA 2010, §5.10")
        });
        let total = (combined + excess + annuities).amount("PCA", LINES[5]);
        let total =
            total.remark("Before the charges for operational and concentration risk, which the paper does not cover.");
        [asset_risk, insurance, -benefit, excess, annuities, total]
    }
}
