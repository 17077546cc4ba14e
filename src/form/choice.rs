//! Enums that a document chooses among by name.

/// An enum whose variants are chosen by name in a document.
pub(crate) trait Choice: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    /// For each of [`Choice::ALL`], its key as stored and its label as shown.
    const OPTIONS: &'static [(&'static str, &'static str)];

    /// Its index in both lists.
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
