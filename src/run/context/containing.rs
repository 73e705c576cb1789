//! Joining points to the rows that hold them.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::pairs::check_points;
use super::{Context, Shared};
use crate::base::tuning::query_chunk_scale;
use crate::base::{Error, Grow, Limits, OnError, Stop};
use crate::geometry::{FillRule, Point, Rows, Scalar};
use crate::run::batch::{Items, Output};
use crate::search::prepared::{Containment, Searches};

impl Context {
    /// Replaces `found` with each pair of one of `points` and a row that holds it, exactly, on
    /// threads if the context allows them. As in [`locate_points`](Self::locate_points), a point on
    /// any ring is on the boundary, and that counts. Progress counts points.
    ///
    /// ```
    /// use trisweep::{Containment, Context, FillRule, Rows, Shapes};
    ///
    /// let corners = [[0., 0.], [4., 0.], [4., 4.], [0., 0.], [4., 4.], [0., 4.]];
    /// let halves = Rows::new(Shapes::new(&corners).with_rings(&[0, 3, 6]).with_shapes(&[0, 1, 2]));
    /// let (points, mut found) = ([[1., 3.], [9., 9.], [2., 2.]], Containment::new());
    /// Context::new().find_containing(&halves, FillRule::OuterMinusHoles, &points, &mut found)?;
    /// assert_eq!(found.pairs(), [[0, 1], [2, 0], [2, 1]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`repair_each`](Self::repair_each); more pairs than `max_intersections`, not counting
    /// each point's first; and a point that is not finite. If bad rows are
    /// [skipped](Self::set_on_error), such a point is in no row.
    pub fn find_containing<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        fill_rule: FillRule,
        points: &[Point<T>],
        found: &mut Containment,
    ) -> Result<(), Error> {
        found.clear();
        self.batch.skipped.clear();
        self.find_bad_rows(rows)?;
        let Self { config, batch, shared: Shared { ring_index, bad_rows, .. } } = self;
        Limits::DEFAULT.check_points(points.len())?;
        if config.on_error == OnError::Fail {
            check_points("points", points)?;
        }
        let is_good = |&row: &usize| bad_rows.binary_search(&(row as u32)).is_err();
        let (good, report) =
            ((0..rows.row_count()).filter(is_good), |_| config.report(0, points.len()));
        let rows = ring_index.get()?.build(
            rows,
            good,
            Searches::Many,
            &config.settings(&report).progress,
        )?;
        let further_pairs = AtomicUsize::new(0);
        batch.run(config, &Queries(points.len()), found, |workspace, settings, chunk, found| {
            let (tally, query_order) = (workspace.tally.get()?, workspace.query_order.get()?);
            tally.fit(&rows, fill_rule)?;
            let queries = (chunk.start as u32, &points[chunk]);
            let further = found.add_all(queries, &rows, tally, query_order, settings)?;
            let before = further_pairs.fetch_add(further, Ordering::Relaxed);
            Ok(settings.limits.check_intersections(before + further)?)
        })?;
        Ok(batch.skipped.try_extend_from_slice(bad_rows).inspect_err(|_| found.clear())?)
    }
}

/// That many points, which have been checked.
struct Queries(usize);

impl Items for Queries {
    fn check_layout(&self, _: &Limits) -> Result<(), Error> {
        Ok(())
    }

    fn count(&self) -> usize {
        self.0
    }

    fn points_before(&self, point: usize) -> usize {
        point
    }

    fn chunk_scale(&self) -> usize {
        query_chunk_scale(self.0)
    }

    fn check(&self, _: Range<usize>, _: &Limits) -> Result<(), Error> {
        Ok(())
    }
}

impl Output for Containment {
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.pairs.try_extend_from_slice(&part.pairs)
    }

    fn skip(&mut self, point: usize) -> Result<(), Stop> {
        self.pairs.truncate(self.pairs.partition_point(|pair| (pair[0] as usize) < point));
        Ok(())
    }
}
