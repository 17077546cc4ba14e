//! How each of the Taskforce's three proposals works on one fund: a picture, and a sentence.

use crate::capital::taskforce::{PositionStages, Reform, Stages, combined_fall};
use crate::exhibits::{Axis, Cell, Chart, Ink, Mark, Span, Table};
use crate::form::text;
use crate::fund::{Fund, Money, Side, Yield};

pub(crate) struct Explanation {
    pub title: String,
    /// Nothing if the fund has nothing for the proposal to act on.
    pub picture: Option<Picture>,
    /// Why it moves this fund's reserve.
    pub reason: String,
}

pub(crate) enum Picture {
    Chart(Box<Chart>),
    Arrows(Arrows),
}

/// Two risks added as arrows. The cosine of the angle between them is their correlation.
#[derive(Clone, PartialEq)]
pub(crate) struct Arrows {
    pub growth: Arrow,
    /// Negative if it is a loss when yields fall.
    pub mismatch: Arrow,
    pub combined: Arrow,
    pub correlation: f64,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Arrow {
    pub length: f64,
    pub label: String,
}

/// `stages` are of the `fund`, or of one of its statutory funds.
pub(crate) fn explain(reform: Reform, fund: &Fund, stages: &Stages) -> Explanation {
    let money = Money::of(fund);
    match reform {
        Reform::MeanReversion => reversion(fund, stages, &money),
        Reform::Diversification => diversification(stages, &money),
        Reform::Credit => credit(fund, stages, &money),
    }
}

/// "It adds AUD 2.1m to the reserve." A reform that is switched off makes no `change`.
pub(crate) fn effect(change: Option<f64>, money: &Money) -> String {
    match change {
        None => "It is switched off, so it is not in the reserve.".into(),
        Some(change) if money.is_nothing(change) => "It leaves the reserve as it is.".into(),
        Some(change) if change > 0.0 => format!("It adds {} to the reserve.", money.amount(change)),
        Some(change) => format!("It takes {} off the reserve.", money.amount(-change)),
    }
}

/// One yield's path through the formula.
struct YieldPath {
    name: &'static str,
    today: f64,
    mean: Option<f64>,
    reversion: f64,
    shock: f64,
}

impl YieldPath {
    /// Of the dividend yield and the nominal yield, the one whose reversion matters more.
    fn most_telling(fund: &Fund, stages: &Stages) -> Self {
        let gain_in = |is_growth: bool| -> f64 {
            let gain = |own: &PositionStages| {
                let position = &fund.positions()[own.index];
                let change = own.after_reversion - own.today;
                let is_counted = position.class.is_growth() == is_growth;
                is_counted.then(|| match position.side() {
                    Side::Asset => change,
                    Side::Liability => -change,
                })
            };
            stages.positions.iter().filter_map(gain).sum()
        };
        let means = &stages.means;
        if gain_in(true).abs() > gain_in(false).abs() {
            return Self {
                name: "Dividend yield",
                today: fund.market.level(Yield::Dividend).0,
                mean: means[Yield::Dividend],
                reversion: stages.reversion.dividend,
                shock: stages.shocks.dividend,
            };
        }
        let both_means = means[Yield::Real].zip(means[Yield::Inflation]);
        Self {
            name: "Nominal yield",
            today: fund.market.nominal().0,
            mean: both_means.map(|(real, inflation)| real + inflation),
            reversion: stages.reversion.nominal,
            shock: stages.shocks.nominal,
        }
    }

