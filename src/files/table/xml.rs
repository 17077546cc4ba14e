//! Reading the XML inside a workbook.

use super::limits::damaged;
use crate::form::Problem;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Read};

/// Hands `take` each event in turn. An empty element comes as a start and an end.
pub(super) fn each_event(
    part: impl Read,
    mut take: impl FnMut(Event) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(part));
    xml.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            event => take(event)?,
        }
    }
}

/// Hands `take` the tag that starts each element.
pub(super) fn each_tag(part: impl Read, mut take: impl FnMut(&BytesStart)) -> Result<(), Problem> {
    each_event(part, |event| {
        if let Event::Start(tag) = event {
            take(&tag);
        }
        Ok(())
    })
}

pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let attribute = tag.try_get_attribute(name).ok()??;
    let value = attribute.normalized_value(XmlVersion::Implicit1_0).ok()?;
    Some(value.into_owned())
}
