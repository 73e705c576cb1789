//! Offsets beside Clipper2, i_overlay and GEOS.

use std::f64::consts::PI;
use std::hint::black_box;

use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};
use trisweep::{Context, MultiPolygons, OffsetOptions};
use trisweep_support::oracle::Offset;
use trisweep_support::{Input, Real, workloads};

use crate::harness::{Run, milliseconds, ratio};
use crate::jobs::boolean::oriented;
use crate::peers::Float;
use crate::peers::geos::run_script;

const ROUND: &OffsetOptions = &OffsetOptions::DEFAULT.with_round_step(PI / 16.);
/// The oracle's time is quadratic, so it judges the shapes up to this size.
const JUDGED_POINTS: usize = 500;

pub fn all(run: &mut Run) {
    let note = "Milliseconds to offset each shape by itself, with round joins of pi/16. Ours include \
        the repair of the input. Clipper2 and GEOS get valid shapes, and are called from Python. The \
        ratio is to the fastest peer.";
    run.table("Offsets", note, "Benchmark | trisweep | Clipper2 | i_overlay | GEOS | Ratio");
    race::<f32>(run, "offset/cells", &[1., -1., 10.]);
    race::<f32>(run, "offset/contours", &[2., -2., 20.]);
    race::<f64>(run, "offset/borders", &[0.02, -0.02]);
    race::<f64>(run, "far-distance/borders", &[1.]);
}

fn race<T: Float>(run: &mut Run, name: &str, distances: &[f64]) {
    for &distance in distances {
        let row = format!("{name}{distance:+}");
        if !run.wants(&row) {
            continue;
        }
        let input = workloads::load::<T>(name.rsplit('/').next().expect("a workload"));
        if run.judges {
            judge(&input, distance);
        }
        let (rows, mut context, mut result) =
            (input.shapes().into(), Context::new(), MultiPolygons::new());
        let ours =
            &mut || context.offset(&rows, &[distance], ROUND, &mut result).expect("it succeeds");
        let (shapes, join) = (oriented(&input), LineJoin::Round(T::nearest(ROUND.round_step)));
        let style = OutlineStyle::new(T::nearest(distance)).line_join(join);
        let theirs = &mut || shapes.iter().for_each(|shape| drop(black_box(shape.outline(&style))));
        let [ours, i_overlay] = run.time(&row, [("trisweep", ours), ("i_overlay", theirs)]);
        let [clipper2, geos] = ["clipper2", "geos"].map(|peer| {
            let script = run.folder.join("time_offsets.py");
            let text = run_script(&script, &[peer, &distance.to_string()], &input.cast())?;
            Some(text.parse::<f64>().expect("seconds"))
        });
        let times = [Some(ours), clipper2, Some(i_overlay), geos];
        let fastest = times[1..].iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let cells = times.map(|time| time.map(milliseconds).unwrap_or_default());
        run.row(&row, &[&cells[..], &[ratio(fastest, ours)]].concat());
    }
}

/// Every result must be valid, and every twentieth keep the contract. A wrong one stops the run.
fn judge<T: Real>(input: &Input<T>, distance: f64) {
    let (mut context, mut result) = (Context::new(), MultiPolygons::new());
    for (at, shape) in (0..input.shape_count()).map(|shape| input.shape(shape)).enumerate() {
        let [repaired, outline] = [0., distance].map(|distance| {
            context
                .offset(&shape.shapes().into(), &[distance], ROUND, &mut result)
                .expect("it succeeds");
            Input::from(result.polygons())
        });
        let verdict = if at % 20 == 0 && shape.points.len() <= JUDGED_POINTS {
            Offset::of_region(&shape, &repaired, distance, ROUND)
                .and_then(|oracle| oracle.check(&outline))
        } else {
            trisweep_support::oracle::check_valid(&outline)
        };
        verdict.expect("ours is right");
    }
}
