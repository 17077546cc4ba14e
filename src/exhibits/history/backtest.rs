//! Past years against each standard's shocks, and the fund's reserve through time.

use super::{DETAIL, Desk, SERIES, SUMMARY, Trace, summary, through_time, uses};
use crate::capital::{Basis, Level, Published};
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Card, Exhibit, or_dash};
use crate::files::document::Study;
use crate::form::{Choice, text};
use crate::fund::{Money, Yield};
use crate::history::Month;
use crate::history::backtest::{Markets, Year, episodes};
use crate::history::series::Role;
use crate::history::{Obstacle, Records};
use crate::simulation::austmod::Sector;

/// Dates times positions and payments, for the reserve through time: about a second's work.
const MOST_WORK: usize = 100_000;

type Tested<'b> = (&'b Basis, Vec<Year>);

/// Only a rise in a dividend or rental yield hurts the holder.
fn directions(role: Role) -> &'static [usize] {
    if matches!(role, Role::Yield(Yield::Dividend | Yield::Rental)) {
        &[1]
    } else {
        &[1, 0]
    }
}

fn breaches(years: &[Year], direction: usize) -> usize {
    years
        .iter()
        .filter(|year| year.breaches()[direction])
        .count()
}

fn allowed(basis: &Basis) -> String {
    text::significant(100.0 * (1.0 - basis.published.target().0), 2) + "%"
}

fn chart((basis, years): &Tested, role: Role) -> Chart {
    let (ink, has_fall) = (Ink::of(basis.published), directions(role).len() > 1);
    let mut chart = Chart::new(
        Axis::calendar("Start of the year"),
        Axis::titled("Change (percentage points)"),
        ["Change", "Rise allowed", "Fall allowed", "Breach"],
    );
    let is_breach = |year: &&Year| {
        directions(role)
            .iter()
            .any(|&direction| year.breaches()[direction])
    };
    let point = |year: &Year| (year.start.in_years(), 100.0 * year.change);
    for run in years.chunk_by(|earlier, later| later.start.0 - earlier.start.0 <= 12) {
        let edges = |year: &Year| {
            [
                year.start.in_years(),
                if has_fall { 100.0 * year.fall } else { 0.0 },
                100.0 * year.rise,
            ]
        };
        chart.marks.extend([
            Mark::Band {
                ink,
                points: run.iter().map(edges).collect(),
            },
            Mark::line("", Ink::Muted, run.iter().map(point)),
        ]);
    }
    chart
        .marks
        .extend(years.iter().filter(is_breach).map(|year| Mark::Dot {
            at: point(year),
            ink,
            label: String::new(),
        }));
    for year in years {
        let figures = [
            year.change,
            year.rise,
            if has_fall { year.fall } else { f64::NAN },
        ]
        .map(|change| or_dash(100.0 * change, 2));
        chart.add_stop(
            year.start.in_years(),
            [year.start.to_string()]
                .into_iter()
                .chain(figures)
                .chain([if is_breach(&year) { "yes" } else { "" }.into()])
                .collect(),
        );
    }
    chart
}

fn counts(tested: &[Tested], role: Role) -> Table {
    let mut table = Table::headed(
        ["Basis"]
            .into_iter()
            .chain(
                directions(role)
                    .iter()
                    .map(|&direction| ["Fell beyond", "Rose beyond"][direction]),
            )
            .chain(["Target"]),
    );
    for (basis, years) in tested {
        let count = |&direction: &usize| {
            format!(
                "{} ({})",
                breaches(years, direction),
                text::percent(breaches(years, direction) as f64 / years.len() as f64, 1)
            )
        };
        table.add_row(
            basis.name(),
            directions(role).iter().map(count).chain([allowed(basis)]),
        );
    }
    table
}

