//! All pairs on several threads. The result is sorted, so it does not matter who finds a pair.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::contacts::{ContactSearch, Sink, is_joint, offer, segment_at};
use super::find::{Found, Gather, PairFinder, Wanted};
use super::{PairOptions, Pairs};
use crate::base::workers::Workers;
use crate::base::{Grow, Progress, Settings, Stop};
use crate::geometry::{Scalar, Segment};
use crate::search::box_tree::{Descent, Leads};

/// Pairs are sorted in this many ranges of their first segments.
const BUCKETS: usize = 256;

/// The fewest segments that are searched on several threads.
const SHARED_SEGMENTS: usize = 8;

/// Reusable memory for a search on threads.
#[derive(Default)]
pub(crate) struct SharedPairs {
    shares: Vec<PairShare>,
    /// Pairs of nodes, below which are all pairs of segments.
    frontier: Vec<[u32; 2]>,
    /// For each segment, where its next pair goes within its bucket.
    places: Vec<u32>,
    merged: Vec<Found>,
    /// Whether the last search left its pairs in the shares, and not in the finder.
    is_shared: bool,
}

/// What one thread has found. No two lie in one line of the cache.
#[derive(Default)]
#[repr(align(128))]
struct PairShare {
    descent: Descent,
    found: Vec<Found>,
    by_bucket: Vec<Found>,
    /// Where each bucket starts there, and then their end.
    starts: Vec<usize>,
}

impl SharedPairs {
    /// As [`PairFinder::gather`]. The sweep takes over on one thread, if boxes give up.
    pub(crate) fn gather<T: Scalar>(
        &mut self,
        finder: &mut PairFinder,
        (segments, options): (&[Segment<T>], &PairOptions),
        workers: Workers,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        self.is_shared = false;
        if workers.threads() == 1 || segments.len() < SHARED_SEGMENTS {
            return finder.gather(segments, options, Wanted::All, settings).map(drop);
        }
        let PairFinder { search, found, rays, .. } = finder;
        self.is_shared = self.try_boxes(search, (segments, options), workers, settings)?;
        if self.is_shared {
            return Ok(());
        }
        let (skip_joints, limits) = (options.skip_joints, Some(settings.limits));
        let mut sink = Gather { segments, skip_joints, limits, found, rays };
        search.sweep(segments, settings, &mut sink)
    }

    fn try_boxes<T: Scalar>(
        &mut self,
        search: &mut ContactSearch,
        (segments, options): (&[Segment<T>], &PairOptions),
        workers: Workers,
        &Settings { limits, tuning, ref progress }: &Settings<'_>,
    ) -> Result<bool, Stop> {
        let (count, segment) = (segments.len(), |at: usize| segment_at(segments, at as u32));
        search.joined.clear();
        workers.extend(&mut search.joined, count, progress, |at| {
            at > 0 && is_joint(segment(at - 1), segment(at))
        })?;
        let paths = search.joined.iter().filter(|&&is_joined| !is_joined).count();
        search.plant(segments, paths, workers, progress)?;
        let ContactSearch { boxes, joined, .. } = &*search;
        let shares = workers.states(&mut self.shares)?;
        boxes.split(&mut shares[0].descent, 64 * workers.threads(), &mut self.frontier)?;
        shares.iter_mut().for_each(|share| share.found.clear());

        // Each task takes some pairs of nodes, and a like share of the joints.
        let (spent, found) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let tasks = self.frontier.chunks(workers.task_len(self.frontier.len()).div_ceil(4));
        let joints = count.div_ceil(tasks.len().max(1));
        let outcome = workers.each_with(shares, tasks.enumerate(), progress, |share, task, own| {
            let ((at, starts), rays) = (task, &mut Vec::new());
            let (skip_joints, limit) = (options.skip_joints, Some(limits));
            let sink =
                &mut Gather { segments, skip_joints, limits: limit, found: &mut share.found, rays };
            for second in (at * joints..count.min((at + 1) * joints)).filter(|&it| joined[it]) {
                sink.joint(second as u32)?;
            }
            let goes_on = |tests: usize, more: usize| {
                let spent = spent.fetch_add(tests, Ordering::Relaxed) + tests;
                let found = found.fetch_add(more, Ordering::Relaxed) + more;
                limits.check_intersections(found)?;
                Ok(spent <= (count + found).saturating_mul(tuning.box_tests))
            };
            let visit = |leads: Leads<'_>| offer(sink, joined, leads);
            let descent = (&mut share.descent, starts);
            let is_done = boxes.descend(descent, tuning.vector, own, goes_on, visit)?;
            if is_done { Ok(()) } else { Err(Stop::BoxesGaveUp) }
        });
        if outcome == Err(Stop::BoxesGaveUp) || self.frontier.is_empty() {
            return Ok(false);
        }
        outcome?;
        limits.check_intersections(shares.iter().map(|share| share.found.len()).sum())?;
        Ok(true)
    }

