//! Tables as CSV that a spreadsheet opens safely.

use crate::form::text::is_grouped;

/// Without it, Excel misreads accents.
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Figures lose their separators, so that they open as numbers.
pub(crate) fn write<'r>(rows: impl Iterator<Item = &'r Vec<String>>) -> String {
    let mut out = String::from(BYTE_ORDER_MARK);
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            if column > 0 {
                out.push(',');
            }
            // The first column holds names, and a name such as "+1%" must keep its sign.
            let is_signed_name = column == 0 && cell.starts_with('+');
            match as_number(cell) {
                Some(number) if !is_signed_name => out.push_str(&number),
                _ => out.push_str(&as_text(cell)),
            }
        }
        out.push_str("\r\n");
    }
    out
}

/// "-1234.5" for "−1,234.5"; nothing if the cell is not a number or a percentage.
fn as_number(cell: &str) -> Option<String> {
    let is_negative = cell.starts_with(['−', '-']);
    let unsigned = cell.strip_prefix(['−', '-', '+']).unwrap_or(cell);
    let number = unsigned.strip_suffix('%').unwrap_or(unsigned);
    let (whole, fraction) = number.split_once('.').unwrap_or((number, "0"));
    let is_number = (is_digits(whole) || is_grouped(whole, ',')) && is_digits(fraction);
    let sign = if is_negative { "-" } else { "" };
    is_number.then(|| format!("{sign}{}", unsigned.replace(',', "")))
}

fn is_digits(part: &str) -> bool {
    !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit())
}

/// An apostrophe stops a spreadsheet from running text as a formula.
fn as_text(cell: &str) -> String {
    let could_run =
        cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    let guard = if could_run { "'" } else { "" };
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
        let expected = "\u{FEFF}\"'=1+1\",-1234.5,2.0,7.4%\r\n\
                        \"' @SUM(A1)\",\"'-2+3\",\"say \"\"a;b\"\"\",\"1.53×\"\r\n";
        assert_eq!(super::write(rows.iter()), expected);
    }
}
