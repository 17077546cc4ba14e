//! A fund at a glance: its positions added up by class, rating, currency and term.

use super::{Class, Fund, Grade, Position, Profile, Side, Years};
use crate::form::choices;
use std::collections::BTreeMap;

/// An amount on each side of the balance sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sides {
    pub assets: f64,
    pub liabilities: f64,
}

impl Sides {
    pub fn surplus(self) -> f64 {
        self.assets - self.liabilities
    }

    fn add(&mut self, side: Side, amount: f64) {
        match side {
            Side::Asset => self.assets += amount,
            Side::Liability => self.liabilities += amount,
        }
    }
}

/// Values by group, in the groups' own order.
pub(crate) type Split<G> = BTreeMap<G, Sides>;

choices! {
    pub(crate) enum Holding {
        Nominal = ("nominal", "Nominal"),
        Indexed = ("indexed", "Indexed"),
        Cash = ("cash", "Cash, floating and other"),
        Equity = ("equity", "Equity"),
        Property = ("property", "Property"),
        Derivatives = ("derivatives", "Derivatives and guarantees"),
    }
}

choices! {
    pub(crate) enum Quality {
        Government = ("government", "AAA government"),
        TripleA = ("aaa", "Other AAA"),
        DoubleA = ("aa", "AA"),
        SingleA = ("a", "A"),
        TripleB = ("bbb", "BBB"),
        DoubleB = ("bb", "BB"),
        SingleB = ("b", "B"),
        Lower = ("lower", "CCC and below"),
        Unrated = ("unrated", "Unrated"),
    }
}

choices! {
    pub(crate) enum TermBand {
        UpTo1 = ("1", "Up to 1 year"),
        UpTo3 = ("3", "1 to 3 years"),
        UpTo5 = ("5", "3 to 5 years"),
        UpTo10 = ("10", "5 to 10 years"),
        UpTo20 = ("20", "10 to 20 years"),
        Longer = ("longer", "Over 20 years"),
    }
}

impl Holding {
    fn of(position: &Position) -> Self {
        if position.kind.is_derivative() {
            return Self::Derivatives;
        }
        match position.class {
            Class::Nominal => Self::Nominal,
            Class::Indexed => Self::Indexed,
            Class::Unmoved => Self::Cash,
            Class::Equity => Self::Equity,
            Class::Property => Self::Property,
        }
    }
}

impl Quality {
    fn of(position: &Position) -> Option<Self> {
        let credit = position.credit?;
        Some(match credit.rating.grade {
            _ if credit.is_top_rated_government() => Self::Government,
            Some(Grade::One) => Self::TripleA,
            Some(Grade::Two) => Self::DoubleA,
            Some(Grade::Three) => Self::SingleA,
            Some(Grade::Four) => Self::TripleB,
            Some(Grade::Five) => Self::DoubleB,
            Some(Grade::Six) => Self::SingleB,
            Some(Grade::Seven) => Self::Lower,
            None => Self::Unrated,
        })
    }
}

impl TermBand {
    fn of(Years(years): Years) -> Self {
        match years {
            ..=1.0 => Self::UpTo1,
            ..=3.0 => Self::UpTo3,
            ..=5.0 => Self::UpTo5,
            ..=10.0 => Self::UpTo10,
            ..=20.0 => Self::UpTo20,
            _ => Self::Longer,
        }
    }
}

pub(crate) struct Shape<'f> {
    pub by_class: Split<Holding>,
    /// Of the assets that bear interest.
    pub by_rating: Split<Quality>,
    pub by_currency: Split<&'f str>,
    /// Of the positions that have a duration.
    pub by_duration: Split<TermBand>,
    /// Payments by the year that they fall in, the first being 1.
    pub by_year: Split<usize>,
    pub profiles: Vec<Profile<'f>>,
}

impl<'f> Shape<'f> {
    pub fn of(fund: &'f Fund) -> Self {
        let mut shape = Self {
            by_class: Split::new(),
            by_rating: Split::new(),
            by_currency: Split::new(),
            by_duration: Split::new(),
            by_year: Split::new(),
            profiles: fund.profiles(),
        };
        for position in fund.positions() {
            let currency = fund.currencies()[position.currency].code.as_str();
            add_value(&mut shape.by_class, Holding::of(position), position);
            add_value(&mut shape.by_currency, currency, position);
            if let Some(quality) = Quality::of(position) {
                add_value(&mut shape.by_rating, quality, position);
            }
        }
        for profile in &shape.profiles {
            let position = profile.position;
            let band = TermBand::of(profile.duration);
            add_value(&mut shape.by_duration, band, position);
            for payment in &profile.payments {
                let year = (payment.term.ceil() as usize).max(1);
                let in_year = shape.by_year.entry(year).or_default();
                in_year.add(position.side(), payment.amount);
            }
        }
        shape
    }

    /// Weighted by value, among the positions on one side that have a duration.
    pub fn average_duration(&self, side: Side) -> Option<Years> {
        let mut value = 0.0;
        let mut weighted = 0.0;
        for profile in &self.profiles {
            if profile.position.side() == side {
                value += profile.position.value;
                weighted += profile.position.value * profile.duration.0;
            }
        }
        (value > 0.0).then(|| Years(weighted / value))
    }
}

fn add_value<G: Ord>(split: &mut Split<G>, group: G, position: &Position) {
    let sides = split.entry(group).or_default();
    sides.add(position.side(), position.value);
}
