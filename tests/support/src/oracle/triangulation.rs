//! The contract of triangulated points and segments.
//!
//! The domain is judged as a Boolean's is. Its input also has each segment as a ring of no area and
//! each point as a ring of its own, so that they count in what crosses and in the band.

use std::collections::{HashMap, HashSet};

use trisweep::{BooleanOp, FillRule, Mesh};

use super::band::{MARGIN, Spot, dot, length, minus, reach};
use super::exact::{is_in_circle, lies_on, order, turn};
use super::labels::{self, Labels};
use super::mesh::Surface;
use super::{Fault, Point, Region, check_triangulation_origins, plain, quality, require};
use crate::meshing::Task;
use crate::{Input, Real, bits};

/// A result as plain arrays, so that a test can spoil it.
struct Subject<'a> {
    points: Vec<Point>,
    triangles: &'a [[u32; 3]],
    segment_edges: &'a [[u32; 2]],
    sources: Option<&'a [u32]>,
    /// The third corner of the triangle on the left of each edge.
    apexes: HashMap<[u32; 2], u32>,
    boundary: Vec<[Point; 2]>,
}

/// Checks the whole contract, and the origins if there are any.
pub fn check_triangulation<T: Real>(task: &Task<T>, mesh: &Mesh<T>) -> Result<(), Fault> {
    let counts = [mesh.points().len(), mesh.triangles().len()].map(|count| [0, count as u32]);
    require!([mesh.point_offsets(), mesh.triangle_offsets()] == counts, Layout, "not one shape");
    require!(mesh.origins().is_some() == task.options.origins, Origins, "not as was asked");
    let labels = Some(Labels { sources: mesh.segment_sources(), rows: mesh.triangle_rows() });
    let (edges, missed) = (mesh.segment_edges(), mesh.missed_count());
    check_labelled_mesh(task, mesh.points(), mesh.triangles(), edges, missed, labels)?;
    mesh.origins().map_or(Ok(()), |it| check_triangulation_origins(task, mesh.points(), it.into()))
}

/// Checks a triangulation that is given as plain arrays.
pub fn check_mesh<T: Real>(
    task: &Task<T>,
    points: &[[T; 2]],
    triangles: &[[u32; 3]],
    segment_edges: &[[u32; 2]],
    missed_count: usize,
) -> Result<(), Fault> {
    check_labelled_mesh(task, points, triangles, segment_edges, missed_count, None)
}