    fn chart(&self) -> Chart {
        let mut chart = steps_chart(format!("{} (%)", self.name));
        let reverted = self.today + self.reversion;
        let mut add = |name, from: f64, to: f64, ink| {
            let span = Span::new(100.0 * from, 100.0 * to);
            chart.add_bar(name, span, ink, vec![Cell::percent(to, 2)]);
        };
        add("Today", self.today, self.today, Ink::Text);
        add("Pulled", self.today, reverted, Ink::Taskforce);
        add("Shocked", reverted, reverted + self.shock, Ink::Rise);
        chart.marks.extend(self.mean.map(|mean| Mark::Rule {
            x: 100.0 * mean,
            label: format!("Mean {}", text::percent(mean, 1)),
        }));
        chart
    }
}

/// A few bars on an axis that need not start at zero, as each is a small step.
fn steps_chart(measure: String) -> Chart {
    Chart {
        table: Table::headed(["Step", &measure]),
        x: Axis::titled(measure),
        ..Chart::default()
    }
}

fn reversion(fund: &Fund, stages: &Stages, money: &Money) -> Explanation {
    let path = YieldPath::most_telling(fund, stages);
    let gain = stages.after_reversion.surplus() - stages.today.surplus();
    let name = path.name.to_lowercase();
    let standing = match path.mean {
        None => format!("This market has no mean for its {name}"),
        Some(mean) if (mean - path.today).abs() < 1e-9 => format!("The {name} is at its mean"),
        Some(mean) if mean > path.today => format!("The {name} is below its mean"),
        Some(_) => format!("The {name} is above its mean"),
    };
    let outcome = if money.is_nothing(gain) {
        "leaves the surplus as it is".into()
    } else if gain > 0.0 {
        format!("adds {} to the surplus", money.amount(gain))
    } else {
        format!("costs {} of surplus", money.amount(-gain))
    };
    Explanation {
        title: "Pulled towards the mean, then shocked".into(),
        picture: Some(Picture::Chart(path.chart().into())),
        reason: format!("{standing}, and the pull on all yields {outcome} before any shock."),
    }
}

fn diversification(stages: &Stages, money: &Money) -> Explanation {
    let (growth, mismatch) = (stages.growth_fall, stages.mismatch);
    let combined = combined_fall(growth, mismatch, stages.correlation);
    let arrow = |name: &str, length: f64| Arrow {
        length,
        label: format!("{name} {}", money.figure(length.abs())),
    };
    let arrows = Arrows {
        growth: arrow("Shares and property", growth),
        mismatch: arrow("Mismatch", mismatch),
        combined: arrow("Together", combined),
        correlation: stages.correlation,
    };
    let direction = if mismatch < 0.0 { "fall" } else { "rise" };
    let mut reason = format!(
        "Shares and property could lose {}, and a {direction} in yields could cost {}. The \
         formula combines them as {}, where a plain sum would be {}.",
        money.amount(growth.abs()),
        money.amount(mismatch.abs()),
        money.amount(combined),
        money.amount(growth.abs() + mismatch.abs()),
    );
    if money.shows(stages.combined_fall - combined) {
        let in_full = money.amount(stages.combined_fall);
        reason += &format!(" Currency, options or bonuses then make it {in_full}.");
    }
    Explanation {
        title: "Two risks add like arrows, not end to end".into(),
        picture: money.shows(combined).then_some(Picture::Arrows(arrows)),
        reason,
    }
}

fn credit(fund: &Fund, stages: &Stages, money: &Money) -> Explanation {
    let loaded = || (stages.positions.iter()).filter_map(|own| Some((own, own.credit_load?)));
    let largest = loaded().max_by(|(a, _), (b, _)| a.credit_loss().total_cmp(&b.credit_loss()));
    let Some((bond, load)) = largest else {
        return Explanation {
            title: "Credit is taken off each bond".into(),
            picture: None,
            reason: "The fund lends to no one but AAA governments, which take no allowance.".into(),
        };
    };
    let mut chart = steps_chart(format!("Value ({})", money.unit()));
    let mut add = |name: &str, from: f64, to: f64, ink| {
        let span = Span::new(money.in_unit(from), money.in_unit(to));
        let figure = if from == to {
            Cell::money(to, money)
        } else {
            Cell::change(to - from, money)
        };
        chart.add_bar(name, span, ink, vec![figure]);
    };
    let (before, widened, after) = (bond.after_reversion, bond.after_spread(), bond.after_credit);
    let spread = format!("Spread +{}", text::percent(load.yield_movement, 2));
    let default = format!("{} default", text::percent(load.default_factor, 2));
    add("Before", before, before, Ink::Text);
    add(&spread, before, widened, Ink::Taskforce);
    add(&default, widened, after, Ink::Rise);
    add("After", after, after, Ink::Text);
    let name = text::quoted(&fund.positions()[bond.index].title());
    Explanation {
        title: format!("Credit is taken off {name}"),
        picture: Some(Picture::Chart(chart.into())),
        reason: format!(
            "Holdings of {} are not AAA government, and lose {} to wider spreads and defaults. \
             The old standard allowed for neither.",
            money.amount(loaded().map(|(own, _)| own.today).sum()),
            money.amount(loaded().map(|(own, _)| own.credit_loss()).sum()),
        ),
    }
}
