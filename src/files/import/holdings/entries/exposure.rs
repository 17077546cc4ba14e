//! Warnings that a list shows its exposure to other currencies in a way that is not read.

use crate::files::import::holdings::lines::Line;
use crate::files::import::holdings::meaning::categories::Holding;
use crate::files::import::holdings::structure::{Block, Role, Table};
use crate::files::import::reconciliation::in_full;
use crate::files::import::words::mentions;
use crate::files::table::{blanks, currencies};
use crate::form::text::{count, quoted, series};
use crate::fund::Country;
use crate::fund::fields::FUND_CURRENCY;

/// `currency` is the fund's.
pub(crate) fn warnings(holdings: &[Holding], tables: &[Table], currency: &str) -> Vec<String> {
    let abroad = note_on_holdings_abroad(holdings, currency);
    let in_columns = note_on_columns_by_currency(tables, currency);
    let hedged = note_on_hedges(tables);
    [abroad, in_columns, hedged].into_iter().flatten().collect()
}

/// A warning, if holdings that seem to be abroad give no currency.
fn note_on_holdings_abroad(holdings: &[Holding], currency: &str) -> Option<String> {
    let is_abroad = |holding: &&Holding| {
        let is_in_another_country =
            currency == FUND_CURRENCY.default && is_outside_australia(holding.line);
        blanks::is_blank(holding.line.cell(Role::Currency))
            && (holding.meaning.is_abroad || is_in_another_country)
    };
    let abroad: Vec<_> = holdings
        .iter()
        .filter(|holding| holding.kind.is_some())
        .filter(is_abroad)
        .map(|holding| holding.line)
        .collect();
    let first = abroad.first()?;
    Some(format!(
        "No currency is given for at least {} abroad worth {}, from {}. As {currency} they take no \
         currency shock, so give any that is unhedged its currency.",
        count(abroad.len(), "holding", "holdings"),
        in_full(abroad.iter().filter_map(|line| line.amount).sum()),
        first.row.spot
    ))
}

/// By its country, or else by the two letters that open its ISIN.
fn is_outside_australia(line: &Line) -> bool {
    const ISIN_LENGTH: usize = 12;
    let country = line.cell(Role::Country);
    if country.len() > 1 {
        return Country::parse(country) != Country::Australia;
    }
    let code = line.cell(Role::Identifier).as_bytes();
    let is_isin = code.len() == ISIN_LENGTH
        && code[..2].iter().all(u8::is_ascii_uppercase)
        && code.iter().all(u8::is_ascii_alphanumeric)
        && code[ISIN_LENGTH - 1].is_ascii_digit();
    is_isin && !code.starts_with(b"AU")
}

/// A warning, if the values are also divided among columns that are headed by currencies.
fn note_on_columns_by_currency(tables: &[Table], currency: &str) -> Option<String> {
    let mut blocks = tables.iter().flat_map(|table| &table.blocks);
    let block = blocks.find(|block| !block.columns.has(Role::Currency))?;
    let is_foreign = |heading: &&str| *heading != currency && currencies::is_known_code(heading);
    let codes: Vec<&str> = unused_headings(block).filter(is_foreign).collect();
    (!codes.is_empty()).then(|| {
        format!(
            "The figures under {} are not read, so every holding is taken to be in {currency}. For \
             a currency shock, give each currency its own row, with a column headed “Currency”.",
            series(&codes, "and")
        )
    })
}

/// A warning, if a column says which of the foreign holdings are hedged.
fn note_on_hedges(tables: &[Table]) -> Option<String> {
    let blocks = tables.iter().flat_map(|table| &table.blocks);
    let heading = blocks
        .filter(|block| block.columns.has(Role::Currency))
        .flat_map(unused_headings)
        .find(|heading| mentions(heading, "hedged|hedge ratio|currency hedge|fx hedge"))?;
    Some(format!(
        "{} is not read, so every foreign holding takes the currency shock in full. Enter each \
         hedge as a currency forward.",
        quoted(heading)
    ))
}

fn unused_headings<'b>(block: &'b Block) -> impl Iterator<Item = &'b str> {
    let columns = &block.columns;
    let headings = columns.headings.iter().enumerate();
    headings
        .filter(|&(column, _)| columns.role_of(column) == Role::Ignored)
        .map(|(_, heading)| heading.as_str())
}
