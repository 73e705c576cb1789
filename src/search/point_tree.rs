//! Finding the points near a segment, at any scale.

use crate::base::{Grow, Progress, Stop};
use crate::exact::orient;
use crate::geometry::{Bounds, P64};

/// The most points of a leaf.
const LEAF: usize = 8;

/// A k-d tree of named points. The order in which it shows them must not decide any result.
#[derive(Default)]
pub(crate) struct PointTree {
    points: Vec<(P64, u32)>,
    /// A binary heap, whose root is entry 1.
    boxes: Vec<Bounds>,
}

impl PointTree {
    pub(crate) fn build(
        &mut self,
        points: impl ExactSizeIterator<Item = (P64, u32)>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.fill(points)?;
        plant(&mut self.points, &mut self.boxes, 1, progress)
    }

    /// The same for points in an order that keeps near ones together. Their names are their places.
    pub(crate) fn build_in_order(
        &mut self,
        points: &[P64],
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.fill(points.iter().enumerate().map(|(at, &point)| (point, at as u32)))?;
        enclose(points, &mut self.boxes, 1, progress)
    }

    fn fill(&mut self, points: impl ExactSizeIterator<Item = (P64, u32)>) -> Result<(), Stop> {
        self.points.clear();
        self.points.try_extend(points)?;
        let leaves = self.points.len().div_ceil(LEAF).next_power_of_two();
        self.boxes.refill(2 * leaves, Bounds::EMPTY)
    }

    /// Shows `visit` each point that `may_hold` accepts, alone and in every box around it.
    #[inline]
    pub(crate) fn search(
        &self,
        progress: &Progress<'_>,
        may_hold: impl Fn(&Bounds) -> bool,
        mut visit: impl FnMut(P64, u32) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if self.points.is_empty() {
            return Ok(());
        }
        self.descend(&self.points, 1, progress, &may_hold, &mut visit)
    }

    fn descend(
        &self,
        points: &[(P64, u32)],
        node: usize,
        progress: &Progress<'_>,
        may_hold: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(P64, u32) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if !may_hold(&self.boxes[node]) {
            return Ok(());
        }
        if points.len() <= LEAF {
            progress.count(4 * LEAF)?;
            let mut held = points.iter().filter(|own| may_hold(&Bounds { min: own.0, max: own.0 }));
            return held.try_for_each(|&(point, name)| visit(point, name));
        }
        let (first, second) = points.split_at(points.len() / 2);
        self.descend(first, 2 * node, progress, may_hold, visit)?;
        self.descend(second, 2 * node + 1, progress, may_hold, visit)
    }
}

fn plant(
    points: &mut [(P64, u32)],
    boxes: &mut [Bounds],
    node: usize,
    progress: &Progress<'_>,
) -> Result<(), Stop> {
    boxes[node] = points.iter().fold(Bounds::EMPTY, |all, own| all.with(own.0));
    if points.len() <= LEAF {
        return Ok(());
    }
    let (axis, middle) = (boxes[node].longer_axis(), points.len() / 2);
    points.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    progress.count(points.len())?;
    let (first, second) = points.split_at_mut(middle);
    plant(first, boxes, 2 * node, progress)?;
    plant(second, boxes, 2 * node + 1, progress)
}

fn enclose(
    points: &[P64],
    boxes: &mut [Bounds],
    node: usize,
    progress: &Progress<'_>,
) -> Result<(), Stop> {
    if points.len() <= LEAF {
        boxes[node] = Bounds::of(points);
        return progress.count(LEAF);
    }
    let (first, second) = points.split_at(points.len() / 2);
    enclose(first, boxes, 2 * node, progress)?;
    enclose(second, boxes, 2 * node + 1, progress)?;
    boxes[node] = boxes[2 * node].union(boxes[2 * node + 1]);
    Ok(())
}

/// The corners of a box that are furthest to the left of a line, and to the right.
#[inline(always)]
fn corners_across([from, to]: [P64; 2], Bounds { min, max }: &Bounds) -> [P64; 2] {
    let [left_x, right_x] = if from[1] <= to[1] { [min[0], max[0]] } else { [max[0], min[0]] };
    let [left_y, right_y] = if from[0] <= to[0] { [max[1], min[1]] } else { [min[1], max[1]] };
    [[left_x, left_y], [right_x, right_y]]
}

/// +1 if a finite box is strictly left of a line, -1 if strictly right, and 0 if they meet.
#[inline(always)]
pub(crate) fn side_of_box(line @ [from, to]: [P64; 2], bounds: &Bounds) -> i32 {
    let [left, right] = corners_across(line, bounds);
    let side = orient(from, to, right);
    if side > 0 || bounds.min == bounds.max { side } else { orient(from, to, left).min(0) }
}

/// A box with each side moved out by the `reach` of its coordinate, as far as floats go.
#[inline(always)]
pub(crate) fn padded(Bounds { min, max }: &Bounds, reach: impl Fn(f64) -> f64) -> Bounds {
    Bounds {
        min: min.map(|value| (value - reach(value.abs())).max(f64::MIN)),
        max: max.map(|value| (value + reach(value.abs())).min(f64::MAX)),
    }
}

/// Whether a segment meets a finite box.
#[inline(always)]
pub(crate) fn meets_box(segment @ [from, to]: [P64; 2], bounds: &Bounds) -> bool {
    let own = Bounds { min: from, max: from }.with(to);
    !own.intersection(*bounds).is_empty() && side_of_box(segment, bounds) == 0
}
