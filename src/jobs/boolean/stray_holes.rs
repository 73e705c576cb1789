//! Finding the rings that are listed as holes, but lie outside their shape's first ring.

use super::Combiner;
use crate::base::{Grow, Stop};
use crate::exact::Location;
use crate::geometry::{Bounds, FillRule, Scalar, Shape, Shapes, widen};
use crate::search::Locator;

/// Reusable memory for finding stray holes.
#[derive(Default)]
pub(crate) struct StrayHoleFinder {
    locator: Locator,
    /// The holes of which no point is yet known to be inside the first ring.
    suspects: Vec<u32>,
    /// The points to locate, each as its hole's place in `suspects` and its own in the shape.
    probes: Vec<[u32; 2]>,
}

impl StrayHoleFinder {
    /// The stray holes of `shape`, as numbers of its rings. The combiner's result is scratch memory.
    pub(crate) fn find<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<&[u32], Stop> {
        let ring = |ring: u32| &shape.points[shape.ring_range(ring as usize)];
        self.suspects.clear();
        self.suspects.try_extend(1..shape.starts.len() as u32)?;
        self.suspects.retain(|&hole| ring(hole).len() > 2);
        // A hole's first point nearly always clears it.
        for most_points in [1, usize::MAX] {
            if self.suspects.is_empty() {
                return Ok(&[]);
            }
            self.clear_by_points(shape, most_points, combiner)?;
        }
        let holes = self.suspects.iter().map(|&hole| ring(hole));
        let are_apart = holes.len() == 0 || !combiner.has_area(Some(ring(0)), holes)?;
        for hole in &mut self.suspects {
            let alone = [ring(*hole)].into_iter();
            if !combiner.has_area(None, alone.clone())?
                || !are_apart && combiner.has_area(Some(ring(0)), alone)?
            {
                *hole = 0;
            }
        }
        self.suspects.retain(|&hole| hole != 0);
        Ok(&self.suspects)
    }

    /// Drops the suspects that have one of their first points inside the first ring.
    fn clear_by_points<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        most_points: usize,
        combiner: &Combiner<'_, T>,
    ) -> Result<(), Stop> {
        let (Self { locator, suspects, probes }, progress) = (self, &combiner.settings.progress);
        probes.clear();
        for (at, &hole) in (0..).zip(&*suspects) {
            let points = shape.ring_range(hole as usize).take(most_points);
            probes.try_extend(points.map(|point| [at, point as u32]))?;
        }
        let point = |probe: u32| widen(shape.points[probes[probe as usize][1] as usize]);
        let outer = (&Shapes::new(&shape.points[shape.ring_range(0)]), FillRule::NonZero);
        let clear = |probe: usize, place| {
            if place == Location::Inside {
                suspects[probes[probe][0] as usize] = 0;
            }
        };
        locator.locate((probes.len(), point), &Bounds::of(shape.points), outer, progress, clear)?;
        suspects.retain(|&hole| hole != 0);
        Ok(())
    }
}
