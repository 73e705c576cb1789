//! Exact tests of points, segments and rings, one at a time.

use super::export::per_scalar;
use super::guard::guard;
use super::pointer::{self, optional};
use crate::exact::{self, AngleKind, Orientation, Relation, Tolerance};
use crate::geometry::Scalar;

/// The answer of a predicate for NULL, or for a coordinate that is not finite. It is not zero, so
/// compare the answer of a yes-or-no predicate with 1.
pub const TSW_UNDEFINED: i32 = i32::MIN;

/// Orientation: to the right, with y up.
pub const TSW_CLOCKWISE: i32 = -1;
/// Orientation: neither way.
pub const TSW_COLLINEAR: i32 = 0;
/// Orientation: to the left, with y up.
pub const TSW_COUNTER_CLOCKWISE: i32 = 1;

/// Angle: more than 90 degrees.
pub const TSW_ANGLE_OBTUSE: i32 = -1;
/// Angle: exactly 90 degrees.
pub const TSW_ANGLE_RIGHT: i32 = 0;
/// Angle: less than 90 degrees.
pub const TSW_ANGLE_ACUTE: i32 = 1;

/// Relation of two segments: no point in common.
pub const TSW_DISJOINT: i32 = 0;
/// Relation of two segments: one point in common, an endpoint of either.
pub const TSW_TOUCH: i32 = 1;
/// Relation of two segments: one point in common, interior to both.
pub const TSW_CROSS: i32 = 2;
/// Relation of two segments: a stretch in common.
pub const TSW_OVERLAP: i32 = 3;

/// As a tolerance: 1e-10 times the length of the shorter segment.
pub const TSW_TOLERANCE_AUTO: f32 = -1.0;

// Answers reach C by a cast.
const _: () = {
    assert!(TSW_CLOCKWISE == Orientation::Clockwise as i32);
    assert!(TSW_COLLINEAR == Orientation::Collinear as i32);
    assert!(TSW_COUNTER_CLOCKWISE == Orientation::CounterClockwise as i32);
    assert!(TSW_ANGLE_OBTUSE == AngleKind::Obtuse as i32);
    assert!(TSW_ANGLE_RIGHT == AngleKind::Right as i32);
    assert!(TSW_ANGLE_ACUTE == AngleKind::Acute as i32);
    assert!(TSW_DISJOINT == Relation::Disjoint as i32);
    assert!(TSW_TOUCH == Relation::Touch as i32);
    assert!(TSW_CROSS == Relation::Cross as i32);
    assert!(TSW_OVERLAP == Relation::Overlap as i32);
};

#[inline(always)]
fn answer(test: impl FnOnce() -> Option<i32>) -> i32 {
    guard(test).ok().flatten().unwrap_or(TSW_UNDEFINED)
}

#[inline(always)]
fn value<T: Scalar>(compute: impl FnOnce() -> Option<T>) -> T {
    guard(compute).ok().flatten().unwrap_or(T::narrow(f64::NAN))
}

fn tolerance_of(distance: f64) -> Tolerance {
    if distance == TSW_TOLERANCE_AUTO.into() {
        Tolerance::Auto
    } else if distance == 0.0 {
        Tolerance::Exact
    } else {
        Tolerance::Distance(distance)
    }
}

