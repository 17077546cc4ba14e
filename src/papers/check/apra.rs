//! The worked examples in APRA's chapters 3 and 4, and its Appendices B and C.

use super::figure::{Figure, to_a_tenth};
use crate::capital::Published;
use crate::capital::apra_2010::{Charge, Charges, Module};
use crate::capital::taskforce::combined_fall;
use crate::form::{Node, text};
use crate::papers::examples::{self, APPENDIX_B_INSURANCE_RISK};
use crate::papers::sketch::{Worked, fund, government, position};

const SOURCE_B: &str = "APRA 2010, Appendix B";
const SOURCE_C: &str = "APRA 2010, Appendix C";
const CROSS_TABLE: &str = "Cross-multiplied charges";
const ROUNDED: &str = "The paper rounds each result before it goes on. Rounding ours in the same \
                       way gives its figure.";
/// The paper's correlation of asset risk with insurance risk.
const INSURANCE_CORRELATION: f64 = 0.2;

/// A printed figure, with the label of the step that gives it in our working.
struct Line {
    label: &'static str,
    printed: f64,
    decimals: usize,
}

const fn line(label: &'static str, printed: f64, decimals: usize) -> Line {
    Line {
        label,
        printed,
        decimals,
    }
}

/// A printed cell of Appendix B's table, which is symmetric.
struct CrossProduct {
    row: &'static str,
    column: &'static str,
    printed: f64,
}

const fn cross(row: &'static str, column: &'static str, printed: f64) -> CrossProduct {
    CrossProduct {
        row,
        column,
        printed,
    }
}

/// What a line comes to if each result is rounded on the way to it.
struct Rounded {
    label: &'static str,
    value: f64,
}

const APPENDIX_B: [Line; 10] = [
    line("Charge, real rates down", 31.9, 1),
    line("Charge, inflation up", 146.3, 1),
    line("Charge, own currency down", 25.0, 0),
    line("Charge, dividend yields up", 41.7, 1),
    line("Charge, rental yields up", 62.9, 1),
    line("Charge, spreads up", 23.7, 1),
    line("Sum of the table", 37_572.0, 0),
    line("Asset risk charge", 193.8, 1),
    line("Aggregation benefit", 88.7, 1),
    line("Prescribed capital amount", 305.1, 1),
];

const CROSS_PRODUCTS: [CrossProduct; 15] = [
    cross("RIR", "RIR", 1018.0),
    cross("INF", "INF", 21_404.0),
    cross("CUR", "CUR", 625.0),
    cross("EQY", "EQY", 1739.0),
    cross("PROP", "PROP", 3956.0),
    cross("CSP", "CSP", 562.0),
    cross("RIR", "EQY", 266.0),
    cross("RIR", "PROP", 401.0),
    cross("RIR", "CSP", 151.0),
    cross("CUR", "EQY", 626.0),
    cross("CUR", "PROP", 315.0),
    cross("CUR", "CSP", 237.0),
    cross("EQY", "PROP", 1049.0),
    cross("EQY", "CSP", 791.0),
    cross("PROP", "CSP", 298.0),
];

const APPENDIX_C: [Line; 12] = [
    line("Charge, real rates up", 66.0, 0),
    line("Charge, inflation up", 66.0, 0),
    line("Charge, dividend yields up", 41.7, 1),
    line("Charge, rental yields up", 31.4, 1),
    line("Charge, dividend yields up, bonuses unaltered", 208.5, 1),
    line("Charge, rental yields up, bonuses unaltered", 157.0, 0),
    line("Asset risk charge", 119.3, 1),
    line("Asset and insurance risk together", 124.8, 1),
    line("Charge with default added, bonuses unaltered", 307.1, 1),
    line("The same, with no discretions exercised", 341.5, 1),
    line("Discretions counted beyond those available", 16.7, 1),
    line("Prescribed capital amount", 141.5, 1),
];

pub(super) fn examples() -> Vec<Figure> {
    let mut figures = vec![real_rates()];
    figures.extend(currencies());
    figures.push(shares());
    figures.extend(aggregation());
    figures.extend(appendix_b());
    figures.extend(appendix_b_on_gps_114());
    figures.extend(appendix_c());
    figures
}

