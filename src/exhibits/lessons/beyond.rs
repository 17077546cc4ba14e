//! Where a formula falls short, and what came after 2005.

use super::{Dice, Lesson, Question, Shown, curves, figure};
use crate::annuity::{Contract, Mix, Survey, Terms};
use crate::capital::Published;
use crate::exhibits::Block;
use crate::exhibits::{Axis, Chart, Ink};
use crate::form::{Choice, Node, Settings, text};
use crate::papers::opening_example;
use crate::papers::sketch::{fund, government, position, reserve};
use crate::simulation::Divided;
use crate::simulation::distributions::{normal_quantile, unit_student_quantile};
use crate::simulation::tails::Tails;

pub(super) const TAILS: Lesson = Lesson {
    title: "Fat tails",
    paragraphs: &[
        "A standard promises to suffice in, say, 199 years out of 200. How large a shock that takes depends on the shape of the distribution, and not only on its standard deviation.",
        "Markets have fat tails: more quiet years than a normal distribution, and worse disasters. At 95% that hardly matters, and can even lower the value at risk. Far out it matters a great deal, just where the data are fewest.",
    ],
    formula: [
        "VaR = σ × z _ p",
        "σ is the standard deviation, and z is the number of deviations that is passed with a chance of 1 − p.",
    ],
    control: (["Confidence", "%"], [90.0, 99.9, 0.1, 99.5]),
    show: |confidence| {
        let (thin, fat) = (
            |level: f64| normal_quantile(level / 100.0),
            |level: f64| unit_student_quantile(level / 100.0),
        );
        let chart = curves(
            ["Confidence (%)", "Loss (standard deviations)"],
            [90.0, 99.9],
            confidence,
            &[
                ("Fat-tailed", Ink::Standard, &fat),
                ("Normal", Ink::Taskforce, &thin),
            ],
        );
        let experiment = Node::record(
            [
                ("experiment", "own"),
                ("first", "student"),
                ("second", "student"),
            ]
            .map(|(key, choice)| (key, choice.into())),
        );
        Shown {
            verdict: format!(
                "At {}%, the normal loss is {:.2} deviations, and the fat-tailed one {:.2}.",
                figure(confidence),
                thin(confidence),
                fat(confidence)
            ),
            figure: Block::figure(
                "Two risks with the same deviation",
                "The fat-tailed one is Student’s t with four degrees of freedom.",
                chart,
            ),
            example: (opening_example().with(Tails::KEY, experiment), "tails"),
        }
    },
    ask: |dice: &mut Dice| {
        let (value, deviation) = (dice.roll(50.0, 250.0, 10.0), dice.roll(8.0, 18.0, 1.0));
        let spread = value * deviation / 100.0;
        Question {
            prompt: format!(
                "Assets of {value} have a standard deviation of {deviation}% a year. At 99.5%, z is 2.576 for a normal risk and 3.256 for a fat-tailed one. How much more capital does the second need?"
            ),
            answer: spread * (unit_student_quantile(0.995) - normal_quantile(0.995)),
            decimals: 1,
            solution: vec![
                format!(
                    "One deviation is {value} × {deviation}% = {}.",
                    figure(spread)
                ),
                format!(
                    "The extra is {} × (3.256 − 2.576) = {}.",
                    figure(spread),
                    figure(spread * 0.68)
                ),
            ],
        }
    },
};

fn mixed(shares: f64) -> Node {
    let bonds = position("Bonds", "bond", 100.0 - shares)
        .with("duration", 6.0)
        .with("rating", "AA");
    fund(
        "Shares and bonds behind annuities",
        [0.0295, 0.0275, 0.037],
        [position("Shares", "equity", shares), bonds],
        [position("Annuities", "fixed", 100.0).with("duration", 8.0)],
    )
}

