use super::text;

/// One entry of a form. The reader, the page and the working all take its name and limits from here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub entry: Entry,
    /// What leaving it empty means; empty itself when the entry is required.
    pub default: &'static str,
}

impl Field {
    pub const fn new(key: &'static str, label: &'static str, entry: Entry) -> Self {
        Self {
            key,
            label,
            entry,
            default: "",
        }
    }

    pub const fn number(key: &'static str, label: &'static str, range: Range) -> Self {
        Self::new(key, label, Entry::Number(range))
    }

    pub const fn or(self, default: &'static str) -> Self {
        Self { default, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Entry {
    Text,
    Number(Range),
    /// Pairs of a key, as stored, and a label, as shown.
    Choice(&'static [(&'static str, &'static str)]),
    /// With its value when left out.
    Flag(bool),
    /// One rate for all terms, or a list of `[term, rate]`.
    Curve(Range),
    /// A list of `[term, amount]`.
    CashFlows,
}

impl Entry {
    pub fn admits(self, number: f64) -> bool {
        matches!(self, Self::Number(range) | Self::Curve(range) if range.contains(number))
    }

    pub fn admits_negatives(self) -> bool {
        matches!(self, Self::Number(range) | Self::Curve(range) if range.least < 0.0)
    }

    /// How the option with this `key` is shown, if this is a choice and has it.
    pub fn option_label(self, key: &str) -> Option<&'static str> {
        let Self::Choice(options) = self else {
            return None;
        };
        let (_, label) = options.iter().find(|(known, _)| *known == key)?;
        Some(label)
    }

    pub fn unit(self) -> Unit {
        match self {
            Self::Number(range) | Self::Curve(range) => range.unit,
            _ => Unit::Factor,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// Money, in the fund's currency and unit.
    Amount,
    /// Stored as a decimal, shown in per cent.
    Rate,
    Years,
    Factor,
    /// A calendar year or a seed, which takes no separators.
    Serial,
}

impl Unit {
    /// Whether a number in it can run to thousands, and so be typed with separators.
    pub fn is_grouped(self) -> bool {
        matches!(self, Self::Amount | Self::Factor | Self::Serial)
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Amount => "amount",
            Self::Rate => "rate",
            Self::Years => "years",
            Self::Factor | Self::Serial => "factor",
        }
    }
}

/// The values a number may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Range {
    pub unit: Unit,
    pub least: f64,
    pub most: f64,
    excludes_least: bool,
    is_whole: bool,
}

impl Range {
    /// Far above any real balance sheet, and far enough below overflow to square.
    const LARGEST_AMOUNT: f64 = 1e18;
    pub const AMOUNT: Self = Self::new(Unit::Amount, 0.0, Self::LARGEST_AMOUNT);
    pub const SIGNED_AMOUNT: Self =
        Self::new(Unit::Amount, -Self::LARGEST_AMOUNT, Self::LARGEST_AMOUNT);
    pub const TERM: Self = Self::new(Unit::Years, 0.0, 150.0);
    pub const SHARE: Self = Self::rate(0.0, 1.0);
    pub const CORRELATION: Self = Self::new(Unit::Factor, -1.0, 1.0);

    pub const fn new(unit: Unit, least: f64, most: f64) -> Self {
        Self {
            unit,
            least,
            most,
            excludes_least: false,
            is_whole: false,
        }
    }

    pub const fn rate(least: f64, most: f64) -> Self {
        Self::new(Unit::Rate, least, most)
    }

    pub const fn whole(least: f64, most: f64) -> Self {
        Self {
            is_whole: true,
            ..Self::new(Unit::Factor, least, most)
        }
    }

    pub const fn serial(least: f64, most: f64) -> Self {
        Self {
            unit: Unit::Serial,
            ..Self::whole(least, most)
        }
    }

    pub const fn above_least(self) -> Self {
        Self {
            excludes_least: true,
            ..self
        }
    }

    pub fn contains(self, value: f64) -> bool {
        value <= self.most
            && if self.excludes_least {
                value > self.least
            } else {
                value >= self.least
            }
    }

    pub fn check(self, value: f64) -> Result<f64, String> {
        if self.contains(value) {
            return if self.is_whole && value.fract() != 0.0 {
                Err("Enter a whole number.".into())
            } else {
                Ok(value)
            };
        }
        let [given, least, most] =
            [value, self.least, self.most].map(|number| text::quantity(number, self.unit));
        let lower = if self.excludes_least {
            format!("above {least}")
        } else {
            format!("of {least} or more")
        };
        Err(match (self.unit, self.excludes_least) {
            (Unit::Amount, _) if value.abs() > self.most => {
                "This amount is too large. Use a larger unit.".into()
            }
            (Unit::Amount, _) => format!("Enter an amount {lower}, not {given}."),
            (_, true) => format!("Enter a value {lower} and up to {most}, not {given}."),
            (_, false) => format!("Enter a value from {least} to {most}, not {given}."),
        })
    }
}

/// An enum whose variants are chosen by name in a document.
pub(crate) trait Choice: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    const OPTIONS: &'static [(&'static str, &'static str)];

    fn position(self) -> usize;

    fn key(self) -> &'static str {
        Self::OPTIONS[self.position()].0
    }

    fn label(self) -> &'static str {
        Self::OPTIONS[self.position()].1
    }

    fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.key() == key)
    }
}

/// Declares a [`Choice`]: each variant with its stored key and its label.
macro_rules! choices {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident {
        $($(#[$variant_meta:meta])* $variant:ident = ($key:literal, $label:literal)),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        $visibility enum $name { $($(#[$variant_meta])* $variant),+ }

        impl $crate::form::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const OPTIONS: &'static [(&'static str, &'static str)] = &[$(($key, $label)),+];

            fn position(self) -> usize {
                self as usize
            }
        }
    };
}
pub(crate) use choices;
