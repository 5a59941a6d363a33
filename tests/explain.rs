//! What a screen shows of values, and what `explain` says of them.

use novikov::{Session, Value};

fn session() -> Session {
    let mut session = Session::new();
    session.run("use lecture").unwrap();
    session
}

fn value(session: &mut Session, code: &str) -> Value {
    session.run(code).unwrap_or_else(|fault| panic!("{code}: {}", fault.report(false)))
}

fn text(session: &mut Session, code: &str) -> String {
    value(session, code).text().unwrap()
}

fn explained(session: &mut Session, code: &str) -> String {
    text(session, &format!("explain({code})"))
}

fn lines(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.starts_with('#'))
}

/// Each line of the file, with what `show` makes of it.
fn transcript(file: &str, show: fn(&mut Session, &str) -> String) -> String {
    let mut session = session();
    lines(file).map(|code| format!("> {code}\n{}\n\n", show(&mut session, code))).collect()
}

#[test]
fn summaries() {
    let show = |session: &mut Session, code: &str| value(session, code).described().unwrap();
    insta::assert_snapshot!(transcript(include_str!("explain/summaries.nov"), show));
}

#[test]
fn verdicts() {
    insta::assert_snapshot!(transcript(include_str!("explain/verdicts.nov"), explained));
}

#[test]
fn bounds_and_things() {
    insta::assert_snapshot!(transcript(include_str!("explain/bounds.nov"), explained));
}
