//! A typed bridge for projects that mix Rust and C++ through the `cxx` crate.
//!
//! cxx has no generics, so each job is declared once for each scalar. C++ sees overloads.

mod convert;
mod jobs;

use jobs::{
    boolean as boolean_f32, boolean as boolean_f64, fill as fill_f32, fill as fill_f64,
    find_intersections as find_intersections_f32, find_intersections as find_intersections_f64,
    new_context, stroke as stroke_f32, stroke as stroke_f64,
};

use crate::run::context::Context;

#[cxx::bridge(namespace = "trisweep::bridge")]
mod shared {
    /// Which points are inside, by their winding number.
    enum FillRule {
        EvenOdd,
        NonZero,
        Positive,
        Negative,
        OuterMinusHoles,
    }

    enum BooleanOp {
        Union,
        Intersection,
        Difference,
        Xor,
    }

    enum Closure {
        Open,
        Closed,
        Auto,
    }

    enum Join {
        Miter,
        Bevel,
        Round,
    }

    enum Cap {
        Butt,
        Square,
        Round,
    }

    enum Relation {
        Disjoint,
        Touch,
        Cross,
        Overlap,
    }

    /// This and each struct of options start from `defaults()`. C++'s `{}` is zeros instead.
    struct Limits {
        max_points: u32,
        max_intersections: u32,
    }

    struct FillOptions {
        fill_rule: FillRule,
        delaunay: bool,
    }

    struct StrokeOptions {
        closure: Closure,
        join: Join,
        cap: Cap,
        miter_limit: f64,
        round_step: f64,
    }

    struct PairOptions {
        skip_joints: bool,
        points: bool,
    }

    struct BooleanOptions {
        fill_rule: FillRule,
        keep_collinear: bool,
    }

    /// The arrays of a result are those of its namesake in the C header.
    struct MeshF32 {
        xy: Vec<f32>,
        triangles: Vec<u32>,
        point_offsets: Vec<u32>,
        triangle_offsets: Vec<u32>,
    }

    struct MeshF64 {
        xy: Vec<f64>,
        triangles: Vec<u32>,
        point_offsets: Vec<u32>,
        triangle_offsets: Vec<u32>,
    }

    struct StrokeF32 {
        centers: Vec<f32>,
        offsets: Vec<f32>,
        triangles: Vec<u32>,
        vertex_offsets: Vec<u32>,
        triangle_offsets: Vec<u32>,
    }

    struct StrokeF64 {
        centers: Vec<f64>,
        offsets: Vec<f64>,
        triangles: Vec<u32>,
        vertex_offsets: Vec<u32>,
        triangle_offsets: Vec<u32>,
    }

    struct PairsF32 {
        pairs: Vec<u32>,
        relations: Vec<Relation>,
        xy: Vec<f32>,
    }

    struct PairsF64 {
        pairs: Vec<u32>,
        relations: Vec<Relation>,
        xy: Vec<f64>,
    }

    struct PolygonsF32 {
        xy: Vec<f32>,
        ring_offsets: Vec<u32>,
        shape_offsets: Vec<u32>,
    }

    struct PolygonsF64 {
        xy: Vec<f64>,
        ring_offsets: Vec<u32>,
        shape_offsets: Vec<u32>,
    }

    /// How the points divide into rings, and the rings into shapes. Empty: one ring, or one shape.
    struct Layout<'a> {
        ring_offsets: &'a [u32],
        shape_offsets: &'a [u32],
    }

    extern "Rust" {
        /// Scratch memory and settings, for one thread at a time.
        type Context;

        fn new_context() -> Result<Box<Context>>;
        /// 1 by default; 0 means all cores.
        fn set_threads(self: &mut Context, threads: usize);
        #[cxx_name = "set_limits"]
        fn set_bridge_limits(self: &mut Context, limits: Limits);
        fn release_memory(self: &mut Context);

        #[Self = "Limits"]
        fn defaults() -> Limits;
        #[Self = "FillOptions"]
        fn defaults() -> FillOptions;
        #[Self = "StrokeOptions"]
        fn defaults() -> StrokeOptions;
        #[Self = "PairOptions"]
        fn defaults() -> PairOptions;
        #[Self = "BooleanOptions"]
        fn defaults() -> BooleanOptions;

        #[cxx_name = "fill"]
        fn fill_f32(
            context: &mut Context,
            xy: &[f32],
            layout: Layout,
            options: FillOptions,
        ) -> Result<MeshF32>;
        #[cxx_name = "fill"]
        fn fill_f64(
            context: &mut Context,
            xy: &[f64],
            layout: Layout,
            options: FillOptions,
        ) -> Result<MeshF64>;

        #[cxx_name = "stroke"]
        fn stroke_f32(
            context: &mut Context,
            xy: &[f32],
            layout: Layout,
            options: StrokeOptions,
        ) -> Result<StrokeF32>;
        #[cxx_name = "stroke"]
        fn stroke_f64(
            context: &mut Context,
            xy: &[f64],
            layout: Layout,
            options: StrokeOptions,
        ) -> Result<StrokeF64>;

        #[cxx_name = "find_intersections"]
        fn find_intersections_f32(
            context: &mut Context,
            segments: &[f32],
            options: PairOptions,
        ) -> Result<PairsF32>;
        #[cxx_name = "find_intersections"]
        fn find_intersections_f64(
            context: &mut Context,
            segments: &[f64],
            options: PairOptions,
        ) -> Result<PairsF64>;

        #[cxx_name = "boolean"]
        fn boolean_f32(
            context: &mut Context,
            op: BooleanOp,
            xy: &[f32],
            layout: Layout,
            operand_offsets: &[u32],
            options: BooleanOptions,
        ) -> Result<PolygonsF32>;
        #[cxx_name = "boolean"]
        fn boolean_f64(
            context: &mut Context,
            op: BooleanOp,
            xy: &[f64],
            layout: Layout,
            operand_offsets: &[u32],
            options: BooleanOptions,
        ) -> Result<PolygonsF64>;
    }
}
