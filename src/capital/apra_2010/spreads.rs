//! The credit spreads module (APRA 2010, §3.7).

use super::default_risk::is_related_loan;
use super::module::{Direction, Module};
use super::parameters::Charge;
use super::stresser::Stresser;
use super::tables::{ByGrade, Spreads};
use crate::capital::credit::grade_of;
use crate::form::Problem;
use crate::fund::{Book, Held, Issuer, Kind, Position, Stress};
use crate::working::Number;

impl Charge {
    /// The yield on each interest-bearing asset rises by the spread for its grade.
    pub(super) fn credit_spreads<N: Number>(
        &self,
        stresser: &mut Stresser<N>,
    ) -> Result<(), Problem> {
        let book = stresser.book;
        stresser.open(Module::Spreads);
        let table = self.spreads.enter(book.tape);
        let up = stresser.apply(Module::Spreads, Direction::Up, &|held| {
            let Some(spread) = spread_for(held.position, &table) else {
                return Ok(None);
            };
            let price = price_at_wider_spread(book, held, spread)?;
            Ok(Some(held.value * (price - N::one())))
        })?;
        stresser.record(Module::Spreads, &[up]);
        Ok(())
    }
}

/// The rise in a position's yield. Of those that bear interest, only a AAA national government's
/// has none.
fn spread_for<N: Number>(position: &Position, table: &ByGrade<Spreads<N>>) -> Option<N> {
    let credit = position.credit?;
    let is_exempt = credit.is_top_rated_government() && credit.issuer == Issuer::NationalGovernment;
    if is_exempt || is_related_loan(position) {
        return None;
    }
    let row = table.row(grade_of(credit.rating));
    Some(if credit.securitised {
        row.securitised
    } else {
        row.bonds
    })
}

/// What a holding worth 1 is worth once its yield has risen by `spread`. Cash and floating notes
/// are taken to have a term of at least a year, so that they bear some default risk.
fn price_at_wider_spread<N: Number>(
    book: &Book<N>,
    held: &Held<N>,
    spread: N,
) -> Result<N, Problem> {
    match held.position.kind {
        Kind::Cash => Ok(N::one() - spread),
        Kind::FloatingNote => {
            let term = N::one().max(held.term().unwrap_or(N::one()));
            Ok((N::one() - spread * term).at_least_zero())
        }
        Kind::Bond
        | Kind::IndexedBond
        | Kind::Equity
        | Kind::Property
        | Kind::Hybrid
        | Kind::Trust
        | Kind::Option
        | Kind::Forward
        | Kind::Swap
        | Kind::ShareFuture
        | Kind::BondFuture
        | Kind::InflationSwap
        | Kind::Reinsurance
        | Kind::UnpaidPremium
        | Kind::RelatedLoan
        | Kind::Fixed
        | Kind::Indexed
        | Kind::Immediate
        | Kind::Participating
        | Kind::Linked
        | Kind::Guarantee
        | Kind::DeferredTax => {
            let price = book.price_under(held, &Stress::none().with_spread(spread))?;
            // A straight line takes a long, low-grade bond below zero.
            Ok(if book.is_linear() {
                price.at_least_zero()
            } else {
                price
            })
        }
    }
}
