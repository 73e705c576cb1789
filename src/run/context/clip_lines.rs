//! Clipping open paths.

use std::ops::Range;

use super::{Context, Workspace};
use crate::base::{Error, Limits, Stop};
use crate::geometry::{Point, Rows, Scalar, Shapes, all_finite, check_finite};
use crate::jobs::clip_lines::{ClipLinesOptions, Clipping, Lines};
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
        let (Self { config, batch, shared }, paths) = (self, Paths(paths));
        lines.clear();
        batch.skipped.clear();
        (region.check_layout(&config.limits))
            .and_then(|()| region.check_coordinates(0..region.shape_count()))
            .map_err(|error| error.prefixed(format_args!("region: ")).of_the_call())?;
        let (report, shapes) = (|_| config.report(0, paths.count()), 0..region.shape_count());
        let pulse = config.settings(&report).pulse;
        let region =
            shared.ring_index.build(&Rows::new(*region), shapes, Searches::Many, &pulse)?;
        batch.run(config, &paths, lines, |workspace, settings, mut chunk, lines| {
            let Workspace { tally, contacts, .. } = workspace;
            tally.fit(&region, options.fill_rule)?;
            let mut clipping =
                Clipping::new(&region, options.keep, settings, (tally, contacts), lines);
            chunk.try_for_each(|path| {
                (clipping.add(paths.points(path..path + 1), path as u32))
                    .map_err(|stop| Error::from(stop).in_item("path", path))
            })
        })
    }
}

/// The rings of shapes, however those group them.
struct Paths<'a, T>(&'a Shapes<'a, T>);

impl<T: Scalar> Paths<'_, T> {
    fn points(&self, paths: Range<usize>) -> &[Point<T>] {
        &self.0.points()[self.points_before(paths.start)..self.points_before(paths.end)]
    }
}

impl<T: Scalar> Items for Paths<'_, T> {
    fn check_layout(&self, _: &Limits) -> Result<(), Error> {
        self.0.check_layout(&Limits::DEFAULT)
    }

    fn count(&self) -> usize {
        self.0.ring_count()
    }

    fn points_before(&self, path: usize) -> usize {
        self.0.ring_start(path)
    }

    fn check(&self, mut paths: Range<usize>, limits: &Limits) -> Result<(), Error> {
        paths.try_for_each(|path| {
            let points = self.points(path..path + 1);
            limits.check_points(points.len()).map_err(|error| error.in_item("path", path))?;
            if all_finite(points.as_flattened()) {
                return Ok(());
            }
            points.iter().enumerate().try_for_each(|(at, point)| {
                check_finite(point, format_args!("path {path}, point {at}"))
                    .map_err(|error| error.blaming(path))
            })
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

    fn skip(&mut self, path: usize) -> Result<(), Stop> {
        self.drop_pieces_of(path as u32);
        Ok(())
    }
}
