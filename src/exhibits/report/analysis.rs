//! The exhibits that a report may add to its results.

use crate::capital::bridge::Bridge;
use crate::capital::what_if::WhatIf;
use crate::capital::{Basis, Level, Published};
use crate::exhibits::compare::{self, BreakingPoints, Results};
use crate::exhibits::what_ifs::{self, Outcome, Tried};
use crate::exhibits::{Block, Cell, Exhibit, Table, cover, reserve};
use crate::files::document::{Selection, Study};
use crate::form::{Choice, Node, text};
use crate::fund::{Driver, Fund, Money, Moves, Side};

/// The moves that the table of sensitivities tries, one at a time.
const TRIAL_MOVES: [(Driver, f64); 9] = [
    (Driver::Shares, -0.2),
    (Driver::Property, -0.2),
    (Driver::RealYield, -0.01),
    (Driver::RealYield, 0.01),
    (Driver::Inflation, -0.01),
    (Driver::Inflation, 0.01),
    (Driver::CreditSpread, 0.01),
    (Driver::Currency, -0.1),
    (Driver::Currency, 0.1),
];

/// At each level where the Taskforce's basis is chosen, or else at solvency.
pub(super) fn old_to_new(study: &Study) -> Exhibit {
    // With no liabilities both reserves are nothing.
    if study.fund.side(Side::Liability).next().is_none() {
        return Vec::new();
    }
    let is_chosen = |level: &Level| study.is_chosen(study.basis(Published::proposal(*level)));
    let mut levels: Vec<Level> = Level::ALL.iter().copied().filter(is_chosen).collect();
    if levels.is_empty() {
        levels.push(Level::Solvency);
    }
    let mut blocks = vec![
        Block::Title("From the old reserve to the Taskforce’s".into()),
        Block::Paragraph(format!(
            "Each of the Taskforce’s three proposals is added to those above it. “{}” is what \
             still differs with all three off, since the Taskforce also set new shocks.",
            reserve::REMAINDER
        )),
    ];
    for level in levels {
        let standard = study.basis(Published::standard(level));
        let proposal = study.basis(Published::proposal(level));
        blocks.push(match Bridge::between(&study.fund, standard, proposal) {
            Ok(bridge) => {
                let money = Money::of(&study.fund);
                let chart = reserve::waterfall(&bridge, [standard, proposal], &money);
                Block::figure(level.label(), "", chart)
            }
            Err(problem) => Block::Problems(vec![problem]),
        });
    }
    blocks
}

pub(super) fn drivers(selection: &Selection, results: &Results, basis: &Basis) -> Exhibit {
    let mut blocks = vec![
        Block::Title("What drives the capital".into()),
        compare::risk_table(selection, results),
    ];
    for block in compare::drivers_on(&selection.fund, basis) {
        if let Block::Figure {
            title,
            caption,
            chart,
        } = block
        {
            blocks.push(Block::figure(
                format!("{title}, on {}", basis.name()),
                caption,
                *chart,
            ));
        }
    }
    blocks
}

pub(super) fn sensitivities(entries: &Node, study: &Study, basis: usize) -> Exhibit {
    let money = Money::of(&study.fund);
    let basis = &study.bases[basis];
    let figures = |fund: &Fund| {
        let cover = basis.cover(fund).ok()?;
        let standings = cover.funds.iter().map(|one| one.standing);
        Some(vec![
            Cell::money(fund.surplus(), &money),
            Cell::change(fund.surplus() - study.fund.surplus(), &money),
            Cell::money(cover.reserve, &money),
            cover::ratio(standings, fund),
        ])
    };
    let no_result = || vec![Cell::from("no result")];
    let mut table = Table::headed([
        money.unit().as_str(),
        "Surplus",
        "Change",
        "Capital",
        "Cover",
    ]);
    let today = figures(&study.fund).unwrap_or_else(no_result);
    let printed = |cells: &[Cell]| cells.iter().map(Cell::to_string).collect::<Vec<_>>();
    table.add_row("The fund as it is", today.clone());
    for (driver, size) in TRIAL_MOVES {
        let moved = study.fund.entries_after(entries, Moves::of(driver, size));
        let fund = moved.ok().and_then(|moved| Fund::of(&moved).ok());
        let cells = fund
            .and_then(|fund| figures(&fund))
            .unwrap_or_else(no_result);
        if printed(&cells) != printed(&today) {
            table.add_row(format!("If {}", driver.in_words(size)), cells);
        }
    }
    let caption = "Each move revalues the fund, and the capital is then worked afresh. A market \
                   that changes nothing is left out.";
    vec![
        Block::Title("Sensitivities".into()),
        Block::table(
            format!("One market at a time, on {}", basis.name()),
            caption,
            table,
        ),
    ]
}

pub(super) fn reverse_stress(fund: &Fund) -> Exhibit {
    let drivers = Driver::ALL.iter();
    let rows: Vec<_> = drivers
        .map(|&driver| BreakingPoints::of(fund, driver))
        .collect();
    let mut blocks = vec![Block::Title("Reverse stress".into())];
    blocks.extend(compare::reverse_stress(fund, &rows));
    blocks
}

/// Those that are to be shown. One with a mistake is named, so that it cannot drop out unseen.
pub(super) fn what_ifs(entries: &Node, study: &Study, basis: usize) -> Exhibit {
    let mut tried = Vec::new();
    let mut problems = Vec::new();
    for (row, entry) in entries.get(WhatIf::LIST).items().iter().enumerate() {
        if WhatIf::is_in_report(entry) {
            match Tried::of(entries, row) {
                Ok(one) => tried.push(one),
                Err(found) => problems.extend(found),
            }
        }
    }
    if tried.is_empty() && problems.is_empty() {
        return Vec::new();
    }
    let base = Outcome::of(study);
    let mut blocks = vec![
        Block::Title("What-ifs".into()),
        Block::Paragraph(
            "These are suppositions, and not the fund’s position. No figure in the summary or the \
             results comes from one."
                .into(),
        ),
        Block::Problems(problems),
    ];
    // A page has room for only so many columns.
    const MOST_SIDE_BY_SIDE: usize = 4;
    for some in tried.iter().collect::<Vec<_>>().chunks(MOST_SIDE_BY_SIDE) {
        blocks.push(what_ifs::side_by_side(&base, some));
    }
    for one in &tried {
        let what_if = &one.what_if;
        let sentences = [
            Some(what_if.in_words()),
            what_if.note.clone(),
            Some(what_ifs::finding(&base, one)),
        ];
        let sentences: Vec<_> = sentences.into_iter().flatten().collect();
        blocks.push(Block::Heading(format!(
            "What-if {}",
            text::quoted(&what_if.name)
        )));
        blocks.push(Block::Paragraph(sentences.join(" ")));
        match what_ifs::bridge(entries, study, what_if, basis) {
            Ok(bridge) => blocks.extend(bridge),
            Err(problems) => blocks.push(Block::Problems(problems)),
        }
    }
    blocks
}
