//! The life standards' diversification factor.

use super::rules::INFERRED;
use crate::form::{Choice, Problem};
use crate::fund::{Book, Class, Held, Side, Stress, Yield};
use crate::working::Number;

const CLASSES: [Class; 4] = [
    Class::Equity,
    Class::Property,
    Class::Nominal,
    Class::Indexed,
];

/// DF = √(Σt²) ÷ Σt, over the four classes.
pub(super) fn diversification_factor<N: Number>(
    book: &Book<N>,
    rise: &Stress<N>,
) -> Result<N, Problem> {
    let mut by_class = CLASSES.map(|class| (class, Vec::new()));
    for held in book.side(Side::Asset) {
        if let Some((_, parts)) = by_class
            .iter_mut()
            .find(|(class, _)| *class == held.position.class)
        {
            parts.push(
                exposure(book, held, rise)?
                    .amount("t", "Exposure")
                    .of(held.index),
            );
        }
    }
    // Derivatives can turn a class's exposure round, and it is then no smaller a risk.
    let has_derivatives = book
        .side(Side::Asset)
        .any(|held| held.position.kind.is_derivative());
    let exposures = by_class.map(|(class, parts)| {
        let net = N::sum(parts);
        let size = if has_derivatives { net.abs() } else { net };
        size.amount("t", "Exposure").under(class.label())
    });
    let total = N::sum(exposures.iter().copied()).amount("T", "Exposure of all classes");
    let independent = N::sum(exposures.iter().map(|exposure| exposure.squared())).sqrt();
    let factor = total.if_above(N::zero(), independent / total, N::one());
    Ok(factor
        .kept(book.tape)
        .factor("DF", "Diversification factor")
        .remark(INFERRED))
}

/// t, which is what it would take to make good the prescribed rise in an asset's yield.
fn exposure<N: Number>(book: &Book<N>, held: &Held<N>, rise: &Stress<N>) -> Result<N, Problem> {
    if held.position.derivative().is_some() {
        return derivative_exposure(book, held, rise);
    }
    let price = book.price_under(held, rise)?;
    let price = price
        .factor("P", "Price of 1 after the prescribed rise")
        .of(held.index);
    let is_linear = book.is_linear() && held.position.duration().is_some();
    Ok(held.value
        * if is_linear {
            N::one() - price
        } else {
            N::one() / price - N::one()
        })
}

/// Its fall in value. A share's fall is grossed up by its new price, so an option on shares is too,
/// or a full hedge would leave an exposure.
fn derivative_exposure<N: Number>(
    book: &Book<N>,
    held: &Held<N>,
    rise: &Stress<N>,
) -> Result<N, Problem> {
    let fall = held.value - book.value_under(held, rise)?;
    if !held.position.is_share_option() {
        return Ok(fall);
    }
    let dividend_yield = book.markets[held.position.currency].level(Yield::Dividend);
    Ok(fall * (N::one() + rise.dividend / dividend_yield))
}
