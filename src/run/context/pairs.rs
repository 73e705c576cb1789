//! Searches among many segments.

use super::Context;
use crate::base::{Error, Stop};
use crate::geometry::{Point, Polygons, Scalar, Segment, Shapes, all_finite, check_all_finite};
use crate::run::batch::{Output, workers_for};
use crate::search::pairs::{PairOptions, Pairs, Wanted};

impl Context {
    /// Finds every pair of `segments` that meet, exactly, in O((n + k) log n) time for n segments
    /// and k pairs. It uses threads if the context allows them.
    ///
    /// # Errors
    /// If a coordinate is not finite, a [limit](Self::set_limits) is passed, memory runs out, or
    /// the call is cancelled. `pairs` is then empty.
    ///
    /// ```
    /// use trisweep::{Context, PairOptions, Pairs, Relation};
    /// let segments = [[[2., -3.], [4., -1.]], [[0., 0.], [1., 0.]], [[2., -1.], [4., -3.]]];
    /// let (options, mut found) = (PairOptions::DEFAULT.with_points(true), Pairs::new());
    /// Context::new().find_intersections(&segments, &options, &mut found)?;
    /// assert_eq!((found.pairs(), found.relations()), (&[[0, 2]][..], &[Relation::Cross][..]));
    /// assert_eq!(found.points()[0][0], [3., -2.]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    pub fn find_intersections<T: Scalar>(
        &mut self,
        segments: &[Segment<T>],
        options: &PairOptions,
        pairs: &mut Pairs<T>,
    ) -> Result<(), Error> {
        pairs.clear();
        self.check_segments(segments)?;
        let (config, finder) = (&self.config, self.batch.workspace.pair_finder.get()?);
        let (shared, workers) = (self.shared.pairs.get()?, workers_for(config, 2 * segments.len()));
        let stages = if options.points { 3 } else { 2 };
        let mut find = || {
            config.stage([0, stages], |settings| {
                shared.gather(finder, (segments, options), workers, settings)
            })?;
            config.stage([1, stages], |settings| {
                shared.sort((finder, segments.len()), workers, &settings.progress, pairs)
            })?;
            if options.points {
                let workers = workers_for(config, pairs.len());
                config
                    .stage([2, stages], |settings| pairs.add_points(segments, workers, settings))?;
            }
            Ok::<(), Stop>(())
        };
        Ok(find().inspect_err(|_| pairs.clear())?)
    }

    /// Whether [`find_intersections`](Self::find_intersections) would find a pair. It stops at the
    /// first, and takes O(n log n) time at most.
    ///
    /// # Errors
    /// If a coordinate is not finite, there are too many segments, memory runs out, or the call is
    /// cancelled.
    pub fn any_intersection<T: Scalar>(
        &mut self,
        segments: &[Segment<T>],
        options: &PairOptions,
    ) -> Result<bool, Error> {
        self.check_segments(segments)?;
        let finder = self.batch.workspace.pair_finder.get()?;
        Ok(self
            .config
            .stage([0, 1], |settings| finder.gather(segments, options, Wanted::Any, settings))?)
    }

    /// Whether a ring neither crosses nor touches itself, exactly, in O(n log n) time. It may be
    /// open or closed, and a point may repeat the one before it. A ring without area is not simple.
    ///
    /// # Errors
    /// As for [`any_intersection`](Self::any_intersection).
    pub fn is_simple<T: Scalar>(&mut self, ring: &[Point<T>]) -> Result<bool, Error> {
        self.config.limits.check_points(ring.len())?;
        check_points("ring", ring)?;
        let search = self.batch.workspace.ring_search.get()?;
        Ok(self.config.stage([0, 1], |settings| search.is_simple(ring, settings))?)
    }

    /// Copies `shapes`, with every point where the rings of one shape cross or touch inserted into
    /// the edges that pass through it. All input points stay, in order, so an open ring stays open.
    /// A crossing is rounded to nearest, and is not inserted beside a point equal to it.
    ///
    /// # Errors
    /// If the offsets are malformed, and as for [`find_intersections`](Self::find_intersections).
    ///
    /// ```
    /// use trisweep::{Context, Polygons, Shapes};
    /// let (bow_tie, mut noded) = ([[0., 0.], [1., 1.], [1., 0.], [0., 1.]], Polygons::new());
    /// Context::new().insert_intersections(&Shapes::new(&bow_tie), &mut noded)?;
    /// let middle = [0.5, 0.5];
    /// assert_eq!(noded.points(), [[0., 0.], middle, [1., 1.], [1., 0.], middle, [0., 1.]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    pub fn insert_intersections<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        polygons: &mut Polygons<T>,
    ) -> Result<(), Error> {
        self.batch.run(
            &self.config,
            shapes,
            polygons,
            |workspace, settings, mut chunk, polygons| {
                chunk.try_for_each(|at| {
                    let done =
                        workspace.ring_search.get()?.insert(shapes.shape(at), settings, polygons);
                    done.map_err(|stop| Error::from(stop).in_shape(at))
                })
            },
        )
    }

    fn check_segments<T: Scalar>(&self, segments: &[Segment<T>]) -> Result<(), Error> {
        let points = segments.as_flattened();
        self.config.limits.check_points(points.len())?;
        if all_finite(points.as_flattened()) {
            return Ok(());
        }
        segments.iter().enumerate().try_for_each(|(at, ends)| {
            check_all_finite(ends).map_err(|error| error.prefixed(format_args!("segment {at}, ")))
        })
    }
}

/// Refuses the array `name` unless all its points are finite.
pub(super) fn check_points<T: Scalar>(name: &str, points: &[Point<T>]) -> Result<(), Error> {
    check_all_finite(points).map_err(|error| error.prefixed(format_args!("{name}, ")))
}

impl<T: Scalar> Output for Polygons<T> {
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.append(part)
    }

    fn skip(&mut self, _: usize) -> Result<(), Stop> {
        self.keep_shapes(self.shape_count());
        self.end_shape()
    }
}
