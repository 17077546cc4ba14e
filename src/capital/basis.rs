//! A basis as a document has it, and all that can be asked of one.

use super::{Capital, Cover, Detail, Method, Published, Standing};
use crate::form::text::{self, quoted};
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
    pub const OVERRIDES: &str = "parameters";
    pub const COPIES: &str = "custom_bases";
    pub const NAME: Field = Field::new("name", "Name", Entry::Text);
    pub const COPY_OF: Field = Field::new("copy_of", "Copy of", Entry::Choice(Published::OPTIONS));

    /// The published bases in their order, then the user's own.
    pub fn read_all(document: &Reader) -> Vec<Self> {
        let read = |published: Published, overrides: Reader, own_name| {
            let mut method = published.method();
            method.read_overrides(&overrides);
            Self {
                published,
                method,
                place: overrides.place,
                own_name,
            }
        };
        let overrides = document.section(Self::OVERRIDES, "Parameters");
        overrides.allow_only(Published::ALL.iter().map(|basis| basis.key()));
        let published = Published::ALL
            .iter()
            .map(|&basis| read(basis, overrides.section(basis.key(), basis.label()), None));
        let mut bases: Vec<_> = published.collect();
        for copy in document.rows(Self::COPIES, "Own basis") {
            copy.allow_only([Self::NAME.key, Self::COPY_OF.key, Self::OVERRIDES]);
            let name = copy
                .text(&Self::NAME)
                .or_else(|| copy.report(&Self::NAME, "Enter a name."))
                .unwrap_or_default();
            if !name.is_empty() && bases.iter().any(|basis| basis.is_called(name)) {
                copy.report::<()>(
                    &Self::NAME,
                    format!(
                        "There is already a basis called {}. Choose another name.",
                        quoted(name)
                    ),
                );
            }
            let (original, subject) = (
                copy.choice(&Self::COPY_OF).unwrap_or(Published::Apra2010),
                copy.subject(),
            );
            bases.push(read(
                original,
                copy.section(Self::OVERRIDES, &subject),
                Some(name.into()),
            ));
        }
        bases
    }

    /// The bases of a document that may have mistakes in it. A wrong override keeps its published value.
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

    /// Each statutory fund's, in their order.
    pub fn standings(&self, fund: &Fund) -> Result<Vec<Standing<f64>>, Problem> {
        Ok(self.calculate(fund, (), None)?.by_fund)
    }

    pub fn cover(&self, fund: &Fund) -> Result<Cover, Problem> {
        let capital = self.calculate::<f64>(fund, (), None)?;
        self.cover_of(fund, capital.total, &capital.by_fund)
    }

    pub fn assess(&self, fund: &Fund) -> Result<Assessment, Problem> {
        let mut detail = Detail::default();
        let Capital {
            total: amount,
            by_fund,
        } = self.calculate::<f64>(fund, (), Some(&mut detail))?;
        detail.by_risk.close(amount);
        Ok(Assessment {
            amount,
            cover: self.cover_of(fund, amount, &by_fund)?,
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

    /// The fund's notes and those of several bases, each said once, with the bases it bears on.
    pub fn notes_on(bases: &[&Self], fund: &Fund) -> Vec<String> {
        let mut grouped: Vec<(String, Vec<&str>)> = Vec::new();
        for basis in bases {
            let changes: Vec<_> = basis
                .changes()
                .iter()
                .map(|changed| changed.full_label().to_lowercase())
                .collect();
            let changed = (!changes.is_empty())
                .then(|| format!("Differs from the paper in: {}.", changes.join("; ")));
            for note in changed.into_iter().chain(basis.notes(fund)) {
                match grouped.iter_mut().find(|(said, _)| *said == note) {
                    Some((_, names)) => names.push(basis.name()),
                    None => grouped.push((note, vec![basis.name()])),
                }
            }
        }
        // Where both levels of one standard are meant, its short name will do.
        let shortened = |names: &[&str]| {
            let is_both = |level: &str| {
                names
                    .iter()
                    .any(|name| name.starts_with(&level[..3]) && *name != level)
            };
            let short =
                |name: &&str| match Published::ALL.iter().find(|basis| basis.label() == *name) {
                    Some(basis) if is_both(name) => basis.family().to_owned(),
                    _ => (*name).to_owned(),
                };
            let mut names: Vec<_> = names.iter().map(short).collect();
            names.dedup();
            text::series(names, "and")
        };
        let attributed = grouped
            .into_iter()
            .map(|(note, names)| format!("{}: {note}", shortened(&names)));
        fund.notes().into_iter().chain(attributed).collect()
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
            let message =
                "These shocks take a yield to −100% or a value beyond all range. Reduce them.";
            Err(Problem::new(self.place.clone(), self.name(), message))
        }
    }
}
