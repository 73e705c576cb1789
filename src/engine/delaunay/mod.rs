//! Constrained Delaunay meshes. One merge serves them all: it joins the halves of a set of points,
//! mends the hole that a constraint leaves, and turns any mesh of a region into the Delaunay one.
//!
//! This file does the last. With all its edges fixed, a mesh is trivially constrained Delaunay. The
//! inner edges are then released one by one, and each release mends the mesh in time linear in the
//! triangles that change. In random order those number O(n log^2 n) at worst in expectation, since
//! the process is the random insertion of segments run backwards. Flipping has no such bound: two
//! fans over the sides of a strip are a quadratic number of flips from its Delaunay mesh.

mod cavity;
mod constrain;
mod divide;
mod graph;
mod merge;
mod order;
mod twins;
mod wrap;

pub(crate) use self::cavity::{Cavity, Landing, RimEdge};
pub(crate) use self::constrain::Constrainer;
pub(crate) use self::graph::{Constraint, FaceKind, Graph};
use self::merge::Merger;
pub(crate) use self::order::ZOrder;
pub(crate) use self::twins::TwinFinder;
use self::wrap::{WRAPPED_POINTS, Wrapper, flip_quad};
use crate::base::tuning::ORDERED_RELEASE_EDGES;
use crate::base::{Grow, Lazy, NONE, Progress, Settings, Stop, index};
use crate::geometry::{Point, Scalar};

/// Triangles or edges between two counts of progress.
const BLOCK: usize = 256;

/// One side of an edge, linked counter-clockwise around its face.
#[derive(Clone, Copy)]
struct HalfEdge {
    origin: u32,
    next: u32,
    previous: u32,
    /// The other side, or a number past all half-edges while the edge is fixed.
    twin: u32,
}

/// Scratch memory for Delaunay meshes.
#[derive(Default)]
pub(crate) struct Delaunay {
    half_edges: Vec<HalfEdge>,
    /// Both sides of each inner edge.
    inner_edges: Vec<[u32; 2]>,
    twin_finder: TwinFinder,
    wrapper: Lazy<Wrapper>,
}

impl Delaunay {
    /// As [`improve`](Self::improve), for the mesh of an open ring that is simple.
    #[inline(always)]
    pub(crate) fn improve_ring<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        triangles: &mut [[u32; 3]],
        first_point: u32,
        Settings { tuning, progress, .. }: &Settings<'_>,
    ) -> Result<(), Stop> {
        if let (Ok(quad), Ok(pair)) = (ring.try_into(), (&mut *triangles).try_into()) {
            flip_quad(quad, pair, first_point);
            return Ok(());
        }
        if triangles.len() > 2
            && ring.len() <= WRAPPED_POINTS.min(tuning.small_ring_points)
            && self.wrapper.get()?.wrap(ring, triangles, first_point, tuning)
        {
            return Ok(());
        }
        self.improve(ring, triangles, first_point, progress)
    }

    /// Changes the inner edges of one shape's mesh, and keeps those with a triangle on one side only.
    /// The index `first_point` stands for `points[0]`. Coincident vertices must share an index.
    #[inline(never)]
    pub(crate) fn improve<T: Scalar>(
        &mut self,
        points: &[Point<T>],
        triangles: &mut [[u32; 3]],
        first_point: u32,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        if triangles.len() < 2 {
            return Ok(());
        }
        let Self { half_edges, inner_edges, twin_finder, .. } = self;
        half_edges.clear();
        half_edges.room(index(3 * triangles.len())? as usize)?;
        for block in triangles.chunks(BLOCK) {
            let start = half_edges.len();
            half_edges.extend(block.iter().enumerate().flat_map(|(at, corners)| {
                let first = (start + 3 * at) as u32;
                [(0, 1, 2), (1, 2, 0), (2, 0, 1)].map(|(corner, next, previous)| HalfEdge {
                    origin: corners[corner] - first_point,
                    next: first + next,
                    previous: first + previous,
                    twin: NONE,
                })
            }));
            progress.count(block.len())?;
        }
        twin_finder.find(half_edges, points.len(), inner_edges, progress)?;
        if inner_edges.len() > ORDERED_RELEASE_EDGES {
            scatter(inner_edges);
        }
        let mut merger = Merger::new(points, half_edges);
        let mut changed = false;
        for block in inner_edges.chunks(BLOCK) {
            for &edge in block {
                changed |= merger.release(edge)?;
            }
            progress.count(8 * block.len())?;
        }
        if changed {
            write_triangles(half_edges, triangles, first_point, progress)?;
        }
        Ok(())
    }
}

/// Orders edges into rounds, each of which takes a random half of those left. That is as good as a
/// shuffle for the bound, and within a round neighbours stay close in memory.
fn scatter<E: Copy>(mut edges: &mut [E]) {
    // A fixed seed, so that ties between cocircular points always break the same way.
    let mut state = 0x243f_6a88_85a3_08d3_u64;
    while edges.len() > 1 {
        let mut taken = 0;
        for at in 0..edges.len() {
            let (here, there) = (edges[at], edges[taken]);
            let take = next_random(&mut state) >> 63 == 1;
            (edges[taken], edges[at]) =
                std::hint::select_unpredictable(take, (here, there), (there, here));
            taken += usize::from(take);
        }
        edges = &mut edges[taken..];
    }
}

/// Knuth's linear congruential generator. Its high bits are the good ones.
#[inline(always)]
pub(crate) fn next_random(state: &mut u64) -> u64 {
    *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
    *state
}

#[inline(always)]
fn write_triangles(
    half_edges: &[HalfEdge],
    triangles: &mut [[u32; 3]],
    first_point: u32,
    progress: &Progress<'_>,
) -> Result<(), Stop> {
    let corner = |edge: u32| first_point + half_edges[edge as usize].origin;
    let mut count = 0;
    for (block, first) in half_edges.chunks(BLOCK).zip((0..).step_by(BLOCK)) {
        for (at, edge) in (first..).zip(block) {
            let Some(triangle) = triangles.get_mut(count) else { break };
            // Only a face's first half-edge keeps what it writes. A branch would be mispredicted.
            *triangle = [first_point + edge.origin, corner(edge.next), corner(edge.previous)];
            count += usize::from((at < edge.next) & (at < edge.previous));
        }
        progress.count(block.len())?;
    }
    Ok(())
}