/// The same, with its labels if they are given.
pub fn check_labelled_mesh<T: Real>(
    task: &Task<T>,
    points: &[[T; 2]],
    triangles: &[[u32; 3]],
    segment_edges: &[[u32; 2]],
    missed_count: usize,
    labels: Option<Labels<'_>>,
) -> Result<(), Fault> {
    let (inputs, given, sources) = (task.inputs(), points, labels.map(|labels| labels.sources));
    let has_all = sources.is_none_or(|sources| sources.len() == segment_edges.len());
    require!(has_all, Labels, "not each listed edge has a source");
    let is_kept = points.get(..inputs.len()).is_some_and(|start| bits(start) == bits(&inputs));
    require!(is_kept, InputFirst, "the points do not start with the input");
    let boundary = Surface::new(points, triangles)?.check_valid()?;
    let sides = triangles.iter().flat_map(|&[a, b, c]| [([a, b], c), ([b, c], a), ([c, a], b)]);
    let (points, apexes) = (points.iter().map(|&point| plain(point)).collect(), sides.collect());
    let subject = Subject { points, triangles, segment_edges, sources, apexes, boundary };

    let (region, edges) = domain(task);
    let made = &subject.points[inputs.len()..];
    let refines = task.refines();
    if refines && !triangles.is_empty() {
        region.check_near(&subject.boundary)?;
    } else {
        require!(
            made.is_empty() || region.has_crossings(),
            Exact,
            "nothing crosses, but a point is new"
        );
        region.check(&subject.boundary, true)?;
        region.check_local(made.iter().copied())?;
    }
    subject.check_used(inputs.len(), task.region.is_none())?;
    subject.check_delaunay()?;
    let segments = task.segments.iter().map(|ends| ends.map(|end| subject.points[end as usize]));
    let (mut segments, kept_rows) = (Vec::from_iter(segments), labels::kept_rows(task));
    if !refines && !region.has_crossings() {
        segments.extend(labels::borders(task).concat());
        subject.check_segments_exactly(&segments)?;
    } else {
        let sides = kept_rows.iter().flat_map(Input::edges).map(|ends| ends.map(plain));
        let sides = Vec::from_iter(sides);
        subject.check_segments_nearly([&segments, &sides], &region, task.region.is_none())?;
        labels::check_borders_part_rows(task, &subject.points, triangles, segment_edges, &region)?;
        let listed: HashSet<_> =
            segment_edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        let is_open = |&&[a, b]: &&[u32; 2]| {
            !subject.apexes.contains_key(&[b, a]) && !listed.contains(&[a, b])
        };
        let open = subject.apexes.keys().find(is_open).filter(|_| !kept_rows.is_empty());
        require!(open.is_none(), Segments, "the border {open:?} is not listed");
    }
    if let Some(Labels { sources, rows }) = labels {
        labels::check_sources(task, &subject.listed_edges(), sources, &region)?;
        labels::check_rows(task, given, triangles, rows)?;
    }
    let bounds =
        |triangle: usize| task.bounds(labels.and_then(|it| it.rows.get(triangle).copied()));
    quality::check::<T>(
        refines.then_some(bounds),
        &subject.points,
        triangles,
        missed_count,
        &edges,
        &region,
    )
}

/// The domain, and all input edges. Those of the hull count if it is the domain.
pub(super) fn domain<T: Real>(task: &Task<T>) -> (Region, Vec<[Point; 2]>) {
    let (mut input, rule) = match &task.region {
        Some(region) => (region.clone(), task.options.fill_rule),
        None => (Input::from_rings([hull(&task.points)]), FillRule::NonZero),
    };
    input.push(task.segments.iter().map(|ends| ends.map(|end| task.points[end as usize])));
    let edges = input.edges().iter().map(|ends| ends.map(plain)).filter(|[a, b]| a != b).collect();
    input.push(task.points.iter().map(|&point| [point]));
    (Region::of_boolean(BooleanOp::Union, &input, &[0, input.shape_count() as u32], rule), edges)
}

fn hull<T: Real>(points: &[[T; 2]]) -> Vec<[T; 2]> {
    let mut sorted = points.to_vec();
    sorted.sort_by(|&a, &b| order(&plain(a), &plain(b)));
    let mut ring = Vec::new();
    for _ in 0..2 {
        let start = ring.len();
        for &point in &sorted {
            while let [.., a, b] = ring[start..]
                && turn(plain(a), plain(b), plain(point)) <= 0
            {
                ring.pop();
            }
            ring.push(point);
        }
        ring.pop();
        sorted.reverse();
    }
    ring
}

fn key(point: Point) -> [u64; 2] {
    point.map(f64::to_bits)
}

