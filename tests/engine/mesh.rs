//! What can be learnt from a mesh: origins, neighbours and boundary.

use std::collections::HashMap;

use rand::Rng;
use trisweep::{
    BooleanOptions, Context, ErrorKind, FillOptions, Mesh, NO_NEIGHBOR, OnError, Shapes, Stroke,
    StrokeOptions,
};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::meshing::Task;
use trisweep_support::oracle::{Region, check_boolean_mesh, check_fill, check_fill_origins};
use trisweep_support::{Input, OPS, RULES, Real, crowds, for_both_scalars, generate, workloads};

use crate::{assert_refused, threaded};

const TRACED: FillOptions = FillOptions::DEFAULT.with_origins(true);
const BOW_TIE: [[f64; 2]; 4] = [[0., 0.], [4., 4.], [3., 0.], [0., 1.5]];

fn filled<T: Real>(context: &mut Context, input: &Input<T>, options: FillOptions) -> Mesh<T> {
    let mut mesh = Mesh::new();
    context.fill(&input.shapes(), &options, &mut mesh).unwrap();
    mesh
}

for_both_scalars!(fills_and_booleans_have_origins);

fn fills_and_booleans_have_origins<T: Real>() {
    let mut context = Context::new();
    let make = |random: &mut Random| {
        let input = match random.random_range(0..20) {
            0 => crowds::as_one_shape(&crowds::any::<T>(random)),
            _ => generate::any_hurtful(random, 2),
        };
        (input, RULES[random.random_range(0..RULES.len())], OPS[random.random_range(0..OPS.len())])
    };
    for_all(600, make, |(input, rule, op)| {
        let mut mesh = filled(&mut context, input, TRACED.with_fill_rule(*rule));
        let plain = filled(&mut context, input, FillOptions::DEFAULT.with_fill_rule(*rule));
        assert_eq!((mesh.points(), mesh.triangles()), (plain.points(), plain.triangles()));
        assert!(plain.origins().is_none() && mesh.origins().is_some());
        check_fill(input, *rule, &mesh)?;
        let options = BooleanOptions::DEFAULT.with_fill_rule(*rule).with_origins(true);
        let operands = Vec::from_iter(0..=input.shape_count() as u32);
        context.boolean_mesh(*op, &input.shapes(), &operands, &options, &mut mesh).unwrap();
        assert!(mesh.origins().is_some());
        let region = Region::of_boolean(*op, input, &operands, *rule);
        Ok(check_boolean_mesh(&region, input, false, &mesh)?)
    });
}

#[test]
fn each_edge_of_a_crossing_has_half_the_say() {
    let (input, context) = (Input::from_rings([BOW_TIE]), &mut Context::new());
    let mut meshes = [filled(context, &input, TRACED), Mesh::new(), Mesh::new()];
    let (pen, stroke) = (StrokeOptions::DEFAULT, &mut Stroke::new());
    context.fill_and_stroke(&input.shapes(), &TRACED, &pen, &mut meshes[1], stroke).unwrap();
    let mut task = Task { segments: vec![[0, 1], [2, 3]], ..Task::of_points(BOW_TIE.to_vec()) };
    task.options.origins = true;
    task.run(context, &mut meshes[2]).unwrap();
    for mesh in meshes {
        let values = mesh.interpolate(&[[0f32, 1.], [8., 1.], [30., 0.], [60., 0.]]).unwrap();
        assert_eq!((mesh.points()[4], &values[3..]), ([1., 1.], &[[60., 0.], [26., 0.5]][..]));
    }
}

#[test]
fn refinement_keeps_the_surface_of_the_coarse_mesh() {
    let pyramid = vec![[-1., -1.], [1., -1.], [1., 1.], [-1., 1.], [0., 0.]];
    let (mut task, mut mesh) = (Task::<f64>::of_points(pyramid).refined(30., 0.01), Mesh::new());
    task.options.origins = true;
    task.run(&mut Context::new(), &mut mesh).unwrap();
    let heights = mesh.interpolate(&[[0f64], [0.], [0.], [0.], [1.]]).unwrap();
    assert!(heights.len() > 200);
    for ([x, y], [height]) in mesh.points().iter().zip(heights) {
        assert!((1. - x.abs().max(y.abs()) - height).abs() < 1e-15);
    }
}

#[test]
fn origins_count_through_a_batch_and_its_skipped_shapes() {
    let mut input = workloads::generated::<f32>("scribbles", 3000);
    input.push([[[0., f32::NAN]; 3]]);
    input.append(&Input::from_rings([BOW_TIE]).cast());
    let mut context = threaded();
    context.set_on_error(OnError::Skip);
    let mesh = filled(&mut context, &input, TRACED);
    assert_eq!(context.skipped().len(), 1);
    let origins = mesh.origins().unwrap().into();
    check_fill_origins(&input, mesh.points(), mesh.point_offsets(), origins).unwrap();
    assert_eq!(mesh.interpolate(&input.points).unwrap().last(), Some(&[1., 1.]));
}

#[test]
fn interpolation_needs_origins_and_a_value_for_each_point() {
    let (context, mut mesh) = (&mut Context::new(), Mesh::new());
    let square = Shapes::new(&[[0., 0.], [1., 0.], [1., 1.], [0., 1.]]);
    for _ in 0..2 {
        context.fill(&square, &TRACED, &mut mesh).unwrap();
        let message = "there are 3 values, but the mesh was made from 4 points";
        assert_refused(mesh.interpolate(&[[0.]; 3]), ErrorKind::InvalidArgument, message);
        context.fill(&square, &FillOptions::DEFAULT, &mut mesh).unwrap();
        let message =
            "the mesh has no origins; ask for them in the options of the call that makes it";
        assert_refused(mesh.interpolate(&[[0.]; 4]), ErrorKind::InvalidArgument, message);
    }
}

#[test]
fn neighbors_and_boundary_agree_with_a_map_of_edges() {
    let mut context = Context::new();
    let make = |random: &mut Random| {
        if random.random() {
            generate::any::<f32>(random)
        } else {
            generate::any_hurtful(random, 3)
        }
    };
    for_all(500, make, |input| {
        let mesh = filled(&mut context, input, FillOptions::DEFAULT);
        let sides = || {
            let triangles = (0..).zip(mesh.triangles());
            triangles.flat_map(|(at, &[a, b, c])| [([a, b], at), ([b, c], at), ([c, a], at)])
        };
        let owners: HashMap<[u32; 2], u32> = sides().collect();
        let behind = |[a, b]: [u32; 2]| owners.get(&[b, a]).copied().unwrap_or(NO_NEIGHBOR);
        let wanted = mesh.triangles().iter().map(|&[a, b, c]| [[b, c], [c, a], [a, b]].map(behind));
        assert_eq!(mesh.neighbors().unwrap(), Vec::from_iter(wanted));
        let open = sides().map(|(edge, _)| edge).filter(|&edge| behind(edge) == NO_NEIGHBOR);
        assert_eq!(mesh.boundary().unwrap(), Vec::from_iter(open));
        Ok(())
    });
}
