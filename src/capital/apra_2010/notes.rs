//! What a reader of the asset risk charge should know about how it treats their fund.

use super::parameters::Charge;
use crate::fund::{Fund, Kind, Position, Yield};

/// The rate below which a stress in proportion to the rate is too small to mean much.
const LOW_RATE: f64 = 0.01;

impl Charge {
    pub(in crate::capital) fn notes(&self, fund: &Fund) -> Vec<String> {
        let mut notes = Vec::new();
        notes.extend(low_rate(fund, Yield::Real));
        if self.includes_inflation.is_on() {
            notes.extend(low_rate(fund, Yield::Inflation));
        }
        notes.extend(fund.note(
            &Position::is_unrated,
            "With no rating, grade 6 is assumed for",
            " (Appendix A).",
        ));
        notes.extend(fund.note(
            &|position| position.option().is_some(),
            "The volatility table is headed “bps”, but is read as per cent of the volatility of",
            ".",
        ));
        notes.extend(fund.note(
            &|position| position.over_limit.is_some(),
            "Not covered: the separate concentration charge on",
            ". The excess is left unstressed (§5.2).",
        ));
        notes.extend(fund.note(
            &|position| position.reported.is_some(),
            "Fair value above reported value comes off both the charge and the surplus, once, for",
            " (§5.3).",
        ));
        notes.extend(fund.note(
            &|position| position.kind == Kind::DeferredTax,
            "Tax relief is taken on the combined charge, up to the value of",
            " (§5.4).",
        ));
        if has_more_than_asset_risk(fund) {
            let note = "The figure is the asset risk charge alone. Insurance risk, the limit on \
                        discretions and variable annuities are in the prescribed capital amount.";
            notes.push(note.into());
        }
        notes
    }
}

/// A note if `which` is near zero at any term, at home or abroad.
fn low_rate(fund: &Fund, which: Yield) -> Option<String> {
    let currencies = fund.currencies().iter();
    let foreign_markets = currencies.filter_map(|currency| currency.market.as_ref());
    let mut curves = foreign_markets
        .filter_map(|market| market.curves[which].as_ref())
        .chain([fund.market.curve(which)]);
    if !curves.any(|curve| curve.comes_within(LOW_RATE)) {
        return None;
    }
    let rate = which.field().label;
    Some(format!(
        "{rate} is under 1% at some term, where a proportional stress all but vanishes."
    ))
}

fn has_more_than_asset_risk(fund: &Fund) -> bool {
    let mut statutory_funds = fund.statutory_funds();
    statutory_funds.any(|(statutory_fund, _)| statutory_fund.has_other_risks())
        || fund.positions().iter().any(Position::is_bonuses)
}
