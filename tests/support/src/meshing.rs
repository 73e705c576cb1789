//! The input of a triangulation, and hurtful ones.

use rand::Rng;
use trisweep::{Context, Error, Mesh, MeshInput, Rows, TriangulateOptions};

use crate::cases::Random;
use crate::generate::{self, KINDS, pick};
use crate::{Input, RULES, Real, crowds};

/// All that one call takes. `Debug` prints every coordinate exactly.
#[derive(Clone, Debug, Default)]
pub struct Task<T: Real> {
    pub points: Vec<[T; 2]>,
    pub segments: Vec<[u32; 2]>,
    pub region: Option<Input<T>>,
    pub options: TriangulateOptions,
    /// Where each row's shapes start. Without them each shape is a row.
    pub row_offsets: Option<Vec<u32>>,
    pub max_areas: Vec<f64>,
}

impl<T: Real> Task<T> {
    pub fn of_points(points: Vec<[T; 2]>) -> Self {
        Self { points, ..Self::default() }
    }

    pub fn of_region(region: Input<T>) -> Self {
        Self { region: Some(region), ..Self::default() }
    }

    /// Adds the points of some rings, and their edges as segments.
    #[must_use]
    pub fn with_edges(mut self, rings: &Input<T>) -> Self {
        let first = self.points.len() as u32;
        for ring in rings.ring_offsets.windows(2) {
            let after = |at: u32| if at + 1 == ring[1] { ring[0] } else { at + 1 };
            self.segments.extend((ring[0]..ring[1]).map(|at| [first + at, first + after(at)]));
        }
        self.points.extend(&rings.points);
        self
    }

    /// `degrees` is the least angle.
    #[must_use]
    pub fn refined(self, degrees: f64, max_area: f64) -> Self {
        let options = self.options.with_min_angle(degrees.to_radians()).with_max_area(max_area);
        Self { options, ..self }
    }

    pub fn refines(&self) -> bool {
        let mut areas = self.max_areas.iter().chain([&self.options.max_area]);
        self.options.min_angle > 0. || areas.any(|&area| area < f64::INFINITY)
    }

    /// The options, with the area bound of a triangle in `row`.
    pub fn bounds(&self, row: Option<u32>) -> TriangulateOptions {
        let own = row.and_then(|row| self.max_areas.get(row as usize)).or(self.max_areas.first());
        self.options.with_max_area(self.options.max_area.min(*own.unwrap_or(&f64::INFINITY)))
    }

    /// The shapes of each row of the region.
    pub fn rows(&self) -> Vec<Input<T>> {
        let Some(region) = &self.region else { return Vec::new() };
        let each = || (0..=region.shape_count() as u32).collect();
        let row = |ends: &[u32]| {
            let mut row = Input::default();
            (ends[0]..ends[1]).for_each(|shape| row.push(region.rings(shape as usize)));
            row
        };
        self.row_offsets.clone().unwrap_or_else(each).windows(2).map(row).collect()
    }

    /// The points, then the region's.
    pub fn inputs(&self) -> Vec<[T; 2]> {
        let corners = self.region.iter().flat_map(|region| &region.points);
        self.points.iter().chain(corners).copied().collect()
    }

    pub fn run(&self, context: &mut Context, mesh: &mut Mesh<T>) -> Result<(), Error> {
        let region = self.region.as_ref().map(Input::shapes);
        let Self { points, segments, options, row_offsets, max_areas, .. } = self;
        let Some(shapes) = region.filter(|_| row_offsets.is_some() || !max_areas.is_empty()) else {
            return context.triangulate(points, segments, region.as_ref(), options, mesh);
        };
        let rows = Rows::new(shapes);
        let rows = row_offsets.as_ref().map_or(rows, |offsets| rows.with_geometries(offsets));
        let input = MeshInput::new(points).with_segments(segments).with_region(rows);
        context.triangulate_rows(&input.with_max_areas(max_areas), options, mesh)
    }
}

/// Points, segments and at times a region, all of one hurtful family so that they meet badly.
pub fn hurtful<T: Real>(random: &mut Random) -> Task<T> {
    let kind = pick(random, &KINDS);
    let shapes = match random.random_range(0..40) {
        0 => crowds::knot(random),
        1..12 => generate::touching(random, kind, 3),
        12..16 => generate::tame(random),
        _ => generate::hurtful(random, kind, 3),
    };
    // Each shape gives segments or loose points, or is part of the region.
    let (mut task, has_region) = (Task::default(), random.random_bool(0.5));
    for shape in (0..shapes.shape_count()).map(|shape| shapes.shape(shape)) {
        match random.random_range(0..4) {
            0 | 1 if has_region => task.region.get_or_insert_default().append(&shape),
            0 | 2 => task.points.extend(&shape.points),
            _ => task = task.with_edges(&shape),
        }
    }
    let (count, kept) = (task.points.len() as u32, random.random_range(0.2..1.5f64).min(1.));
    task.segments.retain(|_| random.random_bool(kept));
    for _ in 0..pick(random, &[0, 0, 0, 1, 2, 6]).min(count) {
        task.segments.push([0; 2].map(|_| random.random_range(0..count)));
    }
    task.options = task.options.with_fill_rule(pick(random, &RULES)).with_origins(random.random());
    task
}

/// A hurtful task with a bound on angles, on areas, or on both.
pub fn hurtful_refined<T: Real>(random: &mut Random) -> Task<T> {
    let task = hurtful::<T>(random);
    let inputs = task.inputs();
    let side = |axis: usize| {
        let values = inputs.iter().map(|point| point[axis].into());
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let area = side(0) * side(1) / pick(random, &[3., 40., 200.]);
    let degrees = pick(random, &[0., 5., 20., 28., 30., 30., 30., 33., 50.]);
    let has_area = area > 0. && (degrees == 0. || random.random_bool(0.3));
    task.refined(degrees, if has_area { area } else { f64::INFINITY })
}

/// Keeps the borders of a task's region, which gains rings through its points and falls into a few rows.
pub fn in_rows<T: Real>(mut task: Task<T>, random: &mut Random) -> Task<T> {
    let (points, region) = (task.inputs(), task.region.get_or_insert_default());
    for _ in 0..random.random_range(0..3).min(points.len()) {
        let start = random.random_range(0..points.len());
        let run = points[start..].iter().copied().take(random.random_range(3..9));
        region.push([Vec::from_iter(run)]);
    }
    let shapes = region.shape_count() as u32;
    let mut offsets = vec![0, shapes];
    offsets.extend((0..random.random_range(0..4)).map(|_| random.random_range(0..=shapes)));
    offsets.sort_unstable();
    if task.options.max_area < f64::INFINITY && task.options.max_area > 1e-300 {
        let own = |_| task.options.max_area * pick(random, &[0.3, 1., f64::INFINITY]);
        task.max_areas = (1..offsets.len()).map(own).collect();
        task.options.max_area *= 2.;
    }
    Task { row_offsets: Some(offsets), options: task.options.with_keep_borders(true), ..task }
}
