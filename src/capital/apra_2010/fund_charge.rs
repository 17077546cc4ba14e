//! One statutory fund's asset risk charge, from its losses (APRA 2010, chapter 4).

use super::between_funds::after_others_gains;
use super::correlations::Correlations;
use super::losses::{Bonuses, ByBonuses, Losses};
use super::module::{ByModule, Charges};
use crate::fund::Book;
use crate::working::Number;

const TOTAL: &str = "Charge with default added";

/// A statutory fund's charge before the company's floor and offsets, and the terms that make it up.
pub(super) struct FundCharge<N> {
    /// A(x): each module's charge in the direction chosen.
    pub by_module: ByModule<N>,
    /// Those charges, combined by the correlation matrix.
    pub combined: N,
    /// A(default)
    pub default: N,
    /// `combined` + `default`. Only this is also worked with bonuses unaltered.
    pub total: ByBonuses<N>,
}

impl<N: Number> FundCharge<N> {
    /// The charge for the fund in `book`, whose losses are `own`. They are among `every_fund`'s.
    pub fn of(
        book: &Book<N>,
        own: &Losses<N>,
        every_fund: &[Losses<N>],
        correlations: &Correlations<N>,
    ) -> Self {
        book.stage("Aggregation", "APRA 2010, chapter 4");
        let charges = module_charges(own, every_fund, Bonuses::Reset);
        let chosen = correlations.choose(&charges);
        chosen.tabulate(book.tape, &charges);
        let cross_products = correlations.cross_products(&chosen, "");
        cross_products.tabulate(book.tape);
        let combined = cross_products.root("");
        let default = own.default_charge(Bonuses::Reset);
        let reset = (combined + default).kept(book.tape).amount("AC", TOTAL);

        // §5.9 needs the charge again, in the same directions, with no discretion exercised.
        let mut total = ByBonuses::same(reset);
        if book.has_bonuses() {
            let case = Bonuses::Unaltered.case();
            let charges = module_charges(own, every_fund, Bonuses::Unaltered);
            let combined = correlations.combine(&chosen.applied_to(&charges, case), case);
            total.unaltered = (combined + own.default_charge(Bonuses::Unaltered))
                .amount("AC′", TOTAL)
                .under(case);
        }
        Self {
            by_module: chosen.charges,
            combined,
            default,
            total,
        }
    }
}

/// Each module's charge in each direction: the fund's loss if it has one, less others' gains.
fn module_charges<N: Number>(
    own: &Losses<N>,
    every_fund: &[Losses<N>],
    bonuses: Bonuses,
) -> Charges<N> {
    own.charges(bonuses.case(), &|stress| {
        let charge = own.under(stress, bonuses).at_least_zero();
        after_others_gains(charge, every_fund, stress, bonuses)
    })
}
