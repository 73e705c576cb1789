//! Offsets of regions and paths, as rows and as meshes.

use std::ops::Range;

use super::{Context, Workspace};
use crate::base::{Error, Limits, Noun, Settings, Stop};
use crate::engine::mesh::Mesh;
use crate::geometry::{FillRule, MultiPolygons, Polygons, Rows, Scalar, either};
use crate::jobs::boolean::{BooleanOptions, Combiner};
use crate::jobs::fill::FillOptions;
use crate::jobs::offset::{OffsetOptions, Offsetter, Subject};
use crate::run::batch::Items;

#[derive(Default)]
pub(super) struct OffsetMemory {
    pub(super) offsetter: Offsetter,
    /// A row on its way to a mesh.
    pub(super) outlines: (Polygons<f32>, Polygons<f64>),
}

impl Context {
    /// Replaces `result` with each of `rows` grown by a distance, or shrunk if that is negative, on
    /// threads if the context allows them. There is one of `distances` for all rows, or one for each.
    ///
    /// A row is first read by the fill rule, so it need not be valid. Its result always is.
    ///
    /// ```
    /// use trisweep::{Context, Join, MultiPolygons, OffsetOptions, Rows, Shapes};
    ///
    /// let square = [[0., 0.], [4., 0.], [4., 4.], [0., 4.]];
    /// let (options, mut grown) = (OffsetOptions::DEFAULT.with_join(Join::Miter), MultiPolygons::new());
    /// Context::new().offset(&Rows::new(Shapes::new(&square)), &[1.], &options, &mut grown)?;
    /// assert_eq!(grown.polygons().points(), [[-1., -1.], [5., -1.], [5., 5.], [-1., 5.], [-1., -1.]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Bad options, another number of distances, a distance that is not finite, and those of
    /// [`repair_each`](Self::repair_each). A row's own bad distance can be skipped with it.
    pub fn offset<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        distances: &[f64],
        options: &OffsetOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        self.offset_to_rows(
            &OffsetItems { rows, subject: Subject::Region, distances, options },
            result,
        )
    }

    /// Like [`offset`](Self::offset), but each ring is a path, and a row's result is what lies
    /// within the distance of any of its paths. Unless the distance is positive, that is nothing.
    ///
    /// Repeated points, reversals and paths of no length act as in [`stroke`](Self::stroke).
    ///
    /// # Errors
    /// As for [`offset`](Self::offset).
    pub fn offset_paths<T: Scalar>(
        &mut self,
        paths: &Rows<'_, T>,
        distances: &[f64],
        options: &OffsetOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        self.offset_to_rows(
            &OffsetItems { rows: paths, subject: Subject::Paths, distances, options },
            result,
        )
    }

    /// Gives the regions of [`offset`](Self::offset) as a mesh with one shape for each row. A
    /// shape's points are those of the region's rings, and its triangles do not overlap.
    ///
    /// # Errors
    /// As for [`offset`](Self::offset).
    pub fn offset_mesh<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        distances: &[f64],
        options: &OffsetOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        self.offset_to_mesh(
            &OffsetItems { rows, subject: Subject::Region, distances, options },
            mesh,
        )
    }

    /// Gives the regions of [`offset_paths`](Self::offset_paths) as
    /// [`offset_mesh`](Self::offset_mesh) does: thick lines that can be drawn translucent.
    ///
    /// # Errors
    /// As for [`offset`](Self::offset).
    pub fn offset_paths_mesh<T: Scalar>(
        &mut self,
        paths: &Rows<'_, T>,
        distances: &[f64],
        options: &OffsetOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        self.offset_to_mesh(
            &OffsetItems { rows: paths, subject: Subject::Paths, distances, options },
            mesh,
        )
    }

    fn offset_to_rows<T: Scalar>(
        &mut self,
        task: &OffsetItems<'_, T>,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        self.batch.run(&self.config, task, result, |workspace, settings, chunk, result| {
            result.add_rows(chunk, |row, polygons| task.outline(row, workspace, settings, polygons))
        })
    }

    fn offset_to_mesh<T: Scalar>(
        &mut self,
        task: &OffsetItems<'_, T>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        self.batch.run(&self.config, task, mesh, |workspace, settings, mut chunk, mesh| {
            let mut memory = std::mem::take(&mut workspace.offset_memory.get()?.outlines);
            let outlines: &mut Polygons<T> = either(&mut memory);
            let mut add = |row: usize| {
                outlines.clear();
                task.outline(row, workspace, settings, outlines)?;
                workspace.fill_outline(outlines, task.options.delaunay, settings, mesh)
            };
            let outcome = chunk.try_for_each(|row| {
                add(row).map_err(|stop| Error::from(stop).in_item(Noun::Row, row))
            });
            workspace.offset_memory.get()?.outlines = memory;
            outcome
        })
    }
}

