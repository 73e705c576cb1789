//! Eight-way trees of boxes over items in a given order. Searching changes nothing, so threads can
//! share them, and the boxes are exact, so they part items at any scale.

use std::ops::Range;

use crate::base::{Grow, Progress, Stop, index};
use crate::geometry::Bounds;

const WIDTH: usize = 8;

/// The boxes of eight children. A set of them is a bit for each.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct RTreeNode {
    min: [[f64; WIDTH]; 2],
    max: [[f64; WIDTH]; 2],
}

impl RTreeNode {
    const EMPTY: Self =
        Self { min: [[f64::INFINITY; WIDTH]; 2], max: [[f64::NEG_INFINITY; WIDTH]; 2] };

    #[inline(always)]
    pub(super) fn bounds(&self, child: usize) -> Bounds {
        let corner = |[x, y]: &[[f64; WIDTH]; 2]| [x[child % WIDTH], y[child % WIDTH]];
        Bounds { min: corner(&self.min), max: corner(&self.max) }
    }

    /// The children whose boxes meet `window`.
    #[inline(always)]
    pub(super) fn meeting(&self, window: &Bounds) -> u32 {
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

/// Where a tree is in its [`Forest`].
#[derive(Clone, Copy, Default)]
pub(super) struct RTree {
    root: u32,
    items: u32,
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
}

impl Forest {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
    }

    /// Adds a tree, and gives the box of all its items.
    pub(super) fn plant(
        &mut self,
        items: usize,
        progress: &Progress<'_>,
        bounds: &impl Fn(usize) -> Bounds,
    ) -> Result<(RTree, Bounds), Stop> {
        let tree = RTree { root: index(self.nodes.len())?, items: index(items)? };
        self.grow(0..items, top_span(items), progress, bounds).map(|whole| (tree, whole))
    }

    fn grow(
        &mut self,
        items: Range<usize>,
        span: usize,
        progress: &Progress<'_>,
        bounds: &impl Fn(usize) -> Bounds,
    ) -> Result<Bounds, Stop> {
        let (node, mut whole) = (self.nodes.len(), Bounds::EMPTY);
        self.nodes.try_push(RTreeNode::EMPTY)?;
        progress.count(4 * WIDTH)?;
        for (child, start) in items.clone().step_by(span).enumerate() {
            let own = match span {
                1 => bounds(start),
                _ => {
                    self.grow(start..items.end.min(start + span), span / WIDTH, progress, bounds)?
                }
            };
            for axis in 0..2 {
                self.nodes[node].min[axis][child] = own.min[axis];
                self.nodes[node].max[axis][child] = own.max[axis];
            }
            whole = whole.union(own);
        }
        Ok(whole)
    }

    /// Shows `visit`, in order, each item that `choose` opens and each run that it wants whole, with
    /// whether it was opened. It ends when `visit` gives `false`, and returns whether it never did.
    #[inline(always)]
    pub(super) fn search(
        &self,
        RTree { root, items }: RTree,
        progress: &Progress<'_>,
        choose: impl Fn(&RTreeNode) -> Choice,
        mut visit: impl FnMut(Range<usize>, bool) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let root = Branch { node: root as usize, first_item: 0, span: top_span(items as usize) };
        self.descend(root, items as usize, progress, &choose, &mut visit)
    }

    fn descend(
        &self,
        branch: Branch,
        items: usize,
        progress: &Progress<'_>,
        choose: &impl Fn(&RTreeNode) -> Choice,
        visit: &mut impl FnMut(Range<usize>, bool) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        progress.count(WIDTH)?;
        let Choice { opened, whole } = choose(&self.nodes[branch.node]);
        let mut left = opened | whole;
        while left != 0 {
            let at = left.trailing_zeros() as usize;
            let (child, is_opened) = (branch.child(at), opened >> at & 1 == 1);
            left &= left - 1;
            let goes_on = if is_opened && branch.span > 1 {
                self.descend(child, items, progress, choose, visit)?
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
