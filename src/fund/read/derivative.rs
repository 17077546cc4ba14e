//! Reading the terms of a swap, a forward or an option.

use crate::form::{Field, Reader};
use crate::fund::fields::*;
use crate::fund::{
    Coupons, Deal, Derivative, Direction, HOME, OptionTerms, Rate, Underlying, Years,
};

/// Coupons whose `rate` is entered in that field.
pub(super) fn read_coupons(entry: &Reader, rate: &Field) -> Option<Coupons> {
    let rate = entry.number(rate);
    let maturity = entry.number(&MATURITY);
    let per_year = entry.optional_number(&FREQUENCY).unwrap_or(1.0);
    Some(Coupons {
        rate: Rate(rate?),
        maturity: Years(maturity?),
        per_year,
    })
}

pub(super) fn read_swap(entry: &Reader) -> Option<Deal> {
    read_coupons(entry, &FIXED_RATE).map(Deal::Swap)
}

pub(super) fn read_forward(entry: &Reader) -> Option<Deal> {
    let strike = entry.optional_number(&FORWARD_STRIKE).map(Rate);
    let maturity = Years(entry.number(&MATURITY)?);
    Some(Deal::Forward { maturity, strike })
}

pub(super) fn read_option(entry: &Reader) -> Option<Deal> {
    let underlying = entry.choice(&UNDERLYING);
    let right = entry.choice(&RIGHT);
    let expiry = read_expiry(entry);
    let is_on_rates = underlying == Some(Underlying::Rates);
    let strike = entry.number(if is_on_rates { &STRIKE_RATE } else { &STRIKE });
    let volatility = entry.number(if is_on_rates {
        &RATE_VOLATILITY
    } else {
        &VOLATILITY
    });
    let tenor = if is_on_rates {
        read_tenor(entry)?
    } else {
        Years(0.0)
    };
    Some(Deal::Option(OptionTerms {
        underlying: underlying?,
        right: right?,
        expiry: Years(expiry?),
        strike: Rate(strike?),
        volatility: Rate(volatility?),
        tenor,
    }))
}

fn read_expiry(entry: &Reader) -> Option<f64> {
    if entry
        .node
        .get(EXPIRY.key)
        .number()
        .is_some_and(|years| years <= 0.0)
    {
        let message = "This option has expired. Enter the years it has left, or remove it.";
        return entry.report(&EXPIRY, message);
    }
    entry.number(&EXPIRY)
}

fn read_tenor(entry: &Reader) -> Option<Years> {
    let tenor = entry.number(&TENOR)?;
    if tenor.fract() != 0.0 {
        return entry.report(
            &TENOR,
            "The swap pays yearly. Enter a whole number of years.",
        );
    }
    Some(Years(tenor))
}

/// With no `direction` to read, as for a guarantee, it is held long.
pub(super) fn read_derivative(
    entry: &Reader,
    direction: Option<&Field>,
    read_deal: fn(&Reader) -> Option<Deal>,
    currency: usize,
) -> Option<Derivative> {
    let notional = entry.number(&NOTIONAL);
    let direction = direction.map_or(Some(Direction::Bought), |field| entry.choice(field));
    let deal = read_deal(entry)?;
    if deal.underlying() == Underlying::Currency && currency == HOME {
        let message = "Enter the foreign currency that is bought or sold, such as USD.";
        return entry.report(&CURRENCY, message);
    }
    Some(Derivative {
        notional: notional?,
        is_short: direction?.is_short(),
        deal,
    })
}
