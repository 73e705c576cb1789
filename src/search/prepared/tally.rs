//! From the windings of rings to the shapes that hold a place.

use super::{IndexedRing, Prepared};
use crate::base::{Grow, Stop};
use crate::geometry::{FillRule, Windings};

/// What the fill rules need to know of a ring.
#[derive(Clone, Copy)]
pub(crate) struct RingPlace {
    pub(crate) ring: u32,
    pub(crate) shape: u32,
    /// Whether it is the first of its shape.
    pub(crate) is_outer: bool,
}

/// The windings of all rings and shapes at one place.
#[derive(Default)]
pub(crate) struct ShapeWindings {
    rule: FillRule,
    /// Used only where rings are judged one by one.
    rings: Vec<i32>,
    /// The sum of a shape's windings. Judged one by one, its outer ring counts 1 and each hole 2.
    shapes: Vec<i32>,
}

impl ShapeWindings {
    /// Goes outside of so many rings and shapes.
    pub(crate) fn reset(
        &mut self,
        rule: FillRule,
        rings: usize,
        shapes: usize,
    ) -> Result<(), Stop> {
        self.rule = rule;
        self.rings.refill(rings, 0).and(self.shapes.refill(shapes, 0))
    }

    /// Changes the winding number of a ring. Returns +1 if that enters its shape, and -1 if it leaves.
    #[inline(always)]
    pub(crate) fn add(&mut self, place: RingPlace, mut change: i32) -> i32 {
        if self.rule == FillRule::OuterMinusHoles {
            let own = &mut self.rings[place.ring as usize];
            let before = std::mem::replace(own, *own + change);
            change = (i32::from(*own != 0) - i32::from(before != 0)) << u8::from(!place.is_outer);
        }
        let held = self.holds(place.shape);
        self.shapes[place.shape as usize] += change;
        i32::from(self.holds(place.shape)) - i32::from(held)
    }

    #[inline(always)]
    fn holds(&self, shape: u32) -> bool {
        let by_ring = self.rule == FillRule::OuterMinusHoles;
        let filled = if by_ring { Windings::ONE } else { self.rule.windings() };
        filled.contains(self.shapes[shape as usize])
    }
}

/// The windings at one place. Starting afresh costs only what was added.
#[derive(Default)]
pub(crate) struct Tally {
    windings: ShapeWindings,
    added: Vec<IndexedRing>,
    holding_shapes: i32,
}

impl Tally {
    /// Must come before it is used with `region`.
    pub(crate) fn fit<T>(&mut self, region: &Prepared<'_, T>, rule: FillRule) -> Result<(), Stop> {
        let own = &mut self.windings;
        own.rule = rule;
        own.rings.try_resize(own.rings.len().max(region.rings.len()), 0)?;
        own.shapes.try_resize(own.shapes.len().max(region.shape_count), 0)
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        while let Some(ring) = self.added.pop() {
            self.windings.rings[ring.number as usize] = 0;
            self.windings.shapes[ring.shape as usize] = 0;
        }
        self.holding_shapes = 0;
    }

    /// Changes the winding number of a ring.
    #[inline]
    pub(crate) fn add(&mut self, ring: &IndexedRing, change: i32) -> Result<(), Stop> {
        self.added.try_push(*ring)?;
        let place = RingPlace { ring: ring.number, shape: ring.shape, is_outer: ring.is_outer };
        self.holding_shapes += self.windings.add(place, change);
        Ok(())
    }

    /// Adds a ring with its winding, or shows it to `touched` if it has none. Returns whether to go on.
    #[inline(always)]
    pub(super) fn count(
        &mut self,
        ring: &IndexedRing,
        winding: Option<i32>,
        touched: &mut impl FnMut(&IndexedRing) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        match winding {
            None => touched(ring),
            Some(0) => Ok(true),
            Some(winding) => self.add(ring, winding).map(|()| true),
        }
    }

    /// Whether any shape holds the place.
    #[inline]
    pub(crate) fn is_inside(&self) -> bool {
        self.holding_shapes > 0
    }

    /// The rows that hold the place, in no order and with repeats.
    #[inline]
    pub(crate) fn holding_rows(&self) -> impl Iterator<Item = u32> {
        self.added.iter().filter(|ring| self.windings.holds(ring.shape)).map(|ring| ring.row)
    }
}
