//! Batches, errors, and bytes that never change.

use trisweep::{Context, Mesh, MultiPolygons, OffsetOptions, OnError, Rows};
use trisweep_support::oracle::Subject;
use trisweep_support::{Input, bits, paths, workloads};

use super::Case;
use super::known::square;

const ROUND: OffsetOptions = OffsetOptions::DEFAULT;

#[test]
fn each_row_of_a_batch_has_the_bytes_of_a_call_on_it_alone() {
    let input = workloads::generated::<f32>("cells", 3000);
    let rows = Rows::new(input.shapes());
    let distances: Vec<_> = (0..rows.row_count()).map(|row| (row % 9) as f64 - 3.).collect();
    let mut threaded = paths::context(paths::eager_threads());
    threaded.set_threads(3);
    let (mut result, mut mesh) = (MultiPolygons::new(), Mesh::new());
    for subject in [Subject::Region, Subject::Paths] {
        if subject == Subject::Region {
            threaded.offset(&rows, &distances, &ROUND, &mut result).unwrap();
            threaded.offset_mesh(&rows, &distances, &ROUND, &mut mesh).unwrap();
        } else {
            threaded.offset_paths(&rows, &distances, &ROUND, &mut result).unwrap();
            threaded.offset_paths_mesh(&rows, &distances, &ROUND, &mut mesh).unwrap();
        }
        let (all, mut points) = (Input::from(result.polygons()), vec![]);
        for (row, &distance) in distances.iter().enumerate() {
            let (case, mut own) =
                (Case::new(subject, input.shape(row), distance, ROUND), Input::default());
            result.shape_range(row).for_each(|shape| own.push(all.rings(shape)));
            assert_eq!(own, case.outline(&mut Context::new()));
            points.extend_from_slice(case.mesh(&mut Context::new()).points());
            assert_eq!(mesh.point_offsets()[row + 1] as usize, points.len());
        }
        assert_eq!(mesh.points(), points);
    }
}

fn three_squares() -> Input<f64> {
    let mut input = Input::default();
    (0..3).for_each(|_| input.push([square(0., 4.)]));
    input
}

#[test]
fn errors_name_their_place() {
    let mut input = three_squares();
    input.points[9][1] = f64::NAN;
    let (nan, counts) =
        (f64::NAN, "there are 2 distances, but 3 rows; give one for all, or one for each");
    let refusals: [(&[f64], _, _); 8] = [
        (&[nan], ROUND, "the distance is NaN, but must be finite"),
        (&[1., -f64::INFINITY, 1.], ROUND, "row 1: the distance is -inf, but must be finite"),
        (&[1., 1.], ROUND, counts),
        (&[1.], ROUND, "row 2, shape 0, ring 0, point 1: y is NaN"),
        (&[1.], ROUND.with_miter_limit(0.), "miter_limit is 0.0, but must be positive"),
        (&[1.], ROUND.with_round_step(0.), "round_step is 0.0, but must be at least 0.001 radians"),
        (
            &[1.],
            ROUND.with_arc_tolerance(-1.),
            "arc_tolerance is -1.0, but must be positive, or 0 to use round_step",
        ),
        (
            &[1.],
            ROUND.with_arc_tolerance(nan),
            "arc_tolerance is NaN, but must be positive, or 0 to use round_step",
        ),
    ];
    let (good, mut context, mut result) = (three_squares(), Context::new(), MultiPolygons::new());
    for (distances, options, message) in refusals {
        context.offset(&good.shapes().into(), &[1.], &ROUND, &mut result).unwrap();
        let outcome = context.offset(&input.shapes().into(), distances, &options, &mut result);
        assert_eq!((outcome.unwrap_err().message(), result.row_count()), (message, 0));
    }
}

#[test]
fn a_row_with_a_bad_distance_can_be_skipped() {
    let (input, mut context) = (three_squares(), Context::new());
    let (rows, mut result, mut mesh) = (input.shapes().into(), MultiPolygons::new(), Mesh::new());
    context.set_on_error(OnError::Skip);
    context.offset(&rows, &[1., f64::NAN, -1.], &ROUND, &mut result).unwrap();
    assert_eq!((result.geometry_offsets(), context.skipped()), (&[0, 1, 1, 2][..], &[1][..]));
    context.offset_mesh(&rows, &[1., f64::NAN, -1.], &ROUND, &mut mesh).unwrap();
    assert_eq!((mesh.triangle_offsets(), context.skipped()), (&[0, 34, 34, 36][..], &[1][..]));
    assert!(context.offset(&rows, &[f64::NAN], &ROUND, &mut result).is_err());
}

/// No outside source gives these sums. They are what every machine must agree on.
#[test]
fn arcs_have_the_same_bytes_everywhere() {
    let path: Vec<_> =
        (0..500u32).map(|at| [at * 9 + at * at % 7, at * at * at % 101].map(f64::from)).collect();
    let sum = |points: &[[f64; 2]]| {
        bits(points).iter().fold(0u64, |sum, &word| sum.wrapping_mul(31).wrapping_add(word))
    };
    let (input, mut stroke) = (Input::from_rings([path]), trisweep::Stroke::new());
    let round = trisweep::StrokeOptions::DEFAULT.with_join(ROUND.join).with_cap(ROUND.cap);
    Context::new().stroke(&input.shapes(), &round, &mut stroke).unwrap();
    let outline = Case::new(Subject::Paths, input, 3., ROUND).outline(&mut Context::new());
    assert_eq!(
        [sum(stroke.offsets()), sum(&outline.points)],
        [5259138256147360631, 17912656768299592842]
    );
}
