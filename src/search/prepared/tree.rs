//! Eight-way trees of boxes over items in a given order. Searching changes nothing, so threads can
//! share them, and the boxes are exact, so they part items at any scale.
//!
//! Where the boxes of a node overlap because what they hold is slanted, each also gets a [`Slab`].

use std::ops::Range;

use super::slab::{Slab, level_margin};
use crate::base::tuning::SLAB_DEPTH;
use crate::base::{Grow, NONE, Progress, Stop, index};
use crate::geometry::{Bounds, P64};

const WIDTH: usize = 8;

/// The most of the way across its box that a slab may take, and still be worth its tests.
pub(super) const WIDEST_SLAB: f64 = 0.4;

/// Gives the slab of a run of items with their box, if they have a thin one.
pub(super) type SlabFinder<'a> = dyn Fn(Range<usize>, &Bounds) -> Option<Slab> + 'a;

/// The boxes of eight children. A set of them is a bit for each.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct RTreeNode {
    min: [[f64; WIDTH]; 2],
    max: [[f64; WIDTH]; 2],
}

impl RTreeNode {
    const EMPTY: Self =
        Self { min: [[f64::INFINITY; WIDTH]; 2], max: [[f64::NEG_INFINITY; WIDTH]; 2] };

    #[inline(always)]
    fn bounds(&self, child: usize) -> Bounds {
        let corner = |[x, y]: &[[f64; WIDTH]; 2]| [x[child % WIDTH], y[child % WIDTH]];
        Bounds { min: corner(&self.min), max: corner(&self.max) }
    }

    /// The children whose boxes meet `window`.
    #[inline(always)]
    fn meeting(&self, window: &Bounds) -> u32 {
        let mut meets = [0; WIDTH];
        for (child, meets) in meets.iter_mut().enumerate() {
            let along = |axis: usize| {
                (self.min[axis][child] <= window.max[axis])
                    & (self.max[axis][child] >= window.min[axis])
            };
            *meets = u64::from(along(0) & along(1)) << child;
        }
        meets.into_iter().fold(0, |all, one| all | one) as u32
    }
}

/// The children of a node, as a search sees them.
pub(super) struct Children<'a> {
    boxes: &'a RTreeNode,
    slabs: Option<&'a [Slab; WIDTH]>,
}

impl Children<'_> {
    #[inline(always)]
    pub(super) fn have_slabs(&self) -> bool {
        self.slabs.is_some()
    }

    /// Those whose boxes meet `window`.
    #[inline(always)]
    pub(super) fn boxes_meeting(&self, window: &Bounds) -> u32 {
        self.boxes.meeting(window)
    }

    /// Those that may meet `window`.
    #[inline(always)]
    pub(super) fn meeting(&self, window: &Bounds) -> u32 {
        self.boxes.meeting(window) & self.with_slab(|slab| slab.may_meet(window))
    }

    /// Those that may meet the convex hull of `corners` within `window`, and whose boxes `accept` takes.
    #[inline(always)]
    pub(super) fn meeting_hull<const N: usize>(
        &self,
        window: &Bounds,
        corners: &[P64; N],
        accept: impl Fn(&Bounds) -> bool,
    ) -> u32 {
        let margin = self.slabs.map_or(0.0, |_| level_margin(Bounds::of(corners).magnitude()));
        let mut near =
            self.boxes.meeting(window) & self.with_slab(|slab| slab.may_meet_hull(corners, margin));
        let mut taken = 0;
        while near != 0 {
            let at = near.trailing_zeros();
            taken |= u32::from(accept(&self.boxes.bounds(at as usize))) << at;
            near &= near - 1;
        }
        taken
    }

    #[inline(always)]
    fn with_slab(&self, accept: impl Fn(&Slab) -> bool) -> u32 {
        let add = |bits, slab| 2 * bits + u32::from(accept(slab));
        self.slabs.map_or(u32::MAX, |slabs| slabs.iter().rev().fold(0, add))
    }
}

/// Where a tree is in its [`Forest`].
#[derive(Clone, Copy, Default)]
pub(super) struct RTree {
    root: u32,
    items: u32,
}

impl RTree {
    #[inline(always)]
    fn top(self) -> Branch {
        Branch { node: self.root as usize, first_item: 0, span: top_span(self.items as usize) }
    }
}

/// A subtree. Nodes are in preorder and only a last child can be less than full, so none has links.
#[derive(Clone, Copy)]
struct Branch {
    node: usize,
    first_item: usize,
    /// Of each child. With 1, the children are the items.
    span: usize,
}

impl Branch {
    #[inline(always)]
    fn child(self, child: usize) -> Self {
        let nodes_each = self.span / (WIDTH - 1);
        Self {
            node: self.node + 1 + child * nodes_each,
            first_item: self.first_item + child * self.span,
            span: self.span / WIDTH,
        }
    }
}

/// The items of each child of the root, in a tree of `items`.
#[inline(always)]
fn top_span(items: usize) -> usize {
    1 << ((items.max(2) - 1).ilog2() / WIDTH.ilog2() * WIDTH.ilog2())
}

/// What a search does with the children of a node.
pub(super) struct Choice {
    /// It looks into these.
    pub(super) opened: u32,
    /// It is shown these as they are, unless they are opened.
    pub(super) whole: u32,
}

#[derive(Default)]
pub(super) struct Forest {
    nodes: Vec<RTreeNode>,
    /// For each node up to the last that has slabs, their place in `slabs`, or `NONE`.
    slab_places: Vec<u32>,
    slabs: Vec<[Slab; WIDTH]>,
}

