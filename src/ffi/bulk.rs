//! Predicates over arrays, and the location of points.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::pointer::{self, array, output, span};
use super::shapes::{read_shapes, spans, tsw_shapes};
use super::status::tsw_status;
use super::tables::CValue;
use crate::exact::Location;
use crate::geometry::FillRule;

/// Location of a point: on no ring, and not in the filled region.
pub const TSW_OUTSIDE: i32 = -1;
/// Location of a point: on a ring, whichever of its sides are filled.
pub const TSW_BOUNDARY: i32 = 0;
/// Location of a point: on no ring, and in the filled region.
pub const TSW_INSIDE: i32 = 1;

// Answers reach C by a cast.
const _: () = {
    assert!(TSW_OUTSIDE == Location::Outside as i32);
    assert!(TSW_BOUNDARY == Location::Boundary as i32);
    assert!(TSW_INSIDE == Location::Inside as i32);
};

per_scalar!(
    /// Sets answers[i] to tsw_orientation_f32() of the i-th points of a, b and c, for `count` of
    /// them. A coordinate that is not finite is an error, after which the answers mean nothing.
    pub unsafe fn tsw_orientations<T>(
        context: *mut tsw_context,
        a: *const T,
        b: *const T,
        c: *const T,
        count: usize,
        answers: *mut i8,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let points = |name, xy: *const T| array(name, xy.cast(), count);
                let [a, b, c] = [points("a", a)?, points("b", b)?, points("c", c)?];
                context.orientations::<T>(
                    a,
                    b,
                    c,
                    output("answers", answers, count, &[a, b, c].map(span))?,
                )
            })
        }
    }

    /// As tsw_orientations_f32(), for tsw_in_circle_f32().
    pub unsafe fn tsw_in_circles<T>(
        context: *mut tsw_context,
        a: *const T,
        b: *const T,
        c: *const T,
        d: *const T,
        count: usize,
        answers: *mut i8,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let points = |name, xy: *const T| array(name, xy.cast(), count);
                let all = [points("a", a)?, points("b", b)?, points("c", c)?, points("d", d)?];
                let [a, b, c, d] = all;
                context.in_circles::<T>(
                    a,
                    b,
                    c,
                    d,
                    output("answers", answers, count, &all.map(span))?,
                )
            })
        }
    }

    /// As tsw_orientations_f32(), for tsw_segment_relation_f32() of the i-th segments of s and t.
    pub unsafe fn tsw_segment_relations<T>(
        context: *mut tsw_context,
        s: *const T,
        t: *const T,
        count: usize,
        answers: *mut u8,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let (s, t) = (array("s", s.cast(), count)?, array("t", t.cast(), count)?);
                context.segment_relations::<T>(
                    s,
                    t,
                    output("answers", answers, count, &[s, t].map(span))?,
                )
            })
        }
    }

    /// Sets `answer` to where `point` lies against `shapes` under a fill rule, exactly: TSW_INSIDE,
    /// TSW_BOUNDARY or TSW_OUTSIDE. Against several shapes it is inside if it is inside any, or
    /// else on the boundary if it is on that of any.
    pub unsafe fn tsw_locate_point<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        fill_rule: u32,
        point: *const T,
        answer: *mut i32,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let shapes = read_shapes(shapes, context)?;
                let fill_rule = FillRule::from_c("fill_rule", fill_rule)?;
                let point = pointer::read("point", point.cast())?;
                let location = context.locate_point(&shapes, fill_rule, point)?;
                pointer::write("answer", answer, location as i32)
            })
        }
    }

    /// As tsw_locate_point_f32(), for `count` points, and faster than a call for each.
    pub unsafe fn tsw_locate_points<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        fill_rule: u32,
        points: *const T,
        count: usize,
        answers: *mut i8,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let shapes = read_shapes(shapes, context)?;
                let fill_rule = FillRule::from_c("fill_rule", fill_rule)?;
                context.limits().check_points(count)?;
                let points = array("points", points.cast(), count)?;
                let [xy, rings, parts] = spans(&shapes);
                let answers = output("answers", answers, count, &[xy, rings, parts, span(points)])?;
                context.locate_points(&shapes, fill_rule, points, answers)
            })
        }
    }
);
