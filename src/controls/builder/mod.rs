//! A form for each family that needs more than a prime. Each leads to a spec.

mod crc;
mod general;
mod matrix;
mod parts;

use crate::link::Link;
use gleason_core::{Family, FamilyEntry};
use yew::prelude::*;

/// The families that have a form.
pub fn families() -> impl Iterator<Item = &'static FamilyEntry> {
    FamilyEntry::all().iter().filter(|entry| Family::ALL.iter().all(|family| family.keyword() != entry.keyword))
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub link: Link,
    pub keyword: &'static str,
}

impl Props {
    /// What follows the keyword in the current spec, if that is of this family.
    fn current_parts(&self) -> Option<Vec<&str>> {
        let parts = self.link.get(crate::link::CODE)?.strip_prefix(self.keyword)?.strip_prefix(':')?;
        Some(parts.split(':').collect())
    }
}

pub fn builder(keyword: &'static str, link: Link) -> Html {
    match keyword {
        "poly" => html! { <crc::CrcForm {link} {keyword} /> },
        "matrix" => html! { <matrix::MatrixForm {link} {keyword} /> },
        "cyclic" | "bch" | "dc" | "bdc" => html! { <parts::PartsForm key={keyword} {link} {keyword} /> },
        _ => html! { <general::GeneralForm key={keyword} {link} {keyword} /> },
    }
}