impl Subject<'_> {
    fn point(&self, index: u32) -> Point {
        self.points[index as usize]
    }

    fn listed_edges(&self) -> Vec<[Point; 2]> {
        self.segment_edges.iter().map(|edge| edge.map(|end| self.point(end))).collect()
    }

    /// Whether a point is in a triangle or on one.
    fn covers(&self, point: Point) -> bool {
        let winding = |&[a, b]: &[Point; 2]| {
            let way = i32::from(b[1] > point[1]) - i32::from(a[1] > point[1]);
            if way != 0 && turn(a, b, point) == way { way } else { 0 }
        };
        self.boundary.iter().any(|&edge| lies_on(edge, point))
            || self.boundary.iter().map(winding).sum::<i32>() != 0
    }

    fn check_used(&self, input_count: usize, is_hull: bool) -> Result<(), Fault> {
        let used: HashSet<u32> = self.triangles.as_flattened().iter().copied().collect();
        let mut seen = HashSet::new();
        for (index, &point) in (0..).zip(&self.points) {
            let (is_first, is_used) = (seen.insert(key(point)), used.contains(&index));
            require!(
                is_first || !is_used,
                AllUsed,
                "{point:?} is used, but not by its first index"
            );
            require!(
                is_used || (index as usize) < input_count,
                AllUsed,
                "{point:?} is new and idle"
            );
            let is_wanted = || if is_hull { !used.is_empty() } else { self.covers(point) };
            require!(is_used || !is_first || !is_wanted(), AllUsed, "{point:?} is left out");
        }
        Ok(())
    }

    fn check_delaunay(&self) -> Result<(), Fault> {
        let listed: HashSet<[u32; 2]> = self.segment_edges.iter().copied().collect();
        require!(listed.len() == self.segment_edges.len(), Segments, "an edge is listed twice");
        for &[a, b] in self.segment_edges {
            let is_edge = self.apexes.contains_key(&[a, b]) || self.apexes.contains_key(&[b, a]);
            require!(a < b && is_edge, Segments, "{a}-{b} is listed, but is no edge in order");
        }
        for (&[a, b], &c) in self.apexes.iter().filter(|(edge, _)| edge[0] < edge[1]) {
            if let Some(&d) = self.apexes.get(&[b, a]) {
                let corners = [a, b, c, d].map(|index| self.point(index));
                let is_lawful = listed.contains(&[a, b]) || !is_in_circle(corners);
                require!(is_lawful, Delaunay, "the edge {:?} is not Delaunay", &corners[..2]);
            }
        }
        Ok(())
    }

    /// Segments are cut at every point on them. Each piece is a listed edge, or is outside.
    fn check_segments_exactly(&self, segments: &[[Point; 2]]) -> Result<(), Fault> {
        let mut sorted = self.points.clone();
        sorted.sort_by(order);
        sorted.dedup();
        let mut corners: HashMap<_, Vec<[Point; 2]>> = HashMap::new();
        for (&[a, b], &c) in &self.apexes {
            corners.entry(key(self.point(a))).or_default().push([self.point(b), self.point(c)]);
        }
        let mut wanted = HashSet::new();
        for &[a, b] in segments {
            let [first, last] =
                [a, b].map(|end| sorted.partition_point(|at| order(at, &end).is_lt()));
            let between = sorted[first.min(last)..=first.max(last)].iter().copied();
            let on = Vec::from_iter(between.filter(|&point| lies_on([a, b], point)));
            for piece in on.windows(2) {
                let [from, to] = [piece[0], piece[1]];
                let enters =
                    |&[b, c]: &[Point; 2]| turn(from, b, to) >= 0 && turn(from, c, to) <= 0;
                if corners.get(&key(from)).is_some_and(|own| own.iter().any(enters)) {
                    wanted.insert([key(from), key(to)]);
                }
            }
        }
        for edge in self.segment_edges {
            let mut ends = edge.map(|end| self.point(end));
            ends.sort_by(order);
            require!(wanted.remove(&ends.map(key)), Segments, "{ends:?} is on no segment");
        }
        let missing = wanted.iter().next().map(|ends| ends.map(|end| end.map(f64::from_bits)));
        require!(missing.is_none(), Segments, "the piece {missing:?} is no listed edge");
        Ok(())
    }

    /// Each listed edge is in the band of a segment. Over the hull, those of a segment lead from one
    /// of its ends to the other. In a region, what they leave of it is outside or by the boundary.
    /// The `sides` of kept rows need no chain, and an edge serves no segment before its source.
    fn check_segments_nearly(
        &self,
        [segments, sides]: [&[[Point; 2]]; 2],
        region: &Region,
        is_hull: bool,
    ) -> Result<(), Fault> {
        let radius = region.bound() - MARGIN;
        let edges = self.listed_edges();
        let spots = Vec::from_iter(edges.iter().map(|&ends| region.spots(ends)));
        let border = Vec::from_iter(self.boundary.iter().map(|&ends| region.spots(ends)));
        let mut is_explained = vec![false; edges.len()];
        for (number, &segment) in segments.iter().chain(sides).enumerate() {
            if segment[0] == segment[1] {
                continue;
            }
            let line = region.spots(segment);
            let is_near = |&at: &usize| spots[at].iter().all(|&end| is_within(line, end, radius));
            let mut own = Vec::from_iter((0..edges.len()).filter(is_near));
            own.iter().for_each(|&at| is_explained[at] = true);
            own.retain(|&at| self.sources.is_none_or(|sources| sources[at] as usize <= number));
            let is_whole = if number >= segments.len() {
                true
            } else if is_hull {
                self.triangles.is_empty() || connects(own.iter().map(|&at| edges[at]), segment)
            } else {
                gaps_are_outside(line, own.iter().map(|&at| spots[at]), &border, radius)
            };
            require!(is_whole, Segments, "{segment:?} is no chain of listed edges");
        }
        let stray = is_explained.iter().position(|&is| !is).map(|at| edges[at]);
        require!(stray.is_none(), Segments, "{stray:?} is in the band of no segment");
        Ok(())
    }
}

