//! Booleans on each row of a column.

use std::ops::Range;

use super::{Context, Workspace};
use crate::base::workers::Workers;
use crate::base::{Error, Limits, Noun, Settings, Stop};
use crate::exact::integers::power_of_two;
use crate::exact::ring_area;
use crate::geometry::{BooleanOp, MultiPolygons, Polygons, Rows, Scalar, either, last_offset};
use crate::jobs::boolean::{BooleanOptions, Combiner, ShapeSource, is_layer};
use crate::run::batch::{Items, Output, workers_for};
use crate::run::config::Config;
use crate::search::prepared::Searches;

impl Context {
    /// Replaces `result` with each of `rows` made valid by itself, as by [`repair`](Self::repair),
    /// on threads if the context allows them.
    ///
    /// ```
    /// use trisweep::{BooleanOptions, Context, MultiPolygons, Rows, Shapes};
    ///
    /// let points = [[0., 0.], [2., 2.], [2., 0.], [0., 2.], [0., 0.], [1., 0.], [0., 1.]];
    /// let shapes = Shapes::new(&points).with_rings(&[0, 4, 7]).with_shapes(&[0, 1, 2]);
    /// let mut valid = MultiPolygons::new();
    /// Context::new().repair_each(&Rows::new(shapes), &BooleanOptions::DEFAULT, &mut valid)?;
    /// assert_eq!(valid.geometry_offsets(), [0, 2, 3]); // The bow tie has become two triangles.
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Bad offsets, lack of memory, or cancellation; and unless such rows are
    /// [skipped](Self::set_on_error), a coordinate that is not finite or a row past a limit. The
    /// result is then empty.
    pub fn repair_each<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        options: &BooleanOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        self.start_rows(options, result)?;
        let workers = lone_row_workers(&self.config, rows, rows.shapes().points().len());
        self.batch.run(&self.config, rows, result, |workspace, settings, chunk, result| {
            result.add_rows(chunk, |row, polygons| {
                if is_layer(rows.points(row..row + 1).len(), settings.tuning) {
                    let (mut numbers, shape) = (shapes_of(rows, row), |at| rows.shapes().shape(at));
                    let job = (options, settings, &mut *polygons);
                    if workspace.try_unite_layer((&mut numbers, &shape), workers, job)? {
                        return Ok(());
                    }
                }
                workspace.combiner(options, settings, polygons)?.unite(rows.row(row))
            })
        })
    }

    /// Replaces `result` with the [`boolean`](Self::boolean) of each row of `a` and that row of
    /// `b`, on threads if the context allows them.
    ///
    /// If `b` has one row, that is a mask for all. In an intersection or a difference, a row then
    /// costs only the part of the mask that is near it.
    ///
    /// # Errors
    /// Another number of rows in `b`, a bad mask, and those of [`repair_each`](Self::repair_each).
    pub fn boolean_each<T: Scalar>(
        &mut self,
        op: BooleanOp,
        a: &Rows<'_, T>,
        b: &Rows<'_, T>,
        options: &BooleanOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        self.start_rows(options, result)?;
        let Self { config, batch, shared } = self;
        let has_mask = b.row_count() == 1 && a.row_count() != 1;
        let clips = has_mask && op.is_within_first();
        let pairs = RowPairs { a, b, has_mask, clips };
        let mut mask = None;
        if clips {
            pairs.check_layout(&config.limits)?;
            let report = |_| config.report(0, a.row_count());
            let progress = config.settings(&report).progress;
            mask = Some(shared.ring_index.get()?.build(b, 0..1, Searches::Many, &progress)?);
        }
        let workers =
            lone_row_workers(config, a, a.shapes().points().len() + b.shapes().points().len());
        batch.run(config, &pairs, result, |workspace, settings, chunk, result| {
            mask.iter().try_for_each(|mask| workspace.tally.get()?.fit(mask, options.fill_rule))?;
            result.add_rows(chunk, |row, polygons| {
                let operands = [(a, row), (b, if has_mask { 0 } else { row })];
                let points =
                    || operands.iter().map(|&(rows, at)| rows.points(at..at + 1).len()).sum();
                if op == BooleanOp::Union && is_layer(points(), settings.tuning) {
                    let count = a.shapes().shape_count();
                    let later = shapes_of(b, operands[1].1).map(|at| count + at);
                    let shape = |at: usize| match at.checked_sub(count) {
                        Some(at) => b.shapes().shape(at),
                        None => a.shapes().shape(at),
                    };
                    let (mut numbers, job) =
                        (shapes_of(a, row).chain(later), (options, settings, &mut *polygons));
                    if workspace.try_unite_layer((&mut numbers, &shape), workers, job)? {
                        return Ok(());
                    }
                }
                workspace.combiner(options, settings, polygons)?.combine(
                    op,
                    operands,
                    mask.as_ref(),
                )
            })
        })
    }

    /// Forgets the last call's result, and checks the options.
    pub(super) fn start_rows<T: Scalar>(
        &mut self,
        options: &BooleanOptions,
        result: &mut MultiPolygons<T>,
    ) -> Result<(), Error> {
        result.clear();
        self.batch.skipped.clear();
        options.check()
    }

    /// Writes the area of each of `rows`: that of its shapes' first rings less that of their others.
    /// That is right for valid rows, such as results, whichever way their rings run.
    ///
    /// # Errors
    /// If the lengths differ, offsets are bad, or a coordinate is not finite.
    pub fn areas<T: Scalar>(&mut self, rows: &Rows<'_, T>, areas: &mut [f64]) -> Result<(), Error> {
        rows.check_layout()?;
        let (count, room) = (rows.row_count(), areas.len());
        if count != room {
            return Err(Error::invalid(format_args!("there are {count} rows, but {room} areas")));
        }
        rows.check_rows(0..count, &Limits::DEFAULT)?;
        for (row, area) in areas.iter_mut().enumerate() {
            let at_scale = |scale| {
                let rings = rows.row(row).flat_map(|shape| shape.rings().enumerate());
                rings.fold(0.0, |sum, (at, ring)| {
                    let own = ring_area(ring, scale).abs();
                    if at == 0 { sum + own } else { sum - own }
                })
            };
            // Terms that overflow would cancel to NaN.
            let small = power_of_two(-540);
            *area = match at_scale(1.0) {
                plain if plain.is_finite() => plain,
                _ => at_scale(small) / small / small,
            };
        }
        Ok(())
    }
}

