//! Putting the results of groups that are apart into the order of one result.

use crate::base::workers::Workers;
use crate::base::{Grow, Progress, Stop, index};
use crate::geometry::{Bounds, P64, Polygons, Scalar, push_offset, widen};
use crate::search::sort::Sorter;

/// Reusable memory for interleaving.
#[derive(Default)]
pub(super) struct Interleaver {
    shapes: Vec<PartShape>,
    sorted: Vec<PartShape>,
    sorter: Sorter,
}

/// Where a shape is in its part.
#[derive(Clone, Copy)]
struct PartShape {
    lowest: P64,
    part: u32,
    rings: [u32; 2],
    points: [u32; 2],
}

impl Interleaver {
    /// Appends the shapes of all parts in the order of their lowest points, which are their first.
    /// Those that share one are in one part, and keep their order.
    pub(super) fn write<T: Scalar>(
        &mut self,
        (parts, whole): (&[Polygons<T>], &Bounds),
        workers: Workers,
        progress: &Progress<'_>,
        result: &mut Polygons<T>,
    ) -> Result<(), Stop> {
        let Self { shapes, sorted, sorter } = self;
        let count = parts.iter().map(Polygons::shape_count).sum();
        let tasks = parts.iter().zip(0..).map(|task| (task.0.shape_count(), task));
        shapes.clear();
        workers.append((shapes, count), tasks, progress, |(own, part), places, progress| {
            places.extend(own.shape_offsets().windows(2).map(|rings| {
                let rings = [rings[0], rings[1]];
                let points = rings.map(|ring| own.ring_offsets[ring as usize]);
                PartShape { lowest: widen(own.points[points[0] as usize]), part, rings, points }
            }));
            progress.count(own.shape_count())
        })?;
        sorter.sort_points(index(count)?, whole, progress, |at| shapes[at as usize].lowest)?;
        sorted.clear();
        workers.extend(sorted, count, progress, |rank| shapes[sorter.value(rank) as usize])?;

        let mut end = result.points.len();
        result.shape_offsets.room(count + 1)?;
        result.ring_offsets.room(parts.iter().map(Polygons::ring_count).sum::<usize>() + 1)?;
        for &PartShape { part, rings, points, .. } in sorted.iter() {
            let holes =
                &parts[part as usize].ring_offsets[rings[0] as usize + 1..rings[1] as usize];
            for offset in holes.iter().chain(&points[1..]) {
                push_offset(&mut result.ring_offsets, end + (offset - points[0]) as usize)?;
            }
            end += (points[1] - points[0]) as usize;
            result.end_shape()?;
            progress.count(1 + holes.len())?;
        }
        let range = |shape: &PartShape| shape.points[0] as usize..shape.points[1] as usize;
        let tasks = sorted.chunks(workers.task_len(count));
        let tasks = tasks.map(|run| (run.iter().map(|shape| range(shape).len()).sum(), run));
        let added = end - result.points.len();
        workers.append((&mut result.points, added), tasks, progress, |run, places, progress| {
            run.iter().try_for_each(|shape| {
                let points = &parts[shape.part as usize].points[range(shape)];
                progress.count(places.extend(points.iter().copied()).len() / 4)
            })
        })
    }
}
