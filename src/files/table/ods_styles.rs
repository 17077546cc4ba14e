//! The styles of an OpenDocument spreadsheet that scale a number or hide a sheet.

use super::limits::Archive;
use super::style::Style;
use super::xml::{attribute, each_tag};
use crate::form::Problem;
use quick_xml::events::BytesStart;
use std::collections::{BTreeMap, BTreeSet};

/// The part of the archive that holds the styles which its cells' own styles build on.
const SHARED: &str = "styles.xml";

#[derive(Default)]
pub(super) struct Styles {
    /// The name of the style whose definition is being read.
    current: String,
    /// Number styles, and the cell styles that use them, by name.
    scaling: BTreeMap<String, Style>,
    hiding: BTreeSet<String>,
}

impl Styles {
    pub fn shared(archive: &mut Archive) -> Result<Self, Problem> {
        let mut styles = Self::default();
        if let Ok(part) = archive.by_name(SHARED) {
            each_tag(part, |tag| styles.take(tag))?;
        }
        Ok(styles)
    }

    /// Takes in any tag that is part of a style's definition.
    pub fn take(&mut self, tag: &BytesStart) {
        match tag.name().0 {
            "number:number-style" | "number:currency-style" | "style:style" => {
                self.current = attribute(tag, "style:name").unwrap_or_default();
                self.inherit(tag, "style:data-style-name");
            }
            "style:map" => self.inherit(tag, "style:apply-style-name"),
            "number:number" => {
                let factor = attribute(tag, "number:display-factor").unwrap_or_default();
                let style = Style::scaled(factor.matches("000").count());
                if style != Style::Plain {
                    self.scaling.insert(self.current.clone(), style);
                }
            }
            "style:table-properties"
                if attribute(tag, "table:display").as_deref() == Some("false") =>
            {
                self.hiding.insert(self.current.clone());
            }
            _ => {}
        }
    }

    fn inherit(&mut self, tag: &BytesStart, key: &str) {
        if let Some(style @ Style::Scaled(_)) = self.named_by(tag, key) {
            self.scaling.insert(self.current.clone(), style);
        }
    }

    /// The style that the tag names under `key`; nothing if it names none.
    pub fn named_by(&self, tag: &BytesStart, key: &str) -> Option<Style> {
        let name = attribute(tag, key)?;
        Some(self.scaling.get(&name).copied().unwrap_or_default())
    }

    pub fn hides(&self, sheet: &BytesStart) -> bool {
        attribute(sheet, "table:style-name").is_some_and(|name| self.hiding.contains(&name))
    }
}
