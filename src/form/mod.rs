//! Entries as the user gave them, and the rules for reading them.
//!
//! A file, a link and the page all hold the same tree of [`Node`]s, mistakes included. A [`Reader`]
//! turns the tree into typed values, or into [`Problem`]s that each name a [`Place`] in it.
//!
//! A [`Field`] describes an entry that the user gives, and a [`Parameter`] a published figure that
//! they may override. Either has a [`Range`] or is a [`Choice`]. [`Settings`] are the parameters of
//! one page. [`text`] writes numbers for people, and [`typing`] follows one as it is typed.

mod check;
mod choice;
pub(crate) mod date;
mod field;
mod group;
mod json;
mod node;
mod parameter;
mod place;
mod problem;
mod range;
mod reader;
mod settings;
pub(crate) mod text;
pub(crate) mod typing;
mod unit;

pub(crate) use check::check_number;
pub(crate) use choice::{Choice, choices};
pub(crate) use field::{Entry, Field};
pub(crate) use group::{Group, Parameters};
pub(crate) use json::as_json;
pub(crate) use node::Node;
pub(crate) use parameter::{Listed, Parameter, Seed, Source};
pub(crate) use place::{Place, Segment};
pub(crate) use problem::{About, Problem};
pub(crate) use range::Range;
pub(crate) use reader::{Findings, Reader, lower_first};
pub(crate) use settings::Settings;
pub(crate) use unit::Unit;
