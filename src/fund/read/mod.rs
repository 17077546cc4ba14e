//! From entries to a [`Fund`].
//!
//! Reading goes on past a mistake, so that all of them are reported at once.

mod context;
mod derivative;
mod market;
mod names;
mod parts;
mod position;
mod spread;
mod terms;
mod whole;

use super::fields::{self, FOREIGN_MARKETS, FUND_CURRENCY, FUND_NAME, NAME, REVALUATION, SCALE};
use super::{
    Currency, Fund, Kind, Position, Revaluation, Scale, Side, StatutoryFund, Yields, statutory,
};
use crate::form::{Findings, Node, Problem, Reader};
use context::Context;
use market::{read_currency, read_foreign_currency};
use names::Names;
use position::Positions;

pub(crate) use market::read_market;

impl Fund {
    /// The top-level keys that [`Fund::read`] takes.
    pub const KEYS: [&str; 11] = [
        "name",
        fields::VALUATION_DATE.key,
        "currency",
        "unit",
        "revaluation",
        "market",
        FOREIGN_MARKETS,
        "assets",
        "liabilities",
        statutory::LIST,
        statutory::MAIN_RISKS,
    ];

    /// The fund alone, whatever is wrong in the rest of the document.
    pub fn of(entries: &Node) -> Result<Self, Vec<Problem>> {
        let findings = Findings::default();
        let fund = Self::read(&Reader::new(entries, "Fund", &findings));
        findings.conclude(fund)
    }

    pub fn read(document: &Reader) -> Option<Self> {
        let name = document.text(&FUND_NAME).unwrap_or(FUND_NAME.default);
        let valuation_date = document.date(&fields::VALUATION_DATE);
        let home_currency = read_currency(document, &FUND_CURRENCY);
        let scale = document.choice(&SCALE).unwrap_or(Scale::One);
        let revaluation = document
            .choice(&REVALUATION)
            .unwrap_or(Revaluation::Compound);
        let market = read_market(&document.section("market", "Market"));
        let currencies = read_currencies(document, home_currency);
        let statutory_funds = StatutoryFund::read_all(document);

        let fund_names = statutory_funds.iter().map(|fund| fund.name.as_str());
        let mut context = Context {
            markets: market
                .as_ref()
                .map_or(Vec::new(), |market| Yields::enter((), market, &currencies)),
            currencies,
            statutory_funds: Names::of(fund_names.enumerate()),
            backable: backable_liabilities(document.node),
        };
        let Positions {
            admissible,
            inadmissible,
        } = Positions::read(document, &mut context);
        let funds_in_use = funds_in_use(&statutory_funds, &admissible);

        // After another mistake, positions are missing and these checks would mislead.
        let has_no_assets = document.node.get(Side::Asset.list_key()).items().is_empty();
        if document.findings.is_clear() || has_no_assets {
            whole::check_assets(
                &admissible,
                &statutory_funds,
                &funds_in_use,
                document.findings,
            );
            whole::check_backing(&admissible, document.findings);
        }
        Some(Self {
            name: name.to_owned(),
            valuation_date,
            scale,
            revaluation,
            market: market?,
            currencies: context.currencies.into(),
            positions: admissible.into(),
            inadmissible: inadmissible.into(),
            statutory_funds: statutory_funds.into(),
            funds_in_use: funds_in_use.into(),
        })
    }
}

/// The home currency, then each that has a market of its own.
fn read_currencies(document: &Reader, home: Option<String>) -> Vec<Currency> {
    let code = home.unwrap_or_else(|| FUND_CURRENCY.default.into());
    let mut currencies = vec![Currency { code, market: None }];
    for row in document.rows(FOREIGN_MARKETS, "Foreign market") {
        if let Some(foreign) = read_foreign_currency(&row, &currencies) {
            currencies.push(foreign);
        }
    }
    currencies
}

/// The main fund is in use if there is no position at all, so that there is always one.
fn funds_in_use(funds: &[StatutoryFund], positions: &[Position]) -> Vec<usize> {
    let is_in_use = |&at: &usize| {
        let holds_any = positions
            .iter()
            .any(|position| position.statutory_fund == at);
        holds_any || funds[at].has_other_risks() || (at == statutory::MAIN && positions.is_empty())
    };
    (0..funds.len()).filter(is_in_use).collect()
}

fn backable_liabilities(document: &Node) -> Names {
    let can_be_backed = |row: &Node| {
        let kind = fields::kind_of(row);
        kind == Some(Kind::Linked) || kind == Some(Kind::Participating)
    };
    let rows = document
        .get(Side::Liability.list_key())
        .items()
        .iter()
        .enumerate();
    let backable = rows.filter(|(_, row)| can_be_backed(row));
    Names::of(backable.filter_map(|(at, row)| Some((at, row.get(NAME.key).text()?.trim()))))
}
