//! The one state that every page shares, and the actions that change it.
//!
//! A control sends an [`Action`]. [`State::apply`] changes the entries, and reads them again into a
//! study or a list of problems. Components then draw from the new [`State`].
//!
//! `grid` and `three_yields` are the Fund page's rules for editing. The Reserve page's sliders edit
//! nothing: they make a `trial` copy of the fund, and a `sweep` tries each point of a track.

mod action;
pub(crate) mod answer;
pub(crate) mod edit;
pub(crate) mod flows;
pub(crate) mod grid;
mod model;
mod notice;
mod page;
mod reducer;
mod shared;
mod slider;
mod sweep;
#[cfg(test)]
mod tests;
mod three_yields;
mod trial;
mod undo;

pub(crate) use action::Action;
pub(crate) use model::State;
pub(crate) use notice::Notice;
pub(crate) use page::{AnnuityTab, HistoryTab, LearnTab, Page, Route, SimulateTab};
pub(crate) use shared::Shared;
pub(crate) use slider::{Slider, Track};
pub(crate) use sweep::SweepPlan;
pub(crate) use three_yields::TenYear;
pub(crate) use undo::Version;
