//! Liabilities that move with the assets set aside for them.
//!
//! See Taskforce 2005, §9.3.3, note 2, and APRA 2010, §5.6.

use super::backing::Backing;
use super::fields;
use super::held::Held;
use super::inputs::enter;
use super::kind::Kind;
use super::position::Part;
use super::units::Rate;
use crate::working::Number;

/// A participating liability's future bonuses, which take a share of every gain and loss on its
/// business.
pub(super) struct Participation<N> {
    /// The bonuses' place in the book.
    pub slot: usize,
    /// The places of its supporting assets and its guaranteed benefits.
    members: Vec<usize>,
    policy_share: N,
}

/// Drops linked business out of a book's positions, and finds its participating business.
pub(super) fn settle<N: Number>(tape: N::Tape, held: &mut [Held<N>]) -> Vec<Participation<N>> {
    let backing = Backing::among(held.iter().map(|held| held.position));
    let mut participations = Vec::new();
    for slot in 0..held.len() {
        let position = held[slot].position;
        if let Some(Part::Bonuses { policy_share, .. }) = position.part {
            let assets = backing.of(position);
            participations.push(Participation::new(tape, held, slot, assets, policy_share));
        } else if position.kind == Kind::Linked {
            drop_linked(held, slot, backing.of(position));
        }
    }
    participations
}

impl<N: Number> Participation<N> {
    fn new(
        tape: N::Tape,
        held: &mut [Held<N>],
        slot: usize,
        assets: &[usize],
        policy_share: Rate,
    ) -> Self {
        let Held {
            position, index, ..
        } = held[slot];
        let field = &fields::POLICY_SHARE;
        let place = || position.place().key(field.key);
        let policy_share = enter::<N>(tape, "π", field, policy_share.0, &place).of(index);
        // One entry gives the guaranteed benefits and then the bonuses.
        let guaranteed = slot - 1;
        let members = [assets, &[guaranteed]].concat();
        for &member in &members {
            held[member].retained = N::one() - policy_share;
        }
        Self {
            slot,
            members,
            policy_share,
        }
    }

    /// B′ = max(0, B + π × G), where G is the gain from each member's `change`.
    pub fn bonuses_after(&self, held: &[Held<N>], change: &dyn Fn(&Held<N>) -> N) -> N {
        let bonuses = &held[self.slot];
        let members = self.members.iter().map(|&member| &held[member]);
        let profit = N::sum(members.map(|member| member.gain(change(member))));
        let profit = profit
            .amount("G", "Gain on its assets and guarantees")
            .of(bonuses.index);
        let after = (bonuses.value + self.policy_share * profit).at_least_zero();
        after
            .amount("B′", "Bonuses, reset")
            .of(bonuses.index)
            .cite("APRA 2010, Appendix C")
    }
}

/// Leaves only what the liability in `slot` and its `assets` do not cancel.
fn drop_linked<N: Number>(held: &mut [Held<N>], slot: usize, assets: &[usize]) {
    let Held {
        index, whole: owed, ..
    } = held[slot];
    let backing = N::sum(
        assets
            .iter()
            .map(|&asset| held[asset].gain(held[asset].whole)),
    );
    let backing = backing.amount("U", "Assets that back it").of(index);
    let free = share_beyond(backing, owed)
        .rate("w", "Share of its backing that is left over")
        .of(index);
    let unbacked = share_beyond(owed, backing)
        .rate("w", "Share that is not backed")
        .of(index);
    for &asset in assets {
        keep_only(&mut held[asset], free);
    }
    keep_only(&mut held[slot], unbacked);
}

/// The share of `whole` that is more than `matched`.
fn share_beyond<N: Number>(whole: N, matched: N) -> N {
    whole.if_above(
        matched.at_least_zero(),
        N::one() - matched / whole,
        N::zero(),
    )
}

fn keep_only<N: Number>(held: &mut Held<N>, share: N) {
    held.weight = share;
    held.value = (held.whole * share)
        .amount("V", "Value outside linked business")
        .of(held.index);
}
