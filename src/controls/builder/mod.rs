//! A form for each family that needs more than a prime. Each leads to a spec.

mod crc;
mod general;
mod matrix;
mod parts;

use crate::browser::session;
use crate::hooks::{navigate, use_field};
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

    /// The fields that gave the current code, if this tab has seen them go through [`submit`].
    fn submitted<const N: usize>(&self) -> Option<[String; N]> {
        session::get(&fields_key(self.link.get(crate::link::CODE)?)).to_vec().try_into().ok()
    }
}

/// A field that starts from the current code, if that gives it a text. If not, it has what was last typed into it,
/// so that nothing is lost on the way through another family; or else the example.
#[hook]
fn use_lasting_field(name: &str, given: Option<&str>, example: &str) -> (String, Callback<String>) {
    let key = format!("typed {name}");
    let typed = session::get(&key);
    let (text, onchange) = use_field(name, given.or(typed.first().map(String::as_str)).unwrap_or(example));
    let remember = move |text: String| {
        session::set(&key, vec![text.clone()]);
        text
    };
    (text, onchange.reform(remember))
}

/// Goes to a code whose spec does not tell how its form was filled in, and remembers that.
fn submit(link: &Link, spec: &str, fields: &[String]) {
    session::set(&fields_key(spec), fields.to_vec());
    navigate(&link.for_code(spec));
}

fn fields_key(spec: &str) -> String {
    format!("fields {}", session::digest(&spec))
}

pub fn builder(keyword: &'static str, link: Link) -> Html {
    match keyword {
        "poly" => html! { <crc::CrcForm {link} {keyword} /> },
        "matrix" => html! { <matrix::MatrixForm {link} {keyword} /> },
        "cyclic" | "bch" | "dc" | "bdc" => html! { <parts::PartsForm key={keyword} {link} {keyword} /> },
        _ => html! { <general::GeneralForm key={keyword} {link} {keyword} /> },
    }
}
