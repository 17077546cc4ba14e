//! The life standards' diversification factor.

use super::INFERRED;
use crate::form::{Choice, Problem};
use crate::fund::{Book, Class, Held, Side, Stress, Yield};
use crate::working::Number;

const CLASSES: [Class; 4] = [
    Class::Equity,
    Class::Property,
    Class::Nominal,
    Class::Indexed,
];

/// √(Σt²) ÷ Σt, where a class's t is what it would take to make good the prescribed rise in its yield.
pub(super) fn diversification_factor<N: Number>(
    book: &Book<N>,
    rise: &Stress<N>,
) -> Result<N, Problem> {
    let mut exposures = [const { Vec::new() }; 4];
    for held in book
        .side(Side::Asset)
        .filter(|held| held.position.class != Class::Unmoved)
    {
        let class = held.position.class;
        let exposure = if held.position.kind.is_derivative() {
            derivative_exposure(book, held, rise)?
        } else {
            let price = book
                .price_under(held, rise)?
                .factor("P", "Price of 1 after the prescribed rise")
                .of(held.index);
            let is_linear = book.is_linear() && held.position.duration().is_some();
            held.value
                * if is_linear {
                    N::one() - price
                } else {
                    N::one() / price - N::one()
                }
        };
        exposures[class as usize].push(exposure.amount("t", "Exposure").of(held.index));
    }
    // Derivatives can turn a class's exposure round, and it is then no smaller a risk.
    let has_derivatives = book
        .side(Side::Asset)
        .any(|held| held.position.kind.is_derivative());
    let of_class = |(class, parts): (Class, Vec<N>)| {
        let net = N::sum(parts);
        (if has_derivatives { net.abs() } else { net })
            .amount("t", "Exposure")
            .under(class.label())
    };
    let exposures: Vec<N> = CLASSES.into_iter().zip(exposures).map(of_class).collect();
    let total = N::sum(exposures.iter().copied()).amount("T", "Exposure of all classes");
    let independent = N::sum(exposures.iter().map(|exposure| exposure.squared())).sqrt();
    let factor = total.if_above(N::zero(), independent / total, N::one());
    Ok(factor
        .kept(book.tape)
        .factor("DF", "Diversification factor")
        .remark(INFERRED))
}

/// Its fall in value. A share's fall is grossed up by its new price, so an option on shares is too, or a full
/// hedge would leave an exposure.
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
