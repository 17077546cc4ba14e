//! The papers' own examples as fund documents, and their printed figures.

pub(crate) mod annuity_returns;
pub(crate) mod appendix_3;
pub(crate) mod check;
pub(crate) mod sketch;
pub(crate) mod table_6;

use crate::form::Node;

const CASES: [&str; 6] = [
    include_str!("cases/annuity-fund.json"),
    include_str!("cases/foreign-and-concentrated.json"),
    include_str!("cases/apra-appendix-b.json"),
    include_str!("cases/matched.json"),
    include_str!("cases/apra-appendix-c.json"),
    include_str!("cases/life-company.json"),
];

fn case(json: &str) -> Node {
    Node::from_json(json)
        .unwrap_or_default()
        .with("unit", "million")
}

/// The fund that the calculator opens on. Its market is that of April 2005 (Taskforce 2005, §9.3.1).
pub(crate) fn opening_example() -> Node {
    case(CASES[0])
}

const APPENDIX_B: usize = 2;

/// With the insurance risk charge that the appendix goes on to assume.
pub(crate) fn appendix_b() -> Node {
    case(CASES[APPENDIX_B]).with(
        "other_risks",
        Node::record([("insurance_risk", 200.0.into())]),
    )
}

fn appendix_c() -> Node {
    case(CASES[4])
}

/// Every built-in document, under its heading.
pub(crate) fn examples() -> Vec<(&'static str, Vec<Node>)> {
    let portfolios = table_6::PORTFOLIOS.iter().map(table_6::Portfolio::document);
    let mut funds = CASES.map(case);
    funds[APPENDIX_B] = appendix_b();
    vec![
        ("Funds", funds.into()),
        ("Taskforce report, Table 6", portfolios.collect()),
    ]
}
