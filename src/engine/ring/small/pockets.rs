//! Clipping ears off the parts of a ring that the hub of a fan does not see.
//!
//! ```text
//!     *-------------*--b        The hub faces away from the edge after b. With the ear at b gone,
//!     |             : /         it faces the base of that ear, which takes the place of two edges
//!     |             :/          in the fan. What the fan covers is simple, so only the edges of
//!     |             c---*       the ears need a test against the others.
//!     |                 |
//!     *----------------hub
//! ```

use fearless_simd::{Simd, i32x8, prelude::*};

use super::grid::{Boxes, ERROR, GridPoints, LANES, Packed, counting, packed, store};
use super::half_planes::{HalfPlane, HalfPlanes, List, VECTORS};
use super::lanes::Lanes;

/// Reusable memory for pockets.
#[derive(Default)]
pub(super) struct Pockets {
    /// The ring, and the ring again.
    twice: [[Packed; LANES]; 2 * VECTORS],
    /// Of each edge: its end, and the corners of its box.
    ends: List,
    mins: List,
    maxes: List,
}

/// What is known of a ring before it is cut.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Known {
    Nothing,
    Simple,
}

/// A ring whose whole fan is written.
pub(super) struct FannedRing<'a> {
    pub(super) hub: usize,
    pub(super) known: Known,
    pub(super) first_vertex: u32,
    pub(super) lines: &'a HalfPlanes,
}

impl Pockets {
    /// Mends the fan's `triangles`, and returns the corners that are left, counted from the hub.
    /// All triangles are then positive, and no edge of an ear meets another.
    #[inline(never)]
    pub(super) fn clip<S: Simd>(
        &mut self,
        lanes: Lanes<'_, S>,
        ring: FannedRing<'_>,
        triangles: &mut [[u32; 3]],
    ) -> Option<u64> {
        lanes.simd.vectorize(
            #[inline(always)]
            || {
                let corners = self.survey(&lanes, &ring);
                let left = self.clip_ears(&lanes, &ring, corners, triangles)?;
                let gone = lanes.all() & !left;
                let edges = lanes.counted_from(lanes.count - ring.hub, gone | gone >> 1);
                (ring.known == Known::Simple || self.are_clear(&lanes, ring.lines, edges))
                    .then_some(left)
            },
        )
    }

    /// Fills the lists. Returns the surely convex corners and the edges that the hub faces.
    #[inline(always)]
    fn survey<S: Simd>(&mut self, lanes: &Lanes<'_, S>, ring: &FannedRing<'_>) -> [u64; 2] {
        let (simd, hub) = (lanes.simd, GridPoints::splat(lanes.simd, lanes.points[ring.hub]));
        let (mut convex, mut faced) = (0, 0);
        for vector in 0..lanes.vectors.min(VECTORS) {
            let (start, normal) = (vector * LANES, points_at(simd, &ring.lines.normals, vector));
            let limit = i32x8::load_array_ref(simd, &ring.lines.limits[vector]);
            convex |= normal.dot(lanes.after_edges(start)).simd_gt(limit).to_bitmask() << start;
            faced |= normal.dot(hub).simd_gt(limit).to_bitmask() << start;

            let [from, to] = lanes.edges(start);
            let (own, nothing) = (from.bounds(to), i32x8::splat(simd, packed([i16::MAX; 2])));
            let is_own = counting(simd, start as i32).simd_lt(lanes.count as i32);
            self.mins[vector] = is_own.select(own.min.lanes(), nothing).to_array();
            self.maxes[vector] = own.max.lanes().to_array();
            (self.twice[vector], self.ends[vector]) = (from.lanes().into(), to.lanes().into());
        }
        for start in lanes.starts() {
            let points = GridPoints::load(simd, lanes.points, start).lanes();
            store(points, self.twice.as_flattened_mut(), lanes.count + start);
        }
        let [last, first, second] = [lanes.count - 1, 0, 1].map(|at| lanes.points[at]);
        let convex = convex << 1 | u64::from(HalfPlane::of(last, first, lanes).is_faced_by(second));
        [lanes.counted_from(ring.hub, convex), lanes.counted_from(ring.hub, faced)]
    }

