//! Triangulating one filled gap as its points arrive from the bottom up.
//!
//! ```text
//!    left chain                      right chain
//!        |            top                 |         Below the front all is triangulated.
//!        *           __*                  |         Both of its paths bend away from the
//!        |       ___/...\__               |         open part, so no triangle fits them yet.
//!        |    __*.........\*              |
//!        |  _/..............\___          |         A new point on the left chain (*) sees the
//!        |_/....................\*___     |         whole left path, and fans over it. It then
//!        *...........................\____*         cuts ears off the right path while they are
//!        |................................|         convex, and is the new top.
//! ```

use super::chains::{Chains, Position};
use super::side::SideTest;
use super::vertices::Vertex;
use crate::error::Stop;
use crate::geometry::{P64, precedes};
use crate::index::TypedIndex;
use crate::memory::{Grow, NONE};

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// The upper border of what is triangulated in a gap: its highest point, and from there a reflex
/// path down to the chain on each side. Both paths are long only after two gaps have merged.
#[derive(Clone, Copy)]
pub(super) struct Front {
    pub(super) top: Position,
    /// The first step of each path, or `NONE`.
    pub(super) paths: [u32; 2],
}

impl Front {
    #[inline(always)]
    pub(super) fn at(top: Position) -> Self {
        Self { top, paths: [NONE; 2] }
    }
}

/// One point of a front's path. Each position makes two steps at most, one for each side.
#[derive(Clone, Copy)]
pub(super) struct Step {
    position: Position,
    below: u32,
}

/// Moves fronts up, and writes the triangles that they pass over.
pub(super) struct Cutter<'a> {
    pub(super) steps: &'a mut Vec<Step>,
    pub(super) triangles: &'a mut Vec<[u32; 3]>,
}

/// What the inner loops read of the chains, in a form that stays in registers.
#[derive(Clone, Copy)]
struct Outline<'a> {
    points: &'a [P64],
    vertices: &'a [Vertex],
    side: SideTest,
}

#[derive(Clone, Copy)]
struct Tip {
    point: P64,
    position: Position,
}

impl<'a> Outline<'a> {
    #[inline(always)]
    fn of(chains: &'a Chains) -> Self {
        Self {
            points: &chains.points,
            vertices: &chains.vertices[..chains.points.len()],
            side: chains.side,
        }
    }

    #[inline(always)]
    fn at(self, position: Position) -> Tip {
        Tip { point: self.points[position], position }
    }

    /// The triangle between `apex` and an edge of the path on `side`, if it has area.
    #[inline(always)]
    fn triangle(self, side: usize, upper: Tip, lower: Tip, apex: Tip) -> Option<[u32; 3]> {
        let [a, b] = if side == LEFT { [lower, upper] } else { [upper, lower] };
        let vertex = |tip: Tip| self.vertices[tip.position].raw();
        self.side
            .turns_left(a.point, b.point, apex.point)
            .then(|| [vertex(a), vertex(b), vertex(apex)])
    }
}

impl Cutter<'_> {
    /// Adds the points of both chains, from the positions `next` up to but without the point `end`.
    #[inline(always)]
    pub(super) fn climb(
        &mut self,
        chains: &Chains,
        front: &mut Front,
        next: &mut [Position; 2],
        steps: [i32; 2],
        end: P64,
    ) -> Result<(), Stop> {
        climb(chains, self.steps, self.triangles, front, next, steps, &end)
    }

    /// Adds the next point of the chain on side `SIDE`.
    #[inline(always)]
    pub(super) fn add<const SIDE: usize>(
        &mut self,
        chains: &Chains,
        front: &mut Front,
        position: Position,
    ) -> Result<(), Stop> {
        let outline = Outline::of(chains);
        self.rise::<SIDE>(outline, &mut front.paths, outline.at(front.top), outline.at(position))?;
        front.top = position;
        Ok(())
    }

    /// Ends a gap at the point where its chains meet.
    #[inline(always)]
    pub(super) fn close(
        &mut self,
        chains: &Chains,
        front: &Front,
        position: Position,
    ) -> Result<(), Stop> {
        let outline = Outline::of(chains);
        let (top, apex) = (outline.at(front.top), outline.at(position));
        self.fan::<LEFT>(outline, front.paths[LEFT], top, apex)?;
        self.fan::<RIGHT>(outline, front.paths[RIGHT], top, apex)
    }

    #[inline(always)]
    fn rise<const SIDE: usize>(
        &mut self,
        outline: Outline<'_>,
        paths: &mut [u32; 2],
        top: Tip,
        apex: Tip,
    ) -> Result<(), Stop> {
        self.fan::<SIDE>(outline, paths[SIDE], top, apex)?;
        let (mut last, mut below) = (top, paths[1 - SIDE]);
        while let Some(&step) = self.steps.get(below as usize)
            && let next = outline.at(step.position)
            && let Some(triangle) = outline.triangle(1 - SIDE, last, next, apex)
        {
            self.triangles.try_push(triangle)?;
            (last, below) = (next, step.below);
        }
        (paths[SIDE], paths[1 - SIDE]) = (NONE, self.steps.len() as u32);
        self.steps.try_push(Step { position: last.position, below })
    }

    /// Joins a point to the whole path on side `SIDE`. It sees all of it unless the gap's chains
    /// meet, so these tests are also the proof that they do not.
    #[inline(always)]
    fn fan<const SIDE: usize>(
        &mut self,
        outline: Outline<'_>,
        mut below: u32,
        mut last: Tip,
        apex: Tip,
    ) -> Result<(), Stop> {
        while let Some(&step) = self.steps.get(below as usize) {
            let next = outline.at(step.position);
            self.triangles
                .try_push(outline.triangle(SIDE, last, next, apex).ok_or(Stop::Tangled)?)?;
            (last, below) = (next, step.below);
        }
        Ok(())
    }
}

/// Takes the two lists as arguments, which tells the compiler that writes to them change nothing else.
#[inline(never)]
fn climb(
    chains: &Chains,
    steps: &mut Vec<Step>,
    triangles: &mut Vec<[u32; 3]>,
    front: &mut Front,
    next: &mut [Position; 2],
    strides: [i32; 2],
    end: &P64,
) -> Result<(), Stop> {
    let (outline, mut cutter) = (Outline::of(chains), Cutter { steps, triangles });
    let (mut top, mut paths) = (outline.at(front.top), front.paths);
    let [mut left, mut right] = *next;
    loop {
        let (a, b) = (outline.at(left), outline.at(right));
        if precedes(a.point, b.point) {
            if !precedes(a.point, *end) {
                break;
            }
            cutter.rise::<LEFT>(outline, &mut paths, top, a)?;
            (top, left) = (a, left.offset(strides[LEFT]));
        } else {
            if !precedes(b.point, *end) {
                break;
            }
            cutter.rise::<RIGHT>(outline, &mut paths, top, b)?;
            (top, right) = (b, right.offset(strides[RIGHT]));
        }
    }
    (*front, *next) = (Front { top: top.position, paths }, [left, right]);
    Ok(())
}
