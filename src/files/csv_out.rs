//! Tables as CSV that a spreadsheet opens safely.

use crate::form::text::is_grouped;

/// With a byte order mark, without which Excel misreads accents. The first column holds names, which stay as
/// written; figures elsewhere lose their separators, so that they open as numbers.
pub(crate) fn write<'r>(rows: impl Iterator<Item = &'r Vec<String>>) -> String {
    let mut out = String::from('\u{FEFF}');
    for row in rows {
        let cells = row.iter().enumerate().map(|(at, cell)| {
            as_number(cell)
                .filter(|_| at > 0 || !cell.starts_with('+'))
                .unwrap_or_else(|| as_text(cell))
        });
        out += &(cells.collect::<Vec<_>>().join(",") + "\r\n");
    }
    out
}

fn as_number(cell: &str) -> Option<String> {
    let (sign, digits) = cell
        .strip_prefix(['−', '-'])
        .map_or(("", cell.strip_prefix('+').unwrap_or(cell)), |digits| {
            ("-", digits)
        });
    let number = digits.strip_suffix('%').unwrap_or(digits);
    let (whole, fraction) = number.split_once('.').unwrap_or((number, "0"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    ((is_digits(whole) || is_grouped(whole, ',')) && is_digits(fraction))
        .then(|| sign.to_owned() + &digits.replace(',', ""))
}

/// An apostrophe stops a spreadsheet from running text as a formula.
fn as_text(cell: &str) -> String {
    let guard =
        if cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
    format!("\"{guard}{}\"", cell.replace('"', "\"\""))
}

#[cfg(test)]
mod tests {
    #[test]
    fn figures_open_as_numbers_and_names_never_as_formulas() {
        let rows = [
            ["=1+1", "−1,234.5", "+2.0", "7.4%"],
            [" @SUM(A1)", "-2+3", "say \"a;b\"", "1.53×"],
        ]
        .map(|row| row.map(String::from).to_vec());
        let expected = "\u{FEFF}\"'=1+1\",-1234.5,2.0,7.4%\r\n\"' @SUM(A1)\",\"'-2+3\",\"say \"\"a;b\"\"\",\"1.53×\"\r\n";
        assert_eq!(super::write(rows.iter()), expected);
    }
}
