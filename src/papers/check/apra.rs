use super::Figure;
use crate::capital::Published;
use crate::capital::apra_2010::Charge;
use crate::form::Node;
use crate::papers::sketch::{Worked, fund, government, position};

const ROUNDED: &str = "The paper rounds each charge to a tenth before it goes on.";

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
        Worked::of(&fund("", [0.03, 0.03, 0.04], assets, liabilities), Published::Apra2010)
    };
    let rates = worked(
        vec![government(position("", "bond", 100.0)).with("duration", 1.0)],
        vec![position("", "fixed", 200.0).with("duration", 10.0)],
    );
    let foreign = |kind, value, currency: &str| position("", kind, value).with("currency", currency);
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
        Figure::new("APRA 2010, §3.5", "Fall in shares that yield 4% (%)", (38.5, 1), shares.step("Asset risk charge")),
        Figure::new("APRA 2010, Chapter 4", "Aggregate, first example", (149.0, 0), aggregate([50.0, 0.0])),
        Figure::new("APRA 2010, Chapter 4", "Aggregate, second example", (134.0, 0), aggregate([0.0, 50.0])),
    ]
}

pub(super) fn examples() -> Vec<Figure> {
    const B: &str = "APRA 2010, Appendix B";
    let [general, life] = [crate::papers::appendix_b(), crate::papers::appendix_c()];
    let (proposed, existing) = (Worked::of(&general, Published::Apra2010), Worked::of(&general, Published::Gps114));
    // A charge of 20 or more is rounded by a quarter of a per cent at most, and a product of two by twice that.
    let rounded = |figure: Figure| {
        let within = (0.005 * figure.printed).max(0.15);
        figure.or_because(ROUNDED, within)
    };
    let line = |source, worked: &Worked, (label, printed, decimals): Line| {
        rounded(Figure::new(source, label, (printed, decimals), worked.step(label)))
    };
    let mut figures = chapters();
    figures.extend(APPENDIX_B.map(|printed| line(B, &proposed, printed)));
    figures.extend(CROSS_PRODUCTS.map(|(row, column, printed)| {
        rounded(Figure::new(
            B,
            format!("Cross product, {row} by {column}"),
            (printed, 0),
            proposed.cell("Cross-multiplied charges", row, column),
        ))
    }));
    let parts = [
        ("government bonds", 5.0),
        ("corporate bonds", 10.0),
        ("bank deposits", 2.0),
        ("equities", 16.0),
        ("property", 40.0),
    ];
    figures.extend(
        parts
            .into_iter()
            .zip(existing.by_position("Charge"))
            .map(|((name, printed), charge)| Figure::new(B, format!("GPS 114 on {name}"), (printed, 0), charge)),
    );
    figures.push(Figure::new(B, "GPS 114 in all", (73.0, 0), existing.step("RR")));
    let worked = Worked::of(&life, Published::Apra2010);
    figures.extend(APPENDIX_C.map(|printed| line("APRA 2010, Appendix C", &worked, printed)));
    figures
}
