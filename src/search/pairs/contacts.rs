//! Chooses between the two ways of finding contacts: boxes first, and the sweep if they give up.

use std::ops::ControlFlow;

use super::frame::TurnedFrame;
use super::{Contact, SegmentSweep};
use crate::base::tuning::{COMPARED_SEGMENTS, PATH_SEGMENTS};
use crate::base::workers::Workers;
use crate::base::{Grow, Progress, Settings, Stop, index};
use crate::exact::rays_overlap;
use crate::geometry::{Bounds, P64, Scalar, Segment, widen};
use crate::search::box_tree::{BoxTree, Harvest, Leads};

/// What a sink made of a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    /// It is no part of the output.
    Wasted,
    Found,
    /// The search may end.
    Enough,
}

/// What a search is for. It hears either of joints and candidates, or of contacts.
pub(super) trait Sink {
    /// Segment `second` starts where the one before it ends, and they meet nowhere else.
    fn joint(&mut self, _second: u32) -> Result<Verdict, Stop> {
        Ok(Verdict::Wasted)
    }

    /// Two segments, not a joint, may meet.
    fn candidate(&mut self, a: u32, b: u32) -> Result<Verdict, Stop>;

    /// The two segments of each pair properly cross.
    fn crossings(&mut self, pairs: &[[u32; 2]]) -> Result<Verdict, Stop> {
        for &[a, b] in pairs {
            if self.candidate(a, b)? == Verdict::Enough {
                return Ok(Verdict::Enough);
            }
        }
        Ok(Verdict::Found)
    }

    /// Forgets all it has heard. Contacts follow.
    fn restart(&mut self) {}

    fn contact(&mut self, contact: Contact<'_>) -> Result<ControlFlow<()>, Stop>;
}

/// Reusable memory for searches.
#[derive(Default)]
pub(super) struct ContactSearch {
    pub(super) boxes: BoxTree,
    /// For each segment, whether it makes a joint with the one before it.
    pub(super) joined: Vec<bool>,
    sweep: SegmentSweep,
    /// The segments as the sweep takes them, or as the boxes do in a turned frame.
    widened: Vec<[P64; 2]>,
}

#[inline(always)]
pub(super) fn segment_at<T: Scalar>(segments: &[Segment<T>], at: u32) -> [P64; 2] {
    let [a, b] = segments[at as usize];
    [widen(a), widen(b)]
}

impl ContactSearch {
    /// Tells `sink` where finite `segments` meet, until it has had enough.
    pub(super) fn run<T: Scalar>(
        &mut self,
        segments: &[Segment<T>],
        settings: &Settings<'_>,
        sink: &mut impl Sink,
    ) -> Result<(), Stop> {
        let count = index(segments.len())?;
        if count < 2
            || (settings.tuning.box_tests > 0 && self.try_boxes(segments, settings, sink)?)
        {
            return Ok(());
        }
        self.sweep(segments, settings, sink)
    }

    /// Starts again without boxes.
    pub(super) fn sweep<T: Scalar>(
        &mut self,
        segments: &[Segment<T>],
        settings: &Settings<'_>,
        sink: &mut impl Sink,
    ) -> Result<(), Stop> {
        let count = segments.len() as u32;
        sink.restart();
        self.widened.clear();
        self.widened.try_extend((0..count).map(|at| segment_at(segments, at)))?;
        self.sweep.run(&self.widened, &settings.progress, &mut |contact| {
            settings.progress.count(match contact {
                Contact::Cross(..) => 1,
                Contact::Meet { ending, through, .. } => ending.len() + through.len(),
            })?;
            sink.contact(contact)
        })
    }

    /// Gives whether the search is done.
    fn try_boxes<T: Scalar>(
        &mut self,
        segments: &[Segment<T>],
        settings: &Settings<'_>,
        sink: &mut impl Sink,
    ) -> Result<bool, Stop> {
        let (count, segment) = (segments.len() as u32, |at| segment_at(segments, at));
        self.joined.refill(segments.len(), false)?;
        let mut paths = segments.len();
        for second in 1..count {
            if is_joint(segment(second - 1), segment(second)) {
                self.joined[second as usize] = true;
                paths -= 1;
                if sink.joint(second)? == Verdict::Enough {
                    return Ok(true);
                }
            }
        }
        if count <= COMPARED_SEGMENTS {
            return compare_all(segments, &self.joined, sink).map(|()| true);
        }
        self.plant(segments, paths, Workers::ALONE, &settings.progress)?;
        let joined = &self.joined;
        self.boxes.search(settings, |leads| offer(sink, joined, leads))
    }

    /// Builds the tree of segments that are `joined` into so many `paths`.
    pub(super) fn plant<T: Scalar>(
        &mut self,
        segments: &[Segment<T>],
        paths: usize,
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { boxes, joined, widened: turned, .. } = self;
        let (count, segment) = (segments.len(), |at: usize| segment_at(segments, at as u32));
        let joined = (paths <= count / PATH_SEGMENTS).then_some(&joined[..]);
        let bounds = workers.bounds(segments.as_flattened(), progress)?;
        let Some(frame) = TurnedFrame::choose(count, &bounds, &segment) else {
            return plant_boxes(boxes, segments, joined, &bounds, workers, progress);
        };
        turned.clear();
        workers.extend(turned, count, progress, |at| frame.place(segment(at)))?;
        let bounds = workers.bounds(turned.as_flattened(), progress)?;
        plant_boxes(boxes, turned, joined, &bounds, workers, progress)
    }
}

fn plant_boxes<T: Scalar>(
    boxes: &mut BoxTree,
    segments: &[Segment<T>],
    joined: Option<&[bool]>,
    bounds: &Bounds,
    workers: Workers,
    progress: &Progress<'_>,
) -> Result<(), Stop> {
    let (count, segment) = (segments.len() as u32, |at| segment_at(segments, at));
    match joined {
        Some(joined) => boxes.build_paths(workers, (joined, segment), bounds, progress),
        None => boxes.build_scattered_on(workers, (count, segment), bounds, progress),
    }
}

/// Tells `sink` of the pairs that the tree has found, but for those that are `joined`.
#[inline(always)]
pub(super) fn offer(sink: &mut impl Sink, joined: &[bool], leads: Leads<'_>) -> Harvest {
    let mut found = leads.crossing.len();
    for &[a, b] in leads.may_meet {
        if a.abs_diff(b) != 1 || !joined[a.max(b) as usize] {
            match sink.candidate(a, b)? {
                Verdict::Enough => return Ok(ControlFlow::Break(())),
                verdict => found += usize::from(verdict == Verdict::Found),
            }
        }
    }
    let is_enough =
        !leads.crossing.is_empty() && sink.crossings(leads.crossing)? == Verdict::Enough;
    Ok(if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(found) })
}

/// Tells `sink` of each pair whose boxes meet, unless it is `joined`.
#[inline]
fn compare_all<T: Scalar>(
    segments: &[Segment<T>],
    joined: &[bool],
    sink: &mut impl Sink,
) -> Result<(), Stop> {
    for (b, second) in segments.iter().enumerate() {
        let own = Bounds::of(second);
        for (a, first) in segments[..b - usize::from(joined[b])].iter().enumerate() {
            if !own.intersection(Bounds::of(first)).is_empty()
                && sink.candidate(a as u32, b as u32)? == Verdict::Enough
            {
                return Ok(());
            }
        }
    }
    Ok(())
}

#[inline(always)]
pub(super) fn is_joint([a, b]: [P64; 2], [start, c]: [P64; 2]) -> bool {
    b == start && !rays_overlap(b, a, c)
}
