//! The Boolean of one row of a column. Every short way gives the bytes of the general one.

use super::{BooleanOptions, PolygonWriter, write_simple_ring};
use crate::base::tuning::{ALWAYS_CLIPPED_POINTS, SHORTENED_POINTS, SHORTENED_RINGS, WIDEST_ROW};
use crate::base::{Grow, Lazy, Settings, Stop, index};
use crate::engine::region::{Arrangement, GridRounder, RegionInput, RoundedBoundary, SnapBias};
use crate::engine::ring::{SmallRing, direction, opened};
use crate::engine::sweep::Input;
use crate::exact::Location;
use crate::geometry::{
    BooleanOp, Bounds, FillRule, Point, Polygons, Rows, Scalar, Shape, either, has_repeats,
};
use crate::search::pairs::RingSearch;
use crate::search::prepared::{Corridor, IndexedRing, Prepared, RingIndex, Searches, Tally};

/// Reusable memory for a [`Combiner`].
#[derive(Default)]
pub(crate) struct RowMemory {
    pub(super) rings: RowRings,
    ring_index: RingIndex,
    near_rings: Vec<IndexedRing>,
    rounder: Lazy<GridRounder>,
    /// Counts the points written for regions in which edges crossed.
    pub(super) crossed_points: usize,
}

/// Reusable memory for the rings of one row.
#[derive(Default)]
pub(super) struct RowRings {
    /// The operands, side by side.
    pub(super) gathered: (Polygons<f32>, Polygons<f64>),
    small_ring: SmallRing,
    ring_search: RingSearch,
}

impl RowRings {
    /// The only ring of `shapes`, open and without repeats, if that is shown to be simple.
    #[inline]
    pub(super) fn simple_ring<'a, 's: 'a, T: Scalar>(
        &'a mut self,
        mut shapes: impl Iterator<Item = Shape<'s, T>>,
        settings @ Settings { tuning, progress, .. }: &Settings<'_>,
    ) -> Result<Option<&'a [Point<T>]>, Stop> {
        let (Some(Shape { points, starts: [_] }), None) = (shapes.next(), shapes.next()) else {
            return Ok(None);
        };
        let (Self { gathered, small_ring, ring_search }, mut ring) = (self, opened(points));
        if has_repeats(ring) || ring.first() == ring.last() {
            let distinct = &mut either::<Polygons<T>>(gathered).points;
            distinct.clear();
            distinct.try_extend_from_slice(ring)?;
            distinct.dedup();
            ring = opened(distinct);
        }
        progress.count(ring.len())?;
        let is_simple = small_ring.is_simple(ring, tuning)?
            || ring.len() > ALWAYS_CLIPPED_POINTS
                && tuning.optimistic_sweep
                && ring_search.is_simple(ring, settings)?;
        Ok(is_simple.then_some(ring))
    }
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

/// One row of a column.
pub(crate) type Row<'a, T> = (&'a Rows<'a, T>, usize);

