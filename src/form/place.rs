//! Paths to the entries of a document.

use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::fmt;

/// The name of a field.
pub(crate) type Key = Cow<'static, str>;

/// Where an entry stands in a document, such as `assets[2].duration`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Place(Vec<Segment>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Segment {
    Key(Key),
    Index(usize),
}

impl Place {
    pub fn of(key: impl Into<Key>) -> Self {
        Self::default().key(key)
    }

    /// The reverse of its display.
    pub fn parse(path: &str) -> Self {
        let mut segments = Vec::new();
        for part in path.split(['.', '[']).filter(|part| !part.is_empty()) {
            let index = part.strip_suffix(']').and_then(|index| index.parse().ok());
            segments.push(match index {
                Some(index) => Segment::Index(index),
                None => Segment::Key(part.to_owned().into()),
            });
        }
        Self(segments)
    }

    pub fn key(&self, key: impl Into<Key>) -> Self {
        self.then(Segment::Key(key.into()))
    }

    pub fn index(&self, index: usize) -> Self {
        self.then(Segment::Index(index))
    }

    /// The place that is at `inner` within this one.
    pub fn join(&self, inner: &Place) -> Self {
        Self([self.segments(), inner.segments()].concat())
    }

    /// What is left of it once its first so many segments are dropped.
    pub fn after(&self, segments: usize) -> Self {
        Self(self.0.iter().skip(segments).cloned().collect())
    }

    fn then(&self, segment: Segment) -> Self {
        let mut segments = Vec::with_capacity(self.0.len() + 1);
        segments.extend_from_slice(&self.0);
        segments.push(segment);
        Self(segments)
    }

    pub fn segments(&self) -> &[Segment] {
        &self.0
    }

    pub fn is_within(&self, outer: &Place) -> bool {
        self.0.starts_with(&outer.0)
    }

    /// The row of `list` that this place lies in.
    pub fn row_of(&self, list: &Place) -> Option<usize> {
        match self.0.strip_prefix(list.0.as_slice())? {
            [Segment::Index(index), ..] => Some(*index),
            _ => None,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (at, segment) in self.0.iter().enumerate() {
            match segment {
                Segment::Key(key) if at == 0 => f.write_str(key)?,
                Segment::Key(key) => write!(f, ".{key}")?,
                Segment::Index(index) => write!(f, "[{index}]")?,
            }
        }
        Ok(())
    }
}
