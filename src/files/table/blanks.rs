//! The ways in which a cell has no figure.

/// Stands for a formula that was saved without its result.
pub(super) const UNCALCULATED: &str = "#UNCALCULATED";

/// Whether a cell says that there is no figure, because it is nil or is not known.
pub(crate) fn is_blank(cell: &str) -> bool {
    is_nil(cell) || is_unknown(cell)
}

/// Empty, or a dash.
pub(crate) fn is_nil(cell: &str) -> bool {
    let is_dashes = cell
        .chars()
        .all(|c| matches!(c, '-' | '–' | '—' | '$' | ' '));
    is_dashes || is_among(cell, &["nil", "none"])
}

fn is_unknown(cell: &str) -> bool {
    is_among(
        cell,
        &["n/a", "na", "n.a.", "null", "nan", ".", "..", "..."],
    )
}

/// Whether a spreadsheet failed to work the cell out.
pub(crate) fn is_error(cell: &str) -> bool {
    const ERRORS: [&str; 12] = [
        "#N/A",
        "#VALUE",
        "#REF",
        "#DIV",
        "#NAME",
        "#NUM",
        "#NULL",
        "#SPILL",
        "#CALC",
        "###",
        "Err:",
        UNCALCULATED,
    ];
    ERRORS.iter().any(|error| cell.starts_with(error))
}

/// A cell that is not a number, as a message names it.
pub(crate) fn describe(cell: &str) -> String {
    if cell == UNCALCULATED {
        return "a formula that was never calculated".into();
    }
    crate::form::text::quoted(&super::typed::shown(cell))
}

fn is_among(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}
