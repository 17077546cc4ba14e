//! A total that agrees with nothing: the lines that it is likely to mean, and what the gap is.

use super::check::{Check, Finding};
use super::checker::{Checker, MOST_WIDE_SEARCHES, Total};
use crate::files::import::holdings::lines::Part;
use crate::fund::Kind;

impl Checker<'_> {
    /// The check of a total that agrees with nothing, against the lines that it is likely to mean.
    pub(super) fn failing(&self, total: &Total) -> Check {
        let covered = self.likely_cover(total);
        let residue = self.tally(&covered).counted.short_of(total.stated);
        let is_open =
            |at: &&usize| self.line(**at).part == Part::Unvalued && !self.is_covered[**at];
        let mut kinds = covered
            .iter()
            .filter(is_open)
            .map(|&at| self.list.kind_of(self.line(at)));
        let are_of_one_kind = kinds
            .next()
            .is_some_and(|first| kinds.all(|kind| kind == first));
        let is_explained = covered.is_empty() || (are_of_one_kind && residue.written > 0.0);
        Check {
            at: total.at,
            label: total.label.clone(),
            covered,
            residue,
            finding: if is_explained {
                Finding::ValuesTheUnvalued
            } else {
                Finding::Disagrees
            },
        }
    }

    fn likely_cover(&self, total: &Total) -> Vec<usize> {
        let above = self.own_part(total, self.run_above(total.at));
        let may_search = self.wide_searches <= MOST_WIDE_SEARCHES;
        if !may_search {
            return if above.is_empty() {
                vec![total.at]
            } else {
                above
            };
        }
        if !total.label.is_grand && (total.has_category() || above.is_empty()) {
            let mut keyed = self.keyed(total);
            if keyed
                .iter()
                .any(|&at| !self.is_covered[at] && self.line(at).part != Part::Total)
            {
                keyed.retain(|&at| !self.is_covered[at] && self.line(at).part != Part::Total);
            }
            if !keyed.is_empty() {
                return keyed;
            }
        }
        let everything_above: Vec<usize> = (0..total.at).collect();
        let everything = match self.tally(&everything_above).rows {
            0 if above.is_empty() => (0..self.list.lines.len())
                .filter(|&at| at != total.at)
                .collect(),
            _ => everything_above,
        };
        if total.label.is_grand {
            return everything;
        }
        let below = self.own_part(total, self.run_below(total.at));
        let near = if above.is_empty() { below } else { above };
        let gap = |lines: &[usize]| {
            self.tally(lines)
                .counted
                .short_of(total.stated)
                .written
                .abs()
        };
        let could_be_grand = total.label.subject.is_empty()
            && total.line.section.name.is_empty()
            && !self.has_holdings_below(total.at);
        if !near.is_empty() {
            let has_unvalued = near.iter().any(|&at| self.line(at).part == Part::Unvalued);
            let is_grand = could_be_grand && !has_unvalued && gap(&everything) < gap(&near);
            return if is_grand { everything } else { near };
        }
        if self.is_alone_in_section(total) {
            return Vec::new();
        }
        match total.kind {
            Some(kind) => self.last_of_kind(total.at, kind),
            None => everything,
        }
    }

    /// The lines just above the one `at` that are of this `kind`, with their totals; none if the
    /// holding above is of another.
    fn last_of_kind(&self, at: usize, kind: Kind) -> Vec<usize> {
        let is_holding = |at: usize| !matches!(self.line(at).part, Part::Total | Part::Note);
        let is_other =
            |&at: &usize| is_holding(at) && self.list.kind_of(self.line(at)) != Some(kind);
        let after_other = (0..at).rfind(is_other).map_or(0, |other| other + 1);
        (after_other..at)
            .skip_while(|&at| !is_holding(at))
            .collect()
    }
}
