//! The `sortie` binary. All that it does is in the library.

fn main() -> std::process::ExitCode {
    sortie::run_command_line()
}
