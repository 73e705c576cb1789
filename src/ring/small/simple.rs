//! Proving that a small ring does not meet itself.

use fearless_simd::{Simd, mask32x8, prelude::*};

use super::lanes::{Lanes, Points};
use crate::geometry::P64;
use crate::predicates::orient;

/// Whether every edge surely turns one way about the ring's middle, and the ring goes once round it.
#[inline(always)]
pub(super) fn is_star<S: Simd>(lanes: &Lanes<'_, S>) -> bool {
    let middle = lanes.middle();
    let (mut left, mut right, mut above) = (0, 0, 0);
    for start in lanes.starts() {
        let from = lanes.load(start) - middle;
        let area = from.cross(lanes.load(start + 1) - middle);
        left |= area.simd_gt(lanes.error).to_bitmask() << start;
        right |= area.simd_lt(-lanes.error).to_bitmask() << start;
        above |= from.y.simd_gt(0.0).to_bitmask() << start;
    }
    let rises = above & !lanes.turned(above) & lanes.all();
    ((left & lanes.all() == lanes.all()) | (right & lanes.all() == lanes.all()))
        & rises.is_power_of_two()
}

/// Whether no two edges meet, but neighbours in their joint. An edge that folds back along its
/// neighbour touches a third, so neighbours need no test.
///
/// Eight edges are tested at once against those a given distance further round the ring.
#[inline(always)]
pub(super) fn is_proven<S: Simd>(lanes: &Lanes<'_, S>, point: &dyn Fn(usize) -> P64) -> bool {
    let furthest = lanes.count as u8 / 2;
    // 32 bits for each vector of edges: the distances, from 2 on, at which boxes overlap.
    let mut near = [0u64; 4];
    for start in lanes.starts() {
        let (own, mut distances) = (edge_boxes(lanes, start), 0);
        for distance in (2..furthest + 1).rev() {
            distances = distances << 1
                | u64::from(overlap(own, edge_boxes(lanes, start + distance)).any_true());
        }
        near[usize::from(start / 16) % 4] |= distances << (start % 16 * 4);
    }
    for (pair, mut bits) in (0..lanes.count.div_ceil(16) as u8).zip(near) {
        while bits != 0 {
            let bit = bits.trailing_zeros() as u8;
            bits &= bits - 1;
            let (own, distance) = (pair * 16 + bit / 32 * 8, bit % 32 + 2);
            let other = own + distance;
            let apart = is_beside(lanes, own, other) | is_beside(lanes, other, own);
            let suspects =
                (overlap(edge_boxes(lanes, own), edge_boxes(lanes, other)) & !apart).to_bitmask();
            if suspects != 0 && meets_any(point, suspects << own, distance.into()) {
                return false;
            }
        }
    }
    true
}

/// The least and greatest corners of the eight edges from `start` on.
#[inline(always)]
fn edge_boxes<S: Simd>(lanes: &Lanes<'_, S>, start: u8) -> [Points<S>; 2] {
    let (a, b) = (lanes.load(start), lanes.load(start + 1));
    [Points { x: a.x.min(b.x), y: a.y.min(b.y) }, Points { x: a.x.max(b.x), y: a.y.max(b.y) }]
}

#[inline(always)]
fn overlap<S: Simd>([min, max]: [Points<S>; 2], [low, high]: [Points<S>; 2]) -> mask32x8<S> {
    min.x.simd_le(high.x) & min.y.simd_le(high.y) & low.x.simd_le(max.x) & low.y.simd_le(max.y)
}

/// Whether each edge from `edge` on is surely all to one side of the line of its like from `line` on.
#[inline(always)]
fn is_beside<S: Simd>(lanes: &Lanes<'_, S>, line: u8, edge: u8) -> mask32x8<S> {
    let origin = lanes.load(line);
    let direction = lanes.load(line + 1) - origin;
    let (a, b) = (
        direction.cross(lanes.load(edge) - origin),
        direction.cross(lanes.load(edge + 1) - origin),
    );
    a.min(b).max(-a.max(b)).simd_gt(lanes.error)
}

/// Whether one of the `suspects` may meet the edge `distance` after it. Edges in one line count as
/// meeting, since their boxes do.
#[cold]
#[inline(never)]
fn meets_any(point: &dyn Fn(usize) -> P64, mut suspects: u64, distance: usize) -> bool {
    while suspects != 0 {
        let edge = suspects.trailing_zeros() as usize;
        let [a, b, c, d] = [0, 1, distance, distance + 1].map(|step| point(edge + step));
        if orient(c, d, a) * orient(c, d, b) <= 0 && orient(a, b, c) * orient(a, b, d) <= 0 {
            return true;
        }
        suspects &= suspects - 1;
    }
    false
}
