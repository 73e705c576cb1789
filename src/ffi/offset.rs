//! Offsets of regions and paths.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::options;
use super::pointer::{self, span};
use super::result::{ResultSlot, View};
use super::rows::{read_rows, spans, tsw_multipolygons, tsw_rows};
use super::status::tsw_status;
use super::tables::c_options;
use crate::base::Error;
use crate::geometry::{FillRule, Rows, Scalar};
use crate::jobs::offset::OffsetOptions;
use crate::jobs::stroke::{Cap, Closure, Join};
use crate::run::context::Context;

c_options! {
    /// How to read the input of an offset, and shape its corners and ends.
    tsw_offset_options for OffsetOptions, "options", tsw_offset_options_init {
        /// Which points are inside each shape of a region.
        fill_rule: FillRule,
        /// Which paths are closed.
        closure: Closure,
        /// The shape of corners.
        join: Join,
        /// The shape of a path's ends.
        cap: Cap,
        flags: [
            /// Offset flag: a result that is a mesh is the constrained Delaunay one.
            delaunay: TSW_OFFSET_DELAUNAY = 1,
        ],
        /// The farthest that a miter reaches from its corner, in distances. A longer one becomes a
        /// bevel, or with TSW_JOIN_MITER_CLIP is cut off there. That is the ratio of
        /// tsw_stroke_options.
        miter_limit: f64,
        /// As in tsw_stroke_options.
        round_step: f64,
        /// Unless it is 0, the greatest distance between an arc and its chords. It then takes the
        /// place of round_step, within the same bounds.
        arc_tolerance: f64,
        /// As in tsw_boolean_options.
        grid: f64,
    }
}

type OffsetMethod<T, R> =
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
    job: OffsetMethod<T, V::Owned>,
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
