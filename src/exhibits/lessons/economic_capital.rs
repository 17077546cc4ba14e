//! The lesson on capital from a model of the whole business (Porteous and Tapadar 2008).

use super::curves::Curves;
use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::Story;
use crate::annuity::{Contract, Mix, Survey, Terms};
use crate::exhibits::{Block, Ink};
use crate::form::{Node, Settings};
use crate::simulation::Divided;

/// Few enough for the chart to follow the slider.
const PATHS: f64 = 4000.0;
/// The places of the two mixes in the survey.
const THIS_MIX: usize = 0;
const ALL_BONDS: usize = 1;

pub(super) const LESSON: Lesson = Lesson {
    key: "economic_capital",
    title: "Economic capital",
    story: "Every formula so far tests one year, and charges for shares. But the fund’s annuities \
            will run for decades. Porteous and Tapadar (2008) followed one British annuity to its \
            last payment, on many simulated paths.",
    prediction: Prediction {
        prompt: "In their model, what does moving a quarter of the assets from bonds into shares \
                 do to the capital needed?",
        options: ["It raises it", "It changes nothing", "It lowers it"],
        right: 2,
    },
    task: "Drag from 100% in bonds down to 75%, and then on to nothing.",
    slider_label: "Business held in bonds",
    slider_unit: "%",
    travel: Travel {
        least: 0.0,
        most: 100.0,
        step: 5.0,
        start: 100.0,
    },
    show,
    explanation: &[
        Words(
            "On one path, the balance sheet of year t may be short by some amount C. Capital that \
             earns r must have grown to that by then. It stands behind the balance sheet and is \
             not spent, so the path needs the largest of those shortfalls, in today’s money:",
        ),
        Formula("Capital = max _ t { C _ t } / { { ( 1 + r ) } ^ t }"),
        Words(
            "Economic capital is the amount that would have sufficed on 99.5% of the paths. Over \
             decades, the extra return on shares can outweigh their swings, so some shares lower \
             it.",
        ),
        Words(
            "That result rests on the model’s equity premium. A one-year reserve and a lifetime’s \
             capital answer different questions, and a fund must pass the first to reach the \
             second.",
        ),
    ],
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
    let example = Story::fund().0.with(Terms::KEY, terms);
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

fn ask(dice: &mut Dice) -> Vec<Question> {
    let rate = dice.roll(4.0, 8.0, 1.0);
    let early_year = dice.roll(2.0, 6.0, 1.0);
    let late_year = dice.roll(10.0, 16.0, 1.0);
    let early_shortfall = dice.roll(20.0, 40.0, 1.0);
    let late_shortfall = dice.roll(40.0, 70.0, 1.0);

    let discounted = |shortfall: f64, year| shortfall / libm::pow(1.0 + rate / 100.0, year);
    let early = discounted(early_shortfall, early_year);
    let late = discounted(late_shortfall, late_year);
    let larger = early.max(late);
    vec![Question {
        prompt: format!(
            "On one path the balance sheet is short by {early_shortfall} in year {early_year}, and \
             by {late_shortfall} in year {late_year}. Capital earns {rate}% a year. How much is \
             needed at the start?"
        ),
        answer: larger,
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(
                early + late,
                "That adds the two. Capital is not spent, so take the larger.",
            ),
            mistake(
                late_shortfall,
                "That is in a later year’s money. Discount it.",
            ),
            mistake(early.min(late), "The other shortfall is worth more today."),
        ],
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
    }]
}
