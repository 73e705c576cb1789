//! Rows that are rounded to a grid together, so that their shared borders stay shared.

use super::Combiner;
use super::rows::region_of;
use crate::base::Stop;
use crate::engine::region::GridRounder;
use crate::engine::ring::direction;
use crate::geometry::{BooleanOp, Polygons, Scalar, Shape, either};

impl<T: Scalar> Combiner<'_, T> {
    /// Adds the boundary of the union of `shapes` to the rings that are to be rounded.
    pub(crate) fn add_boundary<'s>(
        &mut self,
        shapes: impl Iterator<Item = Shape<'s, T>> + Clone,
        rounder: &mut GridRounder,
    ) -> Result<(), Stop> {
        if let Some(ring) = self.memory.rings.simple_ring(shapes.clone(), self.settings)? {
            let winding = direction(ring);
            if self.options.fill_rule.encloses(winding) {
                rounder.add_simple_ring(ring, winding < 0, &self.settings.progress)?;
            }
            return Ok(());
        }
        let operands = [0, self.start_with(shapes)?];
        let gathered: &Polygons<T> = either(&mut self.memory.rings.gathered);
        let region = region_of(gathered, &operands, BooleanOp::Union, self.options);
        self.arrangement.add_boundary(&region, rounder, self.settings)
    }
}
