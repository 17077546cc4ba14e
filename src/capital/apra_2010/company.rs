//! The whole calculation: from each statutory fund's stresses to the company's asset risk charge.

use super::attribution;
use super::between_funds::company_charge;
use super::fund_charge::FundCharge;
use super::losses::ByBonuses;
use super::parameters::Charge;
use super::prescribed::Prescribed;
use crate::capital::{Capital, Detail};
use crate::form::Problem;
use crate::fund::{Book, Fund, Kind, Position};
use crate::working::Number;

impl Charge {
    pub(in crate::capital) fn for_company<N: Number>(
        &self,
        fund: &Fund,
        tape: N::Tape,
        detail: Option<&mut Detail>,
    ) -> Result<Capital<N>, Problem> {
        // Chapter 3. One fund's gains can offset another's losses, so all are stressed first.
        let mut books = Vec::new();
        let mut losses = Vec::new();
        for book in Book::<N>::open_each(fund, tape) {
            losses.push(self.losses(&book)?);
            books.push(book);
        }

        // Chapter 4
        let correlations = self.correlations.enter(tape);
        let mut funds = Vec::with_capacity(books.len());
        for (book, own) in books.iter().zip(&losses) {
            funds.push(FundCharge::of(book, own, &losses, &correlations));
        }

        // Chapter 5
        N::stage(tape, "", "The company, and offsets", "APRA 2010, §5.7");
        let own_charges: Vec<N> = funds.iter().map(|charge| charge.total.reset).collect();
        let sum_of_charges = N::sum(own_charges.iter().copied());
        let before_offsets = if fund.is_company() {
            company_charge(sum_of_charges, &losses, &correlations)
        } else {
            sum_of_charges
        };
        let offsets = self.offsets(&books, before_offsets);
        let charge = offsets.charge_after;
        let mut standings = offsets.share_out(&books, &own_charges);

        // Appendix B
        let prescribed = if books.iter().any(has_more_than_asset_risk) {
            let scaling = scaling(fund, sum_of_charges, charge);
            self.prescribe_each(&books, &funds, scaling)
        } else {
            Vec::new()
        };

        if let Some(detail) = detail {
            let adjustment = charge.value() - sum_of_charges.value();
            *detail = attribution::detail(&funds, adjustment, &prescribed);
        }
        N::stage(tape, "", "The result", "APRA 2010, chapter 4");
        let total = charge.amount("RR", "Asset risk charge");
        if let [only] = standings.as_mut_slice() {
            only.required = total;
        }
        Ok(Capital {
            total,
            by_fund: standings,
        })
    }

    /// Each statutory fund's prescribed capital amount, on its own charge times `scaling`.
    fn prescribe_each<N: Number>(
        &self,
        books: &[Book<N>],
        funds: &[FundCharge<N>],
        scaling: N,
    ) -> Vec<Prescribed<N>> {
        let mut prescribed = Vec::with_capacity(books.len());
        for (book, charge) in books.iter().zip(funds) {
            let asset_risk = ByBonuses {
                reset: charge.total.reset * scaling,
                unaltered: charge.total.unaltered * scaling,
            };
            prescribed.push(self.prescribe(book, asset_risk));
        }
        prescribed
    }
}

/// Whether a statutory fund's prescribed capital amount can differ from its asset risk charge.
fn has_more_than_asset_risk<N: Number>(book: &Book<N>) -> bool {
    book.has_bonuses() || book.statutory_fund.has_other_risks()
}

/// k = the company's charge ÷ the sum of the funds' charges. Whatever the company's floor and
/// offsets add or take away is shared among the funds pro rata.
fn scaling<N: Number>(fund: &Fund, sum_of_charges: N, charge: N) -> N {
    let has_offset =
        |position: &Position| position.reported.is_some() || position.kind == Kind::DeferredTax;
    if !fund.is_company() && !fund.positions().iter().any(has_offset) {
        return N::one();
    }
    sum_of_charges
        .if_above(N::zero(), charge / sum_of_charges, N::one())
        .factor("k", "Scaling of each fund’s charge")
}
