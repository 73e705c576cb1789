//! What surrounds a job: errors, limits, progress, rows, threads and the host.

mod bad_rows;
mod calls;
mod large_jobs;
mod robustness;
mod rows;
