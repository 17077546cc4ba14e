//! The chart that runs from the old reserve to the new.

use crate::capital::Basis;
use crate::capital::bridge::Bridge;
use crate::exhibits::{Axis, Cell, Chart, Ink, Span, Table};
use crate::form::Choice;
use crate::fund::Money;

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capital::Published;
    use crate::exhibits::Mark;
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
}
