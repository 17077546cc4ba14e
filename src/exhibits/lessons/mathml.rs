//! Formulas as MathML, from a short notation.
//!
//! Words are separated by spaces, and braces group them. `a / b` is a fraction, `√ a` a root, and `a ^ b` and `a _ b`
//! a superscript and a subscript, each taking the one word or group on either side.

fn row<'w>(words: &mut impl Iterator<Item = &'w str>) -> String {
    let mut parts: Vec<String> = Vec::new();
    while let Some(part) = next(words, &mut parts) {
        parts.push(part);
    }
    format!("<mrow>{}</mrow>", parts.concat())
}

/// The next element, which may take the last of those `before` it.
fn next<'w>(words: &mut impl Iterator<Item = &'w str>, before: &mut Vec<String>) -> Option<String> {
    let word = words.next()?;
    let (tag, inside) = match word {
        "}" => return None,
        "{" => return Some(row(words)),
        "√" => ("msqrt", next(words, before)?),
        "/" => ("mfrac", before.pop()? + &next(words, before)?),
        "^" => ("msup", before.pop()? + &next(words, before)?),
        "_" => ("msub", before.pop()? + &next(words, before)?),
        _ if word.starts_with(|c: char| c.is_ascii_digit()) => ("mn", word.into()),
        // Δy and A′ are a letter and a mark, and the letter is set in italics like any other.
        _ if word.chars().count() == 2 && !word.is_ascii() => (
            "mrow",
            word.chars()
                .map(|letter| format!("<mi>{letter}</mi>"))
                .collect(),
        ),
        _ if word.starts_with(char::is_alphabetic) => ("mi", word.into()),
        _ => ("mo", word.into()),
    };
    Some(format!("<{tag}>{inside}</{tag}>"))
}

/// Only for this program's own formulas: nothing in them is escaped.
pub(super) fn mathml(notation: &'static str) -> String {
    format!(
        "<math display=\"block\">{}</math>",
        row(&mut notation.split(' '))
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn operators_take_the_groups_beside_them() {
        let expected = "<mi>R</mi><mo>=</mo><mfrac><msqrt><mrow><msup><mi>E</mi><mn>2</mn></msup></mrow></msqrt><mi>d</mi></mfrac>";
        assert_eq!(
            super::mathml("R = √ { E ^ 2 } / d"),
            format!("<math display=\"block\"><mrow>{expected}</mrow></math>")
        );
    }
}
