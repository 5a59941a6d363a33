//! The program as a shell sees it.

mod program;

use program::{Run, folder};

#[test]
fn a_script_comes_from_a_file_standard_input_or_a_flag() {
    let folder = folder(&[("a.nov", "print args")]);
    Run::within(&folder, &["a.nov", "x", "--y"]).prints("[\"x\", \"--y\"]\n");
    Run::with_input(&["-", "x"], b"len args").prints("1\n");
    Run::with_input(&[], b"2 + 2").prints("4\n");
    Run::new(&["-e", "-1 + z"]).prints("-1 + z\n");
}

#[test]
fn exit_statuses_tell_errors_from_bad_usage() {
    let failed = Run::new(&["-e", "print 1; assert false"]);
    assert_eq!((failed.status, failed.output.as_str()), (1, "1\n"));
    Run::new(&["absent.nov"]).fails(1, "cannot read");
    Run::new(&["--no-such-flag"]).fails(2, "Usage");
}

#[test]
fn use_is_relative_to_the_script_and_refuses_a_cycle() {
    let folder =
        folder(&[("lib/a.nov", "use \"b.nov\"\nn + 1"), ("lib/b.nov", "let n = 1\n99"), ("c.nov", "use \"c.nov\"")]);
    Run::within(&folder, &["lib/a.nov"]).prints("2\n");
    Run::within(&folder, &["c.nov"]).fails(1, "uses itself");
}

#[test]
fn limits_can_be_moved() {
    let deep = format!("{}1{}", "(".repeat(5000), ")".repeat(5000));
    Run::new(&["-e", &deep]).fails(1, "nested");
    Run::new(&["--max-nesting", "6000", "-e", &deep]).prints("1\n");
    Run::new(&["--max-items", "5", "-e", "1..6"]).fails(1, "limit of 5");
    Run::new(&["--max-bits", "100", "-e", "2^200"]).fails(1, "limit of 100");
    Run::new(&["--max-degree", "5", "-e", "1 + z^6"]).fails(1, "limit of 5");
    Run::new(&["--max-depth", "5", "-e", "fn f(n) = n == 0 or f(n - 1); f 9"]).fails(1, "limit of 5");
}
