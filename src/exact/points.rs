//! The public predicates on three or four points.

use super::{AngleKind, Orientation, Sign, dot_sign, incircle, orient};
use crate::geometry::{P64, Point, Scalar, all_finite, widen};

/// The points as the engine holds them, if all are finite.
#[inline(always)]
pub(crate) fn finite<T: Scalar, const COUNT: usize>(
    points: [Point<T>; COUNT],
) -> Option<[P64; COUNT]> {
    all_finite(points.as_flattened()).then(|| points.map(widen))
}

/// Which way the path from `a` through `b` to `c` turns, exactly. `None` if a coordinate is not
/// finite.
///
/// ```
/// use trisweep::{Orientation, orientation};
/// // Plain floating point underflows here, and calls them collinear.
/// let turn = orientation([0.0, 0.0], [1e-200, 0.0], [0.0, 1e-200]);
/// assert_eq!(turn, Some(Orientation::CounterClockwise));
/// ```
#[inline]
pub fn orientation<T: Scalar>(a: Point<T>, b: Point<T>, c: Point<T>) -> Option<Orientation> {
    let [a, b, c] = finite([a, b, c])?;
    Some(Orientation::of(orient(a, b, c)))
}

/// The kind of the angle at `vertex` between the rays to `a` and to `b`, exactly. A ray of no
/// length makes it right. `None` if a coordinate is not finite.
#[inline]
pub fn angle_kind<T: Scalar>(a: Point<T>, vertex: Point<T>, b: Point<T>) -> Option<AngleKind> {
    let [a, vertex, b] = finite([a, vertex, b])?;
    Some(AngleKind::of(dot_sign(vertex, a, vertex, b)))
}

/// Positive if `d` is inside the circle through the counter-clockwise `a`, `b`, `c`, zero if it is
/// on it, and negative if it is outside, exactly. Clockwise points reverse the sign. `None` if a
/// coordinate is not finite.
#[inline]
pub fn in_circle<T: Scalar>(a: Point<T>, b: Point<T>, c: Point<T>, d: Point<T>) -> Option<Sign> {
    let [a, b, c, d] = finite([a, b, c, d])?;
    Some(Sign::of(incircle(a, b, c, d)))
}
