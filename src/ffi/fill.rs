//! Shapes to triangles.

use std::ffi::c_void;

use super::context::{call, try_call, tsw_context};
use super::export::per_scalar;
use super::options;
use super::pointer::{start, within};
use super::result::{self, ResultSlot, View};
use super::shapes::{lone_quad, read_shapes, spans, tsw_shapes};
use super::status::{TSW_OK, tsw_status};
use super::tables::c_options;
use crate::engine::mesh::Mesh;
use crate::geometry::{FillRule, Scalar};
use crate::jobs::fill::FillOptions;

c_options! {
    /// How to fill shapes.
    tsw_fill_options for FillOptions, "options", tsw_fill_options_init {
        /// Which points are inside.
        fill_rule: FillRule,
        flags: [
            /// Fill flag: return the Delaunay mesh constrained by the region's boundary.
            delaunay: TSW_FILL_DELAUNAY = 1,
            /// Fill flag: the mesh gets its origins, which tsw_mesh_get_details_f32() shows.
            origins: TSW_FILL_ORIGINS = 2,
        ],
    }
}

/// A result made of triangles.
#[repr(C)]
pub struct tsw_mesh<T> {
    /// x and y of each point. Each shape has its input points bit for bit, then any new ones.
    pub xy: *const T,
    pub point_count: usize,
    /// Three indices a triangle, counter-clockwise with y up, into the whole of the points.
    pub triangles: *const u32,
    pub triangle_count: usize,
    /// shape_count + 1 offsets into the points.
    pub point_offsets: *const u32,
    /// shape_count + 1 offsets into the triangles.
    pub triangle_offsets: *const u32,
    pub shape_count: usize,
    /// Private.
    pub owner: *mut c_void,
}

impl<T: Scalar> tsw_mesh<T> {
    #[inline(always)]
    pub(super) fn of<const D: usize>(mesh: &Mesh<T, D>, owner: *mut c_void) -> Self {
        Self {
            xy: start(mesh.points()),
            point_count: mesh.points().len(),
            triangles: start(mesh.triangles()),
            triangle_count: mesh.triangles().len(),
            point_offsets: mesh.point_offsets().as_ptr(),
            triangle_offsets: mesh.triangle_offsets().as_ptr(),
            shape_count: mesh.shape_count(),
            owner,
        }
    }
}

#[inline(always)]
pub(super) fn mesh_holds<T, const D: usize>(mesh: &Mesh<T, D>, address: usize) -> bool {
    within(mesh.arrays().0, address)
        | within(mesh.arrays().1, address)
        | within(&mesh.point_offsets, address)
        | within(&mesh.triangle_offsets, address)
        | within(&mesh.segment_edges, address)
        | within(&mesh.segment_sources, address)
        | within(&mesh.triangle_rows, address)
}

// SAFETY: it is pointers and counts.
unsafe impl<T: Scalar> View for tsw_mesh<T> {
    type Owned = Mesh<T>;

    #[inline(always)]
    fn show(mesh: &Mesh<T>, owner: *mut c_void) -> Self {
        Self::of(mesh, owner)
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    #[inline(always)]
    fn holds(mesh: &Mesh<T>, address: usize) -> bool {
        mesh_holds(mesh, address)
    }

    fn clear(mesh: &mut Mesh<T>) {
        mesh.clear();
    }
}

/// `tsw_fill` with every check. Out of line, so that the short way saves no registers.
///
/// # Safety
/// The arguments keep the C contract.
#[inline(never)]
unsafe fn fill_any<T: Scalar>(
    context: *mut tsw_context,
    shapes: *const tsw_shapes<T>,
    options: *const tsw_fill_options,
    mesh: *mut tsw_mesh<T>,
) -> tsw_status {
    // SAFETY: promised by the caller.
    unsafe {
        let mut mesh = ResultSlot::new("mesh", mesh);
        call(context, |context| {
            let (shapes, options) = (read_shapes(shapes, context)?, options::read(options)?);
            mesh.write(&spans(&shapes), |mesh| context.fill(&shapes, &options, mesh))
        })
    }
}

per_scalar!(
    /// Triangulates each of `shapes` into `mesh`. Rings may run either way, repeat points, and
    /// touch, overlap or cross themselves and each other. No triangles overlap or are flat. A
    /// region without area gives none, and TSW_OK. `options` may be NULL.
    pub unsafe fn tsw_fill<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        options: *const tsw_fill_options,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            // The commonest call takes less time than the general checks. Anything else goes to them.
            if let Some(quad) = lone_quad(shapes)
                && let Ok(options) = options::read(options)
                && try_call(context, |context| {
                    result::rewrite(mesh, |mesh| context.refill_with_quad(quad, &options, mesh))
                })
            {
                return TSW_OK;
            }
            fill_any(context, shapes, options, mesh)
        }
    }

    /// Frees the arrays of `mesh`, which may be NULL, and zeroes it.
    pub unsafe fn tsw_mesh_free<T>(mesh: *mut tsw_mesh<T>) {
        // SAFETY: the C contract.
        unsafe { result::free(mesh) }
    }
);
