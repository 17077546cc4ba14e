//! A position's entries at another size.

use super::position::{POSITION, VALUE};
use crate::form::{Entry, Node, Unit, text};

/// A position's entries with every sum of money multiplied by `factor`.
pub(crate) fn with_amounts_scaled(position: &Node, factor: f64) -> Node {
    let scale = |amount: &Node| match amount.number() {
        Some(amount) => text::tidy(amount * factor).into(),
        None => amount.clone(),
    };
    let scale_flow = |flow: &Node| match flow.items() {
        [term, amount] => Node::list([term.clone(), scale(amount)]),
        _ => flow.clone(),
    };
    let mut scaled = position.clone();
    for (key, entry) in position.fields() {
        let Some(field) = POSITION.iter().find(|field| field.key == key) else {
            continue;
        };
        if field.entry == Entry::CashFlows {
            scaled = scaled.with(
                key.clone(),
                Node::list(entry.items().iter().map(scale_flow)),
            );
        } else if field.entry.unit() == Unit::Amount {
            scaled = scaled.with(key.clone(), scale(entry));
        }
    }
    scaled
}

/// At a `value` of nothing its face value and cash flows stay, to keep their shape.
pub(crate) fn resized(position: &Node, value: f64) -> Node {
    let factor = position
        .get(VALUE.key)
        .number()
        .map(|before| value / before);
    let factor = factor.filter(|factor| factor.is_normal()).unwrap_or(1.0);
    with_amounts_scaled(position, factor).with(VALUE.key, value)
}
