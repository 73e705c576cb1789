//! Searching a gap for the first contact of its chains, and placing a site among the chains.

use std::cmp::Ordering;

use super::BentleyOttmann;
use super::event::{EventKind, QueuedEvent};
use super::rounding_check::{Margin, RoundingCheck};
use crate::base::tuning::GAP_SEARCH_STEPS;
use crate::base::{Stop, TypedIndex};
use crate::engine::sweep::chains::edge_below;
use crate::engine::sweep::{ChainId, Chains, HEAD, Position, Site, Vertices};
use crate::geometry::P64;

/// How far the search of a gap has come along one of its chains.
#[derive(Clone, Copy)]
struct Walk {
    next: Position,
    top: Position,
    step: i32,
}

impl Walk {
    #[inline(always)]
    fn edge(self) -> Position {
        edge_below(self.next, self.step)
    }
}

enum Finding {
    Clear,
    /// A chain ends, and no contact comes before.
    Parted,
    /// The current edges properly cross.
    Crossed,
    Found(EventKind, Position),
}

/// Passes vertices while the filter shows them clear. Returns what ends the search, if the filter
/// shows that too.
#[inline(always)]
fn climb_while_clear(
    chains: &Chains,
    margin: Margin,
    [left, right]: &mut [Walk; 2],
    steps_left: &mut u32,
) -> Option<Finding> {
    let (points, vertices) = (&chains.points[..], &chains.vertices[..]);
    let (mut below_a, mut a) = (points[left.next.offset(-left.step)], points[left.next]);
    let (mut below_b, mut b) = (points[right.next.offset(-right.step)], points[right.next]);
    while *steps_left > 0 {
        let mut is_left = a[1] < b[1];
        if a[1] == b[1] {
            if chains.has_inexact
                && !(vertices[left.next].is_exact() & vertices[right.next].is_exact())
            {
                break;
            }
            if a[0] == b[0] {
                return (left.next == left.top && right.next == right.top)
                    .then_some(Finding::Parted);
            }
            is_left = a[0] < b[0];
        }
        if is_left {
            let (area, bound) = margin.area([below_b, b], a);
            if area.partial_cmp(&bound) != Some(Ordering::Greater) {
                return (area < -bound).then_some(Finding::Crossed);
            } else if left.next == left.top {
                return Some(Finding::Parted);
            }
            left.next = left.next.offset(left.step);
            (below_a, a) = (a, points[left.next]);
        } else {
            let (area, bound) = margin.area([a, below_a], b);
            if area.partial_cmp(&bound) != Some(Ordering::Greater) {
                return (area < -bound).then_some(Finding::Crossed);
            } else if right.next == right.top {
                return Some(Finding::Parted);
            }
            right.next = right.next.offset(right.step);
            (below_b, b) = (b, points[right.next]);
        }
        *steps_left -= 1;
    }
    None
}

impl BentleyOttmann<'_, '_> {
    /// Puts what next happens between two neighbours in the queue. Those that are `passing` the
    /// sweep's site may have probes that lag.
    #[inline(always)]
    pub(super) fn search_gap(
        &mut self,
        [left, right]: [ChainId; 2],
        site: &Site,
        passing: [bool; 2],
    ) -> Result<(), Stop> {
        if left == HEAD
            || right == ChainId::NONE
            || self.chains.chains[left].max_x < self.chains.chains[right].min_x
        {
            return Ok(());
        }
        if passing[0] {
            self.seek(left, site);
        }
        if passing[1] {
            self.seek(right, site);
        }
        self.climb(left, right)
    }

    pub(super) fn resume_gap(&mut self, left: ChainId, site: &Site) -> Result<(), Stop> {
        self.search_gap([left, self.active.after(left)], site, [true; 2])
    }

    #[inline(always)]
    fn walk(&self, chain: ChainId) -> Walk {
        let own = &self.chains.chains[chain];
        Walk { next: own.probe, top: self.chains.ends(chain)[1], step: own.step }
    }

