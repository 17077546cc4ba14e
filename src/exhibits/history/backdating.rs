//! A short series carried back by its fit on longer ones (Grenfell 2007, §4).

use super::data::{Data, Origin};
use super::drawing::TimeChart;
use super::switches::{Switches, require_two, without};
use crate::exhibits::{Block, Chart, Exhibit, Ink, Offer, OfferAction};
use crate::form::text::{self, quoted};
use crate::history::Obstacle;
use crate::history::backdating::{Backdating, sort_best_first};
use crate::history::series::Series;
use std::cmp::Reverse;

pub(super) fn exhibit(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let mut all = data.series();
    require_two(&all)?;
    // The series that starts last is offered first, and so is the guide that fits it best.
    all.sort_by_key(|series| Reverse(series.start));
    let short = switches.first_series(&all);
    sort_best_first(&mut all, short);
    let guide = switches.second_series(&all, short);
    let mut guides = vec![guide];
    if let Some(another) = switches.third_series(&without(&without(&all, short), guide)) {
        guides.push(another);
    }

    let found = Backdating::of(short, &guides)?;
    let mut exhibit = vec![
        Block::Verdict(verdict(short, &guides, &found)),
        Block::figure(
            "Backdating by regression",
            "Least squares on annual forces, with no constant. Correlations over the added years \
             are partly made by it (§4.8).",
            chart(short, &found.fitted),
        ),
    ];
    if data.origin == Origin::Own && found.years_added > 0 {
        exhibit.push(Block::Offers(vec![offer_to_keep(found.joined, data)]));
    }
    Ok(exhibit)
}

fn verdict(short: &Series, guides: &[&Series], found: &Backdating) -> String {
    let terms =
        found.weights.iter().zip(guides).map(|(&weight, guide)| {
            format!("{} of {}", text::percent(weight, 1), quoted(&guide.name))
        });
    let quality = if found.explained > 0.0 {
        let share = text::percent(found.explained, 0);
        format!("That explains {share} of its variation")
    } else {
        "That is no better than its own mean".into()
    };
    format!(
        "{} is nearest to {}. {quality}, and would add {}.",
        quoted(&short.name),
        text::series(terms, "plus"),
        text::count(found.years_added, "year", "years")
    )
}

fn chart(short: &Series, fitted: &Series) -> Chart {
    let estimate = |month| Some(100.0 * fitted.at(month)?);
    let actual = |month| Some(100.0 * short.force(month)?);
    let mut lines = TimeChart::new("Annual force (%)", fitted.months());
    lines.add_line("Fitted", Ink::Standard, estimate);
    lines.add_line("Actual", Ink::Taskforce, actual);
    lines.chart
}

fn offer_to_keep(joined: Series, data: &Data) -> Offer {
    let done = format!("{} is now among your series.", quoted(&joined.name));
    Offer {
        label: "Keep the backdated series".into(),
        action: OfferAction::Edit {
            edits: vec![data.edit_to_add(&[joined])],
            done,
        },
    }
}
