//! Reading a fund's markets and currencies.

use crate::form::text::quoted;
use crate::form::{Entry, Field, Node, Range, Reader, Unit};
use crate::fund::fields::{self, FOREIGN_CURRENCY, FOREIGN_SPEED, MARKET};
use crate::fund::{Currency, Curve, ForeignMarket, Market, PerYield, Rate, Years, Yield};

pub(super) fn read_currency(entry: &Reader, field: &Field) -> Option<String> {
    let code = entry.text(field)?;
    if code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        return Some(code.to_ascii_uppercase());
    }
    let message = format!(
        "{} is not a currency code. Use three letters, such as USD.",
        quoted(code)
    );
    entry.report(field, message)
}

pub(crate) fn read_market(entry: &Reader) -> Option<Market> {
    entry.allow_only(Yield::EACH.map(|which| which.field().key));
    // All four are read before any is needed, so that every mistake is reported.
    let curves = PerYield::from_fn(&mut |which| read_curve(entry, &MARKET[which]));
    Some(Market(PerYield {
        real: curves.real?,
        inflation: curves.inflation?,
        dividend: curves.dividend?,
        rental: curves.rental?,
    }))
}

fn read_curve(entry: &Reader, field: &Field) -> Option<Curve> {
    let (Entry::Curve(range), Node::List(_)) = (field.entry, entry.node.get(field.key)) else {
        return entry.number(field).map(|rate| Curve::Flat(Rate(rate)));
    };
    let mut points: Vec<(Years, Rate)> = Vec::new();
    for (row, [term, rate]) in entry
        .pairs(field, [Range::TERM, range])?
        .into_iter()
        .enumerate()
    {
        if points.last().is_some_and(|(earlier, _)| term <= earlier.0) {
            let place = entry.place.key(field.key).index(row).index(0);
            let label = format!("{}, row {}", field.label, row + 1);
            return entry.report_at(
                place,
                &label,
                Unit::Years,
                "Each term must be longer than the one before it.",
            );
        }
        points.push((Years(term), Rate(rate)));
    }
    Some(Curve::Points(points))
}

/// A foreign currency with its market, unless it is among those already `known`.
pub(super) fn read_foreign_currency(entry: &Reader, known: &[Currency]) -> Option<Currency> {
    entry.allow_only(fields::foreign_market().iter().map(|field| field.key));
    let market = read_foreign_market(entry)?;
    if entry.text(&FOREIGN_CURRENCY).is_none() {
        return entry.report(&FOREIGN_CURRENCY, "Enter a three-letter code, such as USD.");
    }
    let code = read_currency(entry, &FOREIGN_CURRENCY)?;
    if known.iter().any(|currency| currency.code == code) {
        let message = format!("{code} already has a market. Choose another currency.");
        return entry.report(&FOREIGN_CURRENCY, message);
    }
    Some(Currency {
        code,
        market: Some(market),
    })
}

fn read_foreign_market(entry: &Reader) -> Option<ForeignMarket> {
    let curve_if_given = |field| {
        if entry.has(field) {
            read_curve(entry, field)
        } else {
            None
        }
    };
    let market = ForeignMarket {
        place: entry.place.clone(),
        curves: PerYield::from_fn(&mut |which| curve_if_given(which.field())),
        means: PerYield::from_fn(&mut |which| entry.optional_number(which.mean_field()).map(Rate)),
        reversion_speed: entry.optional_number(&FOREIGN_SPEED).map(Rate),
    };
    let has_mean = Yield::EACH
        .iter()
        .any(|which| entry.has(which.mean_field()));
    let has_speed = entry.has(&FOREIGN_SPEED);
    if has_mean && !has_speed {
        return entry.report(
            &FOREIGN_SPEED,
            "A mean needs a speed of reversion, of at most 25%.",
        );
    }
    if has_speed && !has_mean {
        return entry.report(
            &FOREIGN_SPEED,
            "Give a mean for at least one yield, or clear this.",
        );
    }
    Some(market)
}
