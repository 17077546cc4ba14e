//! The bases: each a method of working out capital, with its parameters as data.

pub(crate) mod bridge;
mod credit;
mod scenarios;
pub(crate) mod standards;
pub(crate) mod sweep;
pub(crate) mod taskforce;

use crate::form::{Choice, Findings, Node, Parameter, Parameters, Place, Problem, Reader, Unit, choices, text};
use crate::fund::{Book, Fund, Side};
use crate::working::{Number, Tape, Traced, Working};

choices! {
    pub(crate) enum Level {
        Solvency = ("solvency", "Solvency"),
        CapitalAdequacy = ("capital-adequacy", "Capital adequacy"),
    }
}

impl Level {
    /// This level's figure from a pair that is printed solvency first.
    fn of<T: Copy>(self, figures: [T; 2]) -> T {
        figures[self as usize]
    }
}

choices! {
    /// The bases as published, in order of date.
    pub(crate) enum Published {
        AsSolvency = ("as-solvency", "AS 2.03 solvency"),
        AsCapitalAdequacy = ("as-capital-adequacy", "AS 3.03 capital adequacy"),
        TaskforceSolvency = ("taskforce-solvency", "Taskforce solvency"),
        TaskforceCapitalAdequacy = ("taskforce-capital-adequacy", "Taskforce capital adequacy"),
    }
}

impl Published {
    pub fn standard(level: Level) -> Self {
        level.of([Self::AsSolvency, Self::AsCapitalAdequacy])
    }

    pub fn proposal(level: Level) -> Self {
        level.of([Self::TaskforceSolvency, Self::TaskforceCapitalAdequacy])
    }

    /// Its name without the level.
    pub fn family(self) -> &'static str {
        match self {
            Self::AsSolvency => "AS 2.03",
            Self::AsCapitalAdequacy => "AS 3.03",
            Self::TaskforceSolvency | Self::TaskforceCapitalAdequacy => "Taskforce",
        }
    }

    /// Where the document overrides this basis's parameters.
    pub fn place(self) -> Place {
        Place::of(Basis::OVERRIDES).key(self.key())
    }

    fn method(self) -> Method {
        match self {
            Self::AsSolvency => Method::Standard(Box::new(standards::Standard::actuarial(Level::Solvency))),
            Self::AsCapitalAdequacy => {
                Method::Standard(Box::new(standards::Standard::actuarial(Level::CapitalAdequacy)))
            }
            Self::TaskforceSolvency => Method::Taskforce(Box::new(taskforce::Proposal::published(Level::Solvency))),
            Self::TaskforceCapitalAdequacy => {
                Method::Taskforce(Box::new(taskforce::Proposal::published(Level::CapitalAdequacy)))
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Method {
    Standard(Box<standards::Standard>),
    Taskforce(Box<taskforce::Proposal>),
}

#[derive(Clone, Debug)]
pub(crate) struct Basis {
    pub published: Published,
    pub method: Method,
}

impl Parameters for Method {
    fn groups(&mut self) -> Vec<(&'static str, Vec<&mut Parameter>)> {
        match self {
            Self::Standard(standard) => standard.groups(),
            Self::Taskforce(proposal) => proposal.groups(),
        }
    }
}

impl Basis {
    pub const OVERRIDES: &str = "parameters";

    /// Every basis, with the document's overrides.
    pub fn read_all(document: &Reader) -> Vec<Self> {
        let overrides = document.section(Self::OVERRIDES, "Parameters");
        overrides.allow_only(Published::ALL.iter().map(|basis| basis.key()));
        let read = |&published: &Published| {
            let mut method = published.method();
            method.read_overrides(&overrides.section(published.key(), published.label()));
            Self { published, method }
        };
        Published::ALL.iter().map(read).collect()
    }

    /// The bases of a document that may have mistakes in it. A wrong override keeps its published value.
    pub fn all_in(entries: &Node) -> Vec<Self> {
        Self::read_all(&Reader::new(entries, "Fund", &Findings::default()))
    }

    pub fn id(&self) -> &str {
        self.published.key()
    }

    pub fn name(&self) -> &str {
        self.published.label()
    }

    /// The parameters that differ from the paper's.
    pub fn changes(&self) -> Vec<Parameter> {
        let mut method = self.method.clone();
        method.all().into_iter().filter(|parameter| parameter.is_changed()).map(|changed| changed.clone()).collect()
    }

    pub fn reserve(&self, fund: &Fund) -> Result<f64, Problem> {
        self.calculate(&Book::open(fund, ()))
    }

    /// The same calculation as [`Basis::reserve`], whose result is the last step.
    pub fn working(&self, fund: &Fund) -> Result<Working, Problem> {
        let tape = Tape::default();
        self.calculate(&Book::<Traced>::open(fund, &tape))?;
        Ok(tape.finish())
    }

    /// Readings and cautions that bear on this fund's result.
    pub fn notes(&self, fund: &Fund) -> Vec<String> {
        match &self.method {
            Method::Standard(standard) => standard.notes(fund),
            Method::Taskforce(proposal) => proposal.notes(fund),
        }
    }

    /// The fund's notes and those of several bases, each said once, with the bases it bears on.
    pub fn notes_on(bases: &[&Self], fund: &Fund) -> Vec<String> {
        let mut grouped: Vec<(String, Vec<&str>)> = Vec::new();
        for basis in bases {
            let changes: Vec<_> = basis.changes().iter().map(|changed| changed.full_label().to_lowercase()).collect();
            let changed = (!changes.is_empty()).then(|| format!("Differs from the paper in: {}.", changes.join("; ")));
            for note in changed.into_iter().chain(basis.notes(fund)) {
                match grouped.iter_mut().find(|(said, _)| *said == note) {
                    Some((_, names)) => names.push(basis.name()),
                    None => grouped.push((note, vec![basis.name()])),
                }
            }
        }
        let attributed = grouped.into_iter().map(|(note, names)| format!("{}: {note}", text::series(names, "and")));
        fund.notes().into_iter().chain(attributed).collect()
    }

    fn calculate<N: Number>(&self, book: &Book<N>) -> Result<N, Problem> {
        let reserve = match &self.method {
            Method::Standard(standard) => standard.reserve(book),
            Method::Taskforce(proposal) => proposal.reserve(book),
        }?;
        if reserve.value().is_finite() {
            Ok(reserve)
        } else {
            let message = "These shocks take a yield to −100% or a value beyond all range. Reduce them.";
            Err(Problem::new(self.published.place(), self.name(), message))
        }
    }
}

/// The extra assets that would just cover the liabilities after a shock, if invested like the rest:
/// L′ × A ÷ A′ − L. It is negative when the fund gains.
fn shortfall<N: Number>(book: &Book<N>, liabilities_after: N, assets_after: N) -> Result<N, Problem> {
    if assets_after.value() <= 0.0 {
        let [before, after] = [book.assets, assets_after].map(|assets| text::quantity(assets.value(), Unit::Amount));
        let message = format!(
            "The shocks exhaust the assets, from {before} to {after}, so no finite reserve exists. \
             Match the assets more closely to the liabilities, or reduce the shocks."
        );
        return Err(Problem::new(Side::Asset.place(), "Assets", message));
    }
    Ok(liabilities_after * book.assets / assets_after - book.liabilities)
}
