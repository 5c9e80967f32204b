//! The families' forms. A form is only another way to type a spec: each change is spelt into the code's field.

use super::crc;
use crate::browser::session;
use crate::controls::fields::{choice, input};
use crate::link::{LENGTH, Link};
use gleason_core::{FamilyEntry, Spec};
use yew::prelude::*;

const POLYNOMIALS: &str = " A polynomial is written x^4+x+1, 0x13, 0o23 or 0b10011; or rev0b11001, with x^0 first.";

#[derive(Clone, Copy)]
pub struct Form(&'static FamilyEntry);

/// The texts of a form's fields, and where a change goes.
pub struct Fields {
    pub values: Vec<String>,
    pub onchange: Callback<Vec<String>>,
}

/// A matrix has no form but the code's field.
pub fn of(keyword: &str) -> Option<Form> {
    FamilyEntry::find(keyword).filter(|_| keyword != super::MATRIX).map(Form)
}

impl Form {
    /// The spec with which it opens. An operation applies to the current code.
    pub fn start(self, current: Option<&Spec>) -> String {
        let Some(current) = current.filter(|_| self.0.codes > 0) else { return self.keep(self.values("", None)) };
        // The example's coordinates may not suit that code.
        let mut values = self.example();
        values[self.0.codes..].fill(String::new());
        values[0] = current.compact();
        self.keep(values)
    }

    /// False while its fields spell no code, and it says why.
    pub fn is_complete(self, text: &str) -> bool {
        self.0.keyword != "poly" || text != crc::INCOMPLETE
    }

    pub fn view(self, text: &str, spec: Option<&Spec>, on_spec: Callback<String>) -> Html {
        let fields =
            Fields { values: self.values(text, spec), onchange: on_spec.reform(move |values| self.keep(values)) };
        let FamilyEntry { keyword, pattern, summary, parameters, .. } = *self.0;
        let by = |options: &[(&str, &str)]| fields.choice(2, "Given by its", "by", options);
        let own = match keyword {
            "poly" => return crc::view(&fields),
            "cyclic" => html! {
                <>
                    { fields.input(0, "Length", "size") }
                    { by(&[("g", "generator polynomial g"), ("h", "check polynomial h")]) }
                    { fields.input(1, "Polynomial", "parameter") }
                </>
            },
            "bch" => html! {
                <>
                    { fields.input(0, "Length", "size") }
                    { by(&[("", "designed distance"), ("k", "dimension")]) }
                    { fields.input(1, if fields.values[2] == "k" { "Dimension" } else { "Designed distance" }, "parameter") }
                </>
            },
            _ => (0..parameters.len())
                .map(|i| fields.input(i, parameters[i].label, ["part-1", "part-2", "part-3"][i]))
                .collect(),
        };
        html! {
            <>
                <p class="note">
                    <code>{ pattern }</code>{ format!(" is {summary}.") }
                    if pattern.contains("POLY") { { POLYNOMIALS } }
                    if keyword == "cyclic" {
                        { " It may also be a list of factors, f1,f5: see " }
                        <a href={Link::to_view("atlas").with(LENGTH, &fields.values[0]).to_string()}>{ "the atlas of this length" }</a>{ "." }
                    }
                </p>
                { own }
            </>
        }
    }

    /// Those that were typed last, unless the code's field has another code of this family since.
    fn values(self, text: &str, spec: Option<&Spec>) -> Vec<String> {
        let example = self.example();
        let kept = |key: String| Some(session::get(&key).to_vec()).filter(|values| values.len() == example.len());
        kept(self.key(text))
            .or_else(|| self.read(text))
            .or_else(|| self.read(&spec?.compact()))
            .or_else(|| kept(self.key("")))
            .unwrap_or(example)
    }

    /// Spells the values and remembers them, since a spec does not tell how its form was filled in.
    fn keep(self, values: Vec<String>) -> String {
        let spec = self.spell(&values);
        session::set(&self.key(&spec), values.clone());
        session::set(&self.key(""), values);
        spec
    }

    fn key(self, spec: &str) -> String {
        format!("form {} {}", self.0.keyword, session::digest(&spec))
    }

    fn example(self) -> Vec<String> {
        let own: &[&str] = match self.0.keyword {
            "poly" => &crc::EXAMPLE,
            "cyclic" => &["23", "x^11+x^9+x^7+x^6+x^5+x+1", "g"],
            "bch" => &["63", "11", ""],
            _ => return self.0.parameters.iter().map(|parameter| parameter.example.into()).collect(),
        };
        own.iter().map(|&value| value.into()).collect()
    }

    fn read(self, text: &str) -> Option<Vec<String>> {
        let values = self.0.values(text.trim())?;
        let values = match (self.0.keyword, &values[..]) {
            ("poly", &[bits, polynomial]) => vec![polynomial, "full", "", bits, "total"],
            ("cyclic" | "bch", &[size, of]) => {
                of.split_once('=').map_or(vec![size, of, ""], |(by, of)| vec![size, of, by])
            }
            _ => values,
        };
        Some(values.into_iter().map(String::from).collect())
    }

    fn spell(self, values: &[String]) -> String {
        let spec = match (self.0.keyword, values) {
            ("poly", _) => return crc::spell(values),
            (keyword @ ("cyclic" | "bch"), [size, of, by]) => {
                format!("{keyword}:{size}:{by}{}{of}", if by.is_empty() { "" } else { "=" })
            }
            _ => self.0.spell(&values.iter().map(String::as_str).collect::<Vec<_>>()),
        };
        // Spaces in a matrix may end its rows.
        if spec.contains("matrix") { spec } else { spec.replace(char::is_whitespace, "") }
    }
}

impl Fields {
    fn set(&self, i: usize) -> Callback<String> {
        let values = self.values.clone();
        self.onchange.reform(move |value| [&values[..i], &[value], &values[i + 1..]].concat())
    }

    pub fn input(&self, i: usize, label: &str, name: &'static str) -> Html {
        input(label, name, &self.values[i], self.set(i))
    }

    pub fn choice(&self, i: usize, label: &'static str, name: &'static str, options: &[(&str, &str)]) -> Html {
        choice(label, name, options, &self.values[i], self.set(i))
    }
}
