//! The Society of Actuaries' XML format for life tables.

use super::column::{Column, Rate};
use crate::files::refusal;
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

/// The last table that is by age alone: a select table comes before its ultimate one.
pub(super) fn read(text: &str, notes: &mut Vec<String>) -> Result<Column, Problem> {
    let tables = tables(text)?;
    if tables.len() > 1 {
        notes.push(format!(
            "The file has {} tables. The last that is by age alone is read.",
            tables.len()
        ));
    }
    tables
        .into_iter()
        .rfind(|table| table.axes <= 1 && !table.column.rates.is_empty())
        .map(|table| table.column)
        .ok_or_else(|| damaged("it has no whole table by age alone"))
}

fn tables(text: &str) -> Result<Vec<Table>, Problem> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut tables = Vec::new();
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
            Event::Text(text) => table.take_text(&element, text.trim())?,
            Event::End(tag) if tag.local_name().as_ref() == "Table" => {
                tables.push(std::mem::take(&mut table));
            }
            Event::End(_) => element.name.clear(),
            Event::Eof => return Ok(tables),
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
