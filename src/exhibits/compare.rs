//! One fund under every basis.

use super::{Block, Exhibit, cover};
use crate::capital::{Assessment, Basis, Published, Risk, Standing, contributions};
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::files::document::Study;
use crate::form::{Choice, Problem, text};
use crate::fund::{Fund, Money, Position, Side, Yield, reverse};

/// Each of a study's bases' results, in their order.
pub(crate) type Results = Vec<Result<Assessment, Problem>>;

const NONE: &str = "–";

fn with_results<'s>(
    study: &'s Study,
    results: &'s Results,
) -> impl Iterator<Item = (&'s Basis, &'s Assessment)> {
    study
        .bases
        .iter()
        .zip(results)
        .filter_map(|(basis, result)| Some((basis, result.as_ref().ok()?)))
}

fn verdict(study: &Study, results: &Results) -> String {
    let fund = &study.fund;
    let money = Money::of(fund);
    let known: Vec<_> = with_results(study, results)
        .map(|(basis, result)| (basis, result.amount))
        .collect();
    let by_size = |a: &&(&Basis, f64), b: &&(&Basis, f64)| a.1.total_cmp(&b.1);
    let Some(((least, low), (most, high))) = known
        .iter()
        .min_by(by_size)
        .zip(known.iter().max_by(by_size))
    else {
        return "No basis has a finite result for this fund.".into();
    };
    let span = format!(
        "The capital runs from {} on {} to {} on {}.",
        money.amount(*low),
        least.name(),
        money.amount(*high),
        most.name()
    );
    let met = match with_results(study, results)
        .filter(|(_, result)| result.cover.is_covered())
        .count()
    {
        0 => "none of them".into(),
        all if all == results.len() => "them all".into(),
        some => format!("{some} of the {}", results.len()),
    };
    match cover::deficits(fund, &money) {
        Some(deficit) if fund.is_company() => {
            format!(
                "{span} {deficit}. Each statutory fund must meet its own reserve, so the company meets {met}."
            )
        }
        Some(deficit) => format!("{span} {deficit}, so it meets {met}."),
        None if fund.is_company() => {
            format!(
                "{span} Each statutory fund must meet its own reserve, and the company meets {met}."
            )
        }
        None => format!(
            "{span} The surplus of {} covers {met}.",
            money.amount(fund.surplus())
        ),
    }
}

