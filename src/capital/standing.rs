//! What a basis asks of a company and of each of its statutory funds.

pub(super) struct Capital<N> {
    pub total: N,
    pub by_fund: Vec<Standing<N>>,
}

/// One statutory fund's capital on one basis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Standing<N> {
    /// Its surplus, as this basis counts it.
    pub available: N,
    pub required: N,
}

impl Standing<f64> {
    /// Negative when there is capital to spare.
    pub fn gap(&self) -> f64 {
        self.required - self.available
    }
}
