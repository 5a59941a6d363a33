//! Code that says what it prints, in scripts and in the pages of the manual.

use std::path::PathBuf;

/// The Markdown files in a folder, each with the code of its ```nov blocks, if it has any.
pub fn pages(folder: &str) -> Vec<(PathBuf, String)> {
    let with_code = |page: PathBuf| {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text.split("```nov\n").skip(1).filter_map(|block| block.split("```").next());
        (page, blocks.collect::<String>())
    };
    std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .map(with_code)
        .filter(|(_, code)| !code.is_empty())
        .collect()
}

/// Each `#=>` gives the next line of output.
pub fn output(code: &str) -> String {
    let line = |line: &str| {
        let printed = line.split_once("#=>")?.1;
        Some(format!("{}\n", printed.strip_prefix(' ').unwrap_or(printed)))
    };
    code.lines().filter_map(line).collect()
}
