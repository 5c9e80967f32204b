//! Trunk's build hook: turns the Markdown of `docs/` into the site's `manual/`. It runs in the repository's root.

mod page;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// Its own copy, since the app's style sheets are named and joined by the build.
const STYLES: [&str; 2] = ["www/styles/base.css", "www/styles/manual.css"];

fn main() -> io::Result<()> {
    let site = PathBuf::from(env::var_os("TRUNK_STAGING_DIR").ok_or(io::Error::other("Trunk runs this program"))?);
    let sources = sources(Path::new(""))?;
    for source in &sources {
        let target = site.join(page::address(source));
        fs::create_dir_all(target.parent().expect("a page lies in a folder"))?;
        fs::write(target, page::render(source, &fs::read_to_string(source)?, &sources))?;
    }
    fs::write(site.join("manual.css"), STYLES.map(fs::read_to_string).into_iter().collect::<io::Result<String>>()?)
}

/// The manual's files, by their paths from the root.
fn sources(root: &Path) -> io::Result<Vec<String>> {
    let (mut sources, mut folders) = (vec!["CHANGELOG.md".to_owned()], vec!["docs".to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(root.join(&folder))? {
            let path = format!("{folder}/{}", entry?.file_name().to_string_lossy());
            if root.join(&path).is_dir() {
                folders.push(path);
            } else if path.ends_with(".md") {
                sources.push(path);
            }
        }
    }
    Ok(sources)
}
