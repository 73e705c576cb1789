//! The fill contract.

use trisweep::{FillRule, Mesh};

use super::exact::turn;
use super::sweep::{Edge, Vertices, pieces};
use super::{Clause, Fault, Point, Region, check_fill_origins, plain, require};
use crate::{Input, Real, bits};

/// Triangles over distinct vertices.
pub(super) struct Surface {
    vertices: Vertices,
    triangles: Vec<[usize; 3]>,
}

impl Surface {
    pub(super) fn new<T: Real>(points: &[[T; 2]], triangles: &[[u32; 3]]) -> Result<Self, Fault> {
        let points: Vec<Point> = points.iter().map(|&point| plain(point)).collect();
        require!(
            points.as_flattened().iter().all(|v| v.is_finite()),
            Layout,
            "a point is not finite"
        );
        let stray = triangles.as_flattened().iter().find(|&&index| index as usize >= points.len());
        require!(stray.is_none(), Layout, "the index {stray:?} is outside its shape");
        let (vertices, vertex_of) = Vertices::of(&points);
        let triangles =
            triangles.iter().map(|t| t.map(|index| vertex_of[index as usize])).collect();
        Ok(Self { vertices, triangles })
    }

    fn corners(&self, triangle: [usize; 3]) -> [Point; 3] {
        triangle.map(|vertex| self.vertices.0[vertex])
    }

    fn turn(&self, triangle: [usize; 3]) -> i32 {
        let [a, b, c] = self.corners(triangle);
        turn(a, b, c)
    }

    /// Whether each vertex is a triangle's corner.
    fn used(&self) -> Vec<bool> {
        let mut used = vec![false; self.vertices.0.len()];
        self.triangles.as_flattened().iter().for_each(|&vertex| used[vertex] = true);
        used
    }

    /// The triangles' edges, less those that cancel. It winds around each point as often as
    /// counter-clockwise triangles cover it.
    fn boundary(&self) -> Vec<Edge> {
        let sides = self.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
        let mut sides: Vec<Edge> = sides.map(|(from, to)| Edge::new(from, to, 0)).collect();
        sides.sort_unstable_by_key(|edge| (edge.low as u64) << 32 | edge.high as u64);
        let mut boundary = Vec::new();
        for same in sides.chunk_by(|a, b| (a.low, a.high) == (b.low, b.high)) {
            let sum: i32 = same.iter().map(|edge| edge.step).sum();
            boundary.extend((0..sum.abs()).map(|_| Edge { step: sum.signum(), ..same[0] }));
        }
        boundary
    }

    fn directed(&self, edges: &[Edge]) -> Vec<[Point; 2]> {
        let directed = |edge: &Edge| {
            let [low, high] = self.vertices.ends(edge);
            if edge.step > 0 { [low, high] } else { [high, low] }
        };
        edges.iter().map(directed).collect()
    }

    /// Checks rule 2, and returns the boundary. A vertex inside a cancelled edge would put its own
    /// triangle over the two that share the edge, so only the boundary can hold a T-joint.
    pub(super) fn check_valid(&self) -> Result<Vec<[Point; 2]>, Fault> {
        for &triangle in &self.triangles {
            let corners = self.corners(triangle);
            require!(self.turn(triangle) > 0, Valid, "{corners:?} is not counter-clockwise");
        }
        let boundary = self.boundary();
        let cut = pieces(&self.vertices, &boundary, &mut 0).map_err(|pair| Fault {
            clause: Clause::Valid,
            detail: format!("triangles overlap: the edges {pair:?} cross"),
        })?;
        let used = self.used();
        let mut stops = 0;
        for piece in &cut {
            let ends = self.vertices.ends(&piece.edge);
            require!(piece.below.max(piece.above) <= 1, Valid, "triangles overlap beside {ends:?}");
            stops += piece.edge_count * usize::from(used[piece.edge.high]);
        }
        require!(stops == boundary.len(), Valid, "a vertex lies inside a triangle's edge");
        Ok(self.directed(&boundary))
    }

    fn check(&self, region: &Region, all_points: bool) -> Result<(), Fault> {
        region.check(&self.check_valid()?, all_points)?;
        if !region.has_crossings() {
            for &vertex in self.triangles.as_flattened() {
                region.input_vertex(self.vertices.0[vertex])?;
            }
        }
        Ok(())
    }
}

