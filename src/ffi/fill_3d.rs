//! Shapes that lie in any plane in space.

use std::ffi::c_void;
use std::mem::offset_of;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::{TSW_FILL_DELAUNAY, mesh_holds, tsw_mesh};
use super::options;
use super::pointer::{self, start, within};
use super::result::{self, ResultSlot, View};
use super::shapes::{spans, tsw_shapes};
use super::status::tsw_status;
use super::tables::c_options;
use crate::geometry::{FillRule, Scalar};
use crate::jobs::fill_3d::{Faces, Fill3dOptions, Plane};

/// As tsw_shapes_f32, with x, y and z of each point.
#[repr(C)]
pub struct tsw_shapes_3d<T> {
    pub xyz: *const T,
    pub point_count: usize,
    pub ring_offsets: *const u32,
    pub ring_count: usize,
    pub shape_offsets: *const u32,
    pub shape_count: usize,
}

c_options! {
    /// How to fill shapes in space.
    tsw_fill_3d_options for Fill3dOptions, "options", tsw_fill_3d_options_init {
        /// Which points are inside, as seen from the normal's side.
        fill_rule: FillRule,
        flags: [delaunay: TSW_FILL_DELAUNAY,],
        reserved: [],
        /// The deviation from its plane past which a shape is refused.
        tolerance: f64,
    }
}

/// The plane in which a shape was filled.
#[repr(C)]
pub struct tsw_plane {
    /// A unit vector, on the side from which the shape's first ring runs counter-clockwise. Zero if
    /// all the points are on one line.
    pub normal: [f64; 3],
    /// A point of the plane, near the shape's first point.
    pub origin: [f64; 3],
    /// The greatest distance of an input point from the plane. Zero for coplanar points.
    pub deviation: f64,
}

// Planes reach C by a cast.
const _: () = {
    assert!(size_of::<tsw_plane>() == size_of::<Plane>());
    assert!(offset_of!(tsw_plane, normal) == offset_of!(Plane, normal));
    assert!(offset_of!(tsw_plane, origin) == offset_of!(Plane, origin));
    assert!(offset_of!(tsw_plane, deviation) == offset_of!(Plane, deviation));
};

/// A result: as tsw_mesh_f32, with x, y and z of each point, and a plane for each shape. Triangles
/// are counter-clockwise when seen from the side of their plane's normal.
#[repr(C)]
pub struct tsw_faces<T> {
    pub xyz: *const T,
    pub point_count: usize,
    pub triangles: *const u32,
    pub triangle_count: usize,
    pub point_offsets: *const u32,
    pub triangle_offsets: *const u32,
    pub planes: *const tsw_plane,
    pub shape_count: usize,
    /// Private.
    pub owner: *mut c_void,
}

// SAFETY: it is pointers and counts.
unsafe impl<T: Scalar> View for tsw_faces<T> {
    type Owned = Faces<T>;

    fn show(faces: &Faces<T>, owner: *mut c_void) -> Self {
        let mesh = tsw_mesh::of(faces.mesh(), owner);
        Self {
            xyz: mesh.xy,
            point_count: mesh.point_count,
            triangles: mesh.triangles,
            triangle_count: mesh.triangle_count,
            point_offsets: mesh.point_offsets,
            triangle_offsets: mesh.triangle_offsets,
            planes: start(faces.planes()),
            shape_count: mesh.shape_count,
            owner,
        }
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    fn holds(faces: &Faces<T>, address: usize) -> bool {
        mesh_holds(faces.mesh(), address) | within(faces.planes(), address)
    }

    fn clear(faces: &mut Faces<T>) {
        faces.clear();
    }
}

per_scalar!(
    /// Fills each of `shapes` in the plane that it lies in. Input points come back bit for bit, and
    /// points made at crossings lie in the plane. A shape that strays from its plane by more than
    /// the tolerance gives TSW_ERROR_INVALID_ARGUMENT. `options` may be NULL.
    pub unsafe fn tsw_fill_3d<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes_3d<T>,
        options: *const tsw_fill_3d_options,
        faces: *mut tsw_faces<T>,
    ) -> tsw_status {
        // SAFETY: the C contract. Both structs of shapes are `repr(C)`, with fields of one kind.
        unsafe {
            let mut faces = ResultSlot::new("faces", faces);
            call(context, |context| {
                let shapes = pointer::read("shapes", shapes.cast::<tsw_shapes<T>>())?;
                let (shapes, options) = (shapes.view(context)?, options::read(options)?);
                faces.write(&spans(&shapes), |faces| context.fill_3d(&shapes, &options, faces))
            })
        }
    }

    /// Frees the arrays of `faces`, which may be NULL, and zeroes it.
    pub unsafe fn tsw_faces_free<T>(faces: *mut tsw_faces<T>) {
        // SAFETY: the C contract.
        unsafe { result::free(faces) }
    }
);
