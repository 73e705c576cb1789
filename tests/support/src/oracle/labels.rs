//! The rows that triangles name, and the segments that edges name.

use std::collections::{HashMap, HashSet};

use trisweep::BooleanOp;

use super::band::{MARGIN, Spot, dot, minus};
use super::exact::lies_on;
use super::mesh::Surface;
use super::triangulation::{domain, is_within};
use super::winding::Winding;
use super::{Fault, Point, Region, plain, require};
use crate::meshing::Task;
use crate::{Input, Real};

/// A mesh's `segment_sources` and `triangle_rows`.
#[derive(Clone, Copy)]
pub struct Labels<'a> {
    pub sources: &'a [u32],
    pub rows: &'a [u32],
}

/// The rows whose borders are kept.
pub(super) fn kept_rows<T: Real>(task: &Task<T>) -> Vec<Input<T>> {
    if task.options.keep_borders { task.rows() } else { Vec::new() }
}

fn region_of<T: Real>(task: &Task<T>, row: &Input<T>) -> Region {
    let all = [0, row.shape_count() as u32];
    Region::of_boolean(BooleanOp::Union, row, &all, task.options.fill_rule)
}

/// The true boundary of each kept row, of a task in which nothing crosses.
pub(super) fn borders<T: Real>(task: &Task<T>) -> Vec<Vec<[Point; 2]>> {
    kept_rows(task).iter().map(|row| region_of(task, row).boundary_pieces()).collect()
}

/// The segments and then the edges of the kept rows, each with its row.
fn all_sources<T: Real>(task: &Task<T>) -> Vec<([Point; 2], Option<usize>)> {
    let segments =
        task.segments.iter().map(|ends| (ends.map(|end| task.points[end as usize]), None));
    let rows = kept_rows(task);
    let edges = rows
        .iter()
        .enumerate()
        .flat_map(|(row, own)| own.edges().into_iter().map(move |ends| (ends, Some(row))));
    segments.chain(edges).map(|(ends, row)| (ends.map(plain), row)).collect()
}

/// Where all is exact, an edge names the first source that holds it, and of a row's edges only one
/// where that row ends. Otherwise it is in the band of its source.
pub(super) fn check_sources<T: Real>(
    task: &Task<T>,
    edges: &[[Point; 2]],
    sources: &[u32],
    region: &Region,
) -> Result<(), Fault> {
    let (all, is_exact) = (all_sources(task), !task.refines() && !region.has_crossings());
    let borders = if is_exact { borders(task) } else { Vec::new() };
    for (&edge, &source) in edges.iter().zip(sources) {
        let holds = |line: [Point; 2]| edge.iter().all(|&end| lies_on(line, end));
        let is_right = if is_exact {
            let is_border = |row: usize| borders[row].iter().any(|&piece| holds(piece));
            let first =
                all.iter().position(|&(line, row)| holds(line) && row.is_none_or(is_border));
            first == Some(source as usize)
        } else {
            all.get(source as usize).is_some_and(|&(line, _)| {
                let is_near =
                    |&end: &Spot| is_within(region.spots(line), end, region.bound() - MARGIN);
                region.spots(edge).iter().all(is_near)
            })
        };
        require!(is_right, Labels, "the edge {edge:?} names the segment {source}");
    }
    Ok(())
}

/// The triangles of the first rows are a mesh of the union of those, however many are taken.
pub(super) fn check_rows<T: Real>(
    task: &Task<T>,
    points: &[[T; 2]],
    triangles: &[[u32; 3]],
    rows: &[u32],
) -> Result<(), Fault> {
    let all = kept_rows(task);
    let count = if all.is_empty() { 0 } else { triangles.len() };
    require!(rows.len() == count, Labels, "{} of {count} triangles name a row", rows.len());
    require!(rows.iter().all(|&row| (row as usize) < all.len()), Labels, "there is no such row");
    for taken in 1..all.len() {
        // The other rows still count in what crosses, and in the band.
        let mut first_rows = Input::default();
        all[..taken].iter().for_each(|row| first_rows.append(row));
        all[taken..].iter().for_each(|row| first_rows.push(row.edges()));
        let (region, _) = domain(&Task { region: Some(first_rows), ..task.clone() });
        let own = triangles.iter().zip(rows).filter(|(_, row)| (**row as usize) < taken);
        let own = Vec::from_iter(own.map(|(&triangle, _)| triangle));
        let boundary = Surface::new(points, &own)?.check_valid()?;
        let checked = if task.refines() {
            region.check_near(&boundary)
        } else {
            region.check(&boundary, true)
        };
        require!(checked.is_ok(), Labels, "the first {taken} rows: {}", checked.unwrap_err());
    }
    Ok(())
}

/// No way through the triangles enters or leaves a row without crossing a listed edge. That is judged
/// at the middle of each triangle, unless it is in the band.
pub(super) fn check_borders_part_rows<T: Real>(
    task: &Task<T>,
    points: &[Point],
    triangles: &[[u32; 3]],
    segment_edges: &[[u32; 2]],
    region: &Region,
) -> Result<(), Fault> {
    let rows = kept_rows(task);
    let sides = |[a, b, c]: [u32; 3]| [[a, b], [b, c], [c, a]];
    let mut unseen = HashMap::new();
    for &triangle in triangles.iter().filter(|_| !rows.is_empty()) {
        unseen.extend(sides(triangle).map(|side| (side, triangle)));
    }
    let listed: HashSet<_> = segment_edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
    for &start in triangles {
        let (mut stack, mut known) = (vec![sides(start)[0]], None);
        while let Some(side) = stack.pop() {
            let Some(&triangle) = unseen.get(&side) else { continue };
            for [a, b] in sides(triangle) {
                unseen.remove(&[a, b]);
                stack.extend((!listed.contains(&[a, b])).then_some([b, a]));
            }
            let corners = triangle.map(|at| region.spots([points[at as usize]; 2])[0]);
            let middle = [0, 1].map(|axis| corners.iter().map(|corner| corner[axis] / 3).sum());
            let held: Option<Vec<_>> =
                rows.iter().map(|row| holds(task, row, middle, region)).collect();
            if let Some(held) = held {
                let is_alike = *known.get_or_insert(held.clone()) == held;
                require!(is_alike, Segments, "no listed edge parts {triangle:?} from another row");
            }
        }
    }
    Ok(())
}

/// `None` in the band of the row's edges.
fn holds<T: Real>(task: &Task<T>, row: &Input<T>, spot: Spot, region: &Region) -> Option<bool> {
    let mut winding = Winding::new(task.options.fill_rule, BooleanOp::Union);
    winding.add_operand();
    for shape in 0..row.shape_count() {
        winding.add_shape();
        for (at, ring) in row.rings(shape).enumerate() {
            let number = winding.add_ring(at == 0);
            for ends in crate::input::ring_edges(ring) {
                let edge @ [a, b] = region.spots(ends.map(plain));
                if is_within(edge, spot, region.bound()) {
                    return None;
                }
                let way = i32::from(b[1] > spot[1]) - i32::from(a[1] > spot[1]);
                if dot([a[1] - b[1], b[0] - a[0]], minus(spot, a)).signum() == i128::from(way) {
                    winding.cross(number, way);
                }
            }
        }
    }
    Some(winding.inside())
}
