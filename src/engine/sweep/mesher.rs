//! Walking the gaps between neighbouring chains.
//!
//! A gap is walked only when an event changes it, so the points between events need no sorting.

use super::Event;
use super::chains::{ChainId, Chains, HEAD, Position};
use super::exact::{Listener, Meeting};
use super::front::{Cutter, Front, LEFT, RIGHT, Step};
use super::side::SideTest;
use super::vertices::Vertices;
use crate::base::simd::prefetch;
use crate::base::{Grow, Progress, Stop, TypedIndex, index};
use crate::geometry::{P64, Windings, precedes};

/// Reusable memory for meshing.
#[derive(Default)]
pub(crate) struct Mesher {
    /// The gap right of each chain.
    gaps: Vec<Gap>,
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
struct Gap {
    winding: i32,
    /// The next position to walk on each side. In an empty gap these may lag behind `front.top`.
    next: [Position; 2],
    /// An empty gap uses only `top`, for how far it is proven.
    front: Front,
}

impl Mesher {
    /// A walker that appends the triangles of the filled gaps, as vertices. In an optimistic sweep
    /// those are the gaps whose winding number is in `filled`; in an exact one it must be `ONE`.
    pub(crate) fn walker<'a>(
        &'a mut self,
        chains: &mut Chains,
        filled: Windings,
        triangles: &'a mut Vec<[u32; 3]>,
        progress: &Progress<'_>,
    ) -> Result<Walker<'a>, Stop> {
        chains.side = SideTest::new(&chains.points, &chains.bounds);
        let outside =
            Gap { winding: 0, next: [Position::NONE; 2], front: Front::at(Position::NONE) };
        progress.lengthen(&mut self.gaps, chains.chains.len(), outside)?;
        self.gaps[HEAD] = outside;
        self.steps.clear();
        self.steps.room(chains.points.len())?;
        Ok(Walker {
            gaps: &mut self.gaps,
            filled,
            cutter: Cutter { steps: &mut self.steps, triangles },
        })
    }
}

pub(crate) struct Walker<'a> {
    gaps: &'a mut [Gap],
    filled: Windings,
    cutter: Cutter<'a>,
}

impl Listener for Walker<'_> {
    const HEARS_BURIED: bool = true;

    #[inline(always)]
    fn prefetch(&self, chain: ChainId) {
        prefetch(self.gaps, chain.raw());
    }

    #[inline(always)]
    fn hear(
        &mut self,
        chains: &mut Chains,
        table: &mut Vertices<'_>,
        meeting: &Meeting<'_>,
    ) -> Result<(), Stop> {
        let mut position = meeting.position;
        if position == Position::NONE {
            position = Position::from_raw(index(2 * chains.points.len())? / 2);
            chains.add_point(meeting.site.point, table.add_point(meeting.site.point)?)?;
            chains.side.admit_any();
        }
        let inside = |chain, _| i32::from(meeting.is_inside(chain));
        self.pass::<false>(chains, position, meeting.event, inside)
    }
}

