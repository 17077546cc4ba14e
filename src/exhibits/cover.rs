//! Cover in words and tables. Each statutory fund must meet its own reserve.

use super::{Block, Cell};
use crate::capital::{Basis, Cover, FundCover, Standing};
use crate::exhibits::Table;
use crate::form::text;
use crate::fund::{Fund, Money};

pub(crate) const SHORT_BY: &str = "“Short by” is cash that would cure the shortfall. It can be \
                                   more than the reserve less the surplus, because paying it in \
                                   changes the reserve.";

pub(crate) fn short_by(amount: f64, money: &Money) -> String {
    short_by_cell(amount, money).to_string()
}

pub(crate) fn short_by_cell(amount: f64, money: &Money) -> Cell {
    Cell::money(money.rounded_up(amount), money)
}

/// "1.20×", for whichever statutory fund has least.
pub(crate) fn ratio(standings: impl Iterator<Item = Standing<f64>>, fund: &Fund) -> Cell {
    let rounding = fund.rounding();
    let mut least = f64::INFINITY;
    let mut is_short = false;
    for standing in standings {
        if standing.available < -rounding {
            return "deficit".into();
        }
        is_short |= standing.gap() > rounding;
        if standing.required > rounding {
            least = least.min(standing.available / standing.required);
        }
    }
    match least {
        f64::INFINITY => "none needed".into(),
        // A fund that is just short must not be rounded up to 1.00.
        _ if is_short => Cell::fixed(least.min(0.99), 2).followed_by("×"),
        _ => Cell::fixed(least, 2).followed_by("×"),
    }
}

/// "“Main fund” has a deficit of AUD 100.0", if any statutory fund has one.
pub(crate) fn deficits(fund: &Fund, money: &Money) -> Option<String> {
    let in_deficit = fund
        .statutory_funds()
        .filter(|(_, surplus)| *surplus < -fund.rounding());
    let clauses: Vec<_> = in_deficit
        .map(|(statutory, surplus)| {
            let name = if fund.is_company() {
                text::quoted(&statutory.name)
            } else {
                "The fund".into()
            };
            format!(
                "{name} has a deficit of {}",
                money.amount(money.rounded_up(-surplus))
            )
        })
        .collect();
    (!clauses.is_empty()).then(|| text::series(clauses, "and"))
}

/// Each statutory fund's reserve on each basis, and what it is short by.
pub(crate) fn by_fund(fund: &Fund, results: &[(&Basis, &Cover)]) -> Block {
    let money = Money::of(fund);
    let names = fund
        .statutory_funds()
        .map(|(statutory, _)| statutory.name.as_str());
    let mut table = Table::headed([money.unit().as_str()].into_iter().chain(names));
    table.add_row(
        "Surplus",
        fund.statutory_funds()
            .map(|(_, surplus)| Cell::money(surplus, &money)),
    );
    let figure = |one: &FundCover| {
        let reserve = Cell::money(one.standing.required, &money);
        if one.is_covered() {
            return reserve;
        }
        reserve.followed_by(&format!(", short by {}", short_by(one.short_by, &money)))
    };
    for (basis, cover) in results {
        table.add_row(basis.name(), cover.funds.iter().map(figure));
    }
    let caption = "Each fund’s own reserve, which its own surplus must meet. APRA’s are after \
                   offsets and tax.";
    Block::table("By statutory fund", caption, table)
}

/// What the Reserve page says of the `old` standard's reserve, which is called `standard`, and the
/// `new` one.
pub(crate) fn verdict(fund: &Fund, standard: &str, old: &Cover, new: &Cover) -> String {
    let money = Money::of(fund);
    let mut verdict = if fund.is_company() {
        company_verdict(standard, old, new, &money)
    } else if let Some(deficit) = deficits(fund, &money) {
        let shortfalls = shortfalls(standard, &old.funds[0], &new.funds[0], &money);
        format!("{deficit}, so it covers neither reserve. It is {shortfalls}.")
    } else {
        let cover = single_cover(standard, &old.funds[0], &new.funds[0], &money);
        format!(
            "The fund’s surplus of {} {cover}.",
            money.amount(fund.surplus())
        )
    };
    if old.is_covered() && new.is_covered() {
        verdict += &comparison(new.reserve - old.reserve, &money);
    } else if money.shows(old.short_beyond_gap()) || money.shows(new.short_beyond_gap()) {
        verdict += " That is in cash, and allows for the reserve rising as it is paid in.";
    }
    verdict
}

fn comparison(rise: f64, money: &Money) -> String {
    if money.is_nothing(rise) {
        return " The proposal asks for the same.".into();
    }
    format!(
        " The proposal asks for {} {}.",
        money.amount(rise.abs()),
        if rise > 0.0 { "more" } else { "less" }
    )
}

/// "AUD 5.0m short of AS 2.03’s reserve and AUD 2.0m short of the Taskforce’s", leaving out one
/// that is covered.
fn shortfalls(standard: &str, old: &FundCover, new: &FundCover, money: &Money) -> String {
    let mut clauses = Vec::new();
    for (one, whose) in [(old, standard), (new, "the Taskforce")]
        .into_iter()
        .filter(|(one, _)| !one.is_covered())
    {
        let noun = if clauses.is_empty() { " reserve" } else { "" };
        clauses.push(format!(
            "{} short of {whose}’s{noun}",
            money.amount(money.rounded_up(one.short_by))
        ));
    }
    clauses.join(" and ")
}

fn single_cover(standard: &str, old: &FundCover, new: &FundCover, money: &Money) -> String {
    let short = |one: &FundCover| money.amount(money.rounded_up(one.short_by));
    match (old.is_covered(), new.is_covered()) {
        (true, true) => "covers both reserves".into(),
        (false, true) => format!(
            "covers the Taskforce’s reserve, but is {} short of {standard}’s",
            short(old)
        ),
        (true, false) => format!(
            "covers {standard}’s reserve, but is {} short of the Taskforce’s",
            short(new)
        ),
        (false, false) => format!(
            "covers neither: it is {}",
            shortfalls(standard, old, new, money)
        ),
    }
}

fn company_verdict(standard: &str, old: &Cover, new: &Cover, money: &Money) -> String {
    const MOST_NAMED: usize = 3;
    let short = old
        .funds
        .iter()
        .zip(&new.funds)
        .filter(|(old, new)| !(old.is_covered() && new.is_covered()));
    let sentences: Vec<_> = short
        .map(|(old, new)| {
            format!(
                "{} is {}.",
                text::quoted(&old.name),
                shortfalls(standard, old, new, money)
            )
        })
        .collect();
    if sentences.is_empty() {
        return "Each statutory fund’s own surplus covers both reserves.".into();
    }
    format!(
        "Each statutory fund must meet its own reserve. {}",
        text::first_few(&sentences, MOST_NAMED).join(" ")
    )
}
