//! The last lesson, in which the student works out the fund's reserve from end to end.

use super::curves::Curves;
use super::lesson::Part::{Formula, Words};
use super::lesson::{Lesson, Prediction, Shown, Travel, figure};
use super::question::{Dice, Mistake, Question, mistake};
use super::story::{
    ANNUITIES, ANNUITY_DURATION, ASSETS, BOND_DURATION, BONDS, CORRELATION, DIVIDEND_SHOCK,
    DIVIDEND_YIELD, NOMINAL_SHOCK, SHARES, Story, price_after, reverted,
};
use crate::capital::Published::TaskforceSolvency;
use crate::exhibits::{Block, Ink};
use crate::fund::{Driver, Fund, Moves};
use crate::papers::sketch::{Worked, reserve};

/// Table 4's figures for BBB, in per cent.
const SPREAD: f64 = 0.5;
const DEFAULTS: f64 = 1.5;
/// Each step builds on earlier answers, which were rounded.
const ALLOWANCE: f64 = 0.25;

pub(super) const LESSON: Lesson = Lesson {
    key: "whole_reserve",
    title: "Build the whole reserve",
    story: "The directors want their answer. The fund has shares of 400 at a yield of 3.2%, and \
            BBB bonds of 850 at 5 years. It owes annuities of 1,000 at 8 years. Interest rates \
            are 6.4%, which is their mean.",
    prediction: Prediction {
        prompt: "First, a crash takes 30% off the shares. What happens to the Taskforce’s \
                 reserve?",
        options: ["It rises", "It stays the same", "It falls"],
        right: 2,
    },
    task: "Drag into a crash, until the surplus no longer covers the reserve.",
    slider_label: "Change in share prices",
    slider_unit: "%",
    travel: Travel {
        least: -60.0,
        most: 60.0,
        step: 1.0,
        start: 0.0,
    },
    show,
    explanation: &[
        Words(
            "After a crash there are fewer shares to lose, the shock is a smaller fall, and \
             reversion expects a recovery. So the reserve eases just when the surplus does.",
        ),
        Words(
            "Now put the lessons together. Reversion and credit leave assets of A″. The shocks \
             take the combined fall R from those. Put what is left into the first lesson’s \
             formula:",
        ),
        Formula("RR = { L′ × A } / { A″ − R } − L"),
        Words(
            "L′ is the liabilities after reversion. Interest rates are at their mean, so here it \
             is L. The six steps below lead to the figure on the Reserve page.",
        ),
    ],
    ask,
};

/// After share prices change by so many per cent.
fn after(change: f64) -> Story {
    let Story(entries) = Story::fund();
    let moves = Moves::of(Driver::Shares, change / 100.0);
    let moved = Fund::of(&entries)
        .ok()
        .and_then(|fund| fund.entries_after(&entries, moves).ok());
    Story(moved.unwrap_or_default())
}

fn show(change: f64) -> Shown {
    let surplus = |change| after(change).surplus();
    let needed = |change| reserve(&after(change).0, TaskforceSolvency);
    let chart = Curves::new("Change in share prices (%)", "Amount", -60.0..=60.0, change)
        .with("Surplus", Ink::Text, surplus)
        .with("Reserve", Ink::Taskforce, needed)
        .chart();
    let verb = if surplus(change) >= needed(change) {
        "covers"
    } else {
        "does not cover"
    };
    Shown {
        verdict: format!("The surplus of {:.0} {verb} the reserve.", surplus(change)),
        figure: Block::figure("The fund from crash to boom", "", chart),
        example: Story::fund().0,
        page: "reserve",
    }
}

/// The student's own arithmetic, step by step.
struct ByHand {
    shares_reverted: f64,
    shares_shocked: f64,
    bonds_after_credit: f64,
    fall_in_bonds: f64,
    fall_in_annuities: f64,
}

impl ByHand {
    fn new() -> Self {
        let expected_yield = reverted(DIVIDEND_YIELD);
        Self {
            shares_reverted: SHARES * DIVIDEND_YIELD / expected_yield,
            shares_shocked: SHARES * DIVIDEND_YIELD / (expected_yield + DIVIDEND_SHOCK),
            bonds_after_credit: BONDS
                * price_after(SPREAD, BOND_DURATION)
                * (1.0 - DEFAULTS / 100.0),
            fall_in_bonds: BONDS * (1.0 - price_after(NOMINAL_SHOCK, BOND_DURATION)),
            fall_in_annuities: ANNUITIES * (1.0 - price_after(NOMINAL_SHOCK, ANNUITY_DURATION)),
        }
    }

