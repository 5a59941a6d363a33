#[global_allocator]
static ALLOCATOR: novikov::ProgramAllocator = novikov::ProgramAllocator;

fn main() -> std::process::ExitCode {
    novikov::run_program()
}
