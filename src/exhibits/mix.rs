//! The least-capital mix, and the frontier of return against capital.

use super::{Axis, Block, Card, Cell, Chart, Exhibit, Ink, Mark, Offer, OfferAction, Table};
use crate::capital::mix::{CLASSES, Mix, Optimiser};
use crate::capital::what_if::WhatIf;
use crate::capital::what_if::mix::NewMix;
use crate::form::{Choice, Node, text};
use crate::fund::{Fund, Money};

/// A gain in expected return, in points, that is too small to show at two decimals.
const NEGLIGIBLE_GAIN: f64 = 0.005;

struct Point {
    mix: Mix,
    /// Infinite where no finite reserve exists.
    capital: f64,
    /// The expected return, in per cent.
    expected: f64,
}

impl Point {
    fn of(mix: &Mix, optimiser: &Optimiser) -> Self {
        Self {
            mix: *mix,
            capital: optimiser.capital(mix),
            expected: 100.0 * optimiser.limits.expected_return(mix).0,
        }
    }

    fn on_chart(&self, money: &Money) -> (f64, f64) {
        (money.in_unit(self.capital), self.expected)
    }

    fn shown_capital(&self, money: &Money) -> Cell {
        if self.capital.is_finite() {
            Cell::money(self.capital, money)
        } else {
            "none finite".into()
        }
    }

    fn card(&self, label: &str, ink: Ink, money: &Money) -> Card {
        let detail = format!("{:.2}% expected return", self.expected);
        Card::new(
            label,
            self.shown_capital(money),
            money.short_unit(),
            detail,
            ink,
        )
    }

    fn row(&self, optimiser: &Optimiser, money: &Money) -> Vec<Cell> {
        let mut row = vec![
            self.shown_capital(money),
            Cell::fixed(self.expected, 2).followed_by("%"),
        ];
        for weight in self.mix.weights {
            row.push(Cell::percent(weight, 1));
        }
        let has_term = optimiser.blend.has_term(&self.mix);
        row.push(if has_term {
            Cell::fixed(self.mix.term, 1)
        } else {
            Cell::Missing
        });
        row
    }
}

/// `found` holds the mixes so far, in order of the return asked of them.
pub(crate) fn frontier(optimiser: &Optimiser, fund: &Fund, found: &[Mix]) -> Exhibit {
    let money = Money::of(fund);
    let ink = Ink::of(optimiser.basis.published);
    let now = Point {
        capital: optimiser.basis.reserve(fund).unwrap_or(f64::INFINITY),
        ..Point::of(&optimiser.blend.current, optimiser)
    };
    let points = unbeaten(optimiser, found);
    let Some(least) = points.first() else {
        let verdict = "No mix within these limits has a finite reserve. Allow more bonds, or \
                       longer ones.";
        return vec![Block::Verdict(verdict.into())];
    };
    vec![
        Block::Cards(vec![
            now.card("The mix now", Ink::Muted, &money),
            least.card("Least capital", ink, &money),
        ]),
        Block::Verdict(verdict(optimiser.basis.name(), &now, least, &money)),
        Block::figure(
            "Expected return against capital",
            assumed_returns(optimiser),
            chart(&now, &points, ink, &money),
        ),
        table(optimiser, &now, &points, &money),
    ]
}

/// The mixes that no other beats on both capital and return, least capital first.
fn unbeaten(optimiser: &Optimiser, found: &[Mix]) -> Vec<Point> {
    let mut points: Vec<Point> = found.iter().map(|mix| Point::of(mix, optimiser)).collect();
    points.retain(|point| point.capital.is_finite());
    points.sort_by(|a, b| a.capital.total_cmp(&b.capital));
    points.dedup_by(|later, kept| later.expected < kept.expected + NEGLIGIBLE_GAIN);
    points
}

fn verdict(basis: &str, now: &Point, least: &Point, money: &Money) -> String {
    let saving = now.capital - least.capital;
    if !saving.is_finite() {
        return "The present mix has no finite reserve, but this one has.".into();
    }
    if !money.shows(saving) {
        return "No mix within these limits needs less than the present one.".into();
    }
    if saving < 0.0 {
        return format!(
            "The present mix is outside these limits. The best within them needs {} more.",
            money.amount(-saving)
        );
    }
    let gain = least.expected - now.expected;
    format!(
        "On {basis} the best mix frees {}, and is expected to return {:.2} points a year {}.",
        money.amount(saving),
        gain.abs(),
        if gain < 0.0 { "less" } else { "more" }
    )
}

fn chart(now: &Point, points: &[Point], ink: Ink, money: &Money) -> Chart {
    let mut chart = Chart::new(
        Axis::with_zero(format!("Capital ({})", money.unit())),
        Axis::titled("Expected return (% a year)"),
        ["Expected return (%)"],
    );
    let line = points.iter().map(|point| point.on_chart(money));
    chart.marks.push(Mark::line("Frontier", ink, line));
    for point in points {
        chart.marks.push(Mark::Dot {
            at: point.on_chart(money),
            ink,
            label: String::new(),
        });
        let row = vec![point.shown_capital(money), Cell::fixed(point.expected, 2)];
        chart.add_stop(money.in_unit(point.capital), row);
    }
    if now.capital.is_finite() {
        chart.marks.push(Mark::Dot {
            at: now.on_chart(money),
            ink: Ink::Text,
            label: "Now".into(),
        });
    }
    chart
}

fn table(optimiser: &Optimiser, now: &Point, points: &[Point], money: &Money) -> Block {
    const CAPTION: &str = "Each class keeps its own proportions, and one that the fund lacks is \
                           AAA government or diversified. The duration is that of the bonds given \
                           by one, which are stretched in proportion; bonds given by their \
                           payments keep their terms. Every statutory fund takes the same mix. \
                           Derivatives, composites and assets that back a liability stay as they \
                           are.";
    let mut table = Table::headed([
        "Mix", "Capital", "Return", "Bonds", "Indexed", "Cash", "Equity", "Property", "Duration",
    ]);
    table.add_row("Now", now.row(optimiser, money));
    table.offers.push(None);
    for (rank, point) in points.iter().enumerate() {
        let name = if rank == 0 {
            "Least".into()
        } else {
            format!("Mix {}", rank + 1)
        };
        table.add_row(name, point.row(optimiser, money));
        table.offers.push(Some(as_what_if(optimiser, point, rank)));
    }
    Block::table("Mixes on the frontier", CAPTION, table)
}

fn as_what_if(optimiser: &Optimiser, point: &Point, rank: usize) -> Offer {
    let name = if rank == 0 {
        "Least-capital mix".into()
    } else {
        format!("Mix for {:.2}%", point.expected)
    };
    let note = format!("Found by search on {}.", optimiser.basis.name());
    let mix = NewMix::entries_of(&point.mix, optimiser.blend.has_term(&point.mix));
    let entries = Node::record([
        (WhatIf::NAME.key, name.into()),
        (WhatIf::NOTE.key, note.into()),
        (NewMix::KEY, mix),
    ]);
    Offer {
        label: "Try".into(),
        action: OfferAction::WhatIf(entries),
    }
}

fn assumed_returns(optimiser: &Optimiser) -> String {
    let classes = CLASSES.into_iter().zip(optimiser.limits.expected_returns());
    let returns = classes
        .map(|(class, rate)| format!("{} {}", class.class().label(), text::percent(rate.0, 2)));
    format!(
        "The least capital for each return. Expected returns are {}, before defaults and fees.",
        text::series(returns, "and")
    )
}
