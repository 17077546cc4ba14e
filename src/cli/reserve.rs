//! `resilience reserve`: each basis's reserve, its cover and its cautions.

use super::table::{aligned, printable};
use super::{Outcome, chosen_bases, exhibit, in_file, read};
use crate::api::{Document, Error};
use crate::capital::cautions::digest::Digest;
use crate::capital::{Assessment, Basis, FundCover, Risk};
use crate::exhibits::Table;
use crate::exhibits::cover;
use crate::form::Choice;
use crate::fund::{Fund, Money, Side};
use crate::working::{Stage, Working};
use serde_json::{Value, json};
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
}

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let document =
        Document::from_bytes(&read(&arguments.fund)?).map_err(in_file(&arguments.fund))?;
    let bases = chosen_bases(&document, &arguments.basis)?;
    let (mut results, mut failures) = (Vec::new(), Vec::new());
    for basis in bases {
        match basis.assess(&document.0.fund) {
            Ok(assessment) => results.push((basis, assessment)),
            Err(problem) => failures.push(format!("{}: {problem}", basis.id())),
        }
    }
    let output = match (results.is_empty(), json) {
        (true, _) => Ok(String::new()),
        (_, true) => as_json(&document, &results, arguments.working),
        (_, false) => as_text(&document.0.fund, &results, arguments.working),
    };
    Ok(Outcome {
        output: output.map_err(in_file(&arguments.fund))?,
        failures,
    })
}

fn as_json(
    document: &Document,
    results: &[(&Basis, Assessment)],
    with_working: bool,
) -> Result<String, Error> {
    let fund = &document.0.fund;
    let result = |(
        basis,
        Assessment {
            amount,
            cover,
            detail,
        },
    ): &(&Basis, Assessment)| {
        let changed: Vec<_> = basis
            .changes()
            .into_iter()
            .map(|parameter| parameter.key)
            .collect();
        let mut result = json!({
            "basis": basis.id(),
            "amount": amount,
            "covered": cover.is_covered(),
            "short_by": cover.short_by(),
            "cautions": document.cautions(basis.id())?,
            "changed_parameters": changed,
            "notes": document.notes(basis.id())?,
        });
        let risks = Risk::ALL
            .iter()
            .filter(|&&risk| detail.by_risk[risk] != 0.0);
        result["by_risk"] = risks
            .map(|&risk| (risk.key().to_owned(), json!(detail.by_risk[risk])))
            .collect();
        if fund.is_company() {
            result["by_fund"] = cover
                .funds
                .iter()
                .zip(&detail.by_fund)
                .map(statutory_fund_as_json)
                .collect();
        }
        if let Some((_, total)) = detail.prescribed.last() {
            result["prescribed_capital_amount"] = json!(total);
        }
        if with_working {
            result["working"] = json!(document.working(basis.id())?);
        }
        Ok(result)
    };
    let results = results
        .iter()
        .map(result)
        .collect::<Result<Vec<Value>, Error>>()?;
    let [assets, liabilities] = [Side::Asset, Side::Liability].map(|side| fund.total(side));
    let all = json!({"name": fund.name, "currency": fund.currency(), "assets": assets, "liabilities": liabilities, "results": results});
    Ok(format!("{all:#}\n"))
}

fn statutory_fund_as_json((cover, amount): (&FundCover, &f64)) -> Value {
    json!({
        "name": cover.name,
        "amount": amount,
        "required": cover.standing.required,
        "available": cover.standing.available,
        "covered": cover.is_covered(),
        "short_by": cover.short_by,
    })
}

