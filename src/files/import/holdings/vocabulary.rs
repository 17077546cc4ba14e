//! The words that files use in their cells for our sides, kinds, issuers and sectors.

use crate::files::import::words::{lists, plain};
use crate::form::Choice;
use crate::fund::{Direction, Issuer, Kind, Sector, Side};

/// The option that has `cell` among its `synonyms`, or else as its key or label.
fn matching<C: Choice>(cell: &str, synonyms: fn(C) -> &'static str) -> Option<C> {
    let word = plain(cell);
    if word.is_empty() {
        return None;
    }
    let all = || C::ALL.iter().copied();
    all()
        .find(|&choice| lists(synonyms(choice), &word))
        .or_else(|| all().find(|own| plain(own.key()) == word || plain(own.label()) == word))
}

pub(super) fn side(cell: &str) -> Option<Side> {
    matching(cell, |side| match side {
        Side::Asset => "a|assets",
        Side::Liability => "l|liab|liabilities",
    })
}

pub(super) fn kind(cell: &str) -> Option<Kind> {
    matching(cell, kind_synonyms)
}

fn kind_synonyms(kind: Kind) -> &'static str {
    match kind {
        Kind::Bond => {
            "bonds|fixed income|fixed interest|government bond|government bonds|corporate bond|\
             corporate bonds|debt|loan|loans|mortgage|mortgages"
        }
        Kind::IndexedBond => {
            "indexed bonds|index linked|index linked bond|inflation linked|inflation linked bond|\
             inflation linked bonds|ilb"
        }
        Kind::Cash => {
            "money market|deposit|deposits|cash and equivalents|cash equivalents|\
             cash collateral and margins|bank bills"
        }
        Kind::Equity => {
            "equities|share|shares|stock|stocks|common stock|australian equities|\
             international equities"
        }
        Kind::Property => "properties|real estate|reit|reits|infrastructure",
        Kind::FloatingNote => "frn|frns|floating rate note|floating rate notes|floating notes",
        Kind::Hybrid => "hybrids|convertible|convertibles|convertible notes",
        Kind::Option => "options",
        Kind::Forward => "forwards|fx|fx forward|fx forwards",
        Kind::Swap => "swaps|interest rate swap|interest rate swaps|irs",
        Kind::ShareFuture => {
            "share futures|share index futures|equity future|equity futures|index future|\
             index futures|equity index future|equity index futures"
        }
        Kind::BondFuture => "bond futures",
        Kind::InflationSwap => {
            "inflation swaps|inflation linked swap|inflation linked swaps|cpi swap|cpi swaps"
        }
        Kind::Fixed => "annuity|annuities|level annuities",
        Kind::Immediate => "creditors|payables",
        Kind::Trust
        | Kind::Reinsurance
        | Kind::UnpaidPremium
        | Kind::RelatedLoan
        | Kind::Indexed
        | Kind::Participating
        | Kind::Linked
        | Kind::Guarantee
        | Kind::DeferredTax => "",
    }
}

/// Whether a category is of derivatives among the assets, of a known kind or not.
pub(super) fn is_derivative(cell: &str) -> bool {
    kind(cell).is_some_and(|kind| kind.is_derivative() && kind.side() == Side::Asset)
        || lists("future|futures|derivative|derivatives", &plain(cell))
}

pub(super) fn direction(cell: &str) -> Option<Direction> {
    matching(cell, |direction| match direction {
        Direction::Bought => "long|buy|purchased",
        Direction::Sold => "short|sell|written",
        Direction::ReceiveFixed => "pay inflation",
        Direction::PayFixed => "receive inflation",
    })
}

pub(super) fn issuer(cell: &str) -> Option<Issuer> {
    matching(cell, |issuer| match issuer {
        Issuer::NationalGovernment => "government|govt|sovereign|commonwealth|treasury",
        Issuer::StateGovernment => "state|semi|semi government",
        Issuer::Other => "corporate",
    })
}

/// The Taskforce's Industrial sector is everything that is not financial or resources.
pub(super) fn sector(cell: &str) -> Option<Sector> {
    matching(cell, |sector| match sector {
        Sector::Financial => "financials|banks|banking|insurance",
        Sector::Resources => "resource|materials|energy|mining",
        Sector::Industrial => {
            "industrials|consumer discretionary|consumer staples|health care|healthcare|\
             information technology|technology|communication|communication services|\
             telecommunications|utilities"
        }
    })
}

pub(super) fn flag(cell: &str) -> Option<bool> {
    match plain(cell).as_str() {
        "true" | "t" | "yes" | "y" | "1" => Some(true),
        "false" | "f" | "no" | "n" | "0" => Some(false),
        _ => None,
    }
}
