//! The least-capital mix, and the frontier of return against capital.

use super::{Block, Card, Deed, Exhibit, Offer};
use crate::capital::mix::{Mix, Optimiser};
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::form::text;
use crate::fund::{Fund, Money};

struct Point {
    mix: Mix,
    capital: f64,
    expected: f64,
}

/// `found` holds the mixes so far, in order of the return asked of them.
pub(crate) fn frontier(optimiser: &Optimiser, fund: &Fund, found: &[Mix]) -> Exhibit {
    let (money, ink) = (Money::of(fund), Ink::of(optimiser.basis.published));
    let point = |mix: &Mix| Point {
        mix: *mix,
        capital: optimiser.capital(mix),
        expected: 100.0 * optimiser.limits.expected_return(mix).0,
    };
    let now = Point {
        capital: optimiser.basis.reserve(fund).unwrap_or(f64::INFINITY),
        ..point(&optimiser.blend.current)
    };
    // Only mixes that no other beats on both counts.
    let mut points: Vec<Point> = found
        .iter()
        .map(point)
        .filter(|point| point.capital.is_finite())
        .collect();
    points.sort_by(|a, b| a.capital.total_cmp(&b.capital));
    points.dedup_by(|later, kept| later.expected < kept.expected + 0.005);
    let Some(least) = points.first() else {
        return vec![Block::Verdict(
            "No mix within these limits has a finite reserve. Allow more bonds, or longer ones."
                .into(),
        )];
    };
    let figure = |capital: f64| {
        if capital.is_finite() {
            money.figure(capital)
        } else {
            "none finite".into()
        }
    };
    let card = |label, point: &Point, ink| {
        Card::new(
            label,
            figure(point.capital),
            money.short_unit(),
            format!("{:.2}% expected return", point.expected),
            ink,
        )
    };
    let verdict = match now.capital - least.capital {
        saving if !saving.is_finite() => {
            "The present mix has no finite reserve, but this one has.".into()
        }
        saving if !money.shows(saving) => {
            "No mix within these limits needs less than the present one.".into()
        }
        saving if saving < 0.0 => format!(
            "The present mix is outside these limits. The best within them needs {} more.",
            money.amount(-saving)
        ),
        saving => format!(
            "On {} the best mix frees {}, and is expected to return {:.2} points a year {}.",
            optimiser.basis.name(),
            money.amount(saving),
            (least.expected - now.expected).abs(),
            if least.expected < now.expected {
                "less"
            } else {
                "more"
            }
        ),
    };

    let capital = format!("Capital ({})", money.unit());
    let at = |point: &Point| (money.in_unit(point.capital), point.expected);
    let mut chart = Chart {
        x: Axis::with_zero(&capital),
        y: Axis::titled("Expected return (% a year)"),
        table: Table::headed([capital.as_str(), "Expected return (%)"]),
        ..Chart::default()
    };
    chart
        .marks
        .push(Mark::line("Frontier", ink, points.iter().map(at)));
    let mut table = Table::headed([
        "Mix", "Capital", "Return", "Bonds", "Indexed", "Cash", "Equity", "Property", "Term",
    ]);
    let row = |point: &Point| {
        let term = if optimiser.blend.has_term(&point.mix) {
            text::fixed(point.mix.term, 1)
        } else {
            "–".into()
        };
        [figure(point.capital), format!("{:.2}%", point.expected)]
            .into_iter()
            .chain(point.mix.weights.map(|weight| text::percent(weight, 1)))
            .chain([term])
    };
    table.add_row("Now", row(&now));
    table.offers.push(None);
    for (rank, point) in points.iter().enumerate() {
        chart.marks.push(Mark::Dot {
            at: at(point),
            ink,
            label: String::new(),
        });
        chart.add_stop(
            at(point).0,
            vec![figure(point.capital), text::fixed(point.expected, 2)],
        );
        table.add_row(
            &if rank == 0 {
                "Least".into()
            } else {
                format!("Mix {}", rank + 1)
            },
            row(point),
        );
        table.offers.push(Some(Offer {
            label: "Apply".into(),
            deed: Deed::Mix(point.mix),
        }));
    }
    chart
        .marks
        .extend(now.capital.is_finite().then(|| Mark::Dot {
            at: at(&now),
            ink: Ink::Text,
            label: "Now".into(),
        }));
    vec![
        Block::Cards(vec![
            card("The mix now", &now, Ink::Muted),
            card("Least capital", least, ink),
        ]),
        Block::Verdict(verdict),
        Block::figure(
            "Expected return against capital",
            "The least capital for each return, on your assumptions.",
            chart,
        ),
        Block::table(
            "Mixes on the frontier",
            "Each class keeps its own proportions, and one that the fund lacks is AAA government or diversified. The term \
             stretches bonds given by duration. Derivatives, composites and assets that back a liability stay as they are.",
            table,
        ),
    ]
}
