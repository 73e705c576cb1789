//! Turning the plane, so that the boxes of many long segments that run one way are thin.

use crate::base::tuning::{TURNED_SEGMENTS, TURNING_GAIN};
use crate::exact::integers::power_of_two;
use crate::geometry::vector::{cross, dot, minus};
use crate::geometry::{Bounds, P64, most};

/// The segments by which a frame is chosen.
const SAMPLES: usize = 16;

/// A turn and a shift of the plane. Only the search for candidates sees it.
pub(super) struct TurnedFrame {
    origin: P64,
    /// The way that becomes the x axis.
    along: P64,
    /// Far more than the error of a turned point, and far less than what boxes in `f32` resolve.
    margin: f64,
}

impl TurnedFrame {
    /// A frame in which `count` segments within `bounds` have much smaller boxes, if there is one.
    #[inline]
    pub(super) fn choose(
        count: usize,
        bounds: &Bounds,
        segment: &dyn Fn(usize) -> [P64; 2],
    ) -> Option<Self> {
        let [width, height] = bounds.size();
        let size = most(width, height);
        if count < TURNED_SEGMENTS || !(power_of_two(-400)..power_of_two(400)).contains(&size) {
            return None;
        }
        // One from each stretch, at places that fall in with no short period of the input.
        let ways: [P64; SAMPLES] = std::array::from_fn(|at| {
            let [from, to] = segment(at * (count / SAMPLES / 8) * 8 + at / 2);
            minus(to, from)
        });
        let area = |[x, y]: P64| (x * y).abs();
        let before: f64 = ways.into_iter().map(area).sum();
        if before * (count / SAMPLES) as f64 <= TURNING_GAIN * width * height {
            return None;
        }
        let length = |[x, y]: P64| most(x.abs(), y.abs());
        let longest = ways.into_iter().reduce(|a, b| if length(b) > length(a) { b } else { a })?;
        let along = longest.map(|part| part / length(longest));
        let frame = Self { origin: bounds.min, along, margin: size * power_of_two(-40) };
        let after: f64 = ways.into_iter().map(|way| area(frame.turn(way))).sum();
        (TURNING_GAIN * after < before).then_some(frame)
    }

    #[inline(always)]
    fn turn(&self, point: P64) -> P64 {
        [dot(self.along, point), cross(self.along, point)]
    }

    /// A segment that is nearly the turned one, and whose box surely holds that.
    #[inline]
    pub(super) fn place(&self, ends: [P64; 2]) -> [P64; 2] {
        let [mut a, mut b] = ends.map(|end| self.turn(minus(end, self.origin)));
        for axis in 0..2 {
            let outward = self.margin.copysign(b[axis] - a[axis]);
            (a[axis], b[axis]) = (a[axis] - outward, b[axis] + outward);
        }
        [a, b]
    }
}
