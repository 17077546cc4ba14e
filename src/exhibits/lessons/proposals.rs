//! The Taskforce's three proposals.

use super::basics::with_shares;
use super::{Dice, Lesson, Question, Shown, curves, figure};
use crate::capital::Published::{AsSolvency, TaskforceSolvency};
use crate::capital::taskforce::combined_fall;
use crate::exhibits::Block;
use crate::exhibits::{Axis, Chart, Ink};
use crate::form::{Choice, Node, text};
use crate::papers::sketch::{Worked, fund, position, reserve};
use crate::papers::table_6::{PORTFOLIOS, Portfolio};

pub(super) const DIVERSIFICATION: Lesson = Lesson {
    title: "Diversification, and the old factor’s flaw",
    paragraphs: &[
        "Shares and bonds seldom have their worst year together, so adding both shocks in full asks too much. AS 2.03 scaled the shocks down by a diversification factor, worked out from the assets alone.",
        "That has odd results. With short bonds, a sliver of shares earns a large discount. With long bonds the factor rewards their risk, even when the liabilities cancel it. The Taskforce combined the risks to the surplus instead, so matched bonds drop out.",
    ],
    formula: [
        "R = √ { E ^ 2 + M ^ 2 + 2 ρ E M }",
        "E is the fall in shares. M is the fall in bonds less the fall in liabilities. The correlation ρ is 0.2.",
    ],
    control: (["Duration of the bonds", "years"], [0.5, 10.0, 0.5, 1.0]),
    show: |asset_term| {
        let document = |equities| {
            Portfolio {
                equities,
                asset_term,
                ..PORTFOLIOS[0]
            }
            .document()
        };
        let factor = |equities| Worked::of(&document(equities), AsSolvency).step("DF");
        let (best, least) = (1..50)
            .map(f64::from)
            .map(|equities| (equities, factor(equities)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or_default();
        let chart = curves(
            ["Held in shares (%)", "Diversification factor"],
            [0.0, 100.0],
            best,
            &[("AS 2.03’s factor", Ink::Standard, &factor)],
        );
        Shown {
            verdict: format!(
                "With {best}% in shares, every shock to the assets is cut by {}, whatever the liabilities are.",
                text::percent(1.0 - least, 0)
            ),
            figure: Block::figure(
                "The old factor",
                "A factor of 1 is no discount (Taskforce 2005, Table 5).",
                chart,
            ),
            example: (document(best), "reserve"),
        }
    },
    ask: |dice: &mut Dice| {
        let (shares, bonds, liabilities) = (
            dice.roll(8.0, 30.0, 1.0),
            dice.roll(2.0, 9.0, 1.0),
            dice.roll(12.0, 25.0, 1.0),
        );
        let (net, cross) = (bonds - liabilities, 0.4 * shares * (bonds - liabilities));
        let sum = shares * shares + net * net + cross;
        Question {
            prompt: format!(
                "When yields rise, a fund’s shares fall by {shares}, its bonds by {bonds}, and its liabilities by {liabilities}. What is the combined fall, R?"
            ),
            answer: combined_fall(shares, net, 0.2),
            decimals: 1,
            solution: vec![
                format!("M is {bonds} − {liabilities} = {}.", figure(net)),
                format!(
                    "Under the root is {} + {} − {} = {}.",
                    shares * shares,
                    net * net,
                    figure(-cross),
                    figure(sum)
                ),
                format!("So R is {}.", figure(sum.sqrt())),
            ],
        }
    },
};

fn reverting(dividend_yield: f64, speed: f64) -> Node {
    let overrides = Node::record([(
        TaskforceSolvency.key(),
        Node::record([("reversion_speed", (speed / 100.0).into())]),
    )]);
    with_shares(100.0, dividend_yield).with("parameters", overrides)
}

pub(super) const REVERSION: Lesson = Lesson {
    title: "Mean reversion and the cycle",
    paragraphs: &[
        "Dividend yields have tended to drift back towards about 4%. If so, a dear market is expected to fall before any shock, and a cheap one to recover.",
        "The Taskforce allowed for this mean reversion: move each yield a quarter of the way to its mean, then apply the shock. Insurers would build reserves in a boom, when they can afford to, and release them in a slump.",
    ],
    formula: [
        "d′ = d + κ ( μ − d ) + Δd",
        "d is today’s yield, μ its long-run mean, κ the speed of reversion, and Δd the shock.",
    ],
    control: (["Speed of reversion", "%"], [0.0, 50.0, 1.0, 25.0]),
    show: |speed| {
        let (new, old) = (
            |level| reserve(&reverting(level, speed), TaskforceSolvency),
            |level| reserve(&reverting(level, speed), AsSolvency),
        );
        let chart = curves(
            ["Dividend yield (%)", "Reserve (% of liabilities)"],
            [2.0, 8.0],
            3.0,
            &[
                ("Taskforce", Ink::Taskforce, &new),
                ("AS 2.03", Ink::Standard, &old),
            ],
        );
        Shown {
            verdict: format!(
                "In a boom, at a yield of 3%, the reserve is {:.0}% against the old {:.0}%. After a crash, at 6%, it is {:.0}% against {:.0}%.",
                new(3.0),
                old(3.0),
                new(6.0),
                old(6.0)
            ),
            figure: Block::figure(
                "The reserve through the cycle",
                "For a fund held wholly in shares.",
                chart,
            ),
            example: (reverting(3.0, speed), "reserve"),
        }
    },
    ask: |dice: &mut Dice| {
        let level = dice.roll(2.2, 3.8, 0.2);
        let shocked = level + (4.0 - level) / 4.0 + 1.25;
        Question {
            prompt: format!(
                "Shares of 100 yield {level}% and back deposits of 100. The yield reverts a quarter of the way to 4%, then rises 1.25 points. What is the reserve?"
            ),
            answer: reserve(&with_shares(100.0, level), TaskforceSolvency),
            decimals: 1,
            solution: vec![
                format!(
                    "The yield becomes {level} + 0.25 × (4 − {level}) + 1.25 = {}%.",
                    figure(shocked)
                ),
                format!(
                    "So the shares keep {level} ÷ {} of their value.",
                    figure(shocked)
                ),
                format!(
                    "The reserve is 100 × {} ÷ {level} − 100 = {}.",
                    figure(shocked),
                    figure(100.0 * shocked / level - 100.0)
                ),
            ],
        }
    },
};

fn with_credit(rating: &str, term: f64) -> Node {
    let bonds = position("Corporate bonds", "bond", 100.0)
        .with("duration", term)
        .with("rating", rating);
    fund(
        "Corporate bonds behind annuities",
        [0.034, 0.03, 0.04],
        [bonds],
        [position("Annuities", "fixed", 100.0).with("duration", term)],
    )
}

pub(super) const CREDIT: Lesson = Lesson {
    title: "Credit",
    paragraphs: &[
        "AS 2.03 saw no difference between a government bond and a weak company’s. A fund could match its annuities with the highest-yielding paper it could find, and hold no reserve.",
        "The Taskforce added two losses, set by rating. Some borrowers default. And the credit spread on the rest widens, which costs more the longer the bond. Neither is offset by the liabilities, which do not get cheaper.",
    ],
    formula: [
        "A″ = A × ( 1 − D × s ) × ( 1 − q )",
        "D is the duration, s the widening of the spread, and q the default factor.",
    ],
    control: (
        ["Duration of bonds and annuities", "years"],
        [1.0, 15.0, 1.0, 5.0],
    ),
    show: |term| {
        let needed = |rating| reserve(&with_credit(rating, term), TaskforceSolvency);
        let mut chart = Chart::new(
            Axis::with_zero("Reserve (% of liabilities)"),
            Axis::default(),
            ["Reserve (%)"],
        );
        ["AA", "A", "BBB", "BB", "B", "CCC"]
            .into_iter()
            .for_each(|rating| {
                chart.add_bar(
                    rating,
                    [0.0, needed(rating)],
                    Ink::Taskforce,
                    vec![text::fixed(needed(rating), 1)],
                )
            });
        Shown {
            verdict: format!(
                "Matched with BBB bonds, the fund needs {:.1}% under the proposal, and {:.1}% under AS 2.03.",
                needed("BBB"),
                reserve(&with_credit("BBB", term), AsSolvency)
            ),
            figure: Block::figure(
                "A matched fund’s reserve, by rating",
                "On the Taskforce’s solvency basis (Table 4).",
                chart,
            ),
            example: (with_credit("BBB", term), "reserve"),
        }
    },
    ask: |dice: &mut Dice| {
        let (term, (rating, spread, default)) = (
            dice.roll(3.0, 12.0, 1.0),
            [("A", 0.4, 0.5), ("BBB", 0.5, 1.5), ("BB", 0.6, 3.5)]
                [dice.roll(0.0, 2.0, 1.0) as usize],
        );
        let widened = 100.0 - term * spread;
        Question {
            prompt: format!(
                "Bonds of 100 are rated {rating}, with a duration of {term} years. Their spread widens by {spread} points, and {default}% default. What are they then worth?"
            ),
            answer: Worked::of(&with_credit(rating, term), TaskforceSolvency).step("A″"),
            decimals: 1,
            solution: vec![
                format!(
                    "The wider spread leaves 100 × (1 − {term} × {spread}%) = {}.",
                    figure(widened)
                ),
                format!(
                    "Defaults leave {} × (1 − {default}%) = {}.",
                    figure(widened),
                    figure(widened * (1.0 - default / 100.0))
                ),
            ],
        }
    },
};
