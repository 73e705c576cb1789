//! Regions and paths, grown or shrunk by a distance.
//!
//! Each ring of the repaired input gives one raw curve, and the result is where those wind a
//! positive number of times. Or they are cut into short pieces, which the arrangement
//! unites as a pile. That is slower, and is done in two cases:
//!
//! - The curves cross too often.
//! - Rounding may have turned a sliver of them inside out. In one sum it would cancel the region
//!   itself, and leave a pinhole or a speck. In a piece it counts for nothing. Merging edges can
//!   do the same, and errs towards more of each piece.
//!
//! Last, the edges that are only a few ulps long are dropped.

mod curve;
mod draft;
mod drawn;
mod lone;
mod options;
mod short_edges;
mod shortcuts;
mod track;
mod units;

use std::ops::Range;

use curve::Compass;
pub(crate) use curve::RawCurves;
use draft::{Draft, Request};
pub use options::OffsetOptions;
use short_edges::Thinner;
pub(crate) use units::Scale;

use crate::base::{Grow, Settings, Stop, index};
use crate::engine::region::{Arrangement, RegionInput, SnapBias};
use crate::engine::ring::SmallRing;
use crate::engine::sweep::Input;
use crate::geometry::{BooleanOp, Bounds, FillRule, P64, Polygons, Rows, Scalar, Shape, either};
use crate::jobs::boolean::{BooleanOptions, Combiner, PolygonWriter};

/// What the rings of a row stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Region,
    Paths,
}

/// Reusable memory for offsets.
#[derive(Default)]
pub(crate) struct Offsetter {
    draft: Draft,
    small_ring: SmallRing,
    piece: Vec<P64>,
    kept: Vec<usize>,
    spare: [Vec<P64>; 2],
    /// The repaired input, and then the raw curves in the caller's units.
    rings: (Polygons<f32>, Polygons<f64>),
}

