//! The Society of Actuaries' XML format for life tables.

use super::column::{Column, Rate};
use crate::files::decode::decode;
use crate::files::import::words::mentions;
use crate::files::{check_size, refusal};
use crate::form::Problem;
use crate::form::text::quoted;
use quick_xml::events::{BytesStart, Event};

#[derive(Default)]
struct Table {
    /// A table by age alone has one. A select table has a second, for the years since selection.
    axes: usize,
    column: Column,
}

/// The element that text would now belong to.
#[derive(Default)]
struct Element {
    name: String,
    /// Its attribute `t`, which on a rate is the age.
    age: String,
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    refusal(format!(
        "It is not XTbML that can be read ({cause}). Download it again, or use CSV."
    ))
}

/// The file's text, if it is XML.
pub(in crate::files::import) fn as_xml(bytes: &[u8]) -> Result<Option<String>, Problem> {
    check_size(bytes.len() as u64)?;
    let text = decode(bytes, None)
        .map(|decoded| decoded.text)
        .unwrap_or_default();
    Ok(text
        .trim_start()
        .starts_with('<')
        .then(|| text.into_owned()))
}

/// What a file says of itself, and its tables.
#[derive(Default)]
struct Contents {
    sort: String,
    name: String,
    tables: Vec<Table>,
}

/// Each table that is by age alone. A select table is not, and its ultimate one is.
pub(super) fn read(text: &str, notes: &mut Vec<String>) -> Result<Vec<Column>, Problem> {
    let Contents { sort, name, tables } = contents(text)?;
    if !sort.is_empty() && !mentions(&sort, "mortality|life|cso|cet") {
        return Err(refusal(format!(
            "It is not a table of deaths: it calls itself {}. Give a table of mortality.",
            quoted(&sort)
        )));
    }
    if tables.iter().any(|table| table.axes > 1) {
        notes.push("Select rates are not read, only those by age alone.".into());
    }
    let by_age = tables
        .into_iter()
        .filter(|table| table.axes <= 1 && !table.column.rates.is_empty());
    let columns: Vec<_> = by_age
        .map(|table| Column {
            description: name.clone(),
            ..table.column
        })
        .collect();
    if columns.is_empty() {
        return Err(damaged("it has no whole table by age alone"));
    }
    Ok(columns)
}

fn contents(text: &str) -> Result<Contents, Problem> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut contents = Contents::default();
    let mut table = Table::default();
    let mut element = Element::default();
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => {
                element = Element::of(&tag);
                if element.name == "AxisDef" {
                    table.axes += 1;
                }
            }
            Event::Text(text) if element.name == "ContentType" => contents.sort += text.trim(),
            Event::Text(text) if element.name == "TableName" => contents.name += text.trim(),
            Event::Text(text) => table.take_text(&element, text.trim())?,
            Event::End(tag) if tag.local_name().as_ref() == "Table" => {
                contents.tables.push(std::mem::take(&mut table));
            }
            Event::End(_) => element.name.clear(),
            Event::Eof => return Ok(contents),
            _ => {}
        }
    }
}

impl Element {
    fn of(tag: &BytesStart) -> Self {
        let age = tag.try_get_attribute("t").ok().flatten();
        Self {
            name: tag.local_name().as_ref().to_owned(),
            age: age.map(|age| age.value.into_owned()).unwrap_or_default(),
        }
    }
}

impl Table {
    fn take_text(&mut self, element: &Element, text: &str) -> Result<(), Problem> {
        match element.name.as_str() {
            "TableDescription" => self.column.heading = text.into(),
            "ScalingFactor" if text.parse() != Ok(0.0) => {
                return Err(refusal(
                    "Its rates are scaled. Save them as chances of death, in CSV.",
                ));
            }
            "Y" => self.column.rates.push(rate(&element.age, text)?),
            _ => {}
        }
        Ok(())
    }
}

fn rate(age: &str, chance: &str) -> Result<Rate, Problem> {
    let unreadable = |_| {
        refusal(format!(
            "At age {}, {} is not a number.",
            quoted(age),
            quoted(chance)
        ))
    };
    Ok(Rate {
        age: age.trim().parse().map_err(unreadable)?,
        chance: Ok(chance.parse().map_err(unreadable)?),
        spot: None,
    })
}
