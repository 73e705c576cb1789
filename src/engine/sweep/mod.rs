//! Sweeps over monotone chains.
//!
//! Both sweeps keep the chains in order from left to right, and report an [`Event`] wherever that
//! order changes. The optimistic one assumes that chains never meet, and leaves the proof to the
//! [`Mesher`]. The exact one looks ahead in each gap for the next contact, and takes it as an event.

mod chains;
mod exact;
mod front;
mod mesher;
mod optimistic;
mod side;
mod vertices;

pub(crate) use chains::{ChainId, Chains, HEAD, Position, append_ring};
pub(crate) use exact::{Allowance, Listener, Meeting, Plan, Rounding, Selection};
pub(crate) use mesher::Mesher;
pub(crate) use vertices::{Input, NewVertices, Site, Vertex, Vertices};

use crate::base::simd::prefetch;
use crate::base::tuning::{PREFETCH_ACTIVE_CHAINS, PREFETCH_CHAINS, PREFETCH_STEPS};
use crate::base::{Progress, Stop, TypedIndex};
use crate::search::active_set::ActiveSet;
use crate::search::sort::Sorter;

/// A point at which chains end or start. Both lists run from left to right. In an exact sweep, a
/// chain that goes through the point is in both.
#[derive(Clone, Copy)]
pub(crate) struct Event<'a> {
    /// The nearest chain that passes on the left, or [`HEAD`].
    pub(crate) left: ChainId,
    /// The nearest chain that passes on the right, or `NONE`.
    pub(crate) right: ChainId,
    pub(crate) ending: &'a [ChainId],
    pub(crate) starting: &'a [ChainId],
}

/// Reusable memory for sweeps.
#[derive(Default)]
pub(crate) struct Sweep {
    joints: Joints,
    active: ActiveSet<ChainId>,
    exact: exact::Scratch,
}

/// The points where chains start or end, from the bottom up. Each is named by the chain before it.
#[derive(Default)]
struct Joints(Sorter);

impl Sweep {
    /// Must come before either sweep of `chains`, and serves both.
    pub(crate) fn sort(&mut self, chains: &Chains, progress: &Progress<'_>) -> Result<(), Stop> {
        progress.count(chains.points.len())?;
        let place = |joint| chains.points[chains.joint(ChainId::from_raw(joint))];
        self.joints.0.sort_points(chains.chains.len() as u32 - 1, &chains.bounds, progress, place)
    }
}

impl Joints {
    #[inline(always)]
    fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn at(&self, rank: usize) -> ChainId {
        ChainId::from_raw(self.0.value(rank))
    }

    /// If exactly two chains meet at the point of a joint: the one along which a path arrives, the
    /// one along which it leaves, and the number of joints there. A ring's ends are two.
    #[inline(always)]
    fn turn(&self, chains: &Chains, rank: usize) -> Option<([ChainId; 2], usize)> {
        let is_idle = |chain: ChainId| chains.chains[chain].step == 0;
        let first = self.at(rank);
        let (pair, count) = if !self.repeats(chains, rank, 1) {
            ([first, first.offset(1)], 1)
        } else if is_idle(first)
            && is_idle(self.at(rank + 1).offset(1))
            && !self.repeats(chains, rank, 2)
        {
            ([self.at(rank + 1), first.offset(1)], 2)
        } else {
            return None;
        };
        (!is_idle(pair[0]) & !is_idle(pair[1])).then_some((pair, count))
    }

    /// Whether the joint that comes `later` than another is at its point.
    #[inline(always)]
    fn repeats(&self, chains: &Chains, rank: usize, later: usize) -> bool {
        rank + later < self.len()
            && self.0.tied(rank + later)
            && chains.points[chains.joint(self.at(rank + later))]
                == chains.points[chains.joint(self.at(rank))]
    }

    /// Events jump about in memory, but their order is known. `also` hears of coming chains.
    #[inline(always)]
    fn look_ahead(
        &self,
        (chains, active): (&Chains, &ActiveSet<ChainId>),
        rank: usize,
        also: impl Fn(ChainId),
    ) {
        if self.len() >= PREFETCH_CHAINS && rank + 2 * PREFETCH_STEPS < self.len() {
            let later = self.at(rank + 2 * PREFETCH_STEPS);
            for chain in [later, later.offset(1)] {
                prefetch(&chains.chains, chain.raw());
                active.prefetch(chain);
                also(chain);
            }
            // In a long active set, an event's neighbours have left the cache too.
            if active.len() >= PREFETCH_ACTIVE_CHAINS {
                for chain in active.members_about(self.at(rank + PREFETCH_STEPS)) {
                    prefetch(&chains.chains, chain.raw());
                    active.prefetch(chain);
                    also(chain);
                }
                for chain in active.members_about(self.at(rank + PREFETCH_STEPS / 2)) {
                    if let Some(chain) = chains.chains.get(chain.at()) {
                        prefetch(&chains.points, chain.probe.raw());
                        prefetch(&chains.vertices, chain.probe.raw());
                    }
                }
            }
            let position = chains.joint(self.at(rank + PREFETCH_STEPS));
            prefetch(&chains.points, position.offset(-2).raw());
            prefetch(&chains.points, position.offset(2).raw());
            prefetch(&chains.vertices, position.raw());
        }
    }
}
