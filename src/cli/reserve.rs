//! `resilience reserve`: each basis's reserve, its cover and its cautions.

use super::exhibit::{self, bullet};
use super::input::{bases_named, in_file, read_entries};
use super::output::Outcome;
use super::table::{aligned, printable, with_headings};
use crate::capital::cautions::digest::Digest;
use crate::capital::what_if::WhatIf;
use crate::capital::{Assessment, Basis, FundCover, Risk};
use crate::exhibits::{Cell, Table, compare, cover, reading, records};
use crate::files::document::Study;
use crate::form::{Choice, Problem, text};
use crate::fund::{Fund, Money, Side};
use crate::working::{Stage, Working};
use compare::Assessed;
use serde_json::{Map, Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A fund document, or - for standard input
    fund: PathBuf,
    /// A basis to use, such as taskforce-solvency; repeat for several [default: all]
    #[arg(long, value_name = "ID")]
    basis: Vec<String>,
    /// Show each step with its formula, numbers and source, down to single positions
    #[arg(long)]
    working: bool,
    /// Give the results after the document's what-if of this name
    #[arg(long, value_name = "NAME")]
    what_if: Option<String>,
}

/// A basis that has no result is a failure, but the others are still printed.
pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let entries = read_entries(&arguments.fund)?;
    let mut study = reading::study(&entries).map_err(in_file(&arguments.fund))?;
    let mut what_if = None;
    if let Some(name) = &arguments.what_if {
        let named = reading::what_if(&entries, name).map_err(in_file(&arguments.fund))?;
        study = Study::under(&named, &entries).map_err(in_file(&arguments.fund))?;
        what_if = Some(named);
    }
    let what_if = what_if.as_ref();
    let fund = &study.fund;
    let bases = bases_named(&study, &arguments.basis)?;
    let assessments: Vec<_> = bases.iter().map(|basis| basis.assess(fund)).collect();
    let mut results = Vec::new();
    let mut failures = Vec::new();
    for (basis, assessment) in bases.into_iter().zip(&assessments) {
        match assessment {
            Ok(result) => results.push(Assessed { basis, result }),
            Err(problem) => failures.push(format!("{}: {problem}", basis.id())),
        }
    }
    let output = if results.is_empty() {
        Ok(String::new())
    } else if json {
        as_json(fund, what_if, &results, arguments.working)
    } else {
        as_text(fund, &results, arguments.working).map(|text| heading(what_if) + &text)
    };
    let output = output.map_err(in_file(&arguments.fund))?;
    Ok(Outcome { output, failures })
}

/// Says that what follows is not the fund itself, if it is not.
fn heading(what_if: Option<&WhatIf>) -> String {
    let Some(what_if) = what_if else {
        return String::new();
    };
    let words = format!(
        "What-if {}. {}",
        text::quoted(&what_if.name),
        what_if.in_words()
    );
    format!("{}\n\n", printable(&words))
}

fn as_json(
    fund: &Fund,
    what_if: Option<&WhatIf>,
    results: &[Assessed],
    with_working: bool,
) -> Result<String, Problem> {
    let mut listed = Vec::new();
    for assessed in results {
        let mut result = result_as_json(fund, assessed)?;
        if with_working {
            result["working"] = json!(records::steps(fund, assessed.basis)?);
        }
        listed.push(result);
    }
    let mut all = json!({
        "name": fund.name,
        "currency": fund.currency(),
        "assets": fund.total(Side::Asset),
        "liabilities": fund.total(Side::Liability),
        "results": listed,
    });
    if let Some(what_if) = what_if {
        all["what_if"] = json!(what_if.name);
    }
    Ok(format!("{all:#}\n"))
}

fn result_as_json(fund: &Fund, assessed: &Assessed) -> Result<Value, Problem> {
    let basis = assessed.basis;
    let Assessment {
        amount,
        cover,
        detail,
    } = assessed.result;
    let changed: Vec<_> = basis
        .changes()
        .into_iter()
        .map(|parameter| parameter.key)
        .collect();
    let mut by_risk = Map::new();
    for &risk in Risk::ALL {
        if detail.by_risk[risk] != 0.0 {
            by_risk.insert(risk.key().into(), json!(detail.by_risk[risk]));
        }
    }
    let mut result = json!({
        "basis": basis.id(),
        "amount": amount,
        "covered": cover.is_covered(),
        "short_by": cover.short_by(),
        "cautions": records::cautions(fund, basis)?,
        "changed_parameters": changed,
        "notes": records::notes(fund, basis),
        "by_risk": by_risk,
    });
    if fund.is_company() {
        let funds = cover.funds.iter().zip(&detail.by_fund);
        result["by_fund"] = funds
            .map(|(cover, &amount)| statutory_fund_as_json(cover, amount))
            .collect();
    }
    if let Some((_, total)) = detail.prescribed.last() {
        result["prescribed_capital_amount"] = json!(total);
    }
    Ok(result)
}

