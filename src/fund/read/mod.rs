//! From entries to a [`Fund`].

mod names;
mod position;
mod terms;

use super::backing::Backing;
use super::fields::{self, *};
use super::*;
use crate::form::text::quoted;
use crate::form::{Choice, Entry, Field, Node, Problem, Range, Reader};
use names::Names;

/// What reading one position needs to know of the rest, and what has been read so far.
struct Context {
    currencies: Vec<Currency>,
    /// For the home currency and each that has a market; none if the home market is wrong.
    markets: Vec<Yields<f64>>,
    statutory_funds: Vec<StatutoryFund>,
    fund_names: Names,
    /// The liabilities that assets may back, by row.
    backable: Names,
    positions: Vec<Position>,
    inadmissible: Vec<Position>,
}

impl Context {
    fn currency(&mut self, code: String) -> usize {
        self.currencies
            .iter()
            .position(|known| known.code == code)
            .unwrap_or_else(|| {
                self.currencies.push(Currency { code, market: None });
                self.currencies.len() - 1
            })
    }

    fn market(&self, currency: usize) -> Option<&Yields<f64>> {
        self.markets.get(currency).or(self.markets.first())
    }

    fn value_of(&self, position: &Position) -> f64 {
        let markets = self.market(position.currency).zip(self.market(0));
        match position.entered {
            Some(value) if position.part.is_none() => value,
            _ => markets.map_or(0.0, |markets| {
                Held::<f64>::enter((), [0, 0], position, markets.into()).value
            }),
        }
    }

    /// What only the whole list can show: a fund with no assets, and backing that is missing or in another fund.
    fn check(&self, document: &Reader, funds_in_use: &[usize]) {
        for &at in funds_in_use {
            let assets = self
                .positions
                .iter()
                .filter(|held| held.statutory_fund == at && held.side() == Side::Asset);
            if assets.map(|held| held.value).sum::<f64>() <= 0.0 {
                let name = if funds_in_use.len() > 1 {
                    quoted(&self.statutory_funds[at].name)
                } else {
                    "The fund".into()
                };
                let message =
                    format!("{name} has no assets. Add an admissible one with a value above zero.");
                document
                    .findings
                    .add(Problem::new(Side::Asset.place(), "Assets", message));
            }
        }
        let can_be_backed =
            |held: &&Position| held.kind == Kind::Linked || held.part == Some(Part::Guaranteed);
        let all_backing = Backing::among(&self.positions);
        for liability in self.positions.iter().filter(can_be_backed) {
            let mut backing = all_backing
                .of(liability)
                .iter()
                .map(|&at| &self.positions[at])
                .peekable();
            if backing.peek().is_none() {
                let message = "No asset backs this liability. Give it a name, and enter that under “Backs” for its assets.";
                document.findings.add(liability.problem(&NAME, message));
            }
            if let Some(stray) =
                backing.find(|held| held.statutory_fund != liability.statutory_fund)
            {
                document.findings.add(stray.problem(
                    &BACKS,
                    "That liability is in another statutory fund. Put both in one.",
                ));
            }
        }
    }
}

impl Fund {
    /// The top-level keys that [`Fund::read`] takes.
    #[rustfmt::skip]
    pub const KEYS: [&str; 10] = [
        "name", "currency", "unit", "revaluation", "market", FOREIGN_MARKETS, "assets", "liabilities",
        statutory::LIST, statutory::MAIN_RISKS,
    ];

    pub fn read(document: &Reader) -> Option<Self> {
        let name = document
            .text(&FUND_NAME)
            .unwrap_or(FUND_NAME.default)
            .to_owned();
        let home =
            read_currency(document, &FUND_CURRENCY).unwrap_or_else(|| FUND_CURRENCY.default.into());
        let scale = document.choice(&SCALE).unwrap_or(Scale::One);
        let revaluation = document
            .choice(&REVALUATION)
            .unwrap_or(Revaluation::Compound);
        let market = read_market(&document.section("market", "Market"));
        let mut currencies = vec![Currency {
            code: home,
            market: None,
        }];
        for row in document.rows(FOREIGN_MARKETS, "Foreign market") {
            read_foreign_market(&row, &mut currencies);
        }
        let statutory_funds = StatutoryFund::read_all(document);
        let mut context = Context {
            markets: market
                .as_ref()
                .map_or(Vec::new(), |market| Yields::enter((), market, &currencies)),
            currencies,
            fund_names: Names::of(
                statutory_funds
                    .iter()
                    .map(|fund| fund.name.as_str())
                    .enumerate(),
            ),
            statutory_funds,
            backable: backable(document.node),
            positions: Vec::with_capacity(
                Side::ALL
                    .iter()
                    .map(|side| document.node.get(side.list_key()).items().len())
                    .sum(),
            ),
            inadmissible: Vec::new(),
        };
        for &side in Side::ALL {
            for (row, entry) in document.rows(side.list_key(), side.label()).enumerate() {
                position::read_entry(&entry, side, row, &mut context);
            }
        }
        let is_in_use = |&at: &usize| {
            let holds_any = context
                .positions
                .iter()
                .any(|held| held.statutory_fund == at);
            holds_any
                || context.statutory_funds[at].has_other_risks()
                || (at == 0 && context.positions.is_empty())
        };
        let funds_in_use: Vec<_> = (0..context.statutory_funds.len())
            .filter(is_in_use)
            .collect();
        if document.findings.is_clear() || document.node.get("assets").items().is_empty() {
            context.check(document, &funds_in_use);
        }
        Some(Self {
            name,
            scale,
            revaluation,
            market: market?,
            currencies: context.currencies.into(),
            positions: context.positions.into(),
            inadmissible: context.inadmissible.into(),
            statutory_funds: context.statutory_funds.into(),
            funds_in_use: funds_in_use.into(),
        })
    }
}

