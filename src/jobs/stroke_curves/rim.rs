//! From ribs to the raw curves of an offset.
//!
//! The *rim* runs along the right ends of the ribs. With the path it goes once around the area
//! between each two, and around each join. It never goes clockwise around anything, since that
//! would cut a hole in another part of the stroke.
//!
//! Where the path bends tighter than half the width, ribs cross at a *focus*, and their ends move
//! backwards. The rim then runs along the foci, and what lies beyond is a ring of its own, a *fan*:
//!
//! ```text
//!      .--->---.      path
//!       \  |  /
//!        \ | /
//!         \|/         focus
//!         /|\
//!        '-<-'        fan
//! ```

use std::f64::consts::PI;

use super::StrokeCurvesOptions;
use super::gauge::Gauge;
use super::ribs::{Passage, Rib};
use crate::base::{Grow, Progress, Stop};
use crate::geometry::vector::{cross, dot, minus, moved, placed, right_of, square};
use crate::geometry::{P64, Polygons, least, most};
use crate::jobs::offset::RawCurves;
use crate::jobs::stroke::{Corner, Join, Leg, least_miter_cosine};

/// Reusable memory for fans.
#[derive(Default)]
pub(super) struct Fans {
    /// The last one may be unfinished, and then has only its foci.
    rings: Polygons<f64>,
    /// The ends of the unfinished one's ribs.
    tips: Vec<P64>,
}

/// What lies before the first rib, and after the last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ends {
    /// Nothing: the ribs are part of the outline.
    Flat,
    Round,
    /// The two are one.
    Closed,
}

/// How the rim has come to a rib.
#[derive(Clone, Copy)]
enum Approach {
    /// Along the far side of a convex quadrilateral, from this point.
    Side(P64),
    /// Along the rib itself, so that it need not go to the end of it.
    Rib,
    Other,
}

pub(super) struct RimDrawer<'a> {
    pub(super) curves: &'a mut RawCurves,
    pub(super) fans: &'a mut Fans,
    pub(super) gauge: &'a Gauge,
    pub(super) options: &'a StrokeCurvesOptions,
    pub(super) progress: &'a Progress<'a>,
}

impl Fans {
    pub(super) fn clear(&mut self) {
        self.rings.clear();
        self.tips.clear();
    }

    #[inline(always)]
    fn finish(&mut self) -> Result<(), Stop> {
        if self.tips.is_empty() {
            return Ok(());
        }
        self.rings.points.try_extend(self.tips.drain(..).rev())?;
        self.rings.end_ring()
    }
}

