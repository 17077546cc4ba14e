//! What a file leaves open, as flags, and the account of how it was read.

use super::output::tell;
use super::table::printable;
use crate::files::import::{Answers, Decision, Import, Reconciliation, Topic};
use crate::form::date::Date;
use crate::form::text::{first_few, series};
use std::time::{SystemTime, UNIX_EPOCH};

const MOST_OPTIONS_LISTED: usize = 60;
/// A column of holdings has many roles, and the first so many are the usual ones.
const COMMON_ROLES: usize = 14;

/// The flags that any table takes.
#[derive(clap::Args)]
pub(super) struct Spelling {
    /// Take the suggested answer to every question, and list those taken
    #[arg(long)]
    accept: bool,
    /// Which of several countries or populations to read
    #[arg(long, value_name = "NAME")]
    pick: Option<String>,
    /// The decimal mark
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// How rates without a per cent sign are written: percent, decimal or bp, or
    /// "HEADING=percent" for one column
    #[arg(long)]
    rates: Vec<String>,
    /// The order of dates such as 01/02/2005
    #[arg(long, value_parser = ["day-first", "month-first"])]
    dates: Option<String>,
    /// The code page of a file that is not Unicode, such as macintosh
    #[arg(long)]
    encoding: Option<String>,
}

impl Spelling {
    pub fn answers(&self) -> Answers {
        let since_1970 = SystemTime::now().duration_since(UNIX_EPOCH).ok();
        let mut answers = Answers {
            accepts_suggestions: self.accept,
            today: since_1970.map(|time| Date::of_unix_time(time.as_secs_f64())),
            ..Answers::default()
        };
        give_each(
            &mut answers,
            [
                (Topic::Pick, &self.pick),
                (Topic::Decimal, &self.decimal),
                (Topic::Dates, &self.dates),
                (Topic::Encoding, &self.encoding),
            ],
        );
        give_by_column(&mut answers, Topic::Rates, &self.rates);
        answers
    }
}

/// Gives the answer of each flag that was used.
pub(super) fn give_each<'f>(
    answers: &mut Answers,
    flags: impl IntoIterator<Item = (Topic, &'f Option<String>)>,
) {
    for (topic, answer) in flags {
        if let Some(answer) = answer {
            answers.give(topic, answer);
        }
    }
}

/// Gives each `HEADING=ANSWER`. With no heading, an answer holds for every column.
pub(super) fn give_by_column(answers: &mut Answers, topic: fn(String) -> Topic, given: &[String]) {
    for text in given {
        let (heading, answer) = text.rsplit_once('=').unwrap_or(("", text));
        answers.give(topic(heading.into()), answer);
    }
}

/// Parses a flag's `NAME=MEANING`. The name may have an equals sign of its own.
pub(super) fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, meaning) = text.rsplit_once('=').ok_or("it needs an equals sign")?;
    Ok((name.into(), meaning.into()))
}

/// The flag that gives this `answer` on `topic`, as a user would type it.
fn flag_with(topic: &Topic, answer: &str) -> String {
    let name = match topic {
        Topic::Column(_) => "column",
        Topic::Category(_) => "kind",
        Topic::Content => "content",
        Topic::Encoding => "encoding",
        Topic::Table => "table",
        Topic::Pick => "pick",
        Topic::Decimal => "decimal",
        Topic::Rates(_) => "rates",
        Topic::Dates => "dates",
        Topic::Valuation => "as-at",
        Topic::Periods => "periods",
        Topic::Bands => "bands",
        Topic::Yields => "yields",
        Topic::Durations => "durations",
        Topic::MissingDuration => "duration",
        Topic::LiabilityDuration => "liability-duration",
        Topic::Rating => "rating",
        Topic::GovernmentRating => "government-rating",
        Topic::Currency => "currency",
        Topic::Prices => "bond-prices",
        Topic::Subtotals => "subtotals",
        Topic::Views => "view",
        Topic::Gap => "gap",
        Topic::Unreadable(_) => "errors",
        Topic::Measure => "measure",
    };
    match topic.part() {
        Some("") if !matches!(topic, Topic::Category(_)) => format!("--{name} {answer}"),
        Some(part) => format!("--{name} \"{part}={answer}\""),
        None if answer.contains(' ') => format!("--{name} \"{answer}\""),
        None => format!("--{name} {answer}"),
    }
}

fn flag(topic: &Topic) -> String {
    flag_with(topic, "…")
}

