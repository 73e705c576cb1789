//! The faces of a graph, and the rows over each.
//!
//! A face is the triangles that no fixed edge parts. Rounding leaves every ring closed, so windings
//! can be counted from face to face, starting with the one around all others.

use super::sets::{ChangingSet, Set, SetPool};
use crate::base::{Grow, NONE, Progress, Stop, TypedIndex, index, typed_index};
use crate::engine::delaunay::Graph;
use crate::geometry::FillRule;
use crate::search::prepared::{RingPlace, ShapeWindings};

typed_index! {
    /// A face of a planar graph. The first is the one around all others.
    pub(super) struct FaceIndex;
}

/// The rings whose edges are in a graph.
#[derive(Default)]
pub(super) struct GraphRings {
    /// The input edge at which theirs start.
    pub(super) first_edge: u32,
    /// The ring of each of their edges.
    pub(super) of_edge: Vec<u32>,
    /// Each with its row.
    pub(super) places: Vec<(RingPlace, u32)>,
}

/// Reusable memory, and the faces of the last graph.
#[derive(Default)]
pub(super) struct GraphFaces {
    /// The face on the left of each half-edge.
    pub(super) of_half_edge: Vec<FaceIndex>,
    /// The rows over each face.
    pub(super) rows: Vec<Set>,
    /// For each edge, the first input edge under it whose row is on just one side, or `NONE`.
    pub(super) borders: Vec<u32>,
    /// The fixed half-edges around each face, face by face.
    rims: Vec<u32>,
    /// For each face, the part of `rims` that the walk has yet to look across.
    ahead: Vec<[u32; 2]>,
    is_entered: Vec<bool>,
    stack: Vec<u32>,
    cover: RowCover,
}

impl GraphFaces {
    #[inline]
    pub(super) fn rows_left_of(&self, half: u32) -> Set {
        self.rows[self.of_half_edge[half as usize]]
    }

    /// Finds the faces, given a half-edge beyond the hull. They have no rows yet.
    pub(super) fn find(
        &mut self,
        mesh: &Graph,
        hull: u32,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { of_half_edge, rows, rims, ahead, stack, .. } = self;
        of_half_edge.refill(mesh.len() as usize, FaceIndex::NONE)?;
        rims.clear();
        ahead.clear();
        for seed in [hull].into_iter().chain(0..mesh.len()) {
            if of_half_edge[seed as usize] != FaceIndex::NONE {
                continue;
            }
            let (face, first) = (FaceIndex::new(ahead.len()), rims.len() as u32);
            stack.refill(1, seed)?;
            while let Some(mut half) = stack.pop() {
                while of_half_edge[half as usize] == FaceIndex::NONE {
                    of_half_edge[half as usize] = face;
                    if mesh.is_fixed(half) {
                        rims.try_push(half)?;
                    } else if of_half_edge[half as usize ^ 1] == FaceIndex::NONE {
                        stack.try_push(half ^ 1)?;
                    }
                    half = mesh.next(half);
                }
                progress.count(4)?;
            }
            ahead.try_push([first, rims.len() as u32])?;
        }
        rows.refill(ahead.len(), Set::EMPTY)
    }

    /// Gives the faces their rows, and the edges their borders, in a depth-first walk.
    pub(super) fn label(
        &mut self,
        mesh: &Graph,
        (rings, rule): (&GraphRings, FillRule),
        sets: &mut SetPool,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { of_half_edge, rows, borders, rims, ahead, is_entered, stack, cover } = self;
        borders.refill(mesh.len() as usize / 2, NONE)?;
        is_entered.refill(ahead.len(), false)?;
        cover.reset(rings, rule)?;
        stack.clear();
        let mut face = FaceIndex::new(0);
        loop {
            is_entered[face] = true;
            let [next, end] = &mut ahead[face];
            let half = if *next < *end {
                *next += 1;
                let half = rims[*next as usize - 1];
                let is_new = !is_entered[of_half_edge[half as usize ^ 1]];
                if !is_new && half & 1 == 1 {
                    continue;
                }
                borders[half as usize / 2] = cover.cross(mesh, half, rings, sets, progress)?;
                if !is_new {
                    cover.wind(-1);
                    continue;
                }
                stack.try_push(half ^ 1)?;
                half
            } else if let Some(back) = stack.pop() {
                cover.cross(mesh, back, rings, sets, progress)?;
                back
            } else {
                return Ok(());
            };
            face = of_half_edge[half as usize ^ 1];
            rows[face] = cover.rows(sets)?;
        }
    }
}

/// An input edge that the walk has just crossed.
#[derive(Clone, Copy)]
struct CrossedEdge {
    edge: u32,
    ring: RingPlace,
    row: u32,
    /// Of the ring's winding number.
    change: i32,
    /// Whether the ring's row held the walk before.
    was_held: bool,
}

/// The rows that hold the place of a walk.
#[derive(Default)]
struct RowCover {
    windings: ShapeWindings,
    /// For each row, how many of its shapes hold the place.
    counts: Vec<i32>,
    rows: ChangingSet,
    crossed: Vec<CrossedEdge>,
}

impl RowCover {
    fn reset(&mut self, rings: &GraphRings, rule: FillRule) -> Result<(), Stop> {
        let [shapes, rows] = rings
            .places
            .last()
            .map_or([0; 2], |(place, row)| [place.shape, *row].map(|last| last as usize + 1));
        index(rows.saturating_mul(4))?;
        self.windings.reset(rule, rings.places.len(), shapes)?;
        self.counts.refill(rows, 0)?;
        self.rows.reset(rows)
    }

    /// Goes from the left of a fixed half-edge to its right. Returns the first input edge there whose
    /// row it has entered or left, or `NONE`.
    fn cross(
        &mut self,
        mesh: &Graph,
        half: u32,
        rings: &GraphRings,
        sets: &mut SetPool,
        progress: &Progress<'_>,
    ) -> Result<u32, Stop> {
        let own = mesh.constraint(half).ok_or(Stop::BrokenInvariant)?;
        let sources = Set(own.label).reversed_if(own.ends[0] != mesh.origin(half));
        self.crossed.clear();
        sets.visit(sources, rings.first_edge, |edge, is_reversed| {
            let ring = rings.of_edge[(edge - rings.first_edge) as usize];
            let (ring, row) = rings.places[ring as usize];
            let was_held = self.counts[row as usize] > 0;
            let change = if is_reversed { 1 } else { -1 };
            self.crossed.try_push(CrossedEdge { edge, ring, row, change, was_held })
        })?;
        progress.count(4 + 8 * self.crossed.len())?;
        self.wind(1);
        let has_changed = |own: &&CrossedEdge| own.was_held != (self.counts[own.row as usize] > 0);
        Ok(self.crossed.iter().filter(has_changed).map(|own| own.edge).min().unwrap_or(NONE))
    }

    /// Makes the last crossing, or with -1 undoes it.
    fn wind(&mut self, way: i32) {
        for &CrossedEdge { ring, row, change, .. } in &self.crossed {
            self.counts[row as usize] += self.windings.add(ring, way * change);
        }
    }

    /// Must follow each crossing that is not undone.
    fn rows(&mut self, sets: &mut SetPool) -> Result<Set, Stop> {
        for &CrossedEdge { row, was_held, .. } in &self.crossed {
            if was_held != (self.counts[row as usize] > 0) {
                self.rows.put(row, if was_held { Set::EMPTY } else { Set::of(row) }, sets)?;
            }
        }
        Ok(self.rows.value())
    }
}
