//! The angle at which a point sees a base edge. One step of a merge compares several points over one
//! base, and each comparison then takes two products.

use crate::exact::{incircle, orient};
use crate::geometry::P64;

/// Each part of a sight is off by under `2 * EPSILON` of its size, so a comparison is off by under
/// `5 * EPSILON` of the product of the sizes.
const ERROR: f64 = 8.0 * f64::EPSILON;

/// With this added to each size, the relative error also covers underflow.
const LEAST_SIZE: f64 = 1e-140;

/// The dot and the cross product of the ways from a point to the two ends of a base.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    dot: f64,
    cross: f64,
}

impl Sight {
    #[inline(always)]
    pub(super) fn of([left, right]: [P64; 2], [x, y]: P64) -> Self {
        let (u, v) = ([left[0] - x, left[1] - y], [right[0] - x, right[1] - y]);
        Self { dot: u[0] * v[0] + u[1] * v[1], cross: u[0] * v[1] - u[1] * v[0] }
    }

    /// At least the product of the ways' lengths, which bounds the terms of both parts. After an
    /// overflow it is infinite or NaN, and no test is sure.
    #[inline(always)]
    fn size(self) -> f64 {
        self.dot.abs() + self.cross.abs() + LEAST_SIZE
    }

    /// Whether its point is strictly left of the base, exactly. `points` gives the base and the point.
    #[inline(always)]
    pub(super) fn rises(self, points: impl FnOnce() -> [P64; 3]) -> bool {
        if self.cross.abs() > ERROR * self.size() {
            return self.cross > 0.0;
        }
        let [left, right, point] = points();
        orient(left, right, point) > 0
    }

    /// Whether [`incircle`] is positive for `points`: the base, this one's point and the other's.
    #[inline(always)]
    pub(super) fn encircles(self, other: Self, points: impl FnOnce() -> [P64; 4]) -> bool {
        let value = self.dot * other.cross - other.dot * self.cross;
        if value.abs() > self.size() * other.size() * ERROR {
            return value > 0.0;
        }
        let [left, right, own, other] = points();
        incircle(left, right, own, other) > 0
    }
}
