fn main() -> std::process::ExitCode {
    seiswall::run_command_line(std::env::args_os())
}
