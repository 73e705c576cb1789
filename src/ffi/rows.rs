//! Columns of geometries as input and as a result, and the Booleans on them.

use std::ffi::c_void;

use super::boolean::tsw_boolean_options;
use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::options;
use super::pointer::{self, Span, span, start, within};
use super::result::{self, ResultSlot, View};
use super::shapes::{self, tsw_polygons, tsw_shapes};
use super::status::tsw_status;
use super::tables::CValue;
use crate::base::{Error, Limits};
use crate::geometry::{BooleanOp, FillRule, MultiPolygons, Rows, Scalar, Shapes};

/// A column of geometries, in the layout of GeoArrow's multipolygons. A row is any number of
/// shapes, or none, and stands for their union. A zeroed struct has no rows.
///
/// Jobs on rows use the context's threads, and its limits count for each row.
#[repr(C)]
pub struct tsw_rows<T> {
    pub shapes: tsw_shapes<T>,
    /// row_count + 1 offsets into the shapes. NULL, with a count of 0 or of the shapes: each shape
    /// is a row.
    pub geometry_offsets: *const u32,
    pub row_count: usize,
}

/// Views the argument `name`.
///
/// # Safety
/// It and its arrays keep the C contract for `'a`.
pub(super) unsafe fn read_rows<'a, T: Scalar>(
    name: &str,
    rows: *const tsw_rows<T>,
) -> Result<Rows<'a, T>, Error> {
    // SAFETY: promised by the caller.
    let tsw_rows { shapes, geometry_offsets, row_count } = unsafe { pointer::read(name, rows) }?;
    let view = || {
        // SAFETY: promised by the caller.
        let mut view = unsafe { shapes.view_within(&Limits::DEFAULT) }?;
        if [row_count, shapes.shape_count, shapes.ring_count, shapes.point_count] == [0; 4] {
            view = Shapes::new(&[]).with_rings(&[0]).with_shapes(&[0]);
        }
        let implied = if row_count == view.shape_count() { row_count } else { 0 };
        // SAFETY: promised by the caller.
        let offsets =
            unsafe { pointer::offsets("geometry_offsets", geometry_offsets, row_count, implied) }?;
        Ok(offsets.map_or(Rows::new(view), |offsets| Rows::new(view).with_geometries(offsets)))
    };
    view().map_err(|error: Error| error.prefixed(format_args!("{name}: ")))
}

/// Where the arrays of `rows` are, and then one more input.
pub(super) fn spans<T: Scalar>(rows: &Rows<'_, T>, other: Span) -> [Span; 5] {
    let [points, rings, parts] = shapes::spans(&rows.shapes());
    [points, rings, parts, rows.geometry_offsets().map_or(0..0, span), other]
}

/// The result of a job on rows: for each a valid OGC multipolygon of closed rings, or no shapes.
#[repr(C)]
pub struct tsw_multipolygons<T> {
    /// Ready to be the input of any call, even one that writes this result. So are its `shapes`.
    pub rows: tsw_rows<T>,
    /// The key of each row after tsw_dissolve_f32(), and otherwise NULL.
    pub keys: *const i64,
    /// Private.
    pub owner: *mut c_void,
}

// SAFETY: it is pointers and counts.
unsafe impl<T: Scalar> View for tsw_multipolygons<T> {
    type Owned = MultiPolygons<T>;

