//! Joins and caps along a path.

use std::f64::consts::{FRAC_PI_2, PI};

use super::block::{Block, BlockMemory};
use super::corner::{Corner, least_miter_cosine};
use super::leg::Leg;
use super::strip::{Rung, StripVertex, opposite};
use super::{Cap, Closure, Join, Stroke, StrokeOptions};
use crate::base::{Error, Progress, Stop, Tuning};
use crate::geometry::vector::moved;
use crate::geometry::{P64, Point, Scalar, Shape, widen};

/// Checked options, in the form that each corner needs.
#[derive(Clone, Copy)]
pub(crate) struct Pen {
    closure: Closure,
    join: Join,
    cap: Cap,
    /// A corner is mitered unless the cosine of its turn is below this.
    miter_cosine: f64,
    /// The same, for a miter at which both legs end. That is none if they keep their full width.
    shared_miter_cosine: f64,
    cut_distance: Option<f64>,
    full_width: bool,
    round_step: f64,
    vector: bool,
}

impl Pen {
    #[inline]
    pub(crate) fn new(options: &StrokeOptions, tuning: &Tuning) -> Result<Self, Error> {
        options.check()?;
        let StrokeOptions { closure, join, cap, miter_limit, round_step, full_width } = *options;
        let miter_cosine = match join {
            Join::Miter => least_miter_cosine(miter_limit),
            Join::Bevel | Join::Round | Join::Square | Join::MiterClip => f64::INFINITY,
        };
        Ok(Self {
            closure,
            join,
            cap,
            miter_cosine,
            shared_miter_cosine: if full_width { f64::INFINITY } else { miter_cosine },
            cut_distance: join.cut_distance(miter_limit),
            // The other layout has only these two joins.
            full_width: full_width || !matches!(join, Join::Miter | Join::Bevel),
            round_step: round_step.min(FRAC_PI_2),
            vector: tuning.vector,
        })
    }

    /// Appends the stroke of each ring.
    #[inline]
    pub(crate) fn draw_rings<T: Scalar>(
        &self,
        shape: Shape<'_, T>,
        memory: &mut BlockMemory,
        progress: &Progress<'_>,
        stroke: &mut Stroke<T>,
    ) -> Result<(), Stop> {
        shape.rings().try_for_each(|ring| self.draw(ring.iter().copied(), memory, progress, stroke))
    }

    /// Appends the stroke of one path.
    #[inline]
    pub(crate) fn draw<T: Scalar>(
        &self,
        mut path: impl DoubleEndedIterator<Item = Point<T>> + Clone,
        memory: &mut BlockMemory,
        progress: &Progress<'_>,
        stroke: &mut Stroke<T>,
    ) -> Result<(), Stop> {
        let Some(start) = path.clone().next() else { return Ok(()) };
        let closed = match self.closure {
            Closure::Open => false,
            Closure::Closed => true,
            Closure::Auto => path.clone().next_back() == Some(start),
        };
        let Some(last) = path.clone().rev().find(|&point| point != start) else {
            return self.dot(start, closed, stroke);
        };
        let (block, first_vertex) = (memory.block()?, stroke.offsets.len());
        // A closed path's first corner needs the point before it.
        block.begin(if closed { last } else { start });
        let mut rung = None;
        while block.take(&mut path) {
            rung = Some(self.draw_block(block, rung, closed, stroke)?);
            progress.count(block.corner_count())?;
            block.slide();
        }
        block.take(&mut closed.then_some(start).into_iter());
        let rung = self.draw_block(block, rung, closed, stroke)?;
        if closed {
            let ends = [0, 1].map(|side| widen(stroke.offsets[first_vertex + side]));
            let [right, left] = stroke.add_vertices(start, ends)?;
            stroke.add_segment(rung, Rung { right, left })
        } else {
            let leg = block.corner_count();
            self.cap(self.cap, Some(rung), block.point(leg + 1), block.leg(leg), stroke).map(drop)
        }
    }

    /// Draws up to the block's last corner, from the start of the path if there is no rung yet.
    fn draw_block<T: Scalar>(
        &self,
        block: &mut Block,
        from: Option<Rung>,
        closed: bool,
        stroke: &mut Stroke<T>,
    ) -> Result<Rung, Stop> {
        block.measure::<T>(self.shared_miter_cosine, self.vector);
        let (mut rung, mut corner) = match from {
            Some(rung) => (rung, 0),
            None if closed => (self.join(None, block.corner(0), stroke)?, 1),
            None => (self.cap(self.cap, None, block.point(0), block.leg(0), stroke)?, 0),
        };
        while corner < block.corner_count() {
            let miters = block.miters_after_miters(corner);
            if miters.is_empty() {
                rung = self.join(Some(rung), block.corner(corner), stroke)?;
                corner += 1;
            } else {
                corner = miters.end;
                rung = block.add_miters(miters, stroke)?;
            }
        }
        Ok(rung)
    }

    /// Ends the segment that began at `from`, and returns the rung at which the next begins.
    #[inline(always)]
    fn join<T: Scalar>(
        &self,
        from: Option<Rung>,
        corner: Corner<T>,
        stroke: &mut Stroke<T>,
    ) -> Result<Rung, Stop> {
        if self.full_width {
            return self.full_join(from, corner, stroke);
        }
        if !corner.is_mitered(self.miter_cosine) {
            return Self::bevel_join(from, corner, stroke);
        }
        let rung = stroke.add_rung(corner.center, corner.miter())?;
        if let Some(from) = from {
            stroke.add_segment(from, rung)?;
        }
        Ok(rung)
    }