/// An open question, and how to answer it.
fn question(decision: &Decision) -> String {
    let flag = flag(&decision.topic);
    let answers = possible_answers(decision);
    let suggestion = decision
        .key
        .as_ref()
        .map(|key| format!(" --accept takes {key}."));
    printable(&format!(
        "{} Add {flag} with {answers}.{}",
        decision.note,
        suggestion.unwrap_or_default()
    ))
}

/// Each open question.
pub(super) fn questions(import: &Import) -> Vec<String> {
    import.questions().map(question).collect()
}

fn possible_answers(decision: &Decision) -> String {
    let describe = |(key, label): &(String, String)| match decision.topic {
        // These keys say too little by themselves.
        Topic::Table | Topic::Gap | Topic::Views if key != label => format!("{key} ({label})"),
        _ => key.clone(),
    };
    let answers: Vec<String> = decision.options.iter().map(describe).collect();
    match decision.topic {
        Topic::Valuation => "a date".into(),
        Topic::MissingDuration | Topic::LiabilityDuration => "a number of years".into(),
        Topic::Column(_) if answers.len() > COMMON_ROLES => {
            format!("{}, or any other field", answers[..COMMON_ROLES].join(", "))
        }
        _ => series(first_few(&answers, MOST_OPTIONS_LISTED), "or"),
    }
}

/// Whether an answer names something that the file must have. One that only says how to read what
/// may come up, such as a rating, suits a script that is run on many files.
pub(super) fn must_match(topic: &Topic, answers: &Answers) -> bool {
    let answer = answers.on(topic).map_or("", |answer| answer.key.as_str());
    match topic {
        Topic::Table => !matches!(answer, "1" | "all"),
        Topic::Pick | Topic::Category(_) => true,
        _ => topic.part().is_some_and(|part| !part.is_empty()),
    }
}

/// The error for an answer on `topic` that nothing in the file asks for.
pub(super) fn unmatched(topic: &Topic, import: &Import) -> String {
    let is_alike = |other: &&Topic| std::mem::discriminant(*other) == std::mem::discriminant(topic);
    let topics = import.decisions.iter().map(|decision| &decision.topic);
    let parts: Vec<_> = topics
        .filter(is_alike)
        .filter_map(Topic::part)
        .map(|part| format!("“{part}”"))
        .collect();
    let instead = match parts.len() {
        0 if matches!(topic, Topic::Pick | Topic::Table) => " It has only one to read.".into(),
        0 => String::new(),
        _ => format!(
            " It has {}.",
            series(first_few(&parts, MOST_OPTIONS_LISTED), "and")
        ),
    };
    printable(&format!(
        "{} matches nothing in the file.{instead}",
        flag(topic)
    ))
}

/// Writes a note to standard error.
pub(super) fn note(words: &str) {
    tell(&format!("note: {}", printable(words)));
}

/// The file's total, ours and the gap, with every remark on them.
pub(super) fn tell_reconciliation(reconciliation: &Reconciliation) {
    let amounts = reconciliation.amounts();
    let width = amounts
        .iter()
        .map(|amount| amount.text.chars().count())
        .max()
        .unwrap_or(0);
    tell(&reconciliation.subject);
    for amount in amounts {
        tell(&format!("  {:<18}{:>width$}", amount.label, amount.text));
    }
    for remark in &reconciliation.remarks {
        tell(&format!("  {}", printable(remark)));
    }
}

/// The suggestions that were taken, then what was assumed, each with the flag that changes it.
pub(super) fn tell_decisions(import: &Import) {
    for decision in import.accepted() {
        let flag = flag_with(&decision.topic, decision.key.as_deref().unwrap_or_default());
        tell(&printable(&format!("accepted: {flag}. {}", decision.note)));
    }
    for decision in import.assumptions() {
        note(&format!("{} [{}]", decision.note, flag(&decision.topic)));
    }
}

/// A note on each flag that was given and had nothing to act on.
pub(super) fn tell_idle_flags(import: &Import) {
    for topic in import
        .idle_answers
        .iter()
        .filter(|topic| **topic != Topic::Content)
    {
        note(&format!("{} was not needed for this file.", flag(topic)));
    }
}

/// Its other notes, and each row that was left out.
pub(super) fn tell_notes(import: &Import) {
    for words in &import.notes {
        note(words);
    }
    for line in &import.skipped {
        tell(&format!("skipped: {}", printable(line)));
    }
}
