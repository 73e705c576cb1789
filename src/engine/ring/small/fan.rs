//! A fan from the corner that sees the most of a ring.
//!
//! If all triangles from one corner turn one way, and together go less than once round it, they
//! tile the ring and prove it simple. Where that corner faces away from a few edges, those lie in
//! [`pockets`](super::pockets), and the fan covers the rest.

use fearless_simd::{Simd, i32x8, prelude::*, u32x8};

use super::grid::{ERROR, GridPoints, LANES, counting};
use super::half_planes::HalfPlanes;
use super::lanes::Lanes;
use super::pockets::{FannedRing, Known, Pockets};
use crate::base::{Grow, Stop};

/// Reusable memory for fans.
#[derive(Default)]
pub(super) struct Fan {
    lines: HalfPlanes,
    pockets: Pockets,
}

/// The corner that a fan starts from.
#[derive(Clone, Copy)]
pub(super) struct Hub {
    pub(super) at: usize,
    pub(super) faces_all: bool,
}

impl Fan {
    /// The first corner that faces the most edges. It tries `N` vectors of corners at a time.
    #[inline(always)]
    pub(super) fn find_hub<S: Simd, const N: usize>(&mut self, lanes: &Lanes<'_, S>) -> Hub {
        let (simd, vectors, zero) = (lanes.simd, lanes.vectors, i32x8::splat(lanes.simd, 0));
        let HalfPlanes { normals, limits } = &mut self.lines;
        for vector in 0..vectors {
            let [from, to] = lanes.edges(vector * LANES);
            let normal = lanes.normal(to - from);
            normals[vector] = normal.lanes().to_array();
            limits[vector] = (normal.dot(from) + ERROR).to_array();
        }
        // A key is the number of edges faced, over the place. No corner faces its own two.
        let (mut keys, mut first, best_key) = (zero, 0, (lanes.count as i32 - 2) << 6);
        loop {
            let (mut hubs, mut faced) = ([GridPoints::of(zero); N], [zero; N]);
            for (at, hubs) in hubs.iter_mut().enumerate() {
                *hubs = GridPoints::load(simd, lanes.points, (first + at) * LANES);
            }
            for (normals, limits) in normals[..vectors].iter().zip(&*limits) {
                for (&normal, &limit) in normals.iter().zip(limits) {
                    for (hubs, faced) in hubs.iter().zip(&mut faced) {
                        let faces = hubs.dot(GridPoints::splat(simd, normal)).simd_gt(limit);
                        *faced -= faces.to_vector();
                    }
                }
            }
            // Lanes past the last corner repeat the first, and so never lead.
            for faced in faced {
                keys = keys.max(faced << 6 | counting(simd, (first * LANES) as i32) ^ 63);
                first += 1;
            }
            if first >= vectors || keys.simd_ge(best_key).any_true() {
                let key = keys.reduce_max();
                return Hub { at: (!key & 63) as usize, faces_all: key >= best_key };
            }
        }
    }

    /// Appends the triangles for vertices from `first_vertex` on, if it can prove them right.
    /// It must follow [`find_hub`](Self::find_hub).
    #[inline(always)]
    pub(super) fn cut<S: Simd>(
        &mut self,
        lanes: &mut Lanes<'_, S>,
        (hub, known): (Hub, Known),
        first_vertex: u32,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<bool, Stop> {
        let kept = triangles.len();
        write(lanes, hub.at, first_vertex, triangles)?;
        let spokes = if hub.faces_all {
            Some(lanes.all())
        } else {
            let ring = FannedRing { hub: hub.at, known, first_vertex, lines: &self.lines };
            self.pockets.clip(lanes.reborrow(), ring, &mut triangles[kept..])
        };
        if let Some(spokes) = spokes
            && (known == Known::Simple || goes_round_once(lanes, hub.at, spokes))
        {
            return Ok(true);
        }
        triangles.truncate(kept);
        Ok(false)
    }
}

/// Each triangle spans less than half a turn. So the fan goes round less than once, if after one
/// spoke that may not be ahead of the first, all are behind it. `spokes` count from the hub.
#[inline(always)]
fn goes_round_once<S: Simd>(lanes: &Lanes<'_, S>, hub: usize, spokes: u64) -> bool {
    let centre = GridPoints::splat(lanes.simd, lanes.points[hub]);
    let normal = lanes.normal(GridPoints::splat(lanes.simd, lanes.points[hub + 1]) - centre);
    let (mut ahead, mut behind) = (0, 0);
    for start in lanes.starts() {
        let side = normal.dot(GridPoints::load(lanes.simd, lanes.points, start) - centre);
        ahead |= side.simd_gt(ERROR).to_bitmask() << start;
        behind |= side.simd_lt(-ERROR).to_bitmask() << start;
    }
    let not_ahead = spokes & !3 & !lanes.counted_from(hub, ahead);
    let after_one = not_ahead ^ not_ahead.wrapping_neg();
    spokes & after_one & !lanes.counted_from(hub, behind) == 0
}

/// Appends a triangle from `hub` for each other edge, in order and counter-clockwise.
#[inline(always)]
fn write<S: Simd>(
    lanes: &Lanes<'_, S>,
    hub: usize,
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
    let (steps, end) = (&STEPS[usize::from(lanes.is_clockwise)], triangles.len() + lanes.count - 2);
    for done in lanes.starts() {
        let mut block = [[0; 3]; LANES];
        let vectors = block.as_flattened_mut().as_chunks_mut::<LANES>().0;
        for (corners, steps) in vectors.iter_mut().zip(steps.as_chunks().0) {
            let steps = u32x8::load_array_ref(lanes.simd, steps);
            let at = steps.simd_eq(0).select(steps, steps + done as u32) + hub as u32;
            *corners = (at.min(at - lanes.count as u32) + first_vertex).to_array();
        }
        triangles.try_push_all(block)?;
    }
    triangles.truncate(end);
    Ok(())
}
