//! A number while it is being typed.
//!
//! "250,00" is 25,000 if a digit has just been deleted from 250,000, and 250 if a keypad's comma
//! was the decimal mark. The text alone cannot tell, so a [`Draft`] remembers what each comma
//! means, and no [`Edit`] elsewhere in the number changes that.

use super::{Node, Unit, text};

/// The user's own decimal mark, which is the only one that a phone's keypad offers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

const NARROW_SPACE: char = '\u{202F}';

impl DecimalMark {
    /// Where the comma is the decimal mark, a field groups digits with spaces.
    fn separator(self) -> Symbol {
        match self {
            Self::Point => Symbol::Separator(','),
            Self::Comma => Symbol::Separator(NARROW_SPACE),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Symbol {
    /// Anything that has only one meaning.
    Plain(char),
    /// Between groups of three digits.
    Separator(char),
    /// A pasted comma or point that could be a separator or the decimal mark.
    Doubtful(char),
    DecimalComma,
    /// A decimal mark for now, which becomes a separator if three digits are typed after it.
    OpenComma,
}

impl Symbol {
    fn of(character: char, comma: Self) -> Self {
        if character == ',' {
            comma
        } else {
            Self::Plain(character)
        }
    }

    fn character(self) -> char {
        match self {
            Self::Plain(character) | Self::Separator(character) | Self::Doubtful(character) => {
                character
            }
            Self::DecimalComma | Self::OpenComma => ',',
        }
    }

    fn is_separator(self) -> bool {
        matches!(self, Self::Separator(_))
    }

    fn is_digit(self) -> bool {
        self.character().is_ascii_digit()
    }
}

/// A field just after a key, a paste or a deletion.
pub(crate) struct Edit<'a> {
    pub text: &'a str,
    /// In characters. It stands after whatever was put in.
    pub caret: usize,
    /// How many characters were put in; nothing if that is not known.
    pub inserted: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Draft {
    symbols: Vec<Symbol>,
    unit: Unit,
    mark: DecimalMark,
}

impl Draft {
    /// An entry as a field shows it.
    pub fn of(entry: &Node, unit: Unit, mark: DecimalMark) -> Self {
        let symbols = match entry {
            Node::Number(number) => symbols_of(&text::editable(*number, unit), mark.separator()),
            Node::Text(typed) => pasted(typed, unit, mark),
            Node::Absent => Vec::new(),
            other => pasted(&other.to_compact_json(), unit, mark),
        };
        Self {
            symbols,
            unit,
            mark,
        }
    }

    pub fn after(&self, edit: &Edit) -> Self {
        let symbols = self
            .spliced(edit)
            .unwrap_or_else(|| pasted(edit.text, self.unit, self.mark));
        Self { symbols, ..*self }
    }

    /// The symbols that `edit` left alone, around those that it put in. Nothing if it does not fit
    /// this draft.
    fn spliced(&self, edit: &Edit) -> Option<Vec<Symbol>> {
        let characters: Vec<char> = edit.text.chars().collect();
        let start = edit.caret.checked_sub(edit.inserted?)?;
        let inserted: String = characters.get(start..edit.caret)?.iter().collect();
        let (before, rest) = self.symbols.split_at_checked(start)?;
        let after = &rest[rest.len().checked_sub(characters.len() - edit.caret)?..];
        let new = match inserted.as_str() {
            "," if self.unit.is_grouped() && self.mark == DecimalMark::Point => {
                vec![Symbol::OpenComma]
            }
            _ => pasted(&inserted, self.unit, self.mark),
        };
        let mut symbols = [before, &new, after].concat();
        if !inserted.is_empty() {
            settle_open_commas(&mut symbols, edit.caret);
        }
        symbols
            .iter()
            .map(|symbol| symbol.character())
            .eq(characters)
            .then_some(symbols)
    }

    /// With a minus sign put on or taken off.
    pub fn negated(&self) -> Self {
        let symbols = match self.symbols.as_slice() {
            [Symbol::Plain('-' | '−'), rest @ ..] => rest.to_vec(),
            [Symbol::Plain('+'), rest @ ..] | rest => [&[Symbol::Plain('-')], rest].concat(),
        };
        Self { symbols, ..*self }
    }

    pub fn text(&self) -> String {
        self.symbols
            .iter()
            .map(|symbol| symbol.character())
            .collect()
    }

    /// With no separators, and a point for a decimal mark. Nothing if a mark is in doubt.
    fn plain(&self) -> Option<String> {
        let last_separator = self
            .symbols
            .iter()
            .rposition(|symbol| symbol.is_separator());
        let mut plain = String::new();
        for (at, symbol) in self.symbols.iter().enumerate() {
            match symbol {
                Symbol::Plain(character) => plain.push(*character),
                Symbol::Doubtful(_) => return None,
                Symbol::Separator(_) => {}
                Symbol::OpenComma if Some(at) < last_separator => {}
                Symbol::OpenComma | Symbol::DecimalComma => plain.push('.'),
            }
        }
        Some(plain)
    }

    fn number(&self) -> Option<f64> {
        let plain = self.plain()?;
        // A stray "e" in 250,000 must not make 25e0000 of it.
        let has_marks = self
            .symbols
            .iter()
            .any(|symbol| !matches!(symbol, Symbol::Plain(_)));
        if has_marks && plain.contains(['e', 'E']) {
            return None;
        }
        text::parse_plain(&plain, self.unit)
    }

    /// The entry that it stands for. What is not a number stays as text, to be marked.
    pub fn meaning(&self) -> Node {
        let text = self.text();
        match self.number() {
            _ if text.trim().is_empty() => Node::Absent,
            Some(number) => number.into(),
            None => text.into(),
        }
    }

    /// "25 000", for a number whose marks could be taken either way. Spaces mean the same to all.
    pub fn reading(&self) -> Option<String> {
        let typed = self.text();
        let could_mislead =
            typed.contains(',') || (self.mark == DecimalMark::Comma && is_ambiguous(&typed));
        let number = self
            .number()
            .filter(|_| could_mislead && self.unit.is_grouped())?;
        Some(text::editable(number, self.unit).replace(',', &NARROW_SPACE.to_string()))
    }
}

fn symbols_of(text: &str, comma: Symbol) -> Vec<Symbol> {
    text.chars()
        .map(|character| Symbol::of(character, comma))
        .collect()
}

/// The part of `text` before any point, without its sign.
fn whole_part(text: &str) -> &str {
    text.split('.')
        .next()
        .unwrap_or_default()
        .trim()
        .trim_start_matches(['-', '−', '+', '$'])
}

/// Whether it is like 1,250 or 1.250, which is a whole number to some and has decimals to others.
pub(crate) fn is_ambiguous(text: &str) -> bool {
    let with_comma = text.replace('.', ",");
    text::is_grouped(whole_part(&with_comma), ',') && with_comma.matches(',').count() == 1
}

/// Whether every comma in it stands between groups of three.
pub(crate) fn is_well_grouped(text: &str) -> bool {
    let whole = whole_part(text);
    text::is_grouped(whole, ',') && whole.matches(',').count() == text.matches(',').count()
}

/// Text that arrives whole, and so has no history.
fn pasted(text: &str, unit: Unit, mark: DecimalMark) -> Vec<Symbol> {
    // Where the comma is the decimal mark, the page's own tables and the user's differ.
    if unit.is_grouped() && mark == DecimalMark::Comma && is_ambiguous(text) {
        let symbol = |character| match character {
            ',' | '.' => Symbol::Doubtful(character),
            _ => Symbol::Plain(character),
        };
        return text.chars().map(symbol).collect();
    }
    let is_grouped = unit.is_grouped() && is_well_grouped(text);
    symbols_of(
        text,
        if is_grouped {
            Symbol::Separator(',')
        } else {
            Symbol::DecimalComma
        },
    )
}

/// Makes a separator of each open comma before `caret` that now stands between groups of three.
fn settle_open_commas(symbols: &mut [Symbol], caret: usize) {
    for at in 0..caret.min(symbols.len()) {
        if symbols[at] != Symbol::OpenComma {
            continue;
        }
        let digits_after = symbols[at + 1..]
            .iter()
            .take_while(|symbol| symbol.is_digit())
            .count();
        let so_far: String = symbols[..=at + digits_after]
            .iter()
            .map(|symbol| symbol.character())
            .collect();
        if is_well_grouped(&so_far) {
            symbols[at] = Symbol::Separator(',');
        }
    }
}

/// Reads a number that arrives whole, where rates are in per cent. A comma that cannot be a
/// separator is a decimal mark.
pub(crate) fn parse_typed(typed: &str, unit: Unit) -> Option<f64> {
    Draft::of(&typed.into(), unit, DecimalMark::Point).number()
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::*;
    use proptest::prelude::*;

    /// A field and its caret. In `keys`, ⌫ is Backspace, ⌦ is Delete and ← moves left.
    fn after_keys(start: Node, unit: Unit, mark: DecimalMark, keys: &str) -> Draft {
        let mut draft = Draft::of(&start, unit, mark);
        let mut characters: Vec<char> = draft.text().chars().collect();
        let mut caret = characters.len();
        for key in keys.chars() {
            match key {
                '←' | '⌫' => caret -= 1,
                '⌦' => {}
                _ => {
                    characters.insert(caret, key);
                    caret += 1;
                }
            }
            let is_deletion = "⌫⌦".contains(key);
            if is_deletion {
                characters.remove(caret);
            }
            if key != '←' {
                let text = String::from_iter(&characters);
                draft = draft.after(&Edit {
                    text: &text,
                    caret,
                    inserted: Some(usize::from(!is_deletion)),
                });
            }
        }
        draft
    }

    #[test]
    fn a_grouped_amount_keeps_its_size_through_any_edit() {
        for mark in [Point, Comma] {
            for (keys, meant) in [
                ("⌫", 25_000.0),
                ("⌫⌫", 2_500.0),
                ("⌫⌫⌫", 250.0),
                ("0", 2_500_000.0),
                ("←←←←⌫", 25_000.0),
                ("←←←←5", 2_505_000.0),
                ("←←←⌫", 250_000.0),
                ("←←←←←←←⌦⌦⌦3", 3_000.0),
                (",5", 250_000.5),
                (".5", 250_000.5),
            ] {
                assert_eq!(
                    after_keys(250_000.0.into(), Unit::Amount, mark, keys).number(),
                    Some(meant),
                    "{keys}"
                );
            }
        }
    }

    #[test]
    fn a_typed_comma_means_what_the_keypad_means_by_it() {
        for (mark, unit, keys, meant) in [
            (Point, Unit::Amount, "1,250,000", 1_250_000.0),
            (Point, Unit::Amount, "250,000⌫", 25_000.0),
            (Point, Unit::Amount, "12,5", 12.5),
            (Point, Unit::Amount, "0,125", 0.125),
            (Point, Unit::Amount, "1234,567←←←←←←←⌫", 234.567),
            (Point, Unit::Years, "7,125", 7.125),
            (Point, Unit::Rate, "2,950", 0.0295),
            (Comma, Unit::Amount, "1,250", 1.25),
            (Comma, Unit::Amount, "12,500⌫", 12.5),
        ] {
            assert_eq!(
                after_keys(Node::Absent, unit, mark, keys).number(),
                Some(meant),
                "{keys}"
            );
        }
    }

    #[test]
    fn a_stray_letter_is_marked_and_deleting_it_restores_the_size() {
        let typed = |keys| after_keys(250_000.0.into(), Unit::Amount, Point, keys);
        assert_eq!(typed("←←←←←e").meaning(), "25e0,000".into());
        assert_eq!(typed("⌫x⌫").number(), Some(25_000.0));
    }

    #[test]
    fn replacing_the_whole_text_forgets_what_its_commas_meant() {
        let shown = Draft::of(&250_000.0.into(), Unit::Amount, Point);
        assert_eq!(
            shown
                .after(&Edit {
                    text: "250,5",
                    caret: 5,
                    inserted: Some(5)
                })
                .number(),
            Some(250.5)
        );
        assert_eq!(shown.negated().number(), Some(-250_000.0));
        assert_eq!(shown.negated().negated(), shown);
    }

    #[test]
    fn where_the_comma_is_decimal_a_pasted_amount_keeps_its_size_or_is_marked() {
        let shown = Draft::of(&250_000.0.into(), Unit::Amount, Comma);
        let paste = |text: &str| {
            let length = text.chars().count();
            shown
                .after(&Edit {
                    text,
                    caret: length,
                    inserted: Some(length),
                })
                .meaning()
        };
        assert_eq!(paste(&shown.text()), 250_000.0.into());
        assert_eq!(paste("250,000"), "250,000".into());
        assert_eq!(paste("250.000"), "250.000".into());
        assert_eq!(paste("250,5"), 250.5.into());
        let typed = after_keys(Node::Absent, Unit::Amount, Comma, "250.000");
        assert_eq!(typed.reading().as_deref(), Some("250"));
    }

    #[test]
    fn numbers_that_arrive_whole_are_read_as_meant() {
        for (typed, unit, meant) in [
            ("1.", Unit::Rate, 0.01),
            ("1.05", Unit::Rate, 0.0105),
            (" 2,950 %", Unit::Rate, 0.0295),
            ("−0.5", Unit::Rate, -0.005),
            ("1,234.5", Unit::Amount, 1234.5),
            ("$1,234", Unit::Amount, 1234.0),
            ("1 234 567", Unit::Amount, 1_234_567.0),
            ("1.2E+06", Unit::Amount, 1_200_000.0),
            ("7,5", Unit::Years, 7.5),
        ] {
            assert_eq!(parse_typed(typed, unit), Some(meant), "{typed}");
        }
        for typed in [
            "", "-", "abc", "NaN", "inf", "1e999", "1.2.3", "12,34.5", "1.234,5", "5%",
        ] {
            assert_eq!(parse_typed(typed, Unit::Amount), None, "{typed}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn editing_a_whole_amount_gives_the_digits_that_are_left(
            start in 1_000..10_000_000_000_u64,
            left: prop::sample::Index,
            key in "[0-9⌦]",
            mark in prop::sample::select(&[Point, Comma][..]),
        ) {
            let length = text::fixed(start as f64, 0).len();
            let keys = "←".repeat(1 + left.index(length)) + &key;
            let draft = after_keys((start as f64).into(), Unit::Amount, mark, &keys);
            let digits = draft.text().replace([',', NARROW_SPACE], "");
            prop_assert_eq!(draft.number(), digits.parse().ok());
        }
    }
}