    /// Takes the vertices of both chains from the bottom up, and tests each against the other chain.
    /// An event may part the chains long before they meet, so it goes a few steps only.
    #[inline(never)]
    fn climb(&mut self, left: ChainId, right: ChainId) -> Result<(), Stop> {
        let (mut walks, mut steps_left) = ([self.walk(left), self.walk(right)], GAP_SEARCH_STEPS);
        let margin = self.rounding_check.margin;
        match climb_while_clear(self.chains, margin, &mut walks, &mut steps_left) {
            Some(Finding::Crossed) => self.queue_crossing(left, walks[0].edge(), walks[1].edge()),
            Some(_) => Ok(()),
            None => self.climb_closely(left, walks[0], walks[1], steps_left),
        }
    }

    /// Goes on from a vertex that the filter could not judge, or from the last step.
    #[inline(never)]
    fn climb_closely(
        &mut self,
        chain: ChainId,
        left: Walk,
        right: Walk,
        mut steps_left: u32,
    ) -> Result<(), Stop> {
        let (mut walks, margin) = ([left, right], self.rounding_check.margin);
        loop {
            let finding = match self.step_closely(&mut walks, steps_left == 0) {
                Finding::Clear => {
                    steps_left -= 1;
                    climb_while_clear(self.chains, margin, &mut walks, &mut steps_left)
                }
                Finding::Crossed if steps_left > 0 => {
                    self.count_near_crossing([walks[0].edge(), walks[1].edge()])?;
                    Some(Finding::Crossed)
                }
                finding => Some(finding),
            };
            return match finding {
                None | Some(Finding::Clear) => continue,
                Some(Finding::Parted) => Ok(()),
                Some(Finding::Crossed) => {
                    self.queue_crossing(chain, walks[0].edge(), walks[1].edge())
                }
                Some(Finding::Found(due, vertex)) => {
                    let site = self.chains.site(vertex, self.table);
                    self.events.add(QueuedEvent { site, chain, due }, self.table)
                }
            };
        }
    }

    /// The edges of `chain` and of the next properly cross.
    #[inline(never)]
    fn queue_crossing(
        &mut self,
        chain: ChainId,
        left: Position,
        right: Position,
    ) -> Result<(), Stop> {
        let site = self.chains.cross(left, right, self.table);
        self.events.add(QueuedEvent { site, chain, due: EventKind::Crossing }, self.table)
    }

    /// Tests the lower of the next two vertices, whatever it takes.
    #[inline(always)]
    fn step_closely(&mut self, walks: &mut [Walk; 2], is_last: bool) -> Finding {
        let [left, right] = [walks[0].next, walks[1].next];
        let heights = [self.chains.points[left][1], self.chains.points[right][1]];
        let mut mover = usize::from(heights[0] > heights[1]);
        if heights[0] == heights[1] {
            let sites = [self.chains.site(left, self.table), self.chains.site(right, self.table)];
            let order = self.table.compare(&sites[0], &sites[1]);
            if order.is_eq() {
                let both_end = left == walks[0].top && right == walks[1].top;
                return if both_end {
                    Finding::Parted
                } else {
                    Finding::Found(EventKind::Touch, left)
                };
            }
            self.rounding_check.check_order(order, [sites[0].point, sites[1].point]);
            mover = usize::from(order.is_gt());
        }
        let (own, other) = (walks[mover], walks[1 - mover]);
        match self.side_of_vertex(other.next, other.step, own.next) * (1 - 2 * mover as i32) {
            0 => Finding::Found(EventKind::Touch, own.next),
            ..0 => Finding::Crossed,
            _ if own.next == own.top => Finding::Parted,
            _ if is_last => Finding::Found(EventKind::Resume, own.next),
            _ => {
                walks[mover].next = own.next.offset(own.step);
                Finding::Clear
            }
        }
    }