impl Walker<'_> {
    /// Takes an event of an optimistic sweep, and gives `Stop::ChainsMeet` if chains do.
    #[inline(always)]
    pub(super) fn hear_optimistic(
        &mut self,
        chains: &Chains,
        position: Position,
        event: Event<'_>,
    ) -> Result<(), Stop> {
        let across = |chain: ChainId, winding| {
            winding - chains.chains[chain].step * chains.chains[chain].weight
        };
        self.pass::<true>(chains, position, event, across)
    }

    /// Moves all gaps that touch an event up to it. `across` gives the winding number right of a
    /// chain from that on its left.
    ///
    /// ```text
    ///  left   starting   right
    ///    |     \  |  /     |      West and east get the event as their new top, and go on beside
    ///    | west \ | / east |      the outermost starting chains. Gaps between ending chains close,
    ///    |        *        |      and gaps between starting ones open. If none ends, west and east
    ///    |       / \       |      are one gap that splits. If none starts, they merge.
    ///    |     ending      |
    /// ```
    #[inline(always)]
    fn pass<const PROVE: bool>(
        &mut self,
        chains: &Chains,
        position: Position,
        event: Event<'_>,
        across: impl Fn(ChainId, i32) -> i32,
    ) -> Result<(), Stop> {
        let Event { left, right, ending, starting } = event;
        let first = ending.first().copied().unwrap_or(right);
        let mut west = self.walk::<PROVE>(chains, [left, first], position, &event)?;
        let mut east = west;
        if let Some(&last) = ending.last() {
            for pair in ending.windows(2) {
                let closing = self.walk::<PROVE>(chains, [pair[0], pair[1]], position, &event)?;
                if self.filled.contains(closing.winding) {
                    self.cutter.close(chains, &closing.front, position)?;
                }
            }
            east = self.walk::<PROVE>(chains, [last, right], position, &event)?;
        } else {
            (west.front.paths[RIGHT], east.front.paths[LEFT]) = (Step::NONE, Step::NONE);
        }
        if self.filled.contains(west.winding) {
            self.cutter.add::<RIGHT>(chains, &mut west.front, position)?;
        }
        if self.filled.contains(east.winding) {
            self.cutter.add::<LEFT>(chains, &mut east.front, position)?;
        }

        let (mut open, mut owner) = (west, left);
        for &chain in starting {
            let next = chains.chains[chain].probe;
            open.next[RIGHT] = next;
            self.gaps[owner] = open;
            let winding = across(chain, open.winding);
            (open, owner) = (Gap { winding, next: [next; 2], front: Front::at(position) }, chain);
        }
        open.next[RIGHT] = east.next[RIGHT];
        open.front.paths[RIGHT] = east.front.paths[RIGHT];
        self.gaps[owner] = open;
        // Weights are conserved at each vertex, so this fails only if the order is already wrong.
        if open.winding == east.winding { Ok(()) } else { Err(Stop::ChainsMeet) }
    }

    /// The gap between two chains, walked up to an event.
    #[inline(always)]
    fn walk<const PROVE: bool>(
        &mut self,
        chains: &Chains,
        [left, right]: [ChainId; 2],
        position: Position,
        event: &Event<'_>,
    ) -> Result<Gap, Stop> {
        let passing = [left == event.left, right == event.right];
        let gap = &mut self.gaps[left];
        if left == HEAD || right == ChainId::NONE {
            gap.front.top = position;
            return if gap.winding == 0 { Ok(*gap) } else { Err(Stop::ChainsMeet) };
        }
        let (left, right) = (&chains.chains[left], &chains.chains[right]);
        let (steps, end) = ([left.step, right.step], chains.points[position]);
        if self.filled.contains(gap.winding) {
            self.cutter.climb(chains, &mut gap.front, &mut gap.next, steps, end)?;
        } else {
            if PROVE && left.max_x >= right.min_x {
                prove_up_to(chains, gap, steps, end, passing)?;
            }
            gap.front.top = position;
        }
        Ok(*gap)
    }
}

/// Checks that each point of an empty gap's chains clears the other chain. The event `end` must
/// clear each chain that does not end there; `passing` says which those are.
#[inline(never)]
fn prove_up_to(
    chains: &Chains,
    gap: &mut Gap,
    steps: [i32; 2],
    end: P64,
    passing: [bool; 2],
) -> Result<(), Stop> {
    let proven = chains.points[gap.front.top];
    let mut left = chains.seek(gap.next[LEFT], steps[LEFT], proven);
    let mut right = chains.seek(gap.next[RIGHT], steps[RIGHT], proven);
    let mut clear = true;
    loop {
        let (a, b) = (chains.points[left], chains.points[right]);
        if precedes(a, b) {
            if !precedes(a, end) {
                break;
            }
            clear &= chains.turn_to(right, steps[RIGHT], a) > 0.0;
            left = left.offset(steps[LEFT]);
        } else {
            if !precedes(b, end) {
                break;
            }
            clear &= chains.turn_to(left, steps[LEFT], b) < 0.0;
            right = right.offset(steps[RIGHT]);
        }
    }
    clear &= !passing[LEFT] || chains.turn_to(left, steps[LEFT], end) < 0.0;
    clear &= !passing[RIGHT] || chains.turn_to(right, steps[RIGHT], end) > 0.0;
    gap.next = [left, right];
    if clear { Ok(()) } else { Err(Stop::ChainsMeet) }
}
