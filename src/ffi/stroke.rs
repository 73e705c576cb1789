//! Strokes of paths, and the outlines of shapes.

use std::ffi::c_void;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::{tsw_fill_options, tsw_mesh};
use super::options;
use super::pointer::{start, within};
use super::result::{self, ResultSlot, View};
use super::shapes::{read_shapes, spans, tsw_polygons, tsw_shapes};
use super::status::tsw_status;
use super::tables::{c_enum, c_options};
use crate::base::Error;
use crate::geometry::Scalar;
use crate::jobs::stroke::{Cap, Closure, Join, Stroke, StrokeOptions};

c_enum!(Closure, "TSW_CLOSURE_*" {
    /// Closure: each path has a cap at both ends.
    Open: TSW_CLOSURE_OPEN = 0,
    /// Closure: each path returns to its first point, whether or not it repeats it.
    Closed: TSW_CLOSURE_CLOSED = 1,
    /// Closure: a path is closed if its last point equals its first.
    Auto: TSW_CLOSURE_AUTO = 2,
});

c_enum!(Join, "TSW_JOIN_*" {
    /// Join: pointed, or a bevel where the point would pass the miter limit.
    Miter: TSW_JOIN_MITER = 0,
    /// Join: cut off straight.
    Bevel: TSW_JOIN_BEVEL = 1,
    /// Join: an arc around the corner.
    Round: TSW_JOIN_ROUND = 2,
    /// Join: a miter that is cut off half a width from the corner, square to the bisector.
    Square: TSW_JOIN_SQUARE = 3,
    /// Join: a miter that is cut off at the miter limit, or at 1 if that is less.
    MiterClip: TSW_JOIN_MITER_CLIP = 4,
});

c_enum!(Cap, "TSW_CAP_*" {
    /// Cap: cut off at the end point.
    Butt: TSW_CAP_BUTT = 0,
    /// Cap: cut off half a width past the end point.
    Square: TSW_CAP_SQUARE = 1,
    /// Cap: a half circle around the end point.
    Round: TSW_CAP_ROUND = 2,
});

c_options! {
    /// How to stroke paths. The width is not among the settings: it is applied when drawing.
    tsw_stroke_options for StrokeOptions, "options", tsw_stroke_options_init {
        /// Which paths are closed.
        closure: Closure,
        /// The shape of corners.
        join: Join,
        /// The shape of ends.
        cap: Cap,
        /// The longest miter, from inner to outer tip, in widths. Positive.
        miter_limit: f64,
        /// The largest angle, in radians, between neighbouring vertices of a round join or cap. At
        /// least 0.001.
        round_step: f64,
        flags: [
            /// Stroke flag: each segment keeps its whole rectangle, at any width and scale. Without
            /// it a stroke has bermuda's layout, which narrows by up to a half towards a bevel.
            full_width: TSW_STROKE_FULL_WIDTH = 1,
        ],
        reserved: [],
    }
}

/// A result: strokes at every width. A vertex lies at center + width * offset.
#[repr(C)]
pub struct tsw_stroke_mesh<T> {
    /// For each vertex, x and y of the point of the path that it belongs to.
    pub centers: *const T,
    /// For each vertex, x and y of where it lies from its center at width 1.
    pub offsets: *const T,
    pub vertex_count: usize,
    /// Three indices a triangle, into the whole of the vertices. Triangles may overlap and wind
    /// either way, so draw them without culling.
    pub triangles: *const u32,
    pub triangle_count: usize,
    /// shape_count + 1 offsets into the vertices.
    pub vertex_offsets: *const u32,
    /// shape_count + 1 offsets into the triangles.
    pub triangle_offsets: *const u32,
    pub shape_count: usize,
    /// Private.
    pub owner: *mut c_void,
}

// SAFETY: it is pointers and counts.
unsafe impl<T: Scalar> View for tsw_stroke_mesh<T> {
    type Owned = Stroke<T>;

    #[inline(always)]
    fn show(stroke: &Stroke<T>, owner: *mut c_void) -> Self {
        Self {
            centers: start(stroke.centers()),
            offsets: start(stroke.offsets()),
            vertex_count: stroke.centers().len(),
            triangles: start(stroke.triangles()),
            triangle_count: stroke.triangles().len(),
            vertex_offsets: stroke.vertex_offsets().as_ptr(),
            triangle_offsets: stroke.triangle_offsets().as_ptr(),
            shape_count: stroke.shape_count(),
            owner,
        }
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    #[inline(always)]
    fn holds(stroke: &Stroke<T>, address: usize) -> bool {
        within(stroke.centers(), address)
            | within(stroke.offsets(), address)
            | within(stroke.triangles(), address)
            | within(stroke.vertex_offsets(), address)
            | within(stroke.triangle_offsets(), address)
    }

    fn clear(stroke: &mut Stroke<T>) {
        stroke.clear();
    }
}

per_scalar!(
    /// Strokes each ring of `shapes` as one path. The result is finite and covers the path at every
    /// width. Repeated points are skipped, a path of no length gives a dot, and an empty one gives
    /// nothing. `options` may be NULL.
    pub unsafe fn tsw_stroke<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        options: *const tsw_stroke_options,
        stroke: *mut tsw_stroke_mesh<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut stroke = ResultSlot::new("stroke", stroke);
            call(context, |context| {
                let (paths, options) = (read_shapes(shapes, context)?, options::read(options)?);
                stroke.write(&spans(&paths), |stroke| context.stroke(&paths, &options, stroke))
            })
        }
    }

    /// Frees the arrays of `stroke`, which may be NULL, and zeroes it.
    pub unsafe fn tsw_stroke_mesh_free<T>(stroke: *mut tsw_stroke_mesh<T>) {
        // SAFETY: the C contract.
        unsafe { result::free(stroke) }
    }

    /// Gives each shape's rings without their doubled edges, such as the bridge over which one path
    /// reaches a hole and returns. The rings are open, and come in the order of the input's edges.
    pub unsafe fn tsw_split_outlines<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        outlines: *mut tsw_polygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut outlines = ResultSlot::new("outlines", outlines);
            call(context, |context| {
                let shapes = read_shapes(shapes, context)?;
                outlines.write(&spans(&shapes), |out| context.split_outlines(&shapes, out))
            })
        }
    }

    /// Gives what tsw_fill_f32() does, and the stroke of each shape's outline with no bridge drawn.
    /// Outlines are closed, whatever the `closure`. A shape without area still gets its stroke.
    /// Either of the options may be NULL.
    pub unsafe fn tsw_fill_and_stroke<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        fill_options: *const tsw_fill_options,
        stroke_options: *const tsw_stroke_options,
        mesh: *mut tsw_mesh<T>,
        stroke: *mut tsw_stroke_mesh<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let (mut mesh, mut stroke) =
                (ResultSlot::new("mesh", mesh), ResultSlot::new("stroke", stroke));
            call(context, |context| {
                let shapes = read_shapes(shapes, context)?;
                // Each message starts with "options", which the prefix makes the argument's name.
                let of = |job| move |error: Error| error.prefixed(format_args!("{job}_"));
                let fill = options::read(fill_options).map_err(of("fill"))?;
                let pen = options::read(stroke_options).map_err(of("stroke"))?;
                let inputs = spans(&shapes);
                mesh.write(&inputs, |mesh| {
                    stroke.write(&inputs, |stroke| {
                        context.fill_and_stroke(&shapes, &fill, &pen, mesh, stroke)
                    })
                })
            })
        }
    }
);
