//! Folders of real files, and the time that parsers take on them.

use std::path::PathBuf;
use std::time::Instant;

/// The files with this extension in a folder and below it, in order. Links are not followed.
pub fn files_in(folder: PathBuf, extension: &str) -> Vec<PathBuf> {
    let (mut pending, mut files) = (vec![folder], Vec::new());
    while let Some(folder) = pending.pop() {
        for entry in std::fs::read_dir(&folder)
            .unwrap_or_else(|error| panic!("{}: {error}", folder.display()))
        {
            let (kind, path) =
                entry.and_then(|entry| Ok((entry.file_type()?, entry.path()))).expect("an entry");
            if kind.is_dir() {
                pending.push(path);
            } else if kind.is_file() && path.extension().is_some_and(|own| own == extension) {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

/// Those that are UTF-8, of the folder that an environment `variable` names.
pub fn texts_in(variable: &str, extension: &str) -> Vec<String> {
    let folder = std::env::var_os(variable)
        .unwrap_or_else(|| panic!("set {variable} to a folder of .{extension} files"));
    files_in(folder.into(), extension)
        .iter()
        .filter_map(|path| std::fs::read_to_string(path).ok())
        .collect()
}

/// Each parser's seconds for all texts. They take turns, and each text's best round counts, which keeps
/// the machine's noise out.
pub fn best_times<const N: usize>(
    texts: &[String],
    mut parsers: [&mut dyn FnMut(&str); N],
) -> [f64; N] {
    let mut best = [(); N].map(|()| vec![f64::INFINITY; texts.len()]);
    for _ in 0..5 {
        for (parse, best) in parsers.iter_mut().zip(&mut best) {
            for (text, best) in texts.iter().zip(best) {
                let start = Instant::now();
                parse(text);
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
    }
    best.map(|best| best.iter().sum())
}
