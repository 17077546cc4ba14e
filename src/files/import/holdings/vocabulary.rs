//! The words that files use for our columns and categories.

use crate::files::import::words::{lists, plain, stem};
use crate::form::{Choice, Field, choices};
use crate::fund::{Issuer, Kind, Sector, Side, fields};

choices! {
    /// What a column holds. From the name on, each key is that of a position's field.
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
        Coupon = ("coupon", "Coupon"),
        Maturity = ("maturity", "Maturity"),
        Frequency = ("frequency", "Payments a year"),
        Face = ("face", "Face value"),
        EquityShare = ("equity_share", "Share that is equity"),
        Holds = ("holds", "What a trust holds"),
        Gearing = ("gearing", "Gearing"),
        Underlying = ("underlying", "Option on"),
        Right = ("right", "Call or put"),
        Direction = ("direction", "Bought or sold"),
        Notional = ("notional", "Notional"),
        Expiry = ("expiry", "Expiry"),
        Strike = ("strike", "Strike"),
        Volatility = ("volatility", "Volatility"),
        Tenor = ("tenor", "Length of a swap"),
        ExchangeTraded = ("exchange_traded", "Exchange-traded"),
        General = ("general_insurance", "General insurance"),
        Authorised = ("authorised", "Authorised"),
        Overdue = ("overdue", "Overdue"),
        Bonuses = ("bonuses", "Future bonuses"),
        PolicyShare = ("policy_share", "Policy owners’ share"),
        Fund = ("fund", "Statutory fund"),
        Backs = ("backs", "Backs"),
        Inadmissible = ("inadmissible", "Inadmissible"),
        OverLimit = ("over_limit", "Over a limit"),
        Reported = ("reported_value", "Reported value"),
    }
}

impl Role {
    /// The columns that show how numbers are written.
    pub const FIGURES: [Self; 6] = [
        Self::Value,
        Self::Duration,
        Self::Yield,
        Self::Coupon,
        Self::Face,
        Self::Notional,
    ];

    pub fn field(self) -> Option<&'static Field> {
        fields::POSITION
            .iter()
            .find(|field| field.key == self.key())
    }
}

/// Headings for each role, best first. The others go by their keys.
const HEADINGS: [(Role, &str); 17] = [
    (Role::Side, "side|asset liability|asset or liability|a l"),
    (
        Role::Name,
        "name|security name|holding name|asset name|issuer name|security description|description|security|holding|position|instrument|investment",
    ),
    (
        Role::Kind,
        "kind|asset class|asset type|security type|instrument type|class|type|category",
    ),
    (
        Role::Value,
        "value|market value|mv|mkt value|mkt val|market val|marketvalue|fair value|base market value|market value base|amount|balance",
    ),
    (
        Role::Duration,
        "macaulay duration|mac duration|mod duration|modified duration|mod dur|duration|dur|effective duration|eff duration",
    ),
    (
        Role::Yield,
        "yield|ytm|yield to maturity|market yield|yield to worst|ytw",
    ),
    (
        Role::Rating,
        "rating|credit rating|s p rating|s p|moody s rating|moody s|moodys|fitch rating|fitch",
    ),
    (Role::Issuer, "issuer type|issuer"),
    (Role::Securitised, "securitised|securitized"),
    (
        Role::Currency,
        "market currency|local currency|currency|ccy",
    ),
    (Role::Sector, "sector|gics sector"),
    (Role::Country, "country|location|country of risk"),
    (Role::Listed, "listed"),
    (Role::Coupon, "coupon|coupon rate|fixed rate"),
    (
        Role::Maturity,
        "maturity|maturity date|years to maturity|term to maturity",
    ),
    (Role::Face, "face|face value|par value|par"),
    (Role::Fund, "statutory fund|fund"),
];

/// The role that a heading names, and how far down that role's list it is.
pub(super) fn role(heading: &str) -> Option<(Role, usize)> {
    const LONGEST_HEADING: usize = 60;
    let stem = stem(heading.get(..heading.len().min(LONGEST_HEADING))?);
    let by_synonym = HEADINGS.iter().find_map(|(role, headings)| {
        Some((*role, headings.split('|').position(|known| known == stem)?))
    });
    by_synonym.or_else(|| {
        Some((
            Role::from_key(&stem.replace(' ', "_")).filter(|role| *role != Role::Ignored)?,
            0,
        ))
    })
}

/// The option whose key, label or `synonyms` match `cell`.
fn matching<C: Choice>(cell: &str, synonyms: &[(C, &str)]) -> Option<C> {
    let word = plain(cell);
    let by_synonym = synonyms
        .iter()
        .find(|(_, words)| lists(words, &word))
        .map(|(choice, _)| *choice);
    by_synonym.or_else(|| {
        C::ALL
            .iter()
            .copied()
            .find(|choice| plain(choice.key()) == word || plain(choice.label()) == word)
    })
}

pub(super) fn side(cell: &str) -> Option<Side> {
    matching(
        cell,
        &[
            (Side::Asset, "a|assets"),
            (Side::Liability, "l|liab|liabilities"),
        ],
    )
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
            (
                Kind::Property,
                "properties|real estate|reit|reits|infrastructure",
            ),
            (
                Kind::FloatingNote,
                "frn|frns|floating rate note|floating rate notes|floating notes",
            ),
            (
                Kind::Hybrid,
                "hybrids|convertible|convertibles|convertible notes",
            ),
            (Kind::Forward, "forwards|fx|fx forward|fx forwards"),
            (
                Kind::Swap,
                "swaps|interest rate swap|interest rate swaps|irs",
            ),
            (Kind::Option, "options"),
            (Kind::Fixed, "annuity|annuities|level annuities"),
            (Kind::Immediate, "creditors|payables"),
        ],
    )
}

pub(super) fn is_derivative(cell: &str) -> bool {
    kind(cell).is_some_and(|kind| kind.is_derivative() && kind != Kind::Guarantee)
        || lists("future|futures|derivative|derivatives", &plain(cell))
}

pub(super) fn issuer(cell: &str) -> Option<Issuer> {
    matching(
        cell,
        &[
            (
                Issuer::NationalGovernment,
                "government|govt|sovereign|commonwealth|treasury",
            ),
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
