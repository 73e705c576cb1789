//! The Boolean of one row of a column. Every short way gives the bytes of the general one.

use super::{BooleanOptions, PolygonWriter, write_simple_ring};
use crate::arrange::{Arrangement, Region};
use crate::error::Stop;
use crate::geometry::{BooleanOp, Bounds, FillRule, Point, Polygons, Scalar, Shape, either};
use crate::intersect::RingSearch;
use crate::memory::{Grow, index};
use crate::predicates::Location;
use crate::prepared::{IndexedRing, Prepared, Tally};
use crate::ring::{SmallRing, direction, opened};
use crate::settings::Settings;
use crate::sweep::Input;

/// Reusable memory for a [`Combiner`].
#[derive(Default)]
pub(crate) struct RowMemory {
    /// The operands of one row, side by side.
    gathered: (Polygons<f32>, Polygons<f64>),
    near_rings: Vec<IndexedRing>,
    small_ring: SmallRing,
    ring_search: RingSearch,
}

/// Appends the shapes of one result row at a time. All coordinates are finite.
pub(crate) struct Combiner<'a, T> {
    pub(crate) arrangement: &'a mut Arrangement,
    pub(crate) writer: &'a mut PolygonWriter,
    pub(crate) memory: &'a mut RowMemory,
    pub(crate) tally: &'a mut Tally,
    pub(crate) options: &'a BooleanOptions,
    pub(crate) settings: &'a Settings<'a>,
    pub(crate) result: &'a mut Polygons<T>,
}

/// Whether the operands are all that the general way would get.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operands {
    Whole,
    Shortened,
}

impl<T: Scalar> Combiner<'_, T> {
    pub(crate) fn unite<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>> + Clone,
    ) -> Result<(), Stop> {
        self.unite_as(shapes, Operands::Whole).map(drop)
    }

    pub(crate) fn combine<'s>(
        &mut self,
        op: BooleanOp,
        first: impl Iterator<Item = Shape<'s, T>>,
        second: impl Iterator<Item = Shape<'s, T>>,
    ) -> Result<(), Stop> {
        let first_count = self.start_with(first)?;
        self.gather(second)?;
        self.sweep(op, first_count, Operands::Whole).map(drop)
    }

    /// The intersection or the difference of a row within `window` and a mask, which the tally fits.
    /// If it returns `false` it has added nothing, and the whole mask is needed.
    pub(crate) fn clip<'s>(
        &mut self,
        op: BooleanOp,
        (shapes, window): (impl Iterator<Item = Shape<'s, T>> + Clone, Bounds),
        mask: &Prepared<'_, T>,
    ) -> Result<bool, Stop> {
        let pulse = &self.settings.pulse;
        match if window.is_empty() { None } else { Some(mask.locate(window, self.tally, pulse)?) } {
            Some(Location::Boundary) => {}
            Some(place) if (place == Location::Inside) == (op == BooleanOp::Intersection) => {
                return self.unite_as(shapes, Operands::Shortened);
            }
            _ => return Ok(true),
        }
        let first_count = self.start_with(shapes)?;
        let RowMemory { gathered, near_rings, .. } = &mut *self.memory;
        let gathered: &mut Polygons<T> = either(gathered);
        mask.find_rings(&window, pulse, near_rings)?;
        let needs_outer = self.options.fill_rule == FillRule::OuterMinusHoles;
        for rings in near_rings.chunk_by(|a, b| a.shape == b.shape) {
            if rings[0].is_outer || !needs_outer {
                for ring in rings {
                    mask.append_shortened(ring, &window, pulse, &mut gathered.points)?;
                    gathered.end_ring()?;
                }
                gathered.end_shape()?;
            }
        }
        self.sweep(op, first_count, Operands::Shortened)
    }

    fn unite_as<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>> + Clone,
        operands: Operands,
    ) -> Result<bool, Stop> {
        let mut rest = shapes.clone();
        if let (Some(Shape { points, starts: [_] }), None) = (rest.next(), rest.next())
            && let Some(winding) = self.simple_winding(points)?
        {
            if self.options.fill_rule.encloses(winding) {
                let pulse = &self.settings.pulse;
                write_simple_ring(points, winding, self.options, pulse, self.result)?;
                self.result.end_shape()?;
            }
            return Ok(true);
        }
        let count = self.start_with(shapes)?;
        self.sweep(BooleanOp::Union, count, operands)
    }

    /// The winding number inside a ring, if it is shown to be simple.
    fn simple_winding(&mut self, ring: &[Point<T>]) -> Result<Option<i32>, Stop> {
        let (RowMemory { small_ring, ring_search, .. }, tuning) =
            (&mut *self.memory, self.settings.tuning);
        if opened(ring).len() <= tuning.small_ring_points || !tuning.optimistic_sweep {
            return Ok(small_ring.winding(opened(ring), tuning));
        }
        Ok(ring_search.is_simple(ring, self.settings)?.then(|| direction(ring)))
    }

    /// Makes `shapes` the first operand, and returns how many they are.
    fn start_with<'s>(&mut self, shapes: impl Iterator<Item = Shape<'s, T>>) -> Result<u32, Stop> {
        either::<Polygons<T>>(&mut self.memory.gathered).clear();
        self.gather(shapes)
    }

    fn gather<'s>(&mut self, shapes: impl Iterator<Item = Shape<'s, T>>) -> Result<u32, Stop> {
        let gathered: &mut Polygons<T> = either(&mut self.memory.gathered);
        for shape in shapes {
            for ring in shape.rings() {
                self.settings.pulse.count(1 + ring.len() / 8)?;
                gathered.points.try_extend_from_slice(ring)?;
                gathered.end_ring()?;
            }
            gathered.end_shape()?;
        }
        index(gathered.shape_count())
    }

    /// Returns whether it wrote the result. The last resort of rounding looks at edges off the
    /// boundary too, so it must not be left to shortened operands.
    fn sweep(&mut self, op: BooleanOp, first_count: u32, operands: Operands) -> Result<bool, Stop> {
        let gathered: &Polygons<T> = either(&mut self.memory.gathered);
        let region = Region {
            input: Input::of(gathered.points()),
            ring_starts: gathered.shapes().merged().starts,
            shape_offsets: gathered.shape_offsets(),
            operand_offsets: &[0, first_count, index(gathered.shape_count())?],
            rule: self.options.fill_rule,
            op,
            keeps_all_points: self.options.keep_collinear,
        };
        let outline = self.arrangement.outline(&region, self.settings)?;
        if outline.has_merged && operands == Operands::Shortened {
            return Ok(false);
        }
        self.writer.write(&outline, self.options, &self.settings.pulse, self.result).map(|()| true)
    }
}
