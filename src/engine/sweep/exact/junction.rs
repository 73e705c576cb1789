//! The general event: any number of chains end, start, pass through or lie on each other.

use super::event::{EventKind, QueuedEvent};
use super::{BentleyOttmann, Listener};
use crate::base::{Grow, Stop, TypedIndex};
use crate::engine::sweep::vertices::order_of_rays;
use crate::engine::sweep::{ChainId, Event, HEAD, Position, Site};
use crate::geometry::P64;

/// Reusable memory for junctions.
#[derive(Default)]
pub(super) struct Lists {
    rays: Vec<Ray>,
    ending: Vec<ChainId>,
    reached: Vec<Position>,
    through: Vec<ChainId>,
    starting: Vec<ChainId>,
    /// The lowest numbered vertex at the site so far.
    position: Position,
}

/// A direction upward from the site, and a change of the winding number across it.
#[derive(Clone, Copy)]
struct Ray {
    line: [P64; 2],
    rise: i64,
    chain: ChainId,
    kind: RayKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RayKind {
    /// An edge that starts here.
    New,
    /// An edge that passes through, with all that it carries.
    Through,
    /// An edge that ends here. If its carrier passes through, this takes its weight off again.
    Unloaded,
}

impl BentleyOttmann<'_, '_> {
    #[inline(never)]
    pub(super) fn junction(
        &mut self,
        site: &Site,
        lists: &mut Lists,
        listener: &mut impl Listener,
    ) -> Result<(), Stop> {
        let event = self.reorder(site, lists)?;
        // A lone point that is on no chain changes nothing.
        if event.ending.is_empty() && event.starting.is_empty() {
            return Ok(());
        }
        let (left, right) = (event.left, event.right);
        let event = Event { left, right, ending: &lists.ending, starting: &lists.starting };
        self.announce(event, site, lists.position, &lists.reached, false, listener)
    }

