//! The capital on every basis, and whether the fund covers it.

use super::drivers::risk_table;
use super::results::{Assessed, Results, assessed};
use crate::capital::{Assessment, Basis, Cover, Standing};
use crate::exhibits::{Block, Cell, Chart, Exhibit, Ink, Mark, Span, Table, cover};
use crate::files::document::Selection;
use crate::form::{Problem, text};
use crate::fund::{Fund, Money, Side};

const NO_RESULT: &str = "no result";

/// The answer on each chosen basis, as a sentence with its `cautions`, a chart and tables.
pub(crate) fn side_by_side(selection: &Selection, results: &Results, cautions: Block) -> Exhibit {
    let mut blocks = vec![
        Block::Verdict(verdict(selection, results)),
        cautions,
        Block::Problems(problems(selection, results)),
        capital_chart(selection, results),
        cover_table(selection, results),
    ];
    blocks.extend(details_of_cover(selection, results));
    blocks.push(risk_table(selection, results));
    blocks
}

/// The cover of each statutory fund and of APRA's prescribed capital amount, where there are such.
pub(crate) fn details_of_cover(selection: &Selection, results: &Results) -> Exhibit {
    let fund = &selection.fund;
    let known = assessed(selection, results);
    let mut blocks = Vec::new();
    if fund.is_company() {
        blocks.push(by_statutory_fund(fund, &known));
    }
    for one in &known {
        if !one.result.detail.prescribed.is_empty() {
            blocks.push(prescribed_capital(fund, one));
        }
    }
    blocks
}

pub(crate) fn verdict(selection: &Selection, results: &Results) -> String {
    let fund = &selection.fund;
    let known = &assessed(selection, results);
    let bases = results.len();
    let money = Money::of(fund);
    let Some(span) = span_of_capital(known, &money) else {
        return "No basis has a finite result for this fund.".into();
    };
    let covered = known.iter().filter(|one| one.result.cover.is_covered());
    let met = match covered.count() {
        0 if bases == 1 => "less than that".into(),
        0 => "none of them".into(),
        1 if bases == 1 => "it".into(),
        all if all == bases => "them all".into(),
        some => format!("{some} of the {bases}"),
    };
    match cover::deficits(fund, &money) {
        Some(deficit) if fund.is_company() => format!(
            "{span} {deficit}. Each statutory fund must meet its own reserve, so the company \
             meets {met}."
        ),
        Some(deficit) => format!("{span} {deficit}, so it meets {met}."),
        None if fund.is_company() => format!(
            "{span} Each statutory fund must meet its own reserve, and the company meets {met}."
        ),
        None => {
            let surplus = money.amount(fund.surplus());
            format!("{span} The surplus of {surplus} covers {met}.")
        }
    }
}

fn span_of_capital(known: &[Assessed], money: &Money) -> Option<String> {
    let by_amount = |a: &&Assessed, b: &&Assessed| a.result.amount.total_cmp(&b.result.amount);
    let least = known.iter().min_by(by_amount)?;
    let most = known.iter().max_by(by_amount)?;
    if money.is_nothing(most.result.amount - least.result.amount) {
        let bases = text::series(known.iter().map(|one| one.basis.name()), "and");
        let amount = money.amount(most.result.amount);
        return Some(format!("The capital is {amount} on {bases}."));
    }
    let lowest = if money.is_nothing(least.result.amount) {
        "nothing".into()
    } else {
        money.amount(least.result.amount)
    };
    Some(format!(
        "The capital runs from {lowest} on {} to {} on {}.",
        least.basis.name(),
        money.amount(most.result.amount),
        most.basis.name()
    ))
}

/// Why some bases have no result, each under the name of its basis.
pub(crate) fn problems(selection: &Selection, results: &Results) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (basis, result) in selection.bases.iter().zip(results) {
        if let Err(problem) = result {
            let subject = format!("{}. {}", basis.name(), problem.subject);
            problems.push(Problem {
                subject,
                ..problem.clone()
            });
        }
    }
    problems
}

/// Marks a published basis whose parameters have been changed.
fn shown_name(basis: &Basis) -> String {
    if basis.is_copy() || basis.changes().is_empty() {
        basis.name().into()
    } else {
        format!("{} (edited)", basis.name())
    }
}

