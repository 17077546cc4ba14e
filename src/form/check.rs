//! Checks on a single entry. Each error says how to mend it.

use super::node::Node;
use super::range::Range;
use super::text::{self, quoted};
use super::typing::is_ambiguous;

pub(crate) fn check_number(node: &Node, range: Range) -> Result<f64, String> {
    match node {
        Node::Number(number) => range.check(*number),
        Node::Text(text) if is_ambiguous(text) => Err(format!(
            "{} could have thousands or decimals. Write it with no separator, or with another \
             number of decimals.",
            quoted(text)
        )),
        Node::Text(text) if text.trim().parse().is_ok_and(f64::is_finite) => Err(format!(
            "{} is text. Write the number without quotes.",
            quoted(text)
        )),
        Node::Text(text) if !text.trim().is_empty() => Err(format!(
            "{} is not a number. Use digits and a decimal point.",
            quoted(text)
        )),
        _ => Err("Enter a number.".into()),
    }
}

pub(super) fn check_flag(node: &Node, default: bool) -> Result<bool, String> {
    match node {
        Node::Absent => Ok(default),
        Node::Flag(flag) => Ok(*flag),
        _ => Err("Write true or false, without quotes.".into()),
    }
}

/// The index of the chosen option.
pub(super) fn check_choice(node: &Node, options: &[(&str, &str)]) -> Result<usize, String> {
    let keys = || options.iter().map(|(key, _)| *key);
    if let Some(chosen) = keys().position(|key| Some(key) == node.text()) {
        return Ok(chosen);
    }
    let advice = format!("Choose {}.", text::series(keys(), "or"));
    Err(match node.text() {
        Some(given) => format!("{} is not known. {advice}", quoted(given)),
        None => advice,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_that_could_be_read_two_ways_is_told_so() {
        let message = |text: &str| check_number(&text.into(), Range::CORRELATION).unwrap_err();
        assert!(message("250,000").starts_with("“250,000” could have thousands or decimals."));
        assert!(message("250.000").starts_with("“250.000” could have thousands or decimals."));
        assert!(message("250.5").contains("is text"));
        assert!(message("lots").contains("is not a number"));
    }
}
