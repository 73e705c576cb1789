//! The units in which an offset is worked out, and the way back to the caller's.

use crate::base::{Grow, Stop};
use crate::geometry::vector::{cross, minus};
use crate::geometry::{Bounds, P64, Point, Scalar, least, most, narrow, widen};

/// Units in which nothing is far above 1, so that no square overflows. They differ from the
/// caller's by a power of two.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    scale: f64,
    unit: f64,
    /// The size of the distance.
    pub(crate) radius: f64,
    /// About the rounding error of a point that is worked out.
    pub(crate) noise: f64,
    /// A few times the rounding error of a point that the scalar holds.
    pub(crate) grain: f64,
    /// The scalar's largest finite value.
    edge: f64,
    /// Unless it is 0, points leave as multiples of this.
    pitch: f64,
}

impl Scale {
    /// For points up to `magnitude`, in the caller's units.
    pub(crate) fn new<T: Scalar>(magnitude: f64, radius: f64) -> Self {
        // From any point, this reaches far past all others.
        let radius = radius.min(T::LARGEST / f64::EPSILON);
        let exponent = ((magnitude.max(radius).to_bits() >> 52) as i64 - 1023).clamp(-1000, 1000);
        let [scale, unit] =
            [-exponent, exponent].map(|power| f64::from_bits(((1023 + power) as u64) << 52));
        let noise = f64::EPSILON * (magnitude * scale + radius * scale);
        let finest = libm::scalbn(4.0, T::LEAST_EXPONENT - exponent as i32);
        let grain = most(noise * (4u64 << (f64::MANTISSA_DIGITS - T::DIGITS)) as f64, finest);
        Self {
            scale,
            unit,
            radius: radius * scale,
            noise,
            grain,
            edge: T::LARGEST * scale,
            pitch: 0.0,
        }
    }

    /// Rounds every point as coarsely as the scalar rounds the largest. Otherwise the fine detail
    /// that it holds near an axis gives edges that all cross within one of the arrangement's pixels.
    pub(super) fn coarse<T: Scalar>(self) -> Self {
        let noise = least(self.noise, f64::EPSILON * self.edge);
        let epsilon = noise * (1u64 << (f64::MANTISSA_DIGITS - T::DIGITS)) as f64;
        Self { pitch: f64::from_bits(epsilon.to_bits() >> 52 << 52), ..self }
    }

    #[inline(always)]
    pub(crate) fn enter(&self, [x, y]: P64) -> P64 {
        [x * self.scale, y * self.scale]
    }

    #[inline(always)]
    fn leave<T: Scalar>(&self, point: P64) -> Point<T> {
        let [x, y] = if self.pitch == 0.0 { point } else { self.on_grid(point) };
        narrow([x * self.unit, y * self.unit])
    }

    #[cold]
    fn on_grid(&self, point: P64) -> P64 {
        point
            .map(|value| (libm::rint(value / self.pitch) * self.pitch).clamp(-self.edge, self.edge))
    }

    /// Where a point will lie once the scalar holds it.
    #[inline]
    pub(super) fn rounded<T: Scalar>(&self, point: P64) -> P64 {
        if self.holds(point) { self.enter(widen(self.leave::<T>(point))) } else { point }
    }

    #[inline(always)]
    fn holds(&self, [x, y]: P64) -> bool {
        (x.abs() <= self.edge) & (y.abs() <= self.edge)
    }

    /// Whether a closed ring is on average no wider than rounding could have made it.
    pub(super) fn is_sliver<T: Scalar>(&self, ring: &[Point<T>]) -> bool {
        let arm = |point: Point<T>| minus(self.enter(widen(point)), self.enter(widen(ring[0])));
        let (mut area, mut length) = (0.0, 0.0);
        for edge in ring.windows(2) {
            let (from, to) = (arm(edge[0]), arm(edge[1]));
            area += cross(from, minus(to, from));
            length += (to[0] - from[0]).abs() + (to[1] - from[1]).abs();
        }
        area.abs() <= self.grain * length
    }

    /// The grain, but no more than that of the scalar's largest value, which a distance may pass.
    pub(super) fn grain_in_range<T: Scalar>(&self) -> f64 {
        least(self.grain, self.edge / (1u64 << (T::DIGITS - 3)) as f64)
    }

    /// Whether the distance is within the contract's slack.
    pub(super) fn is_tiny<T: Scalar>(&self) -> bool {
        self.radius <= 2.0 * self.grain_in_range::<T>()
    }

    /// Whether a ring is too narrow to hold a point that the contract decides. Beside a distance
    /// that is as small, it may well be the input's own.
    pub(super) fn is_speck<T: Scalar>(&self, ring: &[Point<T>]) -> bool {
        let Bounds { min, max } = Bounds::of(ring);
        let [width, height] = minus(self.enter(max), self.enter(min));
        least(width, height) <= self.grain_in_range::<T>() && !self.is_tiny::<T>()
    }

    /// Appends a ring in the caller's units, without repeats. What is past the scalar's range is
    /// cut off, which changes no winding number within it.
    pub(super) fn write_ring<T: Scalar>(
        &self,
        ring: &[P64],
        spare: &mut [Vec<P64>; 2],
        points: &mut Vec<Point<T>>,
    ) -> Result<(), Stop> {
        let is_held = ring.iter().fold(true, |all, &point| all & self.holds(point));
        let ring = if is_held { ring } else { self.cut(ring, spare)? };
        let start = points.len();
        points.room(ring.len())?;
        for &point in ring {
            let point = self.leave(point);
            if points[start..].last() != Some(&point) {
                points.push(point);
            }
        }
        if points.len() > start + 1 && points.last() == points.get(start) {
            points.pop();
        }
        Ok(())
    }

    #[cold]
    fn cut<'a>(&self, ring: &[P64], [kept, old]: &'a mut [Vec<P64>; 2]) -> Result<&'a [P64], Stop> {
        kept.clear();
        kept.try_extend_from_slice(ring)?;
        for (axis, sign) in [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)] {
            std::mem::swap(kept, old);
            kept.clear();
            let is_within = |point: P64| sign * point[axis] <= self.edge;
            for (&from, &to) in old.iter().zip(old.iter().cycle().skip(1)) {
                if is_within(from) {
                    kept.try_push(from)?;
                }
                if is_within(from) != is_within(to) {
                    // An edge that two rings share is cut at one point, whichever way it runs.
                    let [near, far] = if is_within(from) { [from, to] } else { [to, from] };
                    let share = (sign * self.edge - near[axis]) / (far[axis] - near[axis]);
                    let (start, end) = (near[1 - axis], far[1 - axis]);
                    let mut point = [sign * self.edge; 2];
                    point[1 - axis] =
                        (start + share * (end - start)).clamp(start.min(end), start.max(end));
                    kept.try_push(point)?;
                }
            }
        }
        Ok(kept)
    }
}
