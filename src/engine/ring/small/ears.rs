//! Clipping every other ear of a simple ring at once, in rounds.
//!
//! However a ring is cut into triangles, their signed coverage sums to its winding number. So if the
//! ring is simple and all are surely counter-clockwise, they tile it. The search for points inside
//! an ear is therefore no part of the proof: a wrong ear only gets the clipping stuck.

use fearless_simd::{Simd, i32x8, mask32x8, prelude::*};

use super::fan::Fan;
use super::grid::{Boxes, GridPoints, LANES, Packed, load, store};
use super::lanes::{Corners, Lanes};
use super::pockets::Known;
use super::{Cut, strip};
use crate::base::simd::compress;
use crate::base::tuning::{
    CLIPPING_STEPS_PER_POINT, FINISHING_FAN_POINTS, STRIP_POINTS_PER_EAR, UNSIFTED_DENTS,
    clipping_stalls,
};
use crate::base::{Grow, Stop};

/// A ring that is being clipped, with the vertex of each point.
pub(super) struct Ears<'a, S: Simd> {
    pub(super) lanes: Lanes<'a, S>,
    pub(super) vertices: &'a mut [i32],
    pub(super) spare: [&'a mut [i32]; 2],
}

/// What a vector of corners costs in a round, in tests of one dent against it.
const STEPS_PER_VECTOR: usize = 24;

/// A round under way. The points that it leaves start with what was the second.
#[derive(Default)]
struct Round {
    left: usize,
    /// The corners that were clipped in the last vector.
    tips: u8,
    /// 1 if the first corner was.
    first: u8,
    /// Where the point after one of the ears is, among those left.
    after_ear: usize,
}

