use super::questions::{Spelling, pair, question};
use super::settings::Overrides;
use super::{Outcome, exhibit, in_file, read};
use crate::annuity::{Cell, Contract, Survey, Terms};
use crate::exhibits::View;
use crate::files::import::{self, Content, Merge, Topic};
use crate::form::{Choice, Node, Place, Settings};
use crate::jobs::Job;
use crate::simulation::Divided;
use serde_json::{Value, json};
use std::path::PathBuf;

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

impl Arguments {
    fn entries(&self) -> Result<Node, String> {
        let [paths, seed] =
            [self.paths, self.seed].map(|flag| flag.map(|number| number.to_string()));
        let mut entries = self.overrides.entries(
            Terms::KEY,
            &[
                ("paths", paths),
                ("seed", seed),
                ("step", self.step.clone().map(|step| step + "%")),
            ],
        )?;
        let step = Place::of(Terms::KEY).key("step");
        if entries.at(&step).is_absent() {
            entries.set(&step, "25%".into());
        }
        let columns = self
            .column
            .iter()
            .map(|(heading, lives)| (Topic::Column(heading.clone()), lives.clone()));
        let answers = columns
            .chain(self.spelling.answers())
            .chain([(Topic::Content, Content::LifeTable.key().into())])
            .collect();
        for path in &self.life_table {
            let table =
                import::import(&read(path)?, "", &entries, &answers).map_err(in_file(path))?;
            if table.document.is_absent() {
                return Err(format!(
                    "{}: {}",
                    path.display(),
                    table
                        .questions()
                        .map(question)
                        .next()
                        .unwrap_or(table.summary.clone())
                ));
            }
            entries = table.merged(&entries, Merge::Add);
        }
        Ok(entries)
    }
}

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let entries = arguments.entries()?;
    let mut survey = Survey::new(Contract::new(&entries).map_err(exhibit::refusal)?);
    survey.finish();
    Ok(if json {
        format!("{:#}\n", as_json(&survey))
    } else {
        exhibit::as_text(&survey.exhibit(&entries, View::default()))
    }
    .into())
}

fn as_json(
    Survey {
        contract,
        cells,
        floored,
        ..
    }: &Survey,
) -> Value {
    let cell = |cell: &Cell| {
        let ([mean, deviation, lower, upper], median) = (cell.statistics, cell.median());
        let errors: Vec<_> = (0..cell.capital().len())
            .map(|year| cell.measure(|_, capital| capital[year]).error)
            .collect();
        json!({
            "business_bonds": cell.mix.business,
            "capital_bonds": cell.mix.capital,
            "capital": cell.capital(),
            "capital_standard_error": errors,
            "roec": {
                "median": median.value, "median_standard_error": median.error, "mean": mean, "sd": deviation,
                "lower_quartile": lower, "upper_quartile": upper, "missing": cell.missing, "not_unique": cell.several,
            },
        })
    };
    json!({
        "paths": contract.terms.paths.value as u64,
        "seed": contract.terms.seed.value.0,
        "pricing_rate": contract.pricing_rate,
        "reserve": contract.reserves[0],
        "paths_at_dividend_floor": floored,
        "cells": cells.iter().map(cell).collect::<Value>(),
    })
}