per_scalar!(
    /// Which way the path through the points a, b, c turns, exactly: TSW_COUNTER_CLOCKWISE (+1),
    /// TSW_COLLINEAR (0), TSW_CLOCKWISE (-1) or TSW_UNDEFINED.
    pub unsafe fn tsw_orientation<T>(a: *const T, b: *const T, c: *const T) -> i32 {
        // SAFETY: the C contract.
        let [a, b, c] = unsafe { [a, b, c].map(|point| optional(point.cast())) };
        answer(|| Some(exact::orientation::<T>(a?, b?, c?)? as i32))
    }

    /// The kind of the angle at `vertex` between the rays to the points a and b, exactly: one of
    /// TSW_ANGLE_*, or TSW_UNDEFINED. A ray of no length makes it right.
    pub unsafe fn tsw_angle_kind<T>(a: *const T, vertex: *const T, b: *const T) -> i32 {
        // SAFETY: the C contract.
        let [a, vertex, b] = unsafe { [a, vertex, b].map(|point| optional(point.cast())) };
        answer(|| Some(exact::angle_kind::<T>(a?, vertex?, b?)? as i32))
    }

    /// Where the point d lies against the circle through the counter-clockwise a, b, c, exactly:
    /// +1 inside, 0 on it, -1 outside, or TSW_UNDEFINED. Clockwise points reverse the sign.
    pub unsafe fn tsw_in_circle<T>(a: *const T, b: *const T, c: *const T, d: *const T) -> i32 {
        // SAFETY: the C contract.
        let [a, b, c, d] = unsafe { [a, b, c, d].map(|point| optional(point.cast())) };
        answer(|| Some(exact::in_circle::<T>(a?, b?, c?, d?)? as i32))
    }

    /// The determinant whose sign tsw_in_circle_f32() gives. It is rounded, and can be NaN, as
    /// tsw_cross_product_f32() is.
    pub unsafe fn tsw_in_circle_determinant<T>(
        a: *const T,
        b: *const T,
        c: *const T,
        d: *const T,
    ) -> T {
        // SAFETY: the C contract.
        let [a, b, c, d] = unsafe { [a, b, c, d].map(|point| optional(point.cast())) };
        value(|| exact::in_circle_determinant(a?, b?, c?, d?))
    }

    /// The signed area of the parallelogram on the vectors of the segments s and t: positive if t
    /// points to the left of s. It is the exact value rounded to nearest, and has the true sign:
    /// too small a value becomes the least subnormal, and too large a one infinite. NaN for NULL or
    /// a coordinate that is not finite.
    pub unsafe fn tsw_cross_product<T>(s: *const T, t: *const T) -> T {
        // SAFETY: the C contract.
        value(|| unsafe { exact::cross_product(optional(s.cast())?, optional(t.cast())?) })
    }

    /// The dot product of the vectors of the segments s and t. It is rounded, and can be NaN, as
    /// tsw_cross_product_f32() is.
    pub unsafe fn tsw_dot_product<T>(s: *const T, t: *const T) -> T {
        // SAFETY: the C contract.
        value(|| unsafe { exact::dot_product(optional(s.cast())?, optional(t.cast())?) })
    }

    /// Whether `point` is on `segment` or at an end of it, exactly: 1, 0 or TSW_UNDEFINED.
    pub unsafe fn tsw_segment_contains<T>(segment: *const T, point: *const T) -> i32 {
        // SAFETY: the C contract.
        let (segment, point) = unsafe { (optional(segment.cast()), optional(point.cast())) };
        answer(|| exact::segment_contains::<T>(segment?, point?).map(i32::from))
    }

    /// Whether the segments s and t have a point in common, exactly: 1, 0 or TSW_UNDEFINED.
    pub unsafe fn tsw_segments_meet<T>(s: *const T, t: *const T) -> i32 {
        // SAFETY: the C contract.
        let (s, t) = unsafe { (optional(s.cast()), optional(t.cast())) };
        answer(|| exact::segments_meet::<T>(s?, t?).map(i32::from))
    }

    /// Whether an end of the segment s is an end of t: 1, 0 or TSW_UNDEFINED.
    pub unsafe fn tsw_segments_share_endpoint<T>(s: *const T, t: *const T) -> i32 {
        // SAFETY: the C contract.
        let (s, t) = unsafe { (optional(s.cast()), optional(t.cast())) };
        answer(|| exact::segments_share_endpoint::<T>(s?, t?).map(i32::from))
    }

    /// How the segments s and t meet, exactly: TSW_DISJOINT, TSW_TOUCH, TSW_CROSS, TSW_OVERLAP or
    /// TSW_UNDEFINED. A segment of no length is a point.
    pub unsafe fn tsw_segment_relation<T>(s: *const T, t: *const T) -> i32 {
        // SAFETY: the C contract.
        let (s, t) = unsafe { (optional(s.cast()), optional(t.cast())) };
        answer(|| Some(exact::segment_relation::<T>(s?, t?)? as i32))
    }

    /// As tsw_segment_relation_f32(), and where. If the segments meet, `out` (4 values; may be
    /// NULL) gets the overlap's ends, least first, or the one point twice. A crossing is the exact
    /// point rounded to nearest.
    ///
    /// `tolerance` is 0 for exact, TSW_TOLERANCE_AUTO, or a distance: a miss or a crossing that
    /// near to an endpoint is a touch there. Any other negative one, or one that is not finite,
    /// gives TSW_UNDEFINED.
    pub unsafe fn tsw_intersect_segments<T>(
        s: *const T,
        t: *const T,
        tolerance: T,
        out: *mut T,
    ) -> i32 {
        // SAFETY: the C contract. The segments are copied, so `out` may be one of them.
        answer(|| unsafe {
            let (s, t) = (optional(s.cast())?, optional(t.cast())?);
            let found = exact::intersect_segments::<T>(s, t, tolerance_of(tolerance.widen()))?;
            if let Some(ends) = found.ends().filter(|_| !out.is_null()) {
                pointer::write("out", out.cast(), ends).ok()?;
            }
            Some(found.relation() as i32)
        })
    }

    /// Whether a ring of `count` points goes once round a convex region, exactly: 1, 0 or
    /// TSW_UNDEFINED. Collinear and repeated points are allowed. A pentagram, a ring with a spike
    /// and a ring without area are not convex.
    pub unsafe fn tsw_is_convex<T>(ring: *const T, count: usize) -> i32 {
        // SAFETY: the C contract.
        let ring = unsafe { pointer::array("ring", ring.cast(), count) };
        answer(|| exact::is_convex::<T>(ring.ok()?).map(i32::from))
    }

    /// Which way a ring of `count` points runs: the exact sign of its area, with the values of
    /// tsw_orientation_f32().
    pub unsafe fn tsw_ring_orientation<T>(ring: *const T, count: usize) -> i32 {
        // SAFETY: the C contract.
        let ring = unsafe { pointer::array("ring", ring.cast(), count) };
        answer(|| Some(exact::ring_orientation::<T>(ring.ok()?)? as i32))
    }
);
