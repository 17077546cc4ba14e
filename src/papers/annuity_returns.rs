//! Porteous and Tapadar 2008, Table 1: the return on economic capital, for each of 25 mixes.

use crate::annuity::Mix;
use crate::simulation::statistics::mean;

/// A row of the table. Its returns are in per cent a year.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Printed {
    pub mix: Mix,
    pub mean: f64,
    pub deviation: f64,
    pub lower_quartile: f64,
    pub median: f64,
    pub upper_quartile: f64,
}

/// The business's and the capital's shares in bonds, then the columns in their printed order.
const fn row(business: f64, capital: f64, columns: [f64; 5]) -> Printed {
    let [mean, deviation, lower_quartile, median, upper_quartile] = columns;
    Printed {
        mix: Mix { business, capital },
        mean,
        deviation,
        lower_quartile,
        median,
        upper_quartile,
    }
}

const TABLE_1: [Printed; 25] = [
    row(1.0, 1.0, [4.9, 1.0, 4.4, 5.0, 5.6]),
    row(0.75, 1.0, [12.4, 8.1, 9.4, 11.0, 13.4]),
    row(0.5, 1.0, [13.5, 8.2, 9.7, 11.7, 14.7]),
    row(0.25, 1.0, [12.1, 6.5, 9.0, 10.8, 13.3]),
    row(0.0, 1.0, [10.2, 4.2, 8.0, 9.4, 11.3]),
    row(1.0, 0.75, [5.7, 1.0, 5.1, 5.7, 6.3]),
    row(0.75, 0.75, [16.0, 15.9, 10.5, 12.9, 16.5]),
    row(0.5, 0.75, [19.1, 30.3, 11.0, 13.9, 18.7]),
    row(0.25, 0.75, [14.7, 11.6, 9.7, 12.1, 15.8]),
    row(0.0, 0.75, [13.1, 11.6, 8.9, 11.0, 14.0]),
    row(1.0, 0.5, [6.4, 1.3, 5.7, 6.4, 7.1]),
    row(0.75, 0.5, [19.5, 35.1, 11.2, 14.0, 18.6]),
    row(0.5, 0.5, [22.9, 50.1, 11.5, 14.7, 20.4]),
    row(0.25, 0.5, [20.2, 74.4, 10.6, 13.5, 18.3]),
    row(0.0, 0.5, [14.3, 17.6, 9.2, 11.5, 15.0]),
    row(1.0, 0.25, [7.1, 1.6, 6.3, 7.1, 7.8]),
    row(0.75, 0.25, [26.0, 114.0, 11.9, 15.2, 21.1]),
    row(0.5, 0.25, [30.0, 221.4, 12.0, 15.5, 21.7]),
    row(0.25, 0.25, [22.0, 62.3, 10.9, 14.0, 19.3]),
    row(0.0, 0.25, [16.1, 24.7, 9.6, 12.1, 16.3]),
    row(1.0, 0.0, [7.9, 2.2, 6.8, 7.7, 8.6]),
    row(0.75, 0.0, [23.2, 54.0, 11.9, 15.2, 20.8]),
    row(0.5, 0.0, [35.3, 248.0, 11.9, 15.5, 22.3]),
    row(0.25, 0.0, [22.1, 68.9, 10.9, 13.9, 18.9]),
    row(0.0, 0.0, [17.0, 30.6, 9.9, 12.5, 16.7]),
];

impl Printed {
    /// The row for this mix, if the paper tries it.
    pub fn of(mix: Mix) -> Option<Self> {
        TABLE_1.iter().find(|row| row.mix == mix).copied()
    }
}

/// How far some median returns are from the paper's, in percentage points.
pub(crate) struct Distance {
    /// Not a number if any of the medians is not.
    pub average: f64,
    pub furthest: f64,
}

impl Distance {
    /// From each mix with its median return, as a decimal. Only the paper's mixes count.
    pub fn of(medians: impl IntoIterator<Item = (Mix, f64)>) -> Self {
        let mut distances = Vec::new();
        for (mix, median) in medians {
            if let Some(printed) = Printed::of(mix) {
                distances.push((100.0 * median - printed.median).abs());
            }
        }
        Self {
            average: mean(&distances),
            furthest: distances.iter().copied().fold(0.0, f64::max),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annuity::Step;

    #[test]
    fn the_table_has_the_papers_mixes_in_the_order_of_a_survey() {
        assert_eq!(Mix::grid(Step::Quarter), TABLE_1.map(|row| row.mix));
    }

    #[test]
    fn distances_are_in_points_either_side_of_the_printed_medians() {
        let mix = |business| Mix {
            business,
            capital: 1.0,
        };
        // The paper prints 5.0 and 11.0, and nothing for the third.
        let distance = Distance::of([(mix(1.0), 0.06), (mix(0.75), 0.08), (mix(0.6), 0.5)]);
        assert!((distance.average - 2.0).abs() < 1e-12);
        assert!((distance.furthest - 3.0).abs() < 1e-12);
    }
}
