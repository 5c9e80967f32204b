//! How to cite the program.

use crate::VERSION;

/// A BibTeX entry for this version. It says what CITATION.cff does.
pub fn bibtex() -> String {
    format!(
        "@misc{{gleason,\n  author = {{{{The Gleason project}}}},\n  \
         title = {{{{Gleason}}: exact weight distributions of binary linear codes}},\n  \
         howpublished = {{Software, version {VERSION}}},\n}}\n"
    )
}
