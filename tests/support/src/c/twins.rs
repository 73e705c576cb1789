//! The header's functions that come in both scalars.

use std::ffi::c_void;

use super::{
    Curves, Faces, Handle, Mesh, MeshDetails, MeshLabels, MultiPolygons, OffsetOptions, Options,
    Pairs, Polygons, Rows, Shapes, Status, Stroke, StrokeOptions, TriangulateOptions,
};
use crate::Real;

macro_rules! twins {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)+) => {
        /// The `_f32` or `_f64` twin of each function.
        #[expect(clippy::too_many_arguments, reason = "the header sets the parameters")]
        pub trait Abi: Real {$(
            /// # Safety
            /// As the header says.
            unsafe fn $name($($argument: $type),*) $(-> $result)?;
        )+}
        twins!(f32, $(fn $name($($argument: $type),*) $(-> $result)?;)+);
        twins!(f64, $(fn $name($($argument: $type),*) $(-> $result)?;)+);
    };
    ($scalar:ident, $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)+) => {
        impl Abi for $scalar {$(
            #[inline]
            unsafe fn $name($($argument: $type),*) $(-> $result)? {
                unsafe extern "C" {
                    #[link_name = concat!("tsw_", stringify!($name), "_", stringify!($scalar))]
                    fn twin();
                }
                type Untyped = unsafe extern "C" fn();
                // SAFETY: these are the header's parameters, and the caller keeps its terms.
                unsafe {
                    let twin = std::mem::transmute::<Untyped, unsafe extern "C" fn($($type),*) $(-> $result)?>(twin);
                    twin($($argument),*)
                }
            }
        )+}
    };
}

twins! {
    fn fill(context: Handle, shapes: &Shapes<Self>, options: &Options, mesh: &mut Mesh<Self>) -> Status;
    fn fill_3d(
        context: Handle, shapes: &Shapes<Self, 3>, options: *const c_void, faces: &mut Faces<Self>
    ) -> Status;
    fn fill_monotone(
        context: Handle, top: &[Self; 2], bottom: &[Self; 2], left: *const [Self; 2],
        left_count: usize, right: *const [Self; 2], right_count: usize, mesh: &mut Mesh<Self>
    ) -> Status;
    fn stroke(
        context: Handle, paths: &Shapes<Self>, options: &StrokeOptions, stroke: &mut Stroke<Self>
    ) -> Status;
    fn fill_and_stroke(
        context: Handle, shapes: &Shapes<Self>, fill_options: &Options,
        stroke_options: &StrokeOptions, mesh: &mut Mesh<Self>, stroke: &mut Stroke<Self>
    ) -> Status;
    fn split_outlines(context: Handle, shapes: &Shapes<Self>, rings: &mut Polygons<Self>) -> Status;
    fn boolean(
        context: Handle, op: u32, shapes: &Shapes<Self>, operands: *const u32, count: usize,
        options: &Options, polygons: &mut Polygons<Self>
    ) -> Status;
    fn boolean_mesh(
        context: Handle, op: u32, shapes: &Shapes<Self>, operands: *const u32, count: usize,
        options: &Options, mesh: &mut Mesh<Self>
    ) -> Status;
    fn repair(
        context: Handle, shapes: &Shapes<Self>, options: &Options, polygons: &mut Polygons<Self>
    ) -> Status;
    fn offset(
        context: Handle, rows: &Rows<Self>, distances: *const f64, count: usize,
        options: &OffsetOptions, result: &mut MultiPolygons<Self>
    ) -> Status;
    fn offset_paths(
        context: Handle, rows: &Rows<Self>, distances: *const f64, count: usize,
        options: &OffsetOptions, result: &mut MultiPolygons<Self>
    ) -> Status;
    fn flatten(
        context: Handle, curves: &Curves<Self>, tolerance: f64, polygons: &mut Polygons<Self>
    ) -> Status;
    fn find_intersections(
        context: Handle, segments: *const Self, count: usize, flags: u32, pairs: &mut Pairs<Self>
    ) -> Status;
    fn any_intersection(
        context: Handle, segments: *const Self, count: usize, flags: u32, answer: &mut i32
    ) -> Status;
    fn insert_intersections(
        context: Handle, shapes: &Shapes<Self>, polygons: &mut Polygons<Self>
    ) -> Status;
    fn triangulate(
        context: Handle, xy: *const [Self; 2], point_count: usize, segments: *const [u32; 2],
        segment_count: usize, region: Option<&Shapes<Self>>, options: &TriangulateOptions,
        mesh: &mut Mesh<Self>
    ) -> Status;
    fn mesh_get_details(mesh: &Mesh<Self>, details: &mut MeshDetails) -> Status;
    fn mesh_get_labels(mesh: &Mesh<Self>, labels: &mut MeshLabels) -> Status;
    fn mesh_free(mesh: &mut Mesh<Self>);
    fn faces_free(faces: &mut Faces<Self>);
    fn stroke_mesh_free(stroke: &mut Stroke<Self>);
    fn polygons_free(polygons: &mut Polygons<Self>);
    fn multipolygons_free(result: &mut MultiPolygons<Self>);
    fn pairs_free(pairs: &mut Pairs<Self>);
}