    /// Clips convex corners beside edges that the hub does not face, until there is no such edge.
    /// Each corner has the triangle of the edge after it, or else its own ear.
    #[inline(always)]
    fn clip_ears<S: Simd>(
        &self,
        lanes: &Lanes<'_, S>,
        ring: &FannedRing<'_>,
        [mut convex, faced]: [u64; 2],
        triangles: &mut [[u32; 3]],
    ) -> Option<u64> {
        let (count, hub) = (lanes.count as u32, ring.hub as u32);
        let point = |at: u32| self.twice.as_flattened()[(hub + at) as usize % (2 * 64)];
        let vertex = |at: u32| ring.first_vertex + (hub + at).min((hub + at).wrapping_sub(count));
        let mut write = |slot: u32, [a, b, c]: [u32; 3]| {
            let [b, c] = std::hint::select_unpredictable(lanes.is_clockwise, [c, b], [b, c]);
            triangles[slot as usize - 1] = [a, b, c];
        };
        // The hub's own edges stay, and so do their ends.
        let (inner, mut live) = (lanes.all() >> 1 & !3, lanes.all() << 1 | 1);
        let before = |live: u64, at: u32| (live & ((1 << at) - 1) | 1).ilog2();
        let after = |live: u64, at: u32| (live & !1 << at).trailing_zeros();
        // Where the edges that are not faced start and end.
        let mut starts = !faced & lanes.all() >> 1 & !1;
        let (mut ends, mut allowed) = (starts << 1, inner);
        while starts != 0 {
            let tips = convex & (starts | ends) & allowed;
            if tips == 0 {
                return None;
            }
            let b = tips.trailing_zeros();
            let (a, c) = (before(live, b), after(live, b));
            let base = HalfPlane::of(point(a), point(c), lanes);
            let sharp = u64::from(base.is_faced_by(point(before(live, a)))) << a
                | u64::from(base.is_faced_by(point(after(live, c)))) << c;
            let (tip, neighbours) = (1u64 << b, 1u64 << a | 1 << c);
            allowed ^= tip;
            // A true ear only sharpens its neighbours.
            if convex & neighbours & !sharp != 0 {
                continue;
            }
            let is_hidden = u64::from(!base.is_faced_by(point(0)));
            starts = starts & !(tip | 1 << a) | is_hidden << a;
            ends = ends & !(tip | 1 << c) | is_hidden << c;
            (live, convex, allowed) = (live ^ tip, convex | sharp, allowed | neighbours & inner);
            write(b, [vertex(a), vertex(b), vertex(c)]);
            write(a, [vertex(0), vertex(a), vertex(c)]);
        }
        Some(live & lanes.all())
    }

    /// Whether each of some edges is surely apart from all but itself and its neighbours. An edge
    /// that folds back along its neighbour touches a third.
    #[inline(always)]
    fn are_clear<S: Simd>(&self, lanes: &Lanes<'_, S>, lines: &HalfPlanes, mut edges: u64) -> bool {
        let simd = lanes.simd;
        let (mut near, expected) = (i32x8::splat(simd, 0), 3 * edges.count_ones() as i32);
        while edges != 0 {
            let edge = edges.trailing_zeros() as usize;
            edges &= edges - 1;
            let (from, to) = (self.twice.as_flattened()[edge], self.ends.as_flattened()[edge]);
            let own = [GridPoints::splat(simd, from), GridPoints::splat(simd, to)];
            let normal = GridPoints::splat(simd, lines.normals.as_flattened()[edge]);
            let limit = i32x8::splat(simd, lines.limits.as_flattened()[edge]);
            for vector in 0..lanes.vectors.min(VECTORS) {
                let (min, max) =
                    (points_at(simd, &self.mins, vector), points_at(simd, &self.maxes, vector));
                let others = [
                    GridPoints::load(simd, lanes.points, vector * LANES),
                    points_at(simd, &self.ends, vector),
                ];
                let normals = points_at(simd, &lines.normals, vector);
                let limits = i32x8::load_array_ref(simd, &lines.limits[vector]);
                let apart = is_beside(normal, limit, others) | is_beside(normals, limits, own);
                near -= !apart & own[0].bounds(own[1]).overlap(Boxes { min, max }).to_vector();
            }
        }
        near.reduce_sum() == expected
    }
}

#[inline(always)]
fn points_at<S: Simd>(simd: S, list: &List, vector: usize) -> GridPoints<S> {
    GridPoints::of(i32x8::load_array_ref(simd, &list[vector]))
}

/// All ones where an edge is surely all to one side of a line.
#[inline(always)]
fn is_beside<S: Simd>(
    normal: GridPoints<S>,
    limit: i32x8<S>,
    [a, b]: [GridPoints<S>; 2],
) -> i32x8<S> {
    let (a, b) = (normal.dot(a), normal.dot(b));
    (a.min(b).simd_gt(limit) | a.max(b).simd_lt(limit - 2 * ERROR)).to_vector()
}
