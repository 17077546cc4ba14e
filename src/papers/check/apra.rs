//! The worked examples in APRA's chapters 3 and 4, and its Appendices B and C.

use super::{Figure, to_a_tenth};
use crate::capital::Published;
use crate::capital::apra_2010::Charge;
use crate::capital::taskforce::combined_fall;
use crate::form::{Node, text};
use crate::papers::sketch::{Worked, fund, government, position};

const CROSS_TABLE: &str = "Cross-multiplied charges";
const ROUNDED: &str = "The paper rounds each result before it goes on. Rounding ours in the same way gives its figure.";
/// The paper's correlation of asset risk with insurance risk.
const INSURANCE_CORRELATION: f64 = 0.2;

/// The step's label, the figure and its decimals.
type Line = (&'static str, f64, usize);

const APPENDIX_B: [Line; 10] = [
    ("Charge, real rates down", 31.9, 1),
    ("Charge, inflation up", 146.3, 1),
    ("Charge, own currency down", 25.0, 0),
    ("Charge, dividend yields up", 41.7, 1),
    ("Charge, rental yields up", 62.9, 1),
    ("Charge, spreads up", 23.7, 1),
    ("Sum of the table", 37_572.0, 0),
    ("Asset risk charge", 193.8, 1),
    ("Aggregation benefit", 88.7, 1),
    ("Prescribed capital amount", 305.1, 1),
];

#[rustfmt::skip]
const CROSS_PRODUCTS: [(&str, &str, f64); 15] = [
    ("RIR", "RIR", 1018.0), ("INF", "INF", 21_404.0), ("CUR", "CUR", 625.0), ("EQY", "EQY", 1739.0), ("PROP", "PROP", 3956.0), ("CSP", "CSP", 562.0),
    ("RIR", "EQY", 266.0), ("RIR", "PROP", 401.0), ("RIR", "CSP", 151.0), ("CUR", "EQY", 626.0), ("CUR", "PROP", 315.0), ("CUR", "CSP", 237.0),
    ("EQY", "PROP", 1049.0), ("EQY", "CSP", 791.0), ("PROP", "CSP", 298.0),
];

const APPENDIX_C: [Line; 12] = [
    ("Charge, real rates up", 66.0, 0),
    ("Charge, inflation up", 66.0, 0),
    ("Charge, dividend yields up", 41.7, 1),
    ("Charge, rental yields up", 31.4, 1),
    ("Charge, dividend yields up, bonuses unaltered", 208.5, 1),
    ("Charge, rental yields up, bonuses unaltered", 157.0, 0),
    ("Asset risk charge", 119.3, 1),
    ("Asset and insurance risk together", 124.8, 1),
    ("Charge with default added, bonuses unaltered", 307.1, 1),
    ("The same, with no discretions exercised", 341.5, 1),
    ("Discretions counted beyond those available", 16.7, 1),
    ("Prescribed capital amount", 141.5, 1),
];

fn chapters() -> Vec<Figure> {
    let worked = |assets: Vec<Node>, liabilities: Vec<Node>| {
        Worked::of(
            &fund("", [0.03, 0.03, 0.04], assets, liabilities),
            Published::Apra2010,
        )
    };
    let rates = worked(
        vec![government(position("", "bond", 100.0)).with("duration", 1.0)],
        vec![position("", "fixed", 200.0).with("duration", 10.0)],
    );
    let foreign =
        |kind, value, currency: &str| position("", kind, value).with("currency", currency);
    let currencies = worked(
        vec![foreign("cash", 40.0, "GBP"), foreign("cash", 30.0, "NZD")],
        vec![foreign("immediate", 50.0, "NZD")],
    );
    let shares = worked(vec![position("", "equity", 100.0)], Vec::new());
    // Chapter 4 starts from the modules' charges, and a default charge of 10.
    let aggregate = |currency| {
        10.0 + Charge::published().combine([
            [0.0, 60.0],
            [30.0, 0.0],
            currency,
            [10.0, 0.0],
            [20.0, 0.0],
            [20.0, 0.0],
            [50.0, 0.0],
        ])
    };
    vec![
        Figure::new(
            "APRA 2010, §3.1",
            "Charge for a fall in real rates",
            (24.9, 2),
            rates.step("Charge, real rates down"),
        ),
        Figure::new(
            "APRA 2010, §3.3",
            "Charge for a rise in the dollar",
            (10.0, 0),
            currencies.step("Charge, own currency up"),
        ),
        Figure::new(
            "APRA 2010, §3.3",
            "Charge for a fall in the dollar",
            (5.0, 0),
            currencies.step("Charge, own currency down"),
        ),
        Figure::new(
            "APRA 2010, §3.5",
            "Fall in shares that yield 4% (%)",
            (38.5, 1),
            shares.step("Asset risk charge"),
        ),
        Figure::new(
            "APRA 2010, Chapter 4",
            "Aggregate, first example",
            (149.0, 0),
            aggregate([50.0, 0.0]),
        ),
        Figure::new(
            "APRA 2010, Chapter 4",
            "Aggregate, second example",
            (134.0, 0),
            aggregate([0.0, 50.0]),
        ),
    ]
}

fn cross_product_of_rounded(worked: &Worked, row: &str, column: &str) -> f64 {
    let rounding_of = |module| to_a_tenth(worked.step(module)) / worked.step(module);
    text::tidy(worked.cell(CROSS_TABLE, row, column) * rounding_of(row) * rounding_of(column))
}

/// Appendix B's lines that follow from its charges, with each result rounded on the way.
fn rounded_in_appendix_b(worked: &Worked) -> Vec<(&'static str, f64)> {
    const INSURANCE: f64 = 200.0;
    let charge = |label| to_a_tenth(worked.step(label));
    let combined = Charge::published().combine([
        [charge("Charge, real rates down"), 0.0],
        [0.0, charge("Charge, inflation up")],
        [charge("Charge, own currency down"), 0.0],
        [0.0, 0.0],
        [charge("Charge, dividend yields up"), 0.0],
        [charge("Charge, rental yields up"), 0.0],
        [charge("Charge, spreads up"), 0.0],
    ]);
    // The table's cells are whole numbers, and each one off the diagonal stands twice.
    let cells = CROSS_PRODUCTS.map(|(row, column, _)| {
        cross_product_of_rounded(worked, row, column).round()
            * if row == column { 1.0 } else { 2.0 }
    });
    let sum_of_table = cells.iter().sum();
    vec![
        ("Sum of the table", sum_of_table),
        ("Asset risk charge", combined),
        (
            "Prescribed capital amount",
            combined_fall(to_a_tenth(combined), INSURANCE, INSURANCE_CORRELATION),
        ),
    ]
}

/// The same for Appendix C.
fn rounded_in_appendix_c(worked: &Worked) -> Vec<(&'static str, f64)> {
    const SHARES: f64 = 500.0;
    const INSURANCE_BEFORE_DISCRETIONS: f64 = 100.0;
    let rounded = |label| to_a_tenth(worked.step(label));
    let fall_in_per_cent =
        to_a_tenth(100.0 * worked.step("Charge, dividend yields up, bonuses unaltered") / SHARES);
    let unaltered = rounded("Charge with default added, bonuses unaltered");
    let without_discretions = combined_fall(
        unaltered,
        INSURANCE_BEFORE_DISCRETIONS,
        INSURANCE_CORRELATION,
    );
    let together = rounded("Asset and insurance risk together");
    let excess = to_a_tenth(without_discretions) - together - rounded("Discretions available");
    vec![
        (
            "Charge, dividend yields up, bonuses unaltered",
            SHARES * fall_in_per_cent / 100.0,
        ),
        (
            "The same, with no discretions exercised",
            without_discretions,
        ),
        ("Discretions counted beyond those available", excess),
        ("Prescribed capital amount", together + excess),
    ]
}

fn line(
    source: &'static str,
    worked: &Worked,
    rounded: &[(&str, f64)],
    (label, printed, decimals): Line,
) -> Figure {
    let figure = Figure::new(source, label, (printed, decimals), worked.step(label));
    match rounded.iter().find(|(name, _)| *name == label) {
        Some(&(_, rounded)) => figure.or_worked_as(rounded, ROUNDED),
        None => figure,
    }
}

pub(super) fn examples() -> Vec<Figure> {
    const B: &str = "APRA 2010, Appendix B";
    let general = crate::papers::appendix_b();
    let proposed = Worked::of(&general, Published::Apra2010);
    let existing = Worked::of(&general, Published::Gps114);
    let mut figures = chapters();
    let rounded = rounded_in_appendix_b(&proposed);
    figures.extend(APPENDIX_B.map(|printed| line(B, &proposed, &rounded, printed)));
    figures.extend(CROSS_PRODUCTS.map(|(row, column, printed)| {
        let product = proposed.cell(CROSS_TABLE, row, column);
        let figure = Figure::new(
            B,
            format!("Cross product, {row} by {column}"),
            (printed, 0),
            product,
        );
        figure.or_worked_as(cross_product_of_rounded(&proposed, row, column), ROUNDED)
    }));
    let parts = [
        ("government bonds", 5.0),
        ("corporate bonds", 10.0),
        ("bank deposits", 2.0),
        ("equities", 16.0),
        ("property", 40.0),
    ];
    figures.extend(parts.into_iter().zip(existing.by_position("Charge")).map(
        |((name, printed), charge)| {
            Figure::new(B, format!("GPS 114 on {name}"), (printed, 0), charge)
        },
    ));
    figures.push(Figure::new(
        B,
        "GPS 114 in all",
        (73.0, 0),
        existing.step("RR"),
    ));
    let worked = Worked::of(&crate::papers::appendix_c(), Published::Apra2010);
    let rounded = rounded_in_appendix_c(&worked);
    figures.extend(
        APPENDIX_C.map(|printed| line("APRA 2010, Appendix C", &worked, &rounded, printed)),
    );
    figures
}
