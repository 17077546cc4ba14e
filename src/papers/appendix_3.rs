//! The values at risk printed in Taskforce 2005, Appendix 3, each from 100,000 draws.

pub(crate) const CHANCES: [f64; 3] = [0.9, 0.99, 0.9995];

/// By simulation: risk 1, risk 2, their sum, and the formula's figure, each at the three chances.
pub(crate) const PRINTED: [[[f64; 3]; 4]; 4] = [
    [
        [1.3, 2.4, 3.2],
        [1.3, 2.3, 3.2],
        [1.8, 3.2, 4.5],
        [1.8, 3.3, 4.5],
    ],
    [
        [1.8, 8.8, 24.1],
        [4.0, 8.0, 12.0],
        [4.7, 11.9, 24.4],
        [4.4, 10.8, 27.0],
    ],
    [
        [1.2, 2.2, 3.3],
        [1.8, 3.3, 4.7],
        [2.8, 5.1, 7.4],
        [2.8, 5.1, 7.4],
    ],
    [
        [1.2, 2.3, 3.3],
        [1.3, 2.7, 4.4],
        [1.8, 4.8, 7.3],
        [1.9, 3.8, 5.9],
    ],
];
