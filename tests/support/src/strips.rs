//! Long thin strips side by side, level or turned, and what jobs take beside them.

use rand::Rng;

use crate::cases::random;
use crate::{Input, Ring, piles, workloads};

/// `count` strips half a unit wide at a pitch of 1, which together are a little longer than wide.
#[derive(Clone, Copy, Debug)]
pub struct Strips {
    pub count: usize,
    /// In radians.
    pub angle: f64,
}

impl Strips {
    fn length(self) -> f64 {
        1.25 * self.count as f64
    }

    fn turn(self, [x, y]: [f64; 2]) -> [f64; 2] {
        let (sin, cos) = self.angle.sin_cos();
        [cos * x - sin * y, sin * x + cos * y]
    }

    fn shapes(self, rings: impl Iterator<Item = Ring<f64>>) -> Input<f64> {
        let mut input = Input::default();
        rings.for_each(|ring| input.push([ring]));
        input.map(|point| self.turn(point))
    }

    fn heights(self) -> impl Iterator<Item = f64> {
        (0..self.count).map(|at| at as f64)
    }

    /// A shape for each.
    pub fn rows(self) -> Input<f64> {
        self.shapes(self.heights().map(|y| piles::rectangle([0., y], [self.length(), y + 0.5])))
    }

    /// A plate that has them as holes.
    pub fn holes(self) -> Input<f64> {
        let plate = piles::rectangle([-1.; 2], [self.length() + 1., self.count as f64]);
        let mut input = self.shapes([plate].into_iter());
        input.append(&self.rows());
        input.shape_offsets = vec![0, 1 + self.count as u32];
        input
    }

    /// One ring that has them as teeth.
    pub fn teeth(self) -> Input<f64> {
        let tooth = |y| [[0., y], [self.length(), y], [self.length(), y + 0.5], [0., y + 0.5]];
        let back = [[-1., self.count as f64], [-1., 0.]];
        self.shapes([self.heights().flat_map(tooth).chain(back).collect()].into_iter())
    }

    /// That ring, with a small hole in each tooth.
    pub fn pierced_teeth(self) -> Input<f64> {
        let hole = |y: f64| piles::rectangle([y + 1., y + 0.1], [y + 2., y + 0.4]);
        let mut input = self.teeth();
        input.append(&self.shapes(self.heights().map(hole)));
        input.shape_offsets = vec![0, 1 + self.count as u32];
        input
    }

    /// A path of ten points along each gap.
    pub fn lanes(self) -> Input<f64> {
        let lane = |y| (1..11).map(|at| [f64::from(at) * self.length() / 11., y + 0.75]).collect();
        self.shapes(self.heights().map(lane))
    }

    fn places(self, count: usize) -> impl Iterator<Item = [f64; 2]> {
        let (mut random, size) = (random(1), [self.length(), self.count as f64]);
        (0..count).map(move |_| size.map(|side| random.random_range(0.0..side)))
    }

    /// Scattered over them all.
    pub fn points(self, count: usize) -> Vec<[f64; 2]> {
        self.places(count).map(|point| self.turn(point)).collect()
    }

    /// As many squares as strips, each of which meets one or two.
    pub fn squares(self) -> Input<f64> {
        self.shapes(
            self.places(self.count).map(|[x, y]| piles::rectangle([x, y], [x + 1., y + 1.])),
        )
    }

    /// A round ring that crosses most of them, with as many points as they have.
    pub fn blob(self) -> Input<f64> {
        let (middle, radius) =
            ([self.length() / 2., self.count as f64 / 2.], self.count as f64 / 3.);
        let ring = workloads::blob(&mut random(1), middle, radius, 4 * self.count, 1.);
        self.shapes([ring].into_iter())
    }
}

/// The names that [`job`] takes.
pub const JOBS: [&str; 17] = [
    "containing-rows",
    "containing-holes",
    "containing-teeth",
    "locate-rows",
    "locate-holes",
    "locate-teeth",
    "lines-in-rows",
    "lines-in-teeth",
    "lanes-in-holes",
    "mask-of-holes",
    "mask-of-teeth",
    "masked-rows",
    "stray-holes",
    "pairs",
    "origins",
    "triangulate",
    "triangulate-teeth",
];

/// A call on the strips, which makes its result and drops it.
pub fn job(name: &'static str, strips: Strips) -> impl Fn(&mut trisweep::Context) {
    use trisweep::*;
    let input = match name.rsplit('-').next() {
        _ if name == "stray-holes" => strips.pierced_teeth(),
        Some("holes") => strips.holes(),
        Some("teeth") => strips.teeth(),
        _ => strips.rows(),
    };
    let others = match name {
        "lanes-in-holes" => strips.lanes(),
        "masked-rows" | "origins" => strips.blob(),
        _ => strips.squares(),
    };
    let (points, edges, mut both) =
        (strips.points(10 * strips.count), input.edges(), input.clone());
    both.append(&others);
    move |context| {
        let (shapes, others, rule) = (input.shapes(), others.shapes(), FillRule::OuterMinusHoles);
        let mut clip = |rows: Shapes<f64>, mask: Shapes<f64>| {
            let (op, options) = (BooleanOp::Intersection, &BooleanOptions::DEFAULT);
            context.boolean_each(op, &rows.into(), &mask.into(), options, &mut MultiPolygons::new())
        };
        match name.split('-').next().unwrap() {
            "mask" => clip(others, shapes),
            "masked" => clip(shapes, others),
            "containing" => {
                context.find_containing(&shapes.into(), rule, &points, &mut Containment::new())
            }
            "locate" => {
                let answers = &mut vec![Location::Outside; points.len()];
                context.locate_points(&shapes, rule, &points, answers)
            }
            "lines" | "lanes" => {
                context.clip_lines(&others, &shapes, &ClipLinesOptions::DEFAULT, &mut Lines::new())
            }
            "stray" => context.find_stray_holes(&shapes, &mut vec![false; shapes.ring_count()]),
            "pairs" => context.find_intersections(&edges, &PairOptions::DEFAULT, &mut Pairs::new()),
            "origins" => {
                let rings = Shapes::new(&both.points).with_rings(&both.ring_offsets);
                context.fill(&rings, &FillOptions::DEFAULT.with_origins(true), &mut Mesh::new())
            }
            _ => {
                let options = &TriangulateOptions::DEFAULT;
                context.triangulate(&[], &[], Some(&shapes), options, &mut Mesh::new())
            }
        }
        .expect("the job succeeds");
    }
}
