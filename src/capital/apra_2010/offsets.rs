//! What comes off the company's charge, and each statutory fund's part of what is left (APRA 2010, §5.3 and §5.4).

use super::Charge;
use crate::capital::Standing;
use crate::fund::{Book, Kind};
use crate::working::Number;

const TAX: &str =
    "Our reading: relief is on the combined charge, and funds share their deferred tax.";
const SHARED: &str = "Our reading: the company’s floor and tax relief are shared pro rata. The fair value offset \
                      stays with the fund that holds the asset.";

pub(super) struct Offsets<N> {
    charge_before: N,
    /// For each statutory fund, the fair value that is not on its balance sheet.
    unreported: Vec<N>,
    charge_before_tax: N,
    pub charge_after: N,
}

impl Charge {
    /// Takes off fair value that is not on the balance sheet (§5.3), then tax relief (§5.4).
    pub(super) fn offsets<N: Number>(&self, books: &[Book<N>], charge_before: N) -> Offsets<N> {
        let unreported: Vec<N> = books.iter().map(Book::unreported_value).collect();
        let all_unreported = N::sum(unreported.iter().copied());
        let charge_before_tax = if all_unreported.is_nil() {
            charge_before
        } else {
            let offset = (charge_before - all_unreported).at_least_zero();
            offset
                .amount("AC", "After the fair value offset")
                .cite("APRA 2010, §5.3")
        };
        let charge_after = charge_before_tax - self.tax_relief(books, charge_before_tax);
        Offsets {
            charge_before,
            unreported,
            charge_before_tax,
            charge_after,
        }
    }

    fn tax_relief<N: Number>(&self, books: &[Book<N>], charge: N) -> N {
        let positions = books.iter().flat_map(|book| &book.held);
        let deferred = N::sum(
            positions
                .filter(|held| held.position.kind == Kind::DeferredTax)
                .map(|held| held.value),
        );
        let Some(book) = books.first().filter(|_| !deferred.is_nil()) else {
            return N::zero();
        };
        let relief = (N::parameter(book.tape, &self.tax_rate) * charge).min(deferred);
        relief
            .amount("T", "Tax relief")
            .cite("APRA 2010, §5.4")
            .remark(TAX)
    }
}

impl<N: Number> Offsets<N> {
    /// How each statutory fund stands, given its `own_charges` before the company's floor and offsets.
    ///
    /// Unreported fair value comes off the charge, so it does not count in the surplus as well.
    pub fn share_out(&self, books: &[Book<N>], own_charges: &[N]) -> Vec<Standing<N>> {
        if let ([book], [unreported]) = (books, self.unreported.as_slice()) {
            return vec![Standing {
                available: book.reported_surplus(*unreported),
                required: self.charge_after,
            }];
        }
        let ratio = |part: N, whole: N| whole.if_above(N::zero(), part / whole, N::one());
        let for_floor = ratio(self.charge_before, N::sum(own_charges.iter().copied()));
        let for_floor = for_floor.factor("k", "Scaling for the company’s floor");
        let for_tax =
            ratio(self.charge_after, self.charge_before_tax).factor("k", "Scaling for tax relief");
        let standing = |((book, &own), &unreported): ((&Book<N>, &N), &N)| {
            let required = for_tax * (for_floor * own - unreported).at_least_zero();
            Standing {
                available: book.reported_surplus(unreported),
                required: required
                    .amount("AC", "Part of the charge")
                    .under(book.scope)
                    .remark(SHARED),
            }
        };
        books
            .iter()
            .zip(own_charges)
            .zip(&self.unreported)
            .map(standing)
            .collect()
    }
}