    fn show(result: &MultiPolygons<T>, owner: *mut c_void) -> Self {
        let rows = tsw_rows {
            shapes: tsw_polygons::show(result.polygons(), owner).shapes,
            geometry_offsets: result.geometry_offsets().as_ptr(),
            row_count: result.row_count(),
        };
        Self { rows, keys: start(result.keys()), owner }
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    fn holds(result: &MultiPolygons<T>, address: usize) -> bool {
        tsw_polygons::holds(result.polygons(), address)
            | within(&result.geometry_offsets, address)
            | within(result.keys(), address)
    }

    fn clear(result: &mut MultiPolygons<T>) {
        result.clear();
    }
}

per_scalar!(
    /// Frees the arrays of `result`, which may be NULL, and zeroes it.
    pub unsafe fn tsw_multipolygons_free<T>(result: *mut tsw_multipolygons<T>) {
        // SAFETY: the C contract.
        unsafe { result::free(result) }
    }

    /// Makes each row valid by itself, as tsw_repair_f32() would. `options` may be NULL.
    pub unsafe fn tsw_repair_each<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        options: *const tsw_boolean_options,
        result: *mut tsw_multipolygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut result = ResultSlot::new("result", result);
            call(context, |context| {
                let (rows, options) = (read_rows("rows", rows)?, options::read(options)?);
                result.write(&spans(&rows, 0..0), |out| context.repair_each(&rows, &options, out))
            })
        }
    }

    /// Combines each row of `a` with that row of `b` by `op`, as tsw_boolean_f32() would. If `b` has
    /// one row, that is a mask for all; in an intersection or a difference, a row then costs only
    /// the part of the mask that is near it. `options` may be NULL.
    pub unsafe fn tsw_boolean_each<T>(
        context: *mut tsw_context,
        op: u32,
        a: *const tsw_rows<T>,
        b: *const tsw_rows<T>,
        options: *const tsw_boolean_options,
        result: *mut tsw_multipolygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut result = ResultSlot::new("result", result);
            call(context, |context| {
                let (op, options) = (BooleanOp::from_c("op", op)?, options::read(options)?);
                let (a, b) = (read_rows("a", a)?, read_rows("b", b)?);
                result.write([spans(&a, 0..0), spans(&b, 0..0)].as_flattened(), |out| {
                    context.boolean_each(op, &a, &b, &options, out)
                })
            })
        }
    }

    /// Unites the rows that share a key. `keys` has one for each row. The result has a row for each
    /// distinct key, in rising order. Errors and the list of skipped rows count the rows of the
    /// input, and a skipped row is left out of its union. `options` may be NULL.
    pub unsafe fn tsw_dissolve<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        keys: *const i64,
        options: *const tsw_boolean_options,
        result: *mut tsw_multipolygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut result = ResultSlot::new("result", result);
            call(context, |context| {
                let (rows, options) = (read_rows("rows", rows)?, options::read(options)?);
                let keys = pointer::array("keys", keys, rows.row_count())?;
                result.write(&spans(&rows, span(keys)), |out| {
                    context.dissolve(&rows, keys, &options, out)
                })
            })
        }
    }

    /// Makes each row valid, and rounds all together to the multiples of `grid`, which is positive.
    /// If no rows overlap, none will, no gap opens between them, and a border that two share has the
    /// same points in both. tsw_boolean_options says what else holds of a grid. `fill_rule` is one
    /// of TSW_FILL_*.
    pub unsafe fn tsw_snap_to_grid<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        grid: f64,
        fill_rule: u32,
        result: *mut tsw_multipolygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut result = ResultSlot::new("result", result);
            call(context, |context| {
                let rule = FillRule::from_c("fill_rule", fill_rule)?;
                let rows = read_rows("rows", rows)?;
                result
                    .write(&spans(&rows, 0..0), |out| context.snap_to_grid(&rows, grid, rule, out))
            })
        }
    }

    /// Writes 1 or 0 to `is_stray` for each ring of `shapes`. A stray hole is a later ring of its
    /// shape that has area, but neither a point inside the first ring nor area in common with it.
    /// TSW_FILL_OUTER_MINUS_HOLES drops such rings, though they are most often islands that were
    /// listed as holes. A skipped shape has none.
    pub unsafe fn tsw_find_stray_holes<T>(
        context: *mut tsw_context,
        shapes: *const tsw_shapes<T>,
        is_stray: *mut u8,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let shapes = shapes::read_shapes(shapes, context)?;
                let (count, inputs) = (shapes.ring_count(), shapes::spans(&shapes));
                let is_stray = pointer::output("is_stray", is_stray, count, &inputs)?;
                context.find_stray_holes(&shapes, is_stray)
            })
        }
    }

    /// Writes one of `areas` for each row: that of its shapes' first rings less that of their
    /// others. That is right for valid rows, such as results, whichever way their rings run.
    pub unsafe fn tsw_areas<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        areas: *mut f64,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |context| {
                let rows = read_rows("rows", rows)?;
                let areas = pointer::output("areas", areas, rows.row_count(), &spans(&rows, 0..0))?;
                context.areas(&rows, areas)
            })
        }
    }
);
