//! The risks that neither model moves. A fund that bears one gets no verdict on its reserves.

use crate::fund::{Deal, Fund, Position, Terms};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum OmittedRisk {
    Credit,
    Currency,
    Volatility,
}

impl OmittedRisk {
    const ALL: [Self; 3] = [Self::Credit, Self::Currency, Self::Volatility];

    /// Those that any position of the statutory fund at this place bears.
    pub(super) fn borne_by(fund: &Fund, statutory_fund: usize) -> Vec<Self> {
        let is_borne = |risk: &Self| {
            fund.positions()
                .iter()
                .filter(|position| position.statutory_fund == statutory_fund)
                .any(|position| risk.is_borne_by(position))
        };
        Self::ALL.into_iter().filter(is_borne).collect()
    }

    fn is_borne_by(self, position: &Position) -> bool {
        match self {
            Self::Credit => may_default(position),
            Self::Currency => position.is_foreign(),
            Self::Volatility => is_option(position),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Credit => "credit",
            Self::Currency => "currency",
            Self::Volatility => "volatility",
        }
    }
}

fn may_default(position: &Position) -> bool {
    let is_owed = position.bears_spread() || position.counterparty.is_some();
    is_owed && position.value > 0.0
}

fn is_option(position: &Position) -> bool {
    let Terms::Derivative(derivative) = &position.terms else {
        return false;
    };
    matches!(derivative.deal, Deal::Option(_))
}

#[cfg(test)]
mod tests {
    use super::OmittedRisk::{Credit, Currency, Volatility};
    use super::*;
    use crate::form::Node;
    use crate::papers::opening_example;

    fn omitted_for(asset: &str) -> Vec<OmittedRisk> {
        let assets = Node::from_json(&format!("[{asset}]")).unwrap();
        let fund = Fund::of(&opening_example().with("assets", assets)).unwrap();
        OmittedRisk::borne_by(&fund, 0)
    }

    #[test]
    fn a_risk_is_named_only_if_the_fund_bears_it() {
        let government = r#"{"kind": "bond", "value": 100, "duration": 5, "rating": "AAA",
            "issuer": "national_government"}"#;
        let junk = r#"{"kind": "bond", "value": 100, "duration": 5, "rating": "CCC"}"#;
        let abroad = r#"{"kind": "equity", "value": 100, "currency": "USD"}"#;
        let put = r#"{"kind": "option", "underlying": "equity", "direction": "bought",
            "right": "put", "notional": 100, "strike": 1, "expiry": 1, "volatility": 0.18,
            "exchange_traded": true}"#;
        assert_eq!(omitted_for(government), []);
        assert_eq!(omitted_for(junk), [Credit]);
        assert_eq!(omitted_for(abroad), [Currency]);
        assert_eq!(omitted_for(put), [Volatility]);
    }
}
