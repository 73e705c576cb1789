//! Filling shapes.

use super::Context;
use crate::base::{Error, Grow, Progress, Stop};
use crate::engine::mesh::Mesh;
use crate::geometry::{Point, Scalar, Shapes};
use crate::jobs::fill::{FillOptions, plain_quad_fan};
use crate::run::batch::Output;
use crate::run::config::Config;

impl Context {
    /// Replaces `mesh` with the triangles of all `shapes`, on threads if the context allows them.
    ///
    /// Rings may be open or closed, run either way, repeat points, and touch, overlap or cross. The
    /// triangles are strictly counter-clockwise and meet edge to edge. Without crossings they cover
    /// the region exactly, with input points only.
    ///
    /// # Errors
    /// Bad offsets, a coordinate that is not finite, a limit, lack of memory, or cancellation. The
    /// mesh is then empty.
    #[inline]
    pub fn fill<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        options: &FillOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        if shapes.lone_quad().is_some_and(|quad| self.refill_with_quad(quad, options, mesh)) {
            return Ok(());
        }
        self.fill_batch(shapes, options, mesh)
    }

    /// A short way to [`fill`](Self::fill), since checking and planning a call take longer than
    /// filling a rectangle. Where it does not apply, it changes nothing and returns `false`.
    #[inline(always)]
    pub(crate) fn refill_with_quad<T: Scalar>(
        &self,
        quad: [Point<T>; 4],
        options: &FillOptions,
        mesh: &mut Mesh<T>,
    ) -> bool {
        let Config { limits, tuning, callback, .. } = &self.config;
        let FillOptions { fill_rule: _, delaunay, origins } = *options;
        let needs_more = callback.is_some() | delaunay | origins;
        if needs_more || limits.max_points < 4 || !self.batch.skipped.is_empty() {
            return false;
        }
        let Some(triangles) = plain_quad_fan(&quad, 0, options, tuning) else { return false };
        mesh.set_quad(quad, triangles);
        true
    }

    #[inline(never)]
    fn fill_batch<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        options: &FillOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        self.batch.run(&self.config, shapes, mesh, |workspace, settings, chunk, mesh| {
            workspace.filler.fill_all(shapes, chunk, options, settings, mesh)
        })?;
        if options.origins { self.trace_fill(shapes, mesh) } else { Ok(()) }
    }

    /// Gives the fill of `shapes` its origins, or empties it.
    #[inline(never)]
    pub(super) fn trace_fill<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        let (count, tracer) = (shapes.shape_count(), &mut self.batch.workspace.tracer);
        let report = |_| self.config.report(count, count);
        let (progress, Mesh { points, point_offsets, origins, .. }) =
            (Progress::new(&report), &mut *mesh);
        let traced = tracer.get().and_then(|tracer| {
            origins.start(shapes.points().len())?;
            point_offsets.windows(2).enumerate().try_for_each(|(at, ends)| {
                let own = &points[ends[0] as usize..ends[1] as usize];
                tracer.trace_shape(
                    shapes.shape(at),
                    shapes.first_point(at),
                    own,
                    &progress,
                    origins,
                )
            })
        });
        Ok(traced.inspect_err(|_| mesh.clear())?)
    }
}

/// Fills one ring by the even-odd rule. For holes, other rules or many calls, see [`Context::fill`].
///
/// ```
/// let bow_tie = trisweep::fill(&[[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]])?;
/// assert_eq!((bow_tie.triangles().len(), bow_tie.points()[4]), (2, [1.0, 1.0]));
/// # Ok::<(), trisweep::Error>(())
/// ```
///
/// # Errors
/// As for [`Context::fill`].
pub fn fill<T: Scalar>(ring: &[Point<T>]) -> Result<Mesh<T>, Error> {
    let mut mesh = Mesh::new();
    Context::new().fill(&Shapes::new(ring), &FillOptions::DEFAULT, &mut mesh)?;
    Ok(mesh)
}

impl<T: Scalar, const D: usize> Output for Mesh<T, D> {
    #[inline]
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.append(part)
    }

    fn skip(&mut self, _: usize) -> Result<(), Stop> {
        self.end_empty_shape()
    }

    fn reserve(&mut self, points: usize) -> Result<(), Stop> {
        self.points.room(points + points / 16)?;
        self.triangles.room(points + points / 16)
    }
}
