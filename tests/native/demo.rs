//! The demo reads points as people save them, and names the line of whatever is unclear.

use std::fs;
use std::process::Output;
use std::sync::LazyLock;

use crate::toolchain::{Program, ROOT, scratch, succeed};

static DEMO: LazyLock<Program> = LazyLock::new(|| {
    let sources = ["columns", "formats", "main", "path", "rings", "svg", "text"]
        .map(|it| format!("{ROOT}/examples-c/demo/{it}.c"));
    Program::build("demo", "c99", &sources)
});

/// A rectangle of 10.5 by 4, with a triangular hole of area 2.
const PLAIN: &str = "-0.5 0\n10 0\n10 4\n-0.5 4\n\n1 1\n3 1\n1 3\n";

fn run(name: &str, text: &[u8]) -> Output {
    fs::write(scratch(name), text).unwrap();
    DEMO.command().args([name, "--svg", &format!("{name}.svg")]).output().unwrap()
}

/// `PLAIN` under a header, with each of its points written by `line`.
fn table(header: &str, line: impl Fn(usize, [&str; 2]) -> String) -> String {
    let lines = PLAIN.lines().enumerate().map(|(row, text)| match text.split_once(' ') {
        Some(point) => line(row, point.into()) + "\n",
        None => "\n".to_owned(),
    });
    header.to_owned() + &lines.collect::<String>()
}

#[test]
fn draws_the_built_in_shape() {
    let printed = succeed(DEMO.command().args(["--svg", "fish.svg"]));
    assert!(printed.contains("35, and 1 new at crossings\ntriangles:  35\n"), "{printed}");
    let picture = fs::read_to_string(scratch("fish.svg")).unwrap();
    assert_eq!(
        ["<polygon", "<path", "<circle"].map(|tag| picture.matches(tag).count()),
        [35, 2, 1]
    );
}

#[test]
fn reads_every_spelling_of_one_file_alike() {
    let csv = PLAIN.replace(' ', ",");
    let utf16 = |order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("\u{feff}x\ty\r\n{PLAIN}").encode_utf16().flat_map(order).collect()
    };
    let texts = [
        PLAIN.to_owned(),
        PLAIN.trim_end().replace(' ', " \t ").replace('\n', "  \n  "),
        format!("\n{}\n\n", PLAIN.replace("\n\n", "\n\n\n")),
        format!("\u{feff}x,y\r\n{}", csv.replace('\n', "\r\n")),
        csv.replace('\n', "\r"),
        csv.replace('\n', "\r\r\n"),
        csv.replace(',', ", ").replace("\n\n", "\n,\n"),
        format!("sep=;\nX (µm);Y (µm)\n{}", PLAIN.replace(' ', ";").replace('.', ",")),
        format!("\"x\",\"y\"\n{}", csv.replace("-0.5", "\"-0,5\"")),
        format!("# outline\n{}", PLAIN.replace("10 0", "1e1 +0 # a corner")),
        PLAIN.replace('-', "\u{2212}").replace(' ', "\u{a0}"),
        "y,x\n0,-0.5\n0,10\n4,10\n4,-0.5\n\n1,1\n1,3\n3,1\n".to_owned(),
        format!("Outline 3, saved 2026-12-21\nIts x and y\n\nx,y\n{csv}"),
        format!("Polygon (1 hole)\nwidth height\n{PLAIN}"),
        format!("x (mm) y (mm)\n{PLAIN}"),
        table("", |_, [x, y]| format!("{x} {y} 7")),
        table("x,y,note\n", |row, [x, y]| format!("{x},{y},{}", ["", "\"a, b\""][row % 2])),
        table("id;Lat;Lon\n", |row, [x, y]| format!("{row};{y};{x}")),
        table("\tnote\tposX\tposY\n", |row, [x, y]| format!("{row}\t\t{x}\t{y}")),
        table("cell_id,vertex_x,vertex_y\n", |row, [x, y]| format!("c{},{x},{y}", row / 4))
            .replace("\n\n", "\n"),
    ];
    let latin1 = [b"l\xe4nge h\xf6he\n", PLAIN.as_bytes()].concat();
    let others = [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), latin1];
    let mut first_picture = None;
    for text in texts.map(String::into_bytes).into_iter().chain(others) {
        let output = run("spelling.txt", &text);
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(printed.contains("triangles:  7\narea:       40\n"), "{text:?}: {output:?}");
        let picture = fs::read(scratch("spelling.txt.svg")).unwrap();
        assert_eq!(first_picture.get_or_insert_with(|| picture.clone()), &picture, "{text:?}");
    }
}

