//! The header's structs.

use std::ffi::c_void;
use std::marker::PhantomData;
use std::{ptr, slice};

use super::Abi;
use crate::{Input, oracle};

/// `tsw_shapes` and `tsw_shapes_3d`.
#[repr(C)]
pub struct Shapes<'a, T, const D: usize = 2> {
    xy: *const [T; D],
    point_count: usize,
    ring_offsets: *const u32,
    ring_count: usize,
    shape_offsets: *const u32,
    shape_count: usize,
    borrow: PhantomData<&'a T>,
}

impl<'a, T, const D: usize> Shapes<'a, T, D> {
    /// Empty offsets become NULL, which means one ring or one shape.
    pub fn new(points: &'a [[T; D]], rings: &'a [u32], shapes: &'a [u32]) -> Self {
        let start =
            |offsets: &[u32]| if offsets.is_empty() { ptr::null() } else { offsets.as_ptr() };
        Self {
            xy: points.as_ptr(),
            point_count: points.len(),
            ring_offsets: start(rings),
            ring_count: rings.len().saturating_sub(1),
            shape_offsets: start(shapes),
            shape_count: shapes.len().saturating_sub(1),
            borrow: PhantomData,
        }
    }
}

impl<'a, T> Shapes<'a, T> {
    pub fn of(input: &'a Input<T>) -> Self {
        Self::new(&input.points, &input.ring_offsets, &input.shape_offsets)
    }
}

/// `tsw_fill_options` and `tsw_boolean_options`.
#[repr(C)]
pub struct Options {
    size: u32,
    fill_rule: u32,
    flags: u32,
}

impl Options {
    pub const fn new(fill_rule: u32, flags: u32) -> Self {
        Self { size: size_of::<Self>() as u32, fill_rule, flags }
    }
}

/// `tsw_stroke_options`.
#[repr(C)]
#[derive(Debug)]
pub struct StrokeOptions {
    size: u32,
    closure_join_cap: [u32; 3],
    miter_limit: f64,
    round_step: f64,
    flags_reserved: [u32; 2],
}

impl StrokeOptions {
    pub const fn new(closure_join_cap: [u32; 3], miter_limit: f64, round_step: f64) -> Self {
        let size = size_of::<Self>() as u32;
        Self { size, closure_join_cap, miter_limit, round_step, flags_reserved: [0; 2] }
    }

    pub const fn with_flags(self, flags: u32) -> Self {
        Self { flags_reserved: [flags, 0], ..self }
    }
}

/// `tsw_offset_options`.
#[repr(C)]
#[derive(Debug)]
pub struct OffsetOptions {
    size: u32,
    rule_closure_join_cap_flags: [u32; 5],
    limit_step_tolerance: [f64; 3],
}

impl OffsetOptions {
    pub const fn new(
        rule_closure_join_cap_flags: [u32; 5],
        limit_step_tolerance: [f64; 3],
    ) -> Self {
        Self { size: size_of::<Self>() as u32, rule_closure_join_cap_flags, limit_step_tolerance }
    }
}

/// `tsw_rows`.
#[repr(C)]
pub struct Rows<'a, T> {
    shapes: Shapes<'a, T>,
    geometry_offsets: *const u32,
    row_count: usize,
}

impl<'a, T> Rows<'a, T> {
    pub fn new(shapes: Shapes<'a, T>, offsets: &'a [u32]) -> Self {
        Self { shapes, geometry_offsets: offsets.as_ptr(), row_count: offsets.len() - 1 }
    }
}

/// `tsw_multipolygons`.
#[repr(C)]
pub struct MultiPolygons<T: Abi> {
    rows: Rows<'static, T>,
    keys: *const i64,
    owner: *mut c_void,
}

/// `tsw_curves`, without verb offsets.
#[repr(C)]
pub struct Curves<'a, T> {
    notation: u32,
    verbs: *const u8,
    verb_count: usize,
    shapes: Shapes<'a, T>,
    verb_offsets: *const u32,
}

