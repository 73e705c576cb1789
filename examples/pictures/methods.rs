//! The pictures of docs/architecture.md.

use trisweep::{Context, FillOptions, Mesh, Point, Shapes};

use crate::Outcome;
use crate::panel::{BLUE, ORANGE, Panel};

/// The layers from the top down, each with its part in one call of `tsw_fill_f32`.
pub(crate) fn layers() -> String {
    let layers = [
        ("ffi", "the C ABI", "checks pointers and options"),
        ("run", "context, batches, threads", "checks the input, and cuts it into chunks"),
        ("jobs", "a recipe for each job", "tries the quickest method first"),
        (
            "engine",
            "ring, sweep, region, delaunay, graph, mesh",
            "sweeps, rounds and cuts triangles",
        ),
        ("search", "sorting, trees, pairs", "keeps the chains in order"),
        ("exact", "signs and crossings", "tells the side of a line"),
        ("geometry", "points, shapes, rows", "views the caller's arrays"),
        ("base", "errors, memory, progress", "grows the result, or reports that it cannot"),
    ];
    let mut text = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='330' viewBox='0 0 700 330' \
         font-family='sans-serif' font-size='13'>\n<rect width='700' height='330' fill='white'/>\n\
         <text x='20' y='20'>Each layer uses only those below it.</text>\n\
         <text x='420' y='20'>Its part in a fill:</text>\n\
         <path d='M400 34V312m-5 -9l5 9l5 -9' fill='none' stroke='black'/>\n",
    );
    for (at, (name, holds, does)) in layers.into_iter().enumerate() {
        let (top, [fill, edge]) = (32 + 36 * at, BLUE);
        text += &format!(
            "<g transform='translate(0 {top})'>\
             <rect x='20' width='360' height='30' fill='{fill}' stroke='{edge}'/>\
             <text x='30' y='20' font-weight='bold'>{name}</text><text x='115' y='20'>{holds}</text>\
             <text x='420' y='20'>{does}</text></g>\n"
        );
    }
    text + "</svg>\n"
}

/// One ring that crosses itself, from its points to its triangles.
pub(crate) fn way_of_a_shape(context: &mut Context) -> Outcome<Vec<Panel>> {
    let ring = [
        [2., 0.5],
        [3.5, 3.],
        [6., 6.5],
        [6.5, 9.5],
        [9.5, 7.],
        [8., 1.5],
        [4.5, 5.5],
        [2.5, 9.],
        [0.5, 5.],
        [2., 0.5],
    ];
    let mut mesh = Mesh::new();
    context.fill(&Shapes::new(&ring), &FillOptions::DEFAULT, &mut mesh)?;
    let crossing = mesh.points()[ring.len()];
    let chains = |caption| {
        let each = [0..=3, 3..=5, 5..=7, 7..=9].into_iter().zip([BLUE[1], ORANGE[1]].repeat(2));
        each.fold(Panel::new(caption), |panel, (chain, colour)| {
            panel.line(&ring[chain.clone()], colour).dot(ring[*chain.start()], "black")
        })
    };
    Ok(vec![
        Panel::new("1. a ring").line(&ring, "black"),
        chains("2. four monotone chains"),
        chains("3. the sweep finds a crossing")
            .line(&[[0., crossing[1]], [10., crossing[1]]], "gray")
            .dot(crossing, "red"),
        Panel::new("4. triangles in the filled gaps").mesh(&mesh).dot(crossing, "red"),
    ])
}

/// A place on the lattice of representable points, of which a panel shows 8 by 8.
fn place(point: Point<f64>) -> Point<f64> {
    point.map(|value| 1.25 * (value + 0.5))
}

fn lattice(caption: &'static str, hot: Point<f64>, paths: [&[Point<f64>]; 2]) -> Panel {
    let corners = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];
    let mut panel =
        Panel::new(caption).area(&corners.map(|[x, y]| place([hot[0] + x, hot[1] + y])), ORANGE[0]);
    for at in (0..=8).map(|step| 1.25 * f64::from(step)) {
        panel = panel.line(&[[at, 0.], [at, 10.]], "#ddd").line(&[[0., at], [10., at]], "#ddd");
    }
    for (path, colour) in paths.into_iter().zip([BLUE[1], ORANGE[1]]) {
        let path: Vec<_> = path.iter().copied().map(place).collect();
        panel = path.iter().fold(panel.line(&path, colour), |panel, &it| panel.dot(it, colour));
    }
    panel
}

pub(crate) fn snap_rounding() -> Vec<Panel> {
    let (hot, [from, to]) = ([2., 2.], [[2., 0.], [3., 7.]]);
    let corner = |tip| [[7., 6.], tip, [7., 0.]];
    vec![
        lattice("an exact corner beside an edge", hot, [&[from, to], &corner([2.49, 1.55])]),
        lattice("merely rounded, they cross", hot, [&[from, to], &corner(hot)]),
        lattice("snap rounded, they only touch", hot, [&[from, hot, to], &corner(hot)]),
    ]
}

pub(crate) fn noding() -> Vec<Panel> {
    let (rounded, point) = ([6., 2.], [5., 2.]);
    let ([a, b], [c, d]) = ([[0., 0.], [7., 3.]], [[5., 0.], [6., 4.]]);
    let panels = [
        lattice("a point below the blue edge", rounded, [&[a, b], &[c, d]]),
        lattice("straight pieces leave it above", rounded, [&[a, rounded, b], &[c, rounded, d]]),
        lattice(
            "the shortest path stops at it",
            rounded,
            [&[a, point, rounded, b], &[c, rounded, d]],
        ),
    ];
    panels.map(|panel| panel.dot(place(point), "black")).into()
}
