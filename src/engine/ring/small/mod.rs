//! Shapes that are small enough for a coarse grid: a fan with a few ears, or else ears alone.
//!
//! A side counts only when it is beyond the grid's error bound. So the rings are proven simple and
//! each triangle counter-clockwise, or the path declines. Past the way onto the grid nothing
//! depends on the scalar, so the rest is compiled once for both.

mod clipping;
mod ears;
mod fan;
mod grid;
mod half_planes;
mod holes;
mod lanes;
mod pockets;
mod simple;
mod strip;

use clipping::{EarClipping, Placing, SimplicityProof, lists_len};
use fan::Fan;
use fearless_simd::Simd;
use grid::{LANES, Packed};
use holes::Holes;
use lanes::Lanes;
use pockets::Known;

use super::{convex, direction, opened};
use crate::base::tuning::DELAUNAY_FAN_POINTS;
use crate::base::{Grow, Stop, Tuning, simd};
use crate::geometry::{FillRule, Point, Scalar, Shape, widen};

/// Reusable memory for small shapes.
#[derive(Default)]
pub(crate) struct SmallRing {
    /// A ring for a fan, and the same before it is scaled.
    grid: [[Packed; LANES]; half_planes::VECTORS + 1],
    offsets: [[[i32; LANES]; 2]; half_planes::VECTORS],
    fan: Fan,
    lists: Vec<i32>,
}

/// Which triangles a ring that is not convex is to get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Quickest,
    /// No large fan, since its slivers take long to make Delaunay.
    Ears,
}

/// Where the triangles of a shape go, and how it is cut.
pub(crate) struct Target<'a> {
    pub(crate) triangles: &'a mut Vec<[u32; 3]>,
    pub(crate) first_vertex: u32,
    pub(crate) cut: Cut,
    pub(crate) tuning: &'a Tuning,
}

impl SmallRing {
    /// If it can prove the first `count` of `points` a simple ring and triangulate it, appends the
    /// triangles and returns the ring's winding number. `count` is three or more, and any more
    /// `points` make this quicker. A strictly convex ring gets the fan from its first point.
    #[inline(always)]
    pub(crate) fn fill<S: Simd, T: Scalar>(
        &mut self,
        simd: S,
        (points, count): (&[Point<T>], usize),
        target: &mut Target<'_>,
    ) -> Result<Option<i32>, Stop> {
        if count <= target.tuning.small_ring_points.min(half_planes::MOST_POINTS)
            && (target.cut == Cut::Quickest || count <= DELAUNAY_FAN_POINTS)
        {
            // With a constant number of vectors, the loops unroll.
            let ring = (points, count);
            let fanned = match count.div_ceil(LANES) {
                1 => self.fan::<S, T, 1>(simd, ring, 1, target)?,
                2 => self.fan::<S, T, 2>(simd, ring, 2, target)?,
                3 => self.fan::<S, T, 3>(simd, ring, 3, target)?,
                vectors => self.fan::<S, T, 2>(simd, ring, vectors, target)?,
            };
            if fanned.is_some() {
                return Ok(fanned);
            }
        }
        self.fill_unfanned(&points[..count], target)
    }

    #[inline(always)]
    fn fan<S: Simd, T: Scalar, const HUB_VECTORS: usize>(
        &mut self,
        simd: S,
        (points, count): (&[Point<T>], usize),
        vectors: usize,
        target: &mut Target<'_>,
    ) -> Result<Option<i32>, Stop> {
        let grid = self.grid.as_flattened_mut();
        if !grid::place(simd, (points, count), &mut self.offsets[..vectors], grid) {
            return Ok(None);
        }
        let mut lanes = Lanes::new(simd, grid, count, vectors);
        lanes.orient();
        let is_dented = lanes.is_dented();
        let hub = self.fan.find_hub::<S, HUB_VECTORS>(&lanes);
        if !(is_dented | (hub.at == 0) & hub.faces_all)
            && let Some(winding) = target.convex_fan(&points[..count])?
        {
            return Ok(Some(winding));
        }
        let (start, first_vertex) = ((hub, Known::Nothing), target.first_vertex);
        let is_cut = self.fan.cut(&mut lanes, start, first_vertex, target.triangles)?;
        Ok(is_cut.then_some(lanes.winding()))
    }

