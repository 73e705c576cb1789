//! trisweep beside its peers, as Markdown tables. `scripts/bench` builds and runs it.

mod engine;
mod harness;
mod jobs;
mod peers;
mod run;
mod search;

use std::path::PathBuf;
use std::{env, fs, process};

use trisweep_support::heap;

use crate::engine::{cliffs, local, piles};
use crate::harness::{Run, chart};
use crate::jobs::{boolean, fill, offset, stroke, triangulate};
use crate::run::{columns, scaling};
use crate::search::pairs;

#[global_allocator]
static HEAP: heap::Watched = heap::Watched;

const USAGE: &str = "usage: scripts/bench [--no-oracle] [--chart] [FILTER...]";

fn refuse(problem: &str) -> ! {
    eprintln!("error: {problem}\n{USAGE}");
    process::exit(2)
}

fn main() {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    let (flags, filters): (Vec<_>, Vec<_>) = env::args().skip(1).partition(|a| a.starts_with('-'));
    if let Some(flag) = flags.iter().find(|&flag| flag != "--no-oracle" && flag != "--chart") {
        refuse(&format!("unknown option {flag}"));
    }
    let has = |wanted: &str| flags.iter().any(|flag| flag == wanted);
    let mut run = Run::new(filters, !has("--no-oracle"), folder.clone());

    let speeds = fill::beside_peers(&mut run);
    fill::one_call_a_shape(&mut run);
    #[cfg(has_earcut_hpp)]
    jobs::one_off::all(&mut run);
    jobs::figures::all(&mut run);
    fill::delaunay(&mut run);
    scaling::floor(&mut run);
    scaling::threads(&mut run);
    scaling::vector(&mut run);
    scaling::growth(&mut run);
    scaling::memory(&mut run);
    scaling::crossing_memory(&mut run);
    cliffs::all(&mut run);
    pairs::all(&mut run);
    boolean::all(&mut run);
    jobs::grid::all(&mut run);
    piles::all(&mut run);
    local::all(&mut run);
    columns::all(&mut run);
    stroke::all(&mut run);
    jobs::stroke_curves::all(&mut run);
    offset::all(&mut run);
    triangulate::all(&mut run);

    let Some(report) = run.report() else { refuse("no benchmark's name holds a filter") };
    fs::write(folder.join("target/report.md"), report).expect("the report can be saved");
    if has("--chart") {
        if speeds.len() < fill::WORKLOADS {
            refuse("the chart needs every row of fill/");
        }
        fs::write(folder.join("../docs/images/speed.svg"), chart::draw(&speeds))
            .expect("docs/images is writable");
    }
}