/// The answer on every basis, as a sentence with its `cautions`, a chart and a table.
pub(crate) fn side_by_side(study: &Study, results: &Results, cautions: Block) -> Exhibit {
    let (fund, money) = (&study.fund, Money::of(&study.fund));
    let capital = format!("Capital ({})", money.unit());
    let mut chart = Chart {
        x: Axis::with_zero(&capital),
        table: Table::headed(["Basis", &capital]),
        ..Chart::default()
    };
    let mut table = Table::headed([
        "Basis",
        &format!("Capital ({})", money.short_unit()),
        "Cover",
        "Target",
        "Short by",
        "Of liabilities",
        "Standing",
    ]);
    let mut problems = Vec::new();
    for (basis, result) in study.bases.iter().zip(results) {
        let amount = result.as_ref().ok().map(|result| result.amount);
        let cover = result.as_ref().ok().map(|result| &result.cover);
        let figure = amount.map_or("no result".into(), |amount| money.figure(amount));
        let is_changed = !basis.changes().is_empty();
        let name = format!(
            "{}{}",
            basis.name(),
            if is_changed && !basis.is_copy() {
                " (edited)"
            } else {
                ""
            }
        );
        chart.add_bar(
            &name,
            [0.0, money.in_unit(amount.unwrap_or(0.0))],
            Ink::of(basis.published),
            vec![figure.clone()],
        );
        table.add_row(
            name,
            [
                figure,
                cover.map_or(NONE.into(), |cover| {
                    cover::ratio(cover.funds.iter().map(|one| one.standing), fund)
                }),
                if is_changed {
                    NONE.into()
                } else {
                    text::significant(100.0 * basis.published.target().0, 3) + "%"
                },
                cover
                    .filter(|cover| !cover.is_covered())
                    .map_or(NONE.into(), |cover| {
                        cover::short_by(cover.short_by(), &money)
                    }),
                amount
                    .and_then(|amount| fund.share_of_liabilities(amount))
                    .unwrap_or(NONE.into()),
                if basis.is_copy() {
                    "Your own"
                } else {
                    basis.published.standing()
                }
                .into(),
            ],
        );
        problems.extend(result.clone().err().map(|problem| Problem {
            subject: format!("{}. {}", basis.name(), problem.subject),
            ..problem
        }));
    }
    // A company's total surplus would suggest that one fund can cover another.
    if !fund.is_company() {
        chart.marks.push(Mark::Rule {
            x: money.in_unit(fund.surplus()),
            label: format!("Surplus {}", money.figure(fund.surplus())),
        });
    }
    let caption = format!(
        "Cover is the surplus over the capital{}. The target is the chance of sufficing for a year that the basis aims \
         at. {}",
        if fund.is_company() {
            ", in the statutory fund that has least"
        } else {
            ""
        },
        cover::SHORT_BY,
    );
    let mut blocks = vec![Block::Verdict(verdict(study, results)), cautions];
    blocks.extend((!problems.is_empty()).then_some(Block::Problems(problems)));
    blocks.extend([
        Block::figure("Capital on each basis, in order of date", "", chart),
        Block::table("Cover", caption, table),
    ]);
    if fund.is_company() {
        let covers: Vec<_> = with_results(study, results)
            .map(|(basis, result)| (basis, &result.cover))
            .collect();
        blocks.push(cover::by_fund(fund, &covers));
    }
    blocks.extend(
        with_results(study, results).filter_map(|(basis, result)| prescribed(basis, fund, result)),
    );
    blocks
}

fn prescribed(basis: &Basis, fund: &Fund, result: &Assessment) -> Option<Block> {
    if result.detail.prescribed.is_empty() {
        return None;
    }
    let money = Money::of(fund);
    let mut table = Table::headed(["Step", &money.unit()]);
    for (line, amount) in result
        .detail
        .prescribed
        .iter()
        .filter(|(_, amount)| *amount != 0.0)
    {
        table.add_row(*line, [money.figure(*amount)]);
    }
    let by_fund = result
        .cover
        .funds
        .iter()
        .zip(&result.detail.prescribed_by_fund);
    let standings = by_fund.map(|(one, &required)| Standing {
        required,
        ..one.standing
    });
    table.add_row(
        if fund.is_company() {
            "Least cover"
        } else {
            "Cover"
        },
        [cover::ratio(standings, fund)],
    );
    Some(Block::table(
        format!("{}: the prescribed capital amount", basis.name()),
        "Before operational and concentration risk.",
        table,
    ))
}

