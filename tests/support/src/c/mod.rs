//! The C ABI as a C program sees it: declared anew from the header, and wrapped to be safe.

mod twins;
mod types;

use std::ffi::{CStr, c_char, c_void};
use std::ptr::NonNull;

pub use twins::Abi;
pub use types::{
    Curves, Faces, Mesh, MeshDetails, MeshLabels, MultiPolygons, OffsetOptions, Options, Pairs,
    Polygons, Rows, Shapes, Stroke, StrokeOptions, TriangulateOptions,
};

use crate::oracle::Subject;

pub type Status = i32;
pub const OK: Status = 0;
pub const INVALID_ARGUMENT: Status = 1;
pub const NOT_FINITE: Status = 2;
pub const LIMIT: Status = 3;
pub const OUT_OF_MEMORY: Status = 4;

pub type Handle = NonNull<c_void>;

unsafe extern "C" {
    safe fn tsw_context_new() -> Option<Handle>;
    fn tsw_context_free(context: Handle);
    fn tsw_context_set_limits(context: Handle, limits: &[u32; 3]) -> Status;
    fn tsw_context_error(context: Handle) -> *const c_char;
}

/// `tsw_context`.
pub struct Context(Handle);

impl Context {
    /// `None` without memory.
    pub fn new() -> Option<Self> {
        tsw_context_new().map(Self)
    }

    /// For the functions of [`Abi`] that have no wrapper here.
    pub fn handle(&mut self) -> Handle {
        self.0
    }

    pub fn error(&self) -> &CStr {
        // SAFETY: the text is never NULL, and lasts until the next call, which needs `&mut self`.
        unsafe { CStr::from_ptr(tsw_context_error(self.0)) }
    }

    #[inline]
    pub fn fill<T: Abi>(
        &mut self,
        shapes: &Shapes<T>,
        options: &Options,
        mesh: &mut Mesh<T>,
    ) -> Status {
        // SAFETY: the context is live, and the other types keep their counts true.
        unsafe { T::fill(self.0, shapes, options, mesh) }
    }

    pub fn set_limits(&mut self, max_points: u32, max_intersections: u32) -> Status {
        // SAFETY: the context is live, and `tsw_limits` is its size and these two.
        unsafe { tsw_context_set_limits(self.0, &[12, max_points, max_intersections]) }
    }

    pub fn triangulate<T: Abi>(
        &mut self,
        points: &[[T; 2]],
        segments: &[[u32; 2]],
        region: Option<&Shapes<T>>,
        options: &TriangulateOptions,
        mesh: &mut Mesh<T>,
    ) -> Status {
        let (xy, ends) = (points.as_ptr(), segments.as_ptr());
        // SAFETY: the context is live, and the counts are those of the slices.
        unsafe {
            T::triangulate(self.0, xy, points.len(), ends, segments.len(), region, options, mesh)
        }
    }

    pub fn stroke<T: Abi>(
        &mut self,
        paths: &Shapes<T>,
        options: &StrokeOptions,
        stroke: &mut Stroke<T>,
    ) -> Status {
        // SAFETY: the context is live, and the other types keep their counts true.
        unsafe { T::stroke(self.0, paths, options, stroke) }
    }

    pub fn boolean<T: Abi>(
        &mut self,
        op: u32,
        shapes: &Shapes<T>,
        operand_offsets: &[u32],
        options: &Options,
        polygons: &mut Polygons<T>,
    ) -> Status {
        let count = operand_offsets.len().checked_sub(1).expect("count + 1 offsets");
        // SAFETY: the context is live, and the other types keep their counts true.
        unsafe {
            T::boolean(self.0, op, shapes, operand_offsets.as_ptr(), count, options, polygons)
        }
    }

    pub fn offset<T: Abi>(
        &mut self,
        (subject, rows): (Subject, &Rows<T>),
        distance: f64,
        options: &OffsetOptions,
        result: &mut MultiPolygons<T>,
    ) -> Status {
        let job = if subject == Subject::Region { T::offset } else { T::offset_paths };
        // SAFETY: the context is live, and the other types keep their counts true.
        unsafe { job(self.0, rows, &raw const distance, 1, options, result) }
    }

    pub fn flatten<T: Abi>(
        &mut self,
        curves: &Curves<T>,
        tolerance: f64,
        polygons: &mut Polygons<T>,
    ) -> Status {
        // SAFETY: the context is live, and the other types keep their counts true.
        unsafe { T::flatten(self.0, curves, tolerance, polygons) }
    }

    pub fn find_intersections<T: Abi>(
        &mut self,
        segments: &[[[T; 2]; 2]],
        flags: u32,
        pairs: &mut Pairs<T>,
    ) -> Status {
        // SAFETY: the context is live, and the count is that of the slice.
        unsafe {
            T::find_intersections(self.0, segments.as_ptr().cast(), segments.len(), flags, pairs)
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: it came from `tsw_context_new`, and is freed once.
        unsafe { tsw_context_free(self.0) }
    }
}
