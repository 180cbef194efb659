//! The `xsift` command on an operating system.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(xsift::cli::run(std::env::args_os(), &xsift::cli::NativeHost::default()))
}
