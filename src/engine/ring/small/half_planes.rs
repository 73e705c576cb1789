//! The sides of a small ring's edges, on the grid.

use fearless_simd::Simd;

use super::grid::{ERROR, LANES, Packed, unpacked};
use super::lanes::Lanes;

/// A set of corners is a `u64`, in which the hub is also the last.
pub(super) const MOST_POINTS: usize = 63;
pub(super) const VECTORS: usize = MOST_POINTS.div_ceil(LANES);

/// A value for each edge or corner.
pub(super) type List = [[i32; LANES]; VECTORS];

/// A point surely faces an edge if its dot product with the normal is past the limit.
#[derive(Default)]
pub(super) struct HalfPlanes {
    pub(super) normals: List,
    pub(super) limits: List,
}

/// One of [`HalfPlanes`].
#[derive(Clone, Copy)]
pub(super) struct HalfPlane {
    normal: [i32; 2],
    limit: i32,
}

impl HalfPlane {
    #[inline(always)]
    pub(super) fn of<S: Simd>(from: Packed, to: Packed, lanes: &Lanes<'_, S>) -> Self {
        let (from, to) =
            std::hint::select_unpredictable(lanes.is_clockwise, (to, from), (from, to));
        let ([x, y], [to_x, to_y]) = (unpacked(from), unpacked(to));
        let normal = [y - to_y, to_x - x];
        Self { normal, limit: y * to_x - x * to_y + ERROR }
    }

    #[inline(always)]
    pub(super) fn is_faced_by(self, point: Packed) -> bool {
        let [x, y] = unpacked(point);
        self.normal[0] * x + self.normal[1] * y > self.limit
    }
}
