//! The exact sweep, for any paths: Bentley-Ottmann, on monotone chains and without rounding.
//!
//! Each gap is searched upward for the first contact of its two chains, which goes in the queue.
//! Events come from there and from the sorted joints. Winding numbers are known as it goes, so a
//! listener need keep nothing of a crossing that is buried.
//!
//! Edges that overlap are one in the order. The longest carries the weight of all, and each of the
//! others waits in the queue for its own end. So d edges along a line cost O(d log d).

mod calendar;
mod event;
mod event_queue;
mod gap;
#[cfg(feature = "invariants")]
mod invariants;
mod junction;
mod plan;
mod rounding_check;
mod usual;

use event::{EventKind, QueuedEvent};
use event_queue::EventQueue;
use junction::Lists;
pub(crate) use plan::{Allowance, Plan, Rounding, Selection};
use rounding_check::RoundingCheck;

use super::chains::{ChainId, Chains, HEAD, Position};
use super::vertices::{Site, Vertices};
use super::{Event, Joints, Sweep};
use crate::base::simd::prefetch;
use crate::base::tuning::{COUNTED_CROSSINGS, POINTS_PER_NEAR_CROSSING, STEPS_PER_EVENT};
use crate::base::{Grow, Settings, Stop, TypedIndex};
use crate::geometry::P64;
use crate::search::active_set::ActiveSet;
use crate::search::pairs::CrossingCounter;

/// An event of the exact sweep. The probe of each starting chain is the first position above it.
pub(crate) struct Meeting<'a> {
    pub(crate) event: Event<'a>,
    pub(crate) site: &'a Site,
    /// Where a path has a vertex there, the lowest numbered one; or else `NONE`.
    pub(crate) position: Position,
    /// For each ending chain, its first position at or above the site.
    pub(crate) reached: &'a [Position],
    windings: &'a [i64],
    selection: &'a Selection,
}

impl Meeting<'_> {
    /// Whether the gap right of the left chain, or of a starting one, is in the region.
    #[inline(always)]
    pub(crate) fn is_inside(&self, chain: ChainId) -> bool {
        self.selection.contains(self.windings[chain])
    }
}

/// Hears of each meeting, from the bottom up. It may append points to the chains.
pub(crate) trait Listener {
    /// Whether it must hear of a crossing that the region's boundary does not pass.
    const HEARS_BURIED: bool;

    fn hear(
        &mut self,
        chains: &mut Chains,
        table: &mut Vertices<'_>,
        meeting: &Meeting<'_>,
    ) -> Result<(), Stop>;

    /// Says that an event of `chain` is coming.
    fn prefetch(&self, chain: ChainId);
}

/// Reusable memory for exact sweeps.
#[derive(Default)]
pub(super) struct Scratch {
    /// Of the gap right of each active chain.
    windings: Vec<i64>,
    events: EventQueue,
    rounding_check: RoundingCheck,
    lists: Lists,
    counter: CrossingCounter,
}

/// One sweep under way.
struct BentleyOttmann<'a, 'v> {
    chains: &'a mut Chains,
    table: &'a mut Vertices<'v>,
    plan: &'a mut Plan,
    settings: &'a Settings<'a>,
    joints: &'a Joints,
    /// That of the next joint.
    rank: usize,
    /// How often an edge of the input was found to cross another that one of its ends nearly touches.
    near_crossings: usize,
    active: &'a mut ActiveSet<ChainId>,
    windings: &'a mut [i64],
    events: &'a mut EventQueue,
    rounding_check: &'a mut RoundingCheck,
    counter: &'a mut CrossingCounter,
}

impl Sweep {
    /// Where the last exact sweep saw that rounding may do harm, with few repeats.
    pub(crate) fn near_misses(&mut self) -> &[P64] {
        let places = &mut self.exact.rounding_check.places;
        // They come nearly in order, and a repeat is seldom far from the first.
        for block in places.chunks_mut(4096) {
            block.sort_unstable_by_key(|[x, y]| (y.to_bits(), x.to_bits()));
        }
        places.dedup();
        places
    }

    /// Reports every point where chains end, start or meet. Returns whether it is certain that the
    /// arrangement stays the same when its crossings are rounded.
    pub(crate) fn exact(
        &mut self,
        chains: &mut Chains,
        table: &mut Vertices<'_>,
        plan: &mut Plan,
        settings: &Settings<'_>,
        listener: &mut impl Listener,
    ) -> Result<bool, Stop> {
        let Self {
            joints,
            active,
            exact: Scratch { windings, events, rounding_check, lists, counter },
        } = self;
        if chains.has_inexact {
            let site = |joint| chains.site(chains.joint(ChainId::from_raw(joint)), table);
            let order = |a, b| table.compare(&site(a), &site(b));
            let vertex = |joint| chains.vertices[chains.joint(ChainId::from_raw(joint))];
            joints.0.sort_ties(|joint| !vertex(joint).is_exact(), &settings.progress, &order)?;
        }
        active.reset(chains.chains.len(), HEAD, &settings.progress)?;
        settings.progress.lengthen(windings, chains.chains.len(), 0)?;
        events.reset(chains.chains.len())?;
        settings.progress.count(chains.chains.len())?;
        rounding_check.reset(chains, table.precision, plan.rounding)?;
        let mut run = BentleyOttmann {
            chains,
            table,
            plan,
            settings,
            joints,
            rank: 0,
            near_crossings: 0,
            active,
            windings,
            events,
            rounding_check,
            counter,
        };
        while run.advance(lists, listener)? {}
        Ok(!rounding_check.may_harm())
    }
}

