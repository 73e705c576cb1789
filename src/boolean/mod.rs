//! A region's boundary as polygons.

mod options;
mod rows;

pub use options::BooleanOptions;
pub(crate) use rows::{Combiner, RowMemory, shortens};

use crate::arrange::{Outline, Ring};
use crate::error::Stop;
use crate::geometry::{P64, Point, Polygons, Scalar, narrow, widen};
use crate::memory::{Grow, NONE};
use crate::predicates::orient;
use crate::ring::lowest;
use crate::settings::Pulse;
use crate::sort::Sorter;

/// Reusable memory for writing polygons.
#[derive(Default)]
pub(crate) struct PolygonWriter {
    /// The rings in the order of their lowest points.
    order: Vec<u32>,
    /// For each face, the rank of its outer ring.
    shells: Vec<u32>,
    sorter: Sorter,
}

impl PolygonWriter {
    /// Writes each face as its outer ring and its holes. Rings start at their lowest point, and come
    /// in the order of those points, so equal regions give equal results.
    pub(crate) fn write<T: Scalar>(
        &mut self,
        outline: &Outline<'_>,
        options: &BooleanOptions,
        pulse: &Pulse<'_>,
        polygons: &mut Polygons<T>,
    ) -> Result<(), Stop> {
        self.sort(outline, pulse)?;
        let (rings, _) = outline.rings();
        polygons.points.room(outline.point_count() + rings.len())?;
        for (at, rank) in self.sorter.values().enumerate() {
            let ring = &rings[self.order[rank as usize] as usize];
            if at > 0 && ring.is_outer {
                polygons.end_shape()?;
            }
            let mut writer = RingWriter::new(outline.first_edge(ring)[0], options, pulse, polygons);
            outline.visit(ring, |point, touches| writer.add(point, touches))?;
            writer.close()?;
        }
        if self.order.is_empty() { Ok(()) } else { polygons.end_shape() }
    }

    /// Leaves in the sorter the ranks of the rings, in the order in which they are written.
    fn sort(&mut self, outline: &Outline<'_>, pulse: &Pulse<'_>) -> Result<(), Stop> {
        let Self { order, shells, sorter } = self;
        let (rings, face_count) = outline.rings();
        let edge = |at: u32| outline.first_edge(&rings[at as usize]);
        let (count, start) = (rings.len() as u32, |at| edge(at)[0]);
        sorter.sort_points(count, &outline.bounds(), pulse, start)?;
        order.clear();
        order.try_extend(sorter.values())?;
        let mut first = 0;
        for rank in 1..=order.len() {
            pulse.count(4)?;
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
            pulse.count(4)?;
        }
        let key = |ring: &Ring| 2 * shells[ring.face as usize] + u32::from(!ring.is_outer);
        sorter.sort(count, pulse, |rank| key(ring(rank)))
    }
}

/// Writes a simple ring as the outer one of a face, as the outline of its region would be.
fn write_simple_ring<T: Scalar>(
    ring: &[Point<T>],
    winding: i32,
    options: &BooleanOptions,
    pulse: &Pulse<'_>,
    polygons: &mut Polygons<T>,
) -> Result<(), Stop> {
    let ring = &ring[..=ring.iter().rposition(|point| *point != ring[0]).unwrap_or(0)];
    let start = lowest(ring);
    let mut writer = RingWriter::new(widen(ring[start]), options, pulse, polygons);
    let add = |at: usize| {
        if at > 0 && ring[at] == ring[at - 1] { Ok(()) } else { writer.add(widen(ring[at]), false) }
    };
    if winding > 0 {
        (start..ring.len()).chain(0..start).try_for_each(add)?;
    } else {
        (start + 1..ring.len()).chain(0..start + 1).rev().try_for_each(add)?;
    }
    writer.close()
}

/// Writes each point at once, and takes it back if the next shows it to be needless.
struct RingWriter<'a, T> {
    polygons: &'a mut Polygons<T>,
    pulse: &'a Pulse<'a>,
    keeps_collinear: bool,
    first: P64,
    start: usize,
    /// The last two points that were added.
    corner: [P64; 2],
    is_last_needed: bool,
}

impl<'a, T: Scalar> RingWriter<'a, T> {
    #[inline(always)]
    fn new(
        first: P64,
        options: &BooleanOptions,
        pulse: &'a Pulse<'a>,
        polygons: &'a mut Polygons<T>,
    ) -> Self {
        let (start, keeps_collinear) = (polygons.points.len(), options.keep_collinear);
        let (corner, is_last_needed) = ([first; 2], true);
        Self { polygons, pulse, keeps_collinear, first, start, corner, is_last_needed }
    }

    /// A point where rings touch is never needless: without it they would only nearly touch after
    /// the caller's next transform.
    #[inline(always)]
    fn add(&mut self, point: P64, touches: bool) -> Result<(), Stop> {
        let points = &mut self.polygons.points;
        if !self.is_last_needed && orient(self.corner[0], self.corner[1], point) == 0 {
            points.pop();
        }
        self.is_last_needed = touches | self.keeps_collinear | (points.len() == self.start);
        self.corner = [self.corner[1], point];
        self.pulse.count(2)?;
        points.try_push(narrow(point))
    }

    #[inline(always)]
    fn close(mut self) -> Result<(), Stop> {
        self.add(self.first, true)?;
        self.polygons.end_ring()
    }
}
