//! Pairing the two sides of each inner edge, in linear time.

use super::HalfEdge;
use crate::base::tuning::EDGE_TABLE_POINTS;
use crate::base::{Grow, NONE, Progress, Stop};

#[derive(Default)]
pub(crate) struct TwinFinder {
    /// For each ordered pair of a small shape's points, its half-edge plus one. Zero between calls.
    table: Vec<u16>,
    /// For each point, the latest half-edge that has it as its lesser end.
    latest: Vec<u32>,
    /// For each half-edge, the one before it with the same lesser end.
    earlier: Vec<u32>,
    /// For each point, the last half-edge visited that has it as its greater end.
    visited: Vec<u32>,
}

impl TwinFinder {
    /// `half_edges` holds each triangle's three in a row.
    #[inline]
    pub(super) fn find(
        &mut self,
        half_edges: &[HalfEdge],
        point_count: usize,
        pairs: &mut Vec<[u32; 2]>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        // One spare entry, so that a pair can be written before it is known to be one.
        progress.lengthen(pairs, half_edges.len() / 2 + 1, [0; 2])?;
        let count = if point_count <= EDGE_TABLE_POINTS {
            self.find_by_table(half_edges, pairs)?
        } else {
            let ends = |edge: u32| {
                let HalfEdge { origin, next, .. } = half_edges[edge as usize];
                [origin, half_edges[next as usize].origin]
            };
            let mut count = 0;
            self.pair(half_edges.len(), point_count, ends, progress, |pair| {
                pairs[count] = pair;
                count += 1;
            })?;
            count
        };
        pairs.truncate(count);
        Ok(())
    }

    #[inline]
    fn find_by_table(
        &mut self,
        half_edges: &[HalfEdge],
        pairs: &mut [[u32; 2]],
    ) -> Result<usize, Stop> {
        let cell = |from: u32, to: u32| from as usize * EDGE_TABLE_POINTS + to as usize;
        let sides = |[a, b, c]: &[HalfEdge; 3]| {
            [[a.origin, b.origin], [b.origin, c.origin], [c.origin, a.origin]]
        };
        self.table.try_resize(EDGE_TABLE_POINTS * EDGE_TABLE_POINTS, 0)?;
        let (table, triangles) = (&mut self.table[..], half_edges.as_chunks().0);
        let (mut edge, mut count) = (0, 0);
        for triangle in triangles {
            for [from, to] in sides(triangle) {
                let twin = u32::from(table[cell(to, from)]);
                pairs[count] = [edge, twin.wrapping_sub(1)];
                count += usize::from(twin != 0);
                edge += 1;
                table[cell(from, to)] = edge as u16;
            }
        }
        for triangle in triangles {
            for [from, to] in sides(triangle) {
                table[cell(from, to)] = 0;
            }
        }
        Ok(count)
    }

    /// Shows `visit` each two of `count` half-edges that have the same `ends`, in either order.
    /// Where more than two have, none is shown twice.
    #[inline]
    pub(crate) fn pair(
        &mut self,
        count: usize,
        point_count: usize,
        ends: impl Fn(u32) -> [u32; 2],
        progress: &Progress<'_>,
        mut visit: impl FnMut([u32; 2]),
    ) -> Result<(), Stop> {
        let ends = |edge: u32| {
            let [origin, end] = ends(edge);
            (origin.min(end) as usize, origin.max(end) as usize)
        };
        self.latest.refill(point_count, NONE)?;
        self.visited.refill(point_count, NONE)?;
        self.earlier.clear();
        progress.extend(&mut self.earlier, count, |edge| {
            std::mem::replace(&mut self.latest[ends(edge as u32).0], edge as u32)
        })?;
        for (lesser, &latest) in self.latest.iter().enumerate() {
            let mut edge = latest;
            progress.count(8)?;
            while edge != NONE {
                let visited = &mut self.visited[ends(edge).1];
                let twin = std::mem::replace(visited, edge);
                if twin != NONE && ends(twin).0 == lesser {
                    *visited = NONE;
                    visit([edge, twin]);
                }
                edge = self.earlier[edge as usize];
            }
        }
        Ok(())
    }
}
