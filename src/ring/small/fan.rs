//! Finding a corner that sees the whole ring.
//!
//! If all triangles from one corner turn one way, and together go less than once round it, they
//! tile the ring and prove it simple. Most small rings have such a corner. Eight are tried at once.

use fearless_simd::{Simd, f32x8, prelude::*, u32x8};

use super::lanes::{Lanes, Points};
use super::offsets::LANES;
use crate::error::Stop;
use crate::memory::Grow;

/// The triangles from one corner.
#[derive(Clone, Copy)]
pub(super) struct Fan {
    pub(super) hub: u8,
    pub(super) is_clockwise: bool,
    /// Whether the ring is surely not convex.
    pub(super) is_dented: bool,
}

/// The fan from the first corner that has one.
#[inline(always)]
pub(super) fn find<S: Simd>(lanes: &Lanes<'_, S>) -> Option<Fan> {
    let mut is_dented = false;
    for start in lanes.starts() {
        let [least, most] = area_range(lanes, start);
        let (left, right) = (least.simd_gt(lanes.error), most.simd_lt(-lanes.error));
        is_dented |= (least.simd_lt(-lanes.error) & most.simd_gt(lanes.error)).any_true();
        // Lanes past the last corner repeat the first ones, and so are never the first to succeed.
        let hubs = (left | right).to_bitmask();
        if hubs != 0 {
            let (hub, is_clockwise) = (start + hubs.trailing_zeros() as u8, right.any_true());
            let fan = Fan { hub, is_clockwise, is_dented };
            return (!(is_clockwise & left.any_true()) && goes_round_once(lanes, fan))
                .then_some(fan);
        }
    }
    None
}

/// For eight corners, the least and greatest signed area among the triangles of their fans.
#[inline(always)]
fn area_range<S: Simd>(lanes: &Lanes<'_, S>, start: u8) -> [f32x8<S>; 2] {
    let (hubs, last) = (lanes.load(start), start + lanes.count as u8 - 2);
    let area = |from: Points<S>, to: Points<S>| from.cross(to);
    let first = area(lanes.load(start + 1) - hubs, lanes.load(start + 2) - hubs);
    let (mut least, mut most) = (first, first);
    if lanes.count <= LANES {
        // A fixed number of steps, which repeat the last triangle, spares a mispredicted branch.
        for step in 2..LANES as u8 - 1 {
            let at = last.min(start + step);
            let next = area(lanes.load(at) - hubs, lanes.load(at + 1) - hubs);
            (least, most) = (least.min(next), most.max(next));
        }
        return [least, most];
    }
    for block in (start + 2..last + 1).step_by(4) {
        let at = block.min(last - 3);
        let (a, b, c) =
            (lanes.load(at) - hubs, lanes.load(at + 1) - hubs, lanes.load(at + 2) - hubs);
        let (d, e) = (lanes.load(at + 3) - hubs, lanes.load(at + 4) - hubs);
        let areas = [area(a, b), area(b, c), area(c, d), area(d, e)];
        least = least.min(areas[0].min(areas[1]).min(areas[2].min(areas[3])));
        most = most.max(areas[0].max(areas[1]).max(areas[2].max(areas[3])));
    }
    [least, most]
}

/// Each triangle spans less than half a turn. So the fan goes round less than once, unless a spoke
/// that may be behind the first is followed by one that may be ahead of it.
#[inline(always)]
fn goes_round_once<S: Simd>(lanes: &Lanes<'_, S>, Fan { hub, is_clockwise, .. }: Fan) -> bool {
    let (centre, way) = (lanes.splat(hub), if is_clockwise { -1.0 } else { 1.0 });
    let first = lanes.splat(hub + 1) - centre;
    let (mut ahead, mut behind) = (0, 0);
    for start in lanes.starts() {
        let side = first.cross(lanes.load(hub + start) - centre) * way;
        ahead |= side.simd_gt(lanes.error).to_bitmask() << start;
        behind |= side.simd_lt(-lanes.error).to_bitmask() << start;
    }
    // The hub and the first two spokes are bits 0 to 2.
    !(ahead << 1) & !behind & lanes.all() & !7 == 0
}

impl Fan {
    /// Appends the triangles of a ring of `count` points, counter-clockwise.
    #[inline(always)]
    pub(super) fn write<S: Simd>(
        self,
        simd: S,
        count: u32,
        first_vertex: u32,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<(), Stop> {
        /// The corners of eight triangles, counted from the hub, for a ring of either direction.
        const STEPS: [[u32; 3 * LANES]; 2] = {
            let (mut steps, mut at) = ([[0; 3 * LANES]; 2], 0);
            while at < LANES {
                let near = at as u32 + 1;
                (steps[0][3 * at + 1], steps[0][3 * at + 2]) = (near, near + 1);
                (steps[1][3 * at + 1], steps[1][3 * at + 2]) = (near + 1, near);
                at += 1;
            }
            steps
        };
        let (steps, end) =
            (&STEPS[usize::from(self.is_clockwise)], triangles.len() + count as usize - 2);
        for done in (0..count - 2).step_by(LANES) {
            let mut block = [[0; 3]; LANES];
            let vectors = block.as_flattened_mut().as_chunks_mut::<LANES>().0;
            for (corners, steps) in vectors.iter_mut().zip(steps.as_chunks().0) {
                let steps = u32x8::load_array_ref(simd, steps);
                let at = steps.simd_eq(0).select(steps, steps + done) + u32::from(self.hub);
                *corners = (at.min(at - count) + first_vertex).to_array();
            }
            triangles.try_push_all(block)?;
        }
        triangles.truncate(end);
        Ok(())
    }
}
