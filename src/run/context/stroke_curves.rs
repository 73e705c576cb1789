//! Strokes of curved paths, as rows and as meshes.

use std::ops::Range;

use super::flatten::CurveItems;
use super::{Context, Workspace};
use crate::base::{Error, Limits, Settings};
use crate::engine::mesh::Mesh;
use crate::geometry::{MultiPolygons, Polygons, Scalar, either};
use crate::jobs::boolean::{BooleanOptions, Combiner};
use crate::jobs::flatten::Curves;
use crate::jobs::stroke_curves::{DashPattern, StrokeCurvesOptions, StrokeStyle};
use crate::run::batch::Items;

impl Context {
    /// Replaces `result` with a valid row for each shape of `curves`: its stroke as SVG defines it,
    /// on threads if the context allows them. The boundary is within `tolerance` of the true one.
    ///
    /// There is one of `widths` for all shapes, or one for each. `dashes` are the lengths of dashes
    /// and gaps by turns. With none, or only zeros, the stroke is solid.
    ///
    /// ```
    /// use trisweep::{Context, Curves, MultiPolygons, StrokeCurvesOptions};
    ///
    /// let (curves, mut dashed) = (Curves::<f64>::from_text("M0 0h5"), MultiPolygons::new());
    /// let options = StrokeCurvesOptions::DEFAULT;
    /// Context::new().stroke_curves(&curves, &[2.], 0.01, &[2., 1.], &options, &mut dashed)?;
    /// let second = dashed.polygons().rings(1).next().unwrap();
    /// assert_eq!(second, [[3., -1.], [5., -1.], [5., 1.], [3., 1.], [3., -1.]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Bad options, another number of widths, a width or dash that is negative or not finite, and
    /// those of [`flatten`](Self::flatten). A shape's own bad width can be skipped with it, and so
    /// can a shape whose dashes would have more than `max_points`.
    pub fn stroke_curves<T: Scalar>(
        &mut self,
        curves: &Curves<'_, T>,
        widths: &[f64],
        tolerance: f64,
        dashes: &[f64],
        options: &StrokeCurvesOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        let task = &StrokeItems::new(CurveItems { curves, tolerance }, widths, dashes, options);
        self.batch.run(&self.config, task, result, |workspace, settings, mut chunk, result| {
            chunk.try_for_each(|shape| {
                task.outline(shape, workspace, settings, &mut result.polygons)?;
                Ok(result.end_row()?)
            })
        })
    }

    /// Gives the regions of [`stroke_curves`](Self::stroke_curves) as a mesh with one shape for each.
    /// Its triangles do not overlap, so it can be drawn translucent.
    ///
    /// # Errors
    /// As for [`stroke_curves`](Self::stroke_curves).
    pub fn stroke_curves_mesh<T: Scalar>(
        &mut self,
        curves: &Curves<'_, T>,
        widths: &[f64],
        tolerance: f64,
        dashes: &[f64],
        options: &StrokeCurvesOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        let task = &StrokeItems::new(CurveItems { curves, tolerance }, widths, dashes, options);
        self.batch.run(&self.config, task, mesh, |workspace, settings, mut chunk, mesh| {
            let mut memory = std::mem::take(&mut workspace.offset_memory.get()?.outlines);
            let outline: &mut Polygons<T> = either(&mut memory);
            let outcome = chunk.try_for_each(|shape| {
                outline.clear();
                task.outline(shape, workspace, settings, outline)?;
                let filled = workspace.fill_outline(outline, options.delaunay, settings, mesh);
                filled.map_err(|stop| Error::from(stop).in_shape(shape))
            });
            workspace.offset_memory.get()?.outlines = memory;
            outcome
        })
    }
}

/// Shapes, each with its width.
struct StrokeItems<'a, T> {
    shapes: CurveItems<'a, T>,
    widths: &'a [f64],
    /// An error waits for the check of the layout.
    dashes: Result<Option<DashPattern<'a>>, Error>,
    options: &'a StrokeCurvesOptions,
}

impl<'a, T: Scalar> StrokeItems<'a, T> {
    fn new(
        shapes: CurveItems<'a, T>,
        widths: &'a [f64],
        dashes: &'a [f64],
        options: &'a StrokeCurvesOptions,
    ) -> Self {
        Self { shapes, widths, dashes: DashPattern::new(dashes, options.dash_offset), options }
    }

    fn dashes(&self) -> Result<Option<DashPattern<'a>>, Error> {
        let copy = |error: &Error| Error::invalid(format_args!("{error}"));
        self.dashes.as_ref().copied().map_err(copy)
    }

    fn width(&self, shape: usize) -> f64 {
        self.widths[if self.widths.len() == 1 { 0 } else { shape }]
    }

    fn outline(
        &self,
        shape: usize,
        workspace: &mut Workspace,
        settings: &Settings<'_>,
        result: &mut Polygons<T>,
    ) -> Result<(), Error> {
        let (CurveItems { curves, tolerance }, width) = (self.shapes, self.width(shape));
        let style = StrokeStyle { width, tolerance, dashes: self.dashes()?, options: self.options };
        let (writer, memory) = (workspace.polygon_writer.get()?, workspace.row_memory.get()?);
        let (arrangement, tally) = (workspace.filler.arrangement.get()?, workspace.tally.get()?);
        let options = &BooleanOptions::DEFAULT;
        workspace.curve_stroker.get()?.stroke(
            (curves, shape),
            &style,
            &mut workspace.offset_memory.get()?.offsetter,
            &mut Combiner { arrangement, writer, memory, tally, options, settings, result },
        )
    }
}

impl<T: Scalar> Items for StrokeItems<'_, T> {
    fn check_layout(&self, limits: &Limits) -> Result<(), Error> {
        self.options.check()?;
        self.dashes()?;
        self.shapes.check_layout(limits)?;
        match (self.widths, self.count()) {
            (&[width], _) => check_width(width),
            (all, shapes) if all.len() == shapes => Ok(()),
            (all, shapes) => Err(Error::invalid(format_args!(
                "there are {} widths, but {shapes} shapes; give one for all, or one for each",
                all.len()
            ))),
        }
    }

    fn count(&self) -> usize {
        self.shapes.count()
    }

    /// A point gives several on each side.
    fn points_before(&self, shape: usize) -> usize {
        self.shapes.points_before(shape).saturating_mul(8)
    }

    fn check(&self, mut shapes: Range<usize>, _: &Limits) -> Result<(), Error> {
        shapes.try_for_each(|at| check_width(self.width(at)).map_err(|error| error.in_shape(at)))
    }
}

fn check_width(width: f64) -> Result<(), Error> {
    if (0.0..f64::INFINITY).contains(&width) {
        return Ok(());
    }
    Err(Error::invalid(format_args!("the width is {width:?}, but must be finite and not negative")))
}
