//! The oracle refuses wrong origins, also those that give each point back.

use trisweep::{Context, FillOptions, FillRule, Mesh};
use trisweep_support::Input;
use trisweep_support::meshing::Task;
use trisweep_support::oracle::{self, Clause, Fault, Origins};

type Point = [f64; 2];
type Row<'a> = &'a [(u32, f64)];

/// The edges 0-1 and 2-3 cross in the middle.
const BOW_TIE: [Point; 4] = [[0., 0.], [4., 4.], [4., 0.], [0., 4.]];
const MIDDLE: Point = [2., 2.];
const QUARTERS: Row = &[(0, 0.25), (1, 0.25), (2, 0.25), (3, 0.25)];

/// What `check` says of origins in which each input point is itself, but for the `changed` rows.
/// There is one more point than the input has.
fn judge(
    input_count: usize,
    changed: &[(usize, Row)],
    check: impl Fn(Origins) -> Result<(), Fault>,
) -> Result<(), String> {
    let mut rows = Vec::from_iter((0..=input_count as u32).map(|at| vec![(at, 1.)]));
    changed.iter().for_each(|&(at, row)| rows[at] = row.to_vec());
    let offsets = Vec::from_iter((0..=rows.len()).map(|end| rows[..end].concat().len() as u32));
    let (indices, weights): (Vec<_>, Vec<_>) = rows.concat().into_iter().unzip();
    let origins = Origins { offsets: &offsets, indices: &indices, weights: &weights, input_count };
    check(origins).inspect_err(|it| assert_eq!(it.clause, Clause::Origins)).map_err(String::from)
}

/// The verdict on a fill whose one new point is the middle.
fn of_fill(rings: &[&[Point]], changed: &[(usize, Row)]) -> Result<(), String> {
    let input = Input::from_rings(rings);
    let points = [&input.points[..], &[MIDDLE]].concat();
    judge(input.points.len(), changed, |origins| {
        oracle::check_fill_origins(&input, &points, &[0, points.len() as u32], origins)
    })
}

/// The verdict on a triangulation with one new point, which has this row.
fn of_triangulation(task: &Task<f64>, new: Point, row: Row) -> Result<(), String> {
    let (count, points) = (task.points.len(), [&task.points[..], &[new]].concat());
    judge(count, &[(count, row)], |it| oracle::check_triangulation_origins(task, &points, it))
}

#[track_caller]
fn assert_fault(verdict: Result<(), String>, reason: &str) {
    assert!(verdict.as_ref().is_err_and(|fault| fault.contains(reason)), "{verdict:?}");
}

#[test]
fn a_row_is_a_mean_that_gives_its_point_back() {
    let crossing = |row| of_fill(&[&BOW_TIE], &[(4, row)]);
    assert_eq!(crossing(QUARTERS), Ok(()));
    assert_fault(crossing(&[]), "has the weights");
    assert_fault(crossing(&[(0, 0.5), (1, 0.5), (2, 0.5), (3, 0.5)]), "has the weights");
    assert_fault(crossing(&[(0, 1.), (1, 1.), (2, -0.5), (3, -0.5)]), "has the weights");
    assert_fault(crossing(&[(1, 0.25), (0, 0.25), (2, 0.25), (3, 0.25)]), "has the weights");
    assert_fault(crossing(&[(0, 0.25), (1, 0.25), (2, 0.25), (4, 0.25)]), "has the weights");
    let shifted = &[(0, 0.25 + 1e-14), (1, 0.25 - 1e-14), (2, 0.25), (3, 0.25)];
    assert_fault(crossing(shifted), "epsilons off");
}

#[test]
fn an_input_point_is_itself() {
    let rings: &[&[Point]] = &[&BOW_TIE, &[[4., 4.], [6., 4.], [8., 4.], [6., 6.]]];
    assert_eq!(of_fill(rings, &[(8, QUARTERS)]), Ok(()));
    assert_fault(of_fill(rings, &[(8, QUARTERS), (4, &[(1, 1.)])]), "input point 4");
    assert_fault(of_fill(rings, &[(8, QUARTERS), (5, &[(4, 0.5), (6, 0.5)])]), "input point 5");
}

#[test]
fn a_crossing_is_half_of_each_of_its_edges() {
    let frame = [[-1., -1.], [5., -1.], [5., 5.], [-1., 5.]];
    let task = Task::default().with_edges(&Input::from_rings([BOW_TIE, frame]));
    let verdicts =
        |row| [of_fill(&[&BOW_TIE, &frame], &[(8, row)]), of_triangulation(&task, MIDDLE, row)];
    assert_eq!(verdicts(QUARTERS), [Ok(()), Ok(())]);
    let spoilt: [(Row, &str); 3] = [
        (&[(2, 0.25), (3, 0.25), (4, 0.25), (6, 0.25)], "no edge of the term"),
        (&[(0, 0.5), (1, 0.5)], "has no say"),
        (&[(0, 0.2501), (1, 0.2501), (2, 0.2499), (3, 0.2499)], "not half of each"),
    ];
    for (row, reason) in spoilt {
        verdicts(row).into_iter().for_each(|verdict| assert_fault(verdict, reason));
    }
}

#[test]
fn an_added_point_is_made_of_one_coarse_triangle() {
    let task = Task::of_points([&BOW_TIE[..], &[[1., 2.]]].concat()).refined(0., 1.);
    let added = |row| of_triangulation(&task, [1., 1.], row);
    assert_eq!(added(&[(0, 0.375), (2, 0.125), (4, 0.5)]), Ok(()));
    assert_fault(added(&[(0, 0.5), (2, 0.25), (3, 0.25)]), "inside");
    assert_fault(added(&[(0, 0.625), (1, 0.125), (2, 0.125), (3, 0.125)]), "no triangle");
}

/// The two inputs have the same points and region, so only the origins tell them apart.
#[test]
fn the_judge_of_a_mesh_reads_its_origins() {
    let input = Input::from_rings([&BOW_TIE[..], &BOW_TIE[..2]]);
    let other = Input::from_rings([&BOW_TIE[..], &BOW_TIE[..1], &BOW_TIE[1..2]]);
    for origins in [false, true] {
        let (options, mut mesh) = (FillOptions::DEFAULT.with_origins(origins), Mesh::new());
        Context::new().fill(&input.shapes(), &options, &mut mesh).unwrap();
        oracle::check_fill(&input, FillRule::EvenOdd, &mesh).unwrap();
        let fault = oracle::check_fill(&other, FillRule::EvenOdd, &mesh).err();
        assert_eq!(fault.map(|fault| fault.clause), origins.then_some(Clause::Origins));
    }
}
