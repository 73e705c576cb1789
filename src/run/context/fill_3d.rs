//! Filling shapes that lie in any plane in space.

use super::{Context, Workspace};
use crate::base::{Error, Stop};
use crate::geometry::{Scalar, Shapes};
use crate::jobs::fill_3d::{Faces, Fill3dOptions};
use crate::run::batch::Output;

impl Context {
    /// Replaces `faces` with the triangles and planes of all `shapes`, on threads if the context
    /// allows them.
    ///
    /// Each shape is filled as by [`fill`](Self::fill), seen along the axis nearest to its normal.
    /// Its input points come back bit for bit, and points made at crossings lie in its plane.
    ///
    /// ```
    /// # use trisweep::{Context, Faces, Fill3dOptions, Shapes};
    /// let ramp = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 4.0, 3.0], [0.0, 4.0, 3.0]];
    /// let mut faces = Faces::new();
    /// Context::new().fill_3d(&Shapes::new(&ramp), &Fill3dOptions::DEFAULT, &mut faces)?;
    /// assert_eq!((faces.mesh().triangles().len(), faces.planes()[0].deviation), (2, 0.0));
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// A shape that strays from its plane by more than the tolerance, a tolerance that is negative
    /// or NaN, and those of [`fill`](Self::fill). The faces are then empty.
    pub fn fill_3d<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T, 3>,
        options: &Fill3dOptions,
        faces: &mut Faces<T>,
    ) -> Result<(), Error> {
        options.check().inspect_err(|_| faces.clear())?;
        self.batch.run(
            &self.config,
            shapes,
            faces,
            |Workspace { plane_filler, filler, .. }, settings, mut chunk, faces| {
                chunk.try_for_each(|shape| {
                    plane_filler
                        .get()?
                        .fill(filler, shapes.shape(shape), options, settings, faces)
                        .map_err(|error| error.in_shape(shape))
                })
            },
        )
    }
}

impl<T: Scalar> Output for Faces<T> {
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.append(part)
    }

    fn skip(&mut self, _: usize) -> Result<(), Stop> {
        self.end_empty_shape()
    }
}