pub(super) fn is_within(line @ [a, b]: [Spot; 2], spot: Spot, radius: f64) -> bool {
    let room = radius as i64 + 1;
    (0..2).all(|i| a[i].min(b[i]) - room <= spot[i] && spot[i] <= a[i].max(b[i]) + room)
        && reach(line, spot).0 <= radius
}

fn connects(edges: impl Iterator<Item = [Point; 2]>, [from, to]: [Point; 2]) -> bool {
    let mut beside: HashMap<_, Vec<Point>> = HashMap::new();
    for [a, b] in edges.flat_map(|[a, b]| [[a, b], [b, a]]) {
        beside.entry(key(a)).or_default().push(b);
    }
    let mut stack = vec![from];
    while let Some(point) = stack.pop() {
        if point == to {
            return true;
        }
        stack.extend(beside.remove(&key(point)).unwrap_or_default());
    }
    false
}

/// Cuts `line` where its `chain` starts and ends, and where the `border` crosses it. The middle of
/// each stretch must be beside the chain, beside the border, or outside.
fn gaps_are_outside(
    line @ [from, to]: [Spot; 2],
    chain: impl Iterator<Item = [Spot; 2]>,
    border: &[[Spot; 2]],
    radius: f64,
) -> bool {
    let run = minus(to, from);
    if length(run) < 1. {
        return true;
    }
    let place =
        |spot: Spot| (dot(run, minus(spot, from)) as f64 / dot(run, run) as f64).clamp(0., 1.);
    let side = |[a, b]: [Spot; 2], spot: Spot| dot([a[1] - b[1], b[0] - a[0]], minus(spot, a));
    let chain = Vec::from_iter(chain);
    let mut cuts =
        Vec::from_iter(chain.as_flattened().iter().map(|&end| place(end)).chain([0., 1.]));
    for &edge in border.iter().filter(|edge| (side(line, edge[0]) > 0) != (side(line, edge[1]) > 0))
    {
        let [start, end] = line.map(|spot| side(edge, spot) as f64);
        cuts.extend((start * end < 0.).then_some(start / (start - end)));
    }
    cuts.sort_by(f64::total_cmp);
    cuts.windows(2).all(|pair| {
        let share = ((pair[0] + pair[1]) * 2f64.powi(61)) as i128;
        let middle = [0, 1].map(|i| from[i] + ((i128::from(run[i]) * share) >> 62) as i64);
        let winding = |&edge @ [a, b]: &[Spot; 2]| {
            let way = i128::from(b[1] > middle[1]) - i128::from(a[1] > middle[1]);
            if side(edge, middle).signum() == way { way } else { 0 }
        };
        chain.iter().chain(border).any(|&edge| is_within(edge, middle, radius))
            || border.iter().map(winding).sum::<i128>() == 0
    })
}
