//! `resilience annuity`: an annuity's capital and the return on it, for each mix of assets.

use super::input::{in_file, read};
use super::output::Outcome;
use super::questions::{Spelling, pair, question};
use super::settings::Overrides;
use super::{exhibit, threads};
use crate::annuity::{self, Contract, Step, Survey, Terms};
use crate::exhibits::View;
use crate::files::import::{self, Content, Merge, Topic};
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
        for path in &self.life_table {
            entries = self.with_life_table(&entries, path)?;
        }
        Ok(entries)
    }

    fn with_life_table(&self, entries: &Node, path: &Path) -> Result<Node, String> {
        let columns = self
            .column
            .iter()
            .map(|(heading, lives)| (Topic::Column(heading.clone()), lives.clone()));
        let answers = columns
            .chain(self.spelling.answers())
            .chain([(Topic::Content, Content::LifeTable.key().into())])
            .collect();
        let table = import::import(&read(path)?, "", entries, &answers).map_err(in_file(path))?;
        if table.document.is_absent() {
            let first_question = table.questions().map(question).next();
            let reason = first_question.unwrap_or_else(|| table.summary.clone());
            return Err(format!("{}: {reason}", path.display()));
        }
        Ok(table.merged(entries, Merge::Add))
    }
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
