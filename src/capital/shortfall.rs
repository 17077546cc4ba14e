//! From a loss to the assets that would meet it.

use crate::form::{Problem, Unit, text};
use crate::fund::{Book, Side};
use crate::working::Number;

const IN_CASH: &str = "Our reading: written options can lose more than all the assets when shares \
                       rise, and more of the same assets would not help. So what they lose beyond \
                       half the assets is met in cash.";

/// The extra assets that would just cover the liabilities after a shock, if invested like the rest:
/// L′ × A ÷ A′ − L. It is negative when the fund gains.
pub(super) fn shortfall<N: Number>(
    book: &Book<N>,
    liabilities_after: N,
    assets_after: N,
) -> Result<N, Problem> {
    // Linked business may leave no assets to invest like, and then the reserve is held in cash.
    if book.assets.value() <= 0.0 {
        return Ok(liabilities_after - assets_after + book.surplus);
    }
    if assets_after.value() <= 0.0 {
        let before = text::quantity(book.assets.value(), Unit::Amount);
        let after = text::quantity(assets_after.value(), Unit::Amount);
        let message = format!(
            "The shocks exhaust the assets, from {before} to {after}, so no finite reserve exists. \
             Match the assets more closely to the liabilities, or reduce the shocks."
        );
        let subject = if book.scope.is_empty() {
            "Assets".into()
        } else {
            format!("Assets of {}", text::quoted(book.scope))
        };
        return Err(Problem::new(Side::Asset.place(), subject, message));
    }
    Ok(liabilities_after * book.assets / assets_after.positive() - book.liabilities)
}

/// The part of a `loss` from rising shares that is added to the reserve as it is.
pub(super) fn met_in_cash<N: Number>(book: &Book<N>, loss: N) -> N {
    let beyond_half = (loss - book.assets / 2.0.into()).at_least_zero();
    beyond_half.amount("X", "Loss met in cash").remark(IN_CASH)
}
