//! Whether rounding the crossings could change the arrangement.
//!
//! It cannot if, in every gap, the vertices keep their order from the bottom up, and each keeps its
//! side of the opposite edge. The sweep makes all those tests anyway. Its filter has a margin for
//! rounding, so only a test that fails the filter can mean harm, and only if something there moves.

use std::cmp::Ordering;

use super::{BentleyOttmann, Rounding};
use crate::base::{Grow, Stop, TypedIndex};
use crate::engine::sweep::{ChainId, Chains, Event, HEAD, Position, Site};
use crate::exact::Precision;
use crate::exact::double_double::UNDERFLOW;
use crate::geometry::{P64, precedes};

/// An edge that a vertex nearly touches.
const MISSED: u8 = 1;
/// An edge that is cut at an inexact site.
const BENT: u8 = 2;

const PLACES_PER_EVENT: usize = 8;

#[derive(Default)]
pub(super) struct RoundingCheck {
    /// False if nobody asks.
    is_watching: bool,
    /// Whether no vertex can change its side of an edge, so that only the order of events is in doubt.
    keeps_sides: Option<bool>,
    may_harm: bool,
    /// Points that nearly touch an edge. A few may be missing.
    pub(super) places: Vec<P64>,
    /// How many places there is surely room for. Unlike the capacity, earlier calls do not change it.
    room: usize,
    /// For each edge.
    marks: Vec<u8>,
    last_event: P64,
    pub(super) margin: Margin,
}

/// A filter for the side of an edge, whose answers hold however the three points are rounded.
#[derive(Clone, Copy, Default)]
pub(super) struct Margin {
    /// By how much rounding can change a difference of coordinates, with the filter's own error.
    play: f64,
    least: f64,
}

impl Margin {
    fn new(size: f64, precision: Precision) -> Self {
        // Two points move half an ulp each. Arithmetic errs by 4 units in terms of twice the size.
        let play = 1.01 * precision.ulp(size) + 4.0 * f64::EPSILON * size;
        Self {
            play: if size < 1e150 { play } else { f64::NAN },
            least: 2.0 * play * play + UNDERFLOW,
        }
    }

    /// Twice the area between an edge and a point, and by how much it can change.
    #[inline(always)]
    pub(super) fn area(self, [a, b]: [P64; 2], [x, y]: P64) -> (f64, f64) {
        let (u, v) = ([a[0] - x, a[1] - y], [b[0] - x, b[1] - y]);
        let size = (u[0].abs() + v[0].abs()) + (u[1].abs() + v[1].abs());
        (u[0] * v[1] - u[1] * v[0], self.play * size + self.least)
    }
}

impl RoundingCheck {
    pub(super) fn reset(
        &mut self,
        chains: &Chains,
        precision: Precision,
        rounding: Rounding,
    ) -> Result<(), Stop> {
        self.margin = Margin::new(chains.bounds.magnitude(), precision);
        self.last_event = [f64::NEG_INFINITY; 2];
        self.is_watching = rounding != Rounding::Later;
        self.may_harm = !self.is_watching || chains.has_misordered;
        self.keeps_sides = None;
        self.places.clear();
        self.room = 0;
        self.marks.refill(if self.is_watching { chains.points.len() } else { 0 }, 0)
    }

    pub(super) fn may_harm(&self) -> bool {
        self.may_harm
    }

    /// Two sites come in this exact order, and are rounded to these points.
    #[inline(always)]
    pub(super) fn check_order(&mut self, order: Ordering, [a, b]: [P64; 2]) {
        self.may_harm |= !if order.is_lt() { precedes(a, b) } else { precedes(b, a) };
    }

    pub(super) fn check_near_miss(&mut self, edge: Position, point: P64, all_exact: bool) {
        self.may_harm |= !all_exact;
        if self.is_watching && self.places.len() < self.room {
            self.places.push(point);
        }
        self.mark(edge, MISSED);
    }

    #[inline(always)]
    fn mark(&mut self, edge: Position, mark: u8) {
        if !self.may_harm {
            self.marks[edge] |= mark;
            self.may_harm = self.marks[edge] == MISSED | BENT;
        }
    }
}

