//! Filling a polygon that is known to be monotone.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::pointer::{array, read, span};
use super::result::ResultSlot;
use super::status::tsw_status;

per_scalar!(
    /// Triangulates one y-monotone polygon in linear time. The point `top` has the greatest y and
    /// `bottom` the least. `left` and `right` hold the points between them, each from the top down.
    /// The mesh's points are those four in that order. A chain that rises, and chains that touch or
    /// cross, give TSW_ERROR_INVALID_ARGUMENT.
    #[expect(clippy::too_many_arguments, reason = "C passes an array as two")]
    pub unsafe fn tsw_fill_monotone<T>(
        context: *mut tsw_context,
        top: *const T,
        bottom: *const T,
        left: *const T,
        left_count: usize,
        right: *const T,
        right_count: usize,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut mesh = ResultSlot::new("mesh", mesh);
            call(context, |context| {
                context.limits().check_points(left_count.saturating_add(right_count))?;
                let (top, bottom) = (read("top", top.cast())?, read("bottom", bottom.cast())?);
                let left = array("left", left.cast(), left_count)?;
                let right = array("right", right.cast(), right_count)?;
                mesh.write(&[span(left), span(right)], |mesh| {
                    context.fill_monotone(top, bottom, left, right, mesh)
                })
            })
        }
    }
);