impl RimDrawer<'_> {
    /// Ends a raw curve, and adds its fans.
    pub(super) fn end_curve(&mut self) -> Result<(), Stop> {
        self.curves.end_curve()?;
        for ring in self.fans.rings.shapes().as_one_shape().rings() {
            self.curves.go_to(ring[0])?;
            ring.iter().try_for_each(|&point| self.curves.add(point))?;
            self.curves.end_curve()?;
        }
        self.fans.clear();
        Ok(())
    }

    #[inline(always)]
    fn tip(&self, center: P64, direction: P64) -> P64 {
        moved(center, right_of(direction), self.gauge.radius)
    }

    /// Draws the right side of the ribs, and the cap after them.
    pub(super) fn draw_side(&mut self, ribs: &[Rib], ends: Ends) -> Result<(), Stop> {
        let (first, last, slack) = (ribs[0], ribs[ribs.len() - 1], self.gauge.slack);
        // The end of the last rib. It is drawn only once it is known to be needed.
        let mut tip = self.tip(first.center, first.direction);
        let mut approach = if ends == Ends::Round { Approach::Other } else { Approach::Rib };
        self.curves.go_to(first.center)?;
        for at in 1..ribs.len() {
            if ribs[at].passage == Passage::Corner {
                self.fans.finish()?;
                (tip, approach) = self.corner(ribs, at, tip, approach)?;
                continue;
            }
            (tip, approach) = self.step(ribs, at, tip, approach)?;
            // The fan of a half circle abuts its own ends, and rounding must not open a crack there.
            if let (1, Ends::Flat, [start, ..]) = (at, ends, &mut self.fans.tips[..]) {
                *start = moved(*start, first.direction, slack);
            }
            self.curves.go_to(ribs[at].center)?;
            self.progress.count(2)?;
        }
        if let (Ends::Flat, [.., end]) = (ends, &mut self.fans.tips[..]) {
            *end = moved(*end, last.direction, -slack);
        }
        self.fans.finish()?;
        match (ends, approach) {
            (Ends::Closed | Ends::Flat, Approach::Rib) => Ok(()),
            (Ends::Closed, _) => self.curves.add(self.tip(first.center, first.direction)),
            (Ends::Flat, _) => self.curves.add(tip),
            (Ends::Round, _) => self.curves.add(tip).and_then(|()| self.arc(&last, PI)),
        }
    }

    /// Goes from the rib before `at`, which ends in `tip`, to the next along the path.
    #[inline(always)]
    fn step(
        &mut self,
        ribs: &[Rib],
        at: usize,
        tip: P64,
        approach: Approach,
    ) -> Result<(P64, Approach), Stop> {
        let (from, to, Gauge { slack, grain, .. }) = (ribs[at - 1].center, &ribs[at], *self.gauge);
        let next = self.tip(to.center, to.direction);
        let (side, arms) = (minus(next, tip), [minus(tip, from), minus(next, to.center)]);
        // Where the path bends around the ends of its ribs, they would be a cloud of tiny edges.
        let stands_still = || {
            4.0 * square(side) <= square(minus(to.center, from))
                && ribs.get(at + 1).is_some_and(|rib| rib.passage != Passage::Corner)
        };
        if square(side) <= grain * grain || square(side) <= slack * slack && stands_still() {
            self.fans.finish()?;
            return Ok((tip, Approach::Other));
        }
        let advances = arms.map(|arm| cross(arm, side) >= 0.0);
        if advances[0] || advances[1] {
            self.fans.finish()?;
            self.curves.add(tip)?;
            let is_convex = advances[0] && advances[1];
            return Ok((next, if is_convex { Approach::Side(tip) } else { Approach::Other }));
        }
        if self.fans.tips.is_empty() && !matches!(approach, Approach::Rib) {
            self.curves.add(tip)?;
        }
        self.cross_ribs([from, to.center], arms)?;
        if self.fans.tips.is_empty() {
            self.fans.tips.try_push(tip)?;
        }
        self.fans.tips.try_push(next).map(|()| (next, Approach::Rib))
    }

    /// Draws the focus of two ribs that cross, unless the last focus is on both, as in a circle.
    fn cross_ribs(&mut self, [from, to]: [P64; 2], [arm, next_arm]: [P64; 2]) -> Result<(), Stop> {
        let (Gauge { radius, slack, noise, .. }, turn) = (*self.gauge, cross(arm, next_arm));
        let doubt = least(noise * radius * radius / turn.abs(), slack);
        let last = self.fans.tips.first().and(self.fans.rings.points.last());
        if last.is_some_and(|&focus| cross(minus(focus, to), next_arm).abs() <= doubt * radius) {
            return Ok(());
        }
        let focus =
            moved(from, arm, least(most(cross(minus(to, from), next_arm) / turn, 0.0), 1.0));
        self.fans.rings.points.try_push(focus)?;
        self.curves.add(focus)
    }

    /// As [`step`](Self::step), around a corner.
    #[inline(always)]
    fn corner(
        &mut self,
        ribs: &[Rib],
        at: usize,
        tip: P64,
        approach: Approach,
    ) -> Result<(P64, Approach), Stop> {
        let (before, after) = (&ribs[at - 1], &ribs[at]);
        let next = self.tip(after.center, after.direction);
        let leg = |rib: &Rib| Leg { direction: rib.direction, length: 0.0 };
        let corner = Corner::new(after.center, leg(before), leg(after));
        if corner.sine < 0.0 {
            if let Approach::Side(start) = approach
                && let Some([earlier, _, _, later]) = ribs.get(at - 2..at + 2)
                && let Some(point) = self.shortcut([earlier, later], [start, tip, next])
            {
                return Ok((point, Approach::Other));
            }
            if !matches!(approach, Approach::Rib) {
                self.curves.add(tip)?;
            }
            return self.curves.add(after.center).map(|()| (next, Approach::Rib));
        }

        let (StrokeCurvesOptions { join, miter_limit, .. }, radius) =
            (*self.options, self.gauge.radius);
        let cut = join.cut_distance(miter_limit);
        let [first, second] = if let Some(run) = cut.and_then(|cut| corner.run_to_cut(cut)) {
            [(before, run), (after, -run)]
                .map(|(rib, run)| placed(after.center, rib.direction, [run * radius, radius]))
        } else if cut.is_some()
            || join == Join::Miter && corner.is_mitered(least_miter_cosine(miter_limit))
        {
            [moved(after.center, corner.miter(), 2.0 * radius); 2]
        } else {
            self.curves.add(tip)?;
            if join == Join::Round {
                self.arc(before, libm::atan2(corner.sine.abs(), corner.cosine))?;
            }
            return Ok((next, Approach::Other));
        };
        // The side of a line runs straight on into a miter.
        if before.passage != Passage::Straight || !matches!(approach, Approach::Side(_)) {
            self.curves.add(tip)?;
        }
        self.curves.add(first)?;
        if ribs.get(at + 1).is_some_and(|rib| rib.passage == Passage::Straight) {
            return Ok((second, Approach::Other));
        }
        self.curves.add(second).map(|()| (next, Approach::Other))
    }

    /// Where the sides before and after an inner corner cross, if the rim may turn there. That takes a
    /// kite out of two quadrilaterals, so both must hold it. They reach to the `earlier` and the
    /// `later` rib. One side runs from `start` to `tip`, and the other from `next` on.
    fn shortcut(&self, [earlier, later]: [&Rib; 2], [start, tip, next]: [P64; 3]) -> Option<P64> {
        let (side, next_side) =
            (minus(tip, start), minus(self.tip(later.center, later.direction), next));
        let (gap, turn) = (minus(next, tip), cross(side, next_side));
        let [back, ahead] = [cross(next_side, gap) / turn, cross(gap, side) / turn];
        let point = moved(tip, side, -back);
        let is_past = |rib: &Rib, point: P64| dot(minus(point, rib.center), rib.direction) > 0.0;
        let is_held = is_past(earlier, next) && is_past(earlier, point) && !is_past(later, tip);
        let advances = dot(next_side, later.direction) > 0.0;
        ((0.0..1.0).contains(&back) && (0.0..1.0).contains(&ahead) && is_held && advances)
            .then_some(point)
    }

    /// Draws the points between the end of a rib, and where that is after a turn to the left.
    fn arc(&mut self, rib: &Rib, angle: f64) -> Result<(), Stop> {
        let (directions, radius) = (self.gauge.directions(rib.direction, angle), self.gauge.radius);
        self.progress.count(directions.len())?;
        self.curves.add_all(directions.map(|way| moved(rib.center, right_of(way), radius)))
    }
}
