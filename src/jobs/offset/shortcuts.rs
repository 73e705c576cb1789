//! Leaving out the loops that a raw curve makes at inner corners.
//!
//! A track's *sites* are its vertices and edges in turn: vertex `i` is site `2i`, and the edge that
//! leaves it is `2i + 1`. The *front* of an edge is its parallel, and that of an outer corner its
//! arc. A shortcut leaves one site's front where a later one's crosses it:
//!
//! ```text
//!   ──────a         b──────   track
//!          \___/\__/
//!   ─────.           .─────   fronts
//!          `-._ _.-'
//!              x
//! ```
//!
//! With round joins that changes nothing if the track between stays out of the disc around `x`, and
//! fits in a disc of the same size, or in a strip that just holds the first disc. A point whose
//! nearest site lies between is then in the pocket `a x b`, which the curve still encloses, and no
//! point of the pocket is too far from the track. The strip may be of any length, so it takes in
//! the deep and narrow valleys of a noisy series.
//! The search may miss a shortcut, which only leaves more to the arrangement.

use super::track::{Station, Turn};
use super::units::Scale;
use crate::base::tuning::{SHORTCUT_STEPS, VALLEY_SPREAD};
use crate::base::{Grow, Progress, Stop};
use crate::geometry::vector::{cross, dot, minus, moved, placed, right_of, square, times};
use crate::geometry::{Bounds, P64, least, most};

#[derive(Clone, Copy)]
pub(super) struct Shortcut {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) point: P64,
}

/// Finds the shortcuts that keep the union of the edges' rectangles, whatever the joins. The sites
/// start with the first edge.
///
/// Each takes a kite out of two rectangles that both hold it. A point in `k` kites is in `k + 1`
/// rectangles and stays covered, unless those kites go all the way round.
pub(super) fn cut_corners(
    stations: &[Station],
    radius: f64,
    shortcuts: &mut Vec<Shortcut>,
) -> Result<(), Stop> {
    let (count, mut last_reach, mut are_apart) = (stations.len() - 2, f64::INFINITY, false);
    for at in (1..=count).filter(|&at| stations[at].turn == Turn::Inner) {
        let Station { point, before, leg, .. } = stations[at];
        let sine = cross(leg.direction, before);
        let back = radius * 0.5 * square(minus(before, leg.direction)) / sine;
        let (reach, room) = (most(back, radius * sine), stations[at - 1].leg.length);
        if sine > 0.0 && reach <= least(room, leg.length) {
            let point = placed(point, before, [-back, radius]);
            shortcuts.try_push(Shortcut { from: 2 * at - 1, to: 2 * at + 1, point })?;
            are_apart |= last_reach + reach < room;
            last_reach = reach;
        }
    }
    if shortcuts.len() == count && !are_apart {
        shortcuts.pop();
    }
    Ok(())
}

/// A search for the shortcuts of a track whose outer corners are all arcs.
pub(super) struct ShortcutSearch<'a> {
    pub(super) stations: &'a [Station],
    pub(super) units: &'a Scale,
    /// The sites run from this one to its repeat.
    pub(super) first: usize,
    /// Whether the track is known not to cross itself.
    pub(super) is_simple: bool,
}