/// Threads share the rows of a column, or else the work of its only one.
fn lone_row_workers<T: Scalar>(config: &Config, rows: &Rows<'_, T>, points: usize) -> Workers {
    if rows.row_count() == 1 { workers_for(config, points) } else { Workers::ALONE }
}

pub(super) fn shapes_of<T: Scalar>(rows: &Rows<'_, T>, row: usize) -> Range<usize> {
    rows.first_shape(row)..rows.first_shape(row + 1)
}

impl Workspace {
    /// Appends the union of some shapes, which are [many](is_layer), if it can be cut into tasks.
    pub(super) fn try_unite_layer<T: Scalar>(
        &mut self,
        shapes: (&mut dyn Iterator<Item = usize>, &ShapeSource<'_, T>),
        workers: Workers,
        (options, settings, result): (&BooleanOptions, &Settings<'_>, &mut Polygons<T>),
    ) -> Result<bool, Stop> {
        let mut uniter = std::mem::take(&mut self.layer_uniter);
        let outcome = (self.combiner(options, settings, result))
            .and_then(|mut combiner| uniter.get()?.try_unite(shapes, workers, &mut combiner));
        self.layer_uniter = uniter;
        outcome
    }

    /// Lends `work` empty polygons for what is on its way to a result.
    #[inline]
    pub(super) fn with_spare_rings<T: Scalar>(
        &mut self,
        work: impl FnOnce(&mut Self, &mut Polygons<T>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut spare = std::mem::take(&mut self.spare_rings);
        let outcome = spare.get().map(either::<Polygons<T>>).and_then(|rings| {
            rings.clear();
            work(self, rings)
        });
        self.spare_rings = spare;
        outcome
    }

    pub(super) fn combiner<'a, T>(
        &'a mut self,
        options: &'a BooleanOptions,
        settings: &'a Settings<'a>,
        result: &'a mut Polygons<T>,
    ) -> Result<Combiner<'a, T>, Stop> {
        let (arrangement, writer) = (self.filler.arrangement.get()?, self.polygon_writer.get()?);
        let (memory, tally) = (self.row_memory.get()?, self.tally.get()?);
        Ok(Combiner { arrangement, writer, memory, tally, options, settings, result })
    }
}

/// Each row of `a` with its partner in `b`.
struct RowPairs<'a, T> {
    a: &'a Rows<'a, T>,
    b: &'a Rows<'a, T>,
    has_mask: bool,
    /// Whether a row needs only the part of the mask that is near it.
    clips: bool,
}

impl<T: Scalar> Items for RowPairs<'_, T> {
    fn check_layout(&self, limits: &Limits) -> Result<(), Error> {
        self.a.check_layout().map_err(of_operand("a"))?;
        self.b.check_layout().map_err(of_operand("b"))?;
        let (wanted, given) = (self.a.row_count(), self.b.row_count());
        if self.has_mask {
            self.b.check_rows(0..1, limits).map_err(|error| of_operand("b")(error).of_the_call())
        } else if wanted == given {
            Ok(())
        } else {
            Err(Error::invalid(format_args!("b has {given} rows, but needs 1 or a's {wanted}")))
        }
    }

    fn count(&self) -> usize {
        self.a.row_count()
    }

    fn points_before(&self, row: usize) -> usize {
        self.a.first_point(row).saturating_add(match (self.clips, self.has_mask) {
            (true, _) => 0,
            (_, true) => self.b.first_point(1).saturating_mul(row),
            (_, false) => self.b.first_point(row),
        })
    }

    fn check(&self, rows: Range<usize>, limits: &Limits) -> Result<(), Error> {
        let in_a = self.a.check_rows(rows.clone(), limits).map_err(of_operand("a"));
        let end = in_a.as_ref().err().and_then(Error::row).unwrap_or(rows.end);
        if !self.has_mask {
            self.b.check_rows(rows.start..end, limits).map_err(of_operand("b"))?;
        }
        in_a
    }
}

fn of_operand(name: &str) -> impl Fn(Error) -> Error {
    move |error| error.prefixed(format_args!("{name}: "))
}

impl<T: Scalar> MultiPolygons<T> {
    /// Makes a row of the shapes that `add` appends for each of `rows`.
    #[inline]
    pub(super) fn add_rows(
        &mut self,
        mut rows: Range<usize>,
        mut add: impl FnMut(usize, &mut Polygons<T>) -> Result<(), Stop>,
    ) -> Result<(), Error> {
        rows.try_for_each(|row| {
            add(row, &mut self.polygons)
                .and_then(|()| self.end_row())
                .map_err(|stop| Error::from(stop).in_item(Noun::Row, row))
        })
    }
}

impl<T: Scalar> Output for MultiPolygons<T> {
    fn clear(&mut self) {
        self.clear();
    }

    fn append(&mut self, part: &Self) -> Result<(), Stop> {
        self.append(part)
    }

    fn skip(&mut self, _: usize) -> Result<(), Stop> {
        self.polygons.keep_shapes(last_offset(&self.geometry_offsets));
        self.end_row()
    }
}