impl BentleyOttmann<'_, '_> {
    /// Checks an event that lies inside the edges of the chains `through`. No search of a gap has
    /// tested it against the neighbours.
    #[inline(always)]
    pub(super) fn check_cut(&mut self, event: Event<'_>, site: &Site, through: &[ChainId]) {
        if !self.rounding_check.is_watching || self.keeps_sides() {
            return;
        }
        for &chain in through {
            self.check_span(chain, site);
            if !site.is_exact() {
                self.rounding_check.mark(self.chains.chains[chain].edge(), BENT);
            }
        }
        for chain in neighbours(event) {
            self.side_of_chain(chain, site);
        }
    }

    /// It is found out at the first cut, since most sweeps have none.
    #[inline(always)]
    fn keeps_sides(&mut self) -> bool {
        *self.rounding_check.keeps_sides.get_or_insert_with(|| {
            !self.chains.has_inexact
                && (is_rectilinear(self.chains) || is_coarse(self.chains, self.table.precision))
        })
    }

    /// Must come before a listener hears of the event.
    #[inline(always)]
    pub(super) fn check_event(&mut self, event: Event<'_>, site: &Site) -> Result<(), Stop> {
        if !self.rounding_check.is_watching {
            return Ok(());
        }
        self.rounding_check.places.room(PLACES_PER_EVENT)?;
        self.rounding_check.room = self.rounding_check.places.len() + PLACES_PER_EVENT;
        let last = std::mem::replace(&mut self.rounding_check.last_event, site.point);
        self.rounding_check.check_order(Ordering::Less, [last, site.point]);
        if self.rounding_check.keeps_sides != Some(true)
            && !self.rounding_check.may_harm()
            && (self.chains.has_inexact || !site.is_exact())
        {
            for chain in neighbours(event) {
                self.seek(chain, site);
                self.check_span(chain, site);
            }
        }
        let must_stop = self.rounding_check.may_harm() && self.plan.rounding == Rounding::AtOnce;
        if must_stop { Err(Stop::RoundingHarms) } else { Ok(()) }
    }

    /// The chain's edge starts below the site and ends above it. It must still, once rounded.
    #[inline(always)]
    fn check_span(&mut self, chain: ChainId, site: &Site) {
        let own = &self.chains.chains[chain];
        let (lower, upper) =
            (self.chains.points[own.probe.offset(-own.step)], self.chains.points[own.probe]);
        if (lower[1] >= site.point[1]) | (site.point[1] >= upper[1]) {
            self.rounding_check.check_order(Ordering::Less, [lower, site.point]);
            self.rounding_check.check_order(Ordering::Less, [site.point, upper]);
        }
    }
}

/// Whether all edges run along the axes, so that every crossing is exact.
#[inline(never)]
fn is_rectilinear(Chains { points, chains, .. }: &Chains) -> bool {
    chains.windows(2).filter(|pair| pair[0].step != 0).all(|pair| {
        let points = &points[pair[0].start.at()..=pair[1].start.at()];
        points.windows(2).all(|edge| (edge[0][0] == edge[1][0]) | (edge[0][1] == edge[1][1]))
    })
}

/// Whether all points are whole, and so near each other that no crossing nearly touches an edge.
///
/// A crossing's coordinates are fractions over at most twice the area of the bounds. So is its cross
/// product with an edge, which rounding changes by at most an ulp times the edge's sides.
#[inline(never)]
fn is_coarse(Chains { points, chains, bounds, .. }: &Chains, precision: Precision) -> bool {
    let ([width, height], ulp) = (bounds.size(), precision.ulp(bounds.magnitude()));
    // A listener may have appended points of its own.
    let own = &points[..chains.last().map_or(0, |idle| idle.start.at() + 1)];
    8.0 * ulp * (width + height) * width * height < 1.0
        && own.as_flattened().iter().all(|&value| value as i64 as f64 == value)
}

#[inline(always)]
fn neighbours(event: Event<'_>) -> impl Iterator<Item = ChainId> {
    [event.left, event.right].into_iter().filter(|&chain| chain != HEAD && chain != ChainId::NONE)
}
