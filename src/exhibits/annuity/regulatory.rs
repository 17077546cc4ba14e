//! The annuity as a fund's liability, so that its economic capital can be set beside the regulatory bases.

use super::share;
use crate::annuity::{Cell, Contract};
use crate::capital::Published;
use crate::exhibits::Table;
use crate::exhibits::{Block, Deed, Edit, Exhibit, Offer, or_dash};
use crate::files::document::FORMAT;
use crate::form::{Choice, Node, text};
use crate::fund::adjust::rounded;
use crate::fund::{Scale, Side, fields};
use crate::papers::sketch;

const BASES: [Published; 3] = [
    Published::AsCapitalAdequacy,
    Published::TaskforceCapitalAdequacy,
    Published::Apra2010,
];

/// So many contracts, with amounts in units of `unit`.
fn liability(contract: &Contract, contracts: f64, unit: f64) -> Node {
    let size = contract.outgo[0] * contracts / unit;
    let flows = contract
        .cash_flows(contracts / unit)
        .map(|[term, amount]| Node::list([term.into(), rounded(amount, size).into()]));
    Node::record([
        (
            "name",
            text::count(contracts as usize, "annuity", "annuities").into(),
        ),
        (
            "kind",
            if contract.terms.is_indexed.is_on() {
                "indexed"
            } else {
                "fixed"
            }
            .into(),
        ),
        ("cash_flows", Node::list(flows)),
    ])
}

/// One contract, backed by its reserve, in a market that yields the pricing rate.
fn fund(contract: &Contract, in_bonds: f64) -> Node {
    let (economy, value) = (&contract.terms.economy, |share: f64| {
        Node::from((share * contract.reserves[0]).round())
    });
    let inflation = economy.of(0)[0];
    let yields = [
        ("real_yield", contract.pricing_rate - inflation),
        ("inflation", inflation),
        ("dividend_yield", economy.of(2)[0]),
        ("rental_yield", economy.of(10)[0]),
    ];
    let bonds = [
        ("name", "Corporate bonds".into()),
        ("kind", "bond".into()),
        ("value", value(in_bonds)),
        ("duration", contract.terms.duration.value.into()),
        ("rating", "A".into()),
    ];
    Node::record([
        ("format", FORMAT.into()),
        ("name", "One annuity".into()),
        ("currency", "GBP".into()),
        (
            "market",
            Node::record(yields.map(|(key, level)| (key, text::tidy(level).into()))),
        ),
        (
            "assets",
            Node::list([
                Node::record(bonds),
                Node::record([
                    ("name", "Equities".into()),
                    ("kind", "equity".into()),
                    ("value", value(1.0 - in_bonds)),
                ]),
            ]),
        ),
        ("liabilities", Node::list([liability(contract, 1.0, 1.0)])),
    ])
}

/// `cells` hold their capital in bonds. `entries` give the open fund's unit.
pub(super) fn beside_bases(contract: &Contract, cells: &[&Cell], entries: &Node) -> Exhibit {
    let mut table = Table::headed(
        ["Business in bonds", "Economic capital"]
            .into_iter()
            .chain(BASES.map(Published::label)),
    );
    for cell in cells {
        let document = fund(contract, cell.mix.business);
        let reserve = |basis| sketch::reserve(&document, basis);
        table.add_row(
            &share(cell.mix.business),
            [cell.capital()[0]]
                .into_iter()
                .chain(BASES.map(reserve))
                .map(|amount| or_dash(amount, 0)),
        );
        let with_settings = [
            <crate::annuity::Terms as crate::form::Settings>::KEY,
            crate::annuity::mortality::OWN_TABLE,
        ]
        .into_iter()
        .fold(document, |document, key| {
            document.with(key, entries.get(key).clone())
        });
        table.offers.push(Some(Offer {
            label: "Open".into(),
            deed: Deed::Open(with_settings, "compare".into()),
        }));
    }
    let (contracts, unit) = (
        contract.terms.contracts.value,
        entries
            .get(fields::SCALE.key)
            .text()
            .and_then(Scale::from_key)
            .map_or(1.0, Scale::size),
    );
    let added = Edit::append(
        Side::Liability.place(),
        liability(contract, contracts, unit),
    );
    let annuities = text::count(contracts as usize, "annuity", "annuities");
    let done = format!(
        "The expected cash flows of {annuities} are now a liability of the fund, with pounds taken as its currency. Add the assets that back them. Undo takes them out."
    );
    vec![
        Block::Heading("Beside the regulatory bases".into()),
        Block::table(
            "Capital at the start, in pounds",
            "One contract backed by its reserve, with bonds rated A. The bases look a year ahead, and leave out longevity and expenses.",
            table,
        ),
        Block::Offers(vec![Offer {
            label: format!("Send {annuities} to the fund as a liability"),
            deed: Deed::Edit(vec![added], done),
        }]),
    ]
}