pub(super) const APRA: Lesson = Lesson {
    title: "From 2005 to APRA’s charge",
    paragraphs: &[
        "The standards that followed the Taskforce, LPS 2.04 and LPS 3.04, took up its credit losses. As far as APRA’s summary shows, they kept the old diversification factor, and left mean reversion out. General insurers had a simpler rule still, GPS 114: a fixed share of each asset.",
        "In 2010 APRA proposed one asset risk charge for both, aimed at 99.5%. It stresses each risk alone, measures the fall in the capital base, and combines the falls by a correlation matrix. That is the Taskforce’s square root, with more terms.",
    ],
    formula: [
        "Charge = Default + √ { ∑ ρ _ ij C _ i C _ j }",
        "Each C is the fall under one stress. A pair whose directions oppose adds nothing.",
    ],
    control: (["Held in shares", "%"], [0.0, 100.0, 1.0, 20.0]),
    show: |shares| {
        let (document, mut chart) = (
            mixed(shares),
            Chart::new(
                Axis::with_zero("Capital (% of liabilities)"),
                Axis::default(),
                ["Capital (%)"],
            ),
        );
        for &basis in Published::ALL {
            chart.add_bar(
                basis.label(),
                [0.0, reserve(&document, basis)],
                Ink::of(basis),
                vec![text::fixed(reserve(&document, basis), 1)],
            );
        }
        let [old, new] = [Published::LpsCapitalAdequacy, Published::Apra2010]
            .map(|basis| reserve(&document, basis));
        Shown {
            verdict: format!(
                "APRA’s charge is {new:.1}%, against {old:.1}% on the capital adequacy standard that it would replace."
            ),
            figure: Block::figure(
                "One fund on every basis",
                "The rest is in AA bonds, a little shorter than the annuities.",
                chart,
            ),
            example: (document, "compare"),
        }
    },
    ask: |dice: &mut Dice| {
        let (shares, property) = (dice.roll(10.0, 60.0, 5.0), dice.roll(10.0, 40.0, 5.0));
        // Holdings that lose just so much, at yields of 4% and 8%.
        let assets = [
            position("", "equity", shares * 6.5 / 2.5),
            position("", "property", property * 10.75 / 2.75),
            government(position("", "cash", 1.0)),
        ];
        let sum = shares * shares + property * property + 0.8 * shares * property;
        Question {
            prompt: format!(
                "A fund loses {shares} under APRA’s equity stress and {property} under its property stress. Their correlation is 0.4. What is its asset risk charge?"
            ),
            answer: reserve(
                &fund("", [0.03, 0.03, 0.04], assets, []),
                Published::Apra2010,
            ),
            decimals: 1,
            solution: vec![
                format!(
                    "The table adds up to {shares}² + {property}² + 2 × 0.4 × {shares} × {property} = {}.",
                    figure(sum)
                ),
                format!("The charge is its square root, {}.", figure(sum.sqrt())),
            ],
        }
    },
};

pub(super) const ECONOMIC: Lesson = Lesson {
    title: "Economic capital",
    paragraphs: &[
        "A formula tests one shock. Economic capital comes from a model instead: simulate the business to its last payment many times, find the capital that each path would have needed, and hold enough for 99.5% of them.",
        "Over decades, the extra return on shares can outweigh their swings. Porteous and Tapadar found that an annuity firm with some shares needs less capital than one with bonds alone, though most hold only bonds. The result rests on the model’s equity premium.",
    ],
    formula: [
        "Capital = max _ t { C _ t } / { { ( 1 + r ) } ^ t }",
        "On one path, C is the shortfall in the balance sheet of year t, and r is what the capital earns.",
    ],
    control: (["Business held in bonds", "%"], [0.0, 100.0, 5.0, 75.0]),
    show: |bonds| {
        let document = opening_example().with(Terms::KEY, Node::record([("paths", 4000.0.into())]));
        let mixes = [bonds / 100.0, 1.0].map(|business| Mix {
            business,
            capital: 1.0,
        });
        let survey = Contract::new(&document)
            .ok()
            .map(|contract| Survey::of(contract, mixes.into()))
            .map(|mut survey| (survey.finish(), survey).1);
        let capital = |mix: usize, year: f64| {
            survey.as_ref().map_or(f64::NAN, |survey| {
                survey.cells[mix].capital()[year as usize] / 1e3
            })
        };
        let chart = curves(
            ["Year", "Capital (£ thousand)"],
            [0.0, 40.0],
            0.0,
            &[
                ("This mix", Ink::Taskforce, &|year| capital(0, year)),
                ("All bonds", Ink::Muted, &|year| capital(1, year)),
            ],
        );
        Shown {
            verdict: format!(
                "This mix needs about £{:.0},000 at the start, against £{:.0},000 for bonds alone.",
                capital(0, 0.0),
                capital(1, 0.0)
            ),
            figure: Block::figure(
                "Capital for one annuity of £250,000",
                "From 4,000 paths with seed 2005, so good to about 5%. The capital itself is in bonds.",
                chart,
            ),
            example: (document, "annuity"),
        }
    },
    ask: |dice: &mut Dice| {
        let (rate, years) = (
            dice.roll(4.0, 8.0, 1.0),
            [dice.roll(2.0, 6.0, 1.0), dice.roll(10.0, 16.0, 1.0)],
        );
        let needs = [dice.roll(20.0, 40.0, 1.0), dice.roll(40.0, 70.0, 1.0)];
        let [early, late] = [0, 1].map(|at| needs[at] / libm::pow(1.0 + rate / 100.0, years[at]));
        Question {
            prompt: format!(
                "On one path the balance sheet is short by {} in year {}, and by {} in year {}. Capital earns {rate}% a year. How much is needed at the start?",
                needs[0], years[0], needs[1], years[1]
            ),
            answer: early.max(late),
            decimals: 1,
            solution: vec![
                format!(
                    "Discounted at {rate}%, the two shortfalls are worth {} and {} today.",
                    figure(early),
                    figure(late)
                ),
                format!(
                    "Capital stands behind a balance sheet and is not spent, so the larger will do: {}.",
                    figure(early.max(late))
                ),
            ],
        }
    },
};
