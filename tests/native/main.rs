//! Tests through the public interface and the command. One program, so that they link once.

mod apra;
mod bad_input;
mod command;
mod export;
mod frozen;
mod history;
mod import;
mod layers;
mod office;
mod positions;
mod properties;
mod reserves;
mod simulate;
mod support;
mod tables;
