//! The role that a heading names: first by its whole wording, then by its telling words.

use super::role::Role;
use crate::files::import::words::{has_phrase, lists, plain_heading, stem};
use crate::files::table::currencies;
use crate::form::Choice;

const LONGEST_HEADING: usize = 90;

/// Whole headings for each role, best first. The other roles go by their keys.
const WHOLE: &[(Role, &str)] = &[
    (Role::Side, "side|asset liability|asset or liability|a l"),
    (
        Role::Name,
        "name|security name|holding name|asset name|instrument name|investment name|\
         name kind of investment item|security description|description|issuer name|security|\
         holding|holdings|position|instrument|investment|asset|company|stock|item|\
         kind of derivative|kind of derivatives|row labels",
    ),
    (
        Role::Kind,
        "kind|asset class|asset type|asset category|asset group|security type|instrument type|\
         investment type|class|type|category|section",
    ),
    (
        Role::Value,
        "value|market value|mv|mkt value|mkt val|market val|marketvalue|fair value|valuation|\
         best estimate|best estimate liability|best estimate liabilities|bel",
    ),
    (
        Role::Duration,
        "macaulay duration|mac duration|mod duration|modified duration|mod dur|duration|dur|\
         effective duration|eff duration",
    ),
    (
        Role::Yield,
        "yield|ytm|yield to maturity|market yield|yield to worst|ytw",
    ),
    (
        Role::Rating,
        "rating|credit rating|s p rating|s p|moody s rating|moody s|moodys|fitch rating|fitch|\
         credit quality|credit quality step",
    ),
    (Role::Issuer, "issuer type|type of issuer|issuer"),
    (Role::Securitised, "securitised|securitized"),
    (
        Role::Currency,
        "market currency|local currency|quotation currency|trading currency|currency|ccy",
    ),
    (
        Role::ValueCurrency,
        "portfolio currency|base currency|fund currency|reporting currency|base ccy",
    ),
    (Role::Sector, "sector|gics sector|industry sector"),
    (
        Role::Country,
        "country|location|country of risk|issuer country|country code|region",
    ),
    (Role::Listed, "listed"),
    (Role::Coupon, "coupon|coupon rate|coupon yield|fixed rate"),
    (
        Role::Frequency,
        "frequency|coupon frequency|coupon payment frequency",
    ),
    (
        Role::Maturity,
        "maturity|maturity date|years to maturity|term to maturity|months to maturity|\
         days to maturity",
    ),
    (Role::Face, "face|face value|par value|par"),
    (
        Role::Direction,
        "direction|bought or sold|long short|long or short|buy sell",
    ),
    (Role::Notional, "notional|notional value|notional amount"),
    (Role::FxRate, "fx rate|exchange rate|fx"),
    (Role::Fund, "statutory fund|fund"),
    (
        Role::Units,
        "units|units held|quantity|qty|shares|shares held|number of units|number of shares|\
         no of shares|no of units|nominal|nominal amount",
    ),
    (
        Role::Price,
        "market price|price|unit price|last price|closing price|share price|price per unit|\
         local price|current price|close price|mid price|bid price",
    ),
    (
        Role::Identifier,
        "security identifier|identifier|isin|sedol|cusip|ticker|symbol|code|asx code|security id",
    ),
    (
        Role::Portfolio,
        "option name|investment option|investment option name|option|option code",
    ),
    (
        Role::AsAt,
        "valuation date|as at date|as of date|as at|as of|reporting date|holdings date",
    ),
];

/// A role that a heading has if it has one of `words`, and none of `unless`.
struct Rule {
    role: Role,
    words: &'static str,
    unless: &'static str,
}

/// The first that fits is taken.
const RULES: &[Rule] = &[
    Rule {
        role: Role::Cic,
        words: "cic",
        unless: "fund",
    },
    Rule {
        role: Role::Total,
        words: "net asset valuation|fund net assets|total net assets",
        unless: "per",
    },
    Rule {
        role: Role::Duration,
        words: "duration",
        unless: "portfolio|spread|next|real|contribution|max|key|type|dollar|money",
    },
    Rule {
        role: Role::Rating,
        words: "rating",
        unless: "date|agency|esg|source|outlook",
    },
    Rule {
        role: Role::Kind,
        words: "asset class",
        unless: "sub|code",
    },
    Rule {
        role: Role::Detail,
        words: "sub class|subclass|sub type|subtype|sub category|sub sector|sub asset|listing|unlisted",
        unless: "date|code",
    },
    Rule {
        role: Role::Currency,
        words: "currency|ccy",
        unless: "exposure|value|valuation|amount|price|rate|hedged|mv",
    },
    Rule {
        role: Role::Name,
        words: "name|institution|counterparty|manager|description",
        unless: "type|code|id|option|group|index|custodian|sector|product|sheet",
    },
];