    #[inline(never)]
    fn fill_unfanned<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        target: &mut Target<'_>,
    ) -> Result<Option<i32>, Stop> {
        match target.convex_fan(ring)? {
            None if target.may_clip(ring.len()) => self.clip(ring, ring.len(), None, target),
            fanned => Ok(fanned),
        }
    }

    /// Appends the triangles of a shape of several rings and returns `true`, if it can prove that
    /// `rule` fills the first but for the others, and that all are simple and apart.
    pub(crate) fn fill_holed<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        rule: FillRule,
        target: &mut Target<'_>,
    ) -> Result<bool, Stop> {
        let (points, count) = (shape.points, shape.starts.len().saturating_sub(1));
        if count == 0 || points.len() / 3 <= count || !target.may_clip(points.len()) {
            return Ok(false);
        }
        let places = |at: usize| {
            let start = |at| shape.starts.get(at).map(|start| (start - shape.starts[0]) as usize);
            let first = start(at).unwrap_or(0);
            first..first + opened(&points[first..start(at + 1).unwrap_or(points.len())]).len()
        };
        let ring = &|at: usize| (places(at), direction(&points[places(at)]));
        Ok(self.clip(points, places(0).len(), Some(Holes { count, rule, ring }), target)?.is_some())
    }

    /// Clips a shape whose first ring has `count` points, and returns that ring's winding number.
    fn clip<T: Scalar>(
        &mut self,
        points: &[Point<T>],
        count: usize,
        holes: Option<Holes<'_>>,
        target: &mut Target<'_>,
    ) -> Result<Option<i32>, Stop> {
        let bridged = points.len() + holes.map_or(0, |holes| 2 * holes.count);
        let Some(lists) = placed(&mut self.lists, points, bridged, target.tuning)? else {
            return Ok(None);
        };
        let (point, total, fan) = (&|at: usize| widen(points[at]), points.len(), &mut self.fan);
        EarClipping { lists, fan, count, total, point, holes, target }.start()
    }

    /// The winding number of an open ring, if it can quickly prove it simple.
    #[inline]
    pub(crate) fn winding<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        tuning: &Tuning,
    ) -> Result<Option<i32>, Stop> {
        let turn_at_lowest = || Some(direction(ring)).filter(|&winding| winding != 0);
        if ring.len() == 3 {
            return Ok(turn_at_lowest());
        } else if !(4..=tuning.small_ring_points).contains(&ring.len()) {
            return Ok(None);
        } else if let Some(winding) = ring.try_into().ok().and_then(convex::quad_winding) {
            return Ok(Some(winding));
        }
        let Some(lists) = placed(&mut self.lists, ring, ring.len(), tuning)? else {
            return Ok(None);
        };
        let proof = SimplicityProof { lists, count: ring.len(), point: &|at| widen(ring[at]) };
        Ok(proof.start(tuning).and_then(|winding| winding.or_else(turn_at_lowest)))
    }

    /// Whether it can quickly prove an open ring simple. Any three points count, even on one line.
    #[inline]
    pub(crate) fn is_simple<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        tuning: &Tuning,
    ) -> Result<bool, Stop> {
        Ok(ring.len() == 3 || self.winding(ring, tuning)?.is_some())
    }
}

/// The lists for a ring of up to `most` points, with `points` on the grid in the first.
#[inline(always)]
fn placed<'a, T: Scalar>(
    lists: &'a mut Vec<i32>,
    points: &[Point<T>],
    most: usize,
    tuning: &Tuning,
) -> Result<Option<&'a mut [i32]>, Stop> {
    let len = lists_len(most);
    if lists.len() < len {
        lists.try_resize(len, 0)?;
    }
    let lists = &mut lists[..len];
    Ok(simd::run(tuning.vector, Placing { points, lists }).then_some(lists))
}

impl Target<'_> {
    #[inline(always)]
    fn may_clip(&self, points: usize) -> bool {
        (4..=self.tuning.small_ring_points.min(holes::MOST_POINTS)).contains(&points)
    }

    #[inline(always)]
    fn convex_fan<T: Scalar>(&mut self, ring: &[Point<T>]) -> Result<Option<i32>, Stop> {
        self.triangles.room(ring.len())?;
        let fan = || convex::fan(ring, self.first_vertex, self.triangles);
        Ok(self.tuning.convex.then(fan).flatten())
    }
}
