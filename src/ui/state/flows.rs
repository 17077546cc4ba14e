//! Cash flows as lines of text, to be typed or pasted.

use crate::form::typing::{self, DecimalMark, parse_typed};
use crate::form::{Node, Unit, text};

/// An amount's comma is a decimal mark only where that is the custom. Elsewhere "250,00" is more
/// likely 250,000 with a digit deleted, so it is left to be mended.
pub(super) fn amount(cell: &str, mark: DecimalMark) -> Option<f64> {
    let is_doubtful = match mark {
        DecimalMark::Point => cell.contains(',') && !typing::is_well_grouped(cell),
        DecimalMark::Comma => typing::is_ambiguous(cell),
    };
    parse_typed(cell, Unit::Amount).filter(|_| !is_doubtful)
}

/// The number that a cell holds, or else its text, to be marked as a mistake.
pub(super) fn number_or_text(cell: &str, number: Option<f64>) -> Node {
    number.map_or_else(|| cell.trim().into(), Node::from)
}

/// One line as `[term, amount]`. An amount alone is paid in `year`.
fn flow(line: &str, year: usize, mark: DecimalMark) -> Node {
    let line = line.trim_matches(' ');
    // Semicolons part the cells wherever the comma is the decimal mark.
    let mark = if line.contains(';') {
        DecimalMark::Comma
    } else {
        mark
    };
    let cells = line
        .split_once(['\t', ';'])
        .or_else(|| line.split_once(", "))
        .or_else(|| line.split_once(' '));
    Node::list(match cells {
        Some((term, paid)) => [
            number_or_text(term, parse_typed(term, Unit::Years)),
            number_or_text(paid, amount(paid, mark)),
        ],
        // "1,250" is one amount, but "1,25" could be a pair or a decimal.
        None if line.contains(',') && !typing::is_well_grouped(line) => [line.into(), "".into()],
        None => [
            (year as f64).into(),
            number_or_text(line, amount(line, mark)),
        ],
    })
}

/// Reads lines of a term and an amount, or of yearly amounts alone.
pub(crate) fn from_text(typed: &str, mark: DecimalMark) -> Node {
    let lines: Vec<_> = typed
        .lines()
        .filter(|line| !line.trim().is_empty())
        .collect();
    let has_heading = lines.len() > 1 && !lines[0].contains(|c: char| c.is_ascii_digit());
    let lines = lines.into_iter().skip(usize::from(has_heading));
    Node::list((1..).zip(lines).map(|(year, line)| flow(line, year, mark)))
}

/// Without separators, so that no edit can turn one into a decimal mark.
fn unmistakable(number: f64) -> String {
    let plain = text::plain(number, Unit::Factor);
    // 250.125 reads as thousands to some, and 250.1250 to nobody.
    if typing::is_ambiguous(&plain) {
        plain + "0"
    } else {
        plain
    }
}

/// Lines that [`from_text`] reads back as they were, whatever the decimal mark.
pub(crate) fn as_text(flows: &Node) -> String {
    let cell = |cell: &Node| match cell.number() {
        Some(number) => unmistakable(number),
        None => cell.text().unwrap_or_default().to_owned(),
    };
    let line = |flow: &Node| flow.items().iter().map(cell).collect::<Vec<_>>().join("\t") + "\n";
    flows.items().iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::*;

    #[test]
    fn pasted_cash_flows_are_read_or_left_to_be_mended() {
        for (mark, typed, flows) in [
            (
                Point,
                "Year\tAmount\n0.5\t1,200.5\r\n\n2, 300\n3 -40",
                "[[0.5,1200.5],[2,300],[3,-40]]",
            ),
            (Point, "100\n1,250\n", "[[1,100],[2,1250]]"),
            (Point, "1,25\n2\tlots", r#"[["1,25",""],[2,"lots"]]"#),
            (
                Point,
                "1\t250,00\n2\t2500,000",
                r#"[[1,"250,00"],[2,"2500,000"]]"#,
            ),
            (Point, "0,125;12,5", "[[0.125,12.5]]"),
            (
                Comma,
                "1\t12,5\n2\t1,250\n3\t1,250,000",
                r#"[[1,12.5],[2,"1,250"],[3,1250000]]"#,
            ),
        ] {
            assert_eq!(from_text(typed, mark).to_compact_json(), flows);
        }
        let flows = from_text("0.5\t1,200.5\n2\t-3", Point);
        assert_eq!(as_text(&flows), "0.5\t1200.5\n2\t-3\n");
    }

    #[test]
    fn three_decimals_are_read_back_where_a_point_can_part_thousands() {
        let flows = from_text("1.125\t250.125", Point);
        let again = from_text(&as_text(&flows), Comma);
        assert_eq!(again.to_compact_json(), "[[1.125,250.125]]");
    }
}