    fn assets_after_credit(&self) -> f64 {
        self.shares_reverted + self.bonds_after_credit
    }

    fn fall_in_shares(&self) -> f64 {
        self.shares_reverted - self.shares_shocked
    }

    fn mismatch(&self) -> f64 {
        self.fall_in_bonds - self.fall_in_annuities
    }

    fn combined(&self, correlation: f64) -> f64 {
        let shares = self.fall_in_shares();
        let mismatch = self.mismatch();
        (shares * shares + mismatch * mismatch + 2.0 * correlation * shares * mismatch).sqrt()
    }

    fn assets_left(&self) -> f64 {
        self.assets_after_credit() - self.combined(CORRELATION)
    }
}

fn ask(_: &mut Dice) -> Vec<Question> {
    let hand = ByHand::new();
    let worked = Worked::of(&Story::fund().0, TaskforceSolvency);
    let step = |symbol, prompt: &str, mistake: Mistake, solution: String| Question {
        prompt: prompt.into(),
        answer: worked.step(symbol),
        allowance: ALLOWANCE,
        mistakes: vec![mistake],
        solution: vec![solution],
    };
    let [shares, bonds] = [hand.shares_reverted, hand.bonds_after_credit].map(figure);
    let [fall_in_shares, mismatch] = [hand.fall_in_shares(), hand.mismatch()].map(figure);
    let [assets, combined] = [hand.assets_after_credit(), hand.combined(CORRELATION)].map(figure);
    let unreverted_fall = SHARES * DIVIDEND_SHOCK / (DIVIDEND_YIELD + DIVIDEND_SHOCK);
    vec![
        step(
            "A″",
            "The dividend yield moves a quarter of the way to 4%. The bonds’ spread widens by 0.5 \
             points, and 1.5% default. What are the assets then worth, A″?",
            mistake(
                SHARES + hand.bonds_after_credit,
                "That leaves the shares at 400. They revert.",
            ),
            format!(
                "The shares are 400 × 3.2 ÷ 3.4 = {shares}, and the bonds are 850 × (1.064 ÷ \
                 1.069)⁵ × 0.985 = {bonds}. Together they are {assets}."
            ),
        ),
        step(
            "E",
            "The dividend yield then rises by a further 1.25 points. What is the further fall in \
             the shares, E?",
            mistake(
                unreverted_fall,
                "That starts from 3.2%. Start from the reverted 3.4%.",
            ),
            format!("It is {shares} − 400 × 3.2 ÷ 4.65 = {fall_in_shares}."),
        ),
        step(
            "F",
            "Interest rates rise by 1.6 points, from 6.4%. What is the fall in the bonds of 850, \
             F? Leave credit aside.",
            mistake(
                BONDS - hand.fall_in_bonds,
                "That is what is left. What is the fall?",
            ),
            format!(
                "It is 850 − 850 × (1.064 ÷ 1.08)⁵ = {}.",
                figure(hand.fall_in_bonds)
            ),
        ),
        step(
            "K",
            "Under the same rise, what is the fall in the annuities, K?",
            mistake(
                ANNUITIES - hand.fall_in_annuities,
                "That is what is left. What is the fall?",
            ),
            format!(
                "It is 1,000 − 1,000 × (1.064 ÷ 1.08)⁸ = {}.",
                figure(hand.fall_in_annuities)
            ),
        ),
        step(
            "R",
            "The mismatch M is F − K, and ρ is 0.2. What is the combined fall, R?",
            mistake(
                hand.combined(-CORRELATION),
                "M is negative here, and so is 2ρEM.",
            ),
            format!("With E at {fall_in_shares} and M at {mismatch}, the root is {combined}."),
        ),
        step(
            "RR",
            "What is the resilience reserve, RR?",
            mistake(
                ASSETS - hand.assets_left(),
                "That is the loss on all 1,250. Use the formula.",
            ),
            format!(
                "It is 1,000 × 1,250 ÷ ({assets} − {combined}) − 1,000 = {}.",
                figure(ANNUITIES * ASSETS / hand.assets_left() - ANNUITIES)
            ),
        ),
    ]
}
