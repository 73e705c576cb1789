//! Union, intersection, difference and xor.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::options;
use super::pointer;
use super::result::{ResultSlot, View};
use super::shapes::{read_shapes, spans, tsw_polygons, tsw_shapes};
use super::status::tsw_status;
use super::tables::{CValue, c_enum, c_options};
use crate::base::Error;
use crate::geometry::{BooleanOp, FillRule, Scalar, Shapes};
use crate::jobs::boolean::BooleanOptions;
use crate::run::context::Context;

c_enum!(BooleanOp, "TSW_UNION to TSW_XOR" {
    /// Boolean operation: the points in any operand.
    Union: TSW_UNION = 0,
    /// Boolean operation: the points in every operand.
    Intersection: TSW_INTERSECTION = 1,
    /// Boolean operation: the points in the first operand and in no other.
    Difference: TSW_DIFFERENCE = 2,
    /// Boolean operation: the points in an odd number of operands.
    Xor: TSW_XOR = 3,
});

c_options! {
    /// How to read operands and write the result.
    tsw_boolean_options for BooleanOptions, "options", tsw_boolean_options_init {
        /// Which points are inside each input shape.
        fill_rule: FillRule,
        flags: [
            /// Boolean flag: a result that is a mesh is the constrained Delaunay one.
            delaunay: TSW_BOOLEAN_DELAUNAY = 1,
            /// Boolean flag: rings keep the points at which they run straight on.
            keep_collinear: TSW_BOOLEAN_KEEP_COLLINEAR = 2,
            /// Boolean flag: a result that is a mesh gets its origins.
            origins: TSW_BOOLEAN_ORIGINS = 4,
        ],
        /// Must be 0.
        reserved: [],
        /// Unless it is 0, each coordinate of the result is the scalar nearest to a whole multiple
        /// of it. The result is still valid, and differs from the true region only within this
        /// distance of its boundary. A value such as 0.001 stands for the fraction. A mesh then has
        /// the points of the region's rings, and no origins.
        grid: f64,
    }
}

/// [`Context::boolean`] or [`Context::boolean_mesh`].
type Method<T, R> = fn(
    &mut Context,
    BooleanOp,
    &Shapes<'_, T>,
    &[u32],
    &BooleanOptions,
    &mut R,
) -> Result<(), Error>;

/// # Safety
/// The C contract.
unsafe fn combine<T: Scalar, V: View>(
    method: Method<T, V::Owned>,
    context: *mut tsw_context,
    op: u32,
    shapes: *const tsw_shapes<T>,
    (operand_offsets, operand_count): (*const u32, usize),
    options: *const tsw_boolean_options,
    mut result: ResultSlot<V>,
) -> tsw_status {
    // SAFETY: promised by the caller.
    unsafe {
        call(context, |context| {
            let op = BooleanOp::from_c("op", op)?;
            let (mut shapes, options) = (read_shapes(shapes, context)?, options::read(options)?);
            let operands = pointer::offsets("operand_offsets", operand_offsets, operand_count, 0)?;
            // A zeroed struct is one empty shape, but with no operands it is meant as none.
            if operand_count == 0 && shapes.points().is_empty() {
                shapes = Shapes::new(&[]).with_rings(&[0]).with_shapes(&[0]);
            }
            let operands = operands.unwrap_or(&[0]);
            let [points, rings, parts] = spans(&shapes);
            result.write(&[points, rings, parts, pointer::span(operands)], |result| {
                method(context, op, &shapes, operands, &options, result)
            })
        })
    }
}

per_scalar!(
    /// Combines operands by `op`, one of TSW_UNION to TSW_XOR. Operand k is the union of the shapes
    /// from operand_offsets[k] up to operand_offsets[k + 1]; there are operand_count + 1 offsets,
    /// from 0 to the shape count. The result is a valid OGC multipolygon of closed rings: each
    /// shape is a counter-clockwise ring, then its clockwise holes. `options` may be NULL.
    pub unsafe fn tsw_boolean<T>(
        context: *mut tsw_context,
        op: u32,
        shapes: *const tsw_shapes<T>,
        operand_offsets: *const u32,
        operand_count: usize,
        options: *const tsw_boolean_options,
        polygons: *mut tsw_polygons<T>,
    ) -> tsw_status {
        let operands = (operand_offsets, operand_count);
        // SAFETY: the C contract.
        unsafe {
            let polygons = ResultSlot::new("polygons", polygons);
            combine(Context::boolean, context, op, shapes, operands, options, polygons)
        }
    }

    /// The region of tsw_boolean_f32() as a mesh of one shape, which has all input points and then
    /// any new ones.
    pub unsafe fn tsw_boolean_mesh<T>(
        context: *mut tsw_context,
        op: u32,
        shapes: *const tsw_shapes<T>,
        operand_offsets: *const u32,
        operand_count: usize,
        options: *const tsw_boolean_options,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        let (method, operands) = (Context::boolean_mesh, (operand_offsets, operand_count));
        // SAFETY: the C contract.
        unsafe {
            combine(method, context, op, shapes, operands, options, ResultSlot::new("mesh", mesh))
        }
    }

    /// Makes valid polygons of any shapes: their union, as one operand. `options` may be NULL.
    pub unsafe fn tsw_repair<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        options: *const tsw_boolean_options,
        polygons: *mut tsw_polygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut polygons = ResultSlot::new("polygons", polygons);
            call(context, |context| {
                let (shapes, options) = (read_shapes(shapes, context)?, options::read(options)?);
                polygons.write(&spans(&shapes), |out| context.repair(&shapes, &options, out))
            })
        }
    }
);