pub(crate) fn capital_chart(selection: &Selection, results: &Results) -> Block {
    let fund = &selection.fund;
    let money = Money::of(fund);
    let mut chart = Chart::of_bars("Basis", &format!("Capital ({})", money.unit()));
    for (basis, result) in selection.bases.iter().zip(results) {
        let amount = result.as_ref().ok().map(|result| result.amount);
        let length = money.in_unit(amount.unwrap_or(0.0));
        let figure = amount.map_or(NO_RESULT.into(), |amount| Cell::money(amount, &money));
        chart.add_bar(
            &shown_name(basis),
            Span::new(0.0, length),
            Ink::of(basis.published),
            vec![figure],
        );
    }
    // A company's total surplus would suggest that one fund can cover another.
    if !fund.is_company() {
        chart.marks.push(Mark::Rule {
            x: money.in_unit(fund.surplus()),
            label: format!("Surplus {}", money.figure(fund.surplus())),
        });
    }
    Block::figure("Capital on each basis, in order of date", "", chart)
}

pub(crate) fn cover_table(selection: &Selection, results: &Results) -> Block {
    let fund = &selection.fund;
    let money = Money::of(fund);
    let capital = format!("Capital ({})", money.short_unit());
    let mut table = Table::headed(["Basis", &capital, "Cover", "Short by", "Target", "Standing"]);
    for (basis, result) in selection.bases.iter().zip(results) {
        table.add_row(
            shown_name(basis),
            cover_row(fund, &money, basis, result.as_ref().ok()),
        );
    }
    let whose = if fund.is_company() {
        ", in the statutory fund that has least"
    } else {
        ""
    };
    let caption = format!(
        "Cover is the surplus over the capital{whose}. The target is the chance of sufficing for \
         a year that the basis aims at. {}",
        cover::SHORT_BY,
    );
    Block::table("Cover", caption, table)
}

fn cover_row(fund: &Fund, money: &Money, basis: &Basis, result: Option<&Assessment>) -> Vec<Cell> {
    let standing = if basis.is_copy() {
        "Your own"
    } else {
        basis.published.standing()
    };
    let Some(result) = result else {
        return vec![
            NO_RESULT.into(),
            Cell::Missing,
            Cell::Missing,
            target(basis),
            standing.into(),
        ];
    };
    let standings = result.cover.funds.iter().map(|one| one.standing);
    vec![
        Cell::money(result.amount, money),
        cover::ratio(standings, fund),
        short_by(&result.cover, money),
        target(basis),
        standing.into(),
    ]
}

/// A basis with other parameters no longer aims at its paper's target.
fn target(basis: &Basis) -> Cell {
    if !basis.changes().is_empty() {
        return Cell::Missing;
    }
    Cell::significant(100.0 * basis.published.target().0, 3).followed_by("%")
}

/// The cash that would cure a shortfall, rounded up so that paying it in is enough.
pub(crate) fn short_by(cover: &Cover, money: &Money) -> Cell {
    if cover.is_covered() {
        return Cell::Missing;
    }
    cover::short_by_cell(cover.short_by(), money)
}

/// Missing if the fund has no liabilities.
pub(crate) fn share_of_liabilities(fund: &Fund, amount: f64) -> Cell {
    let liabilities = fund.total(Side::Liability);
    if liabilities > 0.0 {
        Cell::percent(amount / liabilities, 1)
    } else {
        Cell::Missing
    }
}

pub(crate) fn by_statutory_fund(fund: &Fund, known: &[Assessed]) -> Block {
    let covers: Vec<_> = known
        .iter()
        .map(|one| (one.basis, &one.result.cover))
        .collect();
    cover::by_fund(fund, &covers)
}

/// The way from APRA's asset risk charge to its prescribed capital amount, and the cover of that.
fn prescribed_capital(fund: &Fund, assessed: &Assessed) -> Block {
    let money = Money::of(fund);
    let Assessment { cover, detail, .. } = assessed.result;
    let mut table = Table::headed(["Step", &money.unit()]);
    for &(line, amount) in &detail.prescribed {
        if amount != 0.0 {
            table.add_row(line, [Cell::money(amount, &money)]);
        }
    }
    let by_fund = cover.funds.iter().zip(&detail.prescribed_by_fund);
    let standings = by_fund.map(|(one, &required)| Standing {
        required,
        ..one.standing
    });
    let name = if fund.is_company() {
        "Least cover"
    } else {
        "Cover"
    };
    table.add_row(name, [cover::ratio(standings, fund)]);
    Block::table(
        format!("{}: the prescribed capital amount", assessed.basis.name()),
        "Before operational and concentration risk.",
        table,
    )
}
