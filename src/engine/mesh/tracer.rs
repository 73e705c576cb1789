//! The origins of points that were made where edges cross, or were moved a little.
//!
//! They are found afterwards, from where the points lie, so a job that does not ask pays nothing.

use super::Origins;
use crate::base::{Grow, Progress, Stop};
use crate::exact::Precision;
use crate::geometry::{Bounds, P64, Point, Scalar, Shape, widen};
use crate::search::point_tree::{PointTree, meets_box, padded};

/// How far edges are sought until a point has two: within its own ulp, and then within this many of
/// the largest coordinate. The last is past the contract's bound, so it finds one at least.
const REACHES: [f64; 4] = [0.0, 1.0, 3.0, 9.0];

/// Reusable memory for tracing.
#[derive(Default)]
pub(crate) struct Tracer {
    tree: PointTree,
    /// The points that have yet to find their edges, each with its row.
    open: Vec<(P64, u32)>,
    /// For each row, how many edges it has.
    counts: Vec<u32>,
    /// A row, an edge near its point, and the point's share of the way along that edge.
    passes: Vec<(u32, [u32; 2], f64)>,
    terms: Vec<(u32, f64)>,
}

impl Tracer {
    /// Appends the rows of a shape's mesh, whose `points` start with the shape's own. The first of
    /// those is number `first` of the whole input.
    pub(crate) fn trace_shape<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        first: usize,
        points: &[Point<T>],
        progress: &Progress<'_>,
        origins: &mut Origins,
    ) -> Result<(), Stop> {
        // A shape that was skipped has no points.
        let Some(made) = points.get(shape.points.len()..) else { return Ok(()) };
        origins.push_inputs(first..first + shape.points.len(), progress)?;
        let made = made.iter().map(|&point| widen(point));
        self.trace(shape.points, first as u32, shape.edges(), made, progress, origins)
    }

    /// Appends a row for each of `made`, in which the edges through it have an equal say. `edges`
    /// index `inputs`, of which the first is number `first` of the whole input.
    pub(crate) fn trace<T: Scalar>(
        &mut self,
        inputs: &[Point<T>],
        first: u32,
        edges: impl Iterator<Item = [u32; 2]> + Clone,
        made: impl ExactSizeIterator<Item = P64>,
        progress: &Progress<'_>,
        origins: &mut Origins,
    ) -> Result<(), Stop> {
        let Self { tree, open, counts, passes, terms } = self;
        if made.len() == 0 {
            return Ok(());
        }
        let precision = Precision::of::<T>();
        let unit = precision.ulp(Bounds::of(inputs).magnitude());
        counts.refill(made.len(), 0)?;
        open.clear();
        open.try_extend(made.enumerate().map(|(row, point)| (point, row as u32)))?;
        passes.clear();
        for reach in REACHES {
            open.retain(|&(_, row)| counts[row as usize] < 2);
            if open.is_empty() {
                break;
            }
            passes.retain(|pass| counts[pass.0 as usize] >= 2);
            open.iter().for_each(|&(_, row)| counts[row as usize] = 0);
            tree.build(open.iter().copied(), progress)?;
            let pad = |size: f64| precision.ulp(size).max(reach * unit);
            for edge in edges.clone() {
                let ends = edge.map(|end| widen(inputs[end as usize]));
                let is_near =
                    |bounds: &Bounds| ends[0] != ends[1] && meets_box(ends, &padded(bounds, pad));
                tree.search(progress, is_near, |point, row| {
                    counts[row as usize] += 1;
                    passes.try_push((row, edge, share_along(ends, point)))
                })?;
                progress.count(8)?;
            }
        }
        passes.sort_unstable_by_key(|pass| pass.0);
        let mut unread = passes.iter();
        for &count in counts.iter() {
            terms.clear();
            for &(_, [from, to], share) in unread.by_ref().take(count as usize) {
                let say = 1.0 / f64::from(count);
                terms.try_push_all([
                    (first + from, say * (1.0 - share)),
                    (first + to, say * share),
                ])?;
            }
            origins.push_sum(terms)?;
            progress.count(16 * terms.len())?;
        }
        Ok(())
    }
}

/// How far along a segment of some length a point near it lies, from 0 to 1.
pub(crate) fn share_along(ends: [P64; 2], point: P64) -> f64 {
    let axis = Bounds::of(&ends).longer_axis();
    let (from, to) = (ends[0][axis], ends[1][axis]);
    let shrink = if (to - from).is_finite() { 1.0 } else { 0.5 };
    ((point[axis] * shrink - from * shrink) / (to * shrink - from * shrink)).clamp(0.0, 1.0)
}
