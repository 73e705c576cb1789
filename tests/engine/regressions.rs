//! Inputs that once broke the contract. The small ones are checked under every rule, operation
//! and path. For the slow ones, progress reports stand for the work done.

use std::f64::consts::TAU;

use trisweep::{BooleanOp, BooleanOptions, Context, FillOptions, FillRule, Limits, Mesh, Polygons};
use trisweep_support::oracle::{self, Region};
use trisweep_support::{
    Input, OPS, RULES, Real, Ring, count_reports, crowds, paths, piles, regressions,
};

use crate::jobs::boolean::Case;

/// Each ring is a ring of one shape for the fill, and an operand for the Booleans.
fn check<T: Real>(rings: &[&[[T; 2]]]) {
    let (shape, mut operands) = (Input::from_rings(rings), Input::default());
    rings.iter().for_each(|ring| operands.push([ring]));
    let (mut mesh, mut polygons) = (Mesh::new(), Polygons::new());
    for tuning in paths::all() {
        let mut context = paths::context(tuning);
        for rule in RULES {
            let options = FillOptions::DEFAULT.with_fill_rule(rule);
            context.fill(&shape.shapes(), &options, &mut mesh).unwrap();
            oracle::check_fill(&shape, rule, &mesh).unwrap();
            for op in OPS {
                let (options, offsets) =
                    (BooleanOptions::DEFAULT.with_fill_rule(rule), &operands.shape_offsets);
                context.boolean(op, &operands.shapes(), offsets, &options, &mut polygons).unwrap();
                let region = Region::of_boolean(op, &operands, offsets, rule);
                oracle::check_boolean(&region, false, &Input::from(&polygons)).unwrap();
            }
        }
    }
}

#[test]
fn a_crossing_rounds_to_the_end_of_its_edge() {
    let ulps =
        [[-4, -4], [-4, -4], [-1, 7], [-4, -4], [-4, 8], [-2, 3], [-10, 6], [-10, 6], [-4, 12]];
    check(&[&ulps.map(|point| point.map(|ulps| 0.1f32.nudge(ulps)))]);
}

/// After three passes, a crossing on the corner of a pixel was rounded onto a vertex in the next
/// pixel. That vertex was taken for the end of the bent edge, which was then not led through it.
#[test]
fn a_crossing_rounds_onto_a_vertex_outside_its_pixel() {
    let ulps = [[55, -71], [19, -24], [17, -23], [46, -60], [55, -72], [20, -26]];
    for centre in [0., 1536.] {
        check(&[&ulps.map(|point| point.map(|ulps| f32::nearest(centre).nudge(ulps)))]);
        check(&[&ulps.map(|point| point.map(|ulps| centre.nudge(ulps)))]);
    }
}

/// The sweep saw one junction there, but tracing saw two vertices, and left a ring inside out.
#[test]
fn a_crossing_rounds_onto_the_corner_of_another_path() {
    let place = |[x, y]: [i32; 2]| [(-0.1f64).nudge(x), (-4.506337573614941f64).nudge(y)];
    let first = [[1, 0], [-1, -3], [-2, 4], [-1, 2], [0, -1], [0, 4], [3, -2], [3, 1]];
    let second = [[4, -2], [-1, -1], [-2, 0], [-4, 2], [-4, -1], [-4, 2], [-4, -1]];
    check(&[&first.map(place), &second.map(place)]);
}

/// An optimised build once lost a y between two exact tests, and took this for convex.
#[test]
fn a_barely_concave_quad_is_not_fanned() {
    check::<f64>(&[&[
        [-7.166661679769561, -0.9297045642930312],
        [-4.995416627906665, -0.34507232211452055],
        [-1.7945642683914638, 0.5167933112556886],
        [-3.681849561780988, 0.008620439769730925],
    ]]);
}

/// Snap rounding once led each edge through most crossings, and gave tens of thousands of slivers.
#[test]
fn edges_that_hug_one_line_are_merged_before_snapping() {
    let along = (0..600).map(|at| (f64::from(at) * 0.618_033_988_75).fract());
    let shape = Input::from_rings([along.map(|x| [x, 0.7 * x + 0.1]).collect::<Vec<_>>()]);
    let mut mesh = Mesh::new();
    paths::context(paths::snap_rounding())
        .fill(&shape.shapes(), &FillOptions::DEFAULT, &mut mesh)
        .unwrap();
    assert!(mesh.triangles().len() < 6000, "{} triangles", mesh.triangles().len());
}

