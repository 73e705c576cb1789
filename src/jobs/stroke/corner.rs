//! The geometry of one corner of a path.

use super::leg::Leg;
use super::strip::opposite;
use crate::geometry::vector::{minus, moved, square};
use crate::geometry::{P64, Point, Scalar};

/// The least cosine of a turn whose miter is within `limit`.
#[inline]
pub(crate) fn least_miter_cosine(limit: f64) -> f64 {
    2.0 / (limit * limit) - 1.0
}

/// Where two legs meet.
#[derive(Clone, Copy)]
pub(crate) struct Corner<T> {
    pub(crate) center: Point<T>,
    pub(crate) before: Leg,
    pub(crate) after: Leg,
    pub(crate) cosine: f64,
    /// Positive for a turn to the left.
    pub(crate) sine: f64,
}

impl<T: Scalar> Corner<T> {
    #[inline(always)]
    pub(crate) fn new(center: Point<T>, before: Leg, after: Leg) -> Self {
        let ([x1, y1], [x2, y2]) = (before.direction, after.direction);
        Self { center, before, after, cosine: x1 * x2 + y1 * y2, sine: x1 * y2 - y1 * x2 }
    }

    /// Whether the path runs straight on or straight back, to within the rounding of a direction.
    #[inline(always)]
    pub(crate) fn is_flat(&self) -> bool {
        self.sine.abs() <= 4.0 / (1u64 << T::DIGITS) as f64
    }

    #[inline(always)]
    pub(crate) fn is_reversal(&self) -> bool {
        self.is_flat() & (self.cosine < 0.0)
    }

    /// Whether it has a miter, given the least cosine that does.
    #[inline(always)]
    pub(crate) fn is_mitered(&self, least_cosine: f64) -> bool {
        (self.cosine >= least_cosine) & !self.is_reversal()
    }

    /// The offset at which the right sides of both legs meet.
    #[inline(always)]
    pub(crate) fn miter(&self) -> P64 {
        let ([x1, y1], [x2, y2]) = (self.before.direction, self.after.direction);
        // Equal but for rounding: the first cancels near a reversal, the second near straight on.
        let (x, y, divisor) = if self.cosine > -0.9 {
            (y1 + y2, -(x1 + x2), 1.0 + self.cosine)
        } else {
            (x1 - x2, y1 - y2, self.sine)
        };
        let scale = 0.5 / divisor;
        [x * scale, y * scale]
    }

    /// How far the outer sides run past the legs' ends to a cut across the bisector, unless they
    /// meet first. That and the cut's `distance`, which is at least 1, are in half widths.
    ///
    /// The sides of a reversal never meet. If the cut is too far for the scalar to tell them apart
    /// there, it is made at 1.
    #[inline]
    pub(crate) fn run_to_cut(&self, distance: f64) -> Option<f64> {
        let (before, after) = (self.before.direction, self.after.direction);
        let [half_cosine, half_sine] =
            [moved(before, after, 1.0), minus(before, after)].map(|way| 0.5 * square(way).sqrt());
        let is_endless = self.is_reversal() && distance >= (1u64 << (T::DIGITS - 1)) as f64;
        let distance = if is_endless { 1.0 } else { distance };
        // This is (distance - half_cosine) / half_sine, which would cancel at a slight turn.
        (distance * half_cosine < 1.0 - 2.0 * f64::EPSILON || self.is_reversal())
            .then(|| (distance - 1.0) / half_sine + half_sine / (1.0 + half_cosine))
    }

    /// The offsets at which the leg before a bevel ends, right then left, and the one that it adds.
    #[inline]
    pub(crate) fn bevel(&self) -> [P64; 3] {
        let (before, after) = (self.before.right(), self.after.right());
        if self.is_flat() {
            return [before, opposite(before), after];
        }
        let reach = 0.25 * self.sine.abs().recip().min(self.before.length).min(self.after.length);
        let inner =
            [0, 1].map(|axis| (self.after.direction[axis] - self.before.direction[axis]) * reach);
        if self.sine > 0.0 {
            [before, inner, after]
        } else {
            [inner, opposite(before), opposite(after)]
        }
    }
}
