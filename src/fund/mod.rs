//! A fund's positions and market, and what the positions are worth when the market moves.
//!
//! [`Fund::read`] turns entries into a [`Fund`] of [`Position`]s, each of some [`Kind`]. To work
//! on it, a calculation opens a [`Book`] for each statutory fund, in which every position is
//! [`Held`] as numbers. [`Book::value_under`] then revalues one under a [`Stress`].
//!
//! [`Moves`] are the changes in markets that a what-if or a reverse stress names. `moved_book`
//! revalues a fund for them, and `moved_entries` writes the fund that results.

pub(crate) mod adjust;
mod backing;
mod balance_sheet;
mod book;
mod contract;
mod currency;
mod derivative;
pub(crate) mod fields;
mod flows;
mod held;
mod inputs;
mod kind;
mod market;
mod money;
mod moved_book;
mod moved_entries;
mod moves;
mod notes;
mod option_models;
mod per_yield;
mod position;
mod position_inputs;
mod pricing;
mod profile;
mod rating;
mod read;
mod revalue;
pub(crate) mod reverse;
pub(crate) mod shape;
mod sharing;
pub(crate) mod statutory;
mod stress;
mod units;
mod variations;
mod yield_floor;
mod yields;

pub(crate) use balance_sheet::Fund;
pub(crate) use book::Book;
pub(crate) use contract::{
    Coupons, Deal, Derivative, Direction, OptionTerms, Payment, Payments, Right, Schedule,
    Underlying,
};
pub(crate) use currency::{Exposure, Footing};
pub(crate) use held::Held;
pub(crate) use kind::{Class, Kind, Side, Timing};
pub(crate) use market::{Currency, Curve, ForeignMarket, HOME, Market};
pub(crate) use money::Money;
pub(crate) use moves::{Driver, Moves};
pub(crate) use per_yield::{PerYield, Yield};
pub(crate) use position::{
    Counterparty, Country, Credit, Due, Issuer, Legs, Part, Position, Sector, Terms,
};
pub(crate) use profile::Profile;
pub(crate) use rating::{Grade, Rating};
pub(crate) use read::read_market;
pub(crate) use statutory::StatutoryFund;
pub(crate) use stress::{Stress, Twist};
pub(crate) use units::{Rate, Revaluation, Scale, Years};
pub(crate) use yield_floor::YieldFloor;
pub(crate) use yields::Yields;
