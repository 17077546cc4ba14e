//! A scenario's loss split by risk, for charts. Nothing here affects the reserve.

use super::outcome::{Changes, Outcome, sign};
use crate::capital::{Breakdown, Risk};
use crate::working::Number;

/// Each risk has its loss under the full prescribed changes. Diversification is what the factor
/// saves on those.
pub(super) fn attribute<N: Number>(outcome: &Outcome<N>, risks: &mut Breakdown) {
    let Changes {
        book,
        rules,
        scenario,
        ..
    } = outcome.changes;
    let full = scenario.stress(rules, N::one());
    for held in &book.held {
        let drift = rules.drift.of(held);
        let shocked = outcome.changes.within_floor(held, drift.plus(full));
        let stages = [
            (Risk::Reversion, book.value_under(held, &drift)),
            (
                Risk::of(held.position.class),
                book.value_under(held, &shocked),
            ),
            (Risk::Credit, rules.credit.value_under(book, held, &shocked)),
        ];
        let mut before = held.value.value();
        for (risk, after) in stages {
            let after = after.map_or(before, N::value);
            let loss = sign(held) * (before - after);
            risks[risk] += loss;
            risks[Risk::Diversification] -= loss;
            before = after;
        }
    }
    risks[Risk::Diversification] -= outcome.gain;
    risks[Risk::Currency] += outcome.currency_loss;
    risks[Risk::Bonuses] -= outcome.bonus_cut;
}
