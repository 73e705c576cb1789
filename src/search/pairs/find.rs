//! All pairs of segments that meet, or just whether any do.

use std::hint::select_unpredictable;
use std::ops::ControlFlow;

use super::contacts::{ContactSearch, Sink, Verdict, segment_at};
use super::{Contact, PairOptions, Pairs};
use crate::base::simd::prefetch;
use crate::base::tuning::STEPS_PER_REPORT;
use crate::base::{Grow, Limits, Progress, Settings, Stop};
use crate::exact::{Relation, orient, relate, share_end};
use crate::geometry::{P64, Scalar, Segment, precedes};

/// How many pairs a search is to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    All,
    Any,
}

/// Reusable memory for finding pairs.
#[derive(Default)]
pub(crate) struct PairFinder {
    pub(super) search: ContactSearch,
    pub(super) found: Vec<Found>,
    /// Segments that start at one point, with their other ends.
    pub(super) rays: Vec<(P64, u32)>,
    /// For each segment, where its next pair goes as the first and as the second of a pair.
    places: Vec<[u32; 2]>,
    by_second: Vec<Tagged>,
    by_first: Vec<Tagged>,
}

/// An index above two bits of relation. `Limits` keeps indices of segments below 2^28.
#[derive(Clone, Copy, Default)]
pub(super) struct Tagged(u32);

impl Tagged {
    #[inline(always)]
    fn new(index: u32, relation: Relation) -> Self {
        Self(index << 2 | relation as u32)
    }

    #[inline(always)]
    pub(super) fn index(self) -> u32 {
        self.0 >> 2
    }

