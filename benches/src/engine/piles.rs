//! Booleans whose crossings are nearly all buried, beside i_overlay and GEOS.

use trisweep_support::{Input, piles, suites};

use crate::harness::Run;
use crate::jobs::boolean::{self, Judge, Race, Task};

/// 278 nearly equal quads from a shapely bug report, if there is a corpus.
fn shapely_829() -> Option<Input<f64>> {
    let cases = suites::cases("jts");
    let name = "robust/overlay/TestOverlay-shapely-829/1";
    let case = cases.iter().find(|case| case["name"] == name);
    assert!(case.is_some() || cases.is_empty(), "the corpus lacks {name}");
    case.map(|case| suites::polygons(&case["polygons"]))
}

pub fn all(run: &mut Run) {
    let note = "As for Booleans. i_overlay is left out where it takes over a few seconds or 2 GB, \
        and intersects the discs one by one. Our results are judged for validity only, since the \
        oracle visits every buried crossing.";
    run.table("Piles", note, boolean::COLUMNS);
    let race = |task| Race { task, judge: Judge::Validity, with_i_overlay: true };
    let without_i_overlay = |task| Race { with_i_overlay: false, ..race(task) };
    let mut add = |name: &'static str, race: Race, make: fn() -> Option<Input<f64>>| {
        for (_, row) in run.rows("pile", [name]) {
            if let Some(input) = make() {
                boolean::add_race(run, &row, race, &input);
            }
        }
    };
    let stacked = || Some(piles::stacked_discs(1000, 1));
    add("stacked-discs", without_i_overlay(Task::UniteAll), stacked);
    add("path-of-discs", race(Task::UniteAll), || Some(piles::discs_along_path(5000, 1)));
    add("discs-and-outlier", without_i_overlay(Task::UniteAll), || {
        Some(piles::discs_and_outlier(20_000, 1))
    });
    add("box-minus-discs", without_i_overlay(Task::SubtractRest), || {
        Some(piles::box_and_discs(20_000, 1))
    });
    add("intersected-discs", race(Task::IntersectAll), stacked);
    add("baseline", without_i_overlay(Task::UniteAll), || {
        Some(piles::boxes_on_baseline(10_000, 1))
    });
    add("nested-squares", without_i_overlay(Task::UniteAll), || {
        Some(piles::with_far_knot(piles::nested_squares(10_000), 1))
    });
    add("shapely-829", race(Task::UniteAll), shapely_829);
}
