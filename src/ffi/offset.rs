//! Offsets of regions and paths.

use std::mem::offset_of;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::options::{self, Extensible, flag_if, flags};
use super::pointer::{self, span};
use super::result::{ResultSlot, View};
use super::rows::{read_rows, spans, tsw_multipolygons, tsw_rows};
use super::shapes::FILL_RULES;
use super::status::{status_of, tsw_status};
use super::stroke::{CAPS, CLOSURES, JOINS};
use crate::base::Error;
use crate::geometry::{Rows, Scalar};
use crate::jobs::offset::OffsetOptions;
use crate::run::context::Context;

/// Offset flag: a result that is a mesh is the constrained Delaunay one.
pub const TSW_OFFSET_DELAUNAY: u32 = 1;

/// How to read the input of an offset, and shape its corners and ends.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct tsw_offset_options {
    /// sizeof(tsw_offset_options).
    pub size: u32,
    /// Which points are inside each shape of a region. The default is TSW_FILL_OUTER_MINUS_HOLES.
    pub fill_rule: u32,
    /// Which paths are closed. The default is TSW_CLOSURE_OPEN.
    pub closure: u32,
    /// The shape of corners. The default is TSW_JOIN_ROUND.
    pub join: u32,
    /// The shape of a path's ends. The default is TSW_CAP_ROUND.
    pub cap: u32,
    /// TSW_OFFSET_DELAUNAY, or by default 0.
    pub flags: u32,
    /// The farthest that a miter reaches from its corner, in distances; a longer one becomes a
    /// bevel. It and round_step have the meaning and the default of those in tsw_stroke_options.
    pub miter_limit: f64,
    pub round_step: f64,
    /// Unless it is 0, the default, the greatest distance between an arc and its chords. It then
    /// takes the place of round_step, within the same bounds.
    pub arc_tolerance: f64,
}

// SAFETY: it is six `u32`, of which the size is the first, and then three `f64`.
unsafe impl Extensible for tsw_offset_options {
    type Checked = OffsetOptions;
    const WIDE_FROM: usize = offset_of!(Self, miter_limit);

    fn from_checked(options: OffsetOptions) -> Self {
        Self {
            size: size_of::<Self>() as u32,
            fill_rule: FILL_RULES.constant(options.fill_rule),
            closure: CLOSURES.constant(options.closure),
            join: JOINS.constant(options.join),
            cap: CAPS.constant(options.cap),
            flags: flag_if(options.delaunay, TSW_OFFSET_DELAUNAY),
            miter_limit: options.miter_limit,
            round_step: options.round_step,
            arc_tolerance: options.arc_tolerance,
        }
    }

    fn check(self) -> Result<OffsetOptions, Error> {
        let [delaunay] = flags("options.flags", self.flags, [TSW_OFFSET_DELAUNAY])?;
        Ok(OffsetOptions {
            fill_rule: FILL_RULES.variant("options.fill_rule", self.fill_rule)?,
            closure: CLOSURES.variant("options.closure", self.closure)?,
            join: JOINS.variant("options.join", self.join)?,
            cap: CAPS.variant("options.cap", self.cap)?,
            miter_limit: self.miter_limit,
            round_step: self.round_step,
            arc_tolerance: self.arc_tolerance,
            delaunay,
        })
    }
}

/// Writes the defaults to `options`, whose sizeof is `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_offset_options_init(
    options: *mut tsw_offset_options,
    size: usize,
) -> tsw_status {
    // SAFETY: the C contract.
    status_of(&unsafe { options::write(options, size, OffsetOptions::DEFAULT) })
}

type Job<T, R> =
    fn(&mut Context, &Rows<'_, T>, &[f64], &OffsetOptions, &mut R) -> Result<(), Error>;

/// The rows and the result come with their names.
///
/// # Safety
/// The arguments keep the C contract.
unsafe fn run<T: Scalar, V: View>(
    context: *mut tsw_context,
    rows: (&str, *const tsw_rows<T>),
    distances: (*const f64, usize),
    options: *const tsw_offset_options,
    result: (&'static str, *mut V),
    job: Job<T, V::Owned>,
) -> tsw_status {
    // SAFETY: promised by the caller.
    unsafe {
        let mut result = ResultSlot::new(result.0, result.1);
        call(context, |context| {
            let (rows, options) = (read_rows(rows.0, rows.1)?, options::read(options)?);
            let distances = pointer::array("distances", distances.0, distances.1)?;
            let inputs = spans(&rows, span(distances));
            result.write(&inputs, |out| job(context, &rows, distances, &options, out))
        })
    }
}

per_scalar!(
    /// Grows each row by a distance, or shrinks it if that is negative. There is one of `distances`
    /// for all rows, or one for each, and any finite value will do. A row is first read by the fill
    /// rule, so it need not be valid. Its result always is. `options` may be NULL.
    pub unsafe fn tsw_offset<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        distances: *const f64,
        distance_count: usize,
        options: *const tsw_offset_options,
        result: *mut tsw_multipolygons<T>,
    ) -> tsw_status {
        let (rows, distances) = (("rows", rows), (distances, distance_count));
        // SAFETY: the C contract.
        unsafe { run(context, rows, distances, options, ("result", result), Context::offset) }
    }

    /// Like tsw_offset_f32(), but each ring is a path, and a row's result is what lies within the
    /// distance of any of its paths. Unless the distance is positive, that is nothing. Repeated
    /// points, reversals and paths of no length act as in tsw_stroke_f32().
    pub unsafe fn tsw_offset_paths<T>(
        context: *mut tsw_context,
        paths: *const tsw_rows<T>,
        distances: *const f64,
        distance_count: usize,
        options: *const tsw_offset_options,
        result: *mut tsw_multipolygons<T>,
    ) -> tsw_status {
        let (rows, distances) = (("paths", paths), (distances, distance_count));
        // SAFETY: the C contract.
        unsafe { run(context, rows, distances, options, ("result", result), Context::offset_paths) }
    }

    /// Gives the regions of tsw_offset_f32() as a mesh with one shape for each row. A shape's
    /// points are those of the region's rings, and its triangles do not overlap.
    pub unsafe fn tsw_offset_mesh<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        distances: *const f64,
        distance_count: usize,
        options: *const tsw_offset_options,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        let (rows, distances) = (("rows", rows), (distances, distance_count));
        // SAFETY: the C contract.
        unsafe { run(context, rows, distances, options, ("mesh", mesh), Context::offset_mesh) }
    }

    /// Gives the regions of tsw_offset_paths_f32() as tsw_offset_mesh_f32() does: thick lines that
    /// can be drawn translucent.
    pub unsafe fn tsw_offset_paths_mesh<T>(
        context: *mut tsw_context,
        paths: *const tsw_rows<T>,
        distances: *const f64,
        distance_count: usize,
        options: *const tsw_offset_options,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        let (rows, distances) = (("paths", paths), (distances, distance_count));
        // SAFETY: the C contract.
        unsafe {
            run(context, rows, distances, options, ("mesh", mesh), Context::offset_paths_mesh)
        }
    }
);
