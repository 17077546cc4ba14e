use super::{Grade, Rate, Rating, Years};
use crate::form::{Choice, Field, Place, Problem, choices, text};

choices! {
    pub(crate) enum Side {
        Asset = ("asset", "Asset"),
        Liability = ("liability", "Liability"),
    }
}

impl Side {
    /// The document's list of this side's positions.
    pub fn list_key(self) -> &'static str {
        ["assets", "liabilities"][self as usize]
    }

    pub fn place(self) -> Place {
        Place::of(self.list_key())
    }
}

choices! {
    /// Assets come first, then liabilities from [`Kind::FIRST_LIABILITY`].
    pub(crate) enum Kind {
        Bond = ("bond", "Bond"),
        IndexedBond = ("indexed_bond", "Indexed bond"),
        Cash = ("cash", "Cash"),
        Equity = ("equity", "Equity"),
        Property = ("property", "Property"),
        Fixed = ("fixed", "Fixed"),
        Indexed = ("indexed", "Indexed"),
        Immediate = ("immediate", "Immediate"),
    }
}

impl Kind {
    pub const FIRST_LIABILITY: usize = Self::Fixed as usize;

    pub fn side(self) -> Side {
        if (self as usize) < Self::FIRST_LIABILITY { Side::Asset } else { Side::Liability }
    }

    pub fn class(self) -> Class {
        match self {
            Self::Bond | Self::Fixed => Class::Nominal,
            Self::IndexedBond | Self::Indexed => Class::Indexed,
            Self::Equity => Class::Equity,
            Self::Property => Class::Property,
            Self::Cash | Self::Immediate => Class::Unmoved,
        }
    }
}

choices! {
    /// Which yield a position's value follows.
    pub(crate) enum Class {
        Equity = ("equity", "equities"),
        Property = ("property", "property"),
        Nominal = ("nominal", "nominal bonds"),
        Indexed = ("indexed", "indexed bonds"),
        Unmoved = ("unmoved", "cash"),
    }
}

impl Class {
    pub fn is_growth(self) -> bool {
        matches!(self, Self::Equity | Self::Property)
    }
}

choices! {
    pub(crate) enum Issuer {
        NationalGovernment = ("national_government", "National government"),
        StateGovernment = ("state_government", "State government"),
        Other = ("other", "Other"),
    }
}

choices! {
    pub(crate) enum Sector {
        Financial = ("financial", "Financial"),
        Industrial = ("industrial", "Industrial"),
        Resources = ("resources", "Resources"),
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Country {
    Australia,
    Foreign(String),
}

impl Country {
    /// The usual spellings of the largest markets count as one country each.
    pub fn parse(name: &str) -> Self {
        let name = name.to_uppercase().replace('.', "");
        Self::Foreign(match name.as_str() {
            "AU" | "AUS" | "AUSTRALIA" => return Self::Australia,
            "USA" | "UNITED STATES" | "UNITED STATES OF AMERICA" => "US".into(),
            "UK" | "GBR" | "UNITED KINGDOM" | "GREAT BRITAIN" => "GB".into(),
            "NZL" | "NEW ZEALAND" => "NZ".into(),
            "JPN" | "JAPAN" => "JP".into(),
            _ => name,
        })
    }
}

/// Who owes the money on an interest-bearing asset.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Credit {
    pub rating: Rating,
    pub issuer: Issuer,
}

impl Credit {
    pub fn is_top_rated_government(&self) -> bool {
        self.rating.grade == Some(Grade::One) && self.issuer != Issuer::Other
    }
}

/// What is needed, beyond its value, to revalue a position.
#[derive(Clone, Debug)]
pub(crate) enum Terms {
    Unmoved,
    Equity,
    Property { own_yield: Option<Rate> },
    Duration { duration: Years, own_yield: Option<Rate> },
}

#[derive(Clone, Debug)]
pub(crate) struct Position {
    /// Its row in its side's list.
    pub row: usize,
    pub name: String,
    pub kind: Kind,
    /// In the fund's currency, whatever currency the position is in.
    pub value: f64,
    /// Its position in the fund's currencies, where 0 is the fund's own.
    pub currency: usize,
    pub terms: Terms,
    pub credit: Option<Credit>,
    pub sector: Option<Sector>,
    pub country: Option<Country>,
    /// Fields that were given but do not apply to this kind.
    pub unused: Vec<&'static Field>,
}

impl Position {
    pub fn side(&self) -> Side {
        self.kind.side()
    }

    pub fn class(&self) -> Class {
        self.kind.class()
    }

    pub fn is_foreign(&self) -> bool {
        self.currency != 0
    }

    pub fn place(&self) -> Place {
        self.side().place().index(self.row)
    }

    pub fn duration(&self) -> Option<Years> {
        if let Terms::Duration { duration, .. } = self.terms { Some(duration) } else { None }
    }

    pub fn title(&self) -> String {
        if self.name.is_empty() { format!("{} {}", self.side().label(), self.row + 1) } else { self.name.clone() }
    }

    pub fn problem(&self, field: &Field, message: impl Into<String>) -> Problem {
        let subject = format!("{} {} {}", self.side().label(), self.row + 1, text::quoted(&self.title()));
        Problem::new(self.place().key(field.key), subject, message)
    }
}
