//! What it costs to turn long thin strips off the axes.

use std::f64::consts::FRAC_PI_2;

use trisweep::Context;
use trisweep_support::strips::{self, Strips};

use crate::harness::{Run, milliseconds, ratio};

pub fn all(run: &mut Run) {
    let note = "Milliseconds with a new context, on strips that are level, turned by 0.7 radians, \
        and upright. There are ten query points for each strip, or one small square, or one path.";
    run.table("Turned strips", note, "Benchmark | Level | Turned | Upright | Slowest over level");
    for (name, count) in strips::JOBS.into_iter().flat_map(|name| [(name, 1000), (name, 4000)]) {
        let row = format!("turned/{name}-{count}");
        if !run.wants(&row) {
            continue;
        }
        let [mut level, mut turned, mut upright] = [0., 0.7, FRAC_PI_2].map(|angle| {
            let job = strips::job(name, Strips { count, angle });
            move || job(&mut Context::new())
        });
        let times = run.time(
            &row,
            [("level", &mut level), ("turned", &mut turned), ("upright", &mut upright)],
        );
        let [a, b, c] = times.map(milliseconds);
        run.row(&row, &[a, b, c, ratio(times[1].max(times[2]), times[0])]);
    }
}
