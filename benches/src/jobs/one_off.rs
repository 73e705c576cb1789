//! A newcomer's loop: one call a polygon, with nothing reused, beside `mapbox::earcut`.

use std::ffi::c_void;
use std::hint::black_box;

use trisweep::{Context, FillOptions, Mesh};
use trisweep_support::{Input, Real, workloads};

use crate::harness::{Run, ns_each, ratio};

// In one_off.cpp.
unsafe extern "C" {
    fn one_off_load(
        scalar_size: usize,
        points: *const c_void,
        rings: *const u32,
        shapes: *const u32,
        count: usize,
    ) -> *mut c_void;
    fn one_off_cpp(workload: *const c_void) -> usize;
    fn one_off_c(workload: *const c_void) -> usize;
    fn one_off_earcut(workload: *const c_void) -> usize;
    fn one_off_free(workload: *mut c_void);
}

fn fill<T: Real>(polygon: &Input<T>) -> Mesh<T> {
    if polygon.ring_offsets.len() == 2 {
        return trisweep::fill(&polygon.points).expect("a fill succeeds");
    }
    let mut mesh = Mesh::new();
    (Context::new().fill(&polygon.shapes(), &FillOptions::DEFAULT, &mut mesh))
        .expect("a fill succeeds");
    mesh
}

fn race<T: Real>(run: &mut Run, row: &str, input: &Input<T>) {
    let count = input.shape_count();
    let polygons: Vec<_> = (0..count).map(|at| input.shape(at)).collect();
    let rust = &mut || polygons.iter().for_each(|polygon| drop(black_box(fill(polygon))));
    let (rings, shapes) = (input.ring_offsets.as_ptr(), input.shape_offsets.as_ptr());
    // SAFETY: the arrays are a valid layout and outlive the workload, which is freed last.
    let times = unsafe {
        let points = input.points.as_ptr().cast();
        let workload = one_off_load(size_of::<T>(), points, rings, shapes, count);
        let indices: usize = polygons.iter().map(|each| 3 * fill(each).triangles().len()).sum();
        let times = run.time(
            row,
            [
                ("c++", &mut || assert_eq!(one_off_cpp(workload), indices)),
                ("c", &mut || assert_eq!(one_off_c(workload), indices)),
                ("rust", rust),
                ("earcut.hpp", &mut || _ = one_off_earcut(workload)),
            ],
        );
        one_off_free(workload);
        times
    };
    let ratios = times[..3].iter().map(|&ours| ratio(times[3], ours));
    run.row(row, &Vec::from_iter(times.iter().map(|&time| ns_each(time, count)).chain(ratios)));
}

pub fn all(run: &mut Run) {
    run.table(
        "Fill, one call a polygon with nothing reused",
        "Nanoseconds a polygon, with the result dropped. C++ and earcut.hpp get nested vectors. C \
         makes and frees a context each time, as does Rust for a polygon with holes.",
        "Benchmark | C++ | C | Rust | earcut.hpp | C++'s ratio | C's | Rust's",
    );
    for (name, row) in run.rows("one-off", workloads::SINGLE) {
        race::<f32>(run, &row, &workloads::load(name));
    }
    for (name, row) in run.rows("one-off", ["borders", "mosaic", "star"]) {
        race::<f64>(run, &row, &workloads::load(name));
    }
}
