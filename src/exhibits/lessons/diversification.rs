//! The lesson on how the Taskforce combines the fall in shares with the mismatch.

use super::curves::Curves;
use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Question, USUAL_ALLOWANCE, mistake};
use super::story::{CORRELATION, Story};
use crate::capital::Published::TaskforceSolvency;
use crate::capital::taskforce::combined_fall;
use crate::exhibits::{Block, Ink};
use crate::form::text;
use crate::papers::sketch::Worked;

pub(super) const LESSON: Lesson = Lesson {
    key: "diversification",
    title: "Adding two risks",
    story: "The fund now has two risks. Under the Taskforce’s shocks its shares could fall by \
            about 101, which is called E. Its mismatch M is about 51 in size. Shares and bonds \
            seldom have their worst year together.",
    prediction: Prediction {
        prompt: "How much should the two count for together?",
        options: ["About 104", "About 126", "152, their sum"],
        right: 0,
    },
    task: "Drag the bonds longer. Watch how little the mismatch adds while it is the smaller \
           risk.",
    slider_label: "Duration of the bonds",
    slider_unit: "years",
    travel: Travel {
        least: 0.0,
        most: 14.0,
        step: 0.1,
        start: 5.0,
    },
    show,
    explanation: &[
        Words(
            "Each shock is the same number of standard deviations, so the falls add as deviations \
             do. The variance of a sum is the two variances, plus twice the covariance. With a \
             correlation ρ, the combined fall R is the root of that:",
        ),
        Formula("R = √ { E ^ 2 + M ^ 2 + 2 ρ E M }"),
        Words(
            "E and M are both measured for a rise in yields, and the Taskforce set ρ at 0.2. \
             This fund gains from a rise, so its M is negative, and the last term takes a little \
             off. The size of M stands in for the loss if yields fell, though that would really \
             be 62.",
        ),
        Words(
            "The old rule, AS 2.03, scaled every shock by a diversification factor that looked at \
             the assets alone. It gave a discount for holding long bonds even where the \
             liabilities cancelled their risk. In the new formula, matched bonds drop out.",
        ),
    ],
    ask,
};

fn show(bond_duration: f64) -> Shown {
    let worked = |years| {
        Worked::of(
            &Story::fund().with_bond_duration(years).0,
            TaskforceSolvency,
        )
    };
    let plain_sum = |years| {
        let worked = worked(years);
        worked.step("E") + worked.step("M").abs()
    };
    let combined = |years| worked(years).step("R");
    let chart = Curves::new(
        "Duration of the bonds (years)",
        "Fall",
        0.0..=14.0,
        bond_duration,
    )
    .with("Their sum", Ink::Muted, plain_sum)
    .with("Combined, R", Ink::Taskforce, combined)
    .chart();
    let now = worked(bond_duration);
    Shown {
        verdict: format!(
            "E is {:.1} and M is {}. Together they count for {:.1}.",
            now.step("E"),
            text::fixed(now.step("M"), 1),
            now.step("R")
        ),
        figure: Block::figure("Two risks together", "", chart),
        example: Story::fund().with_bond_duration(bond_duration).0,
        page: "reserve",
    }
}

fn ask(dice: &mut Dice) -> Vec<Question> {
    let shares = dice.roll(70.0, 130.0, 5.0);
    let bonds = dice.roll(40.0, 70.0, 5.0);
    let liabilities = dice.roll(100.0, 130.0, 5.0);
    let mismatch = bonds - liabilities;

    let squares = shares * shares + mismatch * mismatch;
    let cross_term = 2.0 * CORRELATION * shares * mismatch;
    let under_root = squares + cross_term;
    vec![Question {
        prompt: format!(
            "When yields rise, the fund’s shares fall by {shares}, its bonds by {bonds}, and its \
             annuities by {liabilities}. With ρ at 0.2, what is the combined fall, R?"
        ),
        answer: combined_fall(shares, mismatch, CORRELATION),
        allowance: USUAL_ALLOWANCE,
        mistakes: vec![
            mistake(
                combined_fall(shares, bonds, CORRELATION),
                "That leaves out the annuities. M is F − K.",
            ),
            mistake(
                combined_fall(shares, bonds + liabilities, CORRELATION),
                "The annuities’ fall is a gain. M is F − K.",
            ),
            mistake(
                (squares - cross_term).sqrt(),
                "M is negative here, and so is 2ρEM.",
            ),
            mistake(
                squares.sqrt(),
                "That leaves out the correlation’s term, 2ρEM.",
            ),
            mistake(
                shares - mismatch,
                "That is the plain sum. Add the squares instead.",
            ),
        ],
        solution: vec![
            format!("M is {bonds} − {liabilities} = {}.", figure(mismatch)),
            format!(
                "Under the root is {} + {} − {} = {}.",
                figure(shares * shares),
                figure(mismatch * mismatch),
                figure(-cross_term),
                figure(under_root)
            ),
            format!("So R is {}.", figure(under_root.sqrt())),
        ],
    }]
}
