//! Uniting the rows that share a key.

use std::ops::Range;

use super::rows::shapes_of;
use super::{Context, Shared};
use crate::base::workers::Workers;
use crate::base::{Error, Grow, Limits, Stop, index};
use crate::geometry::{MultiPolygons, Rows, Scalar};
use crate::jobs::boolean::{BooleanOptions, is_layer};
use crate::run::batch::{Items, workers_for};

impl Context {
    /// Replaces `result` with a row for each distinct one of `keys`, in rising order: the union of
    /// the rows that have that key, as [`repair`](Self::repair) gives it for their shapes in turn.
    /// Threads share out the keys, or the work of one that has nearly all points. Progress counts keys.
    ///
    /// ```
    /// use trisweep::{BooleanOptions, Context, MultiPolygons, Rows, Shapes};
    ///
    /// let points = [[0., 0.], [1., 0.], [1., 1.], [0., 0.], [1., 1.], [0., 1.]];
    /// let halves = Rows::new(Shapes::new(&points).with_rings(&[0, 3, 6]).with_shapes(&[0, 1, 2]));
    /// let mut square = MultiPolygons::new();
    /// Context::new().dissolve(&halves, &[7, 7], &BooleanOptions::DEFAULT, &mut square)?;
    /// assert_eq!((square.keys(), square.polygons().points().len()), (&[7][..], 5));
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Another number of keys than of rows, and those of [`repair_each`](Self::repair_each). They
    /// count the rows of the input. A skipped row is left out of its union, and all rows of a union
    /// that is past a limit are skipped.
    pub fn dissolve<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        keys: &[i64],
        options: &BooleanOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        self.start_rows(options, result)?;
        self.try_dissolve(rows, keys, options, result).inspect_err(|_| {
            result.clear();
            self.batch.skipped.clear();
        })
    }

    fn try_dissolve<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        keys: &[i64],
        options: &BooleanOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        self.find_bad_rows(rows)?;
        if keys.len() != rows.row_count() {
            let (rows, keys) = (rows.row_count(), keys.len());
            return Err(Error::invalid(format_args!("there are {rows} rows, but {keys} keys")));
        }
        let Self { config, batch, shared: Shared { groups, bad_rows, .. } } = self;
        let groups = groups.get()?;
        groups.sort(rows, keys, bad_rows)?;
        let groups = &*groups;
        let points = groups.points_before(groups.count());
        let workers =
            if groups.shares_one_item() { workers_for(config, points) } else { Workers::ALONE };
        let outcome =
            batch.run(config, groups, result, |workspace, settings, mut chunk, result| {
                chunk.try_for_each(|group| {
                    let mut unite = |polygons: &mut _| {
                        if is_layer(groups.points(group), settings.tuning) {
                            let mut numbers =
                                groups.members(group).flat_map(|row| shapes_of(rows, row));
                            let (shape, job) =
                                (|at| rows.shapes().shape(at), (options, settings, &mut *polygons));
                            if workspace.try_unite_layer((&mut numbers, &shape), workers, job)? {
                                return Ok(());
                            }
                        }
                        let shapes = groups.members(group).flat_map(|row| rows.row(row));
                        workspace.combiner(options, settings, polygons)?.unite(shapes)
                    };
                    unite(&mut result.polygons)
                        .and_then(|()| result.end_row())
                        .map_err(|stop| groups.blame(stop.into(), group))
                })
            });
        outcome.map_err(|error| {
            match error.row().and_then(|group| groups.members(group).next()) {
                Some(row) => error.blaming(row),
                None => error,
            }
        })?;
        for &group in &batch.skipped {
            bad_rows.try_extend(groups.members(group as usize).map(|row| row as u32))?;
        }
        bad_rows.sort_unstable();
        batch.skipped.clear();
        batch.skipped.try_extend_from_slice(bad_rows)?;
        Ok(result.keys.try_extend(groups.ends.iter().map(|end| end.key))?)
    }
}

/// Rows by their keys.
#[derive(Default)]
pub(super) struct Groups {
    /// Each key with its row, in order. Bad rows are dropped once their keys are noted.
    sorted: Vec<(i64, u32)>,
    ends: Vec<GroupEnd>,
}

/// A group's key, and how much it and all groups before it have.
#[derive(Clone, Copy, Default)]
struct GroupEnd {
    key: i64,
    rows: usize,
    points: usize,
}

impl Groups {
    fn sort<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        keys: &[i64],
        bad: &[u32],
    ) -> Result<(), Stop> {
        let Self { sorted, ends } = self;
        sorted.clear();
        sorted.try_extend((0..index(keys.len())?).map(|row| (keys[row as usize], row)))?;
        sorted.sort_unstable();
        ends.clear();
        let mut end = GroupEnd::default();
        for at in 0..sorted.len() {
            let (key, row) = sorted[at];
            if bad.binary_search(&row).is_err() {
                sorted[end.rows] = (key, row);
                end.rows += 1;
                end.points += rows.points(row as usize..row as usize + 1).len();
            }
            if sorted.get(at + 1).is_none_or(|next| next.0 != key) {
                ends.try_push(GroupEnd { key, ..end })?;
            }
        }
        Ok(())
    }

    fn before(&self, group: usize) -> GroupEnd {
        group.checked_sub(1).map_or_else(GroupEnd::default, |last| self.ends[last])
    }

    fn points(&self, group: usize) -> usize {
        self.ends[group].points - self.before(group).points
    }

    fn members(&self, group: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        let members = &self.sorted[self.before(group).rows..self.ends[group].rows];
        members.iter().map(|&(_, row)| row as usize)
    }

    #[cold]
    fn blame(&self, error: Error, group: usize) -> Error {
        let Some(row) = self.members(group).next() else { return error };
        error.prefixed(format_args!("row {row} and those with its key: ")).blaming(group)
    }
}

impl Items for Groups {
    fn check_layout(&self, _: &Limits) -> Result<(), Error> {
        Ok(())
    }

    fn count(&self) -> usize {
        self.ends.len()
    }

    fn points_before(&self, group: usize) -> usize {
        self.before(group).points
    }

    fn shares_one_item(&self) -> bool {
        let all = self.points_before(self.count());
        (0..self.count()).any(|group| self.points(group) >= all - all / 8)
    }

    fn check(&self, mut groups: Range<usize>, limits: &Limits) -> Result<(), Error> {
        groups.try_for_each(|group| {
            limits.check_points(self.points(group)).map_err(|error| self.blame(error, group))
        })
    }
}
