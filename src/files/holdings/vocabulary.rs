//! The words that files use for our columns and categories.

use crate::form::{Choice, choices};
use crate::fund::{Issuer, Kind, Scale, Sector, Side};

choices! {
    /// What a column holds.
    pub(super) enum Role {
        Ignored = ("ignore", "Not used"),
        Side = ("side", "Asset or liability"),
        Name = ("name", "Name"),
        Kind = ("kind", "Kind"),
        Value = ("value", "Value"),
        Duration = ("duration", "Duration"),
        Yield = ("yield", "Yield"),
        Rating = ("rating", "Rating"),
        Issuer = ("issuer", "Type of issuer"),
        Securitised = ("securitised", "Securitised"),
        Currency = ("currency", "Currency"),
        Sector = ("sector", "Sector"),
        Country = ("country", "Country"),
        Listed = ("listed", "Listed"),
    }
}

/// Headings for each role, best first.
const HEADINGS: [(Role, &str); 13] = [
    (Role::Side, "side|asset liability|asset or liability|a l"),
    (
        Role::Name,
        "name|security name|holding name|asset name|issuer name|security description|description|security|holding|position|instrument|investment",
    ),
    (Role::Kind, "kind|asset class|asset type|security type|instrument type|class|type|category"),
    (
        Role::Value,
        "value|market value|mv|mkt value|mkt val|market val|marketvalue|fair value|base market value|market value base|amount|balance",
    ),
    (
        Role::Duration,
        "macaulay duration|mac duration|mod duration|modified duration|mod dur|duration|dur|effective duration|eff duration",
    ),
    (Role::Yield, "yield|ytm|yield to maturity|market yield|yield to worst|ytw"),
    (Role::Rating, "rating|credit rating|s p rating|s p|moody s rating|moody s|moodys|fitch rating|fitch"),
    (Role::Issuer, "issuer type|issuer"),
    (Role::Securitised, "securitised|securitized"),
    (Role::Currency, "market currency|local currency|currency|ccy"),
    (Role::Sector, "sector|gics sector"),
    (Role::Country, "country|location|country of risk"),
    (Role::Listed, "listed"),
];

/// Lower case, with single spaces for all punctuation.
pub(super) fn plain(text: &str) -> String {
    let lower = text.to_lowercase();
    lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

const UNIT_WORDS: &str =
    "m|mn|mm|million|millions|k|000|000s|thousand|thousands|pct|percent|years|yrs|in|aud|usd|nzd|gbp|eur|a|us";

/// A heading without its units: "market value" for "Market Value ($m)".
pub(super) fn stem(heading: &str) -> String {
    let before_brackets = heading.split(['(', '[']).next().unwrap_or_default();
    let mut stem = plain(before_brackets);
    while let Some((rest, _)) =
        stem.rsplit_once(' ').filter(|(_, last)| lists(UNIT_WORDS, last) || BILLIONS.contains(last))
    {
        stem.truncate(rest.len());
    }
    stem
}

const BILLIONS: [&str; 4] = ["b", "bn", "billion", "billions"];

fn lists(words: &str, word: &str) -> bool {
    words.split('|').any(|listed| listed == word)
}

/// The role that a heading names, and how far down that role's list it is.
pub(super) fn role(heading: &str) -> Option<(Role, usize)> {
    const LONGEST_HEADING: usize = 60;
    let stem = stem(heading.get(..heading.len().min(LONGEST_HEADING))?);
    HEADINGS.iter().find_map(|(role, headings)| Some((*role, headings.split('|').position(|known| known == stem)?)))
}

/// The unit that a value column's heading states, and what to multiply by to reach it.
pub(super) fn scale(heading: &str) -> Option<(Scale, f64)> {
    plain(heading).split(' ').skip(1).find_map(|word| match word {
        "m" | "mn" | "mm" | "million" | "millions" => Some((Scale::Million, 1.0)),
        "k" | "000" | "000s" | "thousand" | "thousands" => Some((Scale::Thousand, 1.0)),
        _ => BILLIONS.contains(&word).then_some((Scale::Million, 1000.0)),
    })
}

/// The option whose key, label or `synonyms` match `cell`.
fn matching<C: Choice>(cell: &str, synonyms: &[(C, &str)]) -> Option<C> {
    let word = plain(cell);
    let by_synonym = synonyms.iter().find(|(_, words)| lists(words, &word)).map(|(choice, _)| *choice);
    by_synonym
        .or_else(|| C::ALL.iter().copied().find(|choice| plain(choice.key()) == word || plain(choice.label()) == word))
}

pub(super) fn side(cell: &str) -> Option<Side> {
    matching(cell, &[(Side::Asset, "a|assets"), (Side::Liability, "l|liab|liabilities")])
}

pub(super) fn kind(cell: &str) -> Option<Kind> {
    matching(
        cell,
        &[
            (
                Kind::Bond,
                "bonds|fixed income|fixed interest|government bond|government bonds|corporate bond|corporate bonds|debt|loan|loans|mortgage|mortgages",
            ),
            (
                Kind::IndexedBond,
                "indexed bonds|index linked|index linked bond|inflation linked|inflation linked bond|inflation linked bonds|ilb",
            ),
            (
                Kind::Cash,
                "money market|deposit|deposits|cash and equivalents|cash equivalents|cash collateral and margins|bank bills",
            ),
            (
                Kind::Equity,
                "equities|share|shares|stock|stocks|common stock|australian equities|international equities",
            ),
            (Kind::Property, "properties|real estate|reit|reits|infrastructure"),
            (Kind::Fixed, "annuity|annuities|level annuities"),
            (Kind::Immediate, "creditors|payables"),
        ],
    )
}

pub(super) fn is_derivative(cell: &str) -> bool {
    lists("forward|forwards|fx|future|futures|swap|swaps|option|options|derivative|derivatives", &plain(cell))
}

pub(super) fn issuer(cell: &str) -> Option<Issuer> {
    matching(
        cell,
        &[
            (Issuer::NationalGovernment, "government|govt|sovereign|commonwealth|treasury"),
            (Issuer::StateGovernment, "state|semi|semi government"),
            (Issuer::Other, "corporate"),
        ],
    )
}

/// The Taskforce's Industrial sector is everything that is not financial or resources.
pub(super) fn sector(cell: &str) -> Option<Sector> {
    matching(
        cell,
        &[
            (Sector::Financial, "financials|banks|banking|insurance"),
            (Sector::Resources, "resource|materials|energy|mining"),
            (
                Sector::Industrial,
                "industrials|consumer discretionary|consumer staples|health care|healthcare|information technology|technology|communication|communication services|telecommunications|utilities",
            ),
        ],
    )
}

pub(super) fn flag(cell: &str) -> Option<bool> {
    let word = plain(cell);
    [(true, "true|t|yes|y|1"), (false, "false|f|no|n|0")]
        .into_iter()
        .find(|(_, words)| lists(words, &word))
        .map(|(flag, _)| flag)
}

/// "Total", "Sub-total bonds", "Net assets". A company may be called Total too, so this is not enough alone.
pub(super) fn is_total(cell: &str) -> bool {
    let word = plain(cell);
    let word =
        ["grand ", "sub ", "sub"].iter().fold(word.as_str(), |word, prefix| word.strip_prefix(prefix).unwrap_or(word));
    word.split(' ').any(|word| matches!(word, "total" | "totals")) || lists("sum|net assets|surplus", word)
}