fn check_shape<T: Real>(
    region: &Region,
    given: &[[T; 2]],
    points: &[[T; 2]],
    triangles: &[[u32; 3]],
    all_points: bool,
) -> Result<(), Fault> {
    let kept = points.get(..given.len()).is_some_and(|start| bits(start) == bits(given));
    require!(kept, InputFirst, "the points do not start with the input");
    let surface = Surface::new(points, triangles)?;
    surface.check(region, all_points)?;
    let vertices = surface.vertices.0.iter().zip(surface.used());
    region.check_local(vertices.filter(|(_, used)| *used).map(|(&point, _)| point))?;
    let only_given = triangles.as_flattened().iter().all(|&index| (index as usize) < given.len());
    require!(
        only_given || region.has_crossings(),
        Exact,
        "no edges cross, but a new point is used"
    );
    Ok(())
}

/// Checks rules 2 to 5 and 7 for a mesh of one shape, given as plain arrays.
pub fn check_triangles<T: Real>(
    input: &Input<T>,
    shape: usize,
    rule: FillRule,
    points: &[[T; 2]],
    triangles: &[[u32; 3]],
) -> Result<(), Fault> {
    let given = &input.points[input.point_range(shape)];
    check_shape(&Region::of_shape(input, shape, rule), given, points, triangles, true)
}

fn check_offsets<T: Real>(mesh: &Mesh<T>, shapes: usize) -> Result<(), Fault> {
    let points = (mesh.point_offsets(), mesh.points().len());
    for (offsets, count) in [points, (mesh.triangle_offsets(), mesh.triangles().len())] {
        let spans =
            offsets.len() == shapes + 1 && offsets[0] == 0 && offsets[shapes] == count as u32;
        require!(spans && offsets.is_sorted(), Layout, "offsets {offsets:?} for {shapes} shapes");
    }
    Ok(())
}

fn check_any_origins<T: Real>(input: &Input<T>, mesh: &Mesh<T>) -> Result<(), Fault> {
    let Some(origins) = mesh.origins() else { return Ok(()) };
    check_fill_origins(input, mesh.points(), mesh.point_offsets(), origins.into())
}

/// Checks rules 2 to 5 and 7 for every shape of a fill, and the origins if there are any.
pub fn check_fill<T: Real>(input: &Input<T>, rule: FillRule, mesh: &Mesh<T>) -> Result<(), Fault> {
    check_offsets(mesh, input.shape_count())?;
    for shape in 0..input.shape_count() {
        let range = |offsets: &[u32]| offsets[shape] as usize..offsets[shape + 1] as usize;
        let points = &mesh.points()[range(mesh.point_offsets())];
        let local = |t: &[u32; 3]| t.map(|index| index.wrapping_sub(mesh.point_offsets()[shape]));
        let triangles: Vec<_> =
            mesh.triangles()[range(mesh.triangle_offsets())].iter().map(local).collect();
        check_triangles(input, shape, rule, points, &triangles).map_err(|fault| Fault {
            detail: format!("shape {shape}: {}", fault.detail),
            ..fault
        })?;
    }
    check_any_origins(input, mesh)
}

/// Checks a Boolean's mesh as one shape. It need not use collinear points, unless they are kept.
pub fn check_boolean_mesh<T: Real>(
    region: &Region,
    input: &Input<T>,
    keep_collinear: bool,
    mesh: &Mesh<T>,
) -> Result<(), Fault> {
    check_offsets(mesh, 1)?;
    check_shape(region, &input.points, mesh.points(), mesh.triangles(), keep_collinear)?;
    let rings = (0..input.shape_count()).flat_map(|shape| input.rings(shape));
    check_any_origins(&Input::from_rings(rings), mesh)
}

/// How good another library's mesh is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    /// It breaks rule 2, 3 or 4, but looks right.
    FinerFault,
    /// What it misses, adds or covers twice is over 0.1% of the true area.
    VisiblyWrong,
}

/// Judges a mesh that may order its points and turn its triangles as it likes.
pub fn grade_triangles<T: Real>(
    region: &Region,
    points: &[[T; 2]],
    triangles: &[[u32; 3]],
) -> Verdict {
    let Ok(mut surface) = Surface::new(points, triangles) else { return Verdict::VisiblyWrong };
    for at in 0..surface.triangles.len() {
        if surface.turn(surface.triangles[at]) < 0 {
            surface.triangles[at].reverse();
        }
    }
    if surface.check(region, true).is_ok() {
        Verdict::Right
    } else if !region.nearly_is(&surface.directed(&surface.boundary()), 1e-3) {
        Verdict::VisiblyWrong
    } else {
        Verdict::FinerFault
    }
}
