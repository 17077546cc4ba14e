//! From entries to a [`Fund`].

use super::fields::{self, *};
use super::*;
use crate::form::text::quoted;
use crate::form::{Choice, Entry, Field, Node, Problem, Range, Reader};

impl Fund {
    /// The top-level keys that [`Fund::read`] takes.
    pub const KEYS: [&str; 8] =
        ["name", "currency", "unit", "revaluation", "market", FOREIGN_MARKETS, "assets", "liabilities"];

    pub fn read(document: &Reader) -> Option<Self> {
        let name = document.text(&FUND_NAME).unwrap_or(FUND_NAME.default).to_owned();
        let home = read_currency(document, &FUND_CURRENCY).unwrap_or_else(|| FUND_CURRENCY.default.into());
        let scale = document.choice(&SCALE).unwrap_or(Scale::One);
        let revaluation = document.choice(&REVALUATION).unwrap_or(Revaluation::Compound);
        let market = read_market(&document.section("market", "Market"));
        let mut currencies = vec![Currency { code: home, market: None }];
        for row in document.rows(FOREIGN_MARKETS, "Foreign market") {
            read_foreign_market(&row, &mut currencies);
        }
        let mut positions = Vec::new();
        for &side in Side::ALL {
            let rows = document.rows(side.list_key(), side.label()).enumerate();
            positions.extend(rows.filter_map(|(row, entry)| read_position(&entry, side, row, &mut currencies)));
        }
        let has_assets = positions.iter().any(|position| position.side() == Side::Asset && position.value > 0.0);
        if !has_assets && (document.findings.is_clear() || document.node.get("assets").items().is_empty()) {
            let message = "The fund has no assets. Add one with a value above zero.";
            document.findings.add(Problem::new(Side::Asset.place(), "Assets", message));
        }
        Some(Self {
            name,
            scale,
            revaluation,
            market: market?,
            currencies: currencies.into(),
            positions: positions.into(),
        })
    }
}

fn read_currency(entry: &Reader, field: &Field) -> Option<String> {
    let code = entry.text(field)?;
    if code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        Some(code.to_ascii_uppercase())
    } else {
        entry.report(field, format!("{} is not a currency code. Use three letters, such as USD.", quoted(code)))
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
        return entry.report_at(place, &label, "Each term must be longer than the one before it.");
    }
    Some(Curve::Points(points.into_iter().map(|[term, rate]| (Years(term), Rate(rate))).collect()))
}

fn read_foreign_market(entry: &Reader, currencies: &mut Vec<Currency>) -> Option<()> {
    entry.allow_only(fields::foreign_market().iter().map(|field| field.key));
    let market = ForeignMarket {
        place: entry.place.clone(),
        curves: MARKET.map(|field| entry.has(&field).then(|| read_curve(entry, &field)).flatten()),
        means: FOREIGN_MEANS.map(|field| entry.optional_number(&field).map(Rate)),
        reversion_speed: entry.optional_number(&FOREIGN_SPEED).map(Rate),
    };
    match (FOREIGN_MEANS.iter().any(|mean| entry.has(mean)), entry.has(&FOREIGN_SPEED)) {
        (true, false) => return entry.report(&FOREIGN_SPEED, "A mean needs a speed of reversion, of at most 25%."),
        (false, true) => return entry.report(&FOREIGN_SPEED, "Give a mean for at least one yield, or clear this."),
        _ => {}
    }
    if entry.text(&FOREIGN_CURRENCY).is_none() {
        return entry.report(&FOREIGN_CURRENCY, "Enter a three-letter code, such as USD.");
    }
    let code = read_currency(entry, &FOREIGN_CURRENCY)?;
    if currencies.iter().any(|known| known.code == code) {
        return entry.report(&FOREIGN_CURRENCY, format!("{code} already has a market. Choose another currency."));
    }
    currencies.push(Currency { code, market: Some(market) });
    Some(())
}

fn read_position(entry: &Reader, side: Side, row: usize, currencies: &mut Vec<Currency>) -> Option<Position> {
    if !matches!(entry.node, Node::Record(_)) {
        return None;
    }
    entry.allow_only(POSITION.iter().map(|field| field.key));
    let name = entry.text(&NAME).unwrap_or_default().to_owned();
    let kind: Option<Kind> = entry.choice(fields::kind(side));
    let value = entry.number(&VALUE);
    let currency = read_currency(entry, &CURRENCY).map_or(0, |code| {
        currencies.iter().position(|known| known.code == code).unwrap_or_else(|| {
            currencies.push(Currency { code, market: None });
            currencies.len() - 1
        })
    });
    let kind = kind?;
    let uses = |field: &Field| applies(kind, field.key);
    let terms = read_terms(entry, kind);
    let credit = uses(&RATING).then(|| read_credit(entry, kind));
    let sector = uses(&SECTOR).then(|| entry.choice(&SECTOR)).flatten();
    let country = uses(&COUNTRY).then(|| entry.text(&COUNTRY).map(Country::parse)).flatten();
    if uses(&LISTED) {
        entry.flag(&LISTED);
    }
    let given_in_vain = entry.node.fields().iter().filter(|(key, _)| !applies(kind, key));
    let unused = given_in_vain.filter_map(|(key, _)| POSITION.iter().find(|field| field.key == key)).collect();
    Some(Position { row, name, kind, value: value?, currency, terms: terms?, credit, sector, country, unused })
}

fn read_terms(entry: &Reader, kind: Kind) -> Option<Terms> {
    Some(match kind.class() {
        Class::Unmoved => Terms::Unmoved,
        Class::Equity => Terms::Equity,
        Class::Property => Terms::Property { own_yield: entry.optional_number(&OWN_RENT).map(Rate) },
        Class::Nominal | Class::Indexed => {
            let own_yield = entry.optional_number(&OWN_YIELD).map(Rate);
            Terms::Duration { duration: Years(entry.number(&DURATION)?), own_yield }
        }
    })
}

fn read_credit(entry: &Reader, kind: Kind) -> Credit {
    let rating = entry.text(&RATING).and_then(|text| {
        Rating::parse(text, kind == Kind::Cash).map_or_else(|message| entry.report(&RATING, message), Some)
    });
    entry.flag(&SECURITISED);
    Credit { rating: rating.unwrap_or_default(), issuer: entry.choice(&ISSUER).unwrap_or(Issuer::Other) }
}