fn statutory_fund_as_json(cover: &FundCover, amount: f64) -> Value {
    json!({
        "name": cover.name,
        "amount": amount,
        "required": cover.standing.required,
        "available": cover.standing.available,
        "covered": cover.is_covered(),
        "short_by": cover.short_by,
    })
}

fn as_text(fund: &Fund, results: &[Assessed], with_working: bool) -> Result<String, Problem> {
    let money = Money::of(fund);
    let bases: Vec<&Basis> = results.iter().map(|assessed| assessed.basis).collect();
    let cautions: Vec<_> = Digest::on(&bases, fund)
        .iter()
        .map(Digest::in_full)
        .collect();

    let mut out = balance_sheet_as_text(fund, &money);
    out += &cover_as_text(fund, &money, results);
    out += &list("Cautions", &cautions);
    for assessed in results {
        out += &prescribed_as_text(assessed, &money);
    }
    out += &list("Notes", &Basis::notes_on(&bases, fund));
    if with_working {
        for basis in bases {
            out += &format!("\n== {} ==\n", printable(basis.name()));
            out += &working_as_text(fund, &basis.working(fund)?);
        }
    }
    Ok(out)
}

fn balance_sheet_as_text(fund: &Fund, money: &Money) -> String {
    format!(
        "{}\nAssets {}, liabilities {}, surplus {} ({})\n\n",
        printable(&fund.name),
        money.figure(fund.total(Side::Asset)),
        money.figure(fund.total(Side::Liability)),
        money.figure(fund.surplus()),
        money.unit()
    )
}

fn cover_as_text(fund: &Fund, money: &Money, results: &[Assessed]) -> String {
    let covers = if fund.is_company() {
        "Each fund covers it"
    } else {
        "Surplus covers it"
    };
    let mut table = Table::headed(["Basis", "Reserve", "Of liabilities", covers, "Short by"]);
    for Assessed { basis, result } in results {
        let is_covered = if result.cover.is_covered() {
            "yes"
        } else {
            "no"
        };
        let figures = [
            Cell::money(result.amount, money),
            compare::share_of_liabilities(fund, result.amount),
            is_covered.into(),
            compare::short_by(&result.cover, money),
        ];
        table.add_row(basis.id(), figures);
    }
    let mut out = with_headings(&table);
    if results.iter().any(|one| !one.result.cover.is_covered()) {
        out += &format!("{}\n", cover::SHORT_BY);
    }
    if fund.is_company() {
        out += &exhibit::as_text(&[compare::by_statutory_fund(fund, results)]);
    }
    out
}

/// Nothing at all if there are no items.
fn list(heading: &str, items: &[String]) -> String {
    if items.is_empty() {
        return String::new();
    }
    let bullets: String = items.iter().map(|item| bullet(item)).collect();
    format!("\n{heading}\n{bullets}")
}

/// The way to APRA's prescribed capital amount, on a basis that has one.
fn prescribed_as_text(assessed: &Assessed, money: &Money) -> String {
    let lines = &assessed.result.detail.prescribed;
    if lines.is_empty() {
        return String::new();
    }
    let mut rows = Vec::new();
    for (line, amount) in lines {
        if *amount != 0.0 {
            rows.push(vec![format!("  {line}"), money.figure(*amount)]);
        }
    }
    format!("\n{}\n{}", printable(assessed.basis.id()), aligned(&rows))
}

fn working_as_text(fund: &Fund, working: &Working) -> String {
    let mut lines = Vec::new();
    let mut heading = "";
    for index in 0..working.steps().len() {
        if working.is_input(index) {
            continue;
        }
        let stage = working.stage(index);
        if stage.title != heading {
            heading = &stage.title;
            lines.extend(stage_lines(stage));
        }
        lines.extend(step_lines(fund, working, index));
    }
    lines.iter().map(|line| printable(line) + "\n").collect()
}

/// A heading, and any tables under it.
fn stage_lines(stage: &Stage) -> Vec<String> {
    let mut lines = vec![String::new(), stage.title.clone()];
    for grid in &stage.grids {
        lines.push(format!("  {}", grid.title));
        for row in with_headings(&Table::of_grid(grid)).lines() {
            lines.push(format!("    {row}"));
        }
    }
    lines
}

/// A position's step takes one line. The whole fund's has a line for each side of its equation.
fn step_lines(fund: &Fund, working: &Working, index: usize) -> Vec<String> {
    let step = &working.steps()[index];
    let sides = working.equalities(index);
    if let Some(position) = step.position {
        let title = fund.positions()[position].title();
        let sides = sides.join(" = ");
        return vec![format!(
            "      {title}. {}: {} = {sides}",
            step.label, step.symbol
        )];
    }
    let mut lines = vec![format!(
        "  {}, {}  [{}]",
        step.label, step.symbol, step.source
    )];
    for side in sides {
        lines.push(format!("    = {side}"));
    }
    if !step.remark.is_empty() {
        lines.push(format!("    {}", step.remark));
    }
    lines
}