#[test]
fn names_the_line_of_what_is_unclear() {
    for (text, message) in [
        ("0 0\n1 0\n1 one\n", "line 3: y is \"one\", which is not a number"),
        ("O 0\n1 0\n1 1\n0 1\n", "line 1: x is \"O\""),
        ("nan nan\n1 0\n1 1\n0 1\n", "line 1: x is \"nan\""),
        ("x y\nfoo bar\n1 0\n1 1\n0 1\n", "line 2: x is \"foo\""),
        ("0,0\n#N/A,0\n1,0\n1,1\n", "line 2: x is \"#N/A\""),
        ("0 0\n0x10 0\n1 1\n", "line 2: x is \"0x10\""),
        ("0 0\r\n1e999 0\r\n1 1\r\n", "line 2: x is 1e999, which is too large"),
        ("0,0\n,1\n1,1\n", "line 2: x is missing"),
        ("0 0\n1\n1 1\n", "line 2: expected 2 values, but found 1"),
        ("0 0 0 0\n1 0 0 0\n1 1 0 0\n", "line 1: expected 2 values, but found 4; name every"),
        ("0,0\n1,5,0\n1,1\n", "line 2: expected 2 values, but found 3"),
        ("1,0,0\n2,5,0\n3,5,5\n", "the first of three columns counts the rows"),
        ("id,x,y\n1,0,0\n2,5\n3,5,5\n", "line 3: y is missing"),
        ("x1,y1,x2,y2\n0,0,1,1\n", "line 1: several columns are named x or y"),
        ("0 0\nx y\n1 0\n1 1\n0 1\n", "line 2: x is \"x\""),
        ("0,5 0,5\n1,5 0,5\n1,5 1,5\n", "put a semicolon between x and y"),
        ("{\"type\": \"Polygon\",\n\"coordinates\": [[[0, 0], [1, 0]]]}", "this is GeoJSON"),
        ("id,WKT\n1,\"MultiPolygon Z (((0 0 0, 1 0 0, 1 1 0, 0 0 0)))\"", "this is WKT"),
        ("<?xml version=\"1.0\"?>\n<svg><path d=\"M0 0H1V1Z\"/></svg>", "this is SVG"),
        ("0;0\n1,250;0\n1;1\n", "line 2: a comma may mark decimals or thousands"),
        ("0;0\n1.250;0\n1,5;1\n", "line 3: a number has a decimal comma, but line 2 has a point"),
        ("0 0\n1 0\n\n1 1\n", "line 2: the ring that ends here has 2 of the 3 points"),
        ("0 0\n1\0 0\n", "line 2: this is not text"),
        ("x,y\n", "no points"),
        ("", "no points"),
    ] {
        let output = run("unclear.txt", text.as_bytes());
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && said.contains(message), "{text:?}: {said}");
    }
}

#[test]
fn reads_path_text_from_a_file_or_an_argument() {
    // Under the even-odd rule, the inner square would be a hole.
    let (text, area) = ("M0 0h10v4H0z\nm1 1h2v2h-2z", "area:       40\n");
    assert!(succeed(DEMO.command().args([text, "--svg", "argument.svg"])).contains(area));
    let saved = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
    for (text, wanted) in [
        (&saved[..], area),
        ("M0 0a1e-9 1e-9 0 0 1 2e9 0", "area:       1.56"),
        ("M0 0a1 1 0 1 1 1e-9 0z", "area:       3.13"),
        (&format!("M31\n{PLAIN}"), area),
        ("M0 0L1 one", "position 8: expected a finite number"),
        ("M0", "position 3: the text ends"),
        ("M0 0", "draws nothing"),
    ] {
        let Output { stdout, stderr, .. } = run("path.txt", text.as_bytes());
        let said = String::from_utf8([stdout, stderr].concat()).unwrap();
        assert!(said.contains(wanted), "{text:?}: {said}");
    }
}

#[test]
fn draws_huge_and_tiny_shapes_to_the_same_scale() {
    for size in ["1.7e308", "1e-320"] {
        let text = format!("-{size} -{size}\n{size} -{size}\n{size} {size}\n");
        assert!(run("scale.txt", text.as_bytes()).status.success());
        let picture = fs::read_to_string(scratch("scale.txt.svg")).unwrap();
        assert!(picture.contains("M16.00,656.00L656.00,656.00L656.00,16.00Z"), "{picture}");
    }
}
