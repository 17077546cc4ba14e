//! Curves fitted to a series: two sines, or a sum of longer series (Grenfell 2007, §4 and §5).

use super::{Data, Desk, SERIES, others, through_time};
use crate::exhibits::{Block, Card, Deed, Edit, Exhibit, Offer, or_dash};
use crate::exhibits::{Ink, Table};
use crate::form::text::{self, quoted};
use crate::form::{Node, Place};
use crate::history::cycles::Cycles;
use crate::history::regression::Backdating;
use crate::history::series::Series;
use crate::history::{Obstacle, Records};

pub(super) fn cycles(desk: &mut Desk, all: &[&Series]) -> Result<Exhibit, Obstacle> {
    const QUARTERS_AHEAD: i32 = 40;
    let series = desk.series(0, "Series", all);
    let cycles = Cycles::of(series, desk.settings.cycle_discount.value)?;
    let ([first, last], step) = (
        [0, cycles.points.len() - 1].map(|at| cycles.points[at].0),
        series.step.max(3),
    );
    let months =
        (0..=(last.0 - first.0 + 3 * QUARTERS_AHEAD) / step).map(|at| first.plus(step * at));
    let chart = through_time(
        "Annual force (%)",
        months,
        &[
            ("Actual", Ink::Muted, &|month| {
                Some(100.0 * series.force(month)?)
            }),
            ("Two sines", Ink::Taskforce, &|month| {
                Some(100.0 * cycles.at(month))
            }),
        ],
    );
    let mut table = Table::headed(["Curve", "Explained (%)"]);
    let names = [
        "Short cycle alone",
        "Long cycle alone",
        "Both",
        "Both, with no discount",
    ];
    names
        .into_iter()
        .zip(cycles.explained)
        .for_each(|(name, share)| table.add_row(name, [or_dash(100.0 * share, 1)]));
    let card = |at: usize, ink| {
        Card::new(
            ["Short cycle", "Long cycle"][at],
            text::fixed(cycles.periods[at], 1),
            "years",
            "",
            ink,
        )
    };
    Ok(vec![
        Block::Cards(vec![card(0, Ink::Taskforce), card(1, Ink::Standard)]),
        Block::Verdict(format!(
            "Together they explain {} of the variation. Two sines will fit part of any series, so this is no forecast.",
            text::percent(cycles.explained[2], 0)
        )),
        Block::figure(
            &series.name,
            "The fitted curve runs on for ten years.",
            chart,
        ),
        Block::table(
            "As in Grenfell’s Table 5.1",
            "Older data are discounted each quarter. Periods run from about two years to one and a half times the data’s length.",
            table,
        ),
    ])
}

pub(super) fn backdating(desk: &mut Desk, all: &[&Series]) -> Result<Exhibit, Obstacle> {
    Desk::needs_two(all)?;
    let mut all = all.to_vec();
    all.sort_by_key(|series| std::cmp::Reverse(series.start));
    let short = desk.series(0, "Series", &all);
    // The guide that fits best is offered first.
    all.sort_by_cached_key(|guide| {
        Backdating::of(short, &[guide])
            .map_or(i64::MAX, |found| (-1e6 * found.fit.explained) as i64)
    });
    let mut guides = vec![short, desk.series(1, "Against", &others(&all, &[short]))];
    let rest = others(&all, &guides);
    let third = desk.choose(
        SERIES[2],
        "And",
        ["No other"]
            .into_iter()
            .chain(rest.iter().map(|series| series.name.as_str())),
    );
    guides.extend(third.checked_sub(1).map(|at| rest[at]));
    guides.remove(0);
    let Backdating {
        fit,
        fitted,
        joined,
    } = Backdating::of(short, &guides)?;
    let terms =
        fit.coefficients.iter().zip(&guides).map(|(share, guide)| {
            format!("{} of {}", text::percent(*share, 1), quoted(&guide.name))
        });
    let added = joined
        .months()
        .filter(|&month| joined.at(month).is_some() && short.force(month).is_none())
        .count() as i32
        * joined.step
        / 12;
    let quality = if fit.explained > 0.0 {
        format!(
            "That explains {} of its variation",
            text::percent(fit.explained, 0)
        )
    } else {
        "That is no better than its own mean".into()
    };
    let chart = through_time(
        "Annual force (%)",
        fitted.months(),
        &[
            ("Fitted", Ink::Standard, &|month| {
                Some(100.0 * fitted.at(month)?)
            }),
            ("Actual", Ink::Taskforce, &|month| {
                Some(100.0 * short.force(month)?)
            }),
        ],
    );
    let mut exhibit = vec![
        Block::Verdict(format!(
            "{} is nearest to {}. {quality}, and would add {}.",
            quoted(&short.name),
            text::series(terms, "plus"),
            text::count(added as usize, "year", "years")
        )),
        Block::figure(
            "Backdating by regression",
            "Least squares on annual forces, with no constant. Correlations over the added years are partly made by it (§4.8).",
            chart,
        ),
    ];
    if desk.data == Data::Own && added > 0 {
        let all: Node = Records::added(desk.entries.clone(), &[joined.to_node()])
            .get(Records::KEY)
            .clone();
        let deed = Deed::Edit(
            vec![Edit(Place::of(Records::KEY), all)],
            format!("{} is now among your series.", quoted(&joined.name)),
        );
        exhibit.push(Block::Offers(vec![Offer {
            label: "Keep the backdated series".into(),
            deed,
        }]));
    }
    Ok(exhibit)
}
