//! A position's entries at another size.

use super::position::{POSITION, VALUE};
use crate::form::{Entry, Node, Unit, text};

/// A number, or a list of `[term, figure]`, with each figure changed. Anything else stays as it is.
pub(crate) fn with_figures(entry: &Node, change: &dyn Fn(f64) -> f64) -> Node {
    let changed = |figure: &Node| match figure.number() {
        Some(number) if change(number) != number => text::tidy(change(number)).into(),
        Some(_) | None => figure.clone(),
    };
    let changed_point = |point: &Node| match point.items() {
        [term, figure] => Node::list([term.clone(), changed(figure)]),
        _ => point.clone(),
    };
    match entry {
        Node::List(points) => Node::list(points.iter().map(changed_point)),
        _ => changed(entry),
    }
}

/// A position's entries with every sum of money multiplied by `factor`.
pub(crate) fn with_amounts_scaled(position: &Node, factor: f64) -> Node {
    let mut scaled = position.clone();
    for (key, entry) in position.fields() {
        let Some(field) = POSITION.iter().find(|field| field.key == key) else {
            continue;
        };
        if field.entry == Entry::CashFlows || field.entry.unit() == Unit::Amount {
            scaled = scaled.with(key.clone(), with_figures(entry, &|amount| amount * factor));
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
