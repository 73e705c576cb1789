//! Strokes of curved paths.
#![expect(clippy::too_many_arguments, reason = "C takes an array as two")]

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::flatten::{read_curves, tsw_curves};
use super::options;
use super::pointer::{self, span};
use super::result::{ResultSlot, View};
use super::rows::tsw_multipolygons;
use super::status::tsw_status;
use super::tables::c_options;
use crate::base::Error;
use crate::geometry::Scalar;
use crate::jobs::flatten::Curves;
use crate::jobs::stroke::{Cap, Join};
use crate::jobs::stroke_curves::StrokeCurvesOptions;
use crate::run::context::Context;

c_options! {
    /// How to shape the corners and ends of a stroke of curves. The defaults are SVG's.
    tsw_stroke_curves_options for StrokeCurvesOptions, "options", tsw_stroke_curves_options_init {
        /// The shape of corners, which stand only between commands.
        join: Join,
        /// The shape of the ends of open paths and of dashes.
        cap: Cap,
        flags: [
            /// Curves flag: a result that is a mesh is the constrained Delaunay one.
            delaunay: TSW_CURVES_DELAUNAY = 1,
        ],
        /// The longest miter, from inner to outer tip, in widths. Positive.
        miter_limit: f64,
        /// How far into the pattern of dashes each path starts. It may be negative.
        dash_offset: f64,
    }
}

type StrokeMethod<T, R> = fn(
    &mut Context,
    &Curves<'_, T>,
    &[f64],
    f64,
    &[f64],
    &StrokeCurvesOptions,
    &mut R,
) -> Result<(), Error>;

/// The result comes with its name.
///
/// # Safety
/// The arguments keep the C contract.
unsafe fn run<T: Scalar, V: View>(
    context: *mut tsw_context,
    (curves, tolerance): (*const tsw_curves<T>, f64),
    [widths, dashes]: [(*const f64, usize); 2],
    options: *const tsw_stroke_curves_options,
    result: (&'static str, *mut V),
    job: StrokeMethod<T, V::Owned>,
) -> tsw_status {
    // SAFETY: promised by the caller.
    unsafe {
        let mut result = ResultSlot::new(result.0, result.1);
        call(context, |context| {
            let (curves, [points, rings, shapes, verbs, offsets]) = read_curves(context, curves)?;
            let widths = pointer::array("widths", widths.0, widths.1)?;
            let dashes = pointer::array("dashes", dashes.0, dashes.1)?;
            let options = &options::read(options)?;
            let inputs = [points, rings, shapes, verbs, offsets, span(widths), span(dashes)];
            result.write(&inputs, |out| {
                job(context, &curves, widths, tolerance, dashes, options, out)
            })
        })
    }
}

per_scalar!(
    /// Gives a valid row for each shape of `curves`: its stroke as SVG defines it, with a boundary
    /// within `tolerance` of the true one. There is one of `widths` for all shapes, or one for each.
    /// `dashes` are the lengths of dashes and gaps by turns; with none, or only zeros, the stroke is
    /// solid. The limit max_points also counts each shape's outline. `options` may be NULL.
    pub unsafe fn tsw_stroke_curves<T>(
        context: *mut tsw_context,
        curves: *const tsw_curves<T>,
        widths: *const f64,
        width_count: usize,
        tolerance: f64,
        dashes: *const f64,
        dash_count: usize,
        options: *const tsw_stroke_curves_options,
        result: *mut tsw_multipolygons<T>,
    ) -> tsw_status {
        let (lists, job) = ([(widths, width_count), (dashes, dash_count)], Context::stroke_curves);
        // SAFETY: the C contract.
        unsafe { run(context, (curves, tolerance), lists, options, ("result", result), job) }
    }

    /// Gives the regions of tsw_stroke_curves_f32() as a mesh with one shape for each. Its triangles
    /// do not overlap, so it can be drawn translucent.
    pub unsafe fn tsw_stroke_curves_mesh<T>(
        context: *mut tsw_context,
        curves: *const tsw_curves<T>,
        widths: *const f64,
        width_count: usize,
        tolerance: f64,
        dashes: *const f64,
        dash_count: usize,
        options: *const tsw_stroke_curves_options,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        let lists = [(widths, width_count), (dashes, dash_count)];
        let job = Context::stroke_curves_mesh;
        // SAFETY: the C contract.
        unsafe { run(context, (curves, tolerance), lists, options, ("mesh", mesh), job) }
    }
);
