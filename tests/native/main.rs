//! The library as C and C++ programs meet it.
#![cfg(target_os = "linux")]

mod abi;

mod demo;
mod docs;
mod programs;
mod toolchain;
