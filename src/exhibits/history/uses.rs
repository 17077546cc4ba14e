//! Putting what was fitted to work, with one tap.

use super::{Data, Desk};
use crate::capital::{Basis, Published};
use crate::exhibits::{Block, Deed, Edit, Exhibit, Offer};
use crate::form::{Choice, Node, Place, Settings, text};
use crate::fund::{Rate, Yield};
use crate::history::annual::Annual;
use crate::history::backtest::Markets;
use crate::history::reversion::Reversion;
use crate::history::series::{Role, Series};
use crate::history::{Records, past_years, trend};
use crate::simulation::austmod::{Assumptions, Margin, Moments, SECTORS, Sector};
use crate::simulation::distributions::normal_quantile;
use crate::simulation::matrix::Matrix;
use crate::simulation::statistics::{deviation, mean};

fn rounded(figure: f64) -> Node {
    ((figure * 1e5).round() / 1e5).into()
}

fn offer(label: &str, edits: Vec<Edit>, done: String) -> Offer {
    Offer {
        label: label.into(),
        deed: Deed::Edit(edits, done + " Undo reverses this."),
    }
}

fn section(offers: Vec<Offer>, otherwise: &str) -> Exhibit {
    vec![
        Block::Heading("Use it".into()),
        if offers.is_empty() {
            Block::Hint(otherwise.into())
        } else {
            Block::Offers(offers)
        },
    ]
}

/// The Taskforce's solvency basis, with the means, the average speed, and the shocks that leave 5% of residuals beyond.
fn as_basis(desk: &Desk, records: &Records) -> Option<Offer> {
    let fit = |role| {
        Reversion::of(records.with_role(role)?)
            .ok()
            .filter(|fit| fit.line.speed > 0.0 && fit.line.speed <= 1.0)
    };
    let mut fits = Yield::EACH
        .map(|which| fit(Role::Yield(which)).map(|fit| (fit.line, deviation(&fit.residuals()))));
    let is_split = fits[0].is_none() && fits[1].is_none();
    if let Some(nominal) = fit(Role::NOMINAL).filter(|_| is_split) {
        for (fit, share) in fits.iter_mut().zip(Markets::SPLIT) {
            *fit = Some((
                crate::history::reversion::Line {
                    mean: share * nominal.line.mean,
                    ..nominal.line
                },
                share * deviation(&nominal.residuals()),
            ));
        }
    }
    let fits = Yield::EACH
        .into_iter()
        .zip(fits)
        .filter_map(|(which, fit)| {
            Some((
                which,
                fit.filter(|(line, _)| which.admits(Rate(line.mean)))?,
            ))
        });
    let (mut parameters, mut speeds, mut names) = (Node::Absent, Vec::new(), Vec::new());
    for (which, (line, surprise)) in fits {
        parameters = parameters.with(
            crate::fund::fields::FOREIGN_MEANS[which as usize].key,
            rounded(line.mean),
        );
        if let Some(&key) = ["real_shock", "inflation_shock", "dividend_shock"].get(which as usize)
        {
            parameters = parameters.with(
                key,
                rounded(normal_quantile(Published::TaskforceSolvency.target().0) * surprise),
            );
        }
        if which == Yield::Inflation {
            parameters = parameters.with("inflation_shock_share", 0.0);
        }
        speeds.push(line.speed);
        names.push(which.label().to_lowercase());
    }
    let (bases, stem) = (
        Basis::all_in(desk.entries),
        if desk.data == Data::Simulated {
            "Fitted to simulated data"
        } else {
            "Fitted to history"
        },
    );
    let name = (1..)
        .map(|count| {
            if count == 1 {
                stem.into()
            } else {
                format!("{stem} {count}")
            }
        })
        .find(|name| bases.iter().all(|basis| !basis.is_called(name)))?;
    let parameters = parameters.with(
        "reversion_speed",
        rounded(Some(mean(&speeds)).filter(|speed| speed.is_finite())?),
    );
    let basis = Node::record([
        (Basis::NAME.key, name.as_str().into()),
        (
            Basis::COPY_OF.key,
            Published::TaskforceSolvency.key().into(),
        ),
        (Basis::OVERRIDES, parameters),
    ]);
    let done = format!(
        "{} is now on the Compare page: the Taskforce’s solvency basis, with the means, shocks and average speed fitted to the {}.",
        text::quoted(&name),
        text::series(names, "and")
    );
    Some(offer(
        "Make the fits a basis",
        vec![Edit::append(Place::of(Basis::COPIES), basis)],
        done,
    ))
}

