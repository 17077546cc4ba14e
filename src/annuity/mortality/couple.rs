//! The two lives of a contract that pays to the last survivor.

use std::ops::{Add, Mul, Sub};

/// Something for each life.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Couple<T> {
    pub first: T,
    pub second: T,
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Couple<T> {
    /// Given each life's chance of being alive, the chance that either is: p₁ + p₂ − p₁p₂.
    #[inline(always)]
    pub fn either(self) -> T {
        self.first + self.second - self.first * self.second
    }
}