/// Each basis's capital split by risk: one as a waterfall, and all as a table.
pub(crate) fn by_risk(study: &Study, results: &Results, chosen: usize) -> Exhibit {
    let money = Money::of(&study.fund);
    let shows = |amount: f64| money.shows(amount);
    let mut blocks = Vec::new();
    if let Some((basis, Ok(result))) = study.bases.get(chosen).zip(results.get(chosen)) {
        let parts = Risk::ALL
            .iter()
            .map(|&risk| (risk.label(), result.detail.by_risk[risk]))
            .filter(|(_, amount)| shows(*amount));
        let caption = match basis.published {
            Published::Apra2010 => "Each module’s charge, then what taking them together saves.",
            Published::Gps114 => {
                "Each class’s charge. This basis allows nothing for diversification."
            }
            _ => {
                "Each risk alone, then the effect of taking them together. Grossing up allows for the shock to the reserve’s own assets."
            }
        };
        blocks.push(Block::figure(
            "By risk",
            caption,
            waterfall(parts, (basis, result.amount), &money),
        ));
    }
    let known: Vec<_> = with_results(study, results).collect();
    let mut table = Table::headed(
        [money.unit().as_str()]
            .into_iter()
            .chain(known.iter().map(|(basis, _)| basis.name())),
    );
    for &risk in Risk::ALL.iter().filter(|&&risk| {
        known
            .iter()
            .any(|(_, result)| shows(result.detail.by_risk[risk]))
    }) {
        let amounts = known.iter().map(|(_, result)| result.detail.by_risk[risk]);
        table.add_row(
            risk.label(),
            amounts.map(|amount| {
                if shows(amount) {
                    money.figure(amount)
                } else {
                    NONE.into()
                }
            }),
        );
    }
    table.add_row(
        "Capital",
        known.iter().map(|(_, result)| money.figure(result.amount)),
    );
    let caption = "APRA’s interest rates are real rates. The other bases move real rates and inflation together. The old diversification \
                   factor shrinks the assets’ gains as well as their losses, so it can add to the capital.";
    blocks.push(Block::Folded(
        "By risk, on every basis".into(),
        vec![Block::table("By risk, on every basis", caption, table)],
    ));
    blocks
}

fn waterfall<'a>(
    parts: impl Iterator<Item = (&'a str, f64)>,
    (basis, total): (&Basis, f64),
    money: &Money,
) -> Chart {
    let unit = format!("Capital ({})", money.unit());
    let mut chart = Chart {
        x: Axis::with_zero(&unit),
        table: Table::headed(["Part", &unit]),
        ..Chart::default()
    };
    let mut reached = 0.0;
    for (name, amount) in parts.map(|(name, amount)| (name, money.in_unit(amount))) {
        let ink = if amount > 0.0 { Ink::Rise } else { Ink::Fall };
        chart.add_bar(
            name,
            [reached, reached + amount],
            ink,
            vec![text::signed(amount, money.decimals())],
        );
        reached += amount;
    }
    chart.add_bar(
        "Capital",
        [0.0, money.in_unit(total)],
        Ink::of(basis.published),
        vec![money.figure(total)],
    );
    chart
}

fn class_of(position: &Position) -> &'static str {
    const ASSETS: [&str; 5] = [
        "Equities",
        "Property",
        "Nominal bonds",
        "Indexed bonds",
        "Cash and floating",
    ];
    match position {
        _ if position.kind.side() == Side::Liability => "Liabilities",
        _ if position.side() == Side::Liability => "Trusts’ debt",
        _ if position.kind.is_derivative() => "Derivatives",
        _ if position.counterparty.is_some() => "Receivables",
        _ => ASSETS[position.class as usize],
    }
}

/// Shares of the capital that add up to it, by asset class and by position.
pub(crate) fn by_position(fund: &Fund, basis: &Basis) -> Exhibit {
    let Ok(shares) = contributions::by_position(fund, basis) else {
        return Vec::new();
    };
    let (money, total) = (Money::of(fund), shares.iter().sum::<f64>());
    let mut classes: Vec<(&str, f64)> = Vec::new();
    for (position, share) in fund.positions().iter().zip(&shares) {
        match classes
            .iter_mut()
            .find(|(class, _)| *class == class_of(position))
        {
            Some((_, sum)) => *sum += share,
            None => classes.push((class_of(position), *share)),
        }
    }
    let mut order: Vec<usize> = (0..shares.len()).collect();
    order.sort_unstable_by(|&a, &b| shares[b].abs().total_cmp(&shares[a].abs()).then(a.cmp(&b)));
    let mut table = Table::headed([
        "Position",
        &format!("Contribution ({})", money.short_unit()),
        "Per 100 of value",
        "Value",
    ]);
    for (position, share) in order
        .into_iter()
        .map(|at| (&fund.positions()[at], shares[at]))
    {
        let has_size = position.value > 0.0 && !position.kind.is_derivative();
        let rate = if has_size {
            text::fixed(100.0 * share / position.value, 1)
        } else {
            NONE.into()
        };
        table.add_row(
            &position.title(),
            [money.figure(share), rate, money.figure(position.value)],
        );
    }
    table.add_row(
        "Capital",
        [money.figure(total), String::new(), String::new()],
    );
    let caption = "What a little more of each would add, pro rata (Euler’s rule). Whatever offsets the worst shock is negative.";
    vec![
        Block::figure(
            "By asset class",
            caption,
            waterfall(classes.into_iter(), (basis, total), &money),
        ),
        Block::Folded(
            "By position".into(),
            vec![Block::table("By position", "Largest first.", table)],
        ),
    ]
}

