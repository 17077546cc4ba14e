//! Cautions on the Taskforce's mean reversion.

use super::caution::{Caution, Effect, Remedy, Topic};
use super::subject::Subject;
use crate::capital::Method;
use crate::capital::taskforce::{Proposal, Reform};
use crate::form::text;

fn reverting<'s>(subject: &Subject<'s>) -> Option<&'s Proposal> {
    let Method::Taskforce(proposal) = &subject.basis.method else {
        return None;
    };
    proposal.includes(Reform::MeanReversion).then_some(proposal)
}

/// "rises 1.35 points"
fn in_words(change: f64) -> String {
    let points = text::fixed(100.0 * change.abs(), 2);
    match change {
        _ if points == text::fixed(0.0, 2) => "stays where it is".into(),
        ..0.0 => format!("falls {points} points"),
        _ => format!("rises {points} points"),
    }
}

/// Reversion that adds to the reserve is prudent, and the bridge shows it. This is for reversion
/// that lowers it.
pub(super) fn reliance(subject: &Subject) -> Option<Caution> {
    let proposal = reverting(subject)?;
    let mut unmoved = proposal.clone();
    let switch = unmoved.switch_for(Reform::MeanReversion);
    switch.value = false;
    let remedy = Remedy::switch("Switch off mean reversion", switch, false);
    let reserve = subject
        .reserve_by(&Method::Taskforce(unmoved.into()))
        .filter(|&other| other > subject.reserve)?;
    let moves = proposal.expected_moves(subject.fund)?;
    let finding = format!(
        "The reserve counts on a gain as yields revert to their means. In a year the nominal \
         yield {}, and the dividend yield {}.",
        in_words(moves.nominal),
        in_words(moves.dividend),
    );
    let effect = Effect::Reserve {
        supposing: "With no reversion",
        reserve,
    };
    let fix = "The published means are those of 2005. Enter your own among the parameters, or \
               switch reversion off.";
    Some(Caution {
        remedy,
        ..subject.caution(Topic::Reversion, finding, effect, fix)
    })
}

pub(super) fn unevenness(subject: &Subject) -> Option<Caution> {
    let proposal = reverting(subject)?;
    let has_foreign = subject
        .fund
        .positions()
        .iter()
        .any(|position| position.is_foreign());
    if !has_foreign || !subject.fund.is_australian() || proposal.means_apply_abroad.is_on() {
        return None;
    }
    let mut even = proposal.clone();
    even.means_apply_abroad.value = true;
    let reserve = subject.reserve_by(&Method::Taskforce(even.into()))?;
    let finding = "Positions at home revert to the means and foreign ones do not, so those that \
                   match move apart.";
    let effect = Effect::Reserve {
        supposing: "If both reverted alike",
        reserve,
    };
    let fix = "Give each foreign market its own means (§9.3.1, note 3), or use the Australian \
               ones for all.";
    let remedy = Remedy::switch(
        "Revert foreign yields too",
        &proposal.means_apply_abroad,
        true,
    );
    Some(Caution {
        remedy,
        ..subject.caution(Topic::UnevenReversion, finding, effect, fix)
    })
}
