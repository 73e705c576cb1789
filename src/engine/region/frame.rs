//! Axes that are turned to run along long slanted edges, whose upright boxes would all overlap.

use super::paths::{Mark, Paths};
use crate::base::tuning::TURNED_DEPTH;
use crate::base::{Progress, Stop};
use crate::geometry::vector::{cross, dot, minus, square};
use crate::geometry::{Bounds, P64};

#[derive(Clone, Copy)]
pub(super) struct EdgeFrame {
    /// The first axis, of about unit length.
    axis: P64,
    /// More than the error of any turned coordinate.
    pub(super) error: f64,
}

impl EdgeFrame {
    /// That of the longest edge of the paths above a mark, if it makes their boxes far smaller.
    pub(super) fn along_edges(
        paths: &Paths,
        from: Mark,
        bounds: &Bounds,
        progress: &Progress<'_>,
    ) -> Result<Option<Self>, Stop> {
        let edges = || {
            let edges =
                paths.between(from, paths.top()).flat_map(|(run, _)| paths.points[run].windows(2));
            edges.map(|ends| minus(ends[1], ends[0]))
        };
        let area = |[x, y]: P64| (x * y).abs();
        progress.count((paths.points.len() - paths.start(from)) / 4)?;
        let upright: f64 = edges().map(area).sum();
        if !(1e-200..1e200).contains(&upright) || upright < TURNED_DEPTH * area(bounds.size()) {
            return Ok(None);
        }
        let longest = edges().fold([0.0; 2], |a, b| if square(b) > square(a) { b } else { a });
        let (length, error) = (square(longest).sqrt(), 8.0 * f64::EPSILON * bounds.magnitude());
        let frame = Self { axis: longest.map(|value| value / length), error };
        let turned: f64 = edges().map(|edge| area(frame.turn(edge))).sum();
        Ok((length.is_finite() && error < 1e200 && 2.0 * turned < upright).then_some(frame))
    }

    #[inline]
    pub(super) fn turn(self, point: P64) -> P64 {
        [dot(self.axis, point), cross(self.axis, point)]
    }

    /// The box of some points, once they are turned.
    #[inline]
    pub(super) fn bounds(self, points: &[P64]) -> Bounds {
        points.iter().fold(Bounds::EMPTY, |all, &point| all.with(self.turn(point)))
    }
}
