//! Each basis in a paragraph, with its shocks in the fund's own market.

use crate::capital::shocks::{Effect, Shock};
use crate::capital::{Basis, Published};
use crate::exhibits::{Block, Cell, Exhibit, Table};
use crate::form::{Choice, text};
use crate::fund::Fund;

pub(super) fn described(basis: &Basis, fund: &Fund) -> Exhibit {
    let mut table = Table::of_words(["Risk", "Shock"]);
    for Shock { label, effect } in basis.shocks(fund) {
        table.add_row(label, [Cell::from(in_words(&effect))]);
    }
    vec![Block::table(basis.name(), paragraph(basis), table)]
}

fn paragraph(basis: &Basis) -> String {
    let published = basis.published;
    let standing = if basis.is_copy() {
        format!("Your own copy of {}.", published.label())
    } else {
        let target = text::significant(100.0 * published.target().0, 3);
        format!(
            "{}, with a target of {target}% over a year.",
            published.standing()
        )
    };
    let changed = if basis.changes().is_empty() {
        ""
    } else {
        " Some of its parameters have been changed, and the shocks below are those used."
    };
    format!("{standing} {}{changed}", method(published))
}

fn method(basis: Published) -> &'static str {
    match basis {
        Published::AsSolvency | Published::AsCapitalAdequacy => {
            "The fund must still meet its liabilities after yields move, with interest rates going \
             whichever way is worse. The assets’ shocks are scaled down for diversification, and \
             credit risk is left out (Taskforce 2005, §2 and Table 1)."
        }
        Published::TaskforceSolvency | Published::TaskforceCapitalAdequacy => {
            "Yields first move part of the way to their long-run means, and bonds take an allowance \
             for their rating. The losses on growth assets and on the mismatch of bonds and \
             liabilities are then combined by a correlation (Taskforce 2005, §9.3)."
        }
        Published::LpsSolvency | Published::LpsCapitalAdequacy => {
            "It keeps the method of the older life standards. Each bond also takes an allowance for \
             default and for a wider spread, by its rating (APRA 2010, Appendix D)."
        }
        Published::Gps114 => {
            "The general insurers’ charge is a fixed share of each asset’s value. The liabilities \
             play no part, so it gives no credit for matching (APRA 2010, Appendix E)."
        }
        Published::Apra2010 => {
            "Assets and liabilities are revalued under each stress alone, and the losses are \
             combined by a matrix of correlations. Credit spreads by rating, volatility and default \
             are stressed as well as the markets below (APRA 2010, chapters 3 and 4)."
        }
    }
}

fn in_words(effect: &Effect) -> String {
    match *effect {
        Effect::Rate { drift, rise, fall } if rise == fall => {
            after_drift(drift, format!("rises or falls {}", points(rise)))
        }
        Effect::Rate { drift, rise, fall } => after_drift(
            drift,
            format!("rises {}, or falls {}", points(rise), points(fall)),
        ),
        Effect::Income {
            drift,
            rise,
            price_fall,
        } => {
            let verb = if price_fall < 0.0 { "rise" } else { "fall" };
            let price = text::percent(price_fall.abs(), 1);
            after_drift(
                drift,
                format!("rises {}, so prices {verb} {price}", points(rise)),
            )
        }
        Effect::Loss(share) => format!("{}% of the value", text::significant(100.0 * share, 4)),
    }
}

fn after_drift(drift: f64, shock: String) -> String {
    if drift == 0.0 {
        return text::upper_first(&shock);
    }
    let way = if drift > 0.0 { "up" } else { "down" };
    format!("Reverts {way} {}, then {shock}", points(drift.abs()))
}

fn points(change: f64) -> String {
    format!("{} points", text::fixed(100.0 * change, 2))
}
