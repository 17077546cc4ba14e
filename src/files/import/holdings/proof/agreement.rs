//! Looking for the lines that a total agrees with: the nearest first, then further off.

use super::check::{Check, Finding};
use super::checker::{Checker, MOST_WIDE_SEARCHES, Tally, Total};
use super::tally::Sum;
use crate::files::import::holdings::lines::Part;

impl Checker<'_> {
    /// The check of a total that agrees with some lines: the nearest, or else further off.
    pub(super) fn agreeing(&mut self, total: &Total) -> Option<Check> {
        let above = self.own_part(total, self.run_above(total.at));
        let is_all_unvalued = !above.is_empty() && self.tally(&above).rows == 0;
        let is_alone = above.is_empty() && self.is_alone_in_section(total);
        if (total.stated == 0.0 || !above.is_empty())
            && let Some(check) = self.agreement(total, above.clone())
        {
            return Some(check);
        }
        let below = self.own_part(total, self.run_below(total.at));
        if above.is_empty()
            && !below.is_empty()
            && let Some(check) = self.agreement(total, below)
        {
            return Some(check);
        }
        self.wide_searches += 1;
        if self.wide_searches > MOST_WIDE_SEARCHES {
            return None;
        }
        let keyed = self.keyed(total);
        if !keyed.is_empty() {
            let is_keyed_to_unvalued = self.tally(&keyed).rows == 0;
            if let Some(check) = self.agreement(total, keyed) {
                return Some(check);
            } else if is_keyed_to_unvalued {
                return None;
            }
        }
        // Such a total could match some other section by chance.
        if (is_all_unvalued || is_alone) && !total.label.is_grand {
            return None;
        }
        let lines = self.list.lines.len();
        let upwards = self.widening(total, (0..total.at).rev());
        // A total under rows of its own is not of those that follow it.
        if !above.is_empty() && !total.label.is_grand {
            return upwards;
        }
        upwards
            .or_else(|| self.widening(total, total.at + 1..lines))
            .or_else(|| self.agreement(total, (0..lines).filter(|&at| at != total.at).collect()))
    }

    fn agreement(&self, total: &Total, covered: Vec<usize>) -> Option<Check> {
        let residue = self.residue_if_agreed(total, self.tally(&covered))?;
        Some(Check {
            at: total.at,
            label: total.label.clone(),
            covered,
            residue,
            finding: Finding::Agrees,
        })
    }

    /// The total's residue, if it agrees with the `tally`.
    fn residue_if_agreed(&self, total: &Total, tally: Tally) -> Option<Sum> {
        let agrees = |sum: Sum| {
            self.rounding
                .explains(sum.short_of(total.stated).written, total.stated, tally.rows)
        };
        let without_gaps = Sum {
            written: tally.counted.written - tally.gaps.written,
            net: tally.counted.net - tally.gaps.net,
        };
        if agrees(tally.counted) || agrees(without_gaps) {
            return Some(tally.counted.short_of(total.stated));
        }
        // A total of the view that is not read adds nothing to the file's own.
        (agrees(tally.restated) || agrees(tally.restated.plus(tally.counted))).then(Sum::default)
    }

    /// Takes in more and more of the `places`, and tries the total wherever a run could end.
    fn widening(&self, total: &Total, places: impl Iterator<Item = usize>) -> Option<Check> {
        let mut covered: Vec<usize> = Vec::new();
        let mut tally = Tally::default();
        for at in places {
            let next = self.line(at);
            let could_end = covered.last().is_some_and(|&last| {
                let last = self.line(last);
                next.part == Part::Total
                    || next.category != last.category
                    || !std::ptr::eq(next.section, last.section)
            });
            if could_end && tally.rows > 0 && self.residue_if_agreed(total, tally).is_some() {
                break;
            }
            covered.push(at);
            tally = self.add(tally, at);
        }
        self.agreement(total, covered).filter(|_| tally.rows > 0)
    }
}
