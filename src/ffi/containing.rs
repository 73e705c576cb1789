//! Joining points to the rows that hold them.

use std::ffi::c_void;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::pointer::{self, span, start, within};
use super::result::{self, ResultSlot, View};
use super::rows::{read_rows, spans, tsw_rows};
use super::status::tsw_status;
use super::tables::CValue;
use crate::base::Limits;
use crate::geometry::FillRule;
use crate::search::prepared::Containment;

/// A result: the points that lie in rows.
#[repr(C)]
pub struct tsw_containment {
    /// Two indices a pair: a point, and a row that holds it. They are sorted, each pair once.
    pub pairs: *const u32,
    pub pair_count: usize,
    /// Private.
    pub owner: *mut c_void,
}

// SAFETY: it is pointers and a count.
unsafe impl View for tsw_containment {
    type Owned = Containment;

    fn show(found: &Containment, owner: *mut c_void) -> Self {
        Self { pairs: start(found.pairs()), pair_count: found.len(), owner }
    }

    fn owner(&mut self) -> &mut *mut c_void {
        &mut self.owner
    }

    fn holds(found: &Containment, address: usize) -> bool {
        within(found.pairs(), address)
    }

    fn clear(found: &mut Containment) {
        found.clear();
    }
}

/// Frees the array of `found`, which may be NULL, and zeroes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_containment_free(found: *mut tsw_containment) {
    // SAFETY: the C contract.
    unsafe { result::free(found) }
}

per_scalar!(
    /// Finds the rows that hold each of `count` points, exactly. A point on any ring of a row counts.
    /// `fill_rule` is one of TSW_FILL_*. Progress counts points, and max_intersections counts the
    /// pairs past each point's first. Under TSW_ON_ERROR_SKIP, a point that is not finite is in no row.
    pub unsafe fn tsw_find_containing<T>(
        context: *mut tsw_context,
        rows: *const tsw_rows<T>,
        fill_rule: u32,
        points: *const T,
        count: usize,
        found: *mut tsw_containment,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut found = ResultSlot::new("found", found);
            call(context, |context| {
                let rule = FillRule::from_c("fill_rule", fill_rule)?;
                Limits::DEFAULT.check_points(count)?;
                let rows = read_rows("rows", rows)?;
                let points = pointer::array("points", points.cast(), count)?;
                found.write(&spans(&rows, span(points)), |found| {
                    context.find_containing(&rows, rule, points, found)
                })
            })
        }
    }
);
