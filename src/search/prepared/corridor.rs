//! The place in which a row or a path lies: its box, cut down by two lines if it is thin and slanted.

use super::slab::{Slab, spread_first};
use super::tree::Children;
use crate::exact::orient;
use crate::geometry::{Bounds, P64, Point, Scalar, all_finite, widen};
use crate::search::point_tree::side_of_box;

/// A closed convex place.
pub(crate) struct Corridor {
    pub(super) bounds: Bounds,
    pub(super) slant: Option<Slant>,
}

/// A convex quadrilateral. Two of its sides lie along those of the box.
pub(super) struct Slant {
    /// The other two, which have it on their left.
    sides: [[P64; 2]; 2],
    /// A point of the corridor.
    pub(super) inner: P64,
}

impl Corridor {
    #[inline(always)]
    pub(crate) fn of(bounds: Bounds) -> Self {
        Self { bounds, slant: None }
    }

    /// One that holds `points`, if it takes at most the share `widest` of the way across their box.
    #[inline]
    pub(crate) fn slanted<T: Scalar>(
        points: &[Point<T>],
        bounds: Bounds,
        widest: f64,
    ) -> Option<Self> {
        let all = spread_first(points).map(|&point| widen(point));
        let Slab { normal, range } = Slab::around(&bounds, widest, all)?;
        // The slab's margin also covers the rounding of these corners.
        let along = bounds.longer_axis();
        let corner = |(mut point, level): (P64, f64)| {
            point[1 - along] = (level - normal[along] * point[along]) / normal[1 - along];
            point
        };
        let (Bounds { min, max }, [low, high]) = (bounds, range);
        let corners @ [a, b, c, d] = [(min, low), (max, low), (max, high), (min, high)].map(corner);
        all_finite(corners.as_flattened()).then(|| {
            let sides = if orient(a, b, c) > 0 { [[a, b], [c, d]] } else { [[b, a], [d, c]] };
            Self { bounds, slant: Some(Slant { sides, inner: widen(points[0]) }) }
        })
    }

    /// A bit for each side of its box that a point is strictly beyond.
    #[inline(always)]
    pub(super) fn beyond(&self, [x, y]: P64) -> u8 {
        let Bounds { min, max } = self.bounds;
        u8::from(x < min[0])
            | u8::from(x > max[0]) << 1
            | u8::from(y < min[1]) << 2
            | u8::from(y > max[1]) << 3
    }

    /// Whether the whole corridor is strictly on one side of a line, and if so which, as by `orient`.
    #[inline]
    fn side_of(&self, line @ [from, to]: [P64; 2]) -> i32 {
        let Some(Slant { sides, .. }) = &self.slant else { return side_of_box(line, &self.bounds) };
        sides.as_flattened().iter().map(|&corner| orient(from, to, corner)).sum::<i32>() / 4
    }

    /// Whether all `points` are strictly beyond one of its slanted sides.
    #[inline]
    fn is_beside(&self, points: &[P64]) -> bool {
        let mut sides = self.slant.iter().flat_map(|slant| slant.sides);
        sides.any(|[a, b]| points.iter().all(|&point| orient(a, b, point) < 0))
    }

    /// Whether a slanted side of its own, or one of a triangle's, parts the two.
    #[inline(never)]
    pub(super) fn is_outside(&self, [a, b, c]: [P64; 3]) -> bool {
        let inward = orient(a, b, c);
        self.is_beside(&[a, b, c])
            || [[c, a], [a, b], [b, c]]
                .into_iter()
                .any(|side| ![0, inward].contains(&self.side_of(side)))
    }

    /// Whether an edge is shown to be apart. That is so of every edge of a child that is not
    /// [`meeting`](Self::meeting), so no answer depends on how a tree groups its edges.
    #[inline]
    pub(super) fn is_clear_of(&self, edge @ [from, to]: [P64; 2]) -> bool {
        self.beyond(from) & self.beyond(to) != 0 || self.is_beside(&edge) || self.side_of(edge) != 0
    }

    /// The children that may meet it.
    #[inline(always)]
    pub(super) fn meeting(&self, children: &Children<'_>) -> u32 {
        match &self.slant {
            None => children.meeting(&self.bounds),
            Some(slant) => slant.meeting(&self.bounds, children),
        }
    }
}

impl Slant {
    #[inline(never)]
    fn meeting(&self, window: &Bounds, children: &Children<'_>) -> u32 {
        let [[a, b], [c, d]] = self.sides;
        children.meeting_hull(window, &[a, b, c, d], |bounds| {
            self.sides.iter().all(|&side| side_of_box(side, bounds) >= 0)
        })
    }
}
