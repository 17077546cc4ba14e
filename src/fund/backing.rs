//! Liabilities that move with the assets set aside for them (Taskforce 2005, §9.3.3, note 2; APRA 2010, §5.6).

use super::{Book, Held, Kind, Part, Position, Rate, fields};
use crate::working::Number;
use std::collections::BTreeMap;

/// Which positions back each liability, found in one pass so that thousands of liabilities take no longer each.
pub(super) struct Backing(BTreeMap<usize, Vec<usize>>);

impl Backing {
    pub fn among<'p>(positions: impl IntoIterator<Item = &'p Position>) -> Self {
        let mut by_row = BTreeMap::<usize, Vec<usize>>::new();
        for (at, position) in positions.into_iter().enumerate() {
            if let Some(row) = position.backs {
                by_row.entry(row).or_default().push(at);
            }
        }
        Self(by_row)
    }

    /// Their places among the positions that were searched.
    pub fn of(&self, liability: &Position) -> &[usize] {
        self.0.get(&liability.row).map_or(&[], Vec::as_slice)
    }
}

/// A participating liability's future bonuses, which take a share of every gain and loss on its business.
pub(super) struct Participation<N> {
    /// The bonuses' place in the book.
    slot: usize,
    /// The places of its supporting assets and its guaranteed benefits.
    members: Vec<usize>,
    policy_share: N,
}

impl<N: Number> Book<'_, N> {
    /// Drops linked business out, with as much of its backing as it needs, and finds the participating business.
    pub(super) fn settle_backing(&mut self) {
        let backing = Backing::among(self.held.iter().map(|held| held.position));
        for slot in 0..self.held.len() {
            let position = self.held[slot].position;
            if let Some(Part::Bonuses { policy_share, .. }) = position.part {
                self.share_profits(slot, backing.of(position), policy_share);
            } else if position.kind == Kind::Linked {
                self.drop_linked(slot, backing.of(position));
            }
        }
    }

    fn share_profits(&mut self, slot: usize, assets: &[usize], policy_share: Rate) {
        let Held {
            position, index, ..
        } = self.held[slot];
        let policy_share = self
            .enter(
                "π",
                &fields::POLICY_SHARE,
                &position.place(),
                policy_share.0,
            )
            .of(index);
        // One entry gives the guaranteed benefits and then the bonuses.
        let guaranteed = slot - 1;
        let members = [assets, &[guaranteed]].concat();
        for &member in &members {
            self.held[member].retained = N::one() - policy_share;
        }
        self.participations.push(Participation {
            slot,
            members,
            policy_share,
        });
    }

    fn drop_linked(&mut self, slot: usize, assets: &[usize]) {
        let Held {
            index, whole: owed, ..
        } = self.held[slot];
        let backing = N::sum(
            assets
                .iter()
                .map(|&asset| self.held[asset].gain(self.held[asset].whole)),
        );
        let backing = backing.amount("U", "Assets that back it").of(index);
        let left = |more: N, less: N| {
            more.if_above(less.at_least_zero(), N::one() - less / more, N::zero())
        };
        let free = left(backing, owed)
            .rate("w", "Share of its backing that is left over")
            .of(index);
        let unbacked = left(owed, backing)
            .rate("w", "Share that is not backed")
            .of(index);
        for &asset in assets {
            self.held[asset].keep_only(free);
        }
        self.held[slot].keep_only(unbacked);
    }

    pub fn has_bonuses(&self) -> bool {
        !self.participations.is_empty()
    }

    /// The future bonuses, once they have taken their share of each position's `change`. They stop at zero.
    pub fn bonuses_after(&self, change: &dyn Fn(&Held<N>) -> N) -> Vec<(&Held<'_, N>, N)> {
        let after = |business: &Participation<N>| {
            let bonuses = &self.held[business.slot];
            let members = business.members.iter().map(|&member| &self.held[member]);
            let profit = N::sum(members.map(|held| held.gain(change(held))));
            let profit = profit
                .amount("G", "Gain on its assets and guarantees")
                .of(bonuses.index);
            let after = (bonuses.value + business.policy_share * profit).at_least_zero();
            (
                bonuses,
                after
                    .amount("B′", "Bonuses, reset")
                    .of(bonuses.index)
                    .cite("APRA 2010, Appendix C"),
            )
        };
        self.participations.iter().map(after).collect()
    }

    /// Resets the bonuses among `values`, which are in the order of [`Book::held`].
    pub fn reset_bonuses(&self, values: &mut [N]) {
        for (bonuses, after) in self.bonuses_after(&|held| values[held.slot] - held.value) {
            values[bonuses.slot] = after;
        }
    }
}

impl<N: Number> Held<'_, N> {
    fn keep_only(&mut self, share: N) {
        self.weight = share;
        self.value = (self.whole * share)
            .amount("V", "Value outside linked business")
            .of(self.index);
    }
}