/// In a market with real yields of 3%, inflation of 3% and a dividend yield of 4%.
fn worked(assets: Vec<Node>, liabilities: Vec<Node>) -> Worked {
    let document = fund("", [0.03, 0.03, 0.04], assets, liabilities);
    Worked::of(&document, Published::Apra2010)
}

fn real_rates() -> Figure {
    let bond = government(position("", "bond", 100.0)).with("duration", 1.0);
    let liability = position("", "fixed", 200.0).with("duration", 10.0);
    let charge = worked(vec![bond], vec![liability]).step("Charge, real rates down");
    Figure::new(
        "APRA 2010, §3.1",
        "Charge for a fall in real rates",
        (24.9, 2),
        charge,
    )
}

fn currencies() -> [Figure; 2] {
    const SOURCE: &str = "APRA 2010, §3.3";
    let foreign =
        |kind, value, currency: &str| position("", kind, value).with("currency", currency);
    let worked = worked(
        vec![foreign("cash", 40.0, "GBP"), foreign("cash", 30.0, "NZD")],
        vec![foreign("immediate", 50.0, "NZD")],
    );
    let rise = worked.step("Charge, own currency up");
    let fall = worked.step("Charge, own currency down");
    [
        Figure::new(SOURCE, "Charge for a rise in the dollar", (10.0, 0), rise),
        Figure::new(SOURCE, "Charge for a fall in the dollar", (5.0, 0), fall),
    ]
}

fn shares() -> Figure {
    let shares = position("", "equity", 100.0);
    let fall = worked(vec![shares], Vec::new()).step("Asset risk charge");
    Figure::new(
        "APRA 2010, §3.5",
        "Fall in shares that yield 4% (%)",
        (38.5, 1),
        fall,
    )
}

/// Chapter 4 starts from the modules' charges. Its examples differ in the currency's direction.
fn aggregation() -> [Figure; 2] {
    const SOURCE: &str = "APRA 2010, Chapter 4";
    const DEFAULT_CHARGE: f64 = 10.0;
    let mut shared = Charges::<f64>::default();
    shared[Module::Real].up = 60.0;
    shared[Module::Inflation].down = 30.0;
    shared[Module::Volatility].up = 10.0;
    shared[Module::Equity].up = 20.0;
    shared[Module::Property].up = 20.0;
    shared[Module::Spreads].up = 50.0;
    let mut currency_down = shared;
    currency_down[Module::Currency].down = 50.0;
    let mut currency_up = shared;
    currency_up[Module::Currency].up = 50.0;

    let first = DEFAULT_CHARGE + Charge::published().aggregate(&currency_down);
    let second = DEFAULT_CHARGE + Charge::published().aggregate(&currency_up);
    [
        Figure::new(SOURCE, "Aggregate, first example", (149.0, 0), first),
        Figure::new(SOURCE, "Aggregate, second example", (134.0, 0), second),
    ]
}

fn appendix_b() -> Vec<Figure> {
    let worked = Worked::of(&examples::appendix_b(), Published::Apra2010);
    let mut figures = lines(
        SOURCE_B,
        &APPENDIX_B,
        &worked,
        &rounded_in_appendix_b(&worked),
    );
    for cell in &CROSS_PRODUCTS {
        let name = format!("Cross product, {} by {}", cell.row, cell.column);
        let product = worked.cell(CROSS_TABLE, cell.row, cell.column);
        let figure = Figure::new(SOURCE_B, name, (cell.printed, 0), product);
        figures.push(figure.or_worked_as(cross_product_of_rounded(&worked, cell), ROUNDED));
    }
    figures
}

/// The same insurer under the standard that APRA proposed to replace.
fn appendix_b_on_gps_114() -> Vec<Figure> {
    const ASSETS: [Line; 5] = [
        line("government bonds", 5.0, 0),
        line("corporate bonds", 10.0, 0),
        line("bank deposits", 2.0, 0),
        line("equities", 16.0, 0),
        line("property", 40.0, 0),
    ];
    let worked = Worked::of(&examples::appendix_b(), Published::Gps114);
    let mut figures = Vec::new();
    for (asset, charge) in ASSETS.iter().zip(worked.by_position("Charge")) {
        let name = format!("GPS 114 on {}", asset.label);
        figures.push(Figure::new(
            SOURCE_B,
            name,
            (asset.printed, asset.decimals),
            charge,
        ));
    }
    let total = worked.step("RR");
    figures.push(Figure::new(SOURCE_B, "GPS 114 in all", (73.0, 0), total));
    figures
}

