//! Rule 7: the places where a result may have a point that is not an input point.
//!
//! "Near" is within `8 * epsilon * M`. Two edges *clash* if they properly cross, or if an end of
//! one is near the other but not on it. An edge is *troubled* if it clashes with any, and an input
//! point if one of its own edges is. A new point must be near one of these:
//!
//! - two edges that clash;
//! - a troubled input point, which it may replace;
//! - two edges of which one is troubled, and no input point. Rounding bends a troubled edge, so it
//!   can come to cross one that runs beside it or along it.
//!
//! Crossing and touching are judged exactly. Distances are widened by more than the grid's
//! rounding, so no lawful point is refused for it.

use std::cell::OnceCell;

use super::Point;
use super::band::{Grid, MARGIN, Spot, length, minus, reach};
use super::boxes::BoxTree;
use super::exact::{cross, lies_on};

/// Rule 7's distance, in units of `epsilon * M`.
pub(super) const MULTIPLE: f64 = 8.;

pub(super) struct Trouble {
    grid: Grid,
    radius: f64,
    edges: Vec<[Point; 2]>,
    spots: Vec<[Spot; 2]>,
    tree: BoxTree,
    /// Worked out only for the edges that a new point asks about.
    troubled: Vec<OnceCell<bool>>,
}

impl Trouble {
    /// A point without edges is given as an edge of no length. `radius` is on the grid.
    pub(super) fn new(edges: Vec<[Point; 2]>, grid: Grid, radius: f64) -> Self {
        let spots: Vec<_> = edges.iter().map(|ends| ends.map(|end| grid.spot(end))).collect();
        let (tree, troubled) = (BoxTree::new(&spots), vec![OnceCell::new(); edges.len()]);
        Self { grid, radius: radius + MARGIN, edges, spots, tree, troubled }
    }

    fn is_near(&self, edge: usize, spot: Spot) -> bool {
        reach(self.spots[edge], spot).0 <= self.radius
    }

    fn clash(&self, a: usize, b: usize) -> bool {
        let nearly_touches = |edge: usize, other: usize| {
            (0..2).any(|end| {
                self.is_near(other, self.spots[edge][end])
                    && !lies_on(self.edges[other], self.edges[edge][end])
            })
        };
        cross(self.edges[a], self.edges[b]) || nearly_touches(a, b) || nearly_touches(b, a)
    }

    fn is_troubled(&self, edge: usize) -> bool {
        let clashes = |other| self.clash(edge, other);
        *self.troubled[edge]
            .get_or_init(|| self.tree.find(&self.spots[edge], self.radius, clashes).is_some())
    }

    /// Whether a result may use this point, which is not an input point.
    pub(super) fn allows(&self, point: Point) -> bool {
        let spot = self.grid.spot(point);
        let mut near = Vec::new();
        let clashing = self.tree.find(&[spot], self.radius, |edge| {
            self.is_near(edge, spot) && {
                let clashes = near.iter().any(|&other| self.clash(edge, other));
                near.push(edge);
                clashes
            }
        });
        if clashing.is_some() {
            return true;
        }
        let ends_here = |&edge: &usize| {
            self.spots[edge].iter().any(|&end| length(minus(end, spot)) <= self.radius)
        };
        if near.iter().any(ends_here) {
            near.into_iter().filter(ends_here).any(|edge| self.is_troubled(edge))
        } else {
            near.len() > 1 && near.into_iter().any(|edge| self.is_troubled(edge))
        }
    }
}
