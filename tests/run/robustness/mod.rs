//! The host process survives anything: no memory, no threads, a small stack, flush-to-zero.

mod allocation;
mod cancellation;
mod floating_point;
mod jobs;
#[cfg(target_os = "linux")]
mod process_limits;
mod size;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod threads;
