//! Searches among the edges of rings: whether one is simple, and where they meet.

use std::ops::ControlFlow;

use super::Contact;
use super::contacts::{ContactSearch, Sink, Verdict};
use crate::base::{Grow, Limits, Progress, Settings, Stop};
use crate::exact::{Relation, crossing_point, order_along, orient, relate, ring_edges};
use crate::geometry::{P64, Point, Polygons, Scalar, Shape, narrow, precedes};

/// Reusable memory for searches in rings.
#[derive(Default)]
pub(crate) struct RingSearch {
    search: ContactSearch,
    edges: Vec<[P64; 2]>,
    meetings: Meetings,
    /// For each edge, where its next cut goes.
    places: Vec<usize>,
    cuts: Vec<P64>,
}

#[derive(Default)]
struct Meetings {
    crossings: Vec<[u32; 2]>,
    /// An edge, and one whose start lies inside it.
    touches: Vec<[u32; 2]>,
}

impl RingSearch {
    /// Whether a finite ring has three or more edges, which meet at their joints only.
    pub(crate) fn is_simple<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        settings: &Settings<'_>,
    ) -> Result<bool, Stop> {
        self.edges.clear();
        self.edges.room(ring.len())?;
        self.edges.extend(ring_edges(ring).filter(|[from, to]| from != to));
        self.edges_are_simple(true, settings)
    }

    /// The same of an open path that repeats no point in a row. Its ends may or may not meet.
    pub(crate) fn is_simple_path(
        &mut self,
        path: &[P64],
        settings: &Settings<'_>,
    ) -> Result<bool, Stop> {
        self.edges.clear();
        self.edges.try_extend(path.windows(2).map(|edge| [edge[0], edge[1]]))?;
        self.edges_are_simple(false, settings)
    }

    fn edges_are_simple(&mut self, is_closed: bool, settings: &Settings<'_>) -> Result<bool, Stop> {
        let mut sink =
            SimplicitySink { edges: &self.edges, is_closed, simple: self.edges.len() > 2 };
        if sink.simple {
            self.search.run(&self.edges, settings, &mut sink)?;
        }
        Ok(sink.simple)
    }

    /// Appends `shape`, with each point where its rings meet put into the edges that hold it.
    pub(crate) fn insert<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        settings: &Settings<'_>,
        result: &mut Polygons<T>,
    ) -> Result<(), Stop> {
        let Self { search, edges, meetings, .. } = self;
        edges.clear();
        shape.rings().try_for_each(|ring| edges.try_extend(ring_edges(ring)))?;
        let mut sink = MeetingSink { edges, meetings, limits: settings.limits, count: 0 };
        sink.restart();
        search.run(edges, settings, &mut sink)?;
        self.group_cuts::<T>(&settings.progress)?;
        let mut start = 0;
        for ring in shape.ring_ranges() {
            for edge in ring {
                let end = self.places[edge];
                result.points.try_push(shape.points[edge])?;
                append_cuts(self.edges[edge], &mut self.cuts[start..end], &mut result.points)?;
                settings.progress.count(1 + 4 * (end - start))?;
                start = end;
            }
            result.end_ring()?;
        }
        result.end_shape()
    }

    /// Fills `cuts` edge by edge, and leaves in `places` where those of each edge end.
    fn group_cuts<T: Scalar>(&mut self, progress: &Progress<'_>) -> Result<(), Stop> {
        let Self { edges, meetings: Meetings { crossings, touches }, places, cuts, .. } = self;
        places.refill(edges.len(), 0)?;
        for &edge in crossings.as_flattened().iter().chain(touches.iter().map(|[edge, _]| edge)) {
            places[edge as usize] += 1;
        }
        let mut total = 0;
        for place in places.iter_mut() {
            total += std::mem::replace(place, total);
        }
        cuts.try_resize(total, [0.0; 2])?;
        let mut put = |edge: u32, point| {
            cuts[places[edge as usize]] = point;
            places[edge as usize] += 1;
        };
        for &[a, b] in crossings.iter() {
            let point = crossing_point::<T>(edges[a as usize], edges[b as usize]);
            put(a, point);
            put(b, point);
            progress.count(4)?;
        }
        for &[edge, toucher] in touches.iter() {
            put(edge, edges[toucher as usize][0].map(|value| value + 0.0));
        }
        Ok(())
    }
}

