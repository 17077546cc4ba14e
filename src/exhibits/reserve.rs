//! The Reserve page's charts.

use super::{Axis, Chart, Ink, Mark, Table};
use crate::capital::Basis;
use crate::capital::bridge::Bridge;
use crate::form::{Choice, text};
use crate::fund::{Fund, Money, Rate, Yield};

pub(crate) const REMAINDER: &str = "Resized shocks";

pub(crate) fn waterfall(
    bridge: &Bridge,
    [standard, proposal]: [&Basis; 2],
    money: &Money,
) -> Chart {
    let mut chart = Chart {
        x: Axis::with_zero(format!("Reserve ({})", money.unit())),
        ..Chart::default()
    };
    chart.table.headings = vec![
        "Step".into(),
        "Change".into(),
        format!("Reserve ({})", money.unit()),
    ];
    let mut add = |name: &str, [from, to]: [f64; 2], ink, change: Option<String>| {
        let row = chart.stops.len();
        let label = change.clone().unwrap_or_else(|| money.figure(to));
        chart.marks.push(Mark::Bar {
            row,
            span: [from, to].map(|end| money.in_unit(end)),
            ink,
            label,
        });
        chart.y.categories.push(name.into());
        chart.table.rows.push(vec![
            name.into(),
            change.unwrap_or_default().into(),
            super::Cell::money(to, money),
        ]);
        chart.stops.push(row as f64);
    };
    add(
        standard.published.family(),
        [0.0, bridge.old],
        Ink::of(standard.published),
        None,
    );
    let reforms = bridge
        .reforms
        .iter()
        .map(|(reform, change)| (reform.label(), *change));
    let mut reached = bridge.old;
    for (name, change) in [(REMAINDER, Some(bridge.remainder))]
        .into_iter()
        .chain(reforms)
    {
        let next = reached + change.unwrap_or(0.0);
        let label = change.map_or("off".into(), |change| {
            text::signed(money.in_unit(change), money.decimals())
        });
        add(
            name,
            [reached, next],
            if next > reached { Ink::Rise } else { Ink::Fall },
            Some(label),
        );
        reached = next;
    }
    add(
        proposal.published.family(),
        [0.0, bridge.new],
        Ink::of(proposal.published),
        None,
    );
    chart
}

/// Both reserves at each level of a yield. Interest rates are plotted as the nominal yield that results.
pub(crate) fn sweep(
    fund: &Fund,
    bases: [&Basis; 2],
    which: Yield,
    points: &[(Rate, [Option<f64>; 2])],
) -> Chart {
    let money = Money::of(fund);
    let today = fund.market.level(which);
    let is_interest = which != Yield::Dividend;
    let x = |level: Rate| {
        100.0
            * if is_interest {
                fund.market.nominal().0 + level.0 - today.0
            } else {
                level.0
            }
    };
    let x_title = if is_interest {
        "Nominal 10-year yield (%)"
    } else {
        "Dividend yield (%)"
    };

    let mut marks = vec![Mark::Rule {
        x: x(today),
        label: format!("Today {}%", text::significant(x(today), 3)),
    }];
    marks.extend((!is_interest).then_some(Mark::Ends(["← Boom".into(), "After a crash →".into()])));
    for (at, basis) in bases.into_iter().enumerate() {
        let ink = Ink::of(basis.published);
        let line: Vec<_> = points
            .iter()
            .map(|(level, both)| (x(*level), both[at].map(|reserve| money.in_unit(reserve))))
            .collect();
        let dot = line
            .iter()
            .find(|(level, _)| *level == x(today))
            .and_then(|&(x, y)| {
                Some(Mark::Dot {
                    at: (x, y?),
                    ink,
                    label: String::new(),
                })
            });
        marks.push(Mark::Line {
            label: basis.published.family().into(),
            ink,
            is_dashed: at == 0,
            points: line,
        });
        marks.extend(dot);
    }
    let row = |(level, both): &(Rate, [Option<f64>; 2])| {
        let reserves = both
            .map(|reserve| reserve.map_or("none finite".into(), |reserve| money.figure(reserve)));
        [text::fixed(x(*level), 2)]
            .into_iter()
            .chain(reserves)
            .map(Into::into)
            .collect()
    };
    let names = bases.map(|basis| format!("{} ({})", basis.published.family(), money.unit()));
    Chart {
        x: Axis::titled(x_title),
        y: Axis::with_zero(format!("Reserve ({})", money.unit())),
        marks,
        table: Table {
            headings: [x_title.into()].into_iter().chain(names).collect(),
            rows: points.iter().map(row).collect(),
            ..Table::default()
        },
        stops: points.iter().map(|(level, _)| x(*level)).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capital::{Published, sweep};
    use crate::files::document::Study;

    #[test]
    fn the_waterfall_runs_unbroken_from_the_old_reserve_to_the_new() {
        let study = Study::read(&crate::papers::opening_example()).unwrap();
        let bases =
            [Published::AsSolvency, Published::TaskforceSolvency].map(|basis| study.basis(basis));
        let bridge = Bridge::between(&study.fund, bases[0], bases[1]).unwrap();
        let marks = waterfall(&bridge, bases, &Money::of(&study.fund)).marks;
        let spans: Vec<_> = marks
            .iter()
            .filter_map(|mark| {
                if let Mark::Bar { span, .. } = mark {
                    Some(*span)
                } else {
                    None
                }
            })
            .collect();
        assert!(spans[..5].windows(2).all(|pair| pair[0][1] == pair[1][0]));
        // From tests/fixtures/expected.json.
        assert!((spans[0][1] - 68.574349).abs() < 1e-6 && (spans[4][1] - 45.628395).abs() < 1e-6);
    }

    #[test]
    fn for_an_equity_fund_the_proposal_asks_more_in_a_boom_and_less_after_a_crash() {
        let study = Study::read(&crate::papers::table_6::PORTFOLIOS[3].document()).unwrap();
        let extra = |level| {
            let at = |basis| {
                sweep::reserve_at(
                    &study.fund,
                    study.basis(basis),
                    Yield::Dividend,
                    Rate(level),
                )
                .unwrap()
            };
            at(Published::TaskforceCapitalAdequacy) - at(Published::AsCapitalAdequacy)
        };
        assert!(extra(0.025) > 0.0 && extra(0.07) < 0.0);
    }
}
