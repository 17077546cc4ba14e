//! The lesson on capital from a model of the whole business (Porteous and Tapadar 2008).

use super::curves::Curves;
use super::lesson::{Lesson, Shown, Travel, figure};
use super::question::{Dice, Question};
use crate::annuity::{Contract, Mix, Survey, Terms};
use crate::exhibits::{Block, Ink};
use crate::form::{Node, Settings};
use crate::papers::opening_example;
use crate::simulation::Divided;

/// Few enough for the chart to follow the slider.
const PATHS: f64 = 4000.0;
/// The places of the two mixes in the survey.
const THIS_MIX: usize = 0;
const ALL_BONDS: usize = 1;

pub(super) const LESSON: Lesson = Lesson {
    title: "Economic capital",
    paragraphs: &[
        "A formula tests one shock. Economic capital comes from a model instead: simulate the \
         business to its last payment many times, find the capital that each path would have \
         needed, and hold enough for 99.5% of them.",
        "Over decades, the extra return on shares can outweigh their swings. Porteous and Tapadar \
         found that an annuity firm with some shares needs less capital than one with bonds alone, \
         though most hold only bonds. The result rests on the model’s equity premium.",
    ],
    formula: "Capital = max _ t { C _ t } / { { ( 1 + r ) } ^ t }",
    legend: "On one path, C is the shortfall in the balance sheet of year t, and r is what the \
             capital earns.",
    slider_label: "Business held in bonds",
    slider_unit: "%",
    travel: Travel {
        least: 0.0,
        most: 100.0,
        step: 5.0,
        start: 75.0,
    },
    show,
    ask,
};

/// The business with this share in bonds, then wholly in bonds. Its capital is always in bonds.
fn finished_survey(document: &Node, share_in_bonds: f64) -> Option<Survey> {
    let mix = |business| Mix {
        business,
        capital: 1.0,
    };
    let contract = Contract::new(document).ok()?;
    let mut survey = Survey::of(contract, vec![mix(share_in_bonds), mix(1.0)]);
    survey.finish();
    Some(survey)
}

fn show(bonds: f64) -> Shown {
    let terms = Node::record([("paths", PATHS.into())]);
    let example = opening_example().with(Terms::KEY, terms);
    let survey = finished_survey(&example, bonds / 100.0);
    let thousands = |mix: usize, year: f64| {
        let Some(survey) = &survey else {
            return f64::NAN;
        };
        let capital_by_year = survey.cells[mix].capital();
        let year = year as usize;
        capital_by_year[year] / 1e3
    };
    let chart = Curves::new("Year", "Capital (£ thousand)", 0.0..=40.0, 0.0)
        .with("This mix", Ink::Taskforce, |year| thousands(THIS_MIX, year))
        .with("All bonds", Ink::Muted, |year| thousands(ALL_BONDS, year))
        .chart();
    Shown {
        verdict: format!(
            "This mix needs about £{:.0},000 at the start, against £{:.0},000 for bonds alone.",
            thousands(THIS_MIX, 0.0),
            thousands(ALL_BONDS, 0.0)
        ),
        figure: Block::figure(
            "Capital for one annuity of £250,000",
            "From 4,000 paths with seed 2005, so good to about 5%. The capital itself is in bonds.",
            chart,
        ),
        example,
        page: "annuity",
    }
}

fn ask(dice: &mut Dice) -> Question {
    let rate = dice.roll(4.0, 8.0, 1.0);
    let early_year = dice.roll(2.0, 6.0, 1.0);
    let late_year = dice.roll(10.0, 16.0, 1.0);
    let early_shortfall = dice.roll(20.0, 40.0, 1.0);
    let late_shortfall = dice.roll(40.0, 70.0, 1.0);

    let discounted = |shortfall: f64, year| shortfall / libm::pow(1.0 + rate / 100.0, year);
    let early = discounted(early_shortfall, early_year);
    let late = discounted(late_shortfall, late_year);
    let larger = early.max(late);
    Question {
        prompt: format!(
            "On one path the balance sheet is short by {early_shortfall} in year {early_year}, and \
             by {late_shortfall} in year {late_year}. Capital earns {rate}% a year. How much is \
             needed at the start?"
        ),
        answer: larger,
        decimals: 1,
        solution: vec![
            format!(
                "Discounted at {rate}%, the two shortfalls are worth {} and {} today.",
                figure(early),
                figure(late)
            ),
            format!(
                "Capital stands behind a balance sheet and is not spent, so the larger will do: \
                 {}.",
                figure(larger)
            ),
        ],
    }
}
