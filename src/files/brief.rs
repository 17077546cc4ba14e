//! What the user has said of the report: whom it is for, and what goes into it.

use crate::form::{Choice, Entry, Field, Findings, Node, Place, Problem, Reader, choices};

pub(crate) const CLIENT: Field = Field::new("client", "Client", Entry::Text).or("not shown");
pub(crate) const AUTHOR: Field = Field::new("author", "Author", Entry::Text).or("not shown");
pub(crate) const PURPOSE: Field = Field::new("purpose", "Purpose", Entry::Text).or("not shown");
pub(crate) const COMMENTARY: Field = Field::new("commentary", "Commentary", Entry::Text).or("none");
const TEXTS: [Field; 4] = [CLIENT, AUTHOR, PURPOSE, COMMENTARY];

choices! {
    /// The exhibits that a report may have or leave out.
    pub(crate) enum Extra {
        Bridge = ("bridge", "Bridge from the old reserve to the new"),
        Drivers = ("drivers", "What drives the capital"),
        Sensitivities = ("sensitivities", "Sensitivities"),
        ReverseStress = ("reverse_stress", "Reverse stress"),
        Mix = ("mix", "The least-capital mix"),
        Simulation = ("simulation", "Simulation of each reserve"),
    }
}

impl Extra {
    /// The two that take a while to work out start switched off.
    pub fn field(self) -> Field {
        let is_on = match self {
            Self::Bridge | Self::Drivers | Self::Sensitivities | Self::ReverseStress => true,
            Self::Mix | Self::Simulation => false,
        };
        Field::new(self.key(), self.label(), Entry::Flag(is_on))
    }
}

pub(crate) struct Brief {
    pub client: Option<String>,
    pub author: Option<String>,
    pub purpose: Option<String>,
    pub commentary: Option<String>,
    extras: Vec<Extra>,
}

impl Brief {
    pub const KEY: &str = "report";

    pub fn place() -> Place {
        Place::of(Self::KEY)
    }

    pub fn fields() -> impl Iterator<Item = Field> + Clone {
        let switches = Extra::ALL.iter().map(|extra| extra.field());
        TEXTS.into_iter().chain(switches)
    }

    pub fn read(entries: &Node) -> Result<Self, Vec<Problem>> {
        let findings = Findings::default();
        let section = Reader::new(entries, "Fund", &findings).section(Self::KEY, "Report");
        section.allow_only(Self::fields().map(|field| field.key));
        let text = |field| section.text(field).map(str::to_owned);
        let extras = Extra::ALL.iter().copied();
        let brief = Self {
            client: text(&CLIENT),
            author: text(&AUTHOR),
            purpose: text(&PURPOSE),
            commentary: text(&COMMENTARY),
            extras: extras
                .filter(|extra| section.flag(&extra.field()))
                .collect(),
        };
        findings.conclude(Some(brief))
    }

    pub fn has(&self, extra: Extra) -> bool {
        self.extras.contains(&extra)
    }
}
