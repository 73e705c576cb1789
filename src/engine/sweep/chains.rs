//! Paths, cut into chains that only rise or only fall.

use super::side::SideTest;
use super::vertices::{Line, Site, Vertex, Vertices};
use crate::base::{Grow, Progress, Stop, TypedIndex, index, typed_index};
use crate::exact::is_small_and_whole;
use crate::geometry::{Bounds, P64, Point, Scalar, has_repeats, precedes, widen};

typed_index! {
    /// A place in a list of paths. It also names the edge to the next place.
    pub(crate) struct Position;
}

typed_index! {
    /// A chain. It also names the gap on its right.
    pub(crate) struct ChainId;
}

/// The chain that stands left of all others. The gap to its right is the outside.
pub(crate) const HEAD: ChainId = ChainId(0);

/// The input of a sweep.
#[derive(Default)]
pub(crate) struct Chains {
    /// The paths, one after another. Neighbours in a path differ, at least before rounding.
    pub(crate) points: Vec<P64>,
    pub(crate) vertices: Vec<Vertex>,
    /// Each runs from its `start` to that of the next. A path's last point starts an idle one.
    pub(crate) chains: Vec<Chain>,
    pub(crate) bounds: Bounds,
    pub(super) side: SideTest,
    pub(crate) has_inexact: bool,
    /// Whether rounding leaves some edge without length, or turns it round.
    pub(super) has_misordered: bool,
    /// It is found out at the first crossing, since most sweeps have none.
    is_on_lattice: Option<bool>,
}

#[derive(Clone, Copy)]
pub(crate) struct Chain {
    pub(crate) start: Position,
    /// What leads to the next higher position: 1, -1, or 0 in an idle chain.
    pub(crate) step: i32,
    /// How much greater the winding number is left of the path than right of it.
    pub(super) weight: i32,
    /// The upper end of the lowest edge that the sweep is not known to have passed.
    pub(crate) probe: Position,
    /// Rounding keeps order, so what lies strictly outside of these is clear of the chain.
    pub(super) min_x: f32,
    pub(super) max_x: f32,
}

impl Chain {
    fn idle(start: Position) -> Self {
        Self { start, step: 0, weight: 0, probe: start, min_x: f32::NAN, max_x: f32::NAN }
    }

    /// The edge that ends at the probe.
    #[inline(always)]
    pub(crate) fn edge(&self) -> Position {
        edge_below(self.probe, self.step)
    }
}

/// The edge that rises to `upper`, in a chain with this step.
#[inline(always)]
pub(crate) fn edge_below(upper: Position, step: i32) -> Position {
    upper.offset(-i32::from(step > 0))
}

/// What a list has for the two ends of an edge.
#[inline(always)]
fn pair_at<T: Copy>(items: &[T], edge: Position) -> [T; 2] {
    let pair = &items[edge.at()..edge.at() + 2];
    [pair[0], pair[1]]
}

impl Chains {
    /// Starts over, with room for `points` in all paths.
    pub(crate) fn reset(&mut self, points: usize) -> Result<(), Stop> {
        self.points.clear();
        self.vertices.clear();
        self.chains.clear();
        self.points.room(points)?;
        self.vertices.room(points)?;
        (self.bounds, self.has_inexact, self.has_misordered) = (Bounds::EMPTY, false, false);
        self.is_on_lattice = None;
        self.chains.try_push(Chain::idle(Position::new(0)))
    }

