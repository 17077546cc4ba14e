//! What the annuity's simulations show.
//!
//! [`survey`] is the tab for capital and return, which the other files here supply with their
//! charts and tables. [`variables`] is the tab for the economy.

mod curves;
mod economy;
mod figures;
mod maps;
mod notes;
mod overview;
mod regulatory;
mod table_1;

pub(crate) use economy::variables;
pub(crate) use overview::survey;
