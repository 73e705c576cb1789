//! Finds the edges near a place, by a tree of their boxes.

use super::band::Spot;

fn bounds(spots: &[Spot]) -> [Spot; 2] {
    spots.iter().fold([[i64::MAX; 2], [i64::MIN; 2]], |[low, high], spot| {
        [[0, 1].map(|i| low[i].min(spot[i])), [0, 1].map(|i| high[i].max(spot[i]))]
    })
}

/// A place on a curve that visits near spots in turn: the high bits of x and y, interleaved.
fn curve_place(spot: Spot) -> u64 {
    let [x, y] = spot.map(|value| (value ^ i64::MIN) as u64 >> 32);
    (0..32).map(|bit| ((x >> bit & 1) | (y >> bit & 1) << 1) << (2 * bit)).sum()
}

pub(super) struct BoxTree {
    /// The edge of each leaf.
    leaves: Vec<usize>,
    /// A binary heap, whose second half is the leaves.
    boxes: Vec<[Spot; 2]>,
}

impl BoxTree {
    /// There is at least one edge.
    pub(super) fn new(edges: &[[Spot; 2]]) -> Self {
        let mut leaves: Vec<usize> = (0..edges.len()).collect();
        // The boxes of many edges are tight only if neighbours in the list are near each other.
        if edges.len() > 100 {
            leaves.sort_by_cached_key(|&edge| curve_place(edges[edge][0]));
        }
        let mut boxes: Vec<_> =
            leaves.iter().chain(&leaves).map(|&edge| bounds(&edges[edge])).collect();
        for node in (1..edges.len()).rev() {
            boxes[node] = bounds([boxes[2 * node], boxes[2 * node + 1]].as_flattened());
        }
        Self { leaves, boxes }
    }

    /// The first edge that `accept` takes, among those that may be within `radius` of the box
    /// around `spots`.
    pub(super) fn find(
        &self,
        spots: &[Spot],
        radius: f64,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let ([low, high], radius) = (bounds(spots), radius as i64);
        self.find_below(1, &[low.map(|v| v - radius), high.map(|v| v + radius)], &mut accept)
    }

    fn find_below(
        &self,
        node: usize,
        window: &[Spot; 2],
        accept: &mut impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let [low, high] = self.boxes[node];
        if (0..2).any(|i| window[1][i] < low[i] || window[0][i] > high[i]) {
            return None;
        }
        match node.checked_sub(self.leaves.len()) {
            Some(leaf) => Some(self.leaves[leaf]).filter(|&edge| accept(edge)),
            None => self
                .find_below(2 * node, window, accept)
                .or_else(|| self.find_below(2 * node + 1, window, accept)),
        }
    }
}