impl<S: Simd> Ears<'_, S> {
    /// Appends the triangles, or some of them and returns `false`. `centre` sees the whole ring.
    #[inline(always)]
    pub(super) fn clip(
        &mut self,
        mut centre: Option<GridPoints<S>>,
        fan: &mut Fan,
        cut: Cut,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<bool, Stop> {
        // A narrow band that branches loses ears only at its ends, and long spikes each have many
        // dents near them. Both are better swept.
        let (mut count, mut steps) = (self.lanes.count, 0);
        let most_steps = CLIPPING_STEPS_PER_POINT * (count + 4 * LANES);
        let mut strip_points = count;
        while count > 2 {
            self.lanes.wrap(count);
            (self.vertices[count], self.vertices[count + 1]) = (self.vertices[0], self.vertices[1]);
            if count <= FINISHING_FAN_POINTS
                && cut == Cut::Quickest
                && self.finish(fan, triangles)?
            {
                break;
            }
            let dents = if centre.is_none() { self.gather_dents() } else { 0 };
            let mut round = Round::default();
            for start in self.lanes.starts() {
                let corners = self.lanes.corners(start);
                let [a, _, c] = corners.points;
                let is_blocked = match centre {
                    Some(centre) => self.lanes.normal(c - a).dot(centre - a).simd_le(corners.error),
                    None => self.hold_any(&corners, dents, &mut steps),
                };
                let ears = (corners.are_convex() & !is_blocked).to_bitmask() as u8;
                self.clip_vector(&mut round, start, ears, triangles)?;
                steps += STEPS_PER_VECTOR;
                if steps > most_steps {
                    return Ok(false);
                }
            }
            let (left, ears) = (round.left, count - round.left);
            if centre.is_none()
                && left <= strip_points
                && (1..count / STRIP_POINTS_PER_EAR).contains(&ears)
            {
                let ring = (&self.lanes.points[..left], &self.vertices[..left]);
                if strip::cut(ring, round.after_ear % left, self.lanes.winding(), triangles)? {
                    break;
                }
                strip_points = left / 2;
            }
            // So is a curve so fine that the grid hides most of its turns.
            let has_stalled = clipping_stalls(count, count - round.left);
            if has_stalled && centre.is_some() || round.left == count && centre.take().is_none() {
                return Ok(false);
            }
            count = round.left;
        }
        Ok(true)
    }

    /// Cuts all that is left as a fan, if it can.
    #[inline(always)]
    fn finish(&mut self, fan: &mut Fan, triangles: &mut Vec<[u32; 3]>) -> Result<bool, Stop> {
        let (mut lanes, kept) = (self.lanes.turned(), triangles.len());
        let hub = fan.find_hub::<S, 2>(&lanes);
        let is_cut = fan.cut(&mut lanes, (hub, Known::Simple), 1, triangles)?;
        for corner in triangles[kept..].as_flattened_mut() {
            *corner = self.vertices[*corner as usize] as u32;
        }
        Ok(is_cut)
    }

    /// Clips every other one of the `ears` among eight corners, and moves the rest down the lists.
    #[inline(always)]
    fn clip_vector(
        &mut self,
        Round { left, tips, first, after_ear }: &mut Round,
        start: usize,
        ears: u8,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<(), Stop> {
        let (simd, own) = (self.lanes.simd, self.lanes.own(start));
        *tips = EVERY_OTHER[usize::from(ears & own & !(*tips >> 7))];
        *first |= *tips & u8::from(start == 0);
        // The last corner is a neighbour of the first.
        *tips &= !((u32::from(*first) << (self.lanes.count - 1 - start).min(LANES)) as u8);

        let (window, low) = (&self.vertices[start..start + LANES + 2], self.lanes.is_clockwise);
        let (low, vertices) = (2 * usize::from(low), load(simd, window, 1));
        let a = compress(load(simd, window, low), *tips).to_array();
        let b = compress(vertices, *tips).to_array();
        let c = compress(load(simd, window, 2 - low), *tips).to_array();
        let mut block = [[0; 3]; LANES / 2];
        for (at, triangle) in block.iter_mut().enumerate() {
            *triangle = [a[at] as u32, b[at] as u32, c[at] as u32];
        }
        let end = triangles.len() + tips.count_ones() as usize;
        triangles.try_push_all(block)?;
        triangles.truncate(end);

        let (kept, points) = (own & !*tips, load(simd, self.lanes.points, start + 1));
        store(compress(vertices, kept), self.vertices, *left);
        store(compress(points, kept), self.lanes.points, *left);
        let before_ear = tips.trailing_zeros() as usize;
        *after_ear = std::hint::select_unpredictable(*tips == 0, *after_ear, *left + before_ear);
        *left += kept.count_ones() as usize;
        Ok(())
    }

    /// Lists the corners that may not be convex: if any point is in an ear, one of those is.
    #[inline(always)]
    fn gather_dents(&mut self) -> usize {
        let mut count = 0;
        for start in self.lanes.starts() {
            let corners = self.lanes.corners(start);
            let dents = !corners.are_convex().to_bitmask() as u8 & self.lanes.own(start);
            count = append(self.spare[0], count, corners.points[1], dents);
        }
        store(i32x8::splat(self.lanes.simd, self.lanes.points[0]), self.spare[0], count);
        count
    }

    /// Which ears hold one of the dents, or have one so near their base as to leave a sliver.
    #[inline(always)]
    fn hold_any(
        &mut self,
        corners: &Corners<S>,
        mut count: usize,
        steps: &mut usize,
    ) -> mask32x8<S> {
        let (simd, [a, b, c], [all, near]) = (self.lanes.simd, corners.points, &mut self.spare);
        let mut dents = &**all;
        if count > UNSIFTED_DENTS {
            let (hull, listed) = (a.bounds(b).union(b.bounds(c)).hull(), count);
            count = 0;
            for block in all[..listed.next_multiple_of(LANES)].as_chunks::<LANES>().0 {
                let points = GridPoints::load(simd, block, 0);
                let inside = hull.overlap(Boxes { min: points, max: points }).to_bitmask();
                count = append(near, count, points, inside as u8);
            }
            store(i32x8::splat(simd, all[0]), near, count);
            dents = near;
            *steps += listed / LANES;
        }
        *steps += count;
        let [before, after] = corners.normals;
        let (limits, base) = ([before.dot(b), after.dot(b)], before.dot(a) + after.dot(a));
        let (base, mut held) = (base + (corners.error << 1), mask32x8::splat(simd, false));
        for pair in dents[..count.next_multiple_of(2)].as_chunks::<2>().0 {
            for &dent in pair {
                let dent = GridPoints::splat(simd, dent);
                let (u, v) = (before.dot(dent), after.dot(dent));
                held |= u.simd_gt(limits[0]) & v.simd_gt(limits[1]) & (u + v).simd_lt(base);
            }
        }
        held
    }
}

/// Adds some lanes to a list of `len` points, and returns its new length.
#[inline(always)]
fn append<S: Simd>(list: &mut [Packed], len: usize, points: GridPoints<S>, lanes: u8) -> usize {
    store(compress(points.lanes(), lanes), list, len);
    len + lanes.count_ones() as usize
}

/// Of each run of bits, the first, the third and so on.
static EVERY_OTHER: [u8; 256] = {
    let (mut table, mut bits) = ([0; 256], 1);
    while bits < 256 {
        let lowest: usize = 1 << (bits as u8).trailing_zeros();
        table[bits] = lowest as u8 | table[bits & !(3 * lowest)];
        bits += 1;
    }
    table
};
