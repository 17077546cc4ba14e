//! The report's first page: the answer, each shortfall, the cautions and the bases' standing.

use crate::capital::cautions::digest::Digest;
use crate::exhibits::compare::{self, Assessed, Results};
use crate::exhibits::{Block, Exhibit};
use crate::files::DISCLAIMER;
use crate::files::document::Selection;
use crate::form::{Node, text};
use crate::fund::{Fund, Money, Side};
use crate::papers;

pub(super) fn summary(
    entries: &Node,
    selection: &Selection,
    results: &Results,
    cautions: &[Digest],
) -> Exhibit {
    let fund = &selection.fund;
    let mut blocks = vec![
        Block::Title("Summary".into()),
        Block::Verdict(compare::verdict(selection, results)),
        Block::Paragraph(
            balance_sheet(fund) + &shortfalls(fund, &compare::assessed(selection, results)),
        ),
        Block::Problems(compare::problems(selection, results)),
        compare::cover_table(selection, results),
        Block::Paragraph(DISCLAIMER.into()),
    ];
    let mut warnings = Vec::new();
    warnings.extend(papers::note_on_example_yields(entries).map(str::to_owned));
    let in_brief = |caution: &Digest| format!("{}: {}.", caution.title, caution.size);
    warnings.extend(cautions.iter().map(in_brief));
    if !warnings.is_empty() {
        blocks.push(Block::Heading(
            "Cautions that could change the conclusion".into(),
        ));
        blocks.push(Block::Notes(warnings));
    }
    blocks
}

fn balance_sheet(fund: &Fund) -> String {
    let money = Money::of(fund);
    let assets = money.amount(fund.total(Side::Asset));
    let liabilities = fund.total(Side::Liability);
    if money.is_nothing(liabilities) {
        return format!(
            "The assets are {assets}. No liabilities have been entered, so the whole of that counts \
             as surplus, and the cover shown says nothing of a real insurer’s."
        );
    }
    format!(
        "The assets are {assets} and the liabilities {}.",
        money.amount(liabilities)
    )
}

/// A sentence for each statutory fund that is short on any basis.
fn shortfalls(fund: &Fund, known: &[Assessed]) -> String {
    let money = Money::of(fund);
    let mut sentences = String::new();
    for (at, (statutory, _)) in fund.statutory_funds().enumerate() {
        let mut clauses = Vec::new();
        for Assessed { basis, result } in known {
            let cover = &result.cover.funds[at];
            if !cover.is_covered() {
                let amount = money.amount(money.rounded_up(cover.short_by));
                clauses.push(format!("{amount} on {}", basis.name()));
            }
        }
        if !clauses.is_empty() {
            let name = if fund.is_company() {
                text::quoted(&statutory.name)
            } else {
                "The fund".into()
            };
            sentences += &format!(" {name} is short by {}.", text::series(clauses, "and"));
        }
    }
    sentences
}
