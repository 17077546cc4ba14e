//! The annuity's economic capital beside the regulatory bases, with offers to open it as a fund or
//! add it to the user's own.

use super::figures::share;
use crate::annuity::mortality::OWN_TABLE;
use crate::annuity::{BalanceSheet, Contract, Survey, Terms, liability_flows};
use crate::capital::Published;
use crate::exhibits::{Block, Cell, Edit, Exhibit, Offer, OfferAction, Table};
use crate::files::document::FORMAT;
use crate::form::{Choice, Node, Settings, text};
use crate::fund::{Scale, Side, fields};
use crate::papers::sketch;

const BASES: [Published; 3] = [
    Published::AsCapitalAdequacy,
    Published::TaskforceCapitalAdequacy,
    Published::Apra2010,
];
/// The mixes that are compared hold all their capital in bonds.
const CAPITAL_IN_BONDS: f64 = 1.0;

/// `entries` are those of the user's open fund.
pub(super) fn beside_bases(survey: &Survey, entries: &Node) -> Exhibit {
    let caption = "One contract backed by its reserve, with bonds rated A. \
                   The bases look a year ahead, and leave out longevity and expenses.";
    let table = capital_table(survey, entries);
    vec![
        Block::Heading("Beside the regulatory bases".into()),
        Block::table("Capital at the start, in pounds", caption, table),
        Block::Offers(vec![offer_to_send(&survey.contract, entries)]),
    ]
}

fn capital_table(survey: &Survey, entries: &Node) -> Table {
    let mut headings = vec!["Business in bonds", "Economic capital"];
    headings.extend(BASES.map(Published::label));
    let mut table = Table::headed(headings);
    for outcome in survey.row(CAPITAL_IN_BONDS) {
        let document = fund_document(&survey.contract, outcome.mix.business);
        let mut amounts = vec![Cell::fixed(outcome.capital()[0], 0)];
        for basis in BASES {
            amounts.push(Cell::fixed(sketch::reserve(&document, basis), 0));
        }
        table.add_row(share(outcome.mix.business), amounts);
        table.offers.push(Some(offer_to_open(document, entries)));
    }
    table
}

/// The new fund keeps the annuity's settings, so that this page still shows the same contract.
fn offer_to_open(document: Node, entries: &Node) -> Offer {
    let document = document
        .with(Terms::KEY, entries.get(Terms::KEY).clone())
        .with(OWN_TABLE, entries.get(OWN_TABLE).clone());
    Offer {
        label: "Open".into(),
        action: OfferAction::Open {
            document,
            address: "compare".into(),
        },
    }
}

fn offer_to_send(contract: &Contract, entries: &Node) -> Offer {
    let contracts = contract.terms.assumptions.contracts.value;
    let scale = entries.get(fields::SCALE.key).text();
    let scale = scale.and_then(Scale::from_key).unwrap_or(Scale::One);
    let liability = liability(contract, contracts, scale);
    let edit = Edit::append(Side::Liability.place(), liability);

    let annuities = annuities(contracts);
    let done = format!(
        "The expected cash flows of {annuities} are now a liability of the fund, with pounds \
         taken as its currency. Add the assets that back them. Undo takes them out."
    );
    Offer {
        label: format!("Send {annuities} to the fund as a liability"),
        action: OfferAction::Edit {
            edits: vec![edit],
            done,
        },
    }
}

fn annuities(count: usize) -> String {
    text::count(count, "annuity", "annuities")
}

/// One contract's [`BalanceSheet`], as a fund document.
fn fund_document(contract: &Contract, in_bonds: f64) -> Node {
    let sheet = BalanceSheet::at_start(contract, in_bonds);
    let market = Node::record([
        ("real_yield", sheet.real_yield.into()),
        ("inflation", sheet.inflation.into()),
        ("dividend_yield", sheet.dividend_yield.into()),
        ("rental_yield", sheet.rental_yield.into()),
    ]);
    let bonds = sketch::position("Corporate bonds", "bond", sheet.bonds)
        .with("duration", sheet.bond_duration)
        .with("rating", "A");
    let equities = sketch::position("Equities", "equity", sheet.equities);
    let annuity = liability(contract, 1, Scale::One);
    Node::record([
        ("format", FORMAT.into()),
        ("name", "One annuity".into()),
        ("currency", "GBP".into()),
        ("market", market),
        ("assets", Node::list([bonds, equities])),
        ("liabilities", Node::list([annuity])),
    ])
}

/// So many `contracts` as a position of a fund whose amounts are on this `scale`.
fn liability(contract: &Contract, contracts: usize, scale: Scale) -> Node {
    let kind = if contract.terms.policy.is_indexed.is_on() {
        "indexed"
    } else {
        "fixed"
    };
    let flows = liability_flows(contract, contracts, scale.size())
        .into_iter()
        .map(|flow| Node::list([flow.term.into(), flow.amount.into()]));
    Node::record([
        ("name", annuities(contracts).into()),
        ("kind", kind.into()),
        ("cash_flows", Node::list(flows)),
    ])
}
