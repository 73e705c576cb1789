//! A region's boundary as polygons.

mod options;

pub use options::BooleanOptions;

use crate::arrange::{Outline, Ring};
use crate::error::Stop;
use crate::geometry::{P64, Polygons, Scalar, narrow};
use crate::memory::{Grow, NONE};
use crate::predicates::orient;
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
            write_ring(outline, ring, options, pulse, polygons)?;
        }
        if self.order.is_empty() { Ok(()) } else { polygons.end_shape() }
    }

    /// Leaves in the sorter the ranks of the rings, in the order in which they are written.
    fn sort(&mut self, outline: &Outline<'_>, pulse: &Pulse<'_>) -> Result<(), Stop> {
        let Self { order, shells, sorter } = self;
        let (rings, face_count) = outline.rings();
        let edge = |at: u32| outline.first_edge(&rings[at as usize]);
        let (count, lowest) = (rings.len() as u32, |at| edge(at)[0]);
        sorter.sort_points(count, &outline.bounds(), pulse, lowest)?;
        order.clear();
        order.try_extend(sorter.values())?;
        let mut first = 0;
        for rank in 1..=order.len() {
            pulse.count(4)?;
            if rank == order.len()
                || !sorter.tied(rank)
                || lowest(order[rank]) != lowest(order[first])
            {
                // Rings from one point come from left to right.
                order[first..rank]
                    .sort_unstable_by(|&a, &b| orient(lowest(a), edge(a)[1], edge(b)[1]).cmp(&0));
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

/// A point where rings touch is never needless: without it they would only nearly touch after the
/// caller's next transform. There is room for the points.
fn write_ring<T: Scalar>(
    outline: &Outline<'_>,
    ring: &Ring,
    options: &BooleanOptions,
    pulse: &Pulse<'_>,
    polygons: &mut Polygons<T>,
) -> Result<(), Stop> {
    let (first, start) = (outline.first_edge(ring)[0], polygons.points.len());
    // Each point is written at once, and taken back if the next shows it to be needless.
    let (mut corner, mut is_needed) = ([first; 2], true);
    let mut add = |point: P64, touches: bool| {
        if !is_needed && orient(corner[0], corner[1], point) == 0 {
            polygons.points.pop();
        }
        is_needed = touches | options.keep_collinear | (polygons.points.len() == start);
        corner = [corner[1], point];
        pulse.count(2)?;
        polygons.points.try_push(narrow(point))
    };
    outline.visit(ring, &mut add)?;
    add(first, true)?;
    polygons.end_ring()
}
