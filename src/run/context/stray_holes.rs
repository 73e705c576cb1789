//! Checking that holes lie in their shapes.

use super::Context;
use crate::base::{Error, Grow, Stop};
use crate::geometry::{Scalar, Shapes, either};
use crate::jobs::boolean::BooleanOptions;
use crate::run::batch::Output;

impl Context {
    /// Writes for each ring of `shapes` whether it is a stray hole: a later ring of its shape that
    /// has area, but neither a point inside the first ring nor area in common with it. Each ring is
    /// read by the non-zero rule. [`OuterMinusHoles`](crate::FillRule::OuterMinusHoles) drops such
    /// rings, though they are most often islands that were listed as holes.
    ///
    /// ```
    /// # use trisweep::{Context, Shapes};
    /// let points = [[0., 0.], [1., 0.], [0., 1.], [5., 5.], [6., 5.], [5., 6.]];
    /// let mut is_stray = [false; 2];
    /// Context::new().find_stray_holes(&Shapes::new(&points).with_rings(&[0, 3, 6]), &mut is_stray)?;
    /// assert_eq!(is_stray, [false, true]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the lengths differ, and as for [`fill`](Self::fill). A skipped shape has no stray holes.
    pub fn find_stray_holes<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        is_stray: &mut [bool],
    ) -> Result<(), Error> {
        let (count, room) = (shapes.ring_count(), is_stray.len());
        if count != room {
            return Err(Error::invalid(format_args!(
                "there are {count} rings, but {room} answers"
            )));
        }
        is_stray.fill(false);
        let Self { config, batch, shared } = self;
        batch.run(
            config,
            shapes,
            &mut shared.stray_holes,
            |workspace, settings, chunk, found| {
                let mut memory = std::mem::take(&mut workspace.stray_holes);
                let (finder, scratch) = memory.get()?;
                let mut combiner =
                    workspace.combiner(&BooleanOptions::DEFAULT, settings, either(scratch))?;
                let outcome = chunk.into_iter().try_for_each(|shape| {
                    let first = shapes.first_ring(shape) as u32;
                    (finder.find(shapes.shape(shape), &mut combiner))
                        .and_then(|holes| found.try_extend(holes.iter().map(|hole| first + hole)))
                        .map_err(|stop| Error::from(stop).in_shape(shape))
                });
                workspace.stray_holes = memory;
                outcome
            },
        )?;
        shared.stray_holes.iter().for_each(|&ring| is_stray[ring as usize] = true);
        Ok(())
    }
}

/// Numbers that each item adds at once, when it has been done.
impl Output for Vec<u32> {
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.try_extend_from_slice(part)
    }

    fn skip(&mut self, _: usize) -> Result<(), Stop> {
        Ok(())
    }
}
