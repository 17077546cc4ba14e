//! The words that files use in their cells for our sides, kinds, issuers, sectors and ratings.

use crate::files::import::words::{has_phrase, lists, plain};
use crate::form::Choice;
use crate::fund::{Direction, Issuer, Kind, Sector, Side};
use std::collections::BTreeMap;
use std::sync::LazyLock;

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

pub(crate) fn side(cell: &str) -> Option<Side> {
    matching(cell, |side| match side {
        Side::Asset => "a|assets",
        Side::Liability => "l|liab|liabilities",
    })
}

pub(crate) fn kind(cell: &str) -> Option<Kind> {
    static KINDS: LazyLock<BTreeMap<String, Kind>> = LazyLock::new(|| {
        let mut kinds = BTreeMap::new();
        for &kind in Kind::ALL {
            let synonyms = kind_synonyms(kind).split_terminator('|');
            kinds.extend(
                synonyms
                    .chain([kind.key(), kind.label()])
                    .map(|name| (plain(name), kind)),
            );
        }
        kinds
    });
    KINDS.get(&plain(cell)).copied()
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

pub(crate) fn direction(cell: &str) -> Option<Direction> {
    matching(cell, |direction| match direction {
        Direction::Bought => "long|buy|purchased",
        Direction::Sold => "short|sell|written",
        Direction::ReceiveFixed => "pay inflation",
        Direction::PayFixed => "receive inflation",
    })
}

pub(crate) fn issuer(cell: &str) -> Option<Issuer> {
    matching(cell, |issuer| match issuer {
        Issuer::NationalGovernment => "government|govt|sovereign|commonwealth|treasury|treasuries",
        Issuer::StateGovernment => "state|semi|semi government|government related|local authority",
        Issuer::Other => "corporate|corporates|supranational|agency|bank",
    })
}

/// The sort of government that a bond's plain `name` shows, if it does.
pub(crate) fn government_named(name: &str) -> Option<Issuer> {
    const STATES: &str = "treasury corp|treasury corporation|state of|province of";
    const NATIONS: &str = "treasury bond|treasury bonds|treasury note|treasury bill|treasury gilt|\
                           us treasury|states treasury|commonwealth of australia|government of|\
                           republic of|kingdom of|government bond|government bonds|acgb";
    if has_phrase(name, STATES) {
        return Some(Issuer::StateGovernment);
    }
    has_phrase(name, NATIONS).then_some(Issuer::NationalGovernment)
}

/// Whether a bond's plain `name` says that it follows inflation. A company may be called CPI.
pub(crate) fn is_named_indexed(name: &str) -> bool {
    const MARKS: &str = "i l|index linked|inflation|indexed|cpi linked|cpi bond|cpi note|tips|ilb|\
                         linker|oati|oatei|btpei|il gilt";
    let is_marked =
        has_phrase(name, MARKS) || (has_phrase(name, "cpi") && !name.starts_with("cpi"));
    is_marked
        && !has_phrase(
            name,
            "non indexed|not indexed|non index|non cpi|non inflation",
        )
}

/// Whether a cell that is only about listing says that a holding is listed.
pub(crate) fn listing(cell: &str) -> Option<bool> {
    match plain(cell).as_str() {
        "listed" | "quoted" => Some(true),
        "unlisted" | "unquoted" | "not listed" | "non listed" => Some(false),
        _ => None,
    }
}

/// A credit quality step of Solvency II, as the rating that it stands for. Step 9 is unrated.
pub(crate) fn rating_of_step(step: &str) -> Option<&'static str> {
    const RATINGS: [&str; 7] = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];
    match step.parse::<usize>().ok()? {
        9 => Some("NR"),
        step => RATINGS.get(step).copied(),
    }
}

/// The Taskforce's Industrial sector is everything that is not financial or resources.
pub(crate) fn sector(cell: &str) -> Option<Sector> {
    matching(cell, |sector| match sector {
        Sector::Financial => "financials|financial services|banks|banking|insurance",
        Sector::Resources => "resource|materials|basic materials|energy|mining",
        Sector::Industrial => {
            "industrials|consumer discretionary|consumer staples|health care|healthcare|\
             information technology|technology|communication|communication services|\
             telecommunications|utilities"
        }
    })
}

pub(crate) fn flag(cell: &str) -> Option<bool> {
    match plain(cell).as_str() {
        "true" | "t" | "yes" | "y" | "1" => Some(true),
        "false" | "f" | "no" | "n" | "0" => Some(false),
        _ => None,
    }
}

/// "Australian Dollar" or "USD cash", in a list that gives no kinds.
pub(crate) fn is_named_as_cash(name: &str) -> bool {
    const MOST_WORDS: usize = 3;
    let name = plain(name);
    let last_word = name.rsplit(' ').next().unwrap_or_default();
    name.split(' ').count() <= MOST_WORDS
        && lists("cash|dollar|dollars|euro|sterling|yen|franc", last_word)
}

/// Whether a category names a sort of pooled fund, and not what it holds.
pub(crate) fn is_wrapper(category: &str) -> bool {
    const WRAPPERS: &str = "etf|fund|managed fund|unit trust|exchange traded fund|mutual fund|\
                            pooled fund|oeic|collective";
    lists(WRAPPERS, plain(category).trim_end_matches('s'))
}