impl BentleyOttmann<'_, '_> {
    /// Takes the queued events up to the next joint, and one more event. Returns whether there was a joint.
    #[inline(always)]
    fn advance(&mut self, lists: &mut Lists, listener: &mut impl Listener) -> Result<bool, Stop> {
        if self.rank == self.joints.len() {
            return Ok(false);
        }
        let joint = self.joint_site(self.rank);
        loop {
            self.settings.progress.advance(STEPS_PER_EVENT, [self.rank, self.joints.len()])?;
            self.events.prepare(self.table)?;
            let Some(first) = self.events.first() else { break };
            let order = self.table.compare(&first.site, &joint);
            if order.is_gt() {
                break;
            }
            let QueuedEvent { site, chain, due } = *first;
            self.events.note_due(self.chains.bounds.max[1], self.table)?;
            if due == EventKind::Crossing && order.is_lt() && self.events.is_alone(self.table) {
                self.crossing(chain, &site, listener)?;
            } else if due == EventKind::Resume {
                self.events.cancel(chain, self.table);
                self.resume_gap(chain, &site)?;
            } else {
                return self.junction(&site, lists, listener).map(|()| true);
            }
        }
        self.joints.look_ahead((self.chains, self.active), self.rank, |chain| {
            self.events.prefetch(chain);
            prefetch(self.windings, chain.raw());
            listener.prefetch(chain);
        });
        if !self.turn(&joint, listener)? {
            self.junction(&joint, lists, listener)?;
        }
        Ok(true)
    }

    #[inline(always)]
    fn joint_site(&self, rank: usize) -> Site {
        self.chains.site(self.chains.joint(self.joints.at(rank)), self.table)
    }

    /// Ends an event whose order and windings are in place: tells the listener, and searches the
    /// gaps that are new.
    #[inline(always)]
    fn announce(
        &mut self,
        event: Event<'_>,
        site: &Site,
        position: Position,
        reached: &[Position],
        is_unheard: bool,
        listener: &mut impl Listener,
    ) -> Result<(), Stop> {
        self.check_event(event, site)?;
        let (windings, selection) = (&*self.windings, &self.plan.selection);
        let meeting = Meeting { event, site, position, reached, windings, selection };
        if !is_unheard {
            listener.hear(self.chains, self.table, &meeting)?;
        }
        self.events.cancel(event.left, self.table);
        if let (Some(&first), Some(&last)) = (event.starting.first(), event.starting.last()) {
            self.search_gap([event.left, first], site, [true, false])?;
            for pair in event.starting.windows(2) {
                self.search_gap([pair[0], pair[1]], site, [false; 2])?;
            }
            self.search_gap([last, event.right], site, [false, true])?;
        } else {
            self.search_gap([event.left, event.right], site, [true; 2])?;
        }
        #[cfg(feature = "invariants")]
        self.check_invariants(event, site);
        Ok(())
    }

    /// By how much a chain's own edges make the winding number fall from left to right.
    #[inline(always)]
    fn rise(&self, chain: ChainId) -> i64 {
        let own = &self.chains.chains[chain];
        i64::from(own.step * own.weight) << if chain < self.plan.second_side { 0 } else { 32 }
    }

    /// Charges for a point that this many edges pass through.
    #[inline(always)]
    fn count_meeting(&mut self, through: usize) -> Result<(), Stop> {
        let before = self.plan.allowance.crossings;
        self.plan.allowance.spend(through, self.settings)?;
        if before < COUNTED_CROSSINGS && self.plan.allowance.crossings >= COUNTED_CROSSINGS {
            self.refuse_if_hopeless()?;
        }
        Ok(())
    }

    /// Ends the sweep if edges that nearly coincide are many, and common among those passed so far.
    #[cold]
    fn count_near_crossing(&mut self, edges: [Position; 2]) -> Result<(), Stop> {
        let (lines, points) =
            (edges.map(|edge| self.chains.line(edge, self.table)), self.table.input_count);
        if lines.as_flattened().iter().all(|end| end.at() < points) {
            self.near_crossings += 1;
        }
        let passed = points as u64 * self.rank as u64 / self.joints.len() as u64;
        let is_common = self.near_crossings as u64 * POINTS_PER_NEAR_CROSSING >= passed;
        if is_common && self.near_crossings >= self.plan.allowance.most_near_crossings {
            return Err(Stop::EdgesNearlyCoincide);
        }
        Ok(())
    }

    /// Counting is ten times as fast as sweeping, and takes no memory for a crossing.
    #[cold]
    fn refuse_if_hopeless(&mut self) -> Result<(), Stop> {
        let (Chains { points, chains, .. }, most) =
            (&*self.chains, self.plan.allowance.most_crossings);
        self.counter.edges.clear();
        for pair in chains.windows(2).filter(|pair| pair[0].step != 0) {
            let points = &points[pair[0].start.at()..=pair[1].start.at()];
            self.counter.edges.try_extend(points.windows(2).map(|ends| [ends[0], ends[1]]))?;
        }
        let count = self.counter.edges.len();
        if count.saturating_mul(count) / 2 > most && self.counter.exceeds(most, self.settings)? {
            return Err(Stop::TooManyIntersections(self.settings.limits.max_intersections));
        }
        Ok(())
    }
}
