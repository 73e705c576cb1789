//! Telling that a box lies inside clean regions, so that a union can leave out what is in it.

use std::ops::ControlFlow;

use super::edges::Edges;
use crate::base::Stop;
use crate::exact::orient;
use crate::geometry::{Bounds, P64};

impl Edges<'_> {
    /// Whether the paths wind around all of a box, and stay clear of it. A margin of one step makes
    /// up for their rounding.
    pub(super) fn cover(&mut self, bounds: &Bounds) -> Result<bool, Stop> {
        let window @ Bounds { min, max } = bounds.widened(self.grid.step);
        let corners = [min, [min[0], max[1]], max, [max[0], min[1]]];
        let meets = |_, [from, to]: [P64; 2]| {
            let sides: i32 = corners.iter().map(|&corner| orient(from, to, corner)).sum();
            Ok(if sides.abs() < 4 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        };
        if !self.bounds.holds(&window) || self.visit(&window, None, meets)? {
            return Ok(false);
        }
        let (ray, mut winding) = (Bounds { min: max, max: [self.bounds.max[0], max[1]] }, 0);
        self.visit(&ray, None, |_, [from, to]| {
            let way = i32::from(to[1] > max[1]) - i32::from(from[1] > max[1]);
            winding += if way != 0 && orient(from, to, max) == way { way } else { 0 };
            Ok(ControlFlow::Continue(()))
        })?;
        // A simple ring is clean as it is, and its weight makes up for its direction.
        Ok(winding != 0)
    }
}
