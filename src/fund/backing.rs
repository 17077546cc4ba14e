//! Liabilities that move with the assets set aside for them (Taskforce 2005, §9.3.3, note 2; APRA 2010, §5.6).

use super::{Book, Held, Kind, Part, Position, fields};
use crate::working::Number;

/// A participating liability's future bonuses, which take a share of every gain and loss on its business.
pub(super) struct Participation<N> {
    /// The liability's row.
    row: usize,
    /// The bonuses' place in the book.
    slot: usize,
    policy_share: N,
}

impl<N> Participation<N> {
    /// Whether `position` is its guaranteed benefits or one of its supporting assets.
    fn includes(&self, position: &Position) -> bool {
        position.backs == Some(self.row) || (position.part == Some(Part::Guaranteed) && position.row == self.row)
    }
}

impl<N: Number> Book<'_, N> {
    /// Drops linked business out, with as much of its backing as it needs, and finds the participating business.
    pub(super) fn settle_backing(&mut self) {
        for slot in 0..self.held.len() {
            let Held { position, index, whole, .. } = self.held[slot];
            if let Some(Part::Bonuses { policy_share, .. }) = position.part {
                let policy_share = self.enter("π", &fields::POLICY_SHARE, &position.place(), policy_share.0).of(index);
                self.participations.push(Participation { row: position.row, slot, policy_share });
            }
            if position.kind != Kind::Linked {
                continue;
            }
            let is_backing = |held: &Held<N>| held.position.backs == Some(position.row);
            let backing = N::sum(self.held.iter().filter(|held| is_backing(held)).map(|held| held.gain(held.whole)));
            let backing = backing.amount("U", "Assets that back it").of(index);
            let left = |more: N, less: N| more.if_above(less.at_least_zero(), N::one() - less / more, N::zero());
            let free = left(backing, whole).rate("w", "Share of its backing that is left over").of(index);
            let unbacked = left(whole, backing).rate("w", "Share that is not backed").of(index);
            for held in self.held.iter_mut().filter(|held| held.slot == slot || is_backing(held)) {
                held.weight = if held.slot == slot { unbacked } else { free };
                held.value = (held.whole * held.weight).amount("V", "Value outside linked business").of(held.index);
            }
        }
    }

    pub fn has_bonuses(&self) -> bool {
        !self.participations.is_empty()
    }

    /// The future bonuses, once they have taken their share of each position's `change`. They stop at zero.
    pub fn bonuses_after(&self, change: &dyn Fn(&Held<N>) -> N) -> Vec<(&Held<'_, N>, N)> {
        let after = |business: &Participation<N>| {
            let (bonuses, members) = (&self.held[business.slot], self.held.iter());
            let members = members.filter(|held| business.includes(held.position));
            let profit = N::sum(members.map(|held| held.gain(change(held))));
            let profit = profit.amount("G", "Gain on its assets and guarantees").of(bonuses.index);
            let after = (bonuses.value + business.policy_share * profit).at_least_zero();
            (bonuses, after.amount("B′", "Bonuses, reset").of(bonuses.index).cite("APRA 2010, Appendix C"))
        };
        self.participations.iter().map(after).collect()
    }

    /// Resets the bonuses among `values`, which are in the order of [`Book::held`].
    pub fn reset_bonuses(&self, values: &mut [N]) {
        for (bonuses, after) in self.bonuses_after(&|held| values[held.slot] - held.value) {
            values[bonuses.slot] = after;
        }
    }

    /// The share of a change in this position's value that is not passed on in bonuses, while they last.
    pub fn retained(&self, held: &Held<N>) -> N {
        let business = self.participations.iter().find(|business| business.includes(held.position));
        business.map_or(N::one(), |business| N::one() - business.policy_share)
    }
}
