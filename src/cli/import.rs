//! `resilience import`: a table into a fund document, with what was assumed on standard error.

use super::input::{in_file, read};
use super::output::{Outcome, tell};
use super::questions::{Spelling, assumption, flag, pair, question};
use super::table::printable;
use crate::files::document;
use crate::files::import::{self, Answers, Content, Import, Merge, Topic};
use crate::form::Node;
use crate::form::text::first_few;
use crate::papers;
use std::path::PathBuf;

/// Of faults, and of rows skipped.
const MOST_LINES: usize = 50;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A CSV, TSV, xlsx, xls or ods file, or - for standard input
    holdings: PathBuf,
    /// A fund document to take the market from [default: April 2005]
    #[arg(long, value_name = "FUND.json")]
    market: Option<PathBuf>,
    /// A fund document to add the file's positions or curves to
    #[arg(long, value_name = "FUND.json", conflicts_with = "market")]
    into: Option<PathBuf>,
    /// The rating for every interest-bearing asset that has none
    #[arg(long)]
    rating: Option<String>,
    /// What the durations are
    #[arg(long, value_parser = ["macaulay", "modified"])]
    durations: Option<String>,
    /// The fund's currency, in which all values are stated
    #[arg(long, value_name = "CODE")]
    currency: Option<String>,
    /// Which of several tables to read: its number, or all
    #[arg(long)]
    table: Option<String>,
    /// What the file holds [default: whatever its headings suggest]
    #[arg(long, value_parser = ["holdings", "cash-flows", "curve"])]
    content: Option<String>,
    /// The date that terms are counted from, if the file gives dates
    #[arg(long, value_name = "YYYY-MM-DD")]
    as_at: Option<String>,
    /// What a column holds, such as "Worth=value" or "Notes=ignore"; may be repeated
    #[arg(long, value_name = "HEADING=FIELD", value_parser = pair)]
    column: Vec<(String, String)>,
    /// What a category stands for, such as "Gilts=bond" or "Memo=skip"; may be repeated
    #[arg(long, value_name = "CATEGORY=KIND", value_parser = pair)]
    kind: Vec<(String, String)>,
    #[command(flatten)]
    spelling: Spelling,
}

impl Arguments {
    fn answers(&self) -> Answers {
        let mut answers: Answers = self.spelling.answers().collect();
        let currency = self.currency.as_ref().map(|code| code.to_uppercase());
        for (topic, answer) in [
            (Topic::Rating, &self.rating),
            (Topic::Durations, &self.durations),
            (Topic::Currency, &currency),
            (Topic::Table, &self.table),
            (Topic::Content, &self.content),
            (Topic::Valuation, &self.as_at),
        ] {
            if let Some(answer) = answer {
                answers.insert(topic, answer.clone());
            }
        }
        for (heading, role) in &self.column {
            answers.insert(Topic::Column(heading.clone()), role.clone());
        }
        for (category, kind) in &self.kind {
            answers.insert(Topic::Category(category.clone()), kind.clone());
        }
        answers
    }

    fn base_path(&self) -> Option<&PathBuf> {
        self.market.as_ref().or(self.into.as_ref())
    }

    /// The document that gives whatever the file does not.
    fn base(&self) -> Result<Node, String> {
        match self.base_path() {
            Some(path) => document::parse(&read(path)?).map_err(in_file(path)),
            None => Ok(papers::opening_example().with("unit", Node::Absent)),
        }
    }

    fn fund_name(&self) -> String {
        match self.holdings.file_stem() {
            Some(stem) if stem != "-" => stem.to_string_lossy().into_owned(),
            _ => "Imported holdings".into(),
        }
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome, String> {
    let path = &arguments.holdings;
    let base = arguments.base()?;
    let answers = arguments.answers();
    let name = arguments.fund_name();
    let import = import::import(&read(path)?, &name, &base, &answers).map_err(in_file(path))?;

    let failures = failures(&import, &answers);
    if !failures.is_empty() {
        let with_path = |failure| format!("{}: {failure}", path.display());
        return Ok(Outcome {
            failures: failures.iter().map(with_path).collect(),
            ..Outcome::default()
        });
    }

    tell(&format!("Read: {}", printable(&import.summary)));
    for note in notes(&import, arguments, &base) {
        tell(&format!("note: {}", printable(&note)));
    }
    for line in first_few(&import.skipped, MOST_LINES) {
        tell(&format!("skipped: {}", printable(&line)));
    }
    let document = match arguments.into {
        Some(_) => import.merged(&base, Merge::Add),
        None => import.document,
    };
    Ok(document.to_json().into())
}

/// The open questions, or else the flags that answer none; then the entries to mend.
fn failures(import: &Import, answers: &Answers) -> Vec<String> {
    let mut failures: Vec<_> = import.questions().map(question).collect();
    if failures.is_empty() {
        for topic in answers.keys() {
            let names_part_of_file = matches!(topic, Topic::Column(_) | Topic::Category(_));
            if names_part_of_file && import.decisions.iter().all(|made| made.topic != *topic) {
                failures.push(format!("{} matches nothing in the file.", flag(topic)));
            }
        }
    }
    for fault in first_few(&import.faults, MOST_LINES) {
        failures.push(printable(&fault));
    }
    failures
}

fn notes(import: &Import, arguments: &Arguments, base: &Node) -> Vec<String> {
    const DEFAULT_MARKET: &str = "Whatever the file does not give of the market is April 2005’s. \
                                  Edit it, or use --market.";
    const NO_ASSETS: &str =
        "The file gives no assets. Use --into to add it to a fund that has some.";
    let mut notes: Vec<_> = import.assumptions().map(assumption).collect();
    notes.extend_from_slice(&import.notes);
    if arguments.into.is_some()
        && let Some(clash) = import.currency_clash(base, Merge::Add)
    {
        notes.push(clash);
    }
    if arguments.base_path().is_none() && import.content != Content::Workbook {
        notes.push(DEFAULT_MARKET.into());
        if import.merges() == [Merge::Add] {
            notes.push(NO_ASSETS.into());
        }
    }
    notes
}
