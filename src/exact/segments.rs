//! How two segments meet. A segment of no length is a point.

use fearless_simd::Simd;

use super::bulk::{PointLanes, Test, certain_signs};
use super::tolerance::{Tolerance, near_end};
use super::{crossing_point, filter, finite, orient};
use crate::geometry::{P64, Point, Scalar, Segment, narrow, precedes};

/// How two segments meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(u8)]
#[non_exhaustive]
pub enum Relation {
    /// They have no point in common.
    #[default]
    Disjoint = 0,
    /// They have one point in common, which is an endpoint of either.
    Touch = 1,
    /// They have one point in common, which is interior to both.
    Cross = 2,
    /// They have a stretch in common.
    Overlap = 3,
}

/// A [`Relation`] with its place. No coordinate is -0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Intersection<T> {
    /// They have no point in common.
    Disjoint,
    /// They meet at this endpoint of either.
    Touch(Point<T>),
    /// They cross. This is the exact point rounded to nearest, so it lies in both boxes.
    Cross(Point<T>),
    /// They share this stretch. The end with the lesser x, or else the lesser y, is first.
    Overlap(Segment<T>),
}

impl<T: Scalar> Intersection<T> {
    /// The relation without its place.
    pub fn relation(&self) -> Relation {
        match self {
            Self::Disjoint => Relation::Disjoint,
            Self::Touch(_) => Relation::Touch,
            Self::Cross(_) => Relation::Cross,
            Self::Overlap(_) => Relation::Overlap,
        }
    }

    /// The overlap's ends, or the one point twice. `None` if the segments are disjoint.
    pub fn ends(&self) -> Option<Segment<T>> {
        match *self {
            Self::Disjoint => None,
            Self::Touch(point) | Self::Cross(point) => Some([point; 2]),
            Self::Overlap(ends) => Some(ends),
        }
    }
}

/// How and where two segments meet. The answer depends on neither their order nor their direction.
/// `None` if a coordinate is not finite, or if the tolerance is negative or not finite.
///
/// ```
/// use trisweep::{Intersection, Tolerance, intersect_segments};
/// let (s, t) = ([[4.0, 3.0], [4.0, 7.0]], [[6.05, 9.05], [3.95, 6.95]]);
/// assert_eq!(intersect_segments(s, t, Tolerance::Exact), Some(Intersection::Disjoint));
/// assert_eq!(intersect_segments(s, t, Tolerance::Auto), Some(Intersection::Touch([4.0, 7.0])));
/// ```
pub fn intersect_segments<T: Scalar>(
    s: Segment<T>,
    t: Segment<T>,
    tolerance: Tolerance,
) -> Option<Intersection<T>> {
    let (s, t, tolerance) = (finite(s)?, finite(t)?, tolerance.checked()?);
    let relation = relate(s, t);
    if matches!(relation, Relation::Disjoint | Relation::Cross)
        && let Some(end) = near_end(s, t, tolerance)
    {
        return Some(Intersection::Touch(tidy(end)));
    }
    Some(match relation {
        Relation::Disjoint => Intersection::Disjoint,
        Relation::Touch => Intersection::Touch(common_part(s, t, relation)[0]),
        Relation::Cross => Intersection::Cross(common_part(s, t, relation)[0]),
        Relation::Overlap => Intersection::Overlap(common_part(s, t, relation)),
    })
}

/// How two segments meet, exactly. `None` if a coordinate is not finite.
#[inline]
pub fn segment_relation<T: Scalar>(s: Segment<T>, t: Segment<T>) -> Option<Relation> {
    Some(relate(finite(s)?, finite(t)?))
}

/// Whether two segments have a point in common, exactly. `None` if a coordinate is not finite.
#[inline]
pub fn segments_meet<T: Scalar>(s: Segment<T>, t: Segment<T>) -> Option<bool> {
    Some(segment_relation(s, t)? != Relation::Disjoint)
}

/// Whether an end of one segment is an end of the other. `None` if a coordinate is not finite.
#[inline]
pub fn segments_share_endpoint<T: Scalar>(s: Segment<T>, t: Segment<T>) -> Option<bool> {
    Some(share_end(finite(s)?, finite(t)?))
}

/// Whether `point` is on `segment` or at an end, exactly. `None` if a coordinate is not finite.
#[inline]
pub fn segment_contains<T: Scalar>(segment: Segment<T>, point: Point<T>) -> Option<bool> {
    let [a, b, point] = finite([segment[0], segment[1], point])?;
    let [least, most] = sorted([a, b]);
    Some(least <= point && point <= most && orient(a, b, point) == 0)
}

