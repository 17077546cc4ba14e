//! What a resilience reserve is for, and how a shock is measured.

use super::{Curve, Dice, Lesson, Question, Shown, curves, figure};
use crate::capital::Published::AsSolvency;
use crate::exhibits::Block;
use crate::exhibits::Ink;
use crate::files::document::Study;
use crate::form::Node;
use crate::fund::{Book, Stress};
use crate::papers::sketch::{fund, government, position, reserve};

pub(super) fn with_shares(shares: f64, dividend_yield: f64) -> Node {
    let assets = [
        position("Shares", "equity", shares),
        government(position("Cash", "cash", 100.0 - shares)),
    ];
    fund(
        "Shares behind deposits",
        [0.034, 0.03, dividend_yield / 100.0],
        assets,
        [position("Deposits", "immediate", 100.0)],
    )
}

/// The assets and the liabilities after a stress.
fn stressed(document: &Node, stress: Stress<f64>) -> [f64; 2] {
    let totals = |study: Study| {
        Book::open_each(&study.fund, ())
            .next()?
            .totals_under(&|_| stress)
            .map(|after| [after.assets, after.liabilities])
    };
    Study::read(document)
        .ok()
        .and_then(totals)
        .unwrap_or([f64::NAN; 2])
}

fn after_dividend_shock(shares: f64, dividend_yield: f64) -> f64 {
    stressed(
        &with_shares(shares, dividend_yield),
        Stress {
            dividend: 0.0125,
            ..Stress::none()
        },
    )[0]
}

pub(super) const RESERVE: Lesson = Lesson {
    title: "Why hold a reserve",
    paragraphs: &[
        "An insurer owes its policy owners 100, and holds assets worth 100. If some of those are shares, one bad year leaves it short, though it has done nothing wrong.",
        "A resilience reserve is the extra it must hold so that, after a prescribed shock, the assets still cover the liabilities. The extra is invested like the rest, so it falls too. That makes the reserve larger than the loss.",
    ],
    formula: [
        "RR = { L′ × A } / A′ − L",
        "A and L are the assets and liabilities today. A′ and L′ are their values after the shock.",
    ],
    control: (["Held in shares", "%"], [0.0, 100.0, 1.0, 40.0]),
    show: |shares| {
        let (loss, needed) = (
            |shares| 100.0 - after_dividend_shock(shares, 4.0),
            |shares| reserve(&with_shares(shares, 4.0), AsSolvency),
        );
        let chart = curves(
            ["Held in shares (%)", "For each 100 of liabilities"],
            [0.0, 100.0],
            shares,
            &[
                ("Reserve", Ink::Standard, &needed),
                ("Loss", Ink::Muted, &loss),
            ],
        );
        Shown {
            verdict: format!(
                "The shock costs {:.1}, and the reserve is {:.1}.",
                loss(shares).abs(),
                needed(shares)
            ),
            figure: Block::figure(
                "The loss, and the reserve against it",
                "On AS 2.03, with the rest in cash.",
                chart,
            ),
            example: (with_shares(shares, 4.0), "reserve"),
        }
    },
    ask: |dice: &mut Dice| {
        let (shares, fall) = (dice.roll(20.0, 90.0, 5.0), dice.roll(20.0, 30.0, 1.0));
        let left = 100.0 - shares * fall / 100.0;
        Question {
            prompt: format!(
                "A fund has liabilities of 100 that do not move. Of its assets of 100, {shares} are shares and the rest cash. The shock takes {fall}% off shares. What is the reserve?"
            ),
            // This is the dividend yield at which the standard's shock is that fall.
            answer: reserve(
                &with_shares(shares, 1.25 * (100.0 / fall - 1.0)),
                AsSolvency,
            ),
            decimals: 1,
            solution: vec![
                format!(
                    "After the shock the assets are 100 − {shares} × {fall}% = {}.",
                    figure(left)
                ),
                format!(
                    "The reserve is 100 × 100 ÷ {} − 100 = {}.",
                    figure(left),
                    figure(1e4 / left - 100.0)
                ),
            ],
        }
    },
};

fn with_bonds(value: f64, [asset_term, liability_term]: [f64; 2]) -> Node {
    let bonds =
        government(position("Government bonds", "bond", value)).with("duration", asset_term);
    fund(
        "Bonds behind annuities",
        [0.034, 0.03, 0.04],
        [bonds],
        [position("Annuities", "fixed", value).with("duration", liability_term)],
    )
}

fn after_rates_move(value: f64, terms: [f64; 2], points: f64) -> [f64; 2] {
    stressed(
        &with_bonds(value, terms),
        Stress {
            nominal: points / 100.0,
            ..Stress::none()
        },
    )
}