    fn reorder<'l>(&mut self, site: &Site, lists: &'l mut Lists) -> Result<Event<'l>, Stop> {
        // 1. Take all that is known to happen here, and find the chains that come from below.
        let left = self.gather_due(site, lists)?;
        let right = self.gather_arriving(left, site, lists)?;
        self.count_meeting(lists.through.len())?;
        self.settings.progress.count(4 * lists.rays.len())?;
        // 2. Put what goes on in order, with one chain for each direction.
        lists
            .rays
            .sort_unstable_by(|a, b| order_of_rays(a.line, b.line).then(a.chain.cmp(&b.chain)));
        lists.starting.clear();
        let mut winding = self.windings[left];
        for bundle in lists.rays.chunk_by(|a, b| order_of_rays(a.line, b.line).is_eq()) {
            if let Some((carrier, rise)) = self.load_carrier(bundle)? {
                winding -= rise;
                self.windings[carrier] = winding;
                lists.starting.try_push(carrier)?;
            }
        }
        // 3. Replace the one list by the other.
        if let ([old], [new]) = (&lists.ending[..], &lists.starting[..]) {
            self.active.replace(*old, *new);
        } else {
            lists.ending.iter().for_each(|&chain| self.active.remove(chain));
            for &chain in lists.starting.iter().rev() {
                self.active.insert_after(left, chain)?;
            }
        }
        let event = Event { left, right, ending: &lists.ending, starting: &lists.starting };
        if !lists.through.is_empty() {
            self.check_cut(event, site, &lists.through);
        }
        Ok(event)
    }

    /// Takes the joints and entries at the site. Returns the last chain that passes left of it.
    fn gather_due(&mut self, site: &Site, lists: &mut Lists) -> Result<ChainId, Stop> {
        lists.rays.clear();
        lists.position = Position::NONE;
        let (mut arriving, mut like) = (ChainId::NONE, HEAD);
        while self.rank < self.joints.len() && self.is_at(&self.joint_site(self.rank), site) {
            like = self.joints.at(self.rank);
            self.rank += 1;
            self.note_vertex(self.chains.joint(like), lists);
            for (chain, upward) in [(like, -1), (like.offset(1), 1)] {
                match self.chains.chains[chain].step * upward {
                    1 => self.add_ray(chain, RayKind::New, self.rise(chain), lists)?,
                    -1 if self.active.contains(chain) => arriving = chain,
                    _ => {}
                }
            }
        }
        while let Some(&QueuedEvent { chain, due, .. }) =
            self.events.first().filter(|entry| self.is_at(&entry.site, site))
        {
            self.events.cancel(chain, self.table);
            if let EventKind::Rejoin(carrier) = due {
                like = carrier;
                self.add_ray(chain, RayKind::Unloaded, -self.rise(chain), lists)?;
                self.pass_vertex(chain, lists)?;
            } else {
                arriving = chain;
            }
        }
        if arriving == ChainId::NONE {
            return Ok(self.locate(site, like)?.0);
        }
        loop {
            arriving = self.active.before(arriving);
            if arriving == HEAD || self.side_of_chain(arriving, site) != 0 {
                return Ok(arriving);
            }
        }
    }

    /// Takes the active chains that reach the site. Returns the first that passes right of it.
    fn gather_arriving(
        &mut self,
        mut left: ChainId,
        site: &Site,
        lists: &mut Lists,
    ) -> Result<ChainId, Stop> {
        lists.ending.clear();
        lists.reached.clear();
        lists.through.clear();
        loop {
            let chain = self.active.after(left);
            if chain == ChainId::NONE || self.side_of_chain(chain, site) != 0 {
                return Ok(chain);
            }
            let probe = self.chains.chains[chain].probe;
            self.events.cancel(chain, self.table);
            lists.ending.try_push(chain)?;
            lists.reached.try_push(probe)?;
            if self.is_at(&self.chains.site(probe, self.table), site) {
                self.pass_vertex(chain, lists)?;
            } else {
                let rise = self.windings[left] - self.windings[chain];
                self.add_ray(chain, RayKind::Through, rise, lists)?;
                lists.through.try_push(chain)?;
            }
            left = chain;
        }
    }

    /// Picks the longest edge of those in one direction, and sends the others to the event queue.
    /// Returns it and the rise of all, unless there is no edge.
    #[inline]
    fn load_carrier(&mut self, bundle: &[Ray]) -> Result<Option<(ChainId, i64)>, Stop> {
        if let [Ray { chain, rise, kind, .. }] = *bundle {
            return Ok((kind != RayKind::Unloaded).then_some((chain, rise)));
        }
        let (chains, table) = (&*self.chains, &*self.table);
        let end = |chain: ChainId| chains.site(chains.chains[chain].probe, table);
        let edges =
            || bundle.iter().filter(|ray| ray.kind != RayKind::Unloaded).map(|ray| ray.chain);
        let Some(carrier) = edges().max_by(|&a, &b| table.compare(&end(a), &end(b))) else {
            return Ok(None);
        };
        for chain in edges().filter(|&chain| chain != carrier) {
            self.events.add(
                QueuedEvent { site: end(chain), chain, due: EventKind::Rejoin(carrier) },
                table,
            )?;
        }
        let goes_on = bundle.iter().any(|ray| ray.kind == RayKind::Through);
        let counted = bundle.iter().filter(|ray| goes_on || ray.kind != RayKind::Unloaded);
        Ok(Some((carrier, counted.map(|ray| ray.rise).sum())))
    }

    /// Moves a chain whose probe is at the site on to its next edge, if it has one.
    #[inline(always)]
    fn pass_vertex(&mut self, chain: ChainId, lists: &mut Lists) -> Result<(), Stop> {
        let own = self.chains.chains[chain];
        self.note_vertex(own.probe, lists);
        if own.probe == self.chains.ends(chain)[1] {
            return Ok(());
        }
        self.chains.chains[chain].probe = own.probe.offset(own.step);
        self.add_ray(chain, RayKind::New, self.rise(chain), lists)
    }

    #[inline(always)]
    fn add_ray(
        &self,
        chain: ChainId,
        kind: RayKind,
        rise: i64,
        lists: &mut Lists,
    ) -> Result<(), Stop> {
        let edge = self.chains.chains[chain].edge();
        let line = self.table.rising(self.chains.line(edge, self.table));
        lists.rays.try_push(Ray { line, rise, chain, kind })
    }

    #[inline(always)]
    fn note_vertex(&self, position: Position, lists: &mut Lists) {
        let vertices = &self.chains.vertices;
        if lists.position == Position::NONE || vertices[position] < vertices[lists.position] {
            lists.position = position;
        }
    }

    #[inline(always)]
    fn is_at(&self, a: &Site, b: &Site) -> bool {
        a.point == b.point && self.table.compare(a, b).is_eq()
    }
}
