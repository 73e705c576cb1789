//! The result of a fill in space.

use crate::base::{Grow, Stop};
use crate::engine::mesh::Mesh;
use crate::geometry::Scalar;

/// The plane in which a shape was filled.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
#[non_exhaustive]
pub struct Plane {
    /// A unit vector, on the side from which the shape's first ring runs counter-clockwise. Zero if
    /// all the points are on one line.
    pub normal: [f64; 3],
    /// A point of the plane: the first input point if the deviation is zero.
    pub origin: [f64; 3],
    /// The greatest distance of an input point from the plane. Zero for coplanar points, and
    /// `f64::MAX` where it would overflow.
    pub deviation: f64,
}

/// The triangles and planes of any number of shapes in space. Passing it to another call reuses
/// its memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Faces<T> {
    pub(super) mesh: Mesh<T, 3>,
    pub(super) planes: Vec<Plane>,
}

impl<T: Scalar> Faces<T> {
    /// No faces. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The triangles, each counter-clockwise when seen from the side of its plane's normal.
    pub fn mesh(&self) -> &Mesh<T, 3> {
        &self.mesh
    }

    /// One plane for each shape.
    pub fn planes(&self) -> &[Plane] {
        &self.planes
    }

    /// Removes all shapes, and keeps the memory.
    pub fn clear(&mut self) {
        self.mesh.clear();
        self.planes.clear();
    }

    /// Ends a shape without what was added for it.
    pub(crate) fn end_empty_shape(&mut self) -> Result<(), Stop> {
        self.planes.truncate(self.mesh.shape_count());
        self.planes.try_push(Plane::default())?;
        self.mesh.end_empty_shape()
    }

    /// Adds the shapes of `part` after those here.
    pub(crate) fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.mesh.append(&part.mesh)?;
        self.planes.try_extend_from_slice(&part.planes)
    }
}
