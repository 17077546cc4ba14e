//! Adding lines up, and telling whether a total agrees with them.

use crate::files::import::holdings::lines::{Line, List};
use crate::fund::Side;

/// A total may be out by this share whatever its rows' decimals, as it is often cut to fewer digits.
const ALWAYS_ROUNDING: f64 = 1e-5;
/// No gap above this share is put down to rounding.
const MOST_ROUNDING: f64 = 0.005;

/// A sum, both as its amounts are written and with what is owed taken off.
#[derive(Clone, Copy, Default)]
pub(super) struct Sum {
    pub written: f64,
    pub net: f64,
}

impl Sum {
    pub fn of(amount: f64, side: Side) -> Self {
        let net = match side {
            Side::Asset => amount,
            Side::Liability => -amount.abs(),
        };
        Self {
            written: amount,
            net,
        }
    }

    pub fn of_line(line: &Line, list: &List) -> Self {
        let written = line.amount.unwrap_or(0.0);
        if line.is_offset {
            let net = -written;
            return Self { written, net };
        }
        Self::of(written, list.likely_side(line))
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            written: self.written + other.written,
            net: self.net + other.net,
        }
    }

    /// What must be added for it to come to `stated`, by whichever way of adding is nearer.
    pub fn short_of(self, stated: f64) -> Self {
        let as_written = stated - self.written;
        let as_net = stated - self.net;
        if as_net.abs() <= as_written.abs() {
            return Self::of(as_net, Side::Asset);
        }
        // Liabilities that are written as positive have a positive total too.
        let is_owed = self.net * self.written < 0.0;
        Self {
            written: as_written,
            net: if is_owed { -as_written } else { as_written },
        }
    }
}

/// How far a table's rounding can take a total from the sum of its rows.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    /// The last place that its holdings are given to.
    step: f64,
}

impl Rounding {
    pub fn of(list: &List) -> Self {
        let amounts = list.lines.iter().filter_map(|line| line.amount);
        Self {
            step: amounts.map(last_place).fold(1.0, f64::min),
        }
    }

    /// The most that any list's rounding could be.
    pub fn of_any_list() -> Self {
        Self { step: 1.0 }
    }

    /// Whether a `gap` between a `stated` total and so many `rows` is only rounding.
    pub fn explains(self, gap: f64, stated: f64, rows: usize) -> bool {
        let by_places = 0.5 * (rows as f64 * self.step + last_place(stated));
        let allowed = by_places.clamp(ALWAYS_ROUNDING * stated.abs(), MOST_ROUNDING * stated.abs());
        gap.abs() <= allowed.max(f64::EPSILON.sqrt())
    }
}

/// 1 for a whole number, 0.01 for one with two decimals, and so on.
fn last_place(amount: f64) -> f64 {
    const PLACES: [f64; 4] = [1.0, 0.1, 0.01, 0.001];
    let fits = |place: &f64| (amount / place - (amount / place).round()).abs() < 1e-3;
    PLACES.into_iter().find(fits).unwrap_or(0.0)
}

/// Whether an amount has so few digits that it could equal a sum by chance.
pub(super) fn is_round(amount: f64) -> bool {
    const TELLING_DIGITS: usize = 5;
    let digits = format!("{:.2}", amount.abs()).replace('.', "");
    digits.trim_matches('0').len() < TELLING_DIGITS
}
