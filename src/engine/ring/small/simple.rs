//! Proving that a ring does not meet itself.

use fearless_simd::{Simd, i32x8, mask32x8, prelude::*};

use super::grid::{Boxes, ERROR, GridPoints, LANES, counting, load, packed, store};
use super::lanes::Lanes;
use crate::base::tuning::PROOF_STEPS_PER_POINT;
use crate::exact::orient;
use crate::geometry::P64;

/// The mean of the ring's points, if every edge surely turns one way about it, and the ring goes
/// once round it.
#[inline(always)]
pub(super) fn star_centre<S: Simd>(lanes: &Lanes<'_, S>) -> Option<GridPoints<S>> {
    let (simd, zero) = (lanes.simd, i32x8::splat(lanes.simd, 0));
    let (mut xs, mut ys) = (zero, zero);
    for start in lanes.starts() {
        let is_own = counting(simd, start as i32).simd_lt(lanes.count as i32);
        let own = GridPoints::of(is_own.select(load(simd, lanes.points, start), zero));
        (xs, ys) = (xs + own.along([1, 0]), ys + own.along([0, 1]));
    }
    let mean = |sum: i32| (sum as u32 / lanes.count as u32) as i16;
    let centre = GridPoints::splat(simd, packed([mean(xs.reduce_sum()), mean(ys.reduce_sum())]));
    let mut rises = 0;
    for start in lanes.starts() {
        let [from, to] = lanes.edges(start);
        let (from, to) = (from - centre, to - centre);
        if lanes.normal(from).dot(to).simd_gt(ERROR).to_bitmask() as u8 != lanes.own(start) {
            return None;
        }
        let rising = to.along([0, 1]).simd_gt(0) & !from.along([0, 1]).simd_gt(0);
        rises += rising.to_bitmask().count_ones();
    }
    (rises == 1).then_some(centre)
}

/// Whether it is soon shown that no two edges meet, unless they have a vertex in common. An edge
/// that folds back along its neighbour touches a third, or is in a flat triangle.
///
/// Eight edges are tested at once against those a given distance further on. `vertices` has that of
/// each point and of the one after the last, and `point` gives their exact places.
#[inline(always)]
pub(super) fn is_proven<S: Simd>(
    lanes: &Lanes<'_, S>,
    vertices: &[i32],
    [mins, maxes]: [&mut [i32]; 2],
    point: &dyn Fn(i32) -> P64,
) -> bool {
    let (simd, count) = (lanes.simd, lanes.count);
    let [(mins, hull_mins), (maxes, hull_maxes)] =
        [mins, maxes].map(|list| list.split_at_mut(count + LANES));
    let has_hulls = count > 4 * LANES;
    for start in lanes.starts() {
        let [from, to] = lanes.edges(start);
        store(from.bounds(to).min.lanes(), mins, start);
        store(from.bounds(to).max.lanes(), maxes, start);
        if has_hulls {
            let Boxes { min, max } = from.bounds(to).hull();
            (hull_mins[start / LANES], hull_maxes[start / LANES]) =
                (min.lanes()[0], max.lanes()[0]);
        }
    }
    let boxes = EdgeBoxes::new(simd, [mins, maxes], count);
    let hulls = EdgeBoxes::new(simd, [hull_mins, hull_maxes], lanes.vectors);
    // Where long edges crowd, nearly all boxes overlap, and a sweep is quicker.
    let mut steps = 0;
    for start in lanes.starts() {
        let (own, mut first) = (boxes.at(start), start + 2);
        while first < count {
            let (mut near, end) = (0u32, count.min(first + 2 * LANES));
            for other in boxes.between(first, end).rev() {
                near = 2 * near + u32::from(own.overlap(boxes.of(other)).any_true());
            }
            steps += 3 + near.count_ones() as usize;
            while near != 0 {
                let other = first + near.trailing_zeros() as usize;
                near &= near - 1;
                let apart = are_apart(lanes, vertices, start, other);
                let suspects = (own.overlap(boxes.at(other)) & !apart).to_bitmask();
                if suspects != 0 {
                    steps += 2 * suspects.count_ones() as usize;
                    if meets_any(point, vertices, suspects, [start, other]) {
                        return false;
                    }
                }
            }
            if steps > PROOF_STEPS_PER_POINT * (start + count / 8 + 16 * LANES) {
                return false;
            }
            first = end;
            if has_hulls && first < count {
                // Each lane comes to the edges from `first + lane` on.
                let vector = hulls.next_near(start / LANES, first / LANES, lanes.vectors);
                first = vector.map_or(count, |vector| first.max(vector * LANES + 1 - LANES));
            }
        }
    }
    true
}