impl Offsetter {
    /// Appends a row's offset to the combiner's result. The distance is finite.
    pub(crate) fn offset<T: Scalar>(
        &mut self,
        (rows, row, subject): (&Rows<'_, T>, usize, Subject),
        distance: f64,
        options: &OffsetOptions,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<(), Stop> {
        let (Self { draft, rings, .. }, settings) = (&mut *self, combiner.settings);
        let repaired: &mut Polygons<T> = either(rings);
        let points = match subject {
            Subject::Region if distance == 0.0 => return combiner.unite(rows.row(row)),
            Subject::Region => {
                repaired.clear();
                combiner.writing_to(repaired).unite(rows.row(row))?;
                repaired.points()
            }
            Subject::Paths if distance <= 0.0 => return Ok(()),
            Subject::Paths => rows.points(row..row + 1),
        };
        let units = Scale::new::<T>(Bounds::of(points).magnitude(), distance.abs());
        let compass = Compass::new(units, distance.abs(), options);
        let mut request = Request { compass, subject, shrinks: distance < 0.0, options, settings };
        let draw = |draft: &mut Draft, request: &Request<'_>| {
            draft.clear();
            match subject {
                Subject::Region => (0..repaired.shape_count())
                    .flat_map(|shape| repaired.rings(shape).enumerate())
                    .try_for_each(|(at, ring)| draft.add_ring(ring, at == 0, request)),
                Subject::Paths => rows
                    .row(row)
                    .flat_map(Shape::rings)
                    .try_for_each(|path| draft.add_path(path, request)),
            }
        };
        draw(draft, &request)?;
        if draft.has_tiny_edges {
            request.compass.units = units.coarse::<T>();
            draw(draft, &request)?;
        }
        self.resolve(&request, combiner)
    }

    /// Appends the region of the drafted curves.
    fn resolve<T: Scalar>(
        &mut self,
        request: &Request<'_>,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<(), Stop> {
        let first = combiner.result.shape_count();
        let has_snapped_vertices = self.unite_curves(request, combiner)?;
        self.drop_short_edges(first, &request.compass.units, has_snapped_vertices, combiner)
    }

    /// Appends that region with all its edges, and tells whether vertices were snapped.
    fn unite_curves<T: Scalar>(
        &mut self,
        request: &Request<'_>,
        Combiner { arrangement, writer, settings, result, .. }: &mut Combiner<'_, T>,
    ) -> Result<bool, Stop> {
        let Self {
            draft: Draft { curves, has_tiny_edges, .. },
            small_ring,
            piece,
            spare,
            rings,
            ..
        } = self;
        let (rings, units): (&mut Polygons<T>, _) = (either(rings), &request.compass.units);
        let mut add = |ring: &[P64], is_reversed: bool, rings: &mut Polygons<T>| {
            let start = rings.points.len();
            units.write_ring(ring, spare, &mut rings.points)?;
            if is_reversed {
                rings.points[start..].reverse();
            }
            settings.progress.count(ring.len()).and_then(|()| rings.end_ring())
        };
        rings.clear();
        curves.rings().try_for_each(|[curve, _]| add(curve, request.shrinks, rings))?;
        rings.end_shape()?;
        if rings.ring_count() == 0
            || !*has_tiny_edges && lone::try_write(rings, small_ring, settings, result)?
        {
            return Ok(false);
        }
        let (shapes, first_ring) = (result.shape_count(), result.ring_count());
        if !*has_tiny_edges {
            let patience = curves.point_count().saturating_mul(settings.tuning.offset_crossings);
            match arrangement.giving_up_after(patience, |own| {
                sweep(rings, BooleanOp::Union, own, writer, settings, result)
            }) {
                Err(Stop::TooManyIntersections(_)) => {}
                Err(stop) => return Err(stop),
                Ok(has_snapped_vertices) => {
                    let mut added = result.ring_offsets()[first_ring..].windows(2);
                    let ring = |ends: &[u32]| &result.points()[ends[0] as usize..ends[1] as usize];
                    if !has_snapped_vertices && !added.any(|ends| units.is_sliver(ring(ends))) {
                        return Ok(false);
                    }
                    result.keep_shapes(shapes);
                }
            }
        }
        rings.clear();
        if request.subject == Subject::Region {
            curves.rings().try_for_each(|[_, track]| add(track, request.shrinks, rings))?;
        }
        rings.end_shape()?;
        curves.visit_pieces(units.grain, piece, |piece| {
            add(piece, false, rings).and_then(|()| rings.end_shape())
        })?;
        let op = if request.shrinks { BooleanOp::Difference } else { BooleanOp::Union };
        let has_snapped_vertices = sweep(rings, op, arrangement, writer, settings, result)?;
        drop_specks(result, shapes..shapes, units, rings).map(|()| has_snapped_vertices)
    }

    /// Thins the rings of the result from shape `first` on, and makes them valid again.
    fn drop_short_edges<T: Scalar>(
        &mut self,
        first: usize,
        units: &Scale,
        has_snapped_vertices: bool,
        Combiner { arrangement, writer, settings, result, .. }: &mut Combiner<'_, T>,
    ) -> Result<(), Stop> {
        let (thinner, old) =
            (Thinner::new::<T>(units, has_snapped_vertices), first..result.shape_count());
        let old_rings = || old.clone().flat_map(|shape| result.rings(shape));
        if !old_rings().any(|ring| thinner.finds_any(ring)) {
            return Ok(());
        }
        let (rings, mut is_thinner): (&mut Polygons<T>, _) = (either(&mut self.rings), false);
        rings.clear();
        for ring in old_rings() {
            is_thinner |=
                thinner.thin(ring, &mut self.kept, &settings.progress, &mut rings.points)?;
            rings.end_ring()?;
        }
        if !is_thinner {
            return Ok(());
        }
        rings.end_shape()?;
        if !lone::try_write(rings, &mut self.small_ring, settings, result)?
            && sweep(rings, BooleanOp::Union, arrangement, writer, settings, result)?
        {
            // The contract has no slack left for vertex snapping.
            result.keep_shapes(old.end);
            return Ok(());
        }
        drop_specks(result, old, units, rings)
    }
}

/// Appends what `shapes` wind around, and tells whether vertices were snapped. The first shape is
/// one operand, and any others are a second.
fn sweep<T: Scalar>(
    shapes: &Polygons<T>,
    op: BooleanOp,
    arrangement: &mut Arrangement,
    writer: &mut PolygonWriter,
    settings: &Settings<'_>,
    result: &mut Polygons<T>,
) -> Result<bool, Stop> {
    let region = RegionInput {
        input: Input::of(shapes.points()),
        ring_starts: shapes.shapes().as_one_shape().starts,
        shape_offsets: shapes.shape_offsets(),
        operand_offsets: &[0, 1, index(shapes.shape_count())?],
        rule: FillRule::Positive,
        op,
        keeps_all_points: false,
        snap_bias: SnapBias::RaiseWindings,
    };
    let outline = arrangement.outline(&region, settings)?;
    writer.write(&outline, &BooleanOptions::DEFAULT, &settings.progress, result)?;
    Ok(outline.has_snapped_vertices)
}

/// Drops the `old` shapes, and from those after them the specks and pinholes that rounding leaves
/// where pieces meet.
fn drop_specks<T: Scalar>(
    result: &mut Polygons<T>,
    old: Range<usize>,
    units: &Scale,
    kept: &mut Polygons<T>,
) -> Result<(), Stop> {
    kept.clear();
    for shape in old.end..result.shape_count() {
        // The holes of a speck are specks too.
        let count = kept.ring_count();
        for ring in result.rings(shape).filter(|ring| !units.is_speck(ring)) {
            kept.points.try_extend_from_slice(ring)?;
            kept.end_ring()?;
        }
        if kept.ring_count() > count {
            kept.end_shape()?;
        }
    }
    result.keep_shapes(old.start);
    result.append(kept)
}