fn cover_as_text(fund: &Fund, results: &[(&Basis, Assessment)]) -> String {
    let money = Money::of(fund);
    let covers = if fund.is_company() {
        "Each fund covers it"
    } else {
        "Surplus covers it"
    };
    let mut rows = vec![
        ["Basis", "Reserve", "Of liabilities", covers, "Short by"]
            .map(String::from)
            .to_vec(),
    ];
    for (basis, Assessment { amount, cover, .. }) in results {
        rows.push(vec![
            basis.id().into(),
            money.figure(*amount),
            fund.share_of_liabilities(*amount).unwrap_or("–".into()),
            if cover.is_covered() { "yes" } else { "no" }.into(),
            if cover.is_covered() {
                "–".into()
            } else {
                cover::short_by(cover.short_by(), &money)
            },
        ]);
    }
    let mut out = aligned(&rows);
    if results.iter().any(|(_, result)| !result.cover.is_covered()) {
        out += &format!("{}\n", cover::SHORT_BY);
    }
    if fund.is_company() {
        let covers: Vec<_> = results
            .iter()
            .map(|(basis, result)| (*basis, &result.cover))
            .collect();
        out += &exhibit::as_text(&[cover::by_fund(fund, &covers)]);
    }
    out
}

fn as_text(
    fund: &Fund,
    results: &[(&Basis, Assessment)],
    with_working: bool,
) -> Result<String, Error> {
    let money = Money::of(fund);
    let [assets, liabilities, surplus] = [
        fund.total(Side::Asset),
        fund.total(Side::Liability),
        fund.surplus(),
    ]
    .map(|a| money.figure(a));
    let mut out = format!(
        "{}\nAssets {assets}, liabilities {liabilities}, surplus {surplus} ({})\n\n",
        printable(&fund.name),
        money.unit()
    );
    out += &cover_as_text(fund, results);

    let bases: Vec<_> = results.iter().map(|(basis, _)| *basis).collect();
    let cautions = Digest::on(&bases, fund);
    out.extend((!cautions.is_empty()).then_some("\nCautions\n"));
    out.extend(
        cautions
            .iter()
            .map(|caution| format!("- {}\n", printable(&caution.in_full()))),
    );

    for (basis, Assessment { detail, .. }) in results
        .iter()
        .filter(|(_, result)| !result.detail.prescribed.is_empty())
    {
        let lines = detail
            .prescribed
            .iter()
            .filter(|(_, amount)| *amount != 0.0);
        let lines: Vec<_> = lines
            .map(|(line, amount)| vec![format!("  {line}"), money.figure(*amount)])
            .collect();
        out += &format!("\n{}\n{}", printable(basis.id()), aligned(&lines));
    }

    let notes = Basis::notes_on(&bases, fund);
    out.extend((!notes.is_empty()).then_some("\nNotes\n"));
    out.extend(notes.iter().map(|note| format!("- {}\n", printable(note))));
    for basis in bases.into_iter().filter(|_| with_working) {
        out += &format!("\n== {} ==\n", printable(basis.name()));
        out += &working_as_text(fund, &basis.working(fund)?);
    }
    Ok(out)
}

fn working_as_text(fund: &Fund, working: &Working) -> String {
    let mut lines = Vec::new();
    let mut stage = "";
    for (index, step) in working
        .steps()
        .iter()
        .enumerate()
        .filter(|(index, _)| !working.is_input(*index))
    {
        let Stage { title, grids, .. } = working.stage(index);
        if stage != title {
            stage = title;
            lines.extend([String::new(), stage.to_owned()]);
            for grid in grids {
                let table = Table::of_grid(grid);
                lines.push(format!("  {}", grid.title));
                lines.extend(
                    aligned(&[vec![table.headings.clone()], table.printed_rows()].concat())
                        .lines()
                        .map(|line| format!("    {line}")),
                );
            }
        }
        let (label, symbol, sides) = (&step.label, step.symbol, working.equalities(index));
        match step.position {
            Some(at) => lines.push(format!(
                "      {}. {label}: {symbol} = {}",
                fund.positions()[at].title(),
                sides.join(" = ")
            )),
            None => {
                lines.push(format!("  {label}, {symbol}  [{}]", step.source));
                lines.extend(sides.iter().map(|side| format!("    = {side}")));
                lines.extend((!step.remark.is_empty()).then(|| format!("    {}", step.remark)));
            }
        }
    }
    lines.iter().map(|line| printable(line) + "\n").collect()
}