    /// Adds a ring, whose points are the vertices from `first` on, as a closed path.
    pub(crate) fn add_ring<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        first: Vertex,
        weight: i32,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let start = self.points.len();
        append_ring(&mut self.points, &mut self.vertices, ring, first)?;
        progress.count(ring.len())?;
        if ring.is_empty() { Ok(()) } else { self.end_path(start, weight) }
    }

    #[inline(always)]
    pub(crate) fn add_point(&mut self, point: P64, vertex: Vertex) -> Result<(), Stop> {
        self.points.try_push(point)?;
        self.vertices.try_push(vertex)
    }

    /// Adds a point to the path from position `start` on, unless that ends there already. Then the
    /// lower numbered vertex stays, which is the input's if either is.
    #[inline(always)]
    pub(crate) fn add_new_point(
        &mut self,
        start: usize,
        point: P64,
        vertex: Vertex,
    ) -> Result<(), Stop> {
        match self.vertices[start..].last_mut() {
            Some(last) if self.points.last() == Some(&point) => *last = vertex.min(*last),
            _ => self.add_point(point, vertex)?,
        }
        Ok(())
    }

    /// Makes a path of the exact points from position `start` on. It may be a lone point.
    pub(crate) fn end_path(&mut self, start: usize, weight: i32) -> Result<(), Stop> {
        let Self { points, chains, bounds, .. } = self;
        cut((chains, bounds), points, start, weight, |_, a, b| precedes(a, b))
    }

    /// As [`end_path`](Self::end_path), for any vertices.
    pub(crate) fn end_any_path(
        &mut self,
        start: usize,
        weight: i32,
        table: &Vertices<'_>,
    ) -> Result<(), Stop> {
        if self.vertices[start..].iter().fold(true, |all, vertex| all & vertex.is_exact()) {
            return self.end_path(start, weight);
        }
        self.has_inexact = true;
        let Self { points, vertices, chains, bounds, has_misordered, .. } = self;
        cut((chains, bounds), points, start, weight, |at, a, b| {
            if a[1] != b[1] {
                return a[1] < b[1];
            }
            let order =
                table.compare(&table.site(vertices[at], a), &table.site(vertices[at + 1], b));
            *has_misordered |= a[0].partial_cmp(&b[0]) != Some(order);
            order.is_lt()
        })
    }

    /// Undoes what a sweep has changed, so that another can follow.
    pub(crate) fn rewind(&mut self) {
        for chain in (1..self.chains.len() - 1).map(ChainId::new) {
            self.chains[chain].probe = self.ends(chain)[0].offset(self.chains[chain].step);
        }
        let end = self.chains[1..].last().map_or(0, |idle| idle.start.at() + 1);
        self.points.truncate(end);
        self.vertices.truncate(end);
    }

    /// The position between a chain and the next.
    #[inline(always)]
    pub(super) fn joint(&self, chain: ChainId) -> Position {
        self.chains[chain.offset(1)].start
    }

    /// The positions of a chain's lowest and highest points.
    #[inline(always)]
    pub(super) fn ends(&self, chain: ChainId) -> [Position; 2] {
        let (own, next) = (&self.chains[chain], self.joint(chain));
        let rising = own.step > 0;
        std::hint::select_unpredictable(rising, [own.start, next], [next, own.start])
    }

    #[inline(always)]
    pub(crate) fn site(&self, position: Position, table: &Vertices<'_>) -> Site {
        table.site(self.vertices[position], self.points[position])
    }

    #[inline(always)]
    pub(crate) fn line(&self, edge: Position, table: &Vertices<'_>) -> Line {
        table.line(pair_at(&self.vertices, edge))
    }

    /// Where two edges properly cross.
    #[inline(always)]
    pub(super) fn cross(
        &mut self,
        first: Position,
        second: Position,
        table: &Vertices<'_>,
    ) -> Site {
        if self.has_inexact {
            return table.cross([self.line(first, table), self.line(second, table)]);
        }
        let (s, t) = (pair_at(&self.points, first), pair_at(&self.points, second));
        let crossing = table.precision.crossing_among(s, t, || self.is_on_lattice());
        Site::of_crossing(
            crossing,
            [pair_at(&self.vertices, first), pair_at(&self.vertices, second)],
        )
    }

    /// Whether all points of the paths are small and whole.
    #[inline(always)]
    fn is_on_lattice(&mut self) -> bool {
        *self.is_on_lattice.get_or_insert_with(|| {
            // A listener may have appended points of its own.
            let own = &self.points[..self.chains.last().map_or(0, |idle| idle.start.at() + 1)];
            own.iter().all(|&point| is_small_and_whole(point))
        })
    }

    /// The first position from `from` on that does not precede `point`. The chain must reach it.
    #[inline(always)]
    pub(super) fn seek(&self, mut from: Position, step: i32, point: P64) -> Position {
        while precedes(self.points[from], point) {
            from = from.offset(step);
        }
        from
    }

    /// The turn from the edge that rises to `position` on to `point`.
    #[inline(always)]
    pub(super) fn turn_to(&self, position: Position, step: i32, point: P64) -> f64 {
        self.side.turn(self.points[position.offset(-step)], self.points[position], point)
    }
}

/// Appends a ring as a closed path without repeats. A ring that is one point gives that point.
#[inline]
pub(crate) fn append_ring<T: Scalar>(
    points: &mut Vec<P64>,
    vertices: &mut Vec<Vertex>,
    ring: &[Point<T>],
    first: Vertex,
) -> Result<(), Stop> {
    let Some(&start) = ring.first() else { return Ok(()) };
    let open = &ring[..ring.iter().rposition(|&point| point != start).map_or(0, |last| last + 1)];
    points.room(open.len() + 1)?;
    vertices.room(open.len() + 1)?;
    let numbers = (first.raw()..first.raw() + open.len() as u32).map(Vertex::from_raw);
    if has_repeats(open) {
        for ((at, &point), vertex) in open.iter().enumerate().zip(numbers) {
            if at == 0 || point != open[at - 1] {
                points.push(widen(point));
                vertices.push(vertex);
            }
        }
    } else {
        points.extend(open.iter().map(|&point| widen(point)));
        vertices.extend(numbers);
    }
    points.push(widen(start));
    vertices.push(first);
    Ok(())
}

/// Appends the chains of the path from `start` on, and widens the bounds to hold it. `rises` judges
/// the edge from a position, given its ends.
#[inline(always)]
fn cut(
    (chains, bounds): (&mut Vec<Chain>, &mut Bounds),
    points: &[P64],
    start: usize,
    weight: i32,
    mut rises: impl FnMut(usize, P64, P64) -> bool,
) -> Result<(), Stop> {
    // Chains, and the steps of fronts, number at most twice the points.
    index(points.len().saturating_mul(2))?;
    let (mut at, mut all) = (start, bounds.with(points[start]));
    let mut rising = at + 1 < points.len() && rises(at, points[at], points[at + 1]);
    while at + 1 < points.len() {
        let (start, mut own) = (Position::new(at), Bounds::of(&points[at..at + 2]));
        at += 1;
        for edge in points[at..].windows(2) {
            if rises(at, edge[0], edge[1]) != rising {
                break;
            }
            (at, own) = (at + 1, own.with(edge[1]));
        }
        let (step, probe) = if rising { (1, start.offset(1)) } else { (-1, Position::new(at - 1)) };
        let (min_x, max_x) = (own.min[0] as f32, own.max[0] as f32);
        chains.try_push(Chain { start, step, weight, probe, min_x, max_x })?;
        (rising, all) = (!rising, all.union(own));
    }
    *bounds = all;
    chains.try_push(Chain::idle(Position::new(at)))
}
