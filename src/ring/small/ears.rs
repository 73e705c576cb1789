//! Clipping the corners of a simple ring until what is left is convex.
//!
//! However a ring is cut into triangles, their signed coverage sums to its winding number. So if the
//! ring is simple and all are counter-clockwise, they tile it, and no ear needs checking for points
//! inside. A wrong ear only gets the clipping stuck; it then starts again with that check.

use fearless_simd::{Simd, prelude::*};

use super::lanes::Lanes;
use super::offsets::MOST_POINTS;

/// Reusable memory for clipping.
pub(super) struct Ears {
    /// The neighbours of each corner that is left. Any `u8` is in bounds.
    next: [u8; 256],
    previous: [u8; 256],
    triangles: [[u32; 3]; MOST_POINTS],
}

impl Default for Ears {
    fn default() -> Self {
        Self { next: [0; _], previous: [0; _], triangles: [[0; 3]; _] }
    }
}

impl Ears {
    /// The ring's triangles, given its surely `convex` corners, unless it gets stuck.
    #[inline(always)]
    pub(super) fn clip<S: Simd>(
        &mut self,
        lanes: &Lanes<'_, S>,
        convex: u64,
        first_vertex: u32,
    ) -> Option<&[[u32; 3]]> {
        let clipped = self.attempt::<S, false>(lanes, convex, first_vertex)
            || self.attempt::<S, true>(lanes, convex, first_vertex);
        clipped.then_some(&self.triangles[..lanes.count - 2])
    }

    /// Each round clips every other convex corner. Diagonals stay short, so they are seldom wrong.
    #[inline(always)]
    fn attempt<S: Simd, const CHECK: bool>(
        &mut self,
        lanes: &Lanes<'_, S>,
        mut convex: u64,
        first_vertex: u32,
    ) -> bool {
        let Self { next, previous, triangles } = self;
        for at in 0..MOST_POINTS as u8 {
            (next[usize::from(at)], previous[usize::from(at)]) = (at + 1, at.wrapping_sub(1));
        }
        (next[lanes.count - 1], previous[0]) = (0, lanes.count as u8 - 1);
        let first = 2 * usize::from(lanes.clockwise);
        let mut write = |at: usize, corners: [u8; 3]| {
            for (slot, corner) in [first, 1, 2 - first].into_iter().zip(corners) {
                triangles[at % MOST_POINTS][slot] = first_vertex + u32::from(corner);
            }
        };
        let (mut live, mut done) = (lanes.all(), 0);
        while live != convex {
            let (before, mut tips) = (done, convex);
            while tips != 0 {
                let b = tips.trailing_zeros() as u8;
                tips &= tips - 1;
                let (a, c) = (previous[usize::from(b)], next[usize::from(b)]);
                let ends = bit(a, true) | bit(c, true);
                let turns = bit(a, lanes.turns_left(a, c, previous[usize::from(a)]))
                    | bit(c, lanes.turns_left(a, c, next[usize::from(c)]));
                // A true ear only sharpens its neighbours.
                if convex & ends & !turns != 0
                    || CHECK && live & !(ends | outside(lanes, a, b, c)) != bit(b, true)
                {
                    continue;
                }
                write(done, [a, b, c]);
                done += 1;
                (next[usize::from(a)], previous[usize::from(c)]) = (c, a);
                tips &= !ends;
                live ^= bit(b, true);
                convex = (convex | turns) & live;
            }
            if done == before {
                return false;
            }
        }
        let hub = live.trailing_zeros() as u8;
        let (mut spoke, mut fanned) = (next[usize::from(hub)], true);
        for at in done..lanes.count - 2 {
            let following = next[usize::from(spoke)];
            fanned &= lanes.turns_left(hub, spoke, following);
            write(at, [hub, spoke, following]);
            spoke = following;
        }
        fanned
    }
}

#[inline(always)]
fn bit(at: u8, set: bool) -> u64 {
    u64::from(set).wrapping_shl(at.into())
}

/// The points that are surely outside of a counter-clockwise triangle.
#[inline(always)]
fn outside<S: Simd>(lanes: &Lanes<'_, S>, a: u8, b: u8, c: u8) -> u64 {
    let (a, b, c) = (lanes.splat(a), lanes.splat(b), lanes.splat(c));
    let mut bits = 0;
    for start in lanes.starts() {
        let (from_a, from_b) = (lanes.load(start) - a, lanes.load(start) - b);
        let least = (b - a).cross(from_a).min((c - b).cross(from_b)).min((a - c).cross(from_a));
        bits |= least.simd_lt(-lanes.error).to_bitmask() << start;
    }
    bits
}