impl Forest {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.slab_places.clear();
        self.slabs.clear();
    }

    /// Adds a tree, and gives the box of all its items.
    pub(super) fn plant(
        &mut self,
        items: usize,
        progress: &Progress<'_>,
        bounds: &impl Fn(usize) -> Bounds,
        slab: &SlabFinder<'_>,
    ) -> Result<(RTree, Bounds), Stop> {
        let tree = RTree { root: index(self.nodes.len())?, items: index(items)? };
        self.grow(0..items, top_span(items), progress, bounds, slab).map(|whole| (tree, whole))
    }

    fn grow(
        &mut self,
        items: Range<usize>,
        span: usize,
        progress: &Progress<'_>,
        bounds: &impl Fn(usize) -> Bounds,
        slab: &SlabFinder<'_>,
    ) -> Result<Bounds, Stop> {
        let (node, mut whole, mut areas) = (self.nodes.len(), Bounds::EMPTY, 0.0);
        let area = |bounds: Bounds| bounds.size()[0] * bounds.size()[1];
        self.nodes.try_push(RTreeNode::EMPTY)?;
        progress.count(4 * WIDTH)?;
        for (child, start) in items.clone().step_by(span).enumerate() {
            let own = match span {
                1 => bounds(start),
                _ => self.grow(
                    start..items.end.min(start + span),
                    span / WIDTH,
                    progress,
                    bounds,
                    slab,
                )?,
            };
            for axis in 0..2 {
                self.nodes[node].min[axis][child] = own.min[axis];
                self.nodes[node].max[axis][child] = own.max[axis];
            }
            (whole, areas) = (whole.union(own), areas + area(own));
        }
        if areas > SLAB_DEPTH * area(whole) {
            progress.count(4 * items.len())?;
            self.add_slabs(node, items, span, slab)?;
        }
        Ok(whole)
    }

    fn add_slabs(
        &mut self,
        node: usize,
        items: Range<usize>,
        span: usize,
        slab: &SlabFinder<'_>,
    ) -> Result<(), Stop> {
        let (mut slabs, mut count) = ([Slab::PLANE; WIDTH], 0);
        for (child, start) in items.clone().step_by(span).enumerate() {
            let run = start..items.end.min(start + span);
            if let Some(own) = slab(run, &self.nodes[node].bounds(child)) {
                (slabs[child], count) = (own, count + 1);
            }
        }
        // One slanted child costs a search no more than its slab would.
        if count > 1 {
            self.slab_places.try_resize(self.slab_places.len().max(node + 1), NONE)?;
            self.slab_places[node] = self.slabs.len() as u32;
            self.slabs.try_push(slabs)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn slabs_of(&self, node: usize) -> Option<&[Slab; WIDTH]> {
        self.slabs.get(*self.slab_places.get(node)? as usize)
    }

    /// Whether a tree, or one that was planted after it, has any.
    pub(super) fn has_slabs(&self, tree: RTree) -> bool {
        self.slab_places.len() > tree.root as usize
    }

    /// The slab of one item, which may be the whole plane.
    pub(super) fn slab(&self, tree: RTree, item: usize) -> Slab {
        let mut branch = tree.top();
        while branch.span > 1 {
            branch = branch.child((item - branch.first_item) >> branch.span.ilog2());
        }
        self.slabs_of(branch.node).map_or(Slab::PLANE, |slabs| slabs[item % WIDTH])
    }

    /// Shows `visit`, in order, each item that `choose` opens and each run that it wants whole, with
    /// whether it was opened. It ends when `visit` gives `false`, and returns whether it never did.
    #[inline(always)]
    pub(super) fn search(
        &self,
        tree: RTree,
        progress: &Progress<'_>,
        choose: impl Fn(&Children<'_>) -> Choice,
        mut visit: impl FnMut(Range<usize>, bool) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let (top, items) = (tree.top(), tree.items as usize);
        if self.has_slabs(tree) {
            self.descend::<true>(top, items, progress, &choose, &mut visit)
        } else {
            self.descend::<false>(top, items, progress, &choose, &mut visit)
        }
    }

    fn descend<const HAS_SLABS: bool>(
        &self,
        branch: Branch,
        items: usize,
        progress: &Progress<'_>,
        choose: &impl Fn(&Children<'_>) -> Choice,
        visit: &mut impl FnMut(Range<usize>, bool) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        progress.count(WIDTH)?;
        let slabs = if HAS_SLABS { self.slabs_of(branch.node) } else { None };
        let Choice { opened, whole } = choose(&Children { boxes: &self.nodes[branch.node], slabs });
        let mut left = opened | whole;
        while left != 0 {
            let at = left.trailing_zeros() as usize;
            let (child, is_opened) = (branch.child(at), opened >> at & 1 == 1);
            left &= left - 1;
            let goes_on = if is_opened && branch.span > 1 {
                self.descend::<HAS_SLABS>(child, items, progress, choose, visit)?
            } else {
                let run = child.first_item..items.min(child.first_item + branch.span);
                run.is_empty() || visit(run, is_opened)?
            };
            if !goes_on {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Orders `items` so that those under one node of a tree are near each other.
pub(super) fn gather_near<I>(
    items: &mut [I],
    progress: &Progress<'_>,
    middle: &impl Fn(&I) -> [f64; 2],
) -> Result<(), Stop> {
    let span = top_span(items.len());
    if span == 1 {
        return Ok(());
    }
    progress.count(items.len())?;
    let [width, height] = items.iter().fold(Bounds::EMPTY, |all, it| all.with(middle(it))).size();
    let (axis, half) = (usize::from(height > width), items.len().div_ceil(span) / 2 * span);
    items.select_nth_unstable_by(half, |a, b| middle(a)[axis].total_cmp(&middle(b)[axis]));
    let (low, high) = items.split_at_mut(half);
    gather_near(low, progress, middle)?;
    gather_near(high, progress, middle)
}
