//! Joining holes to the ring around them, each over a doubled edge.
//!
//! The bridges cancel, so the new ring has the winding numbers of the old ones. Where they lead is
//! only a guess, like the choice of an ear.

use std::ops::Range;

use fearless_simd::{Simd, i32x8, prelude::*};

use super::ears::Ears;
use super::grid::{GridPoints, counting, unpacked};
use crate::geometry::FillRule;

/// A key holds a place in its low bits.
const PLACE_BITS: u32 = 12;
const PLACE: i32 = (1 << PLACE_BITS) - 1;

/// The most points for which places fit in a key, bridges included.
pub(super) const MOST_POINTS: usize = 1 << (PLACE_BITS - 1);

/// The rings after a shape's first.
#[derive(Clone, Copy)]
pub(super) struct Holes<'a> {
    pub(super) count: usize,
    pub(super) rule: FillRule,
    /// The places of any ring without a closing point, and its winding number if it is simple.
    pub(super) ring: &'a dyn Fn(usize) -> (Range<usize>, i32),
}

/// The ring is the first of `total` points, whose vertices count up from the first. Returns whether
/// the rule fills it and empties each hole, and all found a bridge.
#[inline(always)]
pub(super) fn join<S: Simd>(
    Ears { lanes, vertices, spare: [all, order] }: &mut Ears<'_, S>,
    total: usize,
    Holes { count: holes, rule, ring }: Holes<'_>,
) -> bool {
    let (_, winding) = ring(0);
    if !rule.encloses(winding) {
        return false;
    }
    lanes.set_clockwise(winding < 0);
    all[..total].copy_from_slice(&lanes.points[..total]);
    let (order, notes) = order.split_at_mut(holes);
    // Where each hole and its rightmost point are, and its size, negative if it is to be reversed.
    let notes = notes.as_chunks_mut::<2>().0;
    for (at, (key, note)) in (0..).zip(order.iter_mut().zip(&mut *notes)) {
        // The signs of the triangles would not show a hole that is taken the wrong way round.
        let (places, own) = ring(at as usize + 1);
        if own == 0 || rule != FillRule::OuterMinusHoles && rule.encloses(winding + own) {
            return false;
        }
        let (start, count) = (places.start, places.len());
        let keys = (0..).zip(&all[places]);
        let key_of = |(place, &point)| unpacked(point)[0] << PLACE_BITS | place;
        let rightmost = keys.map(key_of).max().unwrap_or(0);
        *key = rightmost & !PLACE | at;
        let count = if own == winding { -(count as i32) } else { count as i32 };
        *note = [(start as i32) << PLACE_BITS | rightmost & PLACE, count];
    }
    // From right to left, so that no hole is in the way that has not been joined.
    order.sort_unstable();
    let (first_vertex, mut count) = (vertices[0], lanes.count);
    for &key in order.iter().rev() {
        let [places, size] = notes[(key & PLACE) as usize];
        let (start, mut at) = ((places >> PLACE_BITS) as usize, (places & PLACE) as usize);
        lanes.wrap(count);
        let mouth = GridPoints::splat(lanes.simd, all[start + at]);
        let mut nearest = i32x8::splat(lanes.simd, i32::MAX);
        for start in lanes.starts() {
            let corners = lanes.corners(start);
            let (way, places) = (mouth - corners.points[1], counting(lanes.simd, start as i32));
            let (before, after) = (corners.normals[0].dot(way), corners.normals[1].dot(way));
            let side = corners.turn.simd_gt(0).select(before.min(after), before.max(after));
            let faces =
                side.simd_gt(0) & way.along([1, 0]).simd_lt(0) & places.simd_lt(count as i32);
            nearest = faces.select(nearest.min(way.dot(way) & !PLACE | places), nearest);
        }
        let corner = nearest.reduce_min();
        if corner == i32::MAX {
            return false;
        }
        let (corner, len) = (((corner & PLACE) as usize + 1) % count, size.unsigned_abs() as usize);
        lanes.points.copy_within(corner..count, corner + len + 2);
        vertices.copy_within(corner..count, corner + len + 2);
        let step = if size < 0 { len - 1 } else { 1 };
        for place in corner + 1..=corner + 1 + len {
            lanes.points[place] = all[start + at];
            vertices[place] = first_vertex.wrapping_add((start + at) as i32);
            at = (at + step).min((at + step).wrapping_sub(len));
        }
        count += len + 2;
    }
    lanes.wrap(count);
    vertices[count] = vertices[0];
    true
}
