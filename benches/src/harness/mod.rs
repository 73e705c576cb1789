//! Times contenders side by side, and gathers the tables.

pub(crate) mod chart;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use criterion::Criterion;

/// A name, and one pass over the row's input.
pub type Contender<'a> = (&'a str, &'a mut dyn FnMut());

/// Rounds in which contenders take turns, so that a busy spell of the machine hits them all.
const ROUNDS: usize = 20;
/// A contender that has had this many seconds sits out the later rounds.
const ENOUGH: f64 = 3.;
/// Criterion takes at least ten samples, so it gets only the passes shorter than this.
const SHORT: f64 = 0.06;

pub struct Run {
    filters: Vec<String>,
    /// Whether results are judged as well as timed.
    pub judges: bool,
    /// The folder of this package.
    pub folder: PathBuf,
    criterion: Criterion,
    /// The head of the table that has no row yet.
    head: String,
    tables: String,
}

fn seconds(pass: &mut dyn FnMut()) -> f64 {
    let start = Instant::now();
    pass();
    start.elapsed().as_secs_f64()
}

impl Run {
    pub fn new(filters: Vec<String>, judges: bool, folder: PathBuf) -> Self {
        let criterion = Criterion::default()
            .without_plots()
            .output_directory(&folder.join("target/criterion"))
            .sample_size(10)
            .nresamples(2000)
            .warm_up_time(Duration::from_millis(30))
            .measurement_time(Duration::from_millis(400));
        Self { filters, judges, folder, criterion, head: String::new(), tables: String::new() }
    }

    pub fn wants(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }

    /// The wanted ones of a group's members, each with its full name.
    pub fn rows<const N: usize>(
        &self,
        group: &str,
        names: [&'static str; N],
    ) -> Vec<(&'static str, String)> {
        let rows = names.into_iter().map(|name| (name, format!("{group}/{name}")));
        rows.filter(|(_, row)| self.wants(row)).collect()
    }

    /// The seconds that each contender's best pass took.
    pub fn time<const N: usize>(&mut self, row: &str, contenders: [Contender; N]) -> [f64; N] {
        let (mut best, mut spent) = ([f64::INFINITY; N], [0.; N]);
        for at in (0..ROUNDS).flat_map(|_| 0..N) {
            if spent[at] < ENOUGH {
                let time = seconds(contenders[at].1);
                (best[at], spent[at]) = (best[at].min(time), spent[at] + time);
            }
        }
        let mut group = self.criterion.benchmark_group(row);
        group.sampling_mode(criterion::SamplingMode::Flat);
        for ((name, pass), best) in contenders.into_iter().zip(&mut best).filter(|c| *c.1 < SHORT) {
            group.bench_function(name, |bencher| {
                bencher.iter_custom(|passes| {
                    let times = (0..passes).map(|_| seconds(pass));
                    Duration::from_secs_f64(times.inspect(|&time| *best = best.min(time)).sum())
                });
            });
        }
        best
    }

    /// Starts a table, which is left out if it gets no row. Columns are parted by ` | `.
    pub fn table(&mut self, title: &str, note: &str, columns: &str) {
        let rule = "|--:".repeat(columns.matches('|').count());
        self.head = format!("\n## {title}\n\n{note}\n\n| {columns} |\n|---{rule}|\n");
    }

    pub fn row(&mut self, name: &str, cells: &[String]) {
        self.tables += &std::mem::take(&mut self.head);
        self.tables += &format!("| {name} | {} |\n", cells.join(" | "));
    }

    /// A row of two times in nanoseconds a point, and the second over the first.
    pub fn pair_row(&mut self, name: &str, [ours, theirs]: [f64; 2], points: usize) {
        self.row(name, &[ns_each(ours, points), ns_each(theirs, points), ratio(theirs, ours)]);
    }

    /// The tables, if there are any.
    pub fn report(&self) -> Option<String> {
        let corpus = std::env::var_os("TRISWEEP_CORPUS").is_some_and(|folder| !folder.is_empty());
        let source = if corpus { "the corpus" } else { "generated, as TRISWEEP_CORPUS is not set" };
        let intro = format!("Times are the best pass of one run. Workloads: {source}.");
        (!self.tables.is_empty()).then(|| format!("{intro}\n{}", self.tables))
    }
}

/// Three significant digits, or more before the point.
pub fn figure(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 100.) + usize::from(value < 10.))
}

pub fn milliseconds(seconds: f64) -> String {
    figure(seconds * 1e3)
}

pub fn ns_each(seconds: f64, count: usize) -> String {
    figure(seconds * 1e9 / count as f64)
}

pub fn megabytes(bytes: isize) -> String {
    figure(bytes as f64 / 1e6)
}

pub fn ratio(over: f64, under: f64) -> String {
    format!("**{}x**", figure(over / under))
}
