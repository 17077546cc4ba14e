//! What a column of holdings can hold.

use crate::form::{Choice, Field, choices};
use crate::fund::fields;

choices! {
    /// What a column holds. Up to the reported value, most keys are those of a position's fields.
    pub(crate) enum Role {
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
        Detail = ("detail", "More on the kind"),
        Cic = ("cic", "CIC code"),
        Units = ("units", "Units held"),
        Price = ("price", "Price"),
        Weight = ("weight", "Share of the total"),
        Identifier = ("identifier", "Identifier"),
        ValueCurrency = ("value_currency", "Currency of the values"),
        FxRate = ("fx_rate", "Exchange rate"),
        Portfolio = ("option", "Investment option"),
        AsAt = ("as_at", "Valuation date"),
        Total = ("total", "The whole fund’s value"),
    }
}

impl Role {
    /// The columns that show how numbers are written.
    pub const FIGURES: [Self; 8] = [
        Self::Value,
        Self::Units,
        Self::Price,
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

    /// Whether several columns can have it. A row's name is in the first of them that is filled.
    pub fn may_repeat(self) -> bool {
        self == Self::Name || self == Self::Detail
    }

    /// The position's field that this column fills.
    pub fn field(self) -> Option<&'static Field> {
        fields::POSITION
            .iter()
            .find(|field| field.key == self.key())
    }
}
