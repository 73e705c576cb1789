//! The direction and length of one segment of a path.

use crate::geometry::P64;

/// A segment between two different points.
#[derive(Clone, Copy)]
pub(crate) struct Leg {
    /// A unit vector.
    pub(crate) direction: P64,
    /// May be infinite.
    pub(crate) length: f64,
}

impl Leg {
    /// Stands in for the direction that a lone point lacks.
    pub(crate) const ALONG_X: Self = Self { direction: [1.0, 0.0], length: 0.0 };

    /// The leg, and whether it is right. It is not if the square of its length is out of range.
    #[inline(always)]
    pub(crate) fn guess(from: P64, to: P64) -> (Self, bool) {
        let step = [to[0] - from[0], to[1] - from[1]];
        let length = (step[0] * step[0] + step[1] * step[1]).sqrt();
        let leg = Self { direction: [step[0] / length, step[1] / length], length };
        (leg, (length > 1e-140) & (length < 1e140))
    }

    /// Right for any two finite points that differ.
    pub(crate) fn between(from: P64, to: P64) -> Self {
        if let (leg, true) = Self::guess(from, to) {
            return leg;
        }
        let step = [to[0] - from[0], to[1] - from[1]];
        let size = step[0].abs().max(step[1].abs());
        // Only a host that flushes to zero can lose the difference of two points.
        if size == 0.0 {
            return Self::ALONG_X;
        }
        let [x, y] = if size.is_finite() {
            step.map(|part| part / size)
        } else {
            [0, 1].map(|axis| to[axis] / f64::MAX - from[axis] / f64::MAX)
        };
        let norm = (x * x + y * y).sqrt();
        Self { direction: [x / norm, y / norm], length: size * norm }
    }

    /// The offset of the stroke's right side.
    #[inline(always)]
    pub(crate) fn right(self) -> P64 {
        [0.5 * self.direction[1], -0.5 * self.direction[0]]
    }
}
