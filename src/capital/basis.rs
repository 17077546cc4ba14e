//! A basis as a document has it, and all that can be asked of one.

use super::breakdown::Detail;
use super::cover::Cover;
use super::method::Method;
use super::published::{self, Published};
use super::standing::Capital;
use crate::form::text::quoted;
use crate::form::{
    Choice, Entry, Field, Findings, Listed, Node, Parameters, Place, Problem, Reader,
};
use crate::fund::Fund;
use crate::working::{Landmark, Number, Tape, Traced, Working};

/// A published basis, or a user's copy of one, with the document's parameters.
#[derive(Clone, Debug)]
pub(crate) struct Basis {
    pub published: Published,
    pub method: Method,
    /// Where the document overrides its parameters.
    pub place: Place,
    /// The name of a copy, which is also its ID.
    own_name: Option<String>,
}

/// A reserve, with what can be said about it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Assessment {
    pub amount: f64,
    pub cover: Cover,
    pub detail: Detail,
}

impl Basis {
    pub const OVERRIDES: &str = published::OVERRIDES;
    pub const COPIES: &str = "custom_bases";
    pub const NAME: Field = Field::new("name", "Name", Entry::Text);
    pub const COPY_OF: Field = Field::new("copy_of", "Copy of", Entry::Choice(Published::OPTIONS));

    /// The published bases in their order, then the user's own.
    pub fn read_all(document: &Reader) -> Vec<Self> {
        let overrides = document.section(Self::OVERRIDES, "Parameters");
        overrides.allow_only(Published::ALL.iter().map(|basis| basis.key()));
        let mut bases = Vec::new();
        for &published in Published::ALL {
            let own = overrides.section(published.key(), published.label());
            bases.push(Self::read(published, own, None));
        }
        for copy in document.rows(Self::COPIES, "Own basis") {
            bases.push(Self::read_copy(&copy, &bases));
        }
        bases
    }

    fn read(published: Published, overrides: Reader, own_name: Option<String>) -> Self {
        let mut method = published.method();
        method.read_overrides(&overrides);
        Self {
            published,
            method,
            place: overrides.place,
            own_name,
        }
    }

    /// Its name must differ from those of the `earlier` bases.
    fn read_copy(copy: &Reader, earlier: &[Self]) -> Self {
        copy.allow_only([Self::NAME.key, Self::COPY_OF.key, Self::OVERRIDES]);
        let name = copy
            .text(&Self::NAME)
            .or_else(|| copy.report(&Self::NAME, "Enter a name."));
        if let Some(name) = name
            && earlier.iter().any(|basis| basis.is_called(name))
        {
            let message = format!(
                "There is already a basis called {}. Choose another name.",
                quoted(name)
            );
            copy.report::<()>(&Self::NAME, message);
        }
        let original = copy.choice(&Self::COPY_OF).unwrap_or(Published::Apra2010);
        let subject = copy.subject();
        let overrides = copy.section(Self::OVERRIDES, &subject);
        Self::read(original, overrides, Some(name.unwrap_or_default().into()))
    }

    /// The bases of a document that may have mistakes. A wrong override keeps its published value.
    pub fn all_in(entries: &Node) -> Vec<Self> {
        Self::read_all(&Reader::new(entries, "Fund", &Findings::default()))
    }

    pub fn id(&self) -> &str {
        self.own_name.as_deref().unwrap_or(self.published.key())
    }

    pub fn name(&self) -> &str {
        self.own_name.as_deref().unwrap_or(self.published.label())
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.id().eq_ignore_ascii_case(name) || self.name().eq_ignore_ascii_case(name)
    }

    pub fn is_copy(&self) -> bool {
        self.own_name.is_some()
    }

    /// The parameters that differ from the paper's.
    pub fn changes(&self) -> Vec<Listed> {
        self.method.clone().changes()
    }

    pub fn reserve(&self, fund: &Fund) -> Result<f64, Problem> {
        Ok(self.calculate::<f64>(fund, (), None)?.total)
    }

    pub fn cover(&self, fund: &Fund) -> Result<Cover, Problem> {
        self.cover_of(fund, &self.calculate(fund, (), None)?)
    }

    fn cover_of(&self, fund: &Fund, capital: &Capital<f64>) -> Result<Cover, Problem> {
        Cover::of(fund, capital, &|with_cash| {
            Ok(self.calculate(with_cash, (), None)?.by_fund)
        })
    }

    pub fn assess(&self, fund: &Fund) -> Result<Assessment, Problem> {
        let mut detail = Detail::default();
        let capital = self.calculate(fund, (), Some(&mut detail))?;
        detail.by_risk.close(capital.total);
        Ok(Assessment {
            amount: capital.total,
            cover: self.cover_of(fund, &capital)?,
            detail,
        })
    }

    /// The same calculation as [`Basis::reserve`], whose result is the last step.
    pub fn working(&self, fund: &Fund) -> Result<Working, Problem> {
        let tape = Tape::default();
        self.trace(fund, &tape)?;
        Ok(tape.finish())
    }

    /// Records [`Basis::working`] on `tape`.
    pub fn trace(&self, fund: &Fund, tape: &Tape) -> Result<(), Problem> {
        for standing in self.calculate::<Traced>(fund, tape, None)?.by_fund {
            standing.available.mark(Landmark::Available);
            standing.required.mark(Landmark::Required);
        }
        Ok(())
    }

    /// Readings that bear on this fund's result, and what in it this basis does not cover.
    pub fn notes(&self, fund: &Fund) -> Vec<String> {
        self.method.notes(fund)
    }

    pub(super) fn calculate<N: Number>(
        &self,
        fund: &Fund,
        tape: N::Tape,
        detail: Option<&mut Detail>,
    ) -> Result<Capital<N>, Problem> {
        let capital: Capital<N> = self.method.capital(fund, tape, detail)?;
        if capital.total.value().is_finite() {
            Ok(capital)
        } else {
            let message = "These shocks take a yield to −100% or a value beyond all range. \
                           Reduce them.";
            Err(Problem::new(self.place.clone(), self.name(), message))
        }
    }
}
