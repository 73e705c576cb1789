//! The places that round to one point.

use super::filter;
use super::integers::{self, Formula, Whole};
use crate::geometry::P64;

/// The box that reaches half way from its centre to the next centres. It has its left and lower sides,
/// but not the other two. No float need hold its corners.
#[derive(Clone, Copy)]
pub(crate) struct Pixel {
    pub(crate) centre: P64,
    /// The steps along each axis to the centre before, which are negative, and to the one after.
    pub(crate) steps: [P64; 2],
}

impl Pixel {
    /// Whether an endless line has a point in it.
    pub(crate) fn is_passed_by(&self, line: [P64; 2]) -> bool {
        self.is_passed_or(line, || self.side(line, self.steps[0]) == 0)
    }

    /// The same, with another answer for a line that only touches its rim.
    #[inline]
    pub(super) fn is_passed_or(
        &self,
        line @ [from, to]: [P64; 2],
        on_rim: impl FnOnce() -> bool,
    ) -> bool {
        let (x, y) = (usize::from(from[1] > to[1]), usize::from(from[0] <= to[0]));
        let side = |x: usize, y: usize| self.side(line, [self.steps[x][0], self.steps[y][1]]);
        let (left, right) = (side(x, y), side(1 - x, 1 - y));
        left >= 0 && right <= 0 && (left != 0 && right != 0 || on_rim())
    }

    /// +1 if the corner half a `step` from the centre is left of a line, 0 if on it, and -1 otherwise.
    fn side(&self, [from, to]: [P64; 2], step: P64) -> i32 {
        let (offset, error) = filter::cross(from, to, from, self.centre);
        let (reach, doubt) = filter::cross(from, to, [0.0; 2], step);
        let rough = offset + 0.5 * reach;
        if rough.abs() > 2.0 * (error + doubt) {
            return if rough > 0.0 { 1 } else { -1 };
        }
        integers::evaluate::<SideOfCorner, 4>([from, to, self.centre, step])
    }
}

/// Takes a line, a centre and a step.
struct SideOfCorner;

impl Formula<4> for SideOfCorner {
    const DEGREE: i32 = 2;
    type Output = i32;

    fn apply<const BYTES: usize>([a, b, centre, step]: &[Whole<BYTES>; 4], _: i32) -> i32 {
        let [x, y] = integers::vector(a, centre);
        let twice = [x + x + step[0], y + y + step[1]];
        integers::sign(integers::cross(&integers::vector(a, b), &twice))
    }
}