    /// The last chain that passes left of the sweep's site, and whether the next passes through it.
    #[inline(always)]
    pub(super) fn locate(&mut self, site: &Site, like: ChainId) -> Result<(ChainId, bool), Stop> {
        let (mut touches, active) = (false, &mut *self.active);
        let mut ruler =
            Ruler { chains: self.chains, table: self.table, rounding_check: self.rounding_check };
        let left = active.last_where_near(
            like,
            #[inline(always)]
            |chain| {
                let side = ruler.side_of_chain(chain, site);
                touches |= side == 0;
                side < 0
            },
        )?;
        Ok((left, touches))
    }

    #[inline(always)]
    fn ruler(&mut self) -> Ruler<'_> {
        Ruler { chains: self.chains, table: self.table, rounding_check: self.rounding_check }
    }

    #[inline(always)]
    pub(super) fn seek(&mut self, chain: ChainId, site: &Site) -> Position {
        self.ruler().seek(chain, site)
    }

    #[inline(always)]
    pub(super) fn side_of_chain(&mut self, chain: ChainId, site: &Site) -> i32 {
        self.ruler().side_of_chain(chain, site)
    }

    /// The side of the edge that rises to `upper` on which a vertex lies: +1 is the left.
    #[inline(always)]
    pub(super) fn side_of_vertex(&mut self, upper: Position, step: i32, vertex: Position) -> i32 {
        let mut ruler = self.ruler();
        ruler.clear_side(upper, step, ruler.chains.points[vertex]).unwrap_or_else(|| {
            let site = ruler.chains.site(vertex, ruler.table);
            ruler.close_side(edge_below(upper, step), &site)
        })
    }
}

/// The part of a sweep that measures sites against chains.
struct Ruler<'a> {
    chains: &'a mut Chains,
    table: &'a Vertices<'a>,
    rounding_check: &'a mut RoundingCheck,
}

impl Ruler<'_> {
    /// Moves an active chain's probe up to the sweep's site.
    #[inline(always)]
    fn seek(&mut self, chain: ChainId, site: &Site) -> Position {
        let (mut probe, step) = (self.chains.chains[chain].probe, self.chains.chains[chain].step);
        loop {
            let height = self.chains.points[probe][1];
            if height > site.point[1]
                || height == site.point[1]
                    && self.table.compare(&self.chains.site(probe, self.table), site).is_ge()
            {
                self.chains.chains[chain].probe = probe;
                return probe;
            }
            probe = probe.offset(step);
        }
    }

    /// +1 if the sweep's site is left of an active chain, 0 if it is on it, and -1 otherwise.
    #[inline(always)]
    fn side_of_chain(&mut self, chain: ChainId, site: &Site) -> i32 {
        let (own, x) = (self.chains.chains[chain], site.point[0] as f32);
        if (x > own.max_x) | (x < own.min_x) {
            return if x < own.min_x { 1 } else { -1 };
        }
        let upper = self.seek(chain, site);
        self.clear_side(upper, own.step, site.point)
            .unwrap_or_else(|| self.close_side(edge_below(upper, own.step), site))
    }

    /// The side, if it stays the same however the edge and the point are rounded.
    #[inline(always)]
    fn clear_side(&self, upper: Position, step: i32, point: P64) -> Option<i32> {
        let edge = [self.chains.points[upper.offset(-step)], self.chains.points[upper]];
        let (area, bound) = self.rounding_check.margin.area(edge, point);
        (area.abs() > bound).then_some(if area > 0.0 { 1 } else { -1 })
    }

    #[inline(never)]
    fn close_side(&mut self, edge: Position, site: &Site) -> i32 {
        let side = self.table.side(self.chains.line(edge, self.table), site);
        if side != 0 {
            let ends = &self.chains.vertices[edge.at()..][..2];
            self.rounding_check.check_near_miss(
                edge,
                site.point,
                site.is_exact() && ends[0].is_exact() && ends[1].is_exact(),
            );
        }
        side
    }
}
