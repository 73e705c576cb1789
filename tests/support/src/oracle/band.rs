//! The band around the input's edges in which rule 4 lets a result be wrong.
//!
//! Here all points are on an integer grid so fine that the band is over 1,000 units wide on each
//! side. The band is narrowed by more than all rounding on that grid, so no breach of the rule is
//! accepted. The price is that an error past 97% of the bound may be refused.

use super::Point;
use super::boxes::BoxTree;
use super::exact::split;

pub(super) type Spot = [i64; 2];

/// More than the distance by which rounding and the overlay's slack can misplace an edge.
pub(super) const MARGIN: f64 = 16.;

/// The grid on which the largest coordinate is between 2^60 and 2^61.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    shift: i32,
}

impl Grid {
    /// `largest` is a normal number.
    pub(super) fn new(largest: f64) -> Self {
        Self { shift: 8 - split(largest).1 }
    }

    /// Points far outside the input are pulled in, but stay far outside.
    pub(super) fn spot(self, point: Point) -> Spot {
        point.map(|value| {
            let (mantissa, exponent) = split(value);
            let (mantissa, shift) = (i128::from(mantissa), exponent + self.shift);
            let scaled =
                if shift < 0 { mantissa >> (-shift).min(64) } else { mantissa << shift.min(64) };
            scaled.clamp(-3 << 60, 3 << 60) as i64
        })
    }

    pub(super) fn point(self, spot: Spot) -> Point {
        let half = -self.shift / 2;
        spot.map(|value| value as f64 * 2f64.powi(half) * 2f64.powi(-self.shift - half))
    }
}

pub(super) fn minus(a: Spot, b: Spot) -> Spot {
    [a[0] - b[0], a[1] - b[1]]
}

pub(super) fn dot(a: Spot, b: Spot) -> i128 {
    i128::from(a[0]) * i128::from(b[0]) + i128::from(a[1]) * i128::from(b[1])
}

pub(super) fn length([x, y]: Spot) -> f64 {
    (x as f64 * x as f64 + y as f64 * y as f64).sqrt()
}

/// The distance to a segment, and the end at which it is reached if that is not between them.
pub(super) fn reach([a, b]: [Spot; 2], spot: Spot) -> (f64, Option<Spot>) {
    let run = minus(b, a);
    if dot(run, minus(spot, a)) <= 0 {
        (length(minus(spot, a)), Some(a))
    } else if dot(run, minus(spot, b)) >= 0 {
        (length(minus(spot, b)), Some(b))
    } else {
        (dot([-run[1], run[0]], minus(spot, a)).abs() as f64 / length(run), None)
    }
}

/// Splits a convex polygon into the parts where `height` is at most zero and above zero.
pub(super) fn cut(polygon: &[Spot], height: impl Fn(Spot) -> i128) -> [Vec<Spot>; 2] {
    let mut parts = [Vec::new(), Vec::new()];
    for (at, &a) in polygon.iter().enumerate() {
        let b = polygon[(at + 1) % polygon.len()];
        let (from, to) = (height(a), height(b));
        parts[usize::from(from > 0)].push(a);
        if (from > 0) != (to > 0) {
            let (part, whole) = (from.unsigned_abs(), from.abs_diff(to));
            let excess = 64u32.saturating_sub(whole.leading_zeros());
            let (part, whole) = ((part >> excess) as i128, (whole >> excess) as i128);
            let on_cut = [0, 1].map(|i| a[i] + (i128::from(b[i] - a[i]) * part / whole) as i64);
            parts.iter_mut().for_each(|part| part.push(on_cut));
        }
    }
    parts
}

pub(super) struct Band {
    pub(super) radius: f64,
    edges: Vec<[Spot; 2]>,
    tree: BoxTree,
    /// The edge that covered the last polygon, and will likely cover the next.
    recent: usize,
}

impl Band {
    pub(super) fn new(edges: Vec<[Spot; 2]>, radius: f64) -> Self {
        Self { radius: radius - MARGIN, tree: BoxTree::new(&edges), edges, recent: 0 }
    }

    /// The band around one edge is convex, so it holds a polygon if it holds the corners.
    fn holds(&self, edge: usize, polygon: &[Spot]) -> bool {
        polygon.iter().all(|&corner| reach(self.edges[edge], corner).0 <= self.radius)
    }

    /// Checks that the band covers a convex polygon. Fails with a point of it that is outside.
    pub(super) fn cover(&mut self, polygon: &[Spot]) -> Result<(), Spot> {
        if self.holds(self.recent, polygon) {
            return Ok(());
        }
        let sum = |i: usize| polygon.iter().map(|spot| i128::from(spot[i])).sum::<i128>();
        let middle = [0, 1].map(|i| (sum(i) / polygon.len() as i128) as i64);
        let mut nearest = (f64::INFINITY, None, 0);
        let holder = self.tree.find(&[middle], self.radius, |edge| {
            let (distance, end) = reach(self.edges[edge], middle);
            if distance < nearest.0 {
                nearest = (distance, end, edge);
            }
            distance <= self.radius && self.holds(edge, polygon)
        });
        if let Some(edge) = holder {
            self.recent = edge;
            return Ok(());
        }
        let (distance, end, edge) = nearest;
        if distance > self.radius * 0.99 {
            return Err(middle);
        }
        // Cut out a rectangle that is in the band and has the middle well inside. Cover the rest.
        let ([a, b], across, along) = match end {
            Some(end) if distance > self.radius / 2. => {
                let room = (self.radius - distance) * 0.7;
                ([end, middle], room, room)
            }
            Some(end) => ([end, end], self.radius * 0.7, self.radius * 0.7),
            None => (self.edges[edge], self.radius * 0.998, self.radius * 0.06),
        };
        let [x, y] = if a == b { [1, 0] } else { minus(b, a) };
        let sides =
            [(a, [-x, -y], along), (b, [x, y], along), (a, [-y, x], across), (a, [y, -x], across)];
        let mut rest = polygon.to_vec();
        for (origin, normal, room) in sides {
            let limit = (room * length(normal)) as i128;
            let [inner, outer] = cut(&rest, |spot| dot(normal, minus(spot, origin)) - limit);
            if !outer.is_empty() {
                self.cover(&outer)?;
            }
            rest = inner;
        }
        Ok(())
    }
}
