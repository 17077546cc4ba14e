//! [`Node`] to and from JSON.

use super::node::Node;
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, Serializer};
use std::fmt;

impl Node {
    pub fn from_json(text: &str) -> Result<Self, serde_json::Error> {
        serde_json::from_str(text)
    }

    pub fn to_compact_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// JSON with one position to a line, which reads and compares well.
    pub fn to_json(&self) -> String {
        let mut out = String::new();
        self.write_json(&mut out, Some(0));
        out + "\n"
    }

    /// `depth` is `None` once everything further in goes on the same line.
    fn write_json(&self, out: &mut String, depth: Option<usize>) {
        let depth = depth.filter(|&depth| depth == 0 || self.holds_records());
        let inner_depth = depth.map(|depth| depth + 1);
        match self {
            Self::List(items) => {
                out.push('[');
                for (at, item) in items.iter().enumerate() {
                    start_child(out, at, inner_depth);
                    item.write_json(out, inner_depth);
                }
                start_line(out, depth);
                out.push(']');
            }
            Self::Record(_) => {
                out.push('{');
                for (at, (key, node)) in self.fields().iter().enumerate() {
                    start_child(out, at, inner_depth);
                    out.push_str(&Self::from(key.as_ref()).to_compact_json());
                    out.push_str(": ");
                    node.write_json(out, inner_depth);
                }
                start_line(out, depth);
                out.push('}');
            }
            Self::Absent | Self::Flag(_) | Self::Number(_) | Self::Text(_) => {
                out.push_str(&self.to_compact_json());
            }
        }
    }

    /// Whether there is a record anywhere inside it.
    fn holds_records(&self) -> bool {
        let fields = self.fields().iter().map(|(_, node)| node);
        let mut children = self.items().iter().chain(fields);
        children.any(|child| matches!(child, Self::Record(_)) || child.holds_records())
    }
}

/// Writes what comes before the child at this index of a list or a record.
fn start_child(out: &mut String, at: usize, depth: Option<usize>) {
    if at > 0 {
        out.push_str(if depth.is_some() { "," } else { ", " });
    }
    start_line(out, depth);
}

fn start_line(out: &mut String, depth: Option<usize>) {
    if let Some(depth) = depth {
        out.push('\n');
        out.push_str(&"  ".repeat(depth));
    }
}

/// For `#[serde(with)]`: a tree as one JSON string, which crosses to a worker far faster than its
/// many objects.
pub(crate) mod as_json {
    use super::*;

    pub(crate) fn serialize<S: Serializer>(node: &Node, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&node.to_compact_json())
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Node, D::Error> {
        Node::from_json(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        const LARGEST_EXACT_WHOLE: f64 = 9e15;
        match self {
            Self::Absent => serializer.serialize_unit(),
            Self::Flag(flag) => serializer.serialize_bool(*flag),
            Self::Number(n) if n.fract() == 0.0 && n.abs() < LARGEST_EXACT_WHOLE => {
                serializer.serialize_i64(*n as i64)
            }
            Self::Number(number) => serializer.serialize_f64(*number),
            Self::Text(text) => serializer.serialize_str(text),
            Self::List(items) => serializer.collect_seq(items.iter()),
            Self::Record(_) => {
                serializer.collect_map(self.fields().iter().map(|(key, node)| (key, node)))
            }
        }
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Absent)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Node, E> {
        Ok(flag.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<Node, E> {
        Ok(Node::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Node, E> {
        Ok(Node::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Node, E> {
        Ok(number.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Node, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = sequence.next_element()? {
            items.push(item);
        }
        Ok(Node::list(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        // Looking for repeats takes quadratic time, so a huge record would hang the page.
        const MOST_FIELDS: usize = 1000;
        let mut fields: Vec<(String, Node)> = Vec::new();
        while let Some((key, node)) = map.next_entry::<String, _>()? {
            if fields.iter().any(|(earlier, _)| *earlier == key) {
                return Err(de::Error::custom(format_args!(
                    "the field “{key}” is given twice"
                )));
            }
            if fields.len() == MOST_FIELDS {
                return Err(de::Error::custom(
                    "there are too many fields in one pair of curly brackets",
                ));
            }
            fields.push((key, node));
        }
        Ok(Node::record(fields))
    }
}
