//! The tree that holds a document as it was entered.
//!
//! Looking into it never fails: whatever is not there is [`Node::Absent`].

use super::place::{Key, Place, Segment};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A JSON-shaped tree. Copies share whatever they have in common, which keeps undo cheap.
#[derive(Clone, Debug, Default)]
pub(crate) enum Node {
    #[default]
    Absent,
    Flag(bool),
    Number(f64),
    Text(Arc<str>),
    List(Arc<Vec<Node>>),
    Record(Arc<Record>),
}

#[derive(Clone, Debug)]
pub(crate) struct Record {
    /// Survives edits, so that the page can tell rows apart as they move.
    id: usize,
    fields: Vec<(Key, Node)>,
}

static ABSENT: Node = Node::Absent;
static NEXT_ID: AtomicUsize = AtomicUsize::new(1);

impl Node {
    /// A record of the given fields, less those that are absent.
    pub fn record<K: Into<Key>>(fields: impl IntoIterator<Item = (K, Node)>) -> Self {
        let fields = fields
            .into_iter()
            .filter(|(_, node)| !node.is_absent())
            .map(|(key, node)| (key.into(), node));
        Self::Record(Arc::new(Record {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            fields: fields.collect(),
        }))
    }

    pub fn list(items: impl IntoIterator<Item = Node>) -> Self {
        Self::List(Arc::new(items.into_iter().collect()))
    }

    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self {
            Some(*number)
        } else {
            None
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self {
            Some(text)
        } else {
            None
        }
    }

    pub fn flag(&self) -> Option<bool> {
        if let Self::Flag(flag) = self {
            Some(*flag)
        } else {
            None
        }
    }

    /// Empty unless it is a list.
    pub fn items(&self) -> &[Node] {
        if let Self::List(items) = self {
            items
        } else {
            &[]
        }
    }

    /// Empty unless it is a record.
    pub fn fields(&self) -> &[(Key, Node)] {
        if let Self::Record(record) = self {
            &record.fields
        } else {
            &[]
        }
    }

    /// A record's identity, which survives edits. Anything else has 0.
    pub fn id(&self) -> usize {
        if let Self::Record(record) = self {
            record.id
        } else {
            0
        }
    }

    pub fn get(&self, key: &str) -> &Node {
        // A plain loop, since the page is built for size and this is its hottest path.
        for (name, node) in self.fields() {
            if name.len() == key.len() && name.as_bytes() == key.as_bytes() {
                return node;
            }
        }
        &ABSENT
    }

    pub fn at(&self, place: &Place) -> &Node {
        let mut node = self;
        for segment in place.segments() {
            node = match segment {
                Segment::Key(key) => node.get(key),
                Segment::Index(index) => node.items().get(*index).unwrap_or(&ABSENT),
            };
        }
        node
    }

    /// Puts `value` at `place`, making the way to it. `Absent` removes a field or an item, and an
    /// index past the end of a list appends.
    pub fn set(&mut self, place: &Place, value: Node) {
        self.set_along(place.segments(), value);
    }

    /// Adds `item` to the end of the list at `list`, making the way to it.
    pub fn append(&mut self, list: &Place, item: Node) {
        self.set(&list.index(usize::MAX), item);
    }

    pub fn with(mut self, key: impl Into<Key>, value: impl Into<Node>) -> Self {
        self.set_along(&[Segment::Key(key.into())], value.into());
        self
    }

    fn set_along(&mut self, path: &[Segment], value: Node) {
        let Some((first, rest)) = path.split_first() else {
            *self = value;
            return;
        };
        match (first, &mut *self) {
            (Segment::Key(key), Self::Record(record)) => {
                set_field(&mut Arc::make_mut(record).fields, key, rest, value);
            }
            (Segment::Index(index), Self::List(items)) => {
                set_item(Arc::make_mut(items), *index, rest, value);
            }
            // There is nothing here to remove.
            _ if value.is_absent() => {}
            (Segment::Key(_), _) => {
                *self = Self::record::<Key>([]);
                self.set_along(path, value);
            }
            (Segment::Index(_), _) => {
                *self = Self::list([]);
                self.set_along(path, value);
            }
        }
    }
}

/// A field that is left absent, or as an empty record, is removed.
fn set_field(fields: &mut Vec<(Key, Node)>, key: &Key, rest: &[Segment], value: Node) {
    let found = fields.iter().position(|(name, _)| name == key);
    let at = found.unwrap_or(fields.len());
    if at == fields.len() {
        fields.push((key.clone(), Node::Absent));
    }
    let (_, field) = &mut fields[at];
    field.set_along(rest, value);
    let is_empty_record = matches!(field, Node::Record(inner) if inner.fields.is_empty());
    if field.is_absent() || is_empty_record {
        fields.remove(at);
    }
}

/// An item that is left absent is removed.
fn set_item(items: &mut Vec<Node>, index: usize, rest: &[Segment], value: Node) {
    let at = index.min(items.len());
    if at == items.len() {
        items.push(Node::Absent);
    }
    items[at].set_along(rest, value);
    if items[at].is_absent() {
        items.remove(at);
    }
}

/// By content, whatever the records' identities. Shared parts need not be compared.
impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Absent, Self::Absent) => true,
            (Self::Flag(a), Self::Flag(b)) => a == b,
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::List(a), Self::List(b)) => Arc::ptr_eq(a, b) || a == b,
            (Self::Record(a), Self::Record(b)) => Arc::ptr_eq(a, b) || a.fields == b.fields,
            _ => false,
        }
    }
}

impl From<f64> for Node {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<bool> for Node {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Node {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl<T: Into<Node>> From<Option<T>> for Node {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_leaves_earlier_copies_alone_and_keeps_the_rows_identity() {
        let before = Node::from_json(r#"{"assets": [{"value": 1}, {"value": 2}]}"#).unwrap();
        let row = Place::of("assets").index(1);
        let mut after = before.clone();
        after.set(&row.key("value"), 5.0.into());
        assert_eq!(before.at(&row.key("value")).number(), Some(2.0));
        assert_eq!(after.at(&row.key("value")).number(), Some(5.0));
        assert_eq!(after.at(&row).id(), before.at(&row).id());
    }

    #[test]
    fn removing_the_last_field_of_a_section_removes_the_section() {
        let original = Node::from_json(r#"{"name": "x"}"#).unwrap();
        let place = Place::of("parameters")
            .key("as-solvency")
            .key("currency_shock");
        let mut edited = original.clone();
        edited.set(&place, 0.2.into());
        assert_ne!(edited, original);
        edited.set(&place, Node::Absent);
        assert_eq!(edited, original);
    }
}