/// Four times the input may take eight times the reports, which come at a fixed rate of work.
fn assert_near_linear(count: usize, make: impl Fn(usize) -> Case<f64>) {
    let [small, large] = [count, 4 * count]
        .map(|count| count_reports(|context| drop(make(count).run(context).unwrap())));
    assert!(large <= 8 * small, "{small} reports, then {large}");
}

/// Spreads whole numbers evenly from 0 to 1.
fn scatter(at: usize) -> f64 {
    (at as f64 * 0.618_033_988_75).fract()
}

fn circle(points: usize, [x, y]: [f64; 2], radius: f64, start: f64) -> Ring<f64> {
    let angles = (0..points).map(|at| TAU * (start + at as f64 / points as f64));
    angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
}

/// Nothing crosses. A ray from each dot passes all the teeth on its right.
#[test]
fn dots_inside_a_comb_are_dropped_in_linear_time() {
    assert_near_linear(2500, |teeth| {
        let lefts = (0..teeth).map(|at| 2. * at as f64);
        let mut comb = vec![[2. * teeth as f64, -1.], [0., -1.]];
        comb.extend(
            lefts.clone().flat_map(|x| [[x, 9.], [x + 1., 9.], [x + 1., 0.], [x + 2., 0.]]),
        );
        let mut input = Input::from_rings([comb]);
        lefts.for_each(|x| input.push([circle(8, [x + 0.5, 5.], 0.2, 0.)]));
        Case::new(BooleanOp::Union, input)
    });
}

/// Nothing crosses, but shortcuts from the rings' first points would.
#[test]
fn a_square_inside_nested_rings_is_clipped_in_linear_time() {
    assert_near_linear(400, |rings| {
        let mut input = Input::from_rings([piles::rectangle([-1.; 2], [1.; 2])]);
        input.push((0..rings).map(|at| circle(400, [0.; 2], 10_000. + at as f64, scatter(at))));
        let mut case = Case::new(BooleanOp::Intersection, input);
        case.options = case.options.with_fill_rule(FillRule::EvenOdd);
        case
    });
}

#[test]
fn a_non_zero_fill_of_small_rings_that_run_one_way_is_a_pile() {
    let shape = crowds::as_one_shape(&piles::stacked_discs(200, 1));
    let (options, mut mesh) = (FillOptions::DEFAULT.with_fill_rule(FillRule::NonZero), Mesh::new());
    Context::new().fill(&shape.shapes(), &options, &mut mesh).unwrap();
    oracle::check_fill(&shape, FillRule::NonZero, &mesh).unwrap();
    assert!(mesh.triangles().len() <= 2 * shape.points.len(), "{}", mesh.triangles().len());
}

/// The crossings of the discs are to round as they do without the quads.
#[test]
fn merging_edges_leaves_far_crossings_alone() {
    let far_points = |input: Input<f64>| {
        let result = Case::new(BooleanOp::Xor, input).run(&mut Context::new()).unwrap();
        Vec::from_iter(result.points.into_iter().filter(|point| point[0] < 50.))
    };
    let mut input = piles::scattered_discs(400, 40., 1);
    let alone = far_points(input.clone());
    let quads = serde_json::from_str(include_str!("hugging-quads.json")).unwrap();
    input.append(&regressions::input(&quads));
    let moved = far_points(input).iter().filter(|point| !alone.contains(point)).count();
    assert_eq!(moved, 0, "of {}", alone.len());
}

#[test]
fn merging_edges_counts_no_crossing_twice() {
    let mut input = Input::from_rings([[
        [1.9999999999999993, 2.],
        [1.9999999999999996, 2.000000000000001],
        [2.0000000000000004, 1.9999999999999998],
    ]]);
    input.push([[[5.5, 1.25], [5.25, 0.], [5., 0.]]]);
    input.push([[[3., 1.5], [2.25, 1.], [2.25, 1.75], [3.5, 1.], [2.5, 0.5], [2., 2.]]]);
    let mut context = paths::context(paths::snap_rounding());
    context.set_limits(Limits::DEFAULT.with_max_intersections(4));
    assert_eq!(oracle::count_crossings(&input), 4);
    assert_eq!(Case::<f64>::new(BooleanOp::Union, input).run(&mut context).map(drop), Ok(()));
}