/// The report's Table 7. Its savings are for a move on the side of the mean that the yield stands on.
fn table_7(tested: &[Tested], role: Role, markets: &Markets, records: &Records) -> Table {
    let years = |basis: Published| {
        tested
            .iter()
            .find(|(tested, _)| tested.published == basis)
            .map_or(&[][..], |(_, years)| years)
    };
    let mut table = Table::headed(["Per cent"].into_iter().chain(SUMMARY));
    let mut add = |name: &str, figures: Vec<f64>| {
        figures
            .first()
            .into_iter()
            .for_each(|_| table.add_row(name, summary(&figures, 100.0)))
    };
    let proposed = years(Published::TaskforceSolvency);
    add(
        "Actual change",
        proposed.iter().map(|year| year.change).collect(),
    );
    add(
        "Residual on the proposed model",
        proposed
            .iter()
            .map(|year| year.change - year.centre())
            .collect(),
    );
    for &level in Level::ALL {
        let saving = |(old, new): (&Year, &Year)| {
            if new.centre() < 0.0 || directions(role).len() == 1 {
                old.rise - new.rise
            } else {
                new.fall - old.fall
            }
        };
        add(
            &format!("{}: proposed saving", level.label()),
            years(Published::standard(level))
                .iter()
                .zip(years(Published::proposal(level)))
                .map(saving)
                .collect(),
        );
    }
    let shares = records
        .with_role(Role::Sector(Sector::Shares))
        .filter(|_| role == Role::Yield(Yield::Dividend));
    for basis in Level::ALL
        .iter()
        .flat_map(|&level| [Published::standard(level), Published::proposal(level)])
    {
        let excess = |year: &Year| {
            Some(
                libm::exp(shares?.force(year.start.plus(12))?)
                    * (1.0 + year.rise / markets.level(role, year.start)?)
                    - 1.0,
            )
        };
        add(
            &format!("Excess assets in shares, {}", basis.label()),
            years(basis).iter().filter_map(excess).collect(),
        );
    }
    table
}

fn reserves(study: &Study, chosen: &Basis, markets: &Markets) -> Block {
    let (fund, money) = (&study.fund, Money::of(&study.fund));
    let months = markets.months();
    let known = [0, 1, 2, 3].map(|which| {
        months
            .iter()
            .any(|&month| markets.levels(month)[which].is_some())
    });
    let months: Vec<Month> = months
        .into_iter()
        .filter(|&month| markets.levels(month).map(|level| level.is_some()) == known)
        .collect();
    let months: Vec<Month> = months
        .iter()
        .copied()
        .step_by((months.len() * fund.workload()).div_ceil(MOST_WORK).max(1))
        .collect();
    let reserve = |basis: &Basis, month: Month| {
        let mut then = fund.clone();
        then.market = markets.at(month, &fund.market);
        let is_valid = Yield::EACH
            .iter()
            .all(|&which| which.admits(then.market.level(which)));
        basis
            .reserve(&then)
            .ok()
            .filter(|_| is_valid)
            .map(|amount| money.in_unit(amount))
    };
    // The bases that aim at the chosen one's probability are drawn; the table has them all.
    let figures: Vec<_> = study
        .bases
        .iter()
        .map(|basis| move |month| reserve(basis, month))
        .collect();
    let traces: Vec<Trace> = study
        .bases
        .iter()
        .zip(&figures)
        .map(|(basis, figure)| {
            (
                basis.name(),
                Ink::of(basis.published),
                figure as &dyn Fn(Month) -> _,
            )
        })
        .collect();
    let mut chart = through_time(
        &format!("Reserve ({})", money.unit()),
        months.into_iter(),
        &traces,
    );
    let mut is_drawn = study
        .bases
        .iter()
        .map(|basis| basis.published.target() == chosen.published.target());
    chart.marks.retain(|_| is_drawn.next().unwrap_or(false));
    chart.y.from_zero = true;
    let fixed: Vec<_> = Yield::EACH
        .iter()
        .zip(known)
        .filter(|(_, is_known)| !is_known)
        .map(|(which, _)| which.label().to_lowercase())
        .collect();
    let fixed = if fixed.is_empty() {
        String::new()
    } else {
        format!(
            " With no series, the {} stay as in the fund.",
            text::series(fixed, "and")
        )
    };
    let caption = format!(
        "Today’s positions in each past market, on the bases that aim at {}. The data table has every basis.{fixed}",
        text::percent(chosen.published.target().0, 1)
    );
    Block::figure("The fund’s reserve through time", caption, chart)
}

