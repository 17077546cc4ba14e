//! The return expected of each class, until the user gives their own. It starts from the fund's
//! yields, so that it suits any market.

use super::classes::is_free;
use crate::fund::{Curve, Fund, Kind, Profile, Years, Yield};

/// Our assumption: dividends grow by this much a year more than prices.
const REAL_DIVIDEND_GROWTH: f64 = 0.02;
/// Returns are rounded to a basis point.
const STEPS_IN_ONE: f64 = 1e4;

/// For one of the classes that a mix is made of. `profiles` are the fund's.
pub(super) fn expected_return(kind: Kind, fund: &Fund, profiles: &[Profile]) -> f64 {
    let level = |which| fund.market.level(which).0;
    let expected = if kind == Kind::Equity {
        level(Yield::Dividend) + level(Yield::Inflation) + REAL_DIVIDEND_GROWTH
    } else if kind == Kind::Property {
        // Growth in rents is taken to pay for upkeep and depreciation.
        level(Yield::Rental)
    } else if kind == Kind::Cash {
        nominal_yield_at(fund, Years(0.0))
    } else {
        yield_on_holdings(kind, profiles).unwrap_or(nominal_yield_at(fund, Curve::REFERENCE_TERM))
    };
    (expected * STEPS_IN_ONE).round() / STEPS_IN_ONE
}

fn nominal_yield_at(fund: &Fund, term: Years) -> f64 {
    let at = |which| fund.market.curve(which).at(term).0;
    at(Yield::Real) + at(Yield::Inflation)
}

/// Weighted by value; nothing if the fund holds none.
fn yield_on_holdings(kind: Kind, profiles: &[Profile]) -> Option<f64> {
    let mut value = 0.0;
    let mut income = 0.0;
    for profile in profiles {
        let position = profile.position;
        if position.kind == kind && is_free(position) {
            value += position.value;
            income += position.value * profile.nominal_yield.0;
        }
    }
    (value > 0.0).then(|| income / value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::Place;

    #[test]
    fn returns_follow_the_funds_own_yields() {
        let mut entries = crate::papers::opening_example();
        entries.set(&Place::parse("market.real_yield"), (-0.01).into());
        let fund = Fund::of(&entries).unwrap();
        let expected = |kind| expected_return(kind, &fund, &fund.profiles());
        // 470 at the market's 1.75%, and 220 at their own 6.4%.
        assert_eq!(expected(Kind::Bond), 0.0323);
        assert_eq!(expected(Kind::IndexedBond), 0.0175);
        assert_eq!(expected(Kind::Cash), 0.0175);
        assert_eq!(expected(Kind::Equity), 0.0845);
        assert_eq!(expected(Kind::Property), 0.075);
    }
}
