//! Putting points in an order in which every run can be cut in two by a line along an axis.
//!
//! That is the order of a Z-shaped curve through a square grid. Points that share a cell are halved
//! at their median, like a k-d tree, so no clustering makes the cuts deep.

use std::cmp::Ordering;
use std::ops::Range;

use crate::base::simd::prefetch;
use crate::base::tuning::PREFETCH_STEPS;
use crate::base::{Grow, Progress, Stop};
use crate::geometry::{Bounds, P64, sweep_order};
use crate::search::sort::Sorter;

/// Reusable memory, and the last order.
#[derive(Default)]
pub(crate) struct ZOrder {
    sorter: Sorter,
    /// The cell of each vertex: the bits of its column and row in turn.
    keys: Vec<u32>,
    /// For each vertex, the first input point at its place.
    pub(crate) names: Vec<u32>,
    /// Each other input point, and the first that it equals.
    repeats: Vec<[u32; 2]>,
    /// The points of one cell.
    crowd: Vec<(P64, u32)>,
}

impl ZOrder {
    /// Replaces `vertices` with the distinct `points`, in order.
    pub(crate) fn arrange(
        &mut self,
        points: &[P64],
        vertices: &mut Vec<P64>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { sorter, keys, names, repeats, crowd } = self;
        let key = cell_key(&Bounds::of(points));
        sorter.sort(points.len() as u32, progress, |at| key(points[at as usize]))?;
        keys.clear();
        names.clear();
        repeats.clear();
        vertices.clear();
        keys.room(points.len()).and(names.room(points.len())).and(vertices.room(points.len()))?;
        let mut rank = 0;
        while rank < sorter.len() {
            let entry = |rank| (points[sorter.value(rank) as usize], sorter.value(rank));
            let end = (rank + 1..sorter.len()).find(|&at| !sorter.tied(at)).unwrap_or(sorter.len());
            prefetch(points, sorter.value((rank + 4 * PREFETCH_STEPS).min(sorter.len() - 1)));
            let mut push = |&(point, name): &(P64, u32)| {
                keys.push(sorter.key(rank));
                names.push(name);
                vertices.push(point);
            };
            if end == rank + 1 {
                push(&entry(rank));
            } else {
                crowd.clear();
                crowd.try_extend((rank..end).map(entry))?;
                drop_repeats(crowd, repeats)?;
                halve(crowd, progress)?;
                crowd.iter().for_each(push);
            }
            progress.count(end - rank)?;
            rank = end;
        }
        Ok(())
    }

    /// Replaces `vertices` with the vertex of each input point.
    pub(crate) fn list_vertices(&self, vertices: &mut Vec<u32>) -> Result<(), Stop> {
        vertices.refill(self.sorter.len(), 0)?;
        (0..).zip(&self.names).for_each(|(vertex, &name)| vertices[name as usize] = vertex);
        for &[repeat, first] in &self.repeats {
            vertices[repeat as usize] = vertices[first as usize];
        }
        Ok(())
    }

    /// Where the second part of a run starts, and the axis along which it follows the first. The
    /// run has two vertices or more, and comes from cutting them all.
    #[inline(always)]
    pub(super) fn cut(&self, vertices: &[P64], run: Range<usize>) -> (usize, usize) {
        let keys = &self.keys[run.clone()];
        match (keys[0] ^ keys[keys.len() - 1]).checked_ilog2() {
            Some(bit) => {
                (run.start + keys.partition_point(|key| key >> bit & 1 == 0), bit as usize % 2)
            }
            None => (run.start + run.len() / 2, Bounds::of(&vertices[run]).longer_axis()),
        }
    }
}

/// Whether `a` comes before `b` along an axis, or level with it and before it along the other.
#[inline(always)]
pub(super) fn comes_before(a: P64, b: P64, axis: usize) -> bool {
    let (along, across) = (axis & 1, !axis & 1);
    (a[along] < b[along]) | ((a[along] == b[along]) & (a[across] < b[across]))
}

fn cell_key(bounds: &Bounds) -> impl Fn(P64) -> u32 + use<> {
    let (least, [width, height]) = (bounds.min, bounds.size());
    let scale = (65535.0 / width.max(height)).clamp(f64::MIN_POSITIVE, f64::MAX);
    move |point| {
        let [x, y] = [0, 1].map(|axis| u64::from(((point[axis] - least[axis]) * scale) as u16));
        let mut both = x | y << 32;
        for (shift, mask) in
            [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)]
        {
            both = (both | both << shift) & (mask << 32 | mask);
        }
        (both | both >> 31) as u32
    }
}

fn drop_repeats(crowd: &mut Vec<(P64, u32)>, repeats: &mut Vec<[u32; 2]>) -> Result<(), Stop> {
    crowd.sort_unstable_by(|a, b| sweep_order(a.0, b.0).then(a.1.cmp(&b.1)));
    repeats.room(crowd.len())?;
    crowd.dedup_by(|later, first| {
        repeats.extend((later.0 == first.0).then_some([later.1, first.1]));
        later.0 == first.0
    });
    Ok(())
}

/// Orders distinct points as [`ZOrder::cut`] expects within one cell.
fn halve(crowd: &mut [(P64, u32)], progress: &Progress<'_>) -> Result<(), Stop> {
    if crowd.len() < 2 {
        return Ok(());
    }
    let axis = crowd.iter().fold(Bounds::EMPTY, |all, entry| all.with(entry.0)).longer_axis();
    let middle = crowd.len() / 2;
    crowd.select_nth_unstable_by(middle, |a, b| -> Ordering {
        comes_before(b.0, a.0, axis).cmp(&comes_before(a.0, b.0, axis))
    });
    progress.count(crowd.len())?;
    let (first, second) = crowd.split_at_mut(middle);
    halve(first, progress)?;
    halve(second, progress)
}
