//! Searches among many segments.

use std::ffi::c_void;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::pointer::{self, span, start, within};
use super::result::{self, ResultSlot, View};
use super::shapes::{read_shapes, spans, tsw_polygons, tsw_shapes};
use super::status::tsw_status;
use super::tables::{CValue, c_options};
use crate::base::Error;
use crate::geometry::{Scalar, Segment};
use crate::run::context::Context;
use crate::search::pairs::{PairOptions, Pairs};

c_options!(PairOptions [
    /// Pairs flag: leave out pairs that meet only in an endpoint of both, as along a polyline.
    skip_joints: TSW_PAIRS_SKIP_JOINTS = 1,
    /// Pairs flag: also return where each pair meets.
    points: TSW_PAIRS_WITH_POINTS = 2,
]);

/// A result: the pairs of segments that meet.
#[repr(C)]
pub struct tsw_pairs<T> {
    /// Two indices a pair: i, j with i < j, sorted, each pair once.
    pub pairs: *const u32,
    /// For each pair TSW_TOUCH, TSW_CROSS or TSW_OVERLAP.
    pub relations: *const u8,
    /// 4 values a pair, as tsw_intersect_segments_f32() gives. NULL without TSW_PAIRS_WITH_POINTS.
    pub xy: *const T,
    pub pair_count: usize,
    /// Private.
    pub owner: *mut c_void,
}

// SAFETY: it is pointers and a count.
unsafe impl<T: Scalar> View for tsw_pairs<T> {
    type Owned = Pairs<T>;

    fn show(found: &Pairs<T>, owner: *mut c_void) -> Self {
        Self {
            pairs: start(found.pairs()),
            relations: start(found.relations()),
            xy: start(found.points()),
            pair_count: found.len(),
            owner,
        }
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    fn holds(found: &Pairs<T>, at: usize) -> bool {
        within(found.pairs(), at) | within(found.relations(), at) | within(found.points(), at)
    }

    fn clear(found: &mut Pairs<T>) {
        found.clear();
    }
}

/// # Safety
/// `segments` keeps the C contract for `'a`.
unsafe fn read_search<'a, T: Scalar>(
    context: &Context,
    segments: *const T,
    count: usize,
    flags: u32,
) -> Result<(&'a [Segment<T>], PairOptions), Error> {
    let options = PairOptions::from_c("flags", flags)?;
    context.limits().check_points(count.saturating_mul(2))?;
    // SAFETY: promised by the caller.
    let segments = unsafe { pointer::array("segments", segments.cast(), count) }?;
    Ok((segments, options))
}

per_scalar!(
    /// Finds every pair among `count` segments that meet, exactly, in O((n + k) log n) time for n
    /// segments and k pairs. `flags` is any of TSW_PAIRS_*, or 0.
    pub unsafe fn tsw_find_intersections<T>(
        context: *mut tsw_context,
        segments: *const T,
        count: usize,
        flags: u32,
        pairs: *mut tsw_pairs<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut pairs = ResultSlot::new("pairs", pairs);
            call(context, |context| {
                let (segments, options) = read_search(context, segments, count, flags)?;
                pairs.write(&[span(segments)], |pairs| {
                    context.find_intersections(segments, &options, pairs)
                })
            })
        }
    }

    /// Frees the arrays of `pairs`, which may be NULL, and zeroes it.
    pub unsafe fn tsw_pairs_free<T>(pairs: *mut tsw_pairs<T>) {
        // SAFETY: the C contract.
        unsafe { result::free(pairs) }
    }

    /// Sets `answer` to 1 if tsw_find_intersections_f32() would find a pair, or else to 0. It stops
    /// at the first.
    pub unsafe fn tsw_any_intersection<T>(
        context: *mut tsw_context,
        segments: *const T,
        count: usize,
        flags: u32,
        answer: *mut i32,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let (segments, options) = read_search(context, segments, count, flags)?;
                let any = context.any_intersection(segments, &options)?;
                pointer::write("answer", answer, any.into())
            })
        }
    }

    /// Sets `answer` to 1 if a ring of `count` points neither crosses nor touches itself, or else
    /// to 0. A point may repeat the one before it. A ring without area is not simple.
    pub unsafe fn tsw_is_simple<T>(
        context: *mut tsw_context,
        ring: *const T,
        count: usize,
        answer: *mut i32,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                context.limits().check_points(count)?;
                let simple = context.is_simple::<T>(pointer::array("ring", ring.cast(), count)?)?;
                pointer::write("answer", answer, simple.into())
            })
        }
    }

    /// Copies `shapes`, with every point where the rings of one shape cross or touch inserted into
    /// the edges that pass through it. All input points stay, in order.
    pub unsafe fn tsw_insert_intersections<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        polygons: *mut tsw_polygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut polygons = ResultSlot::new("polygons", polygons);
            call(context, |context| {
                let shapes = read_shapes(shapes, context)?;
                polygons.write(&spans(&shapes), |out| context.insert_intersections(&shapes, out))
            })
        }
    }
);
