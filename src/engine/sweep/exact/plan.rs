//! What an exact sweep is asked to do.

use crate::base::{Settings, Stop};
use crate::engine::sweep::ChainId;
use crate::geometry::{BooleanOp, Windings};

pub(crate) struct Plan {
    pub(crate) selection: Selection,
    /// The chains from this one on wind for the second side.
    pub(crate) second_side: ChainId,
    pub(crate) rounding: Rounding,
    pub(crate) allowance: Allowance,
}

/// What is to become of the sweep's crossings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// They stay exact, or are rounded with other care.
    Later,
    /// They are rounded if the sweep finds that harmless.
    IfHarmless,
    /// The listener rounds them at once, so the sweep ends in `Stop::RoundingHarms` if that may do harm.
    AtOnce,
}

/// A region, by the winding numbers of two sets of paths.
#[derive(Clone, Copy)]
pub(crate) struct Selection {
    sides: [Windings; 2],
    /// Bit `a + 2 * b` says whether a place is in the region, given whether it is in each side.
    table: u8,
}

impl Selection {
    pub(crate) const fn of(op: BooleanOp, sides: [Windings; 2]) -> Self {
        let table = match op {
            BooleanOp::Union => 0b1110,
            BooleanOp::Intersection => 0b1000,
            BooleanOp::Difference => 0b0010,
            BooleanOp::Xor => 0b0110,
        };
        Self { sides, table }
    }

    pub(crate) const fn one_side(windings: Windings) -> Self {
        Self::of(BooleanOp::Union, [windings, Windings::NONE])
    }

    /// The windings, if there is one side only.
    pub(crate) fn as_one_side(&self) -> Option<Windings> {
        (self.table == 0b1110 && self.sides[1] == Windings::NONE).then_some(self.sides[0])
    }

    /// Whether all of these are in the region, or none.
    #[inline(always)]
    pub(super) fn is_alike(&self, [a, b, c, d]: [i64; 4]) -> bool {
        let first = self.contains(a);
        (first == self.contains(b)) & (first == self.contains(c)) & (first == self.contains(d))
    }

    /// `winding` is the first side's plus 2^32 times the second's.
    #[inline(always)]
    pub(super) fn contains(&self, winding: i64) -> bool {
        let (first, second) = (winding as i32, ((winding + (1 << 31)) >> 32) as i32);
        let bit =
            u8::from(self.sides[0].contains(first)) + 2 * u8::from(self.sides[1].contains(second));
        self.table >> bit & 1 == 1
    }
}

/// The work that sweeps have done, and may do.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// Pairs of edges that cross.
    pub(crate) crossings: usize,
    pub(super) most_crossings: usize,
    /// How many more times edges may be cut, at crossings and touches alike.
    cuts_left: usize,
    /// After so many such crossings, a sweep may end in `Stop::EdgesNearlyCoincide`.
    pub(crate) most_near_crossings: usize,
}

impl Allowance {
    pub(crate) fn of_crossings(most_crossings: usize) -> Self {
        Self {
            crossings: 0,
            most_crossings,
            cuts_left: usize::MAX,
            most_near_crossings: usize::MAX,
        }
    }

    pub(crate) fn of_cuts(cuts_left: usize) -> Self {
        Self { cuts_left, ..Self::of_crossings(usize::MAX) }
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, through: usize, settings: &Settings<'_>) -> Result<(), Stop> {
        let pairs = through.saturating_mul(through.saturating_sub(1)) / 2;
        self.crossings = self.crossings.saturating_add(pairs);
        if self.crossings > self.most_crossings || through > self.cuts_left {
            return Err(Stop::TooManyIntersections(settings.limits.max_intersections));
        }
        self.cuts_left -= through;
        Ok(())
    }
}
