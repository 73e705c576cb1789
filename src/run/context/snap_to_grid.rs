//! Rounding all rows of a column to a grid together.

use std::ops::Range;

use super::{Context, Shared};
use crate::base::{Error, Grow, Limits, Noun, OnError, Stop};
use crate::engine::region::GridRounder;
use crate::exact::{Precision, Resolution};
use crate::geometry::{FillRule, MultiPolygons, Polygons, Rows, Scalar};
use crate::jobs::boolean::{BooleanOptions, check_grid};
use crate::run::batch::Items;

/// The boundaries of all rows.
#[derive(Default)]
pub(super) struct Borders {
    rounder: GridRounder,
    /// Where each row's rings start, then their count.
    row_starts: Vec<usize>,
}

impl Context {
    /// Replaces `result` with each of `rows`, made valid and rounded to the multiples of `grid`.
    ///
    /// The rows are rounded together. If none overlap, none will, no gap opens between them, and a
    /// border that two share has the same points in both. So rings keep the points at which they run
    /// straight on. [`BooleanOptions::grid`] says what else holds of each row.
    ///
    /// ```
    /// use trisweep::{Context, FillRule, MultiPolygons, Rows, Shapes};
    ///
    /// // A corner of the second triangle lies inside an edge of the first.
    /// let points = [[0., 0.], [9., 0.], [9., 3.], [0., 0.], [4.5, 1.5], [0., 6.]];
    /// let rows = Rows::new(Shapes::new(&points).with_rings(&[0, 3, 6]).with_shapes(&[0, 1, 2]));
    /// let mut snapped = MultiPolygons::new();
    /// Context::new().snap_to_grid(&rows, 1., FillRule::OuterMinusHoles, &mut snapped)?;
    /// assert_eq!(snapped.polygons().points()[..5], [[0., 0.], [9., 0.], [9., 3.], [5., 2.], [0., 0.]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// A grid that is not positive and finite, and those of [`repair_each`](Self::repair_each). A row
    /// at whose coordinates the scalar cannot hold the grid is a bad one.
    pub fn snap_to_grid<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        grid: f64,
        fill_rule: FillRule,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        result.clear();
        self.batch.skipped.clear();
        check_grid(grid)?;
        self.route_borders(rows, Resolution::new(Precision::of::<T>(), grid), fill_rule)?;

        let Self { config, batch, shared: Shared { borders, bad_rows, .. } } = self;
        let Borders { rounder, row_starts } = &*borders.get()?;
        let options = BooleanOptions::DEFAULT.with_fill_rule(FillRule::Positive);
        let options = &options.with_keep_collinear(true);
        batch.run(config, &CheckedRows(rows), result, |workspace, settings, chunk, result| {
            result.add_rows(chunk, |row, polygons| {
                workspace.with_spare_rings(|workspace, routed| {
                    let rings = row_starts[row]..row_starts[row + 1];
                    rounder.write(rings, &settings.progress, routed)?;
                    let shape = std::iter::once(routed.shapes().shape(0));
                    workspace.combiner(options, settings, polygons)?.unite(shape)
                })
            })
        })?;
        batch.skipped.try_extend_from_slice(bad_rows).map_err(|stop| {
            result.clear();
            stop.into()
        })
    }

    /// Fills `borders`, and lists the rows to skip.
    fn route_borders<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        resolution: Resolution,
        fill_rule: FillRule,
    ) -> Result<(), Error> {
        rows.check_layout()?;
        let Self { config, batch, shared: Shared { borders, bad_rows, .. } } = self;
        let Borders { rounder, row_starts } = borders.get()?;
        let report = |_| config.report(0, rows.row_count());
        let (settings, unused) = (&config.settings(&report), &mut Polygons::new());
        let options = &BooleanOptions::DEFAULT.with_fill_rule(fill_rule);
        let mut combiner = batch.workspace.combiner(options, settings, unused)?;
        rounder.start(resolution);
        bad_rows.clear();
        row_starts.refill(1, 0)?;
        row_starts.room(rows.row_count())?;
        for row in 0..rows.row_count() {
            let blame = |stop: Stop| Error::from(stop).in_item(Noun::Row, row);
            let outcome = (rows.check_rows(row..row + 1, &config.limits))
                .and_then(|()| combiner.add_boundary(rows.row(row), rounder).map_err(blame));
            match outcome {
                Err(error) if config.on_error == OnError::Skip && error.row().is_some() => {
                    rounder.keep_rings(row_starts[row]);
                    bad_rows.try_push(row as u32)?;
                }
                outcome => outcome?,
            }
            row_starts.push(rounder.ring_count());
            settings.progress.count(8)?;
        }
        Ok(rounder.route(settings)?)
    }
}

/// Rows whose faults have been dealt with.
struct CheckedRows<'a, T>(&'a Rows<'a, T>);

impl<T: Scalar> Items for CheckedRows<'_, T> {
    fn check_layout(&self, _: &Limits) -> Result<(), Error> {
        Ok(())
    }

    fn count(&self) -> usize {
        self.0.row_count()
    }

    fn points_before(&self, row: usize) -> usize {
        self.0.first_point(row)
    }

    fn check(&self, _: Range<usize>, _: &Limits) -> Result<(), Error> {
        Ok(())
    }
}
