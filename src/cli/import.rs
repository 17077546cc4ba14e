use super::table::printable;
use super::{Outcome, in_file, read, tell};
use crate::files::document;
use crate::files::holdings::{self, Answers, Decision, Topic};
use crate::form::text::{count, first_few, series, significant};
use crate::papers;
use std::path::PathBuf;

const MOST_LINES: usize = 50;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A table of holdings, or - for standard input
    holdings: PathBuf,
    /// A fund document to take the market from [default: April 2005]
    #[arg(long, value_name = "FUND.json")]
    market: Option<PathBuf>,
    /// The rating for every interest-bearing asset that has none
    #[arg(long)]
    rating: Option<String>,
    /// What the durations are
    #[arg(long, value_parser = ["macaulay", "modified"])]
    durations: Option<String>,
    /// The fund's currency, in which all values are stated
    #[arg(long, value_name = "CODE")]
    currency: Option<String>,
    /// The decimal mark
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// How yields without a per cent sign are written
    #[arg(long, value_parser = ["percent", "decimal"])]
    rates: Option<String>,
    /// Which of several tables to read: its number, or all
    #[arg(long)]
    table: Option<String>,
    /// The code page of a file that is not Unicode, such as macintosh
    #[arg(long)]
    encoding: Option<String>,
    /// What a column holds, such as "Worth=value" or "Notes=ignore"; may be repeated
    #[arg(long, value_name = "HEADING=FIELD", value_parser = pair)]
    column: Vec<(String, String)>,
    /// What a category stands for, such as "Gilts=bond" or "Memo=skip"; may be repeated
    #[arg(long, value_name = "CATEGORY=KIND", value_parser = pair)]
    kind: Vec<(String, String)>,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.rsplit_once('=').map(|(name, meaning)| (name.into(), meaning.into())).ok_or("it needs an equals sign")
}

impl Arguments {
    fn answers(&self) -> Answers {
        let single = [
            (Topic::Rating, self.rating.clone()),
            (Topic::Durations, self.durations.clone()),
            (Topic::Currency, self.currency.as_ref().map(|code| code.to_uppercase())),
            (Topic::Decimal, self.decimal.clone()),
            (Topic::Rates, self.rates.clone()),
            (Topic::Table, self.table.clone()),
            (Topic::Encoding, self.encoding.clone()),
        ];
        let columns = self.column.iter().map(|(heading, role)| (Topic::Column(heading.clone()), role.clone()));
        let kinds = self.kind.iter().map(|(category, kind)| (Topic::Category(category.clone()), kind.clone()));
        single.into_iter().filter_map(|(topic, answer)| Some((topic, answer?))).chain(columns).chain(kinds).collect()
    }
}

fn flag(topic: &Topic) -> String {
    match topic {
        Topic::Encoding => "--encoding …".into(),
        Topic::Table => "--table …".into(),
        Topic::Decimal => "--decimal …".into(),
        Topic::Rates => "--rates …".into(),
        Topic::Durations => "--durations …".into(),
        Topic::Rating => "--rating …".into(),
        Topic::Currency => "--currency …".into(),
        Topic::Column(heading) => format!("--column \"{heading}=…\""),
        Topic::Category(category) => format!("--kind \"{category}=…\""),
    }
}

fn question(decision: &Decision) -> String {
    let option = |(key, label): &(String, String)| {
        if decision.topic == Topic::Table { format!("{key} ({label})") } else { key.clone() }
    };
    printable(&format!(
        "{} Add {} with {}.",
        decision.note,
        flag(&decision.topic),
        series(decision.options.iter().map(option), "or")
    ))
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome, String> {
    let path = &arguments.holdings;
    let base = match &arguments.market {
        Some(path) => document::parse(&read(path)?).map_err(in_file(path))?,
        None => papers::opening_example(),
    };
    let name =
        path.file_stem().filter(|stem| *stem != "-").map_or("Imported holdings".into(), |stem| stem.to_string_lossy());
    let answers = arguments.answers();
    let import = holdings::import(&read(path)?, &name, &base, &answers).map_err(in_file(path))?;

    let mut failures: Vec<_> = import.questions().map(question).collect();
    let is_unmatched = |topic: &&Topic| {
        matches!(topic, Topic::Column(_) | Topic::Category(_))
            && import.decisions.iter().all(|made| made.topic != **topic)
    };
    if failures.is_empty() {
        failures.extend(
            answers.keys().filter(is_unmatched).map(|topic| format!("{} matches nothing in the file.", flag(topic))),
        );
    }
    failures.extend(first_few(&import.faults, MOST_LINES));
    if !failures.is_empty() {
        let failures = failures.iter().map(|failure| format!("{}: {failure}", path.display())).collect();
        return Ok(Outcome { failures, ..Outcome::default() });
    }

    let [(assets, held), (liabilities, owed)] = import.totals.map(|(rows, value)| (rows, significant(value, 13)));
    let (assets, liabilities) = (count(assets, "asset", "assets"), count(liabilities, "liability", "liabilities"));
    tell(&format!("Read {assets} worth {held} and {liabilities} worth {owed}."));
    let assumptions = import.assumptions().map(|made| format!("{} [{}]", made.note, flag(&made.topic)));
    assumptions.chain(import.notes.clone()).for_each(|note| tell(&format!("note: {}", printable(&note))));
    if arguments.market.is_none() {
        tell("note: Holdings give no market, so April 2005’s was assumed. Edit it, or use --market.");
    }
    first_few(&import.skipped, MOST_LINES).iter().for_each(|line| tell(&format!("skipped: {line}")));
    Ok(Outcome { output: import.document.to_json(), failures })
}
