//! Union, intersection, difference and xor.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::options::{self, Constants, Extensible, flag_if, flags};
use super::pointer;
use super::result::{ResultSlot, View};
use super::shapes::{FILL_RULES, read_shapes, spans, tsw_polygons, tsw_shapes};
use super::status::{status_of, tsw_status};
use crate::base::Error;
use crate::geometry::{BooleanOp, Scalar, Shapes};
use crate::jobs::boolean::BooleanOptions;
use crate::run::context::Context;

/// Boolean operation: the points in any operand.
pub const TSW_UNION: u32 = 0;
/// Boolean operation: the points in every operand.
pub const TSW_INTERSECTION: u32 = 1;
/// Boolean operation: the points in the first operand and in no other.
pub const TSW_DIFFERENCE: u32 = 2;
/// Boolean operation: the points in an odd number of operands.
pub const TSW_XOR: u32 = 3;

pub(super) const OPERATIONS: Constants<BooleanOp> = Constants {
    names: "TSW_UNION to TSW_XOR",
    variants: &[
        (TSW_UNION, BooleanOp::Union),
        (TSW_INTERSECTION, BooleanOp::Intersection),
        (TSW_DIFFERENCE, BooleanOp::Difference),
        (TSW_XOR, BooleanOp::Xor),
    ],
};

/// Boolean flag: a result that is a mesh is the constrained Delaunay one.
pub const TSW_BOOLEAN_DELAUNAY: u32 = 1;
/// Boolean flag: rings keep the points at which they run straight on.
pub const TSW_BOOLEAN_KEEP_COLLINEAR: u32 = 2;
/// Boolean flag: a result that is a mesh gets its origins.
pub const TSW_BOOLEAN_ORIGINS: u32 = 4;

/// How to read operands and write the result.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct tsw_boolean_options {
    /// sizeof(tsw_boolean_options).
    pub size: u32,
    /// Which points are inside each input shape. The default is TSW_FILL_OUTER_MINUS_HOLES.
    pub fill_rule: u32,
    /// Any of TSW_BOOLEAN_*, or by default 0.
    pub flags: u32,
}

// SAFETY: it is three `u32`, of which the size is the first.
unsafe impl Extensible for tsw_boolean_options {
    type Checked = BooleanOptions;

    fn from_checked(
        BooleanOptions { fill_rule, keep_collinear, delaunay, origins }: BooleanOptions,
    ) -> Self {
        Self {
            size: size_of::<Self>() as u32,
            fill_rule: FILL_RULES.constant(fill_rule),
            flags: flag_if(delaunay, TSW_BOOLEAN_DELAUNAY)
                | flag_if(keep_collinear, TSW_BOOLEAN_KEEP_COLLINEAR)
                | flag_if(origins, TSW_BOOLEAN_ORIGINS),
        }
    }

    fn check(self) -> Result<BooleanOptions, Error> {
        let fill_rule = FILL_RULES.variant("options.fill_rule", self.fill_rule)?;
        let known = [TSW_BOOLEAN_DELAUNAY, TSW_BOOLEAN_KEEP_COLLINEAR, TSW_BOOLEAN_ORIGINS];
        let [delaunay, keep_collinear, origins] = flags("options.flags", self.flags, known)?;
        Ok(BooleanOptions { fill_rule, keep_collinear, delaunay, origins })
    }
}

/// Writes the defaults to `options`, whose sizeof is `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_boolean_options_init(
    options: *mut tsw_boolean_options,
    size: usize,
) -> tsw_status {
    // SAFETY: the C contract.
    status_of(&unsafe { options::write(options, size, BooleanOptions::DEFAULT) })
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
            let op = OPERATIONS.variant("op", op)?;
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
