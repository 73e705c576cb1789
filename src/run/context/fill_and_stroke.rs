//! A shape's face and the stroke of its outline, in one pass.

use std::mem::take;

use super::{Context, Workspace};
use crate::base::{Error, Settings, Stop};
use crate::engine::mesh::Mesh;
use crate::geometry::{FillRule, Scalar, Shapes};
use crate::jobs::fill::FillOptions;
use crate::jobs::stroke::{Closure, Doubling, Pen, Stroke, StrokeOptions};
use crate::run::batch::Output;

impl Context {
    /// Replaces `mesh` with what [`fill`](Self::fill) gives, and `stroke` with the stroke of each
    /// shape's outline, as [`split_outlines`](Self::split_outlines) finds it: no bridge is drawn.
    ///
    /// Outlines are closed, whatever the `closure` of `stroke_options`. A shape with no face or no
    /// outline has its rings stroked as given. Under rules other than even-odd, only edges that
    /// run against each other cancel, since two that run together can bound the face.
    ///
    /// # Errors
    /// Those of [`fill`](Self::fill) and [`stroke`](Self::stroke). Both results are then empty.
    pub fn fill_and_stroke<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        fill_options: &FillOptions,
        stroke_options: &StrokeOptions,
        mesh: &mut Mesh<T>,
        stroke: &mut Stroke<T>,
    ) -> Result<(), Error> {
        let pen = Pen::new(&stroke_options.with_closure(Closure::Closed), &self.config.tuning)
            .inspect_err(|_| {
                mesh.clear();
                stroke.clear();
            })?;
        let doubling = match fill_options.fill_rule {
            FillRule::EvenOdd => Doubling::AnyDirection,
            _ => Doubling::Opposed,
        };
        let add_shape = |workspace: &mut Workspace,
                         settings: &Settings<'_>,
                         shape,
                         (mesh, stroke): &mut (Mesh<T>, Stroke<T>)| {
            let shape = shapes.shape(shape);
            let (triangles, vertices) = (mesh.triangles().len(), stroke.centers().len());
            workspace.filler.fill(shape, fill_options, settings, mesh)?;
            if mesh.triangles().len() > triangles
                && !workspace.filler.proved_simple
                && workspace.outliner.get()?.may_have_doubles(shape, &settings.progress)?
            {
                workspace.outliner.get()?.trace(shape, doubling, &settings.progress, |ring| {
                    pen.draw(
                        ring.iter().map(|&at| shape.points[at as usize]),
                        workspace.stroke_memory.get()?,
                        &settings.progress,
                        stroke,
                    )
                })?;
            }
            if stroke.centers().len() == vertices {
                pen.draw_rings(shape, workspace.stroke_memory.get()?, &settings.progress, stroke)?;
            }
            mesh.end_shape()?;
            stroke.end_shape()
        };
        let mut both = (take(mesh), take(stroke));
        let result = self.batch.run(
            &self.config,
            shapes,
            &mut both,
            |workspace, settings, mut chunk, both| {
                chunk.try_for_each(|shape| {
                    add_shape(workspace, settings, shape, both)
                        .map_err(|stop| Error::from(stop).in_shape(shape))
                })
            },
        );
        (*mesh, *stroke) = both;
        if result.is_ok() && fill_options.origins {
            return self.trace_fill(shapes, mesh).inspect_err(|_| stroke.clear());
        }
        result
    }
}

impl<A: Output, B: Output> Output for (A, B) {
    #[inline]
    fn clear(&mut self) {
        self.0.clear();
        self.1.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.0.append(&part.0)?;
        self.1.append(&part.1)
    }

    fn skip(&mut self, item: usize) -> Result<(), Stop> {
        self.0.skip(item)?;
        self.1.skip(item)
    }

    fn reserve(&mut self, points: usize) -> Result<(), Stop> {
        self.0.reserve(points)?;
        self.1.reserve(points)
    }
}
