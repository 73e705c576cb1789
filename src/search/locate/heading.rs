//! The way in which a scan of points looks along: that of the x axis, or that of the longest edges.

use crate::base::tuning::INDEX_COSTS;
use crate::base::{Progress, Stop};
use crate::exact::{cross_sign, dot_sign};
use crate::geometry::vector::minus;
use crate::geometry::{Bounds, P64, Point, Scalar, Shapes, all_finite, most, precedes, widen};

/// The points by which the number of level edges is judged.
const SAMPLED_POINTS: usize = 16;

/// Places along a line of this direction are level with each other.
#[derive(Clone, Copy, Default)]
pub(super) struct Heading {
    /// `None` for the x axis. Its larger part is a half, so that no height overflows.
    turned: Option<P64>,
}

impl Heading {
    /// One in which a sample of `count` points is level with few edges. Without one, an index is quicker.
    pub(super) fn choose<T: Scalar>(
        (count, point): (usize, &dyn Fn(u32) -> P64),
        shapes: &Shapes<'_, T>,
        progress: &Progress<'_>,
    ) -> Result<Option<Self>, Stop> {
        let ([per_point, per_edge], edges) = (INDEX_COSTS, shapes.points().len() as u64);
        let (mut heading, stride) = (Self::default(), count / SAMPLED_POINTS);
        if stride < 4 || edges <= per_point {
            return Ok(Some(heading));
        }
        let sample = std::array::from_fn(|at| point((at * stride + at % 4) as u32));
        for _ in 0..2 {
            let (level, [from, to]) = heading.count_level(&sample, shapes, progress)?;
            if level * stride as u64 <= per_point * count as u64 + per_edge * edges {
                return Ok(Some(heading));
            }
            let [x, y] = minus(to, from);
            let way = [x, y].map(|part| 0.5 * (part / most(x.abs(), y.abs())));
            heading.turned = all_finite(&way).then_some(way);
        }
        Ok(None)
    }

    /// About how often a point of the sample is level with an edge; and an edge that is typical of that.
    fn count_level<T: Scalar>(
        self,
        sample: &[P64; SAMPLED_POINTS],
        shapes: &Shapes<'_, T>,
        progress: &Progress<'_>,
    ) -> Result<(u64, [P64; 2]), Stop> {
        let (heights, mut level, mut typical) =
            (sample.map(|it| self.height(it)), 0, [[0.0; 2]; 2]);
        let ranked = |&point: &Point<T>| {
            let height = self.height(widen(point));
            (heights.iter().filter(|&&own| own < height).count() as u64, widen(point))
        };
        for ring in shapes.as_one_shape().rings() {
            let Some(mut from) = ring.last().map(ranked) else { continue };
            for to in ring.iter().map(ranked) {
                let sum: u64 = level + from.0.abs_diff(to.0);
                // The sum last doubles at an edge with a chance that follows the edge's share of it.
                if sum ^ level > level {
                    typical = [from.1, to.1];
                }
                (level, from) = (sum, to);
            }
            progress.count(ring.len())?;
        }
        Ok((level, typical))
    }

    pub(super) fn is_turned(self) -> bool {
        self.turned.is_some()
    }

    /// It is rounded if the heading is turned.
    #[inline(always)]
    pub(super) fn height(self, [x, y]: P64) -> f64 {
        self.turned.map_or(y, |way| way[0] * y - way[1] * x)
    }

    /// The least and the most height that a place level with some of `points` can be given, if its
    /// coordinates are within `magnitude`.
    #[inline]
    pub(super) fn heights<T: Scalar>(self, points: &[Point<T>], magnitude: f64) -> [f64; 2] {
        let bounds = Bounds::of(points);
        if !self.is_turned() {
            return [bounds.min[1], bounds.max[1]];
        }
        let add = |all: Bounds, &point| all.with([0.0, self.height(widen(point))]);
        let Bounds { min, max } = points.iter().fold(Bounds::EMPTY, add);
        let margin = 8.0 * f64::EPSILON * most(magnitude, bounds.magnitude()) + f64::MIN_POSITIVE;
        [min[1] - margin, max[1] + margin]
    }

    /// [`precedes`] in a plane that is turned to this heading, exactly.
    #[inline(always)]
    pub(super) fn precedes(self, a: P64, b: P64) -> bool {
        let Some(way) = self.turned else { return precedes(a, b) };
        match cross_sign([0.0; 2], way, a, b) {
            0 => dot_sign([0.0; 2], way, a, b) > 0,
            sign => sign > 0,
        }
    }
}
