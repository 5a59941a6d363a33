fn main() -> std::process::ExitCode {
    novikov::run_program()
}
