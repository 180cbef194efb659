//! The `xsift` command on an operating system.

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: xsift::CountingAllocator = xsift::CountingAllocator;

fn main() -> ExitCode {
    xsift::Index::silence_damage();
    ExitCode::from(xsift::cli::run(std::env::args_os(), &xsift::cli::NativeHost::default()))
}
