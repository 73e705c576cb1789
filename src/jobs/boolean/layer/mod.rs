//! The union of one large layer, in tasks that threads can share.
//!
//! Nothing may be rounded twice, which leaves two ways to cut it. A tile of a coverage has no
//! crossings, so its union is exact, and only its outline goes on. And groups of shapes that are
//! apart never meet again. The input alone decides on both, so one thread does the same.

mod groups;
mod interleave;

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use groups::{Grouper, ShapeBox, is_sliced, slice};
use interleave::Interleaver;

use super::{BooleanOptions, Combiner, PolygonWriter, RowMemory};
use crate::base::tuning::STEPS_PER_REPORT;
use crate::base::workers::Workers;
use crate::base::{Grow, Progress, Settings, Stop, Tuning, index};
use crate::engine::region::Arrangement;
use crate::exact::Precision;
use crate::geometry::{Bounds, FillRule, Polygons, Scalar, Shape, either};
use crate::search::prepared::Tally;
use crate::search::sort::{Sorter, hilbert_key};

/// The points of a layer that is cut, of a tile, of a task of groups, and of a sample. Each is a
/// multiple of `Tuning::layer_points`, so that tests can have small layers cut.
const LAYER_SCALE: usize = 1024;
const TILE_SCALE: usize = 128;
const TASK_SCALE: usize = 32;
const SAMPLE_SCALE: usize = 16;

/// How far groups are apart, in ulps of the largest coordinate: more than rounding moves two.
const GROUP_GAP: f64 = 32.0;

/// The same in steps of a grid, which add to that.
const GROUP_STEPS: f64 = 3.0;

/// How deep boxes must lie, on average, to be taken for one group without a search.
const JOINED_DEPTH: f64 = 4.0;

/// Gives a shape by its number.
pub(crate) type ShapeSource<'a, T> = dyn Fn(usize) -> Shape<'a, T> + Sync + 'a;

/// Reusable memory for unions of layers.
#[derive(Default)]
pub(crate) struct LayerUniter {
    /// Each shape's number in its source.
    numbers: Vec<u32>,
    /// One for each shape, and then those of slices.
    boxes: Vec<ShapeBox>,
    /// The shapes, by tile or by group.
    order: Sorter,
    /// The points of each task, and its ranks in `order`.
    tasks: Vec<(usize, Range<usize>)>,
    /// The result of each task.
    parts: (Vec<Polygons<f32>>, Vec<Polygons<f64>>),
    hands: Vec<LayerHand>,
    grouper: Grouper,
    interleaver: Interleaver,
}

/// One thread's memory. No two lie in one line of the cache.
#[derive(Default)]
#[repr(align(128))]
struct LayerHand {
    arrangement: Arrangement,
    writer: PolygonWriter,
    memory: RowMemory,
    tally: Tally,
}

/// What all steps know.
struct Layer<'a, 's, T> {
    source: &'a ShapeSource<'s, T>,
    points: usize,
    bounds: Bounds,
    workers: Workers,
}

/// Whether the union of so many points is to be tried as a layer. Every call decides it in this way.
#[inline(always)]
pub(crate) fn is_layer(points: usize, tuning: &Tuning) -> bool {
    points >= scaled(tuning, LAYER_SCALE)
}

fn scaled(tuning: &Tuning, scale: usize) -> usize {
    tuning.layer_points.saturating_mul(scale).max(scale / 8)
}