impl<'a, T> Curves<'a, T> {
    pub fn new(notation: u32, verbs: &'a [u8], shapes: Shapes<'a, T>) -> Self {
        let verb_offsets = ptr::null();
        Self { notation, verbs: verbs.as_ptr(), verb_count: verbs.len(), shapes, verb_offsets }
    }
}

/// `tsw_triangulate_options`.
#[repr(C)]
pub struct TriangulateOptions {
    head: [u32; 4],
    bounds: [f64; 2],
}

impl TriangulateOptions {
    pub const fn new(fill_rule: u32, flags: u32, min_angle: f64, max_area: f64) -> Self {
        Self {
            head: [size_of::<Self>() as u32, fill_rule, flags, 0],
            bounds: [min_angle, max_area],
        }
    }
}

/// `tsw_mesh_details`.
#[repr(C)]
pub struct MeshDetails {
    segment_edges: *const [u32; 2],
    segment_edge_count: usize,
    missed_count: usize,
    origins: Origins,
}

/// `tsw_mesh_labels`.
#[repr(C)]
pub struct MeshLabels {
    segment_sources: *const u32,
    segment_source_count: usize,
    triangle_rows: *const u32,
    triangle_row_count: usize,
}

/// `tsw_origins`.
#[repr(C)]
struct Origins {
    offsets: *const u32,
    point_count: usize,
    indices: *const u32,
    weights: *const f64,
    term_count: usize,
    input_count: usize,
}

/// `tsw_stroke_mesh`.
#[repr(C)]
pub struct Stroke<T: Abi> {
    centers: *const [T; 2],
    offsets: *const [T; 2],
    vertex_count: usize,
    triangles: *const [u32; 3],
    triangle_count: usize,
    vertex_offsets: *const u32,
    triangle_offsets: *const u32,
    shape_count: usize,
    owner: *mut c_void,
}

/// `tsw_faces`.
#[repr(C)]
pub struct Faces<T: Abi> {
    xyz: *const [T; 3],
    point_count: usize,
    triangles: *const [u32; 3],
    triangle_count: usize,
    point_offsets: *const u32,
    triangle_offsets: *const u32,
    planes: *const c_void,
    shape_count: usize,
    owner: *mut c_void,
}

/// `tsw_mesh`.
#[repr(C)]
pub struct Mesh<T: Abi> {
    xy: *const [T; 2],
    point_count: usize,
    triangles: *const [u32; 3],
    triangle_count: usize,
    point_offsets: *const u32,
    triangle_offsets: *const u32,
    shape_count: usize,
    owner: *mut c_void,
}

/// `tsw_polygons`.
#[repr(C)]
pub struct Polygons<T: Abi> {
    shapes: Shapes<'static, T>,
    owner: *mut c_void,
}

/// `tsw_pairs`.
#[repr(C)]
pub struct Pairs<T: Abi> {
    pairs: *const [u32; 2],
    relations: *const u8,
    xy: *const [[T; 2]; 2],
    pair_count: usize,
    owner: *mut c_void,
}

macro_rules! results {
    ($($result:ident $free:ident),+) => {$(
        impl<T: Abi> Default for $result<T> {
            fn default() -> Self {
                // SAFETY: it holds only raw pointers and counts.
                unsafe { std::mem::zeroed() }
            }
        }

        impl<T: Abi> Drop for $result<T> {
            fn drop(&mut self) {
                // SAFETY: it is zeroed, or as the library left it.
                unsafe { T::$free(self) }
            }
        }
    )+};
}

results!(Mesh mesh_free, Polygons polygons_free, Pairs pairs_free, Stroke stroke_mesh_free, Faces faces_free);
results!(MultiPolygons multipolygons_free);

