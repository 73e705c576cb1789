//! A region's boundary as polygons.

mod grid;
mod layer;
mod options;
mod rows;
mod stray_holes;

pub(crate) use layer::{LayerUniter, ShapeSource, is_layer};
pub use options::BooleanOptions;
pub(crate) use options::check_grid;
pub(crate) use rows::{Combiner, RowMemory, shortens};
pub(crate) use stray_holes::StrayHoleFinder;

use crate::base::{Grow, NONE, Progress, Stop};
use crate::engine::region::{Ring, RoundedBoundary};
use crate::engine::ring::{lowest, turn_at};
use crate::exact::orient;
use crate::geometry::{P64, Point, Polygons, Scalar, narrow, widen};
use crate::search::sort::Sorter;

/// Reusable memory for writing polygons.
#[derive(Default)]
pub(crate) struct PolygonWriter {
    /// The rings in the order of their lowest points.
    order: Vec<u32>,
    /// The lowest point of each ring.
    starts: Vec<P64>,
    /// For each face, the rank of its outer ring.
    shells: Vec<u32>,
    sorter: Sorter,
}

impl PolygonWriter {
    /// Writes each face as its outer ring and its holes. Rings start at their lowest point, and come
    /// in the order of those points, so equal regions give equal results.
    pub(crate) fn write<T: Scalar>(
        &mut self,
        outline: &RoundedBoundary<'_>,
        options: &BooleanOptions,
        progress: &Progress<'_>,
        polygons: &mut Polygons<T>,
    ) -> Result<(), Stop> {
        self.sort(outline, progress)?;
        let (rings, _) = outline.rings();
        polygons.points.room(outline.point_count() + rings.len())?;
        for (at, rank) in self.sorter.values().enumerate() {
            let ring = &rings[self.order[rank as usize] as usize];
            if at > 0 && ring.is_outer {
                polygons.end_shape()?;
            }
            // A point where rings touch is never needless: without it they would only nearly touch
            // after the caller's next transform.
            let (start, points) = (polygons.points.len(), &mut polygons.points);
            let mut needed = start;
            outline.visit(ring, |point, touches| {
                points.try_push(narrow(point))?;
                if touches {
                    straighten(points, needed, options, progress)?;
                    needed = points.len() - 1;
                }
                progress.count(1)
            })?;
            points.try_push(points[start])?;
            straighten(points, needed, options, progress)?;
            polygons.end_ring()?;
        }
        if self.order.is_empty() { Ok(()) } else { polygons.end_shape() }
    }

    /// Leaves in the sorter the ranks of the rings, in the order in which they are written.
    fn sort(&mut self, outline: &RoundedBoundary<'_>, progress: &Progress<'_>) -> Result<(), Stop> {
        let Self { order, starts, shells, sorter } = self;
        let (rings, face_count) = outline.rings();
        let edge = |at: u32| outline.first_edge(&rings[at as usize]);
        starts.clear();
        progress.extend(starts, rings.len(), |at| edge(at as u32)[0])?;
        let (count, start) = (rings.len() as u32, |at: u32| starts[at as usize]);
        sorter.sort_points(count, &outline.bounds(), progress, start)?;
        order.clear();
        order.try_extend(sorter.values())?;
        let mut first = 0;
        for rank in 1..=order.len() {
            progress.count(4)?;
            if rank == order.len()
                || !sorter.tied(rank)
                || start(order[rank]) != start(order[first])
            {
                // Rings from one point come from left to right.
                order[first..rank]
                    .sort_unstable_by(|&a, &b| orient(start(a), edge(a)[1], edge(b)[1]).cmp(&0));
                first = rank;
            }
        }

        let ring = |rank: u32| &rings[order[rank as usize] as usize];
        shells.refill(face_count, NONE)?;
        for rank in (0..count).filter(|&rank| ring(rank).is_outer) {
            shells[ring(rank).face as usize] = rank;
            progress.count(4)?;
        }
        let key = |ring: &Ring| 2 * shells[ring.face as usize] + u32::from(!ring.is_outer);
        sorter.sort(count, progress, |rank| key(ring(rank)))
    }
}

/// Writes a simple ring as the outline of its region would be, which may be none.
pub(crate) fn write_simple_ring<T: Scalar>(
    ring: &[Point<T>],
    options: &BooleanOptions,
    progress: &Progress<'_>,
    polygons: &mut Polygons<T>,
) -> Result<(), Stop> {
    let (first, points) = (lowest(ring), &mut polygons.points);
    let (winding, start) = (turn_at(ring, first), points.len());
    if !options.fill_rule.encloses(winding) {
        return Ok(());
    }
    points.room(ring.len() + 1)?;
    points.extend_from_slice(&ring[first..]);
    points.extend_from_slice(&ring[..=first]);
    if winding < 0 {
        points[start..].reverse();
    }
    straighten(points, start, options, progress)?;
    polygons.end_ring()?;
    polygons.end_shape()
}

/// Of the points from `start` on, drops those between the first and the last that are needless. No
/// point repeats the one before it.
#[inline]
fn straighten<T: Scalar>(
    points: &mut Vec<Point<T>>,
    start: usize,
    options: &BooleanOptions,
    progress: &Progress<'_>,
) -> Result<(), Stop> {
    let run = &mut points[start..];
    if options.keep_collinear || run.len() < 3 {
        return Ok(());
    }
    let (mut kept, mut corner) = (1, [run[0], run[1]]);
    for at in 2..run.len() {
        let [a, b, c] = [corner[0], corner[1], run[at]];
        run[kept] = b;
        kept += usize::from(orient(widen(a), widen(b), widen(c)) != 0);
        corner = [b, c];
        if at % 1024 == 0 {
            progress.count(1024)?;
        }
    }
    run[kept] = corner[1];
    points.truncate(start + kept + 1);
    Ok(())
}