fn as_market(records: &Records) -> Option<Offer> {
    let markets = Markets::of(records);
    let latest = |which: Yield| {
        markets
            .months()
            .into_iter()
            .rev()
            .find_map(|month| Some((which, month, markets.levels(month)[which as usize]?)))
    };
    let known: Vec<_> = Yield::EACH.into_iter().filter_map(latest).collect();
    let words = known.iter().map(|(which, month, level)| {
        format!(
            "{} {} ({month})",
            which.label().to_lowercase(),
            text::percent(*level, 2)
        )
    });
    let is_split = known.first().is_some_and(|&(which, month, _)| {
        which == Yield::Real && markets.level(Role::Yield(which), month).is_none()
    });
    let done = format!(
        "The fund’s market now has {}, at every term.{}",
        text::series(words, "and"),
        if is_split {
            " The nominal yield was split 3.4 to 3."
        } else {
            ""
        }
    );
    let edits: Vec<_> = known
        .iter()
        .map(|(which, _, level)| Edit(which.place(), rounded(*level)))
        .collect();
    (!edits.is_empty()).then(|| offer("Take the latest yields as the fund’s market", edits, done))
}

pub(super) fn as_basis_and_market(desk: &Desk, records: &Records) -> Exhibit {
    let offers = as_basis(desk, records)
        .into_iter()
        .chain(as_market(records))
        .collect();
    section(
        offers,
        "To make a basis or a market from your series, say under Data and settings which yield each stands for.",
    )
}

fn as_assumptions(desk: &Desk, records: &Records) -> Option<Offer> {
    let cells = Assumptions::with_problems(&Node::Absent).0;
    let sectors: Vec<Option<&Series>> = Sector::ALL
        .iter()
        .map(|&sector| records.with_role(Role::Sector(sector)))
        .collect();
    let (mut edits, mut fitted, mut shapeless) = (Vec::new(), Vec::new(), Vec::new());
    for (&sector, series) in Sector::ALL.iter().zip(&sectors) {
        let Some(found) =
            series.and_then(|series| trend::assumptions(series, records, &desk.settings).ok())
        else {
            continue;
        };
        let figures = |moments: &Moments| {
            [
                moments.mean,
                moments.deviation,
                moments.skewness,
                moments.kurtosis,
            ]
        };
        let is_usable = |moments: &Moments| {
            cells.moments[sector as usize]
                .iter()
                .zip(figures(moments))
                .all(|(cell, figure)| cell.entry.admits(figure))
                && Margin::fit(sector, *moments).is_some()
        };
        let Some(usable) = [
            found,
            Moments {
                skewness: 0.0,
                kurtosis: 0.0,
                ..found
            },
        ]
        .into_iter()
        .find(is_usable) else {
            continue;
        };
        edits.extend(
            cells.moments[sector as usize]
                .iter()
                .zip(figures(&usable))
                .map(|(cell, figure)| Edit(cell.place.clone(), rounded(figure))),
        );
        shapeless.extend((usable != found).then(|| sector.key()));
        fitted.push(sector.key());
    }
    let mut done = format!(
        "Simulate now uses the fitted moments for {}.",
        text::series(fitted.first().map(|_| &fitted)?, "and")
    );
    let rank = |(row, column): (usize, usize)| {
        Some(
            Annual::of(&[sectors[row]?, sectors[column]?])
                .ok()?
                .rank_correlation(),
        )
    };
    let ranks: Vec<_> = Matrix::pairs(SECTORS)
        .zip(&cells.own_matrix)
        .filter_map(|(pair, cell)| Some(Edit(cell.place.clone(), rounded(rank(pair)?))))
        .collect();
    if !ranks.is_empty() {
        edits.extend(
            ranks
                .into_iter()
                .chain([Edit(cells.correlations.place.clone(), "own".into())]),
        );
        done += " It uses their rank correlations too, and offers a repair if those clash with the others.";
    }
    if !shapeless.is_empty() {
        done += &format!(
            " No distribution of Austmod’s has the shape found for {}, which is left lognormal.",
            text::series(shapeless, "and")
        );
    }
    Some(offer(
        "Make these the simulation’s assumptions",
        edits,
        done,
    ))
}

/// The example data join the document, and the portfolio is cut down to the sectors that have a history.
fn as_past_returns(desk: &Desk, records: &Records) -> Option<Offer> {
    let years = past_years(records).ok()?;
    let mut edits = Assumptions::with_problems(desk.entries)
        .0
        .limited_to(&|sector| !years[0][sector as usize].is_nan())?;
    let mut done = format!(
        "Simulate now replays {} past years from a random start.",
        years.len()
    );
    if edits.len() > 1 {
        done += " Its portfolio and plan are changed to use only the sectors that have a series.";
    }
    if desk.data != Data::Own {
        let added: Vec<_> = records.0.iter().map(Series::to_node).collect();
        edits.push((
            Place::of(Records::KEY),
            Records::added(desk.entries.clone(), &added)
                .get(Records::KEY)
                .clone(),
        ));
    }
    Some(offer(
        "Replay these years in the simulation",
        edits
            .into_iter()
            .map(|(place, node)| Edit(place, node))
            .collect(),
        done,
    ))
}

pub(super) fn in_simulation(desk: &Desk, records: &Records) -> Exhibit {
    let offers = as_assumptions(desk, records)
        .into_iter()
        .chain(as_past_returns(desk, records))
        .collect();
    section(
        offers,
        "To use your series in the simulation, say under Data and settings which of Austmod’s sectors each stands for.",
    )
}
