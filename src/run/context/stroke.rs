//! Stroking paths, and the outlines of shapes.

use super::Context;
use crate::base::{Error, Grow, Progress, Stop};
use crate::engine::ring::opened;
use crate::geometry::{Polygons, Scalar, Shape, Shapes, has_repeats, last_offset};
use crate::jobs::stroke::{Doubling, Outliner, Pen, Stroke, StrokeOptions, distinct_points};
use crate::run::batch::Output;

impl Context {
    /// Replaces `stroke` with the strokes of all `paths`, on threads if the context allows them.
    /// Each ring is one path.
    ///
    /// The result is finite and covers each path at every width. Repeated points are skipped, a
    /// path of no length gives a dot, and an empty one gives nothing.
    ///
    /// ```
    /// # use trisweep::{Context, Shapes, Stroke, StrokeOptions};
    /// let mut stroke = Stroke::new();
    /// let path = [[0.0, 0.0], [10.0, 0.0]];
    /// Context::new().stroke(&Shapes::new(&path), &StrokeOptions::DEFAULT, &mut stroke)?;
    /// let corners: Vec<_> = stroke.vertices(4.0).collect();
    /// assert_eq!(corners, [[0.0, -2.0], [0.0, 2.0], [10.0, -2.0], [10.0, 2.0]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Bad options or offsets, a coordinate that is not finite, a limit, lack of memory, or
    /// cancellation. The stroke is then empty.
    pub fn stroke<T: Scalar>(
        &mut self,
        paths: &Shapes<'_, T>,
        options: &StrokeOptions,
        stroke: &mut Stroke<T>,
    ) -> Result<(), Error> {
        let pen = Pen::new(options, &self.config.tuning).inspect_err(|_| stroke.clear())?;
        self.batch.run(&self.config, paths, stroke, |workspace, settings, mut chunk, stroke| {
            chunk.try_for_each(|shape| {
                pen.draw_rings(
                    paths.shape(shape),
                    workspace.stroke_memory.get()?,
                    &settings.progress,
                    stroke,
                )
                .and_then(|()| stroke.end_shape())
                .map_err(|stop| Error::from(stop).in_shape(shape))
            })
        })
    }

    /// Replaces `outlines` with one shape for each of `shapes`: its rings without their doubled
    /// edges, such as the bridge over which one path reaches a hole and returns.
    ///
    /// Edges of one shape between the same two points cancel in pairs, whichever way they run, so
    /// the even-odd region is unchanged. A ring whose points are all on one line is kept whole.
    /// Rings are open and repeat no point in a row. Each starts with its earliest edge of the
    /// input, in that edge's direction, and they come in the order of those edges.
    ///
    /// # Errors
    /// Bad offsets, a coordinate that is not finite, a limit, lack of memory, or cancellation. The
    /// outlines are then empty.
    pub fn split_outlines<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        outlines: &mut Polygons<T>,
    ) -> Result<(), Error> {
        self.batch.run(
            &self.config,
            shapes,
            outlines,
            |workspace, settings, mut chunk, outlines| {
                chunk.try_for_each(|shape| {
                    add_outline(
                        workspace.outliner.get()?,
                        shapes.shape(shape),
                        &settings.progress,
                        outlines,
                    )
                    .map_err(|stop| Error::from(stop).in_shape(shape))
                })
            },
        )
    }
}

fn add_outline<T: Scalar>(
    outliner: &mut Outliner,
    shape: Shape<'_, T>,
    progress: &Progress<'_>,
    outlines: &mut Polygons<T>,
) -> Result<(), Stop> {
    outlines.points.room(shape.points.len())?;
    if outliner.may_have_doubles(shape, progress)? {
        outliner.trace(shape, Doubling::AnyDirection, progress, |ring| {
            outlines.points.extend(ring.iter().map(|&at| shape.points[at as usize]));
            outlines.end_ring()
        })?;
    } else {
        for ring in shape.rings().filter(|ring| !ring.is_empty()) {
            let open = opened(ring);
            if has_repeats(ring) {
                outlines.points.extend(distinct_points(ring).map(|at| ring[at]));
            } else {
                outlines.points.extend_from_slice(open);
            }
            outlines.end_ring()?;
        }
    }
    outlines.end_shape()
}

impl<T: Scalar> Output for Stroke<T> {
    #[inline]
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.append(part)
    }

    fn skip(&mut self, _: usize) -> Result<(), Stop> {
        let vertices = last_offset(&self.vertex_offsets);
        self.centers.truncate(vertices);
        self.offsets.truncate(vertices);
        self.triangles.truncate(last_offset(&self.triangle_offsets));
        self.end_shape()
    }

    fn reserve(&mut self, points: usize) -> Result<(), Stop> {
        let vertices = 2 * points + points / 2;
        self.centers.room(vertices)?;
        self.offsets.room(vertices)?;
        self.triangles.room(vertices)
    }
}
