//! Entries as the user gave them, and the rules for reading them.
//!
//! A file, a link and the page all hold the same tree of [`Node`]s, mistakes included. A [`Reader`] turns
//! the tree into typed values, or into [`Problem`]s that each name a [`Place`] in it.

pub(crate) mod date;
mod field;
mod group;
mod json;
mod node;
mod parameter;
mod place;
mod problem;
mod reader;
mod settings;
pub(crate) mod text;
pub(crate) mod typing;

pub(crate) use field::{Choice, Entry, Field, Range, Unit, choices};
pub(crate) use group::{Group, Parameters};
pub(crate) use json::as_json;
pub(crate) use node::Node;
pub(crate) use parameter::{Listed, Parameter, Seed, Source};
pub(crate) use place::{Place, Segment};
pub(crate) use problem::Problem;
pub(crate) use reader::{Findings, Reader, check_number};
pub(crate) use settings::Settings;
