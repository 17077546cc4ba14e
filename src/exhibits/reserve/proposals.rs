//! How each of the Taskforce's three proposals works on one fund: a picture, and a sentence.

use crate::capital::taskforce::{PositionStages, Reform, Stages, combined_fall};
use crate::exhibits::{Axis, Cell, Chart, Ink, Mark, Span, Table};
use crate::form::{Choice, text};
use crate::fund::{Class, Fund, Money, Side, Yield};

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

/// On the one of `all` its statutory funds that the `reform` has most to act on.
pub(crate) fn explain(reform: Reform, fund: &Fund, all: &[Stages]) -> Option<Explanation> {
    let at_stake = |stages: &Stages| match reform {
        Reform::MeanReversion => (stages.after_reversion.surplus() - stages.today.surplus()).abs(),
        Reform::Diversification => stages.growth_fall.abs() + stages.mismatch.abs(),
        Reform::Credit => stages.after_reversion.assets - stages.after_credit.assets,
    };
    let stages = all
        .iter()
        .max_by(|a, b| at_stake(a).total_cmp(&at_stake(b)))?;
    let money = Money::of(fund);
    let mut explanation = match reform {
        Reform::MeanReversion => reversion(fund, stages, &money),
        Reform::Diversification => diversification(stages, &money),
        Reform::Credit => credit(fund, stages, &money),
    };
    if fund.is_company() {
        let name = text::quoted(&stages.name);
        explanation.reason = format!("Take {name}. {}", explanation.reason);
    }
    Some(explanation)
}

/// "It adds AUD 2.1m to the reserve."
pub(crate) fn effect(reform: Reform, change: f64, fund: &Fund) -> String {
    let money = Money::of(fund);
    let subject = match reform {
        Reform::MeanReversion | Reform::Credit => "It",
        // Those scenarios test a fall in yields in full, and scale the shocks by the assets alone.
        Reform::Diversification => "Against the old rule’s scenarios on the same shocks, it",
    };
    let reserve = if fund.is_company() {
        "the whole company’s reserve"
    } else {
        "the reserve"
    };
    let size = money.amount(change.abs());
    if money.is_nothing(change) {
        format!("{subject} leaves {reserve} as it is.")
    } else if change > 0.0 {
        format!("{subject} adds {size} to {reserve}.")
    } else {
        format!("{subject} takes {size} off {reserve}.")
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
    /// Of the dividend, rental and nominal yields, the one whose reversion matters most.
    fn most_telling(fund: &Fund, stages: &Stages) -> Self {
        let gain_in = |is_counted: fn(Class) -> bool| -> f64 {
            let gain = |own: &PositionStages| {
                let position = &fund.positions()[own.index];
                let change = own.after_reversion - own.today;
                is_counted(position.class).then(|| match position.side() {
                    Side::Asset => change,
                    Side::Liability => -change,
                })
            };
            stages.positions.iter().filter_map(gain).sum::<f64>().abs()
        };
        let in_shares = gain_in(|class| class == Class::Equity);
        let in_property = gain_in(|class| class == Class::Property);
        let means = &stages.means;
        if in_shares.max(in_property) > gain_in(|class| !class.is_growth()) {
            let (which, reversion) = if in_shares >= in_property {
                (Yield::Dividend, stages.reversion.dividend)
            } else {
                (Yield::Rental, stages.reversion.rental)
            };
            return Self {
                name: which.label(),
                today: fund.market.level(which).0,
                mean: means[which],
                reversion,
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
    let growth = stages.growth_fall;
    let mismatch = stages.mismatch;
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
    let (verb, counted) = if mismatch < 0.0 {
        ("gain", " That size stands in for the loss if they fell.")
    } else {
        ("cost", "")
    };
    let mut reason = format!(
        "Shares and property could lose {}. A rise in yields would {verb} the fund {}.{counted} \
         The formula combines them as {}, where a plain sum would be {}.",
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
        title: "Two risks add like arrows at an angle".into(),
        picture: (money.shows(growth) && money.shows(mismatch)).then_some(Picture::Arrows(arrows)),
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
    let before = bond.after_reversion;
    let widened = bond.after_spread();
    let after = bond.after_credit;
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
