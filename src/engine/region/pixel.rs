//! The pixels of snap rounding.
//!
//! The grid's step is one unit: the ulp of the largest coordinate, so the scalar holds every centre. A pixel
//! is the square about its centre, with its left and lower sides but not the other two.

use crate::exact::double_double::DoubleDouble;
use crate::exact::{Pixel, compare_with_half_step, filter};
use crate::geometry::{Bounds, P64};

/// Half a step each for the pixel, the rounding of an edge and that of a vertex; and a margin.
const NEAR: f64 = 1.51;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// A power of two.
    pub(super) step: f64,
}

impl Grid {
    /// The centre of the pixel that holds a point.
    #[inline]
    pub(super) fn centre(self, point: P64) -> P64 {
        let nearest = |value: f64| {
            let below = value.floor();
            (below + f64::from(value - below >= 0.5)) * self.step + 0.0
        };
        let [x, y] = self.in_steps(point);
        [nearest(x), nearest(y)]
    }

    /// The steps from the centre `near` a crossing's rounded point to that of its own pixel.
    pub(super) fn steps_to_crossing(self, crossing: [[P64; 2]; 2], near: P64) -> [i8; 2] {
        let [low, high] =
            [-self.step, self.step].map(|step| compare_with_half_step(crossing, near, step));
        [0, 1].map(|axis| i8::from(high[axis].is_ge()) - i8::from(low[axis].is_lt()))
    }

    /// Whether a point is within `NEAR` steps of a segment along both axes.
    #[inline]
    pub(super) fn is_near(self, segment: [P64; 2], point: P64) -> bool {
        let (ends, point) =
            ([self.in_steps(segment[0]), self.in_steps(segment[1])], self.in_steps(point));
        let Bounds { min, max } = Bounds::of(&ends);
        (0..2).all(|axis| min[axis] - point[axis] <= NEAR && point[axis] - max[axis] <= NEAR) && {
            let (rough, error) = filter::cross(ends[0], ends[1], ends[0], point);
            let reach = NEAR * ((max[0] - min[0]) + (max[1] - min[1]));
            if (rough.abs() - reach).abs() > 2.0 * error + 1e-9 * reach {
                return rough.abs() < reach;
            }
            offset_and_length(ends, point).0 <= reach
        }
    }

    /// In steps, and positive on the left.
    pub(super) fn distance_from_line(self, line: [P64; 2], point: P64) -> f64 {
        let [a, b, point] = [line[0], line[1], point].map(|point| self.in_steps(point));
        let along @ [dx, dy] = DoubleDouble::vector(a, b);
        let (area, _) = DoubleDouble::cross(along, DoubleDouble::vector(a, point));
        area.high / (dx.high * dx.high + dy.high * dy.high).sqrt()
    }

    /// Whether an edge along `line` passes a pixel, given the centres at its ends.
    pub(super) fn passes(self, line: [P64; 2], ends: [P64; 2], centre: P64) -> bool {
        // Beyond an end, the line has left the box of these pixels or is still in the end's own.
        if Bounds::of(&ends).intersection(Bounds::of(&[centre])).is_empty() {
            return false;
        }
        let (offset, length) =
            offset_and_length(line.map(|end| self.in_steps(end)), self.in_steps(centre));
        if (offset - 0.5 * length).abs() > 0.01 * length {
            return offset < 0.5 * length;
        }
        Pixel { centre, steps: [[-self.step; 2], [self.step; 2]] }.is_passed_by(line)
    }

    /// Exact, but for underflow. The result is at most 2^53, so no product of two overflows.
    #[inline(always)]
    pub(super) fn in_steps(self, [x, y]: P64) -> P64 {
        [x / self.step, y / self.step]
    }
}

/// The size of the cross product of a line with a point, and the sum of the line's sides. A square
/// of side 2 about the point meets the line if the first is at most the second.
#[inline]
fn offset_and_length([a, b]: [P64; 2], point: P64) -> (f64, f64) {
    let along = DoubleDouble::vector(a, b);
    let (offset, _) = DoubleDouble::cross(along, DoubleDouble::vector(a, point));
    (offset.high.abs(), along[0].high.abs() + along[1].high.abs())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_corner_belongs_to_the_pixel_above_and_right_of_it() {
        let grid = Grid { step: 1.0 };
        for (line, passed) in [
            ([[0.0, 1.0], [1.0, 0.0]], [false, true, true, true]),
            ([[0.0, 0.0], [1.0, 1.0]], [true, false, false, true]),
        ] {
            let pixels = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];
            for line in [line, [line[1], line[0]]] {
                assert_eq!(pixels.map(|pixel| grid.passes(line, line, pixel)), passed);
            }
        }
        assert_eq!(grid.centre([0.5, -0.5]), [1.0, 0.0]);
        let crossing = [[[0.0, 0.0], [1.0, -1.0]], [[0.0, -1.0], [1.0, 0.0]]];
        assert_eq!(grid.steps_to_crossing(crossing, [0.0, -1.0]), [1, 1]);
    }
}
