//! What a file leaves open, as flags.

use super::table::printable;
use crate::files::import::{Decision, Topic};
use crate::form::text::series;

/// How any table is written.
#[derive(clap::Args)]
pub(super) struct Spelling {
    /// The decimal mark
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// How rates without a per cent sign are written: percent or decimal, or "HEADING=percent" for
    /// one column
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
    pub fn answers(&self) -> impl Iterator<Item = (Topic, String)> {
        let mut answers = Vec::new();
        for (topic, answer) in [
            (Topic::Decimal, &self.decimal),
            (Topic::Dates, &self.dates),
            (Topic::Encoding, &self.encoding),
        ] {
            if let Some(answer) = answer {
                answers.push((topic, answer.clone()));
            }
        }
        for given in &self.rates {
            // With no heading, it holds for every column.
            let (heading, answer) = given.rsplit_once('=').unwrap_or(("", given));
            answers.push((Topic::Rates(heading.into()), answer.into()));
        }
        answers.into_iter()
    }
}

/// Parses a flag's `NAME=MEANING`. The name may have an equals sign of its own.
pub(super) fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, meaning) = text.rsplit_once('=').ok_or("it needs an equals sign")?;
    Ok((name.into(), meaning.into()))
}

/// The flag that answers `topic`, as a user would start to type it.
pub(super) fn flag(topic: &Topic) -> String {
    let name = match topic {
        Topic::Column(heading) => return format!("--column \"{heading}=…\""),
        Topic::Category(category) => return format!("--kind \"{category}=…\""),
        Topic::Content => "content",
        Topic::Encoding => "encoding",
        Topic::Table => "table",
        Topic::Decimal => "decimal",
        Topic::Rates(_) => "rates",
        Topic::Dates => "dates",
        Topic::Valuation => "as-at",
        Topic::Durations => "durations",
        Topic::Rating => "rating",
        Topic::Measure => "measure",
        Topic::Currency => "currency",
    };
    format!("--{name} …")
}

/// An open question, and how to answer it.
pub(super) fn question(decision: &Decision) -> String {
    let flag = flag(&decision.topic);
    let answers = possible_answers(decision);
    printable(&format!("{} Add {flag} with {answers}.", decision.note))
}

fn possible_answers(decision: &Decision) -> String {
    if decision.topic == Topic::Valuation {
        return "a date".into();
    }
    let mut answers = Vec::new();
    for (key, label) in &decision.options {
        // A table's number says nothing by itself.
        if decision.topic == Topic::Table {
            answers.push(format!("{key} ({label})"));
        } else {
            answers.push(key.clone());
        }
    }
    series(answers, "or")
}

/// What was assumed, and the flag that would change it.
pub(super) fn assumption(decision: &Decision) -> String {
    format!("{} [{}]", decision.note, flag(&decision.topic))
}
