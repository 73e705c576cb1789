//! Bounds across the diagonal of a box. A box says little about what is long, thin and slanted, but
//! such a thing always lies along one of its diagonals.

use crate::geometry::{Bounds, P64, least, most};

/// The places between two parallel lines. It holds the convex hull of the points that it was made for.
#[derive(Clone, Copy)]
pub(super) struct Slab {
    /// Its x is not negative, and its larger part is a half, so that no level overflows.
    pub(super) normal: P64,
    /// The least and the most [`level`](Self::level).
    pub(super) range: [f64; 2],
}

/// More than twice the error of a level, at a point with no coordinate larger than `magnitude`.
#[inline(always)]
pub(super) fn level_margin(magnitude: f64) -> f64 {
    4.0 * f64::EPSILON * magnitude + f64::MIN_POSITIVE
}

/// All `points`, after a few from all along them, so that a wide spread shows at once.
#[inline(always)]
pub(super) fn spread_first<P>(points: &[P]) -> impl Iterator<Item = &P> {
    points.iter().step_by(points.len() / 4 + 1).chain(points)
}

impl Slab {
    pub(super) const PLANE: Self = Self { normal: [0.0; 2], range: [0.0; 2] };

    /// The slab of `points` along a diagonal of their box, if it takes at most the share `widest` of
    /// the way across that.
    #[inline]
    pub(super) fn around(
        bounds: &Bounds,
        widest: f64,
        mut points: impl Iterator<Item = P64>,
    ) -> Option<Self> {
        let [width, height] = bounds.size();
        let [a, b] = [height, width].map(|side| 0.5 * (side / most(width, height)));
        let (widest, margin) = (widest * 2.0 * a * width, level_margin(bounds.magnitude()));
        // That also refuses a box whose size is zero or has overflowed.
        (widest > margin).then_some(())?;
        let levels = points.try_fold(Bounds::EMPTY, |levels, [x, y]| {
            let levels = levels.with([a * x - b * y, a * x + b * y]);
            levels.size().iter().any(|&size| size <= widest).then_some(levels)
        })?;
        let way = 1 - levels.longer_axis();
        let range = [levels.min[way] - margin, levels.max[way] + margin];
        Some(Self { normal: [a, [-b, b][way]], range })
    }

    #[inline(always)]
    fn level(&self, [x, y]: P64) -> f64 {
        self.normal[0] * x + self.normal[1] * y
    }

    #[inline(always)]
    fn overlaps(&self, low: f64, high: f64) -> bool {
        (low <= self.range[1]) & (high >= self.range[0])
    }

    #[inline(always)]
    pub(super) fn may_hold(&self, point: P64) -> bool {
        self.overlaps(self.level(point), self.level(point))
    }

    /// Rounding never reverses an order, so the levels of a box lie between those of its corners.
    #[inline(always)]
    pub(super) fn may_meet(&self, Bounds { min, max }: &Bounds) -> bool {
        let [x, y] = self.normal;
        let (a, b) = (y * min[1], y * max[1]);
        self.overlaps(x * min[0] + least(a, b), x * max[0] + most(a, b))
    }

    /// Whether it may meet the convex hull of `corners`, whose [`level_margin`] is given.
    #[inline(always)]
    pub(super) fn may_meet_hull<const N: usize>(&self, corners: &[P64; N], margin: f64) -> bool {
        let levels = corners.map(|corner| self.level(corner));
        let (low, high) = (levels.into_iter().reduce(least), levels.into_iter().reduce(most));
        low.zip(high).is_some_and(|(low, high)| self.overlaps(low - margin, high + margin))
    }
}
