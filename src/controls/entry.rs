//! A code as the user gives it: a spec, or a matrix in any form.

use super::{refusal, text_of};
use crate::browser::session;
use crate::engine::Engine;
use crate::hooks::{submit, use_engine, use_field};
use crate::link::{Link, role};
use gleason_core::question::ReadMatrix;
use gleason_core::{Error, FamilyEntry, Result};
use gloo::utils::window;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

/// ASCII's separators of units and of records, which part the entries in a draft.
const UNIT: char = '\u{1f}';
const RECORD: char = '\u{1e}';

#[derive(Clone, Default, PartialEq)]
pub struct Entry {
    pub text: String,
    /// What the rows of a matrix are said to be, as a link has it.
    pub rows: String,
    pub label: String,
}

impl Entry {
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// The file's name is its label.
    pub async fn of_file(engine: &Engine, file: &File) -> Result<Self> {
        Ok(Self { text: text_of(engine, file, true).await?, rows: String::new(), label: file.name() })
    }

    /// Whether it is for the reader of matrices. Anything else is a spec, right or wrong.
    pub fn is_matrix(&self) -> bool {
        let text = self.text.trim();
        let (keyword, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
        let names_family = FamilyEntry::find(&keyword.to_ascii_lowercase())
            .is_some_and(|family| rest.trim_start().starts_with(if family.codes > 0 { '(' } else { ':' }));
        if text.contains('\n') {
            return !(names_family && text.contains("matrix:"));
        }
        // A textbook's name has brackets too, but other digits.
        let digits = |highest: u8| text.bytes().filter(|byte| (b'0'..=highest).contains(byte)).count();
        let is_binary = digits(b'1') >= 4 && 4 * digits(b'1') > 3 * digits(b'9');
        !names_family && (text.starts_with(['0', '1']) || text.contains(['[', '{']) && is_binary)
    }

    /// Whether it names a bivariate bicycle code, which is a quantum code.
    pub fn is_bicycle(&self) -> bool {
        self.text.split_once(':').is_some_and(|(keyword, _)| keyword.trim().eq_ignore_ascii_case("bb"))
    }

    /// The matrix that this tab has read as this spec, and what was said of it.
    pub fn origin(&self) -> Option<(Self, String)> {
        let [text, rows, reading] = &*session::get(&origin_key(&self.text)) else { return None };
        Some((Self { text: text.clone(), rows: rows.clone(), label: self.label.clone() }, reading.clone()))
    }

    /// The same code as a spec, unless it is a matrix that is refused.
    async fn spelt(self, engine: &Engine) -> Option<Self> {
        if !self.is_matrix() {
            return Some(Self { text: self.text.trim().into(), rows: String::new(), ..self });
        }
        let reading = engine.ask(ReadMatrix(self.text.clone(), role(&self.rows))).await.ok()?;
        let spec = reading.spec.compact();
        session::set(&origin_key(&spec), vec![self.text, self.rows, reading.to_string()]);
        Some(Self { label: self.label, ..Self::new(&spec) })
    }
}

fn origin_key(spec: &str) -> String {
    format!("origin {}", session::digest(&spec))
}

/// The codes in a form.
#[derive(Clone)]
pub struct Entries {
    pub list: Vec<Entry>,
    pub set: Callback<Vec<Entry>>,
    /// The list as it is by now, since the user may type while files and matrices are read.
    pub latest: Rc<RefCell<Vec<Entry>>>,
    /// A refusal, and a digest of the list that it is shown with.
    trouble: UseStateHandle<Option<(String, Error)>>,
    given: Vec<Entry>,
    engine: Engine,
}

/// They start from those that are given, and are a draft of this name.
#[hook]
pub fn use_entries(name: &str, given: Vec<Entry>) -> Entries {
    let (text, on_text) = use_field(name, &joined(&given));
    let (engine, latest, trouble) = (use_engine(), use_mut_ref(Vec::new), use_state_eq(|| None));
    let shown = trouble.clone();
    use_effect_with(session::digest(&text), move |now| shown.set((*shown).clone().filter(|(of, _)| of == now)));
    let entry = |record: &str| {
        let mut units = record.split(UNIT).map(String::from);
        let [text, rows, label] = std::array::from_fn(|_| units.next().unwrap_or_default());
        Entry { text, rows, label }
    };
    let set = on_text.reform(|entries: Vec<Entry>| joined(&entries));
    let list: Vec<Entry> = text.split(RECORD).map(entry).collect();
    latest.replace(list.clone());
    Entries { list, set, latest, trouble, given, engine }
}

/// One entry that has only a text is that text.
fn joined(entries: &[Entry]) -> String {
    let record = |Entry { text, rows, label }: &Entry| {
        let units = [text, rows, label].map(|unit| unit.replace([UNIT, RECORD], " "));
        units.join(&UNIT.to_string()).trim_end_matches(UNIT).to_owned()
    };
    entries.iter().map(record).collect::<Vec<_>>().join(&RECORD.to_string())
}

fn texts(entries: &[Entry]) -> impl Iterator<Item = &str> {
    entries.iter().map(|entry| entry.text.trim()).filter(|text| !text.is_empty())
}

impl Entries {
    /// Whether they name other codes than were given.
    pub fn is_edited(&self) -> bool {
        !texts(&self.list).eq(texts(&self.given))
    }

    pub fn set_one(&self, i: usize) -> Callback<Entry> {
        let list = self.list.clone();
        self.set.reform(move |entry| [&list[..i], &[entry], &list[i + 1..]].concat())
    }

    /// Shows an error for as long as the form has this list.
    pub fn refuse(&self, list: &[Entry], error: Option<Error>) {
        self.trouble.set(error.map(|error| (session::digest(&joined(list)), error)));
    }

    pub fn refusal(&self) -> Html {
        refusal(self.trouble.as_ref().map(|(_, error)| error))
    }

    /// Reads the matrices among them, and goes to the link that `target` makes of their specs, if it makes one.
    pub fn submit(&self, target: impl FnOnce(Vec<Entry>) -> Result<Link> + 'static) {
        let (own, address) = (self.clone(), || window().location().hash());
        let start = address();
        spawn_local(async move {
            let mut specs = Vec::new();
            for entry in own.list.clone() {
                specs.extend(entry.spelt(&own.engine).await);
            }
            // The user may have left or gone on typing while the matrices were read.
            if address() != start || *own.latest.borrow() != own.list {
                return;
            }
            if specs.len() < own.list.len() {
                // Among several fields, the one that says why may be out of sight.
                let error = Error::new("a matrix could not be read: its field says why");
                return own.refuse(&own.list, (own.list.len() > 1).then_some(error));
            }
            let is_unchanged = texts(&specs).eq(texts(&own.given));
            let link = target(specs);
            if is_unchanged && link.is_ok() {
                own.set.emit(own.given.clone());
            }
            own.refuse(&own.list, link.and_then(|link| submit(&link)).err());
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_matrix_is_told_from_a_spec() {
        for text in ["1100\n0011", "110", "H = [1 0 1; 0 1 1];", "matrix(GF(2), [[1,0],[0,1]])", "golay: G\n11\n01"] {
            assert!(Entry::new(text).is_matrix(), "{text}");
        }
        for text in ["", " EQR : 23", "eqr:", "foo", "RM(2,5)", "[127,110,5]", "dual(matrix:11\n01)", "bb:6:6:x:y"] {
            assert!(!Entry::new(text).is_matrix(), "{text}");
        }
    }
}