pub(super) const DURATION: Lesson = Lesson {
    title: "Duration and mismatch",
    paragraphs: &[
        "Liabilities move too. An annuity is a stream of payments, like a bond, so it is worth more when yields fall. Duration says how much: seven years means about 7% for each point of yield.",
        "If the bonds have the same duration as the annuities, both move together and the fund is safe. It is the mismatch that needs a reserve, and it hurts in one direction or the other. So the standards test a rise and a fall.",
    ],
    formula: [
        "Loss ≈ ( A × D _ A − L × D _ L ) × Δy",
        "D is a duration, and Δy is the change in yield, negative for a fall.",
    ],
    control: (["Duration of the bonds", "years"], [0.0, 14.0, 0.5, 3.0]),
    show: |term| {
        let left = |term, points| {
            let [assets, liabilities] = after_rates_move(100.0, [term, 7.0], points);
            assets - liabilities
        };
        let surplus = |points| left(term, points);
        let lines: [Curve; 3] = [
            ("These bonds", Ink::Taskforce, &surplus),
            ("Cash", Ink::Muted, &|points| left(0.0, points)),
            ("14 years", Ink::Muted, &|points| left(14.0, points)),
        ];
        let chart = curves(
            [
                "Change in yields (points)",
                "Surplus, for each 100 of liabilities",
            ],
            [-2.0, 2.0],
            if term < 7.0 { -1.0 } else { 1.0 },
            &lines,
        );
        let verdict = match term - 7.0 {
            0.0 => "The fund is matched: no move in yields touches its surplus.".into(),
            gap => format!(
                "A {} of one point in yields costs {}.",
                if gap < 0.0 { "fall" } else { "rise" },
                figure(-surplus(gap.signum()))
            ),
        };
        Shown {
            verdict,
            figure: Block::figure(
                "The surplus as yields move",
                "The annuities have a duration of 7 years.",
                chart,
            ),
            example: (with_bonds(100.0, [term, 7.0]), "reserve"),
        }
    },
    ask: |dice: &mut Dice| {
        let (value, short, long, fall) = (
            dice.roll(200.0, 900.0, 50.0),
            dice.roll(2.0, 6.0, 1.0),
            dice.roll(8.0, 13.0, 1.0),
            dice.roll(0.75, 1.75, 0.25),
        );
        let [assets, liabilities] = after_rates_move(value, [short, long], -fall);
        let [gain, cost] = [short, long].map(|term| value * term * fall / 100.0);
        Question {
            prompt: format!(
                "Bonds of {value} with a duration of {short} years back annuities of {value} with a duration of {long}. Yields fall by {fall} points. How much surplus is lost?"
            ),
            answer: liabilities - assets,
            decimals: 1,
            solution: vec![
                format!(
                    "The bonds gain {value} × {short} × {fall}% = {}.",
                    figure(gain)
                ),
                format!(
                    "The annuities grow by {value} × {long} × {fall}% = {}.",
                    figure(cost)
                ),
                format!("The loss is the difference, {}.", figure(cost - gain)),
            ],
        }
    },
};

pub(super) const YIELDS: Lesson = Lesson {
    title: "Why shock yields",
    paragraphs: &[
        "A standard could say that shares fall by a quarter. It would then ask for another quarter the day after a crash, and force sales at the bottom.",
        "The Australian standards raise the dividend yield by a fixed amount instead. Dividends are steadier than prices, so a low yield marks a dear market. The same shock is then a large fall in a boom, and a small one after a crash.",
    ],
    formula: [
        "Fall = Δd / { d + Δd }",
        "d is the market’s dividend yield, and Δd is the shock: 1.25 points for solvency.",
    ],
    control: (["Dividend yield", "%"], [2.0, 8.0, 0.1, 3.0]),
    show: |level| {
        let fall = |level| 100.0 - after_dividend_shock(100.0, level);
        let chart = curves(
            ["Dividend yield (%)", "Fall in share prices (%)"],
            [2.0, 8.0],
            level,
            &[
                ("Yield up 1.25", Ink::Standard, &fall),
                ("A fixed quarter", Ink::Muted, &|_| 25.0),
            ],
        );
        Shown {
            verdict: format!(
                "At a yield of {}%, the shock is a fall of {:.1}% in prices.",
                figure(level),
                fall(level)
            ),
            figure: Block::figure(
                "One shock, in different markets",
                "Booms are on the left, and crashes on the right.",
                chart,
            ),
            example: (with_shares(100.0, level), "reserve"),
        }
    },
    ask: |dice: &mut Dice| {
        let level = dice.roll(2.5, 7.0, 0.1);
        Question {
            prompt: format!(
                "Shares yield {level}%. The yield rises by 1.25 points, and dividends do not change. By what per cent do prices fall?"
            ),
            answer: 100.0 - after_dividend_shock(100.0, level),
            decimals: 1,
            solution: vec![
                format!("The new yield is {}%.", figure(level + 1.25)),
                format!(
                    "The fall is 1.25 ÷ {} = {}%.",
                    figure(level + 1.25),
                    figure(125.0 / (level + 1.25))
                ),
            ],
        }
    },
};
