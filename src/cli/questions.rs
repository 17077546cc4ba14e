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
    /// How rates without a per cent sign are written: percent or decimal, or "HEADING=percent" for one column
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
        let single = [
            (Topic::Decimal, &self.decimal),
            (Topic::Dates, &self.dates),
            (Topic::Encoding, &self.encoding),
        ];
        let rates = self
            .rates
            .iter()
            .map(|given| pair(given).unwrap_or((String::new(), given.clone())));
        let single = single
            .into_iter()
            .filter_map(|(topic, answer)| Some((topic, answer.clone()?)));
        single.chain(rates.map(|(heading, answer)| (Topic::Rates(heading), answer)))
    }
}

pub(super) fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.rsplit_once('=')
        .map(|(name, meaning)| (name.into(), meaning.into()))
        .ok_or("it needs an equals sign")
}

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

pub(super) fn question(decision: &Decision) -> String {
    let option = |(key, label): &(String, String)| {
        if decision.topic == Topic::Table {
            format!("{key} ({label})")
        } else {
            key.clone()
        }
    };
    let options = if decision.options.is_empty() {
        "a date".into()
    } else {
        series(decision.options.iter().map(option), "or")
    };
    printable(&format!(
        "{} Add {} with {options}.",
        decision.note,
        flag(&decision.topic)
    ))
}

pub(super) fn assumption(decision: &Decision) -> String {
    format!("{} [{}]", decision.note, flag(&decision.topic))
}
