// Typesetting makes millions of small allocations, and this allocator is faster at them.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    seiswall::run_command_line(std::env::args_os())
}
