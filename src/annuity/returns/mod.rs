//! The return on economic capital: the internal rate of return of the shareholders' cash flows
//! (Porteous and Tapadar 2008, §4).
//!
//! [`shareholders`] finds those cash flows on each path. [`irr`] turns them into [`Returns`], by
//! the numerical methods in [`roots`].

mod irr;
mod roots;
mod shareholders;

pub(super) use irr::Returns;
pub(super) use shareholders::on_capital;
