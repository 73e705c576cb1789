//! Leaving out the points that no triangle uses.

use super::Mesh;
use crate::base::{Grow, Progress, Stop};

impl<T: Copy, const D: usize> Mesh<T, D> {
    /// It changes nothing if it fails.
    pub(crate) fn drop_unused_points(&mut self, progress: &Progress<'_>) -> Result<(), Stop> {
        if self.quad.is_some() || self.points.is_empty() {
            return Ok(());
        }
        // For each point and then for the end, how many used ones come before.
        let mut places = Vec::new();
        places.refill(self.points.len() + 1, 0u32)?;
        for triangle in &self.triangles {
            triangle.iter().for_each(|&corner| places[corner as usize + 1] = 1);
            progress.count(1)?;
        }
        (1..places.len()).for_each(|at| places[at] += places[at - 1]);
        let offsets = self.point_offsets.entries()?;
        let corners = self.triangles.as_flattened_mut().iter_mut();
        for index in corners.chain(self.segment_edges.as_flattened_mut()).chain(offsets) {
            *index = places[*index as usize];
        }
        let are_used = || places.windows(2).map(|pair| pair[0] < pair[1]);
        self.origins.keep_rows(are_used());
        let mut is_used = are_used();
        self.points.retain(|_| is_used.next() == Some(true));
        Ok(())
    }
}
