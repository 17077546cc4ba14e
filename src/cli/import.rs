//! `resilience import`: a table into a fund document, with what was assumed on standard error.

use super::input::{in_file, read};
use super::output::{Outcome, tell};
use super::questions::{self, Spelling, give_by_column, give_each, note, pair};
use super::table::printable;
use crate::files::document;
use crate::files::import::{self, Answers, Content, Import, Merge, Topic};
use crate::form::Node;
use crate::form::text::first_few;
use crate::papers;
use std::path::PathBuf;

const MOST_FAULTS: usize = 50;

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
    /// The rating for every government's bond that has none
    #[arg(long, value_name = "RATING")]
    government_rating: Option<String>,
    /// The duration for every bond that has none
    #[arg(long, value_name = "YEARS")]
    duration: Option<String>,
    /// The duration for every fixed or indexed liability that has none
    #[arg(long, value_name = "YEARS")]
    liability_duration: Option<String>,
    /// What the durations are
    #[arg(long, value_parser = ["macaulay", "modified"])]
    durations: Option<String>,
    /// The fund's currency, in which all values are stated
    #[arg(long, value_name = "CODE")]
    currency: Option<String>,
    /// Which of several tables to read: its number, or all
    #[arg(long)]
    table: Option<String>,
    /// Where rows disagree with the file's total: keep the rows, add a balance, or take the net column
    #[arg(long, value_parser = ["rows", "balance", "net"])]
    gap: Option<String>,
    /// What rows are that equal the sum of those next to them
    #[arg(long, value_parser = ["totals", "holdings"])]
    subtotals: Option<String>,
    /// Which of two views of the same assets to read
    #[arg(long, value_parser = ["detailed", "summary", "both"])]
    view: Option<String>,
    /// How much face value a bond's price is for, where values are units times price
    #[arg(long, value_parser = ["hundred", "unit"])]
    bond_prices: Option<String>,
    /// Take cells that hold an error as empty: empty, or "HEADING=empty" for one column
    #[arg(long)]
    errors: Vec<String>,
    /// What the terms of cash flows count, if their heading does not say
    #[arg(long, value_parser = ["years", "quarters", "months"])]
    periods: Option<String>,
    /// When cash flows fall, where their terms are bands such as "1 to 5 years"
    #[arg(long, value_parser = ["middle", "end"])]
    bands: Option<String>,
    /// How a curve is quoted, and whether to convert par yields to zero-coupon rates
    #[arg(long, value_parser = ["zero", "continuous", "par", "par-converted"])]
    yields: Option<String>,
    /// What the file holds [default: whatever its headings suggest]
    #[arg(long, value_parser = ["holdings", "cash-flows", "curve"])]
    content: Option<String>,
    /// The date that terms are counted from, or of the curve to read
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
        let mut answers = self.spelling.answers();
        let currency = self.currency.as_ref().map(|code| code.to_uppercase());
        give_each(
            &mut answers,
            [
                (Topic::Rating, &self.rating),
                (Topic::GovernmentRating, &self.government_rating),
                (Topic::MissingDuration, &self.duration),
                (Topic::LiabilityDuration, &self.liability_duration),
                (Topic::Durations, &self.durations),
                (Topic::Currency, &currency),
                (Topic::Table, &self.table),
                (Topic::Gap, &self.gap),
                (Topic::Subtotals, &self.subtotals),
                (Topic::Views, &self.view),
                (Topic::Prices, &self.bond_prices),
                (Topic::Periods, &self.periods),
                (Topic::Bands, &self.bands),
                (Topic::Yields, &self.yields),
                (Topic::Content, &self.content),
                (Topic::Valuation, &self.as_at),
            ],
        );
        give_by_column(&mut answers, Topic::Unreadable, &self.errors);
        for (heading, role) in &self.column {
            answers.give(Topic::Column(heading.clone()), role);
        }
        for (category, kind) in &self.kind {
            answers.give(Topic::Category(category.clone()), kind);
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

    if let Some(reconciliation) = &import.reconciliation {
        questions::tell_reconciliation(reconciliation);
    }
    let failures = failures(&import, &answers);
    if !failures.is_empty() {
        let with_path = |failure| format!("{}: {failure}", path.display());
        return Ok(Outcome {
            failures: failures.iter().map(with_path).collect(),
            ..Outcome::default()
        });
    }

    tell(&format!("Read: {}", printable(&import.summary)));
    questions::tell_decisions(&import);
    questions::tell_idle_flags(&import);
    for words in notes_on_destination(&import, arguments, &base) {
        note(&words);
    }
    questions::tell_notes(&import);
    let document = match arguments.into {
        Some(_) => import.merged(&base, Merge::Add),
        None => import.document,
    };
    Ok(document.to_json().into())
}

/// The flags that match nothing, the open questions, and the entries to mend.
fn failures(import: &Import, answers: &Answers) -> Vec<String> {
    // A reading that stopped at a question may not have come to what a flag is about.
    let is_complete = !import.summary.is_empty();
    let idle = import.idle_answers.iter().filter(|_| is_complete);
    let unmatched = idle.filter(|topic| questions::must_match(topic, answers));
    let mut failures: Vec<_> = unmatched
        .map(|topic| questions::unmatched(topic, import))
        .collect();
    failures.extend(questions::questions(import));
    for fault in first_few(&import.faults, MOST_FAULTS) {
        failures.push(printable(&fault));
    }
    failures
}

fn notes_on_destination(import: &Import, arguments: &Arguments, base: &Node) -> Vec<String> {
    const DEFAULT_MARKET: &str = "Whatever the file does not give of the market is April 2005’s. \
                                  Edit it, or use --market.";
    const NO_ASSETS: &str =
        "The file gives no assets. Use --into to add it to a fund that has some.";
    let mut notes = Vec::new();
    if arguments.into.is_some() {
        notes.extend(import.warnings(base, Merge::Add));
    }
    if arguments.base_path().is_none() && import.content != Content::Workbook {
        notes.push(DEFAULT_MARKET.into());
        if import.document.get("assets").items().is_empty() {
            notes.push(NO_ASSETS.into());
        }
    }
    notes
}