fn appendix_c() -> Vec<Figure> {
    let worked = Worked::of(&examples::appendix_c(), Published::Apra2010);
    lines(
        SOURCE_C,
        &APPENDIX_C,
        &worked,
        &rounded_in_appendix_c(&worked),
    )
}

/// Each printed line beside its step. Those among the `rounded` may be explained by rounding.
fn lines(
    source: &'static str,
    printed: &[Line],
    worked: &Worked,
    rounded: &[Rounded],
) -> Vec<Figure> {
    let mut figures = Vec::new();
    for line in printed {
        let computed = worked.step(line.label);
        let mut figure = Figure::new(source, line.label, (line.printed, line.decimals), computed);
        if let Some(rounded) = rounded.iter().find(|rounded| rounded.label == line.label) {
            figure = figure.or_worked_as(rounded.value, ROUNDED);
        }
        figures.push(figure);
    }
    figures
}

fn cross_product_of_rounded(worked: &Worked, cell: &CrossProduct) -> f64 {
    let rounding_of = |module| to_a_tenth(worked.step(module)) / worked.step(module);
    let product = worked.cell(CROSS_TABLE, cell.row, cell.column);
    text::tidy(product * rounding_of(cell.row) * rounding_of(cell.column))
}

/// Appendix B's lines that follow from its charges.
fn rounded_in_appendix_b(worked: &Worked) -> [Rounded; 3] {
    let charge = |label| to_a_tenth(worked.step(label));
    let mut charges = Charges::<f64>::default();
    charges[Module::Real].down = charge("Charge, real rates down");
    charges[Module::Inflation].up = charge("Charge, inflation up");
    charges[Module::Currency].down = charge("Charge, own currency down");
    charges[Module::Equity].up = charge("Charge, dividend yields up");
    charges[Module::Property].up = charge("Charge, rental yields up");
    charges[Module::Spreads].up = charge("Charge, spreads up");
    let combined = Charge::published().aggregate(&charges);
    // The table's cells are whole numbers, and each one off the diagonal stands twice.
    let mut sum_of_table = 0.0;
    for cell in &CROSS_PRODUCTS {
        let times = if cell.row == cell.column { 1.0 } else { 2.0 };
        sum_of_table += cross_product_of_rounded(worked, cell).round() * times;
    }
    let prescribed = combined_fall(
        to_a_tenth(combined),
        APPENDIX_B_INSURANCE_RISK,
        INSURANCE_CORRELATION,
    );
    [
        Rounded {
            label: "Sum of the table",
            value: sum_of_table,
        },
        Rounded {
            label: "Asset risk charge",
            value: combined,
        },
        Rounded {
            label: "Prescribed capital amount",
            value: prescribed,
        },
    ]
}

/// The same for Appendix C.
fn rounded_in_appendix_c(worked: &Worked) -> [Rounded; 4] {
    const SHARES: f64 = 500.0;
    const SHARES_CHARGE: &str = "Charge, dividend yields up, bonuses unaltered";
    const INSURANCE_BEFORE_DISCRETIONS: f64 = 100.0;
    let rounded = |label| to_a_tenth(worked.step(label));
    let fall_in_per_cent = to_a_tenth(100.0 * worked.step(SHARES_CHARGE) / SHARES);
    let unaltered = rounded("Charge with default added, bonuses unaltered");
    let without_discretions = combined_fall(
        unaltered,
        INSURANCE_BEFORE_DISCRETIONS,
        INSURANCE_CORRELATION,
    );
    let together = rounded("Asset and insurance risk together");
    let excess = to_a_tenth(without_discretions) - together - rounded("Discretions available");
    [
        Rounded {
            label: SHARES_CHARGE,
            value: SHARES * fall_in_per_cent / 100.0,
        },
        Rounded {
            label: "The same, with no discretions exercised",
            value: without_discretions,
        },
        Rounded {
            label: "Discretions counted beyond those available",
            value: excess,
        },
        Rounded {
            label: "Prescribed capital amount",
            value: together + excess,
        },
    ]
}