const PLAINLY_VALUE: &str = "market value|market valuation|fair value|mkt value|mkt val|mv";
const LOOSELY_VALUE: &str = "value|val|valuation|amount|balance|worth";
/// The other words that a heading of values may have.
const BESIDE_VALUE: &str = "total|closing|current|base|local|holding|holdings|investment|asset|\
                            position|security|of|in|at|as|the|currency|ccy|dollar|dollars|net|\
                            gross|dirty|incl|including|accrued|interest|m|000|k|a|us|end|\
                            jun|june|dec|december|mar|march|sep|september";
const NOT_VALUE: &str = "weight|percent|pct|change|gain|prior|previous|opening|book|cost|per|\
                         date|range|notional|par|face";
pub(crate) const IN_OWN_CURRENCY: &str = "local|quotation|native|lc|original";

/// The role that a heading names.
#[derive(Clone, Copy)]
pub(super) struct Recognised {
    pub role: Role,
    /// Of several headings with one role, the lowest is the best.
    pub rank: usize,
}

/// Behind every whole heading.
const BY_RULE: usize = 50;

pub(super) fn recognise(heading: &str) -> Option<Recognised> {
    if heading.is_empty() || heading.len() > LONGEST_HEADING {
        return None;
    }
    let heading = without_field_number(heading);
    let words = plain_heading(heading);
    let stem = stem(heading);
    if has_phrase(&words, "underlying") && stem != "underlying" {
        return None;
    }
    let found = |role, rank| Some(Recognised { role, rank });
    if is_weight(heading, &words) {
        return found(
            Role::Weight,
            usize::from(!has_phrase(&stem, "weight|weighting")),
        );
    }
    if let Some(rank) = rank_as_value(heading, &words, &stem) {
        return found(Role::Value, rank);
    }
    for &(role, headings) in WHOLE {
        if let Some(rank) = headings.split('|').position(|known| known == stem) {
            return found(role, rank);
        }
    }
    if let Some(role) = Role::from_key(&stem.replace(' ', "_")) {
        return (role != Role::Ignored && role != Role::Total)
            .then_some(Recognised { role, rank: 0 });
    }
    let fits = |rule: &&Rule| has_phrase(&words, rule.words) && !has_phrase(&words, rule.unless);
    found(RULES.iter().find(fits)?.role, BY_RULE)
}

/// A template may number its fields, as in "17b_Asset / Liability".
fn without_field_number(heading: &str) -> &str {
    match heading.split_once(['_', ' ']) {
        Some((number, rest)) if number.starts_with(|c: char| c.is_ascii_digit()) => rest,
        _ => heading,
    }
}

fn is_weight(heading: &str, words: &str) -> bool {
    let is_share = heading.contains('%') || has_phrase(words, "percent|pct|percentage");
    let of_the_whole = "value|assets|portfolio|fund|nav|total|mv";
    let is_about_risk = has_phrase(words, "exposure|scr|risk|allocation");
    !is_about_risk
        && (has_phrase(words, "weight|weighting|weightings")
            || (is_share && has_phrase(words, of_the_whole)))
}

/// A value in the fund's currency is the best, and one in each holding's own is the worst.
fn rank_as_value(heading: &str, words: &str, stem: &str) -> Option<usize> {
    const CLEAN: usize = 200;
    const LOCAL: usize = 400;
    let is_beside_value = |word: &str| {
        lists(LOOSELY_VALUE, word)
            || lists(BESIDE_VALUE, word)
            || word.bytes().all(|byte| byte.is_ascii_digit())
            || currencies::is_known_code(&word.to_uppercase())
    };
    let is_whole = WHOLE
        .iter()
        .any(|&(role, whole)| role == Role::Value && lists(whole, stem));
    let mut rank = if has_phrase(words, NOT_VALUE) {
        return None;
    } else if is_whole || has_phrase(words, PLAINLY_VALUE) {
        2
    } else if has_phrase(stem, LOOSELY_VALUE) && stem.split(' ').all(is_beside_value) {
        BY_RULE + 2 * usize::from(!has_phrase(stem, "value|val"))
    } else {
        return None;
    };
    if has_phrase(words, "base|portfolio|reporting") || currencies::marked_in(heading).is_some() {
        rank -= 1;
    }
    if has_phrase(words, "clean") {
        rank += CLEAN;
    }
    if has_phrase(words, IN_OWN_CURRENCY) {
        rank += LOCAL;
    }
    Some(rank)
}
