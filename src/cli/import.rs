use super::questions::{Spelling, assumption, flag, pair, question};
use super::table::printable;
use super::{Outcome, in_file, read, tell};
use crate::files::document;
use crate::files::import::{self, Answers, Content, Merge, Topic};
use crate::form::text::first_few;
use crate::papers;
use std::path::PathBuf;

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
        let single = [
            (Topic::Rating, self.rating.clone()),
            (Topic::Durations, self.durations.clone()),
            (
                Topic::Currency,
                self.currency.as_ref().map(|code| code.to_uppercase()),
            ),
            (Topic::Table, self.table.clone()),
            (Topic::Content, self.content.clone()),
            (Topic::Valuation, self.as_at.clone()),
        ];
        let columns = self
            .column
            .iter()
            .map(|(heading, role)| (Topic::Column(heading.clone()), role.clone()));
        let kinds = self
            .kind
            .iter()
            .map(|(category, kind)| (Topic::Category(category.clone()), kind.clone()));
        let single = single
            .into_iter()
            .filter_map(|(topic, answer)| Some((topic, answer?)));
        single
            .chain(columns)
            .chain(kinds)
            .chain(self.spelling.answers())
            .collect()
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome, String> {
    let path = &arguments.holdings;
    let base = match arguments.market.as_ref().or(arguments.into.as_ref()) {
        Some(path) => document::parse(&read(path)?).map_err(in_file(path))?,
        None => papers::opening_example().with("unit", crate::form::Node::Absent),
    };
    let name = path
        .file_stem()
        .filter(|stem| *stem != "-")
        .map_or("Imported holdings".into(), |stem| stem.to_string_lossy());
    let answers = arguments.answers();
    let import = import::import(&read(path)?, &name, &base, &answers).map_err(in_file(path))?;

    let mut failures: Vec<_> = import.questions().map(question).collect();
    let is_unmatched = |topic: &&Topic| {
        matches!(topic, Topic::Column(_) | Topic::Category(_))
            && import.decisions.iter().all(|made| made.topic != **topic)
    };
    if failures.is_empty() {
        failures.extend(
            answers
                .keys()
                .filter(is_unmatched)
                .map(|topic| format!("{} matches nothing in the file.", flag(topic))),
        );
    }
    failures.extend(
        first_few(&import.faults, MOST_LINES)
            .iter()
            .map(|fault| printable(fault)),
    );
    if !failures.is_empty() {
        let failures = failures
            .iter()
            .map(|failure| format!("{}: {failure}", path.display()))
            .collect();
        return Ok(Outcome {
            failures,
            ..Outcome::default()
        });
    }

    tell(&format!("Read: {}", printable(&import.summary)));
    let clash = arguments
        .into
        .as_ref()
        .and_then(|_| import.currency_clash(&base, Merge::Add));
    import
        .assumptions()
        .map(assumption)
        .chain(import.notes.clone())
        .chain(clash)
        .for_each(|note| tell(&format!("note: {}", printable(&note))));
    if arguments.market.is_none() && arguments.into.is_none() && import.content != Content::Workbook
    {
        tell(
            "note: Whatever the file does not give of the market is April 2005’s. Edit it, or use --market.",
        );
        if import.merges() == [Merge::Add] {
            tell("note: The file gives no assets. Use --into to add it to a fund that has some.");
        }
    }
    first_few(&import.skipped, MOST_LINES)
        .iter()
        .for_each(|line| tell(&format!("skipped: {}", printable(line))));
    let document = if arguments.into.is_some() {
        import.merged(&base, Merge::Add)
    } else {
        import.document
    };
    Ok(Outcome {
        output: document.to_json(),
        failures,
    })
}