fn backable(document: &Node) -> Names {
    let rows = document
        .get(Side::Liability.list_key())
        .items()
        .iter()
        .enumerate();
    let rows =
        rows.filter(|(_, row)| matches!(kind_of(row), Some(Kind::Linked | Kind::Participating)));
    Names::of(rows.filter_map(|(at, row)| Some((at, row.get(NAME.key).text()?.trim()))))
}

fn read_currency(entry: &Reader, field: &Field) -> Option<String> {
    let code = entry.text(field)?;
    if code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        Some(code.to_ascii_uppercase())
    } else {
        entry.report(
            field,
            format!(
                "{} is not a currency code. Use three letters, such as USD.",
                quoted(code)
            ),
        )
    }
}

pub(crate) fn read_market(entry: &Reader) -> Option<Market> {
    entry.allow_only(MARKET.iter().map(|field| field.key));
    let [real, inflation, dividend, rental] = MARKET.map(|field| read_curve(entry, &field));
    Some(Market([real?, inflation?, dividend?, rental?]))
}

fn read_curve(entry: &Reader, field: &Field) -> Option<Curve> {
    let (Entry::Curve(range), Node::List(_)) = (field.entry, entry.node.get(field.key)) else {
        return entry.number(field).map(|rate| Curve::Flat(Rate(rate)));
    };
    let points = entry.pairs(field, [Range::TERM, range])?;
    if let Some(before) = points.windows(2).position(|pair| pair[1][0] <= pair[0][0]) {
        let place = entry.place.key(field.key).index(before + 1).index(0);
        let label = format!("{}, row {}", field.label, before + 2);
        return entry.report_at(
            place,
            &label,
            "Each term must be longer than the one before it.",
        );
    }
    Some(Curve::Points(
        points
            .into_iter()
            .map(|[term, rate]| (Years(term), Rate(rate)))
            .collect(),
    ))
}

fn read_foreign_market(entry: &Reader, currencies: &mut Vec<Currency>) -> Option<()> {
    entry.allow_only(fields::foreign_market().iter().map(|field| field.key));
    let market = ForeignMarket {
        place: entry.place.clone(),
        curves: MARKET.map(|field| {
            entry
                .has(&field)
                .then(|| read_curve(entry, &field))
                .flatten()
        }),
        means: FOREIGN_MEANS.map(|field| entry.optional_number(&field).map(Rate)),
        reversion_speed: entry.optional_number(&FOREIGN_SPEED).map(Rate),
    };
    match (
        FOREIGN_MEANS.iter().any(|mean| entry.has(mean)),
        entry.has(&FOREIGN_SPEED),
    ) {
        (true, false) => {
            return entry.report(
                &FOREIGN_SPEED,
                "A mean needs a speed of reversion, of at most 25%.",
            );
        }
        (false, true) => {
            return entry.report(
                &FOREIGN_SPEED,
                "Give a mean for at least one yield, or clear this.",
            );
        }
        _ => {}
    }
    if entry.text(&FOREIGN_CURRENCY).is_none() {
        return entry.report(&FOREIGN_CURRENCY, "Enter a three-letter code, such as USD.");
    }
    let code = read_currency(entry, &FOREIGN_CURRENCY)?;
    if currencies.iter().any(|known| known.code == code) {
        return entry.report(
            &FOREIGN_CURRENCY,
            format!("{code} already has a market. Choose another currency."),
        );
    }
    currencies.push(Currency {
        code,
        market: Some(market),
    });
    Some(())
}
