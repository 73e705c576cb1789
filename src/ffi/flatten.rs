//! Curved paths to polylines.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::pointer::{self, Span, span};
use super::result::ResultSlot;
use super::shapes::{spans, tsw_polygons, tsw_shapes};
use super::status::tsw_status;
use super::tables::{CValue, c_enum};
use crate::base::Error;
use crate::geometry::{Scalar, Shapes};
use crate::jobs::flatten::{Curves, Notation};
use crate::run::context::Context;

c_enum!(Notation, "TSW_NOTATION_*" {
    /// Notation: the letters M, L, Q, C and Z, which take 1, 1, 2, 3 and no points.
    Svg: TSW_NOTATION_SVG = 0,
    /// Notation: the codes of a matplotlib Path, one for each point. 1 moves, 2 draws a line, two 3s a
    /// quadratic and three 4s a cubic. 79 closes and 0 stops, and their points are not read.
    Matplotlib: TSW_NOTATION_MATPLOTLIB = 1,
    /// Notation: the tags of an FT_Outline, one for each point. Each ring is a closed contour.
    FreeType: TSW_NOTATION_FREE_TYPE = 2,
    /// Notation: SVG path data in UTF-8, as in a d attribute, without a final zero. `shapes` is all
    /// zero. For a batch, set only its ring_count, to the number of texts: each is a shape.
    PathText: TSW_NOTATION_PATH_TEXT = 3,
});

/// Shapes whose points are joined by lines and Bezier curves, as their verbs say. Each ring is read
/// with verbs of its own, and may hold any number of paths.
#[repr(C)]
pub struct tsw_curves<T> {
    /// What the verbs mean: one of TSW_NOTATION_*.
    pub notation: u32,
    pub verbs: *const u8,
    pub verb_count: usize,
    /// The points, control points included.
    pub shapes: tsw_shapes<T>,
    /// ring_count + 1 offsets into the verbs. NULL: there is one ring, or a verb for each point.
    pub verb_offsets: *const u32,
}

/// The argument `curves`, and the addresses of its arrays.
///
/// # Safety
/// It and its arrays keep the C contract for `'a`.
pub(super) unsafe fn read_curves<'a, T: Scalar>(
    context: &Context,
    curves: *const tsw_curves<T>,
) -> Result<(Curves<'a, T>, [Span; 5]), Error> {
    // SAFETY: promised by the caller.
    unsafe {
        let given = pointer::read("curves", curves)?;
        let notation = Notation::from_c("curves.notation", given.notation)?;
        let verbs = pointer::array("curves.verbs", given.verbs, given.verb_count)?;
        let (shapes, rings, implied) = match notation {
            Notation::PathText if given.shapes.point_count == 0 => {
                (Shapes::new(&[]), given.shapes.ring_count, 1)
            }
            _ => given.shapes.view(context).map(|all| (all, all.ring_count(), usize::MAX))?,
        };
        let offsets = pointer::offsets("curves.verb_offsets", given.verb_offsets, rings, implied)?;
        let curves = Curves::new(notation, verbs, shapes);
        let curves = offsets.map_or(curves, |offsets| curves.with_verb_offsets(offsets));
        let [points, rings, parts] = spans(&shapes);
        Ok((curves, [points, rings, parts, span(verbs), offsets.map_or(0..0, span)]))
    }
}

per_scalar!(
    /// Gives one shape for each of `curves`, in which each path is a ring of chords. Curves and
    /// chords stay within `tolerance` of each other, but for rounding, and the ends of lines and
    /// curves are kept exactly. A closed path ends on its first point, for TSW_CLOSURE_AUTO. A move
    /// that nothing follows gives no ring. The limit max_points also counts each shape's result.
    pub unsafe fn tsw_flatten<T>(
        context: *mut tsw_context,
        curves: *const tsw_curves<T>,
        tolerance: f64,
        polygons: *mut tsw_polygons<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut polygons = ResultSlot::new("polygons", polygons);
            call(context, |context| {
                let (curves, inputs) = read_curves(context, curves)?;
                polygons.write(&inputs, |out| context.flatten(&curves, tolerance, out))
            })
        }
    }
);
