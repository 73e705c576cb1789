//! The other triangulators. Each gets the shapes in its own format before the clock starts, keeps
//! its state and its output buffers, and overwrites one shape's result with the next.

pub(crate) mod geos;

use std::hint::black_box;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::i_float::float::number::FloatNumber;
use i_triangle::float::triangulation::Triangulation;
use i_triangle::float::triangulator::Triangulator;
use i_triangle::int::validation::Validation;
use lyon_tessellation::geometry_builder::Positions;
use lyon_tessellation::math::Point;
use lyon_tessellation::path::{Path, Polygon};
use lyon_tessellation::{BuffersBuilder, FillOptions, FillTessellator, VertexBuffers};
use trisweep_support::c::Abi;
use trisweep_support::oracle::{Region, Verdict, grade_triangles};
use trisweep_support::{Input, Real, Ring};

/// A scalar that every library here takes.
pub trait Float: Abi + FloatNumber + num_traits::Float {}
impl Float for f32 {}
impl Float for f64 {}

pub trait Peer {
    fn fill(&mut self, shape: usize);
    /// Judges the last shape filled, which is `shape`, under the even-odd rule.
    fn grade(&self, shape: usize) -> Verdict;

    fn fill_all(&mut self, count: usize) {
        for shape in 0..count {
            black_box(&mut *self).fill(shape);
        }
    }

    /// How many shapes come out visibly wrong, and how many with a finer fault.
    fn count_wrong(&mut self, count: usize) -> [usize; 2] {
        let judge = |shape| {
            self.fill(shape);
            self.grade(shape)
        };
        let verdicts: Vec<Verdict> = (0..count).map(judge).collect();
        [Verdict::VisiblyWrong, Verdict::FinerFault]
            .map(|bad| verdicts.iter().filter(|&&v| v == bad).count())
    }
}

fn grade<T: Real>(input: &Input<T>, shape: usize, points: &[[T; 2]], indices: &[u32]) -> Verdict {
    let region = Region::of_shape(input, shape, trisweep::FillRule::EvenOdd);
    grade_triangles(&region, points, indices.as_chunks().0)
}

pub fn nested<T: Real>(input: &Input<T>) -> Vec<Vec<Ring<T>>> {
    (0..input.shape_count()).map(|shape| input.rings(shape).map(<[_]>::to_vec).collect()).collect()
}

pub struct Earcut<'a, T: Float> {
    input: &'a Input<T>,
    /// Each shape's points, and where its holes start.
    shapes: Vec<(&'a [[T; 2]], Vec<u32>)>,
    state: earcut::Earcut<T>,
    refiner: Option<earcut::Refiner>,
    indices: Vec<u32>,
}

impl<'a, T: Float> Earcut<'a, T> {
    pub fn new(input: &'a Input<T>) -> Self {
        let shape = |shape| {
            let offsets = input.shape(shape).ring_offsets;
            (&input.points[input.point_range(shape)], offsets[1..offsets.len() - 1].to_vec())
        };
        let shapes = (0..input.shape_count()).map(shape).collect();
        Self { input, shapes, state: earcut::Earcut::new(), refiner: None, indices: Vec::new() }
    }

    /// Flips each mesh towards the Delaunay one.
    pub fn refining(self) -> Self {
        Self { refiner: Some(earcut::Refiner::new()), ..self }
    }
}

impl<T: Float> Peer for Earcut<'_, T> {
    fn fill(&mut self, shape: usize) {
        let (points, holes) = &self.shapes[shape];
        self.state.earcut_slice(points, holes, &mut self.indices);
        if let Some(refiner) = &mut self.refiner {
            refiner.refine(&mut self.indices, points);
        }
    }

    fn grade(&self, shape: usize) -> Verdict {
        grade(self.input, shape, self.shapes[shape].0, &self.indices)
    }
}

pub struct ITriangle<'a, T: Float> {
    input: &'a Input<T>,
    shapes: Vec<Vec<Ring<T>>>,
    state: Triangulator<u32>,
    checks: bool,
    mesh: Triangulation<[T; 2], u32>,
}

impl<'a, T: Float> ITriangle<'a, T> {
    pub fn new(input: &'a Input<T>, delaunay: bool) -> Self {
        let validation = Validation::with_fill_rule(FillRule::EvenOdd);
        let mut state = Triangulator::new(64, validation, Default::default());
        state.earcut(true);
        state.delaunay(delaunay);
        Self {
            input,
            shapes: nested(input),
            state,
            checks: true,
            mesh: Triangulation::with_capacity(64),
        }
    }

    /// Takes the rings to be simple, apart and rightly turned.
    pub fn unchecked(self) -> Self {
        Self { checks: false, ..self }
    }
}

impl<T: Float> Peer for ITriangle<'_, T> {
    fn fill(&mut self, shape: usize) {
        if self.checks {
            self.state.triangulate_into(&self.shapes[shape], &mut self.mesh);
        } else {
            self.state.uncheck_triangulate_into(&self.shapes[shape], &mut self.mesh);
        }
    }

    fn grade(&self, shape: usize) -> Verdict {
        grade(self.input, shape, &self.mesh.points, &self.mesh.indices)
    }
}

/// One closed path for each shape.
pub fn lyon_paths(input: &Input<f32>) -> Vec<Path> {
    let path = |shape| {
        let mut path = Path::builder();
        for ring in input.rings(shape) {
            let points: Vec<Point> = ring.iter().map(|&point| point.into()).collect();
            path.add_polygon(Polygon { points: &points, closed: true });
        }
        path.build()
    };
    (0..input.shape_count()).map(path).collect()
}

/// lyon takes only `f32`, so it is given the rounded shapes and judged against those.
pub struct Lyon {
    input: Input<f32>,
    paths: Vec<Path>,
    state: FillTessellator,
    mesh: VertexBuffers<Point, u32>,
}

impl Lyon {
    pub fn new<T: Real>(input: &Input<T>) -> Self {
        let input = input.cast();
        Self {
            paths: lyon_paths(&input),
            input,
            state: FillTessellator::new(),
            mesh: VertexBuffers::new(),
        }
    }
}

impl Peer for Lyon {
    fn fill(&mut self, shape: usize) {
        self.mesh.clear();
        let mut output = BuffersBuilder::new(&mut self.mesh, Positions);
        // A refusal leaves no triangles, which the oracle counts as wrong.
        let _ = self.state.tessellate(&self.paths[shape], &FillOptions::even_odd(), &mut output);
    }

    fn grade(&self, shape: usize) -> Verdict {
        let points: Vec<[f32; 2]> =
            self.mesh.vertices.iter().map(|point| point.to_array()).collect();
        grade(&self.input, shape, &points, &self.mesh.indices)
    }
}