pub(super) fn against_shocks(desk: &mut Desk, records: &Records) -> Result<Exhibit, Obstacle> {
    let study = Study::read(desk.entries).map_err(|problems| {
        format!(
            "The fund has a mistake. {} Mend it on the Reserve page.",
            problems[0]
        )
    })?;
    let (markets, probe) = (
        Markets::of(records),
        Study::read(&crate::papers::opening_example())
            .map_or(study.fund.clone(), |example| example.fund),
    );
    let months = markets.months();
    let has_a_year = |role: &Role| {
        months.iter().any(|&month| {
            markets
                .level(*role, month)
                .and(markets.level(*role, month.plus(12)))
                .is_some()
        })
    };
    let roles: Vec<Role> = [Role::NOMINAL]
        .into_iter()
        .chain(Yield::EACH.map(Role::Yield))
        .filter(has_a_year)
        .collect();
    if roles.is_empty() {
        return Err("A back-test needs more than a year of a yield. Under Data and settings, say which series stands for the ten-year bond rate, or for another of the market’s yields.".into());
    }
    let name = |role: &Role| {
        if let Role::Yield(which) = role {
            which.label()
        } else {
            "Nominal yield"
        }
    };
    let role = roles[desk.choose(SERIES[0], "Yield", roles.iter().map(name))];
    let mut tested: Vec<Tested> = study
        .bases
        .iter()
        .map(|basis| (basis, markets.years(role, basis, &probe)))
        .filter(|(_, years)| !years.is_empty())
        .collect();
    let table = Block::table(
        "Breaches against the target",
        "A twelve-month period starts at every date, so one bad year is counted up to twelve times. The target is for each direction alone.",
        counts(&tested, role),
    );
    tested.sort_by_key(|(basis, _)| basis.published != Published::TaskforceCapitalAdequacy);
    let chosen = &tested[desk.choose(
        DETAIL,
        "Basis",
        tested.iter().map(|(basis, _)| basis.name()),
    )];
    let (basis, years) = chosen;

    let card = |&direction: &usize| {
        let (count, label) = (
            breaches(years, direction),
            ["Fell beyond the shock", "Rose beyond the shock"][direction],
        );
        let detail = format!(
            "{count} of {} periods; the target is {}",
            text::fixed(years.len() as f64, 0),
            allowed(basis)
        );
        Card::new(
            label,
            text::percent(count as f64 / years.len() as f64, 1),
            "",
            detail,
            Ink::of(basis.published),
        )
    };
    let mut runs: Vec<_> = directions(role)
        .iter()
        .flat_map(|&direction| {
            episodes(years, direction)
                .into_iter()
                .map(move |run| (run, direction))
        })
        .collect();
    runs.sort_unstable();
    let mut listed = Table::of_words(["Years ending", "The yield"]);
    for ([first, last], direction) in runs
        .iter()
        .map(|(run, direction)| (run.map(|start| start.plus(12)), *direction))
    {
        listed.add_row(
            &if first == last {
                first.to_string()
            } else {
                format!("{first} to {last}")
            },
            [["fell", "rose"][direction].to_owned() + " beyond the shock"],
        );
    }
    let verdict = match runs.last() {
        None => format!(
            "From {}, the shock on {} was never breached.",
            years[0].start,
            basis.name()
        ),
        Some(([_, last], _)) => format!(
            "From {}, the shock on {} was breached in {}, last in the year to {}.",
            years[0].start,
            basis.name(),
            text::count(runs.len(), "episode", "episodes"),
            last.plus(12)
        ),
    };
    let mut exhibit = vec![
        Block::Cards(directions(role).iter().map(card).collect()),
        Block::Verdict(verdict),
        Block::figure(
            "Each year against its shock",
            "The band is what the basis allowed at the start, before diversification. Dots are breaches.",
            chart(chosen, role),
        ),
        reserves(&study, basis, &markets),
        table,
        Block::table(
            "The report’s Table 7, for these data",
            "A saving is how much smaller the proposed shock is than the one it would replace.",
            table_7(&tested, role, &markets, records),
        ),
    ];
    exhibit.extend((!runs.is_empty()).then(|| {
        Block::Folded(
            "When it was breached".into(),
            vec![Block::table("Breaches", "", listed)],
        )
    }));
    let split = "Where there is only a nominal yield, it is split into a real yield and inflation as the Taskforce’s means are, 3.4 to 3. That is our assumption: load a real yield to replace it.";
    let notes = [markets.is_split().then_some(split), (role == Role::NOMINAL).then_some("APRA’s nominal shock is its real and inflation stresses combined at their correlation. GPS 114 has no shock to test.")];
    exhibit.push(Block::Notes(
        notes.into_iter().flatten().map(String::from).collect(),
    ));
    Ok([exhibit, uses::as_basis_and_market(desk, records)].concat())
}