    #[inline(always)]
    pub(super) fn relation(self) -> Relation {
        match self.0 & 3 {
            0 => Relation::Disjoint,
            1 => Relation::Touch,
            2 => Relation::Cross,
            _ => Relation::Overlap,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Found {
    pub(super) first: Tagged,
    pub(super) second: u32,
}

impl Found {
    #[inline(always)]
    fn new(a: u32, b: u32, relation: Relation) -> Self {
        Self { first: Tagged::new(a.min(b), relation), second: a.max(b) }
    }
}

impl PairFinder {
    /// Finds the pairs and keeps them unsorted, so that too many are refused before more is spent.
    /// Gives whether there are any.
    pub(crate) fn gather<T: Scalar>(
        &mut self,
        segments: &[Segment<T>],
        options: &PairOptions,
        wanted: Wanted,
        settings: &Settings<'_>,
    ) -> Result<bool, Stop> {
        let Self { search, found, rays, .. } = self;
        found.clear();
        let limits = (wanted == Wanted::All).then_some(settings.limits);
        let mut sink = Gather { segments, skip_joints: options.skip_joints, limits, found, rays };
        search.run(segments, settings, &mut sink)?;
        Ok(!found.is_empty())
    }

    /// Puts what was gathered among `count` segments into the empty `result`, by two counting sorts.
    pub(crate) fn sort<T>(
        &mut self,
        count: usize,
        progress: &Progress<'_>,
        result: &mut Pairs<T>,
    ) -> Result<(), Stop> {
        let Self { found, places, by_second, by_first, .. } = self;
        places.refill(count, [0; 2])?;
        for pair in found.iter() {
            places[pair.first.index() as usize][0] += 1;
            places[pair.second as usize][1] += 1;
        }
        let mut starts = [0; 2];
        for place in places.iter_mut() {
            (*place, starts) = (starts, [starts[0] + place[0], starts[1] + place[1]]);
        }
        by_second.try_resize(found.len(), Tagged::default())?;
        for pairs in found.chunks(STEPS_PER_REPORT) {
            for pair in pairs {
                deal(by_second, &mut places[pair.second as usize][1], pair.first);
            }
            progress.count(pairs.len())?;
        }
        by_first.try_resize(found.len(), Tagged::default())?;
        let mut start = 0;
        for second in 0..count {
            let end = places[second][1] as usize;
            for first in &by_second[start..end] {
                let item = Tagged::new(second as u32, first.relation());
                deal(by_first, &mut places[first.index() as usize][0], item);
            }
            progress.count(end - start)?;
            start = end;
        }
        // Dealing small items and then copying them in order misses the cache less than dealing pairs.
        result.relations.try_extend(by_first.iter().map(|second| second.relation()))?;
        result.pairs.room(found.len())?;
        for (first, &[end, _]) in (0..).zip(places.iter()) {
            let seconds = &by_first[result.pairs.len()..end as usize];
            result.pairs.extend(seconds.iter().map(|second| [first, second.index()]));
            progress.count(seconds.len())?;
        }
        Ok(())
    }
}

/// Adds an item to the pile whose next place is `place`.
#[inline(always)]
fn deal(piles: &mut [Tagged], place: &mut u32, item: Tagged) {
    // There are too many piles for the processor to fetch ahead in each by itself.
    const ITEMS_PER_LINE: u32 = 16;
    prefetch(piles, place.wrapping_add(ITEMS_PER_LINE));
    piles[*place as usize] = item;
    *place += 1;
}

pub(super) struct Gather<'a, T> {
    pub(super) segments: &'a [Segment<T>],
    pub(super) skip_joints: bool,
    pub(super) limits: Option<&'a Limits>,
    pub(super) found: &'a mut Vec<Found>,
    pub(super) rays: &'a mut Vec<(P64, u32)>,
}

impl<T: Scalar> Gather<'_, T> {
    /// Keeps a pair, unless it is disjoint.
    #[inline(always)]
    fn add(&mut self, a: u32, b: u32, relation: Relation) -> Result<Verdict, Stop> {
        // Among candidates, whether two meet follows no pattern, so nothing branches on it.
        let (before, meet) = (self.found.len(), relation != Relation::Disjoint);
        self.found.try_push(Found::new(a, b, relation))?;
        self.found.truncate(before + usize::from(meet));
        match self.limits {
            Some(limits) => limits.check_intersections(self.found.len())?,
            None if meet => return Ok(Verdict::Enough),
            None => {}
        }
        Ok(select_unpredictable(meet, Verdict::Found, Verdict::Wasted))
    }

    fn has_enough(&self) -> bool {
        self.limits.is_none() && !self.found.is_empty()
    }

    /// The end of a segment that the sweep has yet to reach from `point`, if there is one.
    fn end_after(&self, segment: u32, point: P64) -> Option<P64> {
        segment_at(self.segments, segment).into_iter().find(|&end| precedes(point, end))
    }

    /// Adds the pairs whose first common point is `point`. An overlap comes up at both its ends.
    fn meet(&mut self, point: P64, ending: &[u32], through: &[u32]) -> Result<(), Stop> {
        for (at, &a) in ending.iter().enumerate() {
            let joints = if self.skip_joints { &[] } else { &ending[..at] };
            for &b in joints.iter().chain(through) {
                let relation = relate(segment_at(self.segments, a), segment_at(self.segments, b));
                let go_on = || self.end_after(a, point).and(self.end_after(b, point)).is_some();
                if (relation == Relation::Touch || go_on())
                    && self.add(a, b, relation)? == Verdict::Enough
                {
                    return Ok(());
                }
            }
        }
        if self.skip_joints { self.add_overlaps_from(point, ending) } else { Ok(()) }
    }

    /// Adds the pairs that start at `point` in one direction, without looking at the other pairs.
    fn add_overlaps_from(&mut self, point: P64, ending: &[u32]) -> Result<(), Stop> {
        self.rays.clear();
        for &segment in ending {
            if let Some(end) = self.end_after(segment, point) {
                self.rays.try_push((end, segment))?;
            }
        }
        self.rays.sort_unstable_by(|a, b| orient(point, a.0, b.0).cmp(&0));
        let mut group = 0;
        for second in 1..self.rays.len() {
            if orient(point, self.rays[second - 1].0, self.rays[second].0) != 0 {
                group = second;
            }
            for first in group..second {
                let (a, b) = (self.rays[first].1, self.rays[second].1);
                if self.add(a, b, Relation::Overlap)? == Verdict::Enough {
                    return Ok(());
                }
            }
        }
        Ok(())
    }
}

impl<T: Scalar> Sink for Gather<'_, T> {
    #[inline(always)]
    fn joint(&mut self, second: u32) -> Result<Verdict, Stop> {
        if self.skip_joints {
            return Ok(Verdict::Wasted);
        }
        self.add(second - 1, second, Relation::Touch)
    }

    #[inline(always)]
    fn candidate(&mut self, a: u32, b: u32) -> Result<Verdict, Stop> {
        let (s, t) = (segment_at(self.segments, a), segment_at(self.segments, b));
        let relation = relate(s, t);
        if self.skip_joints && relation == Relation::Touch && share_end(s, t) {
            return Ok(Verdict::Wasted);
        }
        self.add(a, b, relation)
    }

    #[inline(always)]
    fn crossings(&mut self, pairs: &[[u32; 2]]) -> Result<Verdict, Stop> {
        self.found.try_extend(pairs.iter().map(|&[a, b]| Found::new(a, b, Relation::Cross)))?;
        let Some(limits) = self.limits else { return Ok(Verdict::Enough) };
        limits.check_intersections(self.found.len()).map(|()| Verdict::Found)
    }

    fn restart(&mut self) {
        self.found.clear();
    }

    fn contact(&mut self, contact: Contact<'_>) -> Result<ControlFlow<()>, Stop> {
        match contact {
            Contact::Cross(a, b) => self.add(a, b, Relation::Cross).map(drop)?,
            Contact::Meet { point, ending, through } => self.meet(point, ending, through)?,
        }
        Ok(if self.has_enough() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }
}
