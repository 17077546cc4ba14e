//! The lesson on the standards that followed the Taskforce, and on APRA's proposal of 2010.

use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::Story;
use crate::capital::Published;
use crate::exhibits::{Axis, Block, Cell, Chart, Ink, Span};
use crate::form::{Choice, Node};
use crate::papers::sketch::{fund, government, position, reserve};

/// Between APRA's equity and property stresses.
const CORRELATION: f64 = 0.4;

pub(super) const LESSON: Lesson = Lesson {
    key: "apra",
    title: "From 2005 to APRA’s charge",
    story: "The standards that followed the Taskforce, LPS 2.04 and LPS 3.04, took up its credit \
            losses. In 2010 APRA proposed one asset risk charge in their place. It aimed at \
            99.5%, where solvency had aimed at 95%.",
    prediction: Prediction {
        prompt: "Against the Taskforce’s solvency reserve, what will APRA’s charge be for this \
                 fund?",
        options: ["Smaller", "About the same", "Much larger"],
        right: 2,
    },
    task: "Drag the shares down to nothing, and then up. See which bases follow them.",
    slider_label: "Shares, among assets of 1,250",
    slider_unit: "",
    travel: Travel {
        least: 0.0,
        most: 800.0,
        step: 10.0,
        start: 400.0,
    },
    show,
    explanation: &[
        Words(
            "APRA stresses each of n risks alone, and measures the fall C in the capital base. It \
             then adds the products of every pair, weighted by their correlation, and takes the \
             root. Defaults are added outside it.",
        ),
        Formula("Charge = Default + √ { ∑ { i = 1 } n ∑ { j = 1 } n ρ _ { i j } C _ i C _ j }"),
        Words(
            "With two risks, that sum has four terms: each fall squared, and their product twice. \
             It is the Taskforce’s square root again. The differences are more risks, larger \
             shocks, and that a pair whose directions oppose adds nothing.",
        ),
        Words(
            "The charge is the loss itself, and is not grossed up as the reserve was in the first \
             lesson. General insurers then had a simpler rule, GPS 114: a fixed share of each \
             asset.",
        ),
    ],
    ask,
};

fn show(shares: f64) -> Shown {
    let example = Story::fund().with_shares(shares).0;
    let mut chart = Chart::new(Axis::with_zero("Capital"), Axis::default(), ["Capital"]);
    for &basis in Published::ALL {
        let needed = reserve(&example, basis);
        let figures = vec![Cell::fixed(needed, 1)];
        chart.add_bar(
            basis.label(),
            Span::new(0.0, needed),
            Ink::of(basis),
            figures,
        );
    }
    let old = reserve(&example, Published::TaskforceSolvency);
    let new = reserve(&example, Published::Apra2010);
    Shown {
        verdict: format!(
            "APRA’s charge is {new:.1}, against {old:.1} on the Taskforce’s solvency basis."
        ),
        figure: Block::figure("The fund on every basis", "", chart),
        example,
        page: "compare",
    }
}

/// A fund that loses just these amounts, when APRA takes the dividend yield from 4% to 6.5% and
/// the rental yield from 8% to 10.75%.
fn fund_that_loses(on_shares: f64, on_property: f64) -> Node {
    let assets = [
        position("", "equity", on_shares * 6.5 / 2.5),
        position("", "property", on_property * 10.75 / 2.75),
        government(position("", "cash", 1.0)),
    ];
    fund("", [0.03, 0.03, 0.04], assets, [])
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let shares = dice.roll(10.0, 60.0, 5.0);
    let property = dice.roll(10.0, 40.0, 5.0);

    let sum = shares * shares + property * property + 2.0 * CORRELATION * shares * property;
    vec![Question {
        prompt: format!(
            "The fund buys some property. It would lose {shares} under APRA’s equity stress and \
             {property} under its property stress. Their correlation is {CORRELATION}. What is the \
             charge for those two?"
        ),
        answer: reserve(&fund_that_loses(shares, property), Published::Apra2010),
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(
                libm::hypot(shares, property),
                "That leaves out the correlation.",
            ),
            mistake(
                shares + property,
                "That is the plain sum. Add the products, and take the root.",
            ),
            mistake(
                (sum - CORRELATION * shares * property).sqrt(),
                "The pair comes twice in the sum: once each way round.",
            ),
        ],
        solution: vec![
            format!(
                "The sum is {shares}² + {property}² + 2 × {CORRELATION} × {shares} × \
                 {property} = {}.",
                figure(sum)
            ),
            format!("The charge is its square root, {}.", figure(sum.sqrt())),
        ],
    }]
}
