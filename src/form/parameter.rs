use super::reader::{check_choice, check_flag, check_number};
use super::{Choice, Entry, Node, Place, Range, Reader};

/// Where a figure or a formula comes from: author, year and section.
pub(crate) type Source = &'static str;

/// A published figure or switch that the user may override.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Parameter {
    pub key: String,
    pub label: &'static str,
    /// Set when the parameter is a cell of a table, whose row is `label`.
    pub column: Option<&'static str>,
    pub symbol: &'static str,
    pub entry: Entry,
    pub source: Source,
    /// Where an override stands in the document.
    pub place: Place,
    /// A switch is 0 or 1, and a choice is its position among the options.
    pub published: f64,
    pub value: f64,
    /// The document gives it, if only as the published value.
    pub is_given: bool,
}

impl Parameter {
    pub fn new(key: &str, label: &'static str, entry: Entry, published: f64, source: Source) -> Self {
        let (key, place) = (key.to_owned(), Place::default());
        Self {
            key,
            label,
            column: None,
            symbol: "",
            entry,
            source,
            place,
            published,
            value: published,
            is_given: false,
        }
    }

    pub fn switch(key: &str, label: &'static str, published: bool, source: Source) -> Self {
        Self::new(key, label, Entry::Flag(published), f64::from(published), source)
    }

    pub fn number(key: &str, label: &'static str, range: Range, published: f64, source: Source) -> Self {
        Self::new(key, label, Entry::Number(range), published, source)
    }

    pub fn choice<C: Choice>(key: &str, label: &'static str, published: C, source: Source) -> Self {
        Self::new(key, label, Entry::Choice(C::OPTIONS), published.position() as f64, source)
    }

    /// For a parameter made by [`Parameter::choice`] from the same type.
    pub fn chosen<C: Choice>(&self) -> C {
        C::ALL[self.value as usize]
    }

    pub fn written(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    pub fn in_column(self, column: &'static str) -> Self {
        Self { column: Some(column), ..self }
    }

    pub fn is_on(&self) -> bool {
        self.value != 0.0
    }

    pub fn is_changed(&self) -> bool {
        self.value != self.published
    }

    pub fn full_label(&self) -> String {
        self.column.map_or_else(|| self.label.to_owned(), |column| format!("{column}, {}", self.label))
    }

    /// A value of this parameter in words or figures.
    pub fn shown(&self, value: f64) -> String {
        match self.entry {
            Entry::Flag(_) => if value == 0.0 { "off" } else { "on" }.into(),
            Entry::Choice(options) => options[value as usize].1.into(),
            entry => super::text::quantity(value, entry.unit()),
        }
    }

    /// A value of this parameter as a document holds it.
    pub fn node(&self, value: f64) -> Node {
        match self.entry {
            Entry::Flag(_) => (value != 0.0).into(),
            Entry::Choice(options) => options[value as usize].0.into(),
            _ => value.into(),
        }
    }

    /// Reports that its value, though in range, will not do.
    pub fn report(&self, section: &Reader, message: &str) {
        section.report_at::<()>(self.place.clone(), &self.full_label(), message);
    }

    fn read(&mut self, overrides: &Reader) {
        self.place = overrides.place.key(self.key.clone());
        let node = overrides.node.get(&self.key);
        let read = match self.entry {
            _ if node.is_absent() => return,
            Entry::Number(range) => check_number(node, range),
            Entry::Choice(options) => check_choice(node, options).map(|chosen| chosen as f64),
            _ => check_flag(node, self.is_on()).map(f64::from),
        };
        let read =
            read.map_or_else(|message| overrides.report_at(self.place.clone(), &self.full_label(), message), Some);
        self.is_given = read.is_some();
        self.value = read.unwrap_or(self.value);
    }
}

/// A typed set of parameters that can also be listed, for editing and saving.
pub(crate) trait Parameters {
    /// Every parameter, under the headings it is shown with.
    fn groups(&mut self) -> Vec<(&'static str, Vec<&mut Parameter>)>;

    /// Keys in the same section that hold something other than a parameter.
    fn other_keys(&self) -> &'static [&'static str] {
        &[]
    }

    fn all(&mut self) -> Vec<&mut Parameter> {
        self.groups().into_iter().flat_map(|(_, parameters)| parameters).collect()
    }

    fn read_overrides(&mut self, overrides: &Reader) {
        let others = self.other_keys().iter().copied();
        let mut parameters = self.all();
        overrides.allow_only(parameters.iter().map(|parameter| parameter.key.as_str()).chain(others));
        parameters.iter_mut().for_each(|parameter| parameter.read(overrides));
    }
}