/// Whether the second operand is first cut down to what lies near the first. That can change which
/// needless points are rounded, so every call on two operands decides it in this one way.
pub(crate) fn shortens<T: Scalar>(op: BooleanOp, operands: [Row<'_, T>; 2]) -> bool {
    let [first, second] = operands.map(|(rows, row)| rows.points(row..row + 1).len());
    op.is_within_first() && second > 2 * first + SHORTENED_POINTS
}

impl<T: Scalar> Combiner<'_, T> {
    pub(crate) fn writing_to<'b>(&'b mut self, result: &'b mut Polygons<T>) -> Combiner<'b, T> {
        let Self { arrangement, writer, memory, tally, options, settings, .. } = self;
        Combiner { arrangement, writer, memory, tally, options, settings, result }
    }

    pub(crate) fn unite<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>> + Clone,
    ) -> Result<(), Stop> {
        self.try_unite(shapes, true).map(drop)
    }

    /// `mask` is the second operand, if that has been indexed and the tally fits it. It is only for
    /// an operation that [stays within](BooleanOp::is_within_first) the first.
    pub(crate) fn combine(
        &mut self,
        op: BooleanOp,
        operands @ [(a, row), (b, partner)]: [Row<'_, T>; 2],
        mask: Option<&Prepared<'_, T>>,
    ) -> Result<(), Stop> {
        let (progress, shortens) = (&self.settings.progress, shortens(op, operands));
        let points = a.points(row..row + 1);
        let mut window = None;
        if mask.is_some() || shortens {
            let bounds = Bounds::of(points);
            let mut locate = |window: &Corridor| {
                mask.map_or(Ok(Location::Boundary), |mask| {
                    mask.locate(window, self.tally, progress)
                })
            };
            let mut place = locate(window.insert(Corridor::of(bounds)))?;
            if place == Location::Boundary
                && let Some(slanted) = Corridor::slanted(points, bounds, WIDEST_ROW)
            {
                place = locate(window.insert(slanted))?;
            }
            let is_kept = (place == Location::Inside) == (op == BooleanOp::Intersection);
            if place != Location::Boundary && (!is_kept || self.try_unite(a.row(row), false)?) {
                return Ok(());
            }
        }
        let first_count = self.start_with(a.row(row))?;
        if let (Some(window), true) = (window, shortens) {
            let RowMemory { rings: RowRings { gathered, .. }, near_rings, ring_index, .. } =
                &mut *self.memory;
            let mask = match mask {
                Some(mask) => *mask,
                None => ring_index.build(b, partner..partner + 1, Searches::One, progress)?,
            };
            mask.find_rings(&window, progress, near_rings)?;
            let (gathered, rule): (&mut Polygons<T>, _) =
                (either(gathered), self.options.fill_rule);
            // Shortcuts may all cross each other, so only a few rings get them: the first, and
            // the longest. The arrangement takes the others along a fence, where none cross.
            let (long, mut met) = (b.points(partner..partner + 1).len() / SHORTENED_RINGS, 0);
            for rings in near_rings.chunk_by(|a, b| a.shape == b.shape) {
                if rings[0].is_outer || rule != FillRule::OuterMinusHoles {
                    for ring in rings {
                        let points = mask.points(ring);
                        met += 1;
                        if met <= SHORTENED_RINGS || points.len() > long {
                            mask.append_shortened(ring, &window, progress, &mut gathered.points)?;
                        } else {
                            gathered.points.try_extend_from_slice(points)?;
                            progress.count(1 + points.len() / 4)?;
                        }
                        gathered.end_ring()?;
                    }
                    gathered.end_shape()?;
                }
            }
        } else {
            self.gather(b.row(partner))?;
        }
        self.sweep(op, first_count, true).map(drop)
    }

    /// Writes the union of `shapes` if no edges cross, with all points that it passes. That is exact.
    pub(super) fn try_unite_exactly<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>>,
    ) -> Result<bool, Stop> {
        let count = self.start_with(shapes)?;
        let Self { arrangement, writer, memory, options, settings, result, .. } = self;
        let (gathered, operands) = (either(&mut memory.rings.gathered), [0, count]);
        let region = region_of::<T>(gathered, &operands, BooleanOp::Union, options);
        let outcome = arrangement.giving_up_after(0, |arrangement| {
            let outline = arrangement.outline(&region, settings)?;
            if !outline.has_crossings {
                writer.write(
                    &outline,
                    &options.with_keep_collinear(true),
                    &settings.progress,
                    result,
                )?;
            }
            Ok(!outline.has_crossings)
        });
        if let Err(Stop::TooManyIntersections(_)) = outcome { Ok(false) } else { outcome }
    }

    /// Writes `shapes` as they are.
    pub(super) fn copy<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>>,
    ) -> Result<(), Stop> {
        self.start_with(shapes)?;
        self.result.append(either(&mut self.memory.rings.gathered))
    }

    /// Whether any of `rings` has area, within `window` if there is one. It replaces the result.
    pub(super) fn has_area<'s>(
        &mut self,
        window: Option<&'s [Point<T>]>,
        rings: impl Iterator<Item = &'s [Point<T>]>,
    ) -> Result<bool, Stop> {
        self.result.clear();
        let count = self.start_with(rings.map(Shape::ring))?;
        self.gather(window.into_iter().map(Shape::ring))?;
        self.sweep(window.map_or(BooleanOp::Union, |_| BooleanOp::Intersection), count, true)?;
        Ok(self.result.shape_count() > 0)
    }

    /// As [`sweep`](Self::sweep), for the union of `shapes`.
    fn try_unite<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>> + Clone,
        are_whole: bool,
    ) -> Result<bool, Stop> {
        if self.try_simple_ring(shapes.clone())? {
            return Ok(true);
        }
        let count = self.start_with(shapes)?;
        self.sweep(BooleanOp::Union, count, are_whole)
    }

    /// Writes `shapes` if they are one ring that is shown to be simple, on any grid too.
    fn try_simple_ring<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>>,
    ) -> Result<bool, Stop> {
        let Self { memory: RowMemory { rings, rounder, .. }, options, settings, result, .. } = self;
        let Some(ring) = rings.simple_ring(shapes, settings)? else { return Ok(false) };
        let Some(resolution) = options.resolution::<T>() else {
            return write_simple_ring(ring, options, &settings.progress, result).map(|()| true);
        };
        let (rounder, winding, progress) = (rounder.get()?, direction(ring), &settings.progress);
        rounder.start(resolution);
        rounder.add_simple_ring(ring, false, progress)?;
        if winding == 0 || rounder.ring_count() == 0 {
            return Ok(true);
        }
        rounder.route(settings)?;
        if rounder.is_disturbed(0) {
            return Ok(false);
        }
        let rounded: &mut Polygons<T> = either(&mut rings.gathered);
        rounder.write(0..1, progress, rounded)?;
        write_simple_ring(&rounded.points, options, progress, result).map(|()| true)
    }

    /// Writes a region whose input needs no gathering.
    pub(crate) fn write_region(&mut self, region: &RegionInput<'_>) -> Result<(), Stop> {
        let Self { arrangement, writer, memory, options, settings, result, .. } = self;
        let outline = outline::<T>(arrangement, &mut memory.rounder, region, options, settings)?;
        writer.write(&outline, options, &settings.progress, result)
    }

    /// Makes `shapes` the first operand, and returns how many they are.
    pub(super) fn start_with<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>>,
    ) -> Result<u32, Stop> {
        either::<Polygons<T>>(&mut self.memory.rings.gathered).clear();
        self.gather(shapes)
    }

    fn gather<'s>(&mut self, shapes: impl Iterator<Item = Shape<'s, T>>) -> Result<u32, Stop> {
        let gathered: &mut Polygons<T> = either(&mut self.memory.rings.gathered);
        for shape in shapes {
            for ring in shape.rings() {
                self.settings.progress.count(1 + ring.len() / 8)?;
                gathered.points.try_extend_from_slice(ring)?;
                gathered.end_ring()?;
            }
            gathered.end_shape()?;
        }
        index(gathered.shape_count())
    }

    /// Returns whether it wrote the result. Unless the operands are whole, it declines where those
    /// left out could matter: the last resort of rounding looks at edges off the boundary too, and
    /// which of two equal points is written follows the steps taken.
    fn sweep(&mut self, op: BooleanOp, first_count: u32, are_whole: bool) -> Result<bool, Stop> {
        let gathered: &Polygons<T> = either(&mut self.memory.rings.gathered);
        let is_minus_zero = |value: &T| value.widen().to_bits() == (-0.0f64).to_bits();
        if !are_whole && gathered.points().as_flattened().iter().any(is_minus_zero) {
            return Ok(false);
        }
        let operands = [0, first_count, index(gathered.shape_count())?];
        let region = region_of(gathered, &operands, op, self.options);
        let rounder = &mut self.memory.rounder;
        let outline =
            outline::<T>(self.arrangement, rounder, &region, self.options, self.settings)?;
        if outline.has_snapped_vertices && !are_whole {
            return Ok(false);
        }
        let before = self.result.points.len();
        self.writer.write(&outline, self.options, &self.settings.progress, self.result)?;
        let crossed = usize::from(outline.has_crossings) * (self.result.points.len() - before);
        self.memory.crossed_points = self.memory.crossed_points.saturating_add(crossed);
        Ok(true)
    }
}

/// On the grid, if the options have one.
#[inline]
fn outline<'a, T: Scalar>(
    arrangement: &'a mut Arrangement,
    rounder: &mut Lazy<GridRounder>,
    region: &RegionInput<'_>,
    options: &BooleanOptions,
    settings: &Settings<'_>,
) -> Result<RoundedBoundary<'a>, Stop> {
    let Some(resolution) = options.resolution::<T>() else {
        return arrangement.outline(region, settings);
    };
    let rounder = rounder.get()?;
    rounder.start(resolution);
    arrangement.outline_on_grid(region, rounder, settings)
}

pub(super) fn region_of<'a, T: Scalar>(
    gathered: &'a Polygons<T>,
    operand_offsets: &'a [u32],
    op: BooleanOp,
    options: &BooleanOptions,
) -> RegionInput<'a> {
    RegionInput {
        input: Input::of(gathered.points()),
        ring_starts: gathered.shapes().as_one_shape().starts,
        shape_offsets: gathered.shape_offsets(),
        operand_offsets,
        rule: options.fill_rule,
        op,
        keeps_all_points: options.keep_collinear,
        snap_bias: SnapBias::for_rule(options.fill_rule),
    }
}