/// The pinned fund beside the present one.
pub(crate) fn what_if(
    (pinned, before): (&Study, &Results),
    (study, now): (&Study, &Results),
) -> Exhibit {
    let money = Money::of(&study.fund);
    let rescale = pinned.fund.scale.size() / study.fund.scale.size();
    let mut table = Table::headed([money.unit().as_str(), "Pinned", "Now", "Change"]);
    let mut add = |name: &str, before: Option<f64>, now: Option<f64>| {
        let before = before.map(|before| before * rescale);
        let change = before.zip(now).map_or(NONE.into(), |(before, now)| {
            text::signed(money.in_unit(now - before), money.decimals())
        });
        table.add_row(
            name,
            [before, now]
                .map(|amount| amount.map_or(NONE.into(), |amount| money.figure(amount)))
                .into_iter()
                .chain([change]),
        );
    };
    let amount =
        |result: &Result<Assessment, Problem>| result.as_ref().ok().map(|result| result.amount);
    for (basis, result) in study.bases.iter().zip(now) {
        let earlier = pinned
            .bases
            .iter()
            .zip(before)
            .find(|(earlier, _)| earlier.id() == basis.id());
        add(
            basis.name(),
            earlier.and_then(|(_, result)| amount(result)),
            amount(result),
        );
    }
    add(
        "Surplus",
        Some(pinned.fund.surplus()),
        Some(study.fund.surplus()),
    );
    let [was, is] = [pinned, study].map(|study| study.fund.currency());
    let caption = if was == is {
        String::new()
    } else {
        format!("The pinned fund is in {was}, and has not been converted to {is}.")
    };
    vec![Block::table("Pinned, and now", caption, table)]
}

/// One row of the reverse stress table.
pub(crate) fn breaking_points(fund: &Fund, which: Yield) -> Vec<String> {
    let today = fund.market.level(which).0;
    let limit = |is_rise| match fund.breaking_point(which, is_rise) {
        None => "survives".into(),
        Some(size) => {
            let change = if is_rise { size.0 } else { -size.0 };
            format!(
                "{} to {}",
                text::signed(100.0 * change, 2),
                text::percent(today + change, 2)
            )
        }
    };
    vec![
        which.label().into(),
        text::percent(today, 2),
        limit(false),
        limit(true),
    ]
}

pub(crate) fn reverse_stress(fund: &Fund, rows: Vec<Vec<String>>) -> Exhibit {
    if fund
        .statutory_funds()
        .any(|(_, surplus)| surplus < -fund.rounding())
    {
        return vec![Block::Hint(
            "There is already a deficit, so there is no surplus to lose.".into(),
        )];
    }
    let caption = format!(
        "Each moves alone, in points, at every term, with bonuses cut as needed. “Survives” means up to {} points{}.",
        100.0 * reverse::FURTHEST.0,
        if fund.is_company() {
            ". The first statutory fund to fail sets the limit"
        } else {
            ""
        }
    );
    vec![Block::table(
        "How far each yield can move before the surplus is gone",
        caption,
        Table {
            rows: rows
                .into_iter()
                .map(|row| row.into_iter().map(Into::into).collect())
                .collect(),
            ..Table::headed(["Yield", "Today", "Down", "Up"])
        },
    )]
}
