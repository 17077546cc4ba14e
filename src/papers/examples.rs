//! The fund documents that are built in.

use super::table_6::{PORTFOLIOS, Portfolio};
use crate::form::Node;

/// The insurance risk charge that APRA's Appendix B goes on to assume.
pub(super) const APPENDIX_B_INSURANCE_RISK: f64 = 200.0;

fn case(json: &str) -> Node {
    Node::from_json(json)
        .unwrap_or_default()
        .with("unit", "million")
}

/// The fund that the calculator opens on. Its market is that of April 2005 (Taskforce 2005,
/// §9.3.1).
pub(crate) fn opening_example() -> Node {
    case(include_str!("cases/annuity-fund.json"))
}

/// A fund of our own making, with enough shares to show the cycle. The course is its story.
pub(crate) fn growth_fund() -> Node {
    case(include_str!("cases/growth-fund.json"))
}

/// The general insurer of APRA 2010, Appendix B.
pub(crate) fn appendix_b() -> Node {
    let other_risks = Node::record([("insurance_risk", APPENDIX_B_INSURANCE_RISK.into())]);
    case(include_str!("cases/apra-appendix-b.json")).with("other_risks", other_risks)
}

/// The life insurer of APRA 2010, Appendix C.
pub(super) fn appendix_c() -> Node {
    case(include_str!("cases/apra-appendix-c.json"))
}

/// Every built-in document, under its heading.
pub(crate) fn examples() -> Vec<(&'static str, Vec<Node>)> {
    let funds = vec![
        opening_example(),
        case(include_str!("cases/foreign-and-concentrated.json")),
        appendix_b(),
        case(include_str!("cases/matched.json")),
        appendix_c(),
        case(include_str!("cases/life-company.json")),
        growth_fund(),
    ];
    let portfolios = PORTFOLIOS.iter().map(Portfolio::document).collect();
    vec![("Funds", funds), ("Taskforce report, Table 6", portfolios)]
}

/// A warning, if a fund that is not the opening example still has that example's yields.
pub(crate) fn note_on_example_yields(entries: &Node) -> Option<&'static str> {
    let example = opening_example();
    let has_same = |key| entries.get(key) == example.get(key);
    let is_built_in = || {
        let mut documents = examples().into_iter().flat_map(|(_, documents)| documents);
        documents.any(|document| document.get("name") == entries.get("name"))
    };
    (has_same("market") && !is_built_in()).then_some(
        "The yields are still those of April 2005, from the opening example. Every result depends \
         on them, so enter those at your valuation date.",
    )
}
