//! The surplus against both reserves, as one figure is varied.

use crate::capital::Published;
use crate::exhibits::{Axis, Cell, Chart, Ink, Mark};
use crate::fund::Money;

/// How the fund stands where the varied figure is `x`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Standing {
    pub x: f64,
    pub surplus: f64,
    /// The standard's, then the proposal's; nothing where there is no finite reserve.
    pub reserves: [Option<f64>; 2],
}

pub(crate) struct Sweep<'a> {
    /// What is varied, with its unit.
    pub x_title: String,
    pub bases: [Published; 2],
    pub money: Money,
    /// Its amounts are then totals, which can hide one statutory fund's shortfall.
    pub is_company: bool,
    pub curve: &'a [Standing],
    /// Where the slider began, and what that is called.
    pub start: Standing,
    pub start_label: &'static str,
    /// Nothing if the slider has not moved.
    pub now: Option<Standing>,
    /// What the two ends of the axis mean, if that is not plain.
    pub ends: Option<[&'static str; 2]>,
}

/// One of the three lines.
#[derive(Clone, Copy)]
enum Line {
    Surplus,
    Standard,
    Proposal,
}

impl Line {
    const ALL: [Self; 3] = [Self::Surplus, Self::Standard, Self::Proposal];

    fn amount_in(self, standing: &Standing) -> Option<f64> {
        let [standard, proposal] = standing.reserves;
        match self {
            Self::Surplus => Some(standing.surplus),
            Self::Standard => standard,
            Self::Proposal => proposal,
        }
    }
}

impl Sweep<'_> {
    pub fn chart(&self) -> Chart {
        let mut y_title = self.money.unit();
        if self.is_company {
            y_title += ", all statutory funds together";
        }
        let mut chart = Chart::new(
            Axis::titled(&self.x_title),
            Axis::with_zero(y_title),
            Line::ALL.map(|line| self.name(line)),
        );
        chart.marks.push(Mark::Rule {
            x: self.start.x,
            label: self.start_label.into(),
        });
        chart.marks.extend(Line::ALL.map(|line| self.line(line)));
        if let Some([left, right]) = self.ends {
            chart.marks.push(Mark::Ends {
                left: left.into(),
                right: right.into(),
            });
        }
        for line in Line::ALL {
            if self.now.is_some() {
                chart.marks.extend(self.dot(line, &self.start, Ink::Fall));
            }
            let now = self.now.as_ref().unwrap_or(&self.start);
            chart.marks.extend(self.dot(line, now, self.ink(line)));
        }
        for standing in self.curve {
            let mut row = vec![Cell::significant(standing.x, 4)];
            row.extend(Line::ALL.map(|line| self.cell(line, standing)));
            chart.add_stop(standing.x, row);
        }
        chart
    }

    /// "Surplus 70.0 → 34.0. AS 2.03 68.6 → 60.1. Taskforce 45.6 → 38.2."
    pub fn in_figures(&self) -> String {
        let sentence = |line| {
            let start = self.cell(line, &self.start);
            let name = self.name(line);
            match &self.now {
                Some(now) => format!("{name} {start} → {}.", self.cell(line, now)),
                None => format!("{name} {start}."),
            }
        };
        // Each stays on one line.
        let unbroken = |line| sentence(line).replace(' ', "\u{A0}");
        Line::ALL.map(unbroken).join(" ")
    }

    fn basis(&self, line: Line) -> Option<Published> {
        let [standard, proposal] = self.bases;
        match line {
            Line::Surplus => None,
            Line::Standard => Some(standard),
            Line::Proposal => Some(proposal),
        }
    }

    fn name(&self, line: Line) -> &'static str {
        self.basis(line).map_or("Surplus", Published::family)
    }

    fn ink(&self, line: Line) -> Ink {
        self.basis(line).map_or(Ink::Text, Ink::of)
    }

    fn height(&self, line: Line, standing: &Standing) -> Option<f64> {
        Some(self.money.in_unit(line.amount_in(standing)?))
    }

    fn cell(&self, line: Line, standing: &Standing) -> Cell {
        let amount = line.amount_in(standing);
        amount.map_or("none finite".into(), |it| Cell::money(it, &self.money))
    }

    fn line(&self, line: Line) -> Mark {
        let point = |standing: &Standing| (standing.x, self.height(line, standing));
        Mark::Line {
            label: self.name(line).into(),
            ink: self.ink(line),
            is_dashed: matches!(line, Line::Standard),
            points: self.curve.iter().map(point).collect(),
        }
    }

    fn dot(&self, line: Line, standing: &Standing, ink: Ink) -> Option<Mark> {
        Some(Mark::Dot {
            at: (standing.x, self.height(line, standing)?),
            ink,
            label: String::new(),
        })
    }
}
