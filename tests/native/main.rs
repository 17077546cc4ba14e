//! Tests through the public interface and the command. One program, so that they link once.

mod apra;
mod awkward_files;
mod awkward_funds;
mod bad_input;
mod brute_force;
mod cautions;
mod check;
mod command;
mod cover;
mod every_kind;
mod export;
mod frozen;
mod futures;
mod history;
mod import;
mod layers;
mod layouts;
mod office;
mod other_layouts;
mod outline;
mod positions;
mod properties;
mod reserves;
mod simulate;
mod support;
mod tables;
