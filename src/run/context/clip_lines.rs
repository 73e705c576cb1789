//! Clipping open paths.

use std::ops::Range;

use super::Context;
use crate::base::{Error, Limits, Noun, Stop};
use crate::geometry::{Point, Rows, Scalar, Shapes, check_all_finite};
use crate::jobs::clip_lines::{ClipLinesOptions, Lines, PathClipper};
use crate::run::batch::{Items, Output};
use crate::search::prepared::Searches;

impl Context {
    /// Replaces `lines` with the parts of `paths` on one side of `region`, the union of any shapes,
    /// on threads if the context allows them. Each ring of `paths` is one open path. Paths are what
    /// limits, progress and errors count.
    ///
    /// A piece is a longest run on the kept side, with its path's order, direction and points. What
    /// runs along a ring is inside, and a mere touch cuts nothing. Only a cut is a new point: the
    /// exact crossing, rounded to nearest. A path of no length is kept whole if its point is.
    ///
    /// ```
    /// use trisweep::{ClipLinesOptions, Context, Lines, Shapes};
    ///
    /// let (path, square) = ([[-1., 1.], [3., 1.]], [[0., 0.], [2., 0.], [2., 2.], [0., 2.]]);
    /// let (options, mut inside) = (ClipLinesOptions::DEFAULT, Lines::new());
    /// Context::new().clip_lines(&Shapes::new(&path), &Shapes::new(&square), &options, &mut inside)?;
    /// assert_eq!((inside.points(), inside.sources()), (&[[0., 1.], [2., 1.]][..], &[0][..]));
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Bad offsets, a bad region, lack of memory, or cancellation; and unless such paths are
    /// [skipped](Self::set_on_error), a coordinate that is not finite or a path past a limit. The
    /// result is then empty.
    pub fn clip_lines<T: Scalar>(
        &mut self,
        paths: &Shapes<'_, T>,
        region: &Shapes<'_, T>,
        options: &ClipLinesOptions,
        lines: &mut Lines<T>,
    ) -> Result<(), Error> {
        self.clip_paths(&PathItems { shapes: *paths, rows: None }, region, options, lines)
    }

    /// As [`clip_lines`](Self::clip_lines), for a column of lines: each ring of a row is one of its
    /// paths. Sources, progress and errors count rows, and a bad path spoils its whole row. Limits
    /// count for each path.
    ///
    /// # Errors
    /// As for [`clip_lines`](Self::clip_lines).
    pub fn clip_lines_each<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        region: &Shapes<'_, T>,
        options: &ClipLinesOptions,
        lines: &mut Lines<T>,
    ) -> Result<(), Error> {
        self.clip_paths(
            &PathItems { shapes: rows.shapes(), rows: Some(*rows) },
            region,
            options,
            lines,
        )
    }

    fn clip_paths<T: Scalar>(
        &mut self,
        paths: &PathItems<'_, T>,
        region: &Shapes<'_, T>,
        options: &ClipLinesOptions,
        lines: &mut Lines<T>,
    ) -> Result<(), Error> {
        let Self { config, batch, shared } = self;
        lines.clear();
        batch.skipped.clear();
        (region.check_layout(&config.limits))
            .and_then(|()| region.check_coordinates(0..region.shape_count()))
            .map_err(|error| error.prefixed(format_args!("region: ")).of_the_call())?;
        let (report, shapes) = (|_| config.report(0, paths.count()), 0..region.shape_count());
        let progress = config.settings(&report).progress;
        let region = shared.ring_index.get()?.build(
            &Rows::new(*region),
            shapes,
            Searches::Many,
            &progress,
        )?;
        batch.run(config, paths, lines, |workspace, settings, chunk, lines| {
            let transect = workspace.transect.get()?;
            transect.tally.fit(&region, options.fill_rule)?;
            let mut clipper = PathClipper::new(&region, options.keep, settings, transect, lines);
            paths.each(chunk, |item, path| Ok(clipper.add(path, item as u32)?))
        })
    }
}

/// The rings of shapes. An item is a row of them, or without rows a single one.
struct PathItems<'a, T> {
    shapes: Shapes<'a, T>,
    rows: Option<Rows<'a, T>>,
}

impl<T: Scalar> PathItems<'_, T> {
    /// `item` may be the count.
    fn first_path(&self, item: usize) -> usize {
        self.rows.map_or(item, |rows| self.shapes.first_ring(rows.first_shape(item)))
    }

    /// Shows `visit` each path of `items` with its item, and names the path at which it fails.
    fn each(
        &self,
        items: Range<usize>,
        mut visit: impl FnMut(usize, &[Point<T>]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for item in items {
            for (at, path) in (self.first_path(item)..self.first_path(item + 1)).enumerate() {
                let points = self.shapes.ring_start(path)..self.shapes.ring_start(path + 1);
                visit(item, &self.shapes.points()[points]).map_err(|error| match self.rows {
                    Some(_) => error.at(Noun::Path, at).in_item(Noun::Row, item),
                    None => error.in_item(Noun::Path, item),
                })?;
            }
        }
        Ok(())
    }
}

impl<T: Scalar> Items for PathItems<'_, T> {
    fn check_layout(&self, _: &Limits) -> Result<(), Error> {
        self.rows.unwrap_or(Rows::new(self.shapes)).check_layout()
    }

    fn count(&self) -> usize {
        self.rows.map_or(self.shapes.ring_count(), |rows| rows.row_count())
    }

    fn points_before(&self, item: usize) -> usize {
        self.shapes.ring_start(self.first_path(item))
    }

    fn check(&self, items: Range<usize>, limits: &Limits) -> Result<(), Error> {
        self.each(items, |_, path| {
            limits.check_points(path.len()).and_then(|()| check_all_finite(path))
        })
    }
}

impl<T: Scalar> Output for Lines<T> {
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.append(part)
    }

    fn skip(&mut self, item: usize) -> Result<(), Stop> {
        self.drop_pieces_of(item as u32);
        Ok(())
    }
}
