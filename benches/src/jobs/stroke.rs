//! Strokes beside lyon's.

use std::hint::black_box;

use lyon_tessellation::{BuffersBuilder, StrokeTessellator, StrokeVertex, VertexBuffers};
use trisweep::{Closure, Context, Stroke, StrokeOptions};
use trisweep_support::workloads;

use crate::harness::Run;
use crate::peers::lyon_paths;

pub fn all(run: &mut Run) {
    let note = "Nanoseconds a point, for closed paths with miter joins, as centers and offsets.";
    run.table("Strokes", note, "Benchmark | trisweep | lyon | Ratio");
    for (name, row) in run.rows("stroke", ["cells", "contours"]) {
        let input = workloads::load::<f32>(name);
        let (mut context, mut stroke) = (Context::new(), Stroke::new());
        let options = StrokeOptions::DEFAULT.with_closure(Closure::Closed);
        let ours = &mut || {
            context.stroke(&input.shapes(), &options, &mut stroke).expect("a stroke succeeds")
        };

        // A thin line, so that no join reaches past its segments.
        let options =
            lyon_tessellation::StrokeOptions::DEFAULT.with_miter_limit(3.).with_line_width(0.1);
        let (paths, mut state) = (lyon_paths(&input), StrokeTessellator::new());
        let mut mesh = VertexBuffers::<_, u32>::new();
        let theirs = &mut || {
            for path in &paths {
                mesh.clear();
                let vertex = |vertex: StrokeVertex| (vertex.position_on_path(), vertex.normal());
                let mut output = BuffersBuilder::new(&mut mesh, vertex);
                state.tessellate(path, &options, &mut output).expect("lyon's stroke succeeds");
                black_box(&mesh);
            }
        };
        let times = run.time(&row, [("trisweep", ours), ("lyon", theirs)]);
        run.pair_row(&row, times, input.points.len());
    }
}