#[inline(always)]
pub(crate) fn relate(s @ [a, b]: [P64; 2], t @ [c, d]: [P64; 2]) -> Relation {
    // Whether two points are certainly off a line, and whether it then parts them. No branches,
    // since among candidates the answers follow no pattern.
    let parts = |a: P64, b, c, d| {
        let (first, second) = (filter::cross(a, b, a, c), filter::cross(a, b, a, d));
        let certain = (first.0.abs() > first.1) & (second.0.abs() > second.1);
        (certain, (first.0 > 0.0) != (second.0 > 0.0))
    };
    let (by_s, by_t) = (parts(a, b, c, d), parts(c, d, a, b));
    if by_s.0 & by_t.0 {
        return std::hint::select_unpredictable(
            by_s.1 & by_t.1,
            Relation::Cross,
            Relation::Disjoint,
        );
    }
    relate_closely(s, t)
}

#[inline(never)]
fn relate_closely(s @ [a, b]: [P64; 2], t @ [c, d]: [P64; 2]) -> Relation {
    if share_end(s, t) {
        let [joint, p] = if a == c || a == d { s } else { [b, a] };
        let q = if joint == c { d } else { c };
        return if rays_overlap(joint, p, q) { Relation::Overlap } else { Relation::Touch };
    }
    let (sides_of_s, sides_of_t) =
        ([orient(a, b, c), orient(a, b, d)], [orient(c, d, a), orient(c, d, b)]);
    // Each is negative if one segment's ends lie strictly on both sides of the other's line.
    let worse = (sides_of_s[0] * sides_of_s[1]).max(sides_of_t[0] * sides_of_t[1]);
    if worse != 0 {
        return if worse < 0 { Relation::Cross } else { Relation::Disjoint };
    }
    if sides_of_s != [0, 0] {
        return Relation::Touch;
    }
    let [least, most] = shared_span(s, t);
    if least < most {
        Relation::Overlap
    } else if least == most {
        Relation::Touch
    } else {
        Relation::Disjoint
    }
}

/// The ends of what two segments share, given that they meet as `relation` says.
#[inline]
pub(crate) fn common_part<T: Scalar>(s: [P64; 2], t: [P64; 2], relation: Relation) -> Segment<T> {
    if relation == Relation::Cross {
        return [narrow(crossing_point::<T>(s, t)); 2];
    }
    let [least, most] = shared_span(s, t);
    if relation == Relation::Overlap {
        return [tidy(least), tidy(most)];
    }
    // If the span is more than a point they are not collinear, and only the touch is on both lines.
    let ends = [(s, t[0]), (s, t[1]), (t, s[0]), (t, s[1])];
    let touch =
        (least != most).then(|| ends.iter().find(|([a, b], end)| orient(*a, *b, *end) == 0));
    [tidy(touch.flatten().map_or(least, |&(_, end)| end)); 2]
}

#[inline(always)]
pub(crate) fn share_end([a, b]: [P64; 2], [c, d]: [P64; 2]) -> bool {
    a == c || a == d || b == c || b == d
}

/// Whether the segments from `joint` to `p` and to `q` share more than that point.
#[inline(always)]
pub(crate) fn rays_overlap(joint: P64, p: P64, q: P64) -> bool {
    let one_way =
        (precedes(joint, p) & precedes(joint, q)) | (precedes(p, joint) & precedes(q, joint));
    one_way && (p == q || orient(joint, p, q) == 0)
}

/// The later start and the earlier end, by x and then y. For collinear segments they bound the
/// common part.
#[inline]
fn shared_span(s: [P64; 2], t: [P64; 2]) -> [P64; 2] {
    let (s, t) = (sorted(s), sorted(t));
    [sorted([s[0], t[0]])[1], sorted([s[1], t[1]])[0]]
}

#[inline(always)]
fn sorted([a, b]: [P64; 2]) -> [P64; 2] {
    if b < a { [b, a] } else { [a, b] }
}

/// Drops the sign of a zero, which would tell which segment a shared point was taken from.
#[inline(always)]
pub(crate) fn tidy<T: Scalar>([x, y]: P64) -> Point<T> {
    narrow([x + 0.0, y + 0.0])
}

impl Test<4> for Relation {
    const CLEAR: [Self; 2] = [Self::Disjoint, Self::Cross];

    #[inline(always)]
    fn filter<S: Simd>([a, b, c, d]: [PointLanes<S>; 4]) -> [u64; 2] {
        let (first, second) = (straddle([a, b], [c, d]), straddle([c, d], [a, b]));
        [first[0] | second[0], first[1] & second[1]]
    }

    fn exact<T: Scalar>([a, b, c, d]: [Point<T>; 4]) -> Option<Self> {
        segment_relation([a, b], [c, d])
    }
}

/// The lanes where `c` and `d` are certainly on one side of the line, and certainly on both.
#[inline(always)]
fn straddle<S: Simd>([a, b]: [PointLanes<S>; 2], [c, d]: [PointLanes<S>; 2]) -> [u64; 2] {
    let [c_right, c_left] = certain_signs(filter::cross(a, b, a, c));
    let [d_right, d_left] = certain_signs(filter::cross(a, b, a, d));
    [(c_right & d_right) | (c_left & d_left), (c_right & d_left) | (c_left & d_right)]
}
