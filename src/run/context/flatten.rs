//! Curved paths to polylines.

use std::ops::Range;

use super::Context;
use crate::base::{Error, Limits};
use crate::geometry::{Polygons, Scalar};
use crate::jobs::flatten::{Curves, flatten};
use crate::run::batch::Items;

impl Context {
    /// Replaces `result` with one shape for each of `curves`, in which each path is a ring of
    /// chords, on threads if the context allows them.
    ///
    /// Curves and chords stay within `tolerance` of each other, but for rounding. The ends of lines
    /// and curves are kept exactly. A closed path ends on its first point, for
    /// [`Closure::Auto`](crate::Closure::Auto). A move that nothing follows gives no ring.
    ///
    /// ```
    /// use trisweep::{Context, Curves, Notation, Polygons, Shapes};
    ///
    /// let (points, mut arch) = ([[0., 0.], [2., 4.], [4., 0.]], Polygons::new());
    /// let curves = Curves::new(Notation::Svg, b"MQZ", Shapes::new(&points));
    /// Context::new().flatten(&curves, 0.5, &mut arch)?;
    /// assert_eq!(arch.points(), [[0., 0.], [2., 2.], [4., 0.], [0., 0.]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// A tolerance that is not positive, bad offsets, lack of memory, or cancellation; and unless
    /// such shapes are [skipped](Self::set_on_error), a bad verb or text, a coordinate that is not finite,
    /// or a shape that would have more than `max_points`. The result is then empty.
    pub fn flatten<T: Scalar>(
        &mut self,
        curves: &Curves<'_, T>,
        tolerance: f64,
        result: &mut Polygons<T>,
    ) -> Result<(), Error> {
        let task = CurveItems { curves, tolerance };
        self.batch.run(&self.config, &task, result, |_, settings, mut chunk, result| {
            chunk.try_for_each(|shape| flatten(curves, shape, tolerance, settings, result))
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct CurveItems<'a, T> {
    pub(super) curves: &'a Curves<'a, T>,
    pub(super) tolerance: f64,
}

impl<T: Scalar> Items for CurveItems<'_, T> {
    fn check_layout(&self, limits: &Limits) -> Result<(), Error> {
        let Self { curves, tolerance } = *self;
        if tolerance > 0.0 {
            return curves.check_layout(limits);
        }
        Err(Error::invalid(format_args!("tolerance is {tolerance:?}, but must be positive")))
    }

    fn count(&self) -> usize {
        self.curves.shape_count()
    }

    fn points_before(&self, shape: usize) -> usize {
        self.curves.points_before(shape)
    }

    /// Only the verbs can tell which points count, so the job itself checks them.
    fn check(&self, _: Range<usize>, _: &Limits) -> Result<(), Error> {
        Ok(())
    }
}