    #[inline(always)]
    fn bevel_join<T: Scalar>(
        from: Option<Rung>,
        corner: Corner<T>,
        stroke: &mut Stroke<T>,
    ) -> Result<Rung, Stop> {
        let [right, left, added] = stroke.add_vertices(corner.center, corner.bevel())?;
        if let Some(from) = from {
            stroke.add_segment(from, Rung { right, left })?;
        }
        stroke.add_triangle([right, left, added])?;
        Ok(if corner.is_reversal() {
            Rung { right: added, left: right }
        } else if corner.is_flat() || corner.sine > 0.0 {
            Rung { right: added, left }
        } else {
            Rung { right, left: added }
        })
    }

    /// Both legs keep their whole rectangles, since where their inner sides meet depends on the
    /// width. The wedge is fanned from a rung's inner end: the center would be a T-junction.
    #[inline(always)]
    fn full_join<T: Scalar>(
        &self,
        from: Option<Rung>,
        corner: Corner<T>,
        stroke: &mut Stroke<T>,
    ) -> Result<Rung, Stop> {
        let Corner { center, before, after, cosine, sine } = corner;
        let end = stroke.add_rung(center, before.right())?;
        if let Some(from) = from {
            stroke.add_segment(from, end)?;
        }
        if corner.is_flat() && cosine > 0.0 {
            return Ok(end);
        }
        let turns_left = sine.is_sign_positive();
        let (pivot, mut last) =
            if turns_left { (end.left, end.right) } else { (end.right, end.left) };
        let outwards = |offset| if turns_left { offset } else { opposite(offset) };
        if self.join == Join::Round {
            let turn = libm::atan2(sine, cosine);
            last = self.fan(center, [pivot, last], outwards(before.right()), turn, stroke)?;
        } else if let Some(run) = self.cut_distance.and_then(|cut| corner.run_to_cut(cut)) {
            let ends = [(before, 0.5 * run), (after, -0.5 * run)]
                .map(|(leg, ahead)| moved(outwards(leg.right()), leg.direction, ahead));
            for end in stroke.add_vertices(center, ends)? {
                stroke.add_triangle([pivot, last, end])?;
                last = end;
            }
        } else if self.cut_distance.is_some() || corner.is_mitered(self.miter_cosine) {
            let [tip] = stroke.add_vertices(center, [outwards(corner.miter())])?;
            stroke.add_triangle([pivot, last, tip])?;
            last = tip;
        }
        let start = stroke.add_rung(center, after.right())?;
        stroke.add_triangle([pivot, last, if turns_left { start.right } else { start.left }])?;
        Ok(start)
    }

    /// Adds the cap that ends the segment begun at `from`, or without one the cap that starts a path.
    #[inline(always)]
    fn cap<T: Scalar>(
        &self,
        cap: Cap,
        from: Option<Rung>,
        center: Point<T>,
        leg: Leg,
        stroke: &mut Stroke<T>,
    ) -> Result<Rung, Stop> {
        let outwards = if from.is_some() { 1.0 } else { -1.0 };
        let mut sides = [leg.right(), opposite(leg.right())];
        if cap == Cap::Square {
            let [x, y] = leg.direction.map(|part| 0.5 * outwards * part);
            sides = sides.map(|side| [side[0] + x, side[1] + y]);
        }
        let [right, left] = stroke.add_vertices(center, sides)?;
        if let Some(from) = from {
            stroke.add_segment(from, Rung { right, left })?;
        }
        if cap == Cap::Round {
            self.fan(center, [left, right], leg.right(), outwards * PI, stroke)?;
        }
        Ok(Rung { right, left })
    }

    /// A path of no length: a disc if its ends or corners would be round, or else a square.
    #[cold]
    fn dot<T: Scalar>(
        &self,
        center: Point<T>,
        closed: bool,
        stroke: &mut Stroke<T>,
    ) -> Result<(), Stop> {
        let round = self.cap == Cap::Round || (closed && self.join == Join::Round);
        let cap = if round { Cap::Round } else { Cap::Square };
        let rung = self.cap(cap, None, center, Leg::ALONG_X, stroke)?;
        self.cap(cap, Some(rung), center, Leg::ALONG_X, stroke).map(drop)
    }

    /// Fans from `pivot` over the arc that starts at `last`, whose offset is `offset`, and turns by
    /// `angle`. Stops a step short of the arc's end, and returns the vertex there.
    #[inline(never)]
    fn fan<T: Scalar>(
        &self,
        center: Point<T>,
        [pivot, mut last]: [StripVertex; 2],
        mut offset: P64,
        angle: f64,
        stroke: &mut Stroke<T>,
    ) -> Result<StripVertex, Stop> {
        let steps = (angle.abs() / self.round_step).ceil();
        if steps <= 1.0 {
            return Ok(last);
        }
        // The system's own trigonometry differs between machines.
        let (sine, cosine) = libm::sincos(angle / steps);
        for _ in 1..steps as u32 {
            offset = [offset[0] * cosine - offset[1] * sine, offset[0] * sine + offset[1] * cosine];
            let [next] = stroke.add_vertices(center, [offset])?;
            stroke.add_triangle([pivot, last, next])?;
            last = next;
        }
        Ok(last)
    }
}