impl Workspace {
    /// Appends a valid multipolygon to a mesh as one shape. Its rings are left open.
    pub(super) fn fill_outline<T: Scalar>(
        &mut self,
        outline: &mut Polygons<T>,
        delaunay: bool,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        open_rings(outline);
        let options = &FillOptions::DEFAULT.with_delaunay(delaunay);
        self.filler.fill(outline.shapes().as_one_shape(), options, settings, mesh)?;
        mesh.end_shape()
    }
}

/// Drops the closing point of each ring.
fn open_rings<T: Scalar>(Polygons { points, ring_offsets, .. }: &mut Polygons<T>) {
    let mut start = 0;
    for (ring, end) in ring_offsets.iter_mut().skip(1).enumerate() {
        points.copy_within(start..*end as usize - 1, start - ring);
        start = *end as usize;
        *end -= ring as u32 + 1;
    }
    points.truncate(ring_offsets.last().map_or(0, |&end| end as usize));
}

/// Rows, each with its distance.
struct OffsetItems<'a, T> {
    rows: &'a Rows<'a, T>,
    subject: Subject,
    distances: &'a [f64],
    options: &'a OffsetOptions,
}

impl<T: Scalar> OffsetItems<'_, T> {
    fn distance(&self, row: usize) -> f64 {
        self.distances[if self.distances.len() == 1 { 0 } else { row }]
    }

    fn outline(
        &self,
        row: usize,
        workspace: &mut Workspace,
        settings: &Settings<'_>,
        result: &mut Polygons<T>,
    ) -> Result<(), Stop> {
        if self.options.grid == 0.0 {
            return self.outline_without_grid(row, workspace, settings, result);
        }
        let options = BooleanOptions::DEFAULT.with_grid(self.options.grid);
        if self.subject == Subject::Region && self.distance(row) == 0.0 {
            let options = &options.with_fill_rule(self.options.fill_rule);
            return workspace.combiner(options, settings, result)?.unite(self.rows.row(row));
        }
        workspace.with_spare_rings(|workspace, rings| {
            self.outline_without_grid(row, workspace, settings, rings)?;
            let options = &options.with_fill_rule(FillRule::Positive);
            let whole = std::iter::once(rings.shapes().as_one_shape());
            workspace.combiner(options, settings, result)?.unite(whole)
        })
    }

    fn outline_without_grid(
        &self,
        row: usize,
        workspace: &mut Workspace,
        settings: &Settings<'_>,
        result: &mut Polygons<T>,
    ) -> Result<(), Stop> {
        let (writer, memory) = (workspace.polygon_writer.get()?, workspace.row_memory.get()?);
        let options = &BooleanOptions::DEFAULT.with_fill_rule(self.options.fill_rule);
        let (arrangement, tally) = (workspace.filler.arrangement.get()?, workspace.tally.get()?);
        workspace.offset_memory.get()?.offsetter.offset(
            (self.rows, row, self.subject),
            self.distance(row),
            self.options,
            &mut Combiner { arrangement, writer, memory, tally, options, settings, result },
        )
    }
}

impl<T: Scalar> Items for OffsetItems<'_, T> {
    fn check_layout(&self, _: &Limits) -> Result<(), Error> {
        self.options.check()?;
        self.rows.check_layout()?;
        match (self.distances, self.rows.row_count()) {
            (_, 1) if self.distances.len() == 1 => Ok(()),
            (&[distance], _) => check_distance(distance),
            (all, rows) if all.len() == rows => Ok(()),
            (all, rows) => Err(Error::invalid(format_args!(
                "there are {} distances, but {rows} rows; give one for all, or one for each",
                all.len()
            ))),
        }
    }

    fn count(&self) -> usize {
        self.rows.row_count()
    }

    /// A point gives several, and may give a whole circle.
    fn points_before(&self, row: usize) -> usize {
        self.rows.first_point(row).saturating_mul(2).saturating_add(row.saturating_mul(16))
    }

    fn check(&self, mut rows: Range<usize>, limits: &Limits) -> Result<(), Error> {
        let (start, end) = (rows.start, rows.end);
        let bad = rows.find(|&row| !self.distance(row).is_finite());
        self.rows.check_rows(start..bad.unwrap_or(end), limits)?;
        bad.map_or(Ok(()), |row| {
            check_distance(self.distance(row)).map_err(|error| error.in_item(Noun::Row, row))
        })
    }
}

fn check_distance(distance: f64) -> Result<(), Error> {
    if distance.is_finite() {
        return Ok(());
    }
    Err(Error::invalid(format_args!("the distance is {distance}, but must be finite")))
}
