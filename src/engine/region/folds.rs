//! Runs of edges that go to and fro within ulps of one line.
//!
//! Vertex snapping would lead each of n such edges through most of the n vertices, only for all but
//! one way to cancel. That way is found here at once. It changes winding numbers only within the
//! hull of the run, and no point of that is further from the run than the hull is wide.

use std::ops::Range;

use super::pixel::Grid;
use crate::base::{Grow, Progress, Stop};
use crate::geometry::vector::{cross, dot, minus};
use crate::geometry::{Bounds, P64};

/// The fewest times that a run turns back, to count as a fold.
const TURNS: usize = 4;

/// The most width of a fold, in `epsilon * M`. Vertex snapping moves other edges as far.
const WIDTH: f64 = 2.1;

/// Appends the folds among a run of `points`, in order. `tolerance` is `epsilon * M`, in steps.
/// The first and last points of a fold differ, and only those can be in another.
pub(super) fn find_folds(
    points: &[P64],
    run: Range<usize>,
    (grid, tolerance): (Grid, f64),
    progress: &Progress<'_>,
    folds: &mut Vec<Range<usize>>,
) -> Result<(), Stop> {
    let search = FoldSearch { points, grid, width: WIDTH * tolerance };
    let mut start = run.start;
    progress.count(run.len())?;
    for at in run.start + 1..run.end {
        if at + 1 == run.end || !search.corner(at).0 {
            search.add(start..at + 1, progress, folds)?;
            start = at;
        }
    }
    Ok(())
}

struct FoldSearch<'a> {
    points: &'a [P64],
    grid: Grid,
    /// In steps.
    width: f64,
}

impl FoldSearch<'_> {
    /// Guesses whether the edges at a point are nearly in line, and whether they turn back.
    #[inline(always)]
    fn corner(&self, at: usize) -> (bool, bool) {
        let [u, v] = [at - 1, at + 1]
            .map(|other| self.grid.in_steps(minus(self.points[other], self.points[at])));
        let length = u[0].abs() + u[1].abs() + v[0].abs() + v[1].abs();
        (cross(u, v).abs() <= 16.0 * length, dot(u, v) > 0.0)
    }

    /// Adds the run if it is a fold, or else the folds in each half.
    fn add(
        &self,
        run: Range<usize>,
        progress: &Progress<'_>,
        folds: &mut Vec<Range<usize>>,
    ) -> Result<(), Stop> {
        if (run.start + 1..run.end - 1).filter(|&at| self.corner(at).1).nth(TURNS - 1).is_none() {
            return Ok(());
        }
        progress.count(8 * run.len())?;
        let points = &self.points[run.clone()];
        if self.is_thin(points) {
            let is_closed = points.first() == points.last();
            return folds.try_push(run.start..run.end - usize::from(is_closed));
        }
        let middle = run.start + run.len() / 2;
        self.add(run.start..middle + 1, progress, folds)?;
        self.add(middle..run.end, progress, folds)
    }

    /// Tries strips along the line between the outermost points, and some that are tilted from it.
    fn is_thin(&self, points: &[P64]) -> bool {
        let axis = Bounds::of(points).longer_axis();
        let ends = points.iter().fold([points[0]; 2], |[low, high], &point| {
            let pick = |is_further, end| if is_further { point } else { end };
            [pick(point[axis] < low[axis], low), pick(point[axis] > high[axis], high)]
        });
        let [low, high] = ends.map(|end| self.grid.in_steps(end)[axis]);
        let mut spans = [[0.0f64; 2]; 7];
        for &point in points {
            let offset = self.grid.distance_from_line(ends, point);
            let share = (self.grid.in_steps(point)[axis] - low) / (high - low);
            if !(offset + share).is_finite() {
                return false;
            }
            for (tilt, [least, most]) in (-3..).zip(&mut spans) {
                let offset = offset + share * 0.25 * f64::from(tilt) * self.width;
                (*least, *most) = (least.min(offset), most.max(offset));
            }
        }
        // A tilt widens a strip that is not far longer than it is wide.
        let tried = if high - low > 1000.0 { &spans[..] } else { &spans[3..4] };
        tried.iter().any(|[least, most]| most - least <= self.width)
    }
}
