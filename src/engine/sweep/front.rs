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
use crate::base::{Grow, NONE, Stop, TypedIndex};
use crate::geometry::{P64, precedes};

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// The upper border of what is triangulated in a gap: its highest point, and from there a reflex
/// path down to the chain on each side. Both paths are long only after two gaps have merged.
#[derive(Clone, Copy)]
pub(super) struct Front {
    pub(super) top: Position,
    /// The first step of each path.
    pub(super) paths: [Step; 2],
}

impl Front {
    #[inline(always)]
    pub(super) fn at(top: Position) -> Self {
        Self { top, paths: [Step::NONE; 2] }
    }
}

/// One point of a front's path. Each position makes two steps at most, one for each side.
#[derive(Clone, Copy)]
pub(super) struct Step {
    position: Position,
    below: u32,
}

impl Step {
    /// The empty path.
    pub(super) const NONE: Self = Self { position: Position::NONE, below: NONE };

    #[inline(always)]
    fn is_none(self) -> bool {
        self.position == Position::NONE
    }
}

/// Moves fronts up, and writes the triangles that they pass over.
pub(super) struct Cutter<'a> {
    pub(super) steps: &'a mut Vec<Step>,
    pub(super) triangles: &'a mut Vec<[u32; 3]>,
}

/// What the inner loops read of the chains, in a form that stays in registers.
#[derive(Clone, Copy)]
struct ChainView<'a> {
    points: &'a [P64],
    vertices: &'a [Vertex],
    side: SideTest,
}

#[derive(Clone, Copy)]
struct Tip {
    point: P64,
    position: Position,
    vertex: Vertex,
}

