//! Formulas as MathML, from a short notation.
//!
//! Words are separated by spaces, and braces group them. `a / b` is a fraction, `√ a` a root, and
//! `a ^ b` and `a _ b` a superscript and a subscript, each taking the one word or group on either
//! side. `∑ a b` is a sum from a to b, and `[A]` marks A as a term that a click opens.

use std::str::Split;

type Words = Split<'static, char>;

/// Only for this program's own formulas: nothing in them is escaped.
pub(crate) fn mathml(notation: &'static str) -> String {
    let formula = row(&mut notation.split(' '));
    format!("<math display=\"block\">{formula}</math>")
}

fn tagged(tag: &str, inside: &str) -> String {
    format!("<{tag}>{inside}</{tag}>")
}

/// The elements up to the next closing brace, or the end.
fn row(words: &mut Words) -> String {
    let mut elements = Vec::new();
    while let Some(element) = next_element(words, &mut elements) {
        elements.push(element);
    }
    tagged("mrow", &elements.concat())
}

/// Nothing at the end of a row. An operator may take the last of the elements `before` it.
fn next_element(words: &mut Words, before: &mut Vec<String>) -> Option<String> {
    match words.next()? {
        "}" => None,
        "{" => Some(row(words)),
        "√" => Some(tagged("msqrt", &next_element(words, before)?)),
        "∑" => {
            let limits = next_element(words, before)? + &next_element(words, before)?;
            Some(tagged("munderover", &(symbol("∑") + &limits)))
        }
        "/" => joining("mfrac", words, before),
        "^" => joining("msup", words, before),
        "_" => joining("msub", words, before),
        word => Some(symbol(word)),
    }
}

/// The elements on either side of an operator, under its `tag`.
fn joining(tag: &str, words: &mut Words, before: &mut Vec<String>) -> Option<String> {
    let left = before.pop()?;
    let right = next_element(words, before)?;
    Some(tagged(tag, &(left + &right)))
}

/// A number, a name or a sign.
fn symbol(word: &str) -> String {
    // Δy and A′ are a letter and a mark, and the letter is set in italics like any other.
    let is_marked_letter = word.chars().count() == 2 && !word.is_ascii();
    if let Some(term) = word
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    {
        tagged(
            "mtext",
            &format!("<span data-symbol=\"{term}\">{term}</span>"),
        )
    } else if word.starts_with(|first: char| first.is_ascii_digit()) {
        tagged("mn", word)
    } else if is_marked_letter {
        let parts = word.chars().map(|part| tagged("mi", &part.to_string()));
        tagged("mrow", &parts.collect::<String>())
    } else if word.starts_with(char::is_alphabetic) {
        tagged("mi", word)
    } else {
        tagged("mo", word)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn operators_take_the_groups_beside_them() {
        let root = "<msqrt><mrow><msup><mi>E</mi><mn>2</mn></msup></mrow></msqrt>";
        let expected = format!("<mi>R</mi><mo>=</mo><mfrac>{root}<mi>d</mi></mfrac>");
        assert_eq!(
            super::mathml("R = √ { E ^ 2 } / d"),
            format!("<math display=\"block\"><mrow>{expected}</mrow></math>")
        );
    }
}
