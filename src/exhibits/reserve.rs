//! The Reserve page's charts.

use super::{Axis, Cell, Chart, Ink, Mark, Span, Table};
use crate::capital::Basis;
use crate::capital::bridge::Bridge;
use crate::form::{Choice, text};
use crate::fund::{Fund, Money, Rate, Yield};

/// The step of the waterfall that no reform accounts for.
pub(crate) const REMAINDER: &str = "Resized shocks";

/// From the standard's reserve to the proposal's, a reform at a time.
pub(crate) fn waterfall(
    bridge: &Bridge,
    [standard, proposal]: [&Basis; 2],
    money: &Money,
) -> Chart {
    let reserve = format!("Reserve ({})", money.unit());
    let chart = Chart {
        x: Axis::with_zero(&reserve),
        table: Table::headed(["Step", "Change", &reserve]),
        ..Chart::default()
    };
    let mut waterfall = Waterfall {
        chart,
        money,
        reached: 0.0,
    };
    waterfall.add_total(standard, bridge.old);
    waterfall.add_change(REMAINDER, Some(bridge.remainder));
    for (reform, change) in &bridge.reforms {
        waterfall.add_change(reform.label(), *change);
    }
    waterfall.add_total(proposal, bridge.new);
    waterfall.chart
}

struct Waterfall<'m> {
    chart: Chart,
    money: &'m Money,
    /// The reserve at the end of the last bar.
    reached: f64,
}

impl Waterfall<'_> {
    fn add_total(&mut self, basis: &Basis, reserve: f64) {
        let figure = Cell::money(reserve, self.money);
        self.chart.add_labelled_bar(
            basis.published.family(),
            Span::new(0.0, self.money.in_unit(reserve)),
            Ink::of(basis.published),
            figure.to_string(),
            vec!["".into(), figure],
        );
        self.reached = reserve;
    }

    /// A reform that is switched off makes no `change`.
    fn add_change(&mut self, name: &str, change: Option<f64>) {
        let money = self.money;
        let next = self.reached + change.unwrap_or(0.0);
        let span = Span::new(money.in_unit(self.reached), money.in_unit(next));
        let ink = if next > self.reached {
            Ink::Rise
        } else {
            Ink::Fall
        };
        let change = match change {
            Some(change) => Cell::change(change, money),
            None => "off".into(),
        };
        self.chart
            .add_bar(name, span, ink, vec![change, Cell::money(next, money)]);
        self.reached = next;
    }
}

/// The standard's reserve and the proposal's at each level of a yield. Interest rates are plotted
/// as the nominal yield that results.
pub(crate) fn sweep(
    fund: &Fund,
    bases: [&Basis; 2],
    which: Yield,
    points: &[(Rate, [Option<f64>; 2])],
) -> Chart {
    let money = Money::of(fund);
    let is_dividend = which == Yield::Dividend;
    let x_title = if is_dividend {
        "Dividend yield (%)"
    } else {
        "Nominal 10-year yield (%)"
    };
    let names = bases.map(|basis| format!("{} ({})", basis.published.family(), money.unit()));
    let mut chart = Chart::new(
        Axis::titled(x_title),
        Axis::with_zero(format!("Reserve ({})", money.unit())),
        names.iter().map(String::as_str),
    );
    let x = |level: Rate| 100.0 * plotted_yield(fund, which, level);
    let today = x(fund.market.level(which));
    let label = format!("Today {}%", text::significant(today, 3));
    chart.marks.push(Mark::Rule { x: today, label });
    if is_dividend {
        chart.marks.push(Mark::Ends {
            left: "← Boom".into(),
            right: "After a crash →".into(),
        });
    }
    for (at, basis) in bases.into_iter().enumerate() {
        let mut line = Vec::new();
        for (level, reserves) in points {
            line.push((
                x(*level),
                reserves[at].map(|reserve| money.in_unit(reserve)),
            ));
        }
        let is_standard = at == 0;
        add_line(&mut chart, basis, is_standard, line, today);
    }
    for (level, reserves) in points {
        let mut row = vec![Cell::fixed(x(*level), 2)];
        for reserve in reserves {
            row.push(reserve.map_or("none finite".into(), |reserve| Cell::money(reserve, &money)));
        }
        chart.add_stop(x(*level), row);
    }
    chart
}

fn plotted_yield(fund: &Fund, which: Yield, level: Rate) -> f64 {
    if which == Yield::Dividend {
        level.0
    } else {
        fund.market.nominal().0 + level.0 - fund.market.level(which).0
    }
}

/// One basis's line, with a dot where it crosses `today`.
fn add_line(
    chart: &mut Chart,
    basis: &Basis,
    is_dashed: bool,
    points: Vec<(f64, Option<f64>)>,
    today: f64,
) {
    let ink = Ink::of(basis.published);
    let label = basis.published.family().into();
    let reserve_today = points
        .iter()
        .find(|(x, _)| *x == today)
        .and_then(|(_, y)| *y);
    chart.marks.push(Mark::Line {
        label,
        ink,
        is_dashed,
        points,
    });
    if let Some(reserve) = reserve_today {
        chart.marks.push(Mark::Dot {
            at: (today, reserve),
            ink,
            label: String::new(),
        });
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
        let standard = study.basis(Published::AsSolvency);
        let proposal = study.basis(Published::TaskforceSolvency);
        let bridge = Bridge::between(&study.fund, standard, proposal).unwrap();
        let mut spans = Vec::new();
        for mark in waterfall(&bridge, [standard, proposal], &Money::of(&study.fund)).marks {
            if let Mark::Bar { span, .. } = mark {
                spans.push(span);
            }
        }
        assert!(spans[..5].windows(2).all(|pair| pair[0].to == pair[1].from));
        // From tests/fixtures/expected.json.
        assert!((spans[0].to - 68.574349).abs() < 1e-6);
        assert!((spans[4].to - 45.628395).abs() < 1e-6);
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