impl<'a> ChainView<'a> {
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
        Tip { point: self.points[position], position, vertex: self.vertices[position] }
    }

    /// The triangle between `apex` and an edge of the path on `side`, if it has area.
    #[inline(always)]
    fn triangle(self, side: usize, upper: Tip, lower: Tip, apex: Tip) -> Option<[u32; 3]> {
        let [a, b] = if side == LEFT { [lower, upper] } else { [upper, lower] };
        self.side
            .turns_left(a.point, b.point, apex.point)
            .then(|| [a.vertex.raw(), b.vertex.raw(), apex.vertex.raw()])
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
        let view = ChainView::of(chains);
        self.rise::<SIDE>(view, &mut front.paths, view.at(front.top), view.at(position))?;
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
        let view = ChainView::of(chains);
        let (top, apex) = (view.at(front.top), view.at(position));
        self.fan::<LEFT>(view, front.paths[LEFT], top, apex)?;
        self.fan::<RIGHT>(view, front.paths[RIGHT], top, apex)
    }

    #[inline(always)]
    fn rise<const SIDE: usize>(
        &mut self,
        view: ChainView<'_>,
        paths: &mut [Step; 2],
        top: Tip,
        apex: Tip,
    ) -> Result<(), Stop> {
        self.fan::<SIDE>(view, paths[SIDE], top, apex)?;
        let (mut last, mut step) = (top, paths[1 - SIDE]);
        while !step.is_none()
            && let next = view.at(step.position)
            && let Some(triangle) = view.triangle(1 - SIDE, last, next, apex)
        {
            self.triangles.try_push(triangle)?;
            (last, step) = (next, self.below(step));
        }
        let below = if step.is_none() { NONE } else { self.keep(step)? };
        (paths[SIDE], paths[1 - SIDE]) = (Step::NONE, Step { position: last.position, below });
        Ok(())
    }

    #[inline(always)]
    fn below(&self, step: Step) -> Step {
        self.steps.get(step.below as usize).copied().unwrap_or(Step::NONE)
    }

    #[inline(always)]
    fn keep(&mut self, step: Step) -> Result<u32, Stop> {
        self.steps.try_push(step).map(|()| self.steps.len() as u32 - 1)
    }

    /// Joins a point to the whole path on side `SIDE`. It sees all of it unless the gap's chains
    /// meet, so these tests are also the proof that they do not.
    #[inline(always)]
    fn fan<const SIDE: usize>(
        &mut self,
        view: ChainView<'_>,
        mut step: Step,
        mut last: Tip,
        apex: Tip,
    ) -> Result<(), Stop> {
        while !step.is_none() {
            let next = view.at(step.position);
            self.triangles
                .try_push(view.triangle(SIDE, last, next, apex).ok_or(Stop::ChainsMeet)?)?;
            (last, step) = (next, self.below(step));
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
    let (view, mut cutter) = (ChainView::of(chains), Cutter { steps, triangles });
    let [mut left, mut right] = *next;
    let (points, end) = (view.points, *end);
    // With no path or two, the first point leaves one.
    if front.paths[LEFT].is_none() == front.paths[RIGHT].is_none() {
        let is_left = precedes(points[left], points[right]);
        let position = std::hint::select_unpredictable(is_left, left, right);
        if !precedes(points[position], end) {
            return Ok(());
        }
        if front.paths[LEFT].is_none() {
            front.paths[usize::from(is_left)] = Step { position: front.top, below: NONE };
        } else if is_left {
            cutter.rise::<LEFT>(view, &mut front.paths, view.at(front.top), view.at(position))?;
        } else {
            cutter.rise::<RIGHT>(view, &mut front.paths, view.at(front.top), view.at(position))?;
        }
        left = left.offset(strides[LEFT] * i32::from(is_left));
        right = right.offset(strides[RIGHT] * i32::from(!is_left));
        front.top = position;
    }
    let high = usize::from(front.paths[RIGHT].is_none());
    let Step { position, below } = front.paths[1 - high];
    let ends =
        std::hint::select_unpredictable(high == LEFT, [front.top, position], [position, front.top]);
    let mut rung = TopEdge { ends, high, below };
    let (mut a, mut b) = (&points[left], &points[right]);
    loop {
        if is_below(a, b) {
            if !is_below(a, &end) {
                break;
            }
            rung.rise::<LEFT>(&mut cutter, view, left)?;
            left = left.offset(strides[LEFT]);
            a = &points[left];
        } else {
            if !is_below(b, &end) {
                break;
            }
            rung.rise::<RIGHT>(&mut cutter, view, right)?;
            right = right.offset(strides[RIGHT]);
            b = &points[right];
        }
    }
    let TopEdge { ends: [west, east], high, below } = rung;
    let [top, position] = std::hint::select_unpredictable(high == LEFT, [west, east], [east, west]);
    (*front, *next) = (Front::at(top), [left, right]);
    front.paths[1 - high] = Step { position, below };
    Ok(())
}

/// As [`precedes`], with a branch that is nearly always taken on the heights alone.
#[inline(always)]
fn is_below(a: &P64, b: &P64) -> bool {
    a[1] < b[1] || a[1] <= b[1] && a[0] < b[0]
}

/// A front with one path, as its highest edge. Most points only add a triangle on that edge.
struct TopEdge {
    /// Its left and right ends.
    ends: [Position; 2],
    /// The side of the front's top.
    high: usize,
    /// The rest of the path, from the lower end down; or `NONE`.
    below: u32,
}

impl TopEdge {
    #[inline(always)]
    fn rise<const SIDE: usize>(
        &mut self,
        cutter: &mut Cutter<'_>,
        view: ChainView<'_>,
        position: Position,
    ) -> Result<(), Stop> {
        let Self { ends, high, below } = self;
        let apex = view.at(position);
        if let Some(triangle) = view.triangle(LEFT, view.at(ends[RIGHT]), view.at(ends[LEFT]), apex)
        {
            cutter.triangles.try_push(triangle)?;
            if *below != NONE {
                if *high == SIDE {
                    let mut last = view.at(ends[1 - SIDE]);
                    while let Some(&step) = cutter.steps.get(*below as usize)
                        && let next = view.at(step.position)
                        && let Some(triangle) = view.triangle(1 - SIDE, last, next, apex)
                    {
                        cutter.triangles.try_push(triangle)?;
                        (last, *below) = (next, step.below);
                    }
                    ends[1 - SIDE] = last.position;
                } else {
                    cutter.fan::<SIDE>(
                        view,
                        cutter.steps[*below as usize],
                        view.at(ends[SIDE]),
                        apex,
                    )?;
                    *below = NONE;
                }
            }
        } else if *high == SIDE {
            *below = cutter.keep(Step { position: ends[1 - SIDE], below: *below })?;
            ends[1 - SIDE] = ends[SIDE];
        } else {
            return Err(Stop::ChainsMeet);
        }
        (ends[SIDE], *high) = (position, SIDE);
        Ok(())
    }
}