struct EdgeBoxes<'a, S> {
    simd: S,
    mins: &'a [i32],
    maxes: &'a [i32],
}

impl<'a, S: Simd> EdgeBoxes<'a, S> {
    /// Has boxes that hold nothing follow the first `count`.
    #[inline(always)]
    fn new(simd: S, [mins, maxes]: [&'a mut [i32]; 2], count: usize) -> Self {
        store(i32x8::splat(simd, packed([i16::MAX; 2])), mins, count);
        store(i32x8::splat(simd, 0), maxes, count);
        Self { simd, mins, maxes: &maxes[..mins.len()] }
    }

    /// The first box from `first` on that overlaps the one at `own`.
    #[inline(always)]
    fn next_near(&self, own: usize, mut first: usize, count: usize) -> Option<usize> {
        let (min, max) = (self.mins[own], self.maxes[own]);
        let own = Boxes {
            min: GridPoints::splat(self.simd, min),
            max: GridPoints::splat(self.simd, max),
        };
        while first < count {
            let near = own.overlap(self.at(first)).to_bitmask();
            if near != 0 {
                return Some(first + near.trailing_zeros() as usize);
            }
            first += LANES;
        }
        None
    }

    #[inline(always)]
    fn at(&self, start: usize) -> Boxes<S> {
        self.of((&self.mins[start..start + LANES], &self.maxes[start..start + LANES]))
    }

    #[inline(always)]
    fn of(&self, (mins, maxes): (&[i32], &[i32])) -> Boxes<S> {
        Boxes {
            min: GridPoints::load(self.simd, mins, 0),
            max: GridPoints::load(self.simd, maxes, 0),
        }
    }

    #[inline(always)]
    fn between(
        &self,
        first: usize,
        end: usize,
    ) -> impl DoubleEndedIterator<Item = (&[i32], &[i32])> {
        let (mins, maxes) =
            (&self.mins[first..end + LANES - 1], &self.maxes[first..end + LANES - 1]);
        mins.windows(LANES).zip(maxes.windows(LANES))
    }
}

/// Whether each edge from `own` on is surely apart from its like from `other` on, or joined to it.
#[inline(always)]
fn are_apart<S: Simd>(
    lanes: &Lanes<'_, S>,
    vertices: &[i32],
    own: usize,
    other: usize,
) -> mask32x8<S> {
    let ([a, b], [c, d]) = (ends(lanes.simd, vertices, own), ends(lanes.simd, vertices, other));
    let joined = a.simd_eq(c) | a.simd_eq(d) | b.simd_eq(c) | b.simd_eq(d);
    let (own, other) = (ends(lanes.simd, lanes.points, own), ends(lanes.simd, lanes.points, other));
    joined | is_beside(lanes, own, other) | is_beside(lanes, other, own)
}

#[inline(always)]
fn ends<S: Simd>(simd: S, values: &[i32], start: usize) -> [i32x8<S>; 2] {
    let window = &values[start..=start + LANES];
    [load(simd, window, 0), load(simd, window, 1)]
}

/// Whether each edge is surely all to one side of a line.
#[inline(always)]
fn is_beside<S: Simd>(
    lanes: &Lanes<'_, S>,
    [from, to]: [i32x8<S>; 2],
    [a, b]: [i32x8<S>; 2],
) -> mask32x8<S> {
    let origin = GridPoints::of(from);
    let (line, a, b) =
        (GridPoints::of(to) - origin, GridPoints::of(a) - origin, GridPoints::of(b) - origin);
    let (normal, error) = (lanes.normal(line), line.error_with(a).max(line.error_with(b)));
    let (a, b) = (normal.dot(a), normal.dot(b));
    a.min(b).max(-a.max(b)).simd_gt(error)
}

/// Whether the edges in one of the lanes `suspects` meet.
#[cold]
#[inline(never)]
fn meets_any(
    point: &dyn Fn(i32) -> P64,
    vertices: &[i32],
    mut suspects: u64,
    [own, other]: [usize; 2],
) -> bool {
    while suspects != 0 {
        let lane = suspects.trailing_zeros() as usize;
        let [a, b, c, d] = [own, own + 1, other, other + 1].map(|at| point(vertices[at + lane]));
        // Edges in one line count as meeting, since their boxes nearly do.
        if orient(c, d, a) * orient(c, d, b) <= 0 && orient(a, b, c) * orient(a, b, d) <= 0 {
            return true;
        }
        suspects &= suspects - 1;
    }
    false
}