impl LayerUniter {
    /// Appends the union of some shapes to the combiner's result, unless it finds no way to cut them.
    pub(crate) fn try_unite<T: Scalar>(
        &mut self,
        (numbers, source): (&mut dyn Iterator<Item = usize>, &ShapeSource<'_, T>),
        workers: Workers,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<bool, Stop> {
        let (Self { numbers: own, boxes, .. }, progress) =
            (&mut *self, &combiner.settings.progress);
        own.clear();
        for number in numbers {
            own.try_push(index(number)?)?;
        }
        if own.len() < 2 {
            return Ok(false);
        }
        boxes.clear();
        workers.extend(boxes, own.len(), progress, |at| {
            let points = source(own[at] as usize).points;
            ShapeBox { bounds: Bounds::of(points), shape: at as u32, points: points.len() as u32 }
        })?;
        let (points, bounds) = boxes.iter().fold((0, Bounds::EMPTY), |(points, bounds), own| {
            (points + own.points as usize, bounds.union(own.bounds))
        });
        let layer = &Layer { source, points, bounds, workers };
        if self.is_coverage(layer, combiner)? {
            return self.unite_tiles(layer, combiner).map(|()| true);
        }
        Ok(self.plan_groups(layer, combiner)? && self.unite_groups(layer, combiner)?)
    }

    /// Whether at two places most edges cancel, and none cross.
    fn is_coverage<T: Scalar>(
        &mut self,
        layer: &Layer<'_, '_, T>,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<bool, Stop> {
        // A tile's outline runs counter-clockwise, and lacks the points of spikes.
        if combiner.options.fill_rule == FillRule::Negative || combiner.options.keep_collinear {
            return Ok(false);
        }
        let (wanted, boxes) = (scaled(combiner.settings.tuning, SAMPLE_SCALE), &self.boxes);
        let share = 0.5 * (wanted as f64 / layer.points as f64).sqrt();
        let reach = layer.bounds.size().map(|size| share * size);
        let sample = &mut lengthened(either(&mut self.parts), 1)?[0];
        for centre in [1, 2].map(|third| boxes[third * (boxes.len() / 3)].bounds.middle()) {
            let is_near = |own: &&ShapeBox| {
                let place = own.bounds.middle();
                (0..2).fold(true, |all, at| all & ((place[at] - centre[at]).abs() <= reach[at]))
            };
            let mut points = 0;
            let near = boxes.iter().filter(is_near).take_while(|own| {
                let fits = points + own.points as usize <= 8 * wanted;
                points += usize::from(fits) * own.points as usize;
                fits
            });
            let shapes = near.map(|own| (layer.source)(self.numbers[own.shape as usize] as usize));
            sample.clear();
            if !combiner.writing_to(sample).try_unite_exactly(shapes)?
                || 2 * sample.points.len() >= points
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn unite_tiles<T: Scalar>(
        &mut self,
        layer: &Layer<'_, '_, T>,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<(), Stop> {
        let (Self { boxes, order, .. }, settings) = (&mut *self, combiner.settings);
        let Bounds { min, .. } = layer.bounds;
        let scale = f64::from(u16::MAX) / layer.bounds.size()[layer.bounds.longer_axis()];
        order.sort(boxes.len() as u32, &settings.progress, |at| {
            let [x, y] = boxes[at as usize].bounds.middle();
            hilbert_key(((x - min[0]) * scale) as u16, ((y - min[1]) * scale) as u16) >> 16
        })?;
        self.cut_tasks(scaled(settings.tuning, TILE_SCALE), |_, _| true)?;
        self.run_tasks(layer, (combiner.options, settings), &|combiner, _, ranks, shape| {
            if combiner.try_unite_exactly(ranks.clone().map(shape))? {
                return Ok(());
            }
            combiner.copy(ranks.map(shape))
        })?;
        let parts = &either::<Vec<Polygons<T>>>(&mut self.parts)[..self.tasks.len()];
        combiner.unite(
            parts.iter().flat_map(|part| (0..part.shape_count()).map(|at| part.shapes().shape(at))),
        )
    }

    /// Returns `false` if one group has nearly everything.
    fn plan_groups<T: Scalar>(
        &mut self,
        layer: &Layer<'_, '_, T>,
        combiner: &Combiner<'_, T>,
    ) -> Result<bool, Stop> {
        let Settings { tuning, progress, .. } = combiner.settings;
        let Self { numbers, boxes, order, grouper, .. } = self;
        let area = |bounds: &Bounds| bounds.size()[0].max(0.0) * bounds.size()[1].max(0.0);
        if boxes.iter().map(|own| area(&own.bounds)).sum::<f64>()
            > JOINED_DEPTH * area(&layer.bounds)
        {
            return Ok(false);
        }
        for (at, &number) in numbers.iter().enumerate() {
            if is_sliced(boxes[at].points) {
                slice(boxes, at, (layer.source)(number as usize))?;
                progress.count(boxes[at].points as usize / 4)?;
            }
        }
        let reach = GROUP_GAP * Precision::of::<T>().ulp(layer.bounds.magnitude())
            + GROUP_STEPS * combiner.options.grid;
        grouper.group((boxes, numbers.len()), (&layer.bounds, reach), layer.workers, progress)?;
        order.sort(numbers.len() as u32, progress, |at| grouper.leaders[at as usize])?;
        self.cut_tasks(scaled(tuning, TASK_SCALE), |order, rank| !order.tied(rank))?;
        // The longest start first.
        self.tasks.sort_unstable_by_key(|(points, ranks)| (Reverse(*points), ranks.start));
        Ok(self.tasks[0].0 < layer.points - layer.points / 8)
    }

    /// Returns `false` if the whole may be past the limit, which only a sweep of the whole can tell.
    fn unite_groups<T: Scalar>(
        &mut self,
        layer: &Layer<'_, '_, T>,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<bool, Stop> {
        let (settings, crossed) = (combiner.settings, AtomicUsize::new(0));
        let job = (combiner.options, settings);
        let outcome = self.run_tasks(layer, job, &|combiner, order, mut ranks, shape| {
            combiner.memory.crossed_points = 0;
            let mut counted = 0;
            while let Some(first) = ranks.next() {
                ranks.start = ranks.clone().find(|&rank| !order.tied(rank)).unwrap_or(ranks.end);
                combiner.unite((first..ranks.start).map(shape))?;
                let more = combiner.memory.crossed_points - counted;
                if ranks.is_empty() || more > STEPS_PER_REPORT {
                    counted += more;
                    let all = crossed.fetch_add(more, Ordering::Relaxed) + more;
                    combiner.settings.limits.check_intersections(all)?;
                }
            }
            Ok(())
        });
        if let Err(Stop::TooManyIntersections(_)) = outcome {
            return Ok(false);
        }
        outcome?;
        let bounds = &layer.bounds.widened(combiner.options.grid);
        let parts = (&either::<Vec<Polygons<T>>>(&mut self.parts)[..self.tasks.len()], bounds);
        self.interleaver.write(parts, layer.workers, &settings.progress, combiner.result)?;
        Ok(true)
    }

    /// Cuts the order into tasks of at least `least` points, before ranks that `may_start` one.
    fn cut_tasks(
        &mut self,
        least: usize,
        may_start: impl Fn(&Sorter, usize) -> bool,
    ) -> Result<(), Stop> {
        let (Self { boxes, order, tasks, .. }, mut start, mut points) = (self, 0, 0);
        tasks.clear();
        for (end, shape) in (1..).zip(order.values()) {
            points += boxes[shape as usize].points as usize;
            if end == order.len() || points >= least && may_start(order, end) {
                tasks.try_push((
                    std::mem::take(&mut points),
                    std::mem::replace(&mut start, end)..end,
                ))?;
            }
        }
        Ok(())
    }

    /// Replaces each task's part with what `work` writes for it.
    fn run_tasks<'s, T: Scalar>(
        &mut self,
        layer: &Layer<'_, 's, T>,
        (options, &Settings { limits, tuning, ref progress }): (&BooleanOptions, &Settings<'_>),
        work: &LayerTask<'_, 's, T>,
    ) -> Result<(), Stop> {
        let Self { numbers, order, tasks, parts, hands, .. } = self;
        let shape = |rank| (layer.source)(numbers[order.value(rank) as usize] as usize);
        let (parts, hands) =
            (lengthened(either(parts), tasks.len())?, layer.workers.states(hands)?);
        let mut taken = 0;
        let tasks = tasks.iter().zip(parts).map(|((points, ranks), part)| {
            taken += points;
            (taken - points..taken, ranks.clone(), part)
        });
        progress.begin_stage(0.9);
        layer.workers.each_with(hands, tasks, progress, |hand, (points, ranks, part), progress| {
            let watcher = |share: f32| {
                let done = points.start + (share * points.len() as f32) as usize;
                progress.advance(STEPS_PER_REPORT, [done, layer.points.max(1)])
            };
            let settings = &Settings { limits, tuning, progress: Progress::new(&watcher) };
            // The parts lie side by side, and threads would contend for their lengths.
            let mut own = std::mem::take(part);
            own.clear();
            let (LayerHand { arrangement, writer, memory, tally }, result) = (hand, &mut own);
            let combiner =
                &mut Combiner { arrangement, writer, memory, tally, options, settings, result };
            let outcome = work(combiner, order, ranks, &shape);
            *part = own;
            outcome.and_then(|()| {
                progress.advance(4 * points.len(), [points.end, layer.points.max(1)])
            })
        })
    }
}

/// It gets the order, its ranks in that, and the shape at each rank.
type LayerTask<'a, 's, T> = dyn Fn(
        &mut Combiner<'_, T>,
        &Sorter,
        Range<usize>,
        &dyn Fn(usize) -> Shape<'s, T>,
    ) -> Result<(), Stop>
    + Sync
    + 'a;

fn lengthened<T: Scalar>(
    parts: &mut Vec<Polygons<T>>,
    len: usize,
) -> Result<&mut [Polygons<T>], Stop> {
    parts.try_extend((parts.len()..len).map(|_| Polygons::new()))?;
    Ok(&mut parts[..len])
}
