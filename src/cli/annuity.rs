//! `resilience annuity`: an annuity's capital and the return on it, for each mix of assets.

use super::input::{in_file, read};
use super::output::{Outcome, tell};
use super::questions::{self, Spelling, pair};
use super::settings::Overrides;
use super::table::printable;
use super::{exhibit, threads};
use crate::annuity::{self, Contract, Step, Survey, Terms};
use crate::exhibits::View;
use crate::files::import::{self, Answers, Content, Import, Merge, Topic};
use crate::form::{Choice, Node, Place, Settings};
use crate::jobs::Job;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// [default: 10000]
    #[arg(long, value_name = "N")]
    paths: Option<u64>,
    /// [default: 2005]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The step between mixes, in per cent [default: 25, as in the paper]
    #[arg(long, value_parser = ["25", "12.5", "5"])]
    step: Option<String>,
    /// Your own life table, as CSV, a workbook or XTbML; repeat it for a file for each sex
    #[arg(long, value_name = "FILE")]
    life_table: Vec<PathBuf>,
    /// Whose rates a column of it holds: male, female, both or ignore
    #[arg(long, value_name = "HEADING=LIVES", value_parser = pair)]
    column: Vec<(String, String)>,
    /// The year to read, of a life table that has several
    #[arg(long, value_name = "YEAR")]
    table: Option<String>,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    spelling: Spelling,
}

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let entries = arguments.entries()?;
    let survey =
        threads::finish(|| Contract::new(&entries).map(Survey::new)).map_err(exhibit::refusal)?;
    let printed = if json {
        format!("{:#}\n", survey_as_json(&survey))
    } else {
        exhibit::as_text(&survey.exhibit(&entries, View::default()))
    };
    Ok(printed.into())
}

impl Arguments {
    /// The fund document, with the flags and any life tables written into it.
    fn entries(&self) -> Result<Node, String> {
        let flags = [
            ("paths", self.paths.map(|paths| paths.to_string())),
            ("seed", self.seed.map(|seed| seed.to_string())),
            ("step", self.step.as_ref().map(|step| format!("{step}%"))),
        ];
        let mut entries = self.overrides.entries(Terms::KEY, &flags)?;
        // The page's finer step makes a smooth map, but too long a table.
        let step = Place::of(Terms::KEY).key("step");
        if entries.at(&step).is_absent() {
            entries.set(&step, Step::Quarter.key().into());
        }
        self.with_life_tables(entries)
    }

    fn answers(&self) -> Answers {
        let mut answers = self.spelling.answers();
        answers.give(Topic::Content, Content::LifeTable.key());
        questions::give_each(&mut answers, [(Topic::Table, &self.table)]);
        for (heading, lives) in &self.column {
            answers.give(Topic::Column(heading.clone()), lives);
        }
        answers
    }

    fn with_life_tables(&self, mut entries: Node) -> Result<Node, String> {
        let answers = self.answers();
        let year = Place::of(Terms::KEY).key("table_year");
        let stated_year = self.overrides.entries(Terms::KEY, &[])?.at(&year).clone();
        let mut tables = Vec::new();
        for path in &self.life_table {
            let table = life_table(path, &entries, &answers)?;
            entries = table.merged(&entries, Merge::Add);
            tables.push(table);
        }
        if !stated_year.is_absent() && entries.at(&year).number() != stated_year.number() {
            questions::note("The table_year that was set is used in place of the file’s.");
            entries.set(&year, stated_year);
        }
        // With a file for each sex, a flag need match only one of them.
        let is_idle = |topic: &&Topic| {
            tables
                .iter()
                .all(|table| table.idle_answers.contains(topic))
        };
        let mut idle = tables.iter().flat_map(|table| {
            table
                .idle_answers
                .iter()
                .filter(is_idle)
                .map(move |topic| (topic, table))
        });
        match idle.find(|(topic, _)| questions::must_match(topic, &answers)) {
            Some((topic, table)) => Err(questions::unmatched(topic, table)),
            None => Ok(entries),
        }
    }
}

/// What was read and assumed is noted on standard error.
fn life_table(path: &Path, entries: &Node, answers: &Answers) -> Result<Import, String> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let table = import::import(&read(path)?, &name, entries, answers).map_err(in_file(path))?;
    if table.document.is_absent() {
        let mut reasons = questions::questions(&table);
        if reasons.is_empty() {
            reasons.push(table.summary);
        }
        return Err(format!("{}: {}", path.display(), reasons.join("\n")));
    }
    tell(&format!("Read: {}", printable(&table.summary)));
    questions::tell_decisions(&table);
    questions::tell_notes(&table);
    Ok(table)
}

fn survey_as_json(survey: &Survey) -> Value {
    let contract = &survey.contract;
    let method = &contract.terms.method;
    json!({
        "paths": method.paths.value,
        "seed": method.seed.value.0,
        "pricing_rate": contract.pricing_rate,
        "reserve": contract.opening_reserve(),
        "paths_at_dividend_floor": survey.floored,
        "cells": survey.cells.iter().map(outcome_as_json).collect::<Value>(),
    })
}

fn outcome_as_json(outcome: &annuity::Outcome) -> Value {
    let capital_errors: Vec<f64> = (0..outcome.capital().len())
        .map(|year| outcome.capital_in(year).error)
        .collect();
    let median = outcome.median_return();
    let returns = &outcome.returns;
    json!({
        "business_bonds": outcome.mix.business,
        "capital_bonds": outcome.mix.capital,
        "capital": outcome.capital(),
        "capital_standard_error": capital_errors,
        "roec": {
            "median": median.value,
            "median_standard_error": median.error,
            "mean": returns.mean,
            "sd": returns.deviation,
            "lower_quartile": returns.lower_quartile,
            "upper_quartile": returns.upper_quartile,
            "missing": returns.missing,
            "not_unique": returns.several,
        },
    })
}
