//! Clipping open paths.

use std::ffi::c_void;
use std::ptr;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::options;
use super::pointer::{start, within};
use super::result::{self, ResultSlot, View};
use super::rows::{self, read_rows, tsw_rows};
use super::shapes::{read_named, spans, tsw_shapes};
use super::status::tsw_status;
use super::tables::{c_enum, c_options};
use crate::geometry::{FillRule, Scalar};
use crate::jobs::clip_lines::{ClipLinesOptions, Keep, Lines};

c_enum!(Keep, "TSW_KEEP_INSIDE and TSW_KEEP_OUTSIDE" {
    /// Keep what is in the region or on one of its rings.
    Inside: TSW_KEEP_INSIDE = 0,
    /// Keep all else.
    Outside: TSW_KEEP_OUTSIDE = 1,
});

c_options! {
    /// How to read the region, and which side to keep.
    tsw_clip_lines_options for ClipLinesOptions, "options", tsw_clip_lines_options_init {
        /// Which points are inside each shape of the region.
        fill_rule: FillRule,
        /// Which parts of a path are kept.
        keep: Keep,
    }
}

/// A result: open paths, each a piece of an input path.
#[repr(C)]
pub struct tsw_lines<T> {
    /// One shape, in which each ring is a piece. Ready to be the input of any call.
    pub paths: tsw_shapes<T>,
    /// For each piece, the input path or row that it is part of. They never decrease.
    pub sources: *const u32,
    /// Private.
    pub owner: *mut c_void,
}

// SAFETY: it is pointers and counts.
unsafe impl<T: Scalar> View for tsw_lines<T> {
    type Owned = Lines<T>;

    fn show(lines: &Lines<T>, owner: *mut c_void) -> Self {
        let paths = tsw_shapes {
            xy: start(lines.points()),
            point_count: lines.points().len(),
            ring_offsets: lines.path_offsets().as_ptr(),
            ring_count: lines.path_count(),
            shape_offsets: ptr::null(),
            shape_count: 1,
        };
        Self { paths, sources: start(lines.sources()), owner }
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    fn holds(lines: &Lines<T>, at: usize) -> bool {
        within(&lines.points, at) | within(&lines.path_offsets, at) | within(&lines.sources, at)
    }

    fn clear(lines: &mut Lines<T>) {
        lines.clear();
    }
}

per_scalar!(
    /// Finds the parts of `paths` on one side of `region`, the union of any shapes. Each ring of
    /// `paths` is one open path, and paths are what limits, progress and errors count.
    ///
    /// A piece is a longest run on the kept side, with its path's order, direction and points. What
    /// runs along a ring is inside, and a mere touch cuts nothing. Only a cut is a new point. A path
    /// of no length is kept whole if its point is. `options` may be NULL.
    pub unsafe fn tsw_clip_lines<T>(
        context: *mut tsw_context,
        paths: *const tsw_shapes<T>,
        region: *const tsw_shapes<T>,
        options: *const tsw_clip_lines_options,
        lines: *mut tsw_lines<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut lines = ResultSlot::new("lines", lines);
            call(context, |context| {
                let (paths, region) = (read_named("paths", paths)?, read_named("region", region)?);
                let options = options::read(options)?;
                lines.write([spans(&paths), spans(&region)].as_flattened(), |lines| {
                    context.clip_lines(&paths, &region, &options, lines)
                })
            })
        }
    }

    /// As tsw_clip_lines_f32(), for a column of lines: each ring of a row is one of its paths.
    /// Sources, progress and errors count rows, and a bad path spoils its whole row. Limits count
    /// for each path.
    pub unsafe fn tsw_clip_lines_each<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        region: *const tsw_shapes<T>,
        options: *const tsw_clip_lines_options,
        lines: *mut tsw_lines<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut lines = ResultSlot::new("lines", lines);
            call(context, |context| {
                let (rows, region) = (read_rows("rows", rows)?, read_named("region", region)?);
                let options = options::read(options)?;
                let inputs = [rows, region.into()].map(|input| rows::spans(&input, 0..0));
                lines.write(inputs.as_flattened(), |lines| {
                    context.clip_lines_each(&rows, &region, &options, lines)
                })
            })
        }
    }

    /// Frees the arrays of `lines`, which may be NULL, and zeroes it.
    pub unsafe fn tsw_lines_free<T>(lines: *mut tsw_lines<T>) {
        // SAFETY: the C contract.
        unsafe { result::free(lines) }
    }
);
