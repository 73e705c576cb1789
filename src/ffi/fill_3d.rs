//! Shapes that lie in any plane in space.

use std::ffi::c_void;
use std::mem::offset_of;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::{TSW_FILL_DELAUNAY, mesh_holds, tsw_fill_options, tsw_mesh};
use super::options::{self, Extensible, flags};
use super::pointer::{self, start, within};
use super::result::{self, ResultSlot, View};
use super::shapes::{FILL_RULES, spans, tsw_shapes};
use super::status::{status_of, tsw_status};
use crate::base::Error;
use crate::geometry::Scalar;
use crate::jobs::fill::FillOptions;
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

/// How to fill shapes in space.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct tsw_fill_3d_options {
    /// sizeof(tsw_fill_3d_options).
    pub size: u32,
    /// Which points are inside, as seen from the normal's side. The default is TSW_FILL_EVEN_ODD.
    pub fill_rule: u32,
    /// TSW_FILL_DELAUNAY, or by default 0.
    pub flags: u32,
    /// 0.
    pub reserved: u32,
    /// The deviation from its plane past which a shape is refused. The default is infinity.
    pub tolerance: f64,
}

// SAFETY: it is four `u32`, of which the size is the first, and then an `f64`.
unsafe impl Extensible for tsw_fill_3d_options {
    type Checked = Fill3dOptions;
    const WIDE_FROM: usize = offset_of!(Self, tolerance);

    fn from_checked(Fill3dOptions { fill_rule, delaunay, tolerance }: Fill3dOptions) -> Self {
        let tsw_fill_options { fill_rule, flags, .. } =
            Extensible::from_checked(FillOptions { fill_rule, delaunay, origins: false });
        Self { size: size_of::<Self>() as u32, fill_rule, flags, reserved: 0, tolerance }
    }

    fn check(self) -> Result<Fill3dOptions, Error> {
        flags("options.reserved", self.reserved, [])?;
        let fill_rule = FILL_RULES.variant("options.fill_rule", self.fill_rule)?;
        let [delaunay] = flags("options.flags", self.flags, [TSW_FILL_DELAUNAY])?;
        Ok(Fill3dOptions { fill_rule, delaunay, tolerance: self.tolerance })
    }
}

/// Writes the defaults to `options`, whose sizeof is `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_fill_3d_options_init(
    options: *mut tsw_fill_3d_options,
    size: usize,
) -> tsw_status {
    // SAFETY: the C contract.
    status_of(&unsafe { options::write(options, size, Fill3dOptions::DEFAULT) })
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
