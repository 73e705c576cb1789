//! Counting the edges that pass to the right of a place.

use crate::exact::{cross_sign, dot_sign, orient};
use crate::geometry::{Bounds, P64, Point, Scalar, precedes, widen};
use crate::search::point_tree::side_of_box;

/// A box or a point. Its ray runs to the right, from its least corner.
pub(crate) struct Probe {
    pub(super) window: Bounds,
    /// The point that it has left for, by an infinitely small step.
    towards: Option<P64>,
    /// Whether the ray passes below a point at its height, and not above.
    is_lowered: bool,
}

impl Probe {
    #[inline(always)]
    pub(crate) fn of(window: Bounds) -> Self {
        Self { window, towards: None, is_lowered: false }
    }

    #[inline(always)]
    pub(super) fn at(point: P64) -> Self {
        Self::of(Bounds { min: point, max: point })
    }

    /// Just past the start of a segment, and even nearer to it on its left. No ring meets that.
    pub(crate) fn leaving([from, to]: [P64; 2]) -> Self {
        let window = Bounds { min: from, max: from };
        Self { window, towards: Some(to), is_lowered: precedes(to, from) }
    }

    /// +1 if an edge rises past the height of the ray, and -1 if it falls past it.
    #[inline(always)]
    fn rise(&self, ends: [P64; 2]) -> i32 {
        let height = self.window.min[1];
        let [from, to] = ends.map(|[_, y]| (y > height) | (self.is_lowered & (y == height)));
        i32::from(to) - i32::from(from)
    }

    /// The rise across the ray of an edge that does not meet the probe.
    #[inline(always)]
    pub(super) fn passes_apart(&self, ends @ [a, b]: [P64; 2]) -> i32 {
        let (rise, from) = (self.rise(ends), self.window.min);
        let is_right = (a[0] > from[0]) & (b[0] > from[0]);
        if is_right || rise != 0 && orient(a, b, from) == rise { rise } else { 0 }
    }

    /// The sum of the rises across the ray, of a path of up to 63 `points` and then `end`. `None`
    /// if it meets the probe.
    #[inline(always)]
    pub(super) fn passes<T: Scalar>(&self, points: &[Point<T>], end: P64) -> Option<i32> {
        let Bounds { min, max } = self.window;
        // Few edges are level with the probe, and a branch would seldom foresee which.
        let (mut below, mut above) = (u64::from(end[1] < min[1]), u64::from(end[1] > max[1]));
        for y in points.iter().rev().map(|point| point[1].widen()) {
            (below, above) = (2 * below + u64::from(y < min[1]), 2 * above + u64::from(y > max[1]));
        }
        let mut level = !(below & below >> 1 | above & above >> 1) & ((1 << points.len()) - 1);
        let mut sum = 0;
        while level != 0 {
            let at = level.trailing_zeros() as usize;
            level &= level - 1;
            let ends @ [a, b] =
                [widen(points[at]), points.get(at + 1).map_or(end, |&it| widen(it))];
            let (rise, is_right) = (self.rise(ends), (a[0] > max[0]) & (b[0] > max[0]));
            sum += if is_right | ((a[0] < min[0]) & (b[0] < min[0])) {
                rise * i32::from(is_right)
            } else {
                rise * i32::from(self.side(ends)? == rise)
            };
        }
        Some(sum)
    }

    /// Of an edge whose box it meets, +1 if it is on the left, and `None` if it meets the edge.
    #[inline]
    fn side(&self, ends @ [a, b]: [P64; 2]) -> Option<i32> {
        let (from, side) = (self.window.min, side_of_box(ends, &self.window));
        if side != 0 {
            return Some(side);
        }
        self.towards.map(|to| match cross_sign(a, b, from, to) {
            0 => dot_sign(a, b, from, to),
            side => side,
        })
    }
}
