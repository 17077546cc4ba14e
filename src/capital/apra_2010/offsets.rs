//! What comes off the company's charge, and each statutory fund's part of what is left (APRA 2010,
//! §5.3 and §5.4).

use super::parameters::Charge;
use crate::capital::Standing;
use crate::fund::{Book, Kind};
use crate::working::Number;

const TAX_READING: &str =
    "Our reading: relief is on the combined charge, and funds share their deferred tax.";
const SHARING_READING: &str = "Our reading: the company’s floor and tax relief are shared pro \
                               rata. The fair value offset stays with the fund that holds the \
                               asset.";

/// The company's charge on its way through the offsets.
pub(super) struct Offsets<N> {
    charge_before: N,
    /// For each statutory fund, the fair value that is not on its balance sheet.
    unreported: Vec<N>,
    charge_before_tax: N,
    pub charge_after: N,
}

impl Charge {
    /// Takes off fair value that is not on the balance sheet, then tax relief.
    pub(super) fn offsets<N: Number>(&self, books: &[Book<N>], charge_before: N) -> Offsets<N> {
        let unreported: Vec<N> = books.iter().map(Book::unreported_value).collect();
        let charge_before_tax = after_fair_value_offset(charge_before, &unreported);
        let charge_after = charge_before_tax - self.tax_relief(books, charge_before_tax);
        Offsets {
            charge_before,
            unreported,
            charge_before_tax,
            charge_after,
        }
    }

    /// T = min(τ × charge, deferred tax liabilities). §5.4.
    fn tax_relief<N: Number>(&self, books: &[Book<N>], charge: N) -> N {
        let positions = books.iter().flat_map(|book| &book.held);
        let deferred = positions.filter(|held| held.position.kind == Kind::DeferredTax);
        let deferred = N::sum(deferred.map(|held| held.value));
        if deferred.is_nil() {
            return N::zero();
        }
        // All the books are on one tape, and one of them holds the deferred tax.
        let tax_rate = N::parameter(books[0].tape, &self.tax_rate);
        (tax_rate * charge)
            .min(deferred)
            .amount("T", "Tax relief")
            .cite("APRA 2010, §5.4")
            .remark(TAX_READING)
    }
}

/// max(0, charge − Σ fair value over reported value). §5.3.
fn after_fair_value_offset<N: Number>(charge: N, unreported: &[N]) -> N {
    let unreported = N::sum(unreported.iter().copied());
    if unreported.is_nil() {
        return charge;
    }
    (charge - unreported)
        .at_least_zero()
        .amount("AC", "After the fair value offset")
        .cite("APRA 2010, §5.3")
}

/// `after` ÷ `before`, or 1 if there was nothing before.
fn scaling<N: Number>(before: N, after: N) -> N {
    before.if_above(N::zero(), after / before, N::one())
}

impl<N: Number> Offsets<N> {
    /// How each statutory fund stands, given its charge before the company's floor and offsets.
    ///
    /// Unreported fair value comes off the charge, so it does not count in the surplus as well.
    pub fn share_out(&self, books: &[Book<N>], own_charges: &[N]) -> Vec<Standing<N>> {
        if let [only] = books {
            return vec![Standing {
                available: only.reported_surplus(self.unreported[0]),
                required: self.charge_after,
            }];
        }
        let for_floor = scaling(N::sum(own_charges.iter().copied()), self.charge_before)
            .factor("k", "Scaling for the company’s floor");
        let for_tax = scaling(self.charge_before_tax, self.charge_after)
            .factor("k", "Scaling for tax relief");
        let mut standings = Vec::with_capacity(books.len());
        for (at, book) in books.iter().enumerate() {
            let unreported = self.unreported[at];
            let part = for_tax * (for_floor * own_charges[at] - unreported).at_least_zero();
            standings.push(Standing {
                available: book.reported_surplus(unreported),
                required: part
                    .amount("AC", "Part of the charge")
                    .under(book.scope)
                    .remark(SHARING_READING),
            });
        }
        standings
    }
}
