//! The economic capital of an annuity firm, and the return on it (Porteous and Tapadar 2008).

mod capital;
mod contract;
pub(crate) mod economy;
mod irr;
mod monthly;
pub(crate) mod mortality;
mod paths;
mod roots;
mod settings;
mod survey;

pub(crate) use contract::Contract;
pub(crate) use irr::Returns;
pub(crate) use monthly::Monthly;
pub(crate) use settings::Terms;
pub(crate) use survey::{Cell, Mix, Survey};

const PAPER: &str = "Porteous and Tapadar 2008, §5";
