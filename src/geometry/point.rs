//! Points, their order and their bounds.

use std::cmp::Ordering;

use super::Scalar;
use crate::base::workers::{MOST_THREADS, TASK_ITEMS, Workers};
use crate::base::{Error, ErrorKind, Noun};
use crate::base::{Progress, Stop};

/// `[x, y]`. A flat buffer becomes points through [`slice::as_chunks`], without a copy.
pub type Point<T> = [T; 2];

/// A segment's two ends.
pub type Segment<T> = [Point<T>; 2];

/// A point as the engine holds it.
pub(crate) type P64 = Point<f64>;

#[inline(always)]
pub(crate) fn widen<T: Scalar>([x, y]: Point<T>) -> P64 {
    [x.widen(), y.widen()]
}

#[inline(always)]
pub(crate) fn narrow<T: Scalar>([x, y]: P64) -> Point<T> {
    [T::narrow(x), T::narrow(y)]
}

/// Whether a sweep meets `a` before `b`: by y, then by x. That is a line tilted by an infinitely
/// small angle, so no edge is parallel to it.
#[inline(always)]
pub(crate) fn precedes(a: P64, b: P64) -> bool {
    (a[1] < b[1]) | ((a[1] == b[1]) & (a[0] < b[0]))
}

/// [`precedes`] as a total order on finite points, in which -0 equals 0.
#[inline(always)]
pub(crate) fn sweep_order(a: P64, b: P64) -> Ordering {
    (i8::from(precedes(b, a)) - i8::from(precedes(a, b))).cmp(&0)
}

/// Unlike `f64::min`, which must handle NaN, this is one instruction.
#[inline(always)]
pub(crate) fn least<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn most<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

/// Whether any point equals the one before it.
#[inline]
pub(crate) fn has_repeats<T: Scalar>(points: &[Point<T>]) -> bool {
    let repeats = |(a, b): (&Point<T>, &Point<T>)| (a[0] == b[0]) & (a[1] == b[1]);
    let later = points.get(1..).unwrap_or_default();
    points.iter().zip(later).fold(false, |any, pair| any | repeats(pair))
}

#[inline(always)]
pub(crate) fn all_finite<T: Scalar>(values: &[T]) -> bool {
    // No early exit, so that it vectorises.
    values.iter().fold(true, |finite, value| finite & value.finite())
}

/// Refuses a point of two or three coordinates unless it is finite, naming the axis.
pub(crate) fn check_finite<T: Scalar>(point: &[T]) -> Result<(), Error> {
    match point.iter().zip(["x", "y", "z"]).find(|(value, _)| !value.finite()) {
        None => Ok(()),
        Some((value, axis)) => {
            let fault = if value.widen().is_nan() { "NaN" } else { "infinite" };
            Err(Error::new(ErrorKind::NotFinite, format_args!("{axis} is {fault}")))
        }
    }
}

/// Names the first of `points` that is not finite.
pub(crate) fn check_all_finite<T: Scalar, const D: usize>(points: &[[T; D]]) -> Result<(), Error> {
    if all_finite(points.as_flattened()) {
        return Ok(());
    }
    let mut points = points.iter().enumerate();
    points
        .try_for_each(|(at, point)| check_finite(point).map_err(|error| error.at(Noun::Point, at)))
}

/// A closed axis-aligned box.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bounds {
    pub(crate) min: P64,
    pub(crate) max: P64,
}

impl Bounds {
    pub(crate) const EMPTY: Self = Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2] };

    #[inline]
    pub(crate) fn of<T: Scalar>(points: &[Point<T>]) -> Self {
        let (blocks, rest) = points.as_chunks::<4>();
        let mut bounds = rest.iter().fold(Self::EMPTY, |bounds, &point| bounds.with(widen(point)));
        // Four points at a time do not wait for each other.
        if let Some((&first, blocks)) = blocks.split_first() {
            let (mut min, mut max) = (first, first);
            for block in blocks {
                for (at, &value) in block.as_flattened().iter().enumerate() {
                    min[at / 2][at % 2] = least(min[at / 2][at % 2], value);
                    max[at / 2][at % 2] = most(max[at / 2][at % 2], value);
                }
            }
            for (min, max) in min.into_iter().zip(max) {
                bounds = bounds.union(Self { min: widen(min), max: widen(max) });
            }
        }
        bounds
    }

    #[inline(always)]
    pub(crate) fn with(mut self, point: P64) -> Self {
        for (axis, value) in point.into_iter().enumerate() {
            self.min[axis] = least(value, self.min[axis]);
            self.max[axis] = most(value, self.max[axis]);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| least(self.min[axis], other.min[axis])),
            max: [0, 1].map(|axis| most(self.max[axis], other.max[axis])),
        }
    }

    #[inline(always)]
    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| most(self.min[axis], other.min[axis])),
            max: [0, 1].map(|axis| least(self.max[axis], other.max[axis])),
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        (self.min[0] > self.max[0]) | (self.min[1] > self.max[1])
    }

    #[inline(always)]
    pub(crate) fn holds(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.min[axis] && other.max[axis] <= self.max[axis])
    }

    /// It cannot overflow.
    #[inline(always)]
    pub(crate) fn middle(&self) -> P64 {
        [0, 1].map(|axis| 0.5 * self.min[axis] + 0.5 * self.max[axis])
    }

    /// Larger by at least `reach` on each side. It may reach infinity.
    #[inline]
    pub(crate) fn widened(&self, reach: f64) -> Self {
        Self {
            min: self.min.map(|value| (value - reach).next_down()),
            max: self.max.map(|value| (value + reach).next_up()),
        }
    }

    /// The largest absolute coordinate, or 0 if it is empty.
    #[inline]
    pub(crate) fn magnitude(&self) -> f64 {
        [-self.min[0], -self.min[1], self.max[0], self.max[1]].into_iter().fold(0.0, most) + 0.0
    }

    /// 1 if it is higher than wide, and otherwise 0.
    #[inline(always)]
    pub(crate) fn longer_axis(&self) -> usize {
        let [width, height] = self.size();
        if width < f64::INFINITY {
            return usize::from(height > width);
        }
        let half = |axis: usize| 0.5 * self.max[axis] - 0.5 * self.min[axis];
        usize::from(half(1) > half(0))
    }

    /// Width and height, rounded. They may overflow to infinity.
    #[inline(always)]
    pub(crate) fn size(&self) -> [f64; 2] {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }
}

impl Workers {
    /// As [`Bounds::of`], but for the signs of zeros.
    #[inline(always)]
    pub(crate) fn bounds<T: Scalar>(
        self,
        points: &[Point<T>],
        progress: &Progress<'_>,
    ) -> Result<Bounds, Stop> {
        if self.threads() == 1 {
            return Ok(Bounds::of(points));
        }
        let mut found = [Bounds::EMPTY; MOST_THREADS];
        let blocks = points.chunks(self.task_len(points.len()).max(64 * TASK_ITEMS));
        self.each_with(&mut found, blocks, progress, |found, block, _| {
            *found = found.union(Bounds::of(block));
            Ok(())
        })?;
        Ok(found.into_iter().fold(Bounds::EMPTY, Bounds::union))
    }
}
