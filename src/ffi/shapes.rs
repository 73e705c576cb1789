//! Shapes as input and as a result, and the rules that fill them.

use std::ffi::c_void;

use super::export::per_scalar;
use super::pointer::{self, Span, span, start, within};
use super::result::{self, View};
use super::tables::c_enum;
use crate::base::{Error, Limits};
use crate::geometry::{FillRule, Polygons, Scalar, Shapes};
use crate::run::context::Context;

c_enum!(FillRule, "TSW_FILL_EVEN_ODD to TSW_FILL_OUTER_MINUS_HOLES" {
    /// Fill rule: the winding number is odd.
    EvenOdd: TSW_FILL_EVEN_ODD = 0,
    /// Fill rule: the winding number is not zero.
    NonZero: TSW_FILL_NON_ZERO = 1,
    /// Fill rule: the winding number is above zero. With y up, a counter-clockwise ring winds +1.
    Positive: TSW_FILL_POSITIVE = 2,
    /// Fill rule: the winding number is below zero.
    Negative: TSW_FILL_NEGATIVE = 3,
    /// Fill rule: inside the first ring and in no other, each ring by the non-zero rule.
    OuterMinusHoles: TSW_FILL_OUTER_MINUS_HOLES = 4,
});

/// Shapes made of rings made of points, in GeoArrow's layout. Rings may be open or closed. An
/// offset array starts at 0, never decreases, and ends at the count of what it indexes.
#[repr(C)]
pub struct tsw_shapes<T> {
    /// x and y of each point.
    pub xy: *const T,
    pub point_count: usize,
    /// ring_count + 1 offsets into the points. NULL, with a count of 0 or 1: one ring.
    pub ring_offsets: *const u32,
    pub ring_count: usize,
    /// shape_count + 1 offsets into the rings. NULL, with a count of 0 or 1: one shape.
    pub shape_offsets: *const u32,
    pub shape_count: usize,
}

impl<T: Scalar> tsw_shapes<T> {
    /// Views the arrays, with `D` coordinates a point. The job checks what is in them.
    ///
    /// # Safety
    /// The arrays keep the C contract for `'a`.
    #[inline(always)]
    pub(super) unsafe fn view<'a, const D: usize>(
        &self,
        context: &Context,
    ) -> Result<Shapes<'a, T, D>, Error> {
        // SAFETY: promised by the caller.
        unsafe { self.view_within(&context.limits()) }
    }

    /// # Safety
    /// As [`view`](Self::view).
    #[inline(always)]
    pub(super) unsafe fn view_within<'a, const D: usize>(
        &self,
        limits: &Limits,
    ) -> Result<Shapes<'a, T, D>, Error> {
        limits.check_points(self.point_count)?;
        let name = if D == 2 { "shapes.xy" } else { "shapes.xyz" };
        // SAFETY: promised by the caller.
        let (points, rings, shapes) = unsafe {
            (
                pointer::array(name, self.xy.cast(), self.point_count)?,
                pointer::offsets("shapes.ring_offsets", self.ring_offsets, self.ring_count, 1)?,
                pointer::offsets("shapes.shape_offsets", self.shape_offsets, self.shape_count, 1)?,
            )
        };
        let view = Shapes::new(points);
        let view = rings.map_or(view, |offsets| view.with_rings(offsets));
        Ok(shapes.map_or(view, |offsets| view.with_shapes(offsets)))
    }
}

/// Views the argument `shapes`.
///
/// # Safety
/// It and its arrays keep the C contract for `'a`.
#[inline(always)]
pub(super) unsafe fn read_shapes<'a, T: Scalar>(
    shapes: *const tsw_shapes<T>,
    context: &Context,
) -> Result<Shapes<'a, T>, Error> {
    // SAFETY: promised by the caller.
    unsafe { pointer::read("shapes", shapes)?.view(context) }
}

/// Views the argument `name`, of a job whose limits count for parts of it.
///
/// # Safety
/// As [`read_shapes`].
pub(super) unsafe fn read_named<'a, T: Scalar>(
    name: &str,
    shapes: *const tsw_shapes<T>,
) -> Result<Shapes<'a, T>, Error> {
    // SAFETY: promised by the caller.
    let view = unsafe { pointer::read(name, shapes)?.view_within(&Limits::DEFAULT) };
    view.map_err(|error| error.prefixed(format_args!("{name}: ")))
}

/// A copy of the points of the argument `shapes`, if it is valid and has one ring of four.
///
/// # Safety
/// It and its arrays keep the C contract.
#[inline(always)]
pub(super) unsafe fn lone_quad<T>(shapes: *const tsw_shapes<T>) -> Option<[[T; 2]; 4]> {
    // SAFETY: promised by the caller. Each count is checked before its array is read.
    unsafe {
        let shapes = pointer::optional(shapes).filter(|shapes| shapes.point_count == 4)?;
        let is_one = |offsets: *const u32, count: usize, end: u32| match count {
            0 | 1 if offsets.is_null() => true,
            1 => pointer::optional(offsets.cast()) == Some([0, end]),
            _ => false,
        };
        let is_lone = is_one(shapes.ring_offsets, shapes.ring_count, 4)
            && is_one(shapes.shape_offsets, shapes.shape_count, 1);
        if is_lone { pointer::optional(shapes.xy.cast()) } else { None }
    }
}

/// Where the arrays of `shapes` are, to tell whether they belong to a result.
#[inline(always)]
pub(super) fn spans<T: Scalar, const D: usize>(shapes: &Shapes<'_, T, D>) -> [Span; 3] {
    let (rings, parts) = (shapes.ring_offsets(), shapes.shape_offsets());
    [span(shapes.points()), rings.map_or(0..0, span), parts.map_or(0..0, span)]
}

/// A result made of rings.
#[repr(C)]
pub struct tsw_polygons<T> {
    /// Ready to be the input of any call, even one that writes this result.
    pub shapes: tsw_shapes<T>,
    /// Private.
    pub owner: *mut c_void,
}

// SAFETY: it is pointers and counts.
unsafe impl<T: Scalar> View for tsw_polygons<T> {
    type Owned = Polygons<T>;

    fn show(polygons: &Polygons<T>, owner: *mut c_void) -> Self {
        let shapes = tsw_shapes {
            xy: start(polygons.points()),
            point_count: polygons.points().len(),
            ring_offsets: polygons.ring_offsets().as_ptr(),
            ring_count: polygons.ring_count(),
            shape_offsets: polygons.shape_offsets().as_ptr(),
            shape_count: polygons.shape_count(),
        };
        Self { shapes, owner }
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    fn holds(polygons: &Polygons<T>, address: usize) -> bool {
        within(&polygons.points, address)
            | within(&polygons.ring_offsets, address)
            | within(&polygons.shape_offsets, address)
    }

    fn clear(polygons: &mut Polygons<T>) {
        polygons.clear();
    }
}

per_scalar!(
    /// Frees the arrays of `polygons`, which may be NULL, and zeroes it.
    pub unsafe fn tsw_polygons_free<T>(polygons: *mut tsw_polygons<T>) {
        // SAFETY: the C contract.
        unsafe { result::free(polygons) }
    }
);
