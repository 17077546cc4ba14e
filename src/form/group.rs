//! Sets of parameters, listed under headings so that they can be read, edited and saved.

use super::parameter::{AnyParameter, Listed, Parameter, Value};
use super::reader::Reader;

/// Parameters that are shown under one heading.
pub(crate) struct Group<'p> {
    pub title: &'static str,
    /// Whether they have any effect, given the other parameters.
    pub is_in_use: bool,
    parameters: Vec<&'p mut dyn AnyParameter>,
}

impl<'p> Group<'p> {
    pub fn titled(title: &'static str) -> Self {
        Self {
            title,
            is_in_use: true,
            parameters: Vec::new(),
        }
    }

    pub fn with(mut self, parameter: &'p mut dyn AnyParameter) -> Self {
        self.parameters.push(parameter);
        self
    }

    pub fn with_each<T: Value + 'p>(
        mut self,
        parameters: impl IntoIterator<Item = &'p mut Parameter<T>>,
    ) -> Self {
        for parameter in parameters {
            self.parameters.push(parameter);
        }
        self
    }

    pub fn in_use_if(self, is_in_use: bool) -> Self {
        Self { is_in_use, ..self }
    }

    pub fn listed(&self) -> Vec<Listed> {
        self.parameters
            .iter()
            .map(|parameter| parameter.listed())
            .collect()
    }
}

/// A typed set of parameters that can also be listed.
pub(crate) trait Parameters {
    /// Every parameter, under the heading that it is shown with.
    fn groups(&mut self) -> Vec<Group<'_>>;

    fn listed(&mut self) -> Vec<Listed> {
        self.groups().iter().flat_map(Group::listed).collect()
    }

    /// Those that differ from the published values.
    fn changes(&mut self) -> Vec<Listed> {
        let parameters = all_in(self.groups());
        parameters
            .iter()
            .filter(|parameter| parameter.is_changed())
            .map(|changed| changed.listed())
            .collect()
    }

    /// Takes each value that `overrides` gives, and reports any key that is no parameter's.
    fn read_overrides(&mut self, overrides: &Reader) {
        let mut parameters = all_in(self.groups());
        overrides.allow_only(parameters.iter().map(|parameter| parameter.key()));
        for parameter in &mut parameters {
            parameter.read(overrides);
        }
    }
}

fn all_in<'p>(groups: Vec<Group<'p>>) -> Vec<&'p mut dyn AnyParameter> {
    groups
        .into_iter()
        .flat_map(|group| group.parameters)
        .collect()
}
