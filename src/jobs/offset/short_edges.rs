//! Dropping the edges of a result that are only a few ulps long.
//!
//! An end of such an edge goes if the edge that takes its place passes within a slack of all the
//! points that it replaces. So errors do not add up along a run. The rings may touch or cross
//! afterwards.

use super::units::Scale;
use crate::base::tuning::{SHORT_EDGE_GRAINS, SHORT_EDGE_RUN};
use crate::base::{Grow, Progress, Stop};
use crate::geometry::vector::{cross, dot, minus, square};
use crate::geometry::{P64, Point, Scalar, widen};

/// Tells short edges, and thins rings that have some.
pub(super) struct Thinner<'a> {
    units: &'a Scale,
    /// The square of the longest edge that is short.
    short: f64,
    /// How far the boundary may move.
    slack: f64,
}

impl<'a> Thinner<'a> {
    /// The contract allows two grains. Rounding has used under one, or with vertex snapping about one.
    pub(super) fn new<T: Scalar>(units: &'a Scale, has_snapped_vertices: bool) -> Self {
        let grain = units.grain_in_range::<T>();
        let (longest, share) =
            (SHORT_EDGE_GRAINS * grain, if has_snapped_vertices { 0.5 } else { 1.0 });
        Self { units, short: longest * longest, slack: share * grain }
    }

    #[inline(always)]
    fn is_short(&self, from: P64, to: P64) -> bool {
        square(minus(to, from)) <= self.short
    }

    /// Whether any two points in a row make a short edge.
    pub(super) fn finds_any<T: Scalar>(&self, points: &[Point<T>]) -> bool {
        let point = |at: Point<T>| self.units.enter(widen(at));
        points
            .windows(2)
            .fold(false, |any, edge| any | self.is_short(point(edge[0]), point(edge[1])))
    }

    /// Appends what is left of a closed ring, open, and tells whether any point was dropped. `kept`
    /// is scratch memory.
    pub(super) fn thin<T: Scalar>(
        &self,
        ring: &[Point<T>],
        kept: &mut Vec<usize>,
        progress: &Progress<'_>,
        points: &mut Vec<Point<T>>,
    ) -> Result<bool, Stop> {
        let open = &ring[..ring.len() - 1];
        progress.count(open.len())?;
        // A sliver would vanish. Beside a distance that is as small, it is what was asked for.
        if !self.finds_any(ring) || self.units.is_tiny::<T>() && self.units.is_sliver(ring) {
            return points.try_extend_from_slice(open).map(|()| false);
        }
        kept.clear();
        kept.try_extend(0..open.len())?;
        // Of a short edge's ends, the one that matters less goes first.
        for slack in [0.25 * self.slack, self.slack] {
            self.drop_within(slack, open, kept, progress)?;
        }
        if kept.len() >= 3 {
            points.try_extend(kept.iter().map(|&at| open[at]))?;
        }
        Ok(kept.len() < open.len())
    }

    /// Goes once round the points of `ring` that are `kept`.
    fn drop_within<T: Scalar>(
        &self,
        slack: f64,
        ring: &[Point<T>],
        kept: &mut Vec<usize>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let lap = ring.len();
        let point = |at| self.units.enter(widen(ring[if at < lap { at } else { at - lap }]));
        let is_needless = |[before, at, after]: [usize; 3]| {
            let [from, corner, to] = [before, at, after].map(point);
            (self.is_short(from, corner) || self.is_short(corner, to))
                && after - before <= SHORT_EDGE_RUN
                && (before + 1..after).all(|between| is_near([from, to], point(between), slack))
        };
        kept.try_push(kept[0] + lap)?;
        let mut count = 1;
        for at in 1..kept.len() {
            let next = kept[at];
            while count > 1 && is_needless([kept[count - 2], kept[count - 1], next]) {
                count -= 1;
            }
            kept[count] = next;
            count += 1;
            progress.count(2)?;
        }
        kept.truncate(count - 1);
        if let [first, second, .., last] = kept[..]
            && is_needless([last, first + lap, second + lap])
        {
            kept.remove(0);
        }
        Ok(())
    }
}

/// Whether a point is within `reach` of an edge. Measured from the nearer end, rounding is slight.
fn is_near([from, to]: [P64; 2], point: P64, reach: f64) -> bool {
    let is_nearer_start = square(minus(point, from)) <= square(minus(point, to));
    let [near, far] = if is_nearer_start { [from, to] } else { [to, from] };
    let (arm, way) = (minus(point, near), minus(far, near));
    square(arm) <= reach * reach
        || (0.0..square(way)).contains(&dot(arm, way))
            && cross(arm, way).abs() <= reach * square(way).sqrt()
}
