//! Parting shapes into groups that are apart from each other.
//!
//! Shapes whose boxes meet are in one group, and so may be others where it is crowded. The plane is
//! cut into level bands, and each is swept by itself.

use crate::base::workers::Workers;
use crate::base::{Grow, Progress, Stop, index};
use crate::geometry::{Bounds, Scalar, Shape, widen};

/// The most boxes that a sweep tells apart at one place.
const ACTIVE_BOXES: usize = 16;

/// The points of a large shape for each of its slices, and the most slices.
const SLICE_POINTS: usize = 128;
const MOST_SLICES: usize = 64;

/// A box that holds a shape, or a part of one.
#[derive(Clone, Copy)]
pub(super) struct ShapeBox {
    pub(super) bounds: Bounds,
    pub(super) shape: u32,
    /// Of the whole shape.
    pub(super) points: u32,
}

/// Reusable memory for grouping.
#[derive(Default)]
pub(super) struct Grouper {
    /// Where each band's entries end.
    ends: Vec<usize>,
    entries: Vec<BandEntry>,
    /// For each shape, the first of its group.
    pub(super) leaders: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct BandEntry {
    left: f64,
    /// Its box.
    number: u32,
    /// An entry of its band that is in its group, as in a union-find forest.
    link: u32,
}

/// Replaces the box of a large shape with those of level slices of it, which hold less of other shapes.
pub(super) fn slice<T: Scalar>(
    boxes: &mut Vec<ShapeBox>,
    at: usize,
    shape: Shape<'_, T>,
) -> Result<(), Stop> {
    let (whole, count) = (boxes[at], MOST_SLICES.min(shape.points.len() / SLICE_POINTS));
    let (level, mut slices) = (leveller(&whole.bounds, count), [Bounds::EMPTY; MOST_SLICES]);
    // A point inside has a run of edges on each side of it, and both are in its slice.
    for ring in shape.rings() {
        let runs = ring.chunks(16);
        for (run, next) in runs.clone().zip(runs.cycle().skip(1)) {
            let own = Bounds::of(run).with(widen(next[0]));
            for slice in &mut slices[level(own.min[1])..=level(own.max[1])] {
                *slice = slice.union(own);
            }
        }
    }
    boxes[at].bounds = Bounds::EMPTY;
    boxes.try_extend(slices[..count].iter().map(|&bounds| ShapeBox { bounds, ..whole }))
}

/// Whether a shape of so many points repays being sliced.
pub(super) fn is_sliced(points: u32) -> bool {
    points as usize >= 4 * SLICE_POINTS
}

/// Which of `count` bands across `bounds` holds a height. It never falls as the height rises.
fn leveller(bounds: &Bounds, count: usize) -> impl Fn(f64) -> usize + use<> {
    let (floor, scale) = (bounds.min[1], (count as f64 / bounds.size()[1]).min(f64::MAX));
    move |y| (((y - floor) * scale) as u32 as usize).min(count - 1)
}

impl Grouper {
    /// Finds the leaders of `count` shapes. Boxes lie in `whole`, and meet if they are within `reach`.
    pub(super) fn group(
        &mut self,
        (boxes, count): (&[ShapeBox], usize),
        (whole, reach): (&Bounds, f64),
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { ends, entries, leaders } = self;
        let boxed = || (0..).zip(boxes).filter(|(_, own)| !own.bounds.is_empty());
        // Bands are at least as high as two average boxes, so few boxes are in several.
        let heights: f64 = boxed().map(|(_, own)| own.bounds.size()[1] + reach).sum();
        let fitting = 0.5 * whole.size()[1] / heights * boxes.len() as f64;
        let bands = (fitting as usize).min(boxes.len().isqrt()).max(1);
        let level = leveller(whole, bands);
        let span = |own: &ShapeBox| level(own.bounds.min[1])..level(own.bounds.max[1] + reach) + 1;
        ends.refill(bands, 0)?;
        boxed().for_each(|(_, own)| ends[span(own)].iter_mut().for_each(|end| *end += 1));
        let mut total = 0;
        ends.iter_mut().for_each(|end| total += std::mem::replace(end, total));
        progress.lengthen(entries, index(total)? as usize, BandEntry::default())?;
        for (number, own) in boxed() {
            for end in &mut ends[span(own)] {
                entries[*end] = BandEntry { left: own.bounds.min[0], number, link: 0 };
                *end += 1;
            }
            progress.count(2)?;
        }

        let band = |at: usize| at.checked_sub(1).map_or(0, |before| ends[before])..ends[at];
        let mut rest = &mut entries[..];
        let tasks = (0..bands).filter_map(|at| rest.split_off_mut(..band(at).len()));
        workers.each(tasks, progress, |band, progress| sweep_band(band, boxes, reach, progress))?;

        leaders.clear();
        progress.extend(leaders, count, |shape| shape as u32)?;
        for band in (0..bands).map(|at| &entries[band(at)]) {
            for (_, entry) in (0..).zip(band).filter(|(at, entry)| entry.link != *at) {
                let pair = [entry, &band[entry.link as usize]];
                join(leaders, pair.map(|entry| boxes[entry.number as usize].shape), |it| it);
            }
            progress.count(band.len())?;
        }
        // Each link leads to an earlier shape.
        (0..count).for_each(|shape| leaders[shape] = leaders[leaders[shape] as usize]);
        Ok(())
    }
}

/// Links the entries whose boxes meet.
fn sweep_band(
    band: &mut [BandEntry],
    boxes: &[ShapeBox],
    reach: f64,
    progress: &Progress<'_>,
) -> Result<(), Stop> {
    band.sort_unstable_by(|a, b| a.left.total_cmp(&b.left).then(a.number.cmp(&b.number)));
    let (mut active, mut count) = ([(Bounds::EMPTY, 0); ACTIVE_BOXES], 0);
    for at in 0..band.len() as u32 {
        let Bounds { min, max } = boxes[band[at as usize].number as usize].bounds;
        let (own, mut kept, mut met) = (Bounds { min, max: max.map(|it| it + reach) }, 0, 0);
        band[at as usize].link = at;
        for place in 0..count {
            let other @ (bounds, entry) = active[place];
            if !bounds.intersection(own).is_empty() {
                join(band, [entry, at], |entry| &mut entry.link);
                met = kept;
            }
            active[kept] = other;
            kept += usize::from(bounds.max[0] >= min[0]);
        }
        if kept < ACTIVE_BOXES {
            (active[kept], count) = ((own, at), kept + 1);
        } else {
            join(band, [active[met].1, at], |entry| &mut entry.link);
            active[met].0 = active[met].0.union(own);
        }
        progress.count(8)?;
    }
    Ok(())
}

/// Joins two sets of a union-find forest, whose roots are their first items.
#[inline(always)]
fn join<I>(items: &mut [I], pair: [u32; 2], link: impl Fn(&mut I) -> &mut u32) {
    let [a, b] = pair.map(|mut at| {
        loop {
            let parent = *link(&mut items[at as usize]);
            if parent == at {
                return at;
            }
            let next = *link(&mut items[parent as usize]);
            *link(&mut items[at as usize]) = next;
            at = next;
        }
    });
    *link(&mut items[a.max(b) as usize]) = a.min(b);
}