/// One array of a result, borrowed for as long as the result. NULL gives none of it.
macro_rules! array {
    ($start:expr, $count:expr) => {
        // SAFETY: the header promises this many items until the result is reused or freed.
        if $start.is_null() { &[] } else { unsafe { slice::from_raw_parts($start, $count) } }
    };
}

impl<T: Abi> Mesh<T> {
    pub fn points(&self) -> &[[T; 2]] {
        array!(self.xy, self.point_count)
    }

    pub fn triangles(&self) -> &[[u32; 3]] {
        array!(self.triangles, self.triangle_count)
    }

    fn raw_details(&self) -> MeshDetails {
        // SAFETY: zeros are a value of it, and both pointers are to live structs.
        unsafe {
            let mut details: MeshDetails = std::mem::zeroed();
            assert_eq!(T::mesh_get_details(self, &mut details), super::OK);
            details
        }
    }

    /// The edges on segments, and how many triangles miss a bound.
    pub fn details(&self) -> (&[[u32; 2]], usize) {
        let details = self.raw_details();
        (array!(details.segment_edges, details.segment_edge_count), details.missed_count)
    }

    pub fn labels(&self) -> oracle::Labels<'_> {
        // SAFETY: zeros are a value of it, and both pointers are to live structs.
        let labels = unsafe {
            let mut labels: MeshLabels = std::mem::zeroed();
            assert_eq!(T::mesh_get_labels(self, &mut labels), super::OK);
            labels
        };
        oracle::Labels {
            sources: array!(labels.segment_sources, labels.segment_source_count),
            rows: array!(labels.triangle_rows, labels.triangle_row_count),
        }
    }

    pub fn origins(&self) -> Option<oracle::Origins<'_>> {
        let origins = self.raw_details().origins;
        (!origins.offsets.is_null()).then(|| oracle::Origins {
            offsets: array!(origins.offsets, origins.point_count + 1),
            indices: array!(origins.indices, origins.term_count),
            weights: array!(origins.weights, origins.term_count),
            input_count: origins.input_count,
        })
    }
}

impl<T: Abi> Stroke<T> {
    pub fn centers(&self) -> &[[T; 2]] {
        array!(self.centers, self.vertex_count)
    }

    pub fn offsets(&self) -> &[[T; 2]] {
        array!(self.offsets, self.vertex_count)
    }

    pub fn triangles(&self) -> &[[u32; 3]] {
        array!(self.triangles, self.triangle_count)
    }
}

impl<T: Abi> Faces<T> {
    pub fn triangles(&self) -> &[[u32; 3]] {
        array!(self.triangles, self.triangle_count)
    }
}

impl<T: Abi> Polygons<T> {
    pub fn points(&self) -> &[[T; 2]] {
        array!(self.shapes.xy, self.shapes.point_count)
    }

    pub fn to_input(&self) -> Input<T> {
        self.shapes.to_input()
    }
}

impl<T: Abi> MultiPolygons<T> {
    /// The shapes of all rows.
    pub fn to_input(&self) -> Input<T> {
        self.rows.shapes.to_input()
    }
}

impl<T: Abi> Shapes<'_, T> {
    fn to_input(&self) -> Input<T> {
        let Shapes { ring_offsets, ring_count, shape_offsets, shape_count, .. } = *self;
        let offsets = |start: *const u32, count: usize| <[u32]>::to_vec(array!(start, count + 1));
        Input {
            points: <[_]>::to_vec(array!(self.xy, self.point_count)),
            ring_offsets: offsets(ring_offsets, ring_count),
            shape_offsets: offsets(shape_offsets, shape_count),
        }
    }
}

impl<T: Abi> Pairs<T> {
    pub fn pairs(&self) -> &[[u32; 2]] {
        array!(self.pairs, self.pair_count)
    }

    pub fn relations(&self) -> &[u8] {
        array!(self.relations, self.pair_count)
    }

    pub fn points(&self) -> &[[[T; 2]; 2]] {
        array!(self.xy, self.pair_count)
    }
}