/// Appends the distinct `cuts` in their order along the edge, but none that rounded to an end.
#[inline]
fn append_cuts<T: Scalar>(
    [from, to]: [P64; 2],
    cuts: &mut [P64],
    points: &mut Vec<Point<T>>,
) -> Result<(), Stop> {
    cuts.sort_unstable_by(|&a, &b| order_along([from, to], a, b));
    let mut last = from;
    for &cut in cuts.iter().filter(|&&cut| cut != to) {
        if cut != std::mem::replace(&mut last, cut) {
            points.try_push(narrow(cut))?;
        }
    }
    Ok(())
}

struct SimplicitySink<'a> {
    edges: &'a [[P64; 2]],
    is_closed: bool,
    simple: bool,
}

impl Sink for SimplicitySink<'_> {
    #[inline]
    fn candidate(&mut self, a: u32, b: u32) -> Result<Verdict, Stop> {
        let apart = a.abs_diff(b) as usize;
        let neighbours = apart == 1 || self.is_closed && apart == self.edges.len() - 1;
        let allowed = if neighbours { Relation::Touch } else { Relation::Disjoint };
        self.simple = relate(self.edges[a as usize], self.edges[b as usize]) == allowed;
        Ok(if self.simple { Verdict::Wasted } else { Verdict::Enough })
    }

    fn contact(&mut self, contact: Contact<'_>) -> Result<ControlFlow<()>, Stop> {
        // Neighbours that overlap fail this at the far end of the shorter one.
        self.simple = matches!(contact, Contact::Meet { ending: [_, _], through: [], .. });
        Ok(if self.simple { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    }
}

/// Every vertex starts one edge, so only starts are tried against the other edges.
struct MeetingSink<'a> {
    edges: &'a [[P64; 2]],
    meetings: &'a mut Meetings,
    limits: &'a Limits,
    /// Crossings, and pairs of a vertex and an edge that holds it: the same by either search.
    count: usize,
}

impl MeetingSink<'_> {
    #[inline]
    fn admit(&mut self, more: usize) -> Result<(), Stop> {
        self.count = self.count.saturating_add(more);
        self.limits.check_intersections(self.count)
    }

    #[inline]
    fn cross(&mut self, a: u32, b: u32) -> Result<(), Stop> {
        self.admit(1)?;
        self.meetings.crossings.try_push([a, b])
    }
}

impl Sink for MeetingSink<'_> {
    #[inline]
    fn candidate(&mut self, a: u32, b: u32) -> Result<Verdict, Stop> {
        let before = self.count;
        match relate(self.edges[a as usize], self.edges[b as usize]) {
            Relation::Disjoint => {}
            Relation::Cross => self.cross(a, b)?,
            Relation::Touch | Relation::Overlap => {
                for touch @ [edge, toucher] in [[a, b], [b, a]] {
                    if is_inside(self.edges[edge as usize], self.edges[toucher as usize][0]) {
                        self.admit(1)?;
                        self.meetings.touches.try_push(touch)?;
                    }
                }
            }
        }
        Ok(if self.count > before { Verdict::Found } else { Verdict::Wasted })
    }

    fn restart(&mut self) {
        self.meetings.crossings.clear();
        self.meetings.touches.clear();
        self.count = 0;
    }

    fn contact(&mut self, contact: Contact<'_>) -> Result<ControlFlow<()>, Stop> {
        match contact {
            Contact::Cross(a, b) => self.cross(a, b)?,
            Contact::Meet { point, ending, through } => {
                let edges = self.edges;
                let mut starting = ending.iter().filter(|&&edge| edges[edge as usize][0] == point);
                if let Some(&toucher) = starting.next() {
                    self.admit(through.len().saturating_mul(1 + starting.count()))?;
                    self.meetings
                        .touches
                        .try_extend(through.iter().map(|&edge| [edge, toucher]))?;
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

#[inline]
fn is_inside([a, b]: [P64; 2], point: P64) -> bool {
    let between = |low, high| precedes(low, point) && precedes(point, high);
    (between(a, b) || between(b, a)) && orient(a, b, point) == 0
}
