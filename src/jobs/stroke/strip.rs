//! Writing vertices and triangles. The order of both is bermuda's, on which napari depends.

use super::Stroke;
use crate::base::{Grow, Stop, index};
use crate::geometry::{P64, Point, Scalar, narrow, widen};

/// A vertex that has been written.
#[derive(Clone, Copy)]
pub(super) struct StripVertex {
    pub(super) index: u32,
    /// Where it lies at width 1.
    pub(super) place: P64,
}

/// Two vertices across the path, at which a segment's two triangles start or end.
#[derive(Clone, Copy)]
pub(super) struct Rung {
    pub(super) right: StripVertex,
    pub(super) left: StripVertex,
}

impl<T: Scalar> Stroke<T> {
    #[inline(always)]
    pub(super) fn add_vertices<const N: usize>(
        &mut self,
        center: Point<T>,
        offsets: [P64; N],
    ) -> Result<[StripVertex; N], Stop> {
        let first = index(self.centers.len() + N)? - N as u32;
        let offsets: [Point<T>; N] = std::array::from_fn(|at| narrow(offsets[at]));
        self.centers.try_push_all([center; N])?;
        self.offsets.try_push_all(offsets)?;
        Ok(std::array::from_fn(|at| StripVertex {
            index: first + at as u32,
            place: place(center, offsets[at]),
        }))
    }

    /// Adds the vertices at `right` and opposite it.
    #[inline(always)]
    pub(super) fn add_rung(&mut self, center: Point<T>, right: P64) -> Result<Rung, Stop> {
        let [right, left] = self.add_vertices(center, [right, opposite(right)])?;
        Ok(Rung { right, left })
    }

    #[inline(always)]
    pub(super) fn add_triangle(&mut self, corners: [StripVertex; 3]) -> Result<(), Stop> {
        self.triangles.try_push(wound(corners))
    }

    /// Adds the two triangles of a segment.
    #[inline(always)]
    pub(super) fn add_segment(&mut self, from: Rung, to: Rung) -> Result<(), Stop> {
        let first = if from.right.index < from.left.index {
            wound([from.right, from.left, to.right])
        } else {
            wound([from.left, from.right, to.right])
        };
        self.triangles.try_push_all([first, wound([from.left, to.right, to.left])])
    }
}

#[inline(always)]
pub(super) fn opposite([x, y]: P64) -> P64 {
    [-x, -y]
}

/// Where a vertex lies at width 1.
#[inline(always)]
pub(super) fn place<T: Scalar>(center: Point<T>, offset: Point<T>) -> P64 {
    let (center, offset) = (widen(center), widen(offset));
    widen(narrow::<T>([center[0] + offset[0], center[1] + offset[1]]))
}

#[inline(always)]
pub(super) fn is_clockwise(p: P64, q: P64, r: P64) -> bool {
    (q[0] - p[0]) * (r[1] - p[1]) < (q[1] - p[1]) * (r[0] - p[0])
}

#[inline(always)]
pub(super) fn reversed_if(reverse: bool, [a, b, c]: [u32; 3]) -> [u32; 3] {
    let (first, last) = std::hint::select_unpredictable(reverse, (c, a), (a, c));
    [first, b, last]
}

/// The corners' indices, reversed if they run clockwise at width 1.
#[inline(always)]
fn wound([a, b, c]: [StripVertex; 3]) -> [u32; 3] {
    reversed_if(is_clockwise(a.place, b.place, c.place), [a.index, b.index, c.index])
}