    /// As [`PairFinder::sort`], with the workers that gathered.
    pub(crate) fn sort<T>(
        &mut self,
        (finder, count): (&mut PairFinder, usize),
        workers: Workers,
        progress: &Progress<'_>,
        result: &mut Pairs<T>,
    ) -> Result<(), Stop> {
        let Self { shares, places, merged, is_shared: true, .. } = self else {
            return finder.sort(count, progress, result);
        };
        let (shares, width) =
            (workers.states(shares)?, count.div_ceil(BUCKETS).next_power_of_two());
        workers.each(shares.iter_mut(), progress, |share, own| share.deal(width.ilog2(), own))?;
        let shares = &*shares;
        let pieces = |bucket: usize| shares.iter().map(move |share| share.bucket(bucket));
        let total = shares.iter().map(|share| share.found.len()).sum();
        places.try_resize(count, 0)?;
        let buckets = places.chunks_mut(width).enumerate();
        let buckets = buckets.map(|task| (pieces(task.0).map(<[_]>::len).sum(), task));
        merged.clear();
        workers.append((merged, total), buckets, progress, |(bucket, places), sorted, own| {
            let (sorted, mut start) = (sorted.fill(Found::default()), 0);
            let place = |pair: &Found| pair.first.index() as usize & (width - 1);
            places.fill(0);
            pieces(bucket).flatten().for_each(|pair| places[place(pair)] += 1);
            places.iter_mut().for_each(|place| start += std::mem::replace(place, start));
            pieces(bucket).flatten().for_each(|pair| {
                sorted[places[place(pair)] as usize] = *pair;
                places[place(pair)] += 1;
            });
            for same in sorted.chunk_by_mut(|a, b| a.first.index() == b.first.index()) {
                same.sort_unstable_by_key(|pair| pair.second);
                own.count(same.len())?;
            }
            Ok(())
        })?;
        let pair = |at: usize| [merged[at].first.index(), merged[at].second];
        workers.extend(&mut result.pairs, total, progress, pair)?;
        workers.extend(&mut result.relations, total, progress, |at| merged[at].first.relation())
    }
}

impl PairShare {
    /// Puts the pairs in buckets of `2^bits` first segments.
    fn deal(&mut self, bits: u32, progress: &Progress<'_>) -> Result<(), Stop> {
        let Self { found, by_bucket, starts, .. } = self;
        let (bucket, mut end) = (|pair: &Found| (pair.first.index() >> bits) as usize, 0);
        starts.refill(BUCKETS + 1, 0)?;
        found.iter().for_each(|pair| starts[bucket(pair)] += 1);
        for start in starts.iter_mut() {
            end += *start;
            *start = end;
        }
        progress.lengthen(by_bucket, found.len(), Found::default())?;
        for pair in found.iter().rev() {
            starts[bucket(pair)] -= 1;
            by_bucket[starts[bucket(pair)]] = *pair;
        }
        progress.count(found.len())
    }

    fn bucket(&self, bucket: usize) -> &[Found] {
        &self.by_bucket[self.starts[bucket]..self.starts[bucket + 1]]
    }
}
