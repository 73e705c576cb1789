//! Runs GEOS and Clipper2 on the same shapes, through Python.

use std::env;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use trisweep_support::Input;

use crate::jobs::boolean::Task;

/// Seconds and peak bytes. `None` unless `TRISWEEP_GEOS_PYTHON` names a Python that has shapely.
pub fn measure(folder: &Path, task: Task, input: &Input<f64>) -> Option<(f64, isize)> {
    let task = match task {
        Task::UniteAll => "unite_all".to_owned(),
        Task::IntersectAll => "intersect_all".to_owned(),
        Task::SubtractRest => "subtract_rest".to_owned(),
        Task::Pairwise(op) => format!("{op:?}").to_lowercase(),
    };
    let text = run_script(&folder.join("time_geos.py"), &[&task], input)?;
    let (seconds, peak) = text.split_once(' ').expect("two figures");
    Some((seconds.parse().expect("seconds"), peak.parse().expect("bytes")))
}

/// What a script prints when it is sent `input`, if there is such a Python.
pub fn run_script(script: &Path, arguments: &[&str], input: &Input<f64>) -> Option<String> {
    let python = env::var_os("TRISWEEP_GEOS_PYTHON").filter(|python| !python.is_empty())?;
    let counts = [input.points.len(), input.ring_offsets.len(), input.shape_offsets.len()];
    let mut bytes: Vec<u8> =
        counts.iter().flat_map(|&count| (count as u32).to_le_bytes()).collect();
    bytes.extend(input.points.as_flattened().iter().flat_map(|value| value.to_le_bytes()));
    bytes.extend(
        input.ring_offsets.iter().chain(&input.shape_offsets).flat_map(|at| at.to_le_bytes()),
    );

    let mut command = Command::new(python);
    command.arg(script).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("TRISWEEP_GEOS_PYTHON can be run");
    child.stdin.take().expect("a pipe").write_all(&bytes).expect("the script reads its input");
    let output = child.wait_with_output().expect("the script ends");
    assert!(output.status.success(), "{} failed", script.display());
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