impl ShortcutSearch<'_> {
    /// Like a scan for a convex hull, it backs up over the fronts that each new site buries.
    pub(super) fn run(
        &self,
        shortcuts: &mut Vec<Shortcut>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let count = self.stations.len() - 2;
        let (mut at, mut spent) = (1, 0);
        while 2 * at < self.first + 2 * count {
            if self.stations[at].turn == Turn::Inner {
                // Where most searches fail, this keeps their sum linear.
                let (allowed, mut steps) =
                    ((SHORTCUT_STEPS * (count + at)).saturating_sub(spent), 0);
                if let Some((kept, shortcut)) = self.pass(at, shortcuts, allowed, &mut steps) {
                    shortcuts.truncate(kept);
                    shortcuts.try_push(shortcut)?;
                    at = shortcut.to / 2;
                }
                spent += steps;
                progress.count(steps)?;
            }
            at += 1;
        }
        Ok(())
    }

    /// A shortcut past an inner corner, and how many of the `earlier` ones it does not swallow.
    #[inline]
    fn pass(
        &self,
        corner: usize,
        earlier: &[Shortcut],
        allowed: usize,
        steps: &mut usize,
    ) -> Option<(usize, Shortcut)> {
        let (Scale { radius, noise, .. }, last) =
            (*self.units, self.first + 2 * (self.stations.len() - 2));
        let is_far = |vertex: usize| {
            let arm = minus(self.stations[vertex].point, self.stations[corner].point);
            square(arm) > 4.0 * radius * radius && !self.is_along_valley(corner, arm)
        };
        let (mut from, mut kept) = (2 * corner - 1, earlier.len());
        let buried = (radius - noise) * (radius - noise);
        for to in (2 * corner + 1..=last).filter(|&site| self.has_front(site)) {
            *steps += 1;
            if *steps > allowed || is_far(to / 2) {
                return None;
            }
            let start = loop {
                let arrival = earlier[..kept].last().filter(|shortcut| shortcut.to == from);
                let start = arrival.map_or_else(|| self.start(from), |shortcut| shortcut.point);
                if from == self.first || self.squared_distance(to, start) >= buried {
                    break start;
                }
                from = arrival.map_or(from - 1, |shortcut| shortcut.from);
                from -= usize::from(!self.has_front(from));
                kept -= usize::from(arrival.is_some());
                *steps += 1;
                if *steps > allowed || is_far(from.div_ceil(2)) {
                    return None;
                }
            };
            let Some(point) = self.crossing(from, to) else { continue };
            if !self.is_on(from, point)
                || !self.is_on(to, point)
                || !self.is_in_order(from, [start, point])
            {
                continue;
            }
            if to == last {
                let departure = earlier[..kept].first().filter(|early| early.from == self.first);
                if from == self.first
                    || departure.is_some_and(|early| !self.is_in_order(to, [point, early.point]))
                {
                    return None;
                }
            }
            *steps += (to - from) / 8;
            let shortcut = Shortcut { from, to, point };
            if self.is_harmless(&shortcut) {
                return Some((kept, shortcut));
            }
        }
        None
    }

    /// Whether a strip may hold both a corner and the end of an `arm` from it. It is a guess.
    #[inline]
    fn is_along_valley(&self, corner: usize, arm: P64) -> bool {
        let [before, after] = [corner - 1, corner].map(|edge| self.stations[edge].leg);
        let way = if before.length > after.length { before.direction } else { after.direction };
        cross(arm, way).abs() <= 2.0 * self.units.radius + VALLEY_SPREAD * dot(arm, way).abs()
    }

    #[inline(always)]
    fn site(&self, site: usize) -> (&Station, bool) {
        (&self.stations[site / 2], site % 2 == 1)
    }

    #[inline(always)]
    fn has_front(&self, site: usize) -> bool {
        let (station, is_edge) = self.site(site);
        is_edge | (station.turn != Turn::Inner)
    }

    /// Where a whole front starts.
    #[inline(always)]
    fn start(&self, site: usize) -> P64 {
        let (station, is_edge) = self.site(site);
        let direction = if is_edge { station.leg.direction } else { station.before };
        moved(station.point, right_of(direction), self.units.radius)
    }

    #[inline(always)]
    fn squared_distance(&self, site: usize, point: P64) -> f64 {
        let (Station { point: start, leg, .. }, is_edge) = self.site(site);
        let (arm, length) = (minus(point, *start), if is_edge { leg.length } else { 0.0 });
        square(moved(arm, leg.direction, -least(most(dot(arm, leg.direction), 0.0), length)))
    }

    /// Where the whole line or circle of one front enters that of a later one.
    #[inline(always)]
    fn crossing(&self, from: usize, to: usize) -> Option<P64> {
        let (radius, (earlier, is_edge), (later, to_edge)) =
            (self.units.radius, self.site(from), self.site(to));
        let end = self.stations[from.div_ceil(2)].point;
        let (gap, way, next_way) =
            (minus(later.point, end), earlier.leg.direction, later.leg.direction);
        let meeting = |center: P64, way: P64, height: f64, side: f64| {
            let squared = height * (2.0 * radius - height);
            (squared >= 0.0).then(|| placed(center, way, [side * squared.sqrt(), radius - height]))
        };
        match (is_edge, to_edge) {
            (true, true) => {
                let sine = cross(next_way, way);
                let depth = radius * 0.5 * square(minus(way, next_way)) + cross(gap, next_way);
                (sine > 0.0).then(|| placed(end, way, [-depth / sine, radius]))
            }
            (true, false) => meeting(later.point, way, cross(gap, way), -1.0),
            (false, true) => meeting(end, next_way, cross(next_way, gap), 1.0),
            (false, false) => {
                let squared = radius * radius / square(gap) - 0.25;
                (squared >= 0.0 && squared.is_finite())
                    .then(|| placed(end, gap, [0.5, squared.sqrt()]))
            }
        }
    }

    /// Whether a point of a front's line or circle is on the front.
    #[inline(always)]
    fn is_on(&self, site: usize, point: P64) -> bool {
        let ((Station { point: start, before, leg, .. }, is_edge), noise) =
            (self.site(site), self.units.noise);
        let arm = minus(point, *start);
        let ahead = dot(arm, leg.direction);
        if is_edge {
            return (ahead >= -noise) & (ahead <= leg.length + noise);
        }
        let is_outside = (cross(arm, *before) > 0.0) | (dot(*before, leg.direction) < 0.5);
        (ahead <= noise) & (dot(arm, *before) >= -noise) & is_outside
    }

    #[inline(always)]
    fn is_in_order(&self, site: usize, [first, second]: [P64; 2]) -> bool {
        let ((station, is_edge), Scale { radius, noise, .. }) = (self.site(site), *self.units);
        let way = match is_edge {
            true => times(station.leg.direction, radius),
            false => right_of(minus(station.point, first)),
        };
        dot(minus(second, first), way) >= -noise * radius
    }

    /// The proof. The two edges next to the shortcut's sites touch its disc, and no other may.
    #[inline(always)]
    fn is_harmless(&self, &Shortcut { from, to, point }: &Shortcut) -> bool {
        let (Scale { radius, noise, .. }, edges) = (*self.units, from / 2..to.div_ceil(2));
        let clearance = (radius + 8.0 * noise) * (radius + 8.0 * noise);
        let between = &self.stations[from.div_ceil(2)..=to / 2];
        let bounds = between.iter().fold(Bounds::EMPTY, |all, station| all.with(station.point));
        // A track that may cross itself makes a pocket only if it goes one way around the point.
        let faces = |edge: &Station| cross(minus(point, edge.point), edge.leg.direction) > noise;
        // A simple one may wander, if it plainly ends ahead of its start. If it ended just behind, it
        // would have gone round a spike, and the pocket would be inside out.
        let arm = |site: usize| match self.site(site) {
            (edge, true) => times(right_of(edge.leg.direction), radius),
            (vertex, false) => minus(point, vertex.point),
        };
        let advances = || cross(arm(to), arm(from)) > 64.0 * noise * radius;
        // Whether a point is on an edge's front was judged to within the noise.
        let is_long = |edge: usize| self.stations[edge].leg.length > 64.0 * noise;
        is_long(edges.start)
            && is_long(edges.end - 1)
            && (edges.start + 1..edges.end - 1)
                .all(|edge| self.squared_distance(2 * edge + 1, point) > clearance)
            && (self.is_simple && advances() || self.stations[edges].iter().all(faces))
            && (square(bounds.size()) <= 4.0 * radius * radius || self.is_in_strip(between, point))
    }

    /// Whether some vertices are all within the radius of one line through `center`.
    ///
    /// A line across the strip, through a point of the pocket, meets the track on both sides, and so
    /// within the radius on one. Or it meets the chord `a b`. A point that is then far from the
    /// track on its other side lies in the box, along the strip, between `x` and `a` or `b`.
    #[inline(never)]
    fn is_in_strip(&self, vertices: &[Station], center: P64) -> bool {
        let Scale { radius, noise, .. } = *self.units;
        let arms = || vertices.iter().map(|vertex| minus(vertex.point, center));
        // Each vertex allows a range of directions, and turns the line to the nearest of those.
        let unit = |way: P64| times(way, square(way).sqrt().recip());
        let (mut way, inner) = (unit(minus(vertices[0].point, center)), radius - 4.0 * noise);
        for arm in arms() {
            let aside = cross(way, arm);
            if aside.abs() > inner {
                let ahead = most(square(arm) - inner * inner, 0.0).sqrt().copysign(dot(way, arm));
                way = unit(placed([0.0; 2], arm, [ahead, inner.copysign(aside)]));
            }
        }
        arms().all(|arm| cross(way, arm).abs() <= radius)
    }
}
