//! What must hold after each event. Tests turn these checks on.

use super::BentleyOttmann;
use crate::base::TypedIndex;
use crate::engine::sweep::chains::edge_below;
use crate::engine::sweep::{ChainId, Event, HEAD, Site};

/// How many chains on each side of an event are checked.
const REACH: usize = 8;

impl BentleyOttmann<'_, '_> {
    /// It changes nothing, not even a probe, so that it hides no fault.
    #[inline(never)]
    pub(super) fn check_invariants(&self, event: Event<'_>, site: &Site) {
        self.events.check(site, self.table);
        let listed = event.starting.iter().chain([&event.right]);
        let last = listed.fold(event.left, |before, &chain| {
            assert!(self.active.after(before) == chain, "the order differs from the event");
            if chain == ChainId::NONE { before } else { chain }
        });
        assert!(event.right != ChainId::NONE || self.windings[last] == 0, "the outside is wound");
        for &chain in event.starting {
            assert!(self.true_side(chain, site) == 0, "a starting chain misses the site");
        }
        for (mut chain, side) in [(event.left, -1), (event.right, 1)] {
            for _ in 0..REACH {
                if chain == HEAD || chain == ChainId::NONE {
                    break;
                }
                assert!(self.true_side(chain, site) == side, "a chain is on the wrong side");
                chain = if side < 0 { self.active.before(chain) } else { self.active.after(chain) };
            }
        }
    }

    /// The side of a chain on which the site lies, without filters.
    fn true_side(&self, chain: ChainId, site: &Site) -> i32 {
        let (own, top) = (self.chains.chains[chain], self.chains.ends(chain)[1]);
        let order = |position| self.table.compare(&self.chains.site(position, self.table), site);
        assert!(order(top).is_gt(), "a chain is active past its top");
        assert!(order(own.probe.offset(-own.step)).is_le(), "a probe is ahead of the sweep");
        let (mut upper, mut stride) = (own.probe, 1);
        // A probe may lag far behind, so this gallops.
        while order(upper).is_lt() {
            let far = upper.offset(own.step * stride.min(top.raw().abs_diff(upper.raw()) as i32));
            if stride == 1 || order(far).is_lt() {
                (upper, stride) = (far, 2 * stride);
            } else {
                stride /= 2;
            }
        }
        self.table.side(self.chains.line(edge_below(upper, own.step), self.table), site)
    }
}
