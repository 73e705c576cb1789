//! Leaving out the parts of a ring that cannot matter within a window.
//!
//! An edge with both ends beyond one side of a fence can be pushed onto that side, which changes no
//! winding number inside. A run of such edges then has a point only where it turns a corner. Runs
//! on the fence overlap each other, but never cross.

use super::paths::Paths;
use crate::base::{Stop, TypedIndex};
use crate::engine::sweep::{Vertex, Vertices};
use crate::geometry::{Bounds, P64, Point, Scalar, least, most, widen};

/// A box just outside a window, whose corners the scalar holds.
pub(super) struct Fence(Bounds);

impl Fence {
    /// `None` if it would overflow.
    pub(super) fn around<T: Scalar>(window: &Bounds, table: &Vertices<'_>) -> Option<Self> {
        let step = table.precision.ulp(window.magnitude());
        let min = window.min.map(|value| ((value / step).floor() - 1.0) * step);
        let max = window.max.map(|value| ((value / step).ceil() + 1.0) * step);
        let is_held = |&value: &f64| value.is_finite() && T::narrow(value).widen() == value;
        min.iter().chain(&max).all(is_held).then_some(Self(Bounds { min, max }))
    }

    /// Appends a ring as a closed path, with each run of more than `longest` points on the fence.
    pub(super) fn append_ring<T: Scalar>(
        &self,
        (ring, first): (&[Point<T>], Vertex),
        longest: usize,
        paths: &mut Paths,
        table: &mut Vertices<'_>,
    ) -> Result<(), Stop> {
        let (start, mut at) = (paths.points.len(), 0);
        // A point without a vertex is a new one.
        let mut add = |paths: &mut Paths, point: P64, own: Option<usize>| {
            if paths.points[start..].last() == Some(&point) {
                return Ok(());
            }
            let vertex =
                own.map_or_else(|| table.add_point(point), |at| Ok(first.offset(at as i32)))?;
            paths.add_point(point, vertex)
        };
        while at < ring.len() {
            let (mut last, before) = (at, paths.points.len());
            add(paths, widen(ring[at]), Some(at))?;
            while let Some(steps @ 1..) = self.steps_beyond(&ring[last..]) {
                add(paths, self.nearest(widen(ring[last])), None)?;
                last += steps;
            }
            if last - at > longest {
                add(paths, self.nearest(widen(ring[last])), None)?;
                add(paths, widen(ring[last]), Some(last))?;
            } else if last > at {
                paths.points.truncate(before);
                paths.vertices.truncate(before);
                (at..=last).try_for_each(|at| add(paths, widen(ring[at]), Some(at)))?;
            }
            at = last + 1;
        }
        add(paths, widen(ring[0]), Some(0))
    }

    fn nearest(&self, point: P64) -> P64 {
        [0, 1].map(|axis| least(most(point[axis], self.0.min[axis]), self.0.max[axis]))
    }

    /// How many edges in a row stay beyond a side that the first is beyond, if there is one.
    #[inline]
    fn steps_beyond<T: Scalar>(&self, points: &[Point<T>]) -> Option<usize> {
        let is_beyond = |side: usize| {
            let (axis, outward) = (side / 2, [-1.0, 1.0][side % 2]);
            let edge = outward * [self.0.min, self.0.max][side % 2][axis];
            move |point: &Point<T>| outward * point[axis].widen() >= edge
        };
        let edge = points.first_chunk::<2>()?;
        let is_beyond = (0..4).map(is_beyond).find(|is_beyond| edge.iter().all(is_beyond))?;
        Some(points[1..].iter().take_while(|point| is_beyond(point)).count())
    }
}
