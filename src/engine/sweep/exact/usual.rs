//! Short ways for the usual events, at which two chains meet and nothing else happens.

use super::{BentleyOttmann, Listener};
use crate::base::{Stop, TypedIndex};
use crate::engine::sweep::{ChainId, Event, Position, Site};

impl BentleyOttmann<'_, '_> {
    /// Takes the next joint if it is a mere turn of one path. Returns whether it was.
    #[inline(always)]
    pub(super) fn turn(&mut self, site: &Site, listener: &mut impl Listener) -> Result<bool, Stop> {
        let Some((pair, joints)) = self.joints.turn(self.chains, self.rank) else {
            return Ok(false);
        };
        // Two joints that round to one point need not be at one site.
        let done = (joints == 1
            || self.table.compare(site, &self.joint_site(self.rank + 1)).is_eq())
            && match [self.chains.chains[pair[0]].step, self.chains.chains[pair[1]].step] {
                [-1, 1] => self.valley(pair, site, listener)?,
                [1, -1] => self.peak(pair, site, listener)?,
                [1, 1] => self.relay(pair, site, listener).map(|()| true)?,
                _ => self.relay([pair[1], pair[0]], site, listener).map(|()| true)?,
            };
        self.rank += if done { joints } else { 0 };
        Ok(done)
    }

    /// Ends a chain and starts another in its place.
    #[inline(always)]
    fn relay(
        &mut self,
        [old, new]: [ChainId; 2],
        site: &Site,
        listener: &mut impl Listener,
    ) -> Result<(), Stop> {
        let (left, right) = (self.active.before(old), self.active.after(old));
        self.active.replace(old, new);
        self.windings[new] = self.windings[old];
        let (event, top) =
            (Event { left, right, ending: &[old], starting: &[new] }, self.chains.ends(old)[1]);
        self.announce(event, site, top, &[top], false, listener)
    }

    /// Starts two chains, unless they overlap or the site is on another.
    #[inline(always)]
    fn valley(
        &mut self,
        pair: [ChainId; 2],
        site: &Site,
        listener: &mut impl Listener,
    ) -> Result<bool, Stop> {
        let [falling, rising] =
            [self.chains.chains[pair[0]].probe, self.chains.chains[pair[1]].probe];
        let turn = self.side_of_vertex(falling, -1, rising);
        let (left, touches) = self.locate(site, pair[0])?;
        if turn == 0 || touches {
            return Ok(false);
        }
        let starting = std::hint::select_unpredictable(turn > 0, [pair[1], pair[0]], pair);
        let right = self.active.after(left);
        self.active.insert_all_after(left, starting)?;
        self.windings[starting[0]] = self.windings[left] - self.rise(starting[0]);
        self.windings[starting[1]] = self.windings[starting[0]] - self.rise(starting[1]);
        let event = Event { left, right, ending: &[], starting: &starting };
        self.announce(event, site, rising.offset(-1), &[], false, listener).map(|()| true)
    }

    /// Ends two chains, if they are neighbours. Any other that reached them would be in the event queue.
    #[inline(always)]
    fn peak(
        &mut self,
        pair: [ChainId; 2],
        site: &Site,
        listener: &mut impl Listener,
    ) -> Result<bool, Stop> {
        let is_in_order = self.active.after(pair[0]) == pair[1];
        let ending = std::hint::select_unpredictable(is_in_order, pair, [pair[1], pair[0]]);
        if self.active.after(ending[0]) != ending[1] {
            return Ok(false);
        }
        let (left, right) = (self.active.before(ending[0]), self.active.after(ending[1]));
        self.active.remove_pair(ending[0]);
        let (event, top) =
            (Event { left, right, ending: &ending, starting: &[] }, self.chains.joint(pair[0]));
        let reached = [self.chains.ends(ending[0])[1], self.chains.ends(ending[1])[1]];
        self.announce(event, site, top, &reached, false, listener).map(|()| true)
    }

    /// Exchanges a chain and the next, where nothing else meets them.
    #[inline(always)]
    pub(super) fn crossing<L: Listener>(
        &mut self,
        first: ChainId,
        site: &Site,
        listener: &mut L,
    ) -> Result<(), Stop> {
        let (left, second) = (self.active.before(first), self.active.after(first));
        let right = self.active.after(second);
        self.count_meeting(2)?;
        self.events.cancel(first, self.table);
        self.events.cancel(second, self.table);
        let reached = [self.seek(first, site), self.seek(second, site)];
        self.active.swap_pair(first);
        let (before, between) = (self.windings[left], self.windings[first]);
        let after = self.windings[second];
        (self.windings[second], self.windings[first]) = (before + (after - between), after);
        let is_unheard = !L::HEARS_BURIED
            && self.plan.selection.is_alike([before, between, after, self.windings[second]]);
        let event = Event { left, right, ending: &[first, second], starting: &[second, first] };
        self.check_cut(event, site, &[first, second]);
        self.announce(event, site, Position::NONE, &reached, is_unheard, listener)
    }
}
