//! What a column of holdings can hold, and the headings that files give it.

use crate::files::import::words::stem;
use crate::form::{Choice, Field, choices};
use crate::fund::fields;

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

    /// The columns that most lists have. A heading that nearly names one is taken for a slip.
    pub const COMMON: [Self; 13] = [
        Self::Side,
        Self::Name,
        Self::Kind,
        Self::Value,
        Self::Duration,
        Self::Yield,
        Self::Rating,
        Self::Issuer,
        Self::Securitised,
        Self::Currency,
        Self::Sector,
        Self::Country,
        Self::Listed,
    ];

    /// The position's field that this column fills.
    pub fn field(self) -> Option<&'static Field> {
        fields::POSITION
            .iter()
            .find(|field| field.key == self.key())
    }
}

/// Headings for each role, best first. The other roles go by their keys.
const HEADINGS: &[(Role, &str)] = &[
    (Role::Side, "side|asset liability|asset or liability|a l"),
    (
        Role::Name,
        "name|security name|holding name|asset name|issuer name|security description|description|\
         security|holding|position|instrument|investment",
    ),
    (
        Role::Kind,
        "kind|asset class|asset type|security type|instrument type|class|type|category",
    ),
    (
        Role::Value,
        "value|market value|mv|mkt value|mkt val|market val|marketvalue|fair value|\
         base market value|market value base|amount|balance",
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
    (
        Role::Direction,
        "direction|bought or sold|long short|long or short|buy sell",
    ),
    (Role::Fund, "statutory fund|fund"),
];

/// The role that a heading names.
#[derive(Clone, Copy)]
pub(super) struct Recognised {
    pub role: Role,
    /// How far down that role's list of headings it is. The best is 0.
    pub rank: usize,
}

pub(super) fn recognise(heading: &str) -> Option<Recognised> {
    const LONGEST_HEADING: usize = 60;
    let stem = stem(heading.get(..heading.len().min(LONGEST_HEADING))?);
    for &(role, headings) in HEADINGS {
        if let Some(rank) = headings.split('|').position(|known| known == stem) {
            return Some(Recognised { role, rank });
        }
    }
    let role = Role::from_key(&stem.replace(' ', "_"))?;
    (role != Role::Ignored).then_some(Recognised { role, rank: 0 })
}
