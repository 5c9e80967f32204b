//! What this tab remembers over a reload and Back, such as the text in its forms.

use gloo::utils::window;
use js_sys::{Array, JSON};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use web_sys::Storage;

/// Longer texts would use up the browser's quota, and last only until a reload.
const LONGEST_STORED: usize = 1_000_000;

thread_local! {
    /// It also serves where the browser's storage is full or forbidden.
    static COPY: RefCell<BTreeMap<String, Rc<[String]>>> = RefCell::default();
}

/// A short key for something that may be as long as a matrix.
pub fn digest(value: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:x}", hasher.finish())
}

/// The texts under a key, if any.
pub fn get(key: &str) -> Rc<[String]> {
    let stored = || {
        let list = JSON::parse(&storage()?.get_item(&stored_key(key)).ok()??).ok().filter(Array::is_array)?;
        Array::from(&list).iter().map(|text| text.as_string()).collect::<Option<Vec<_>>>()
    };
    COPY.with_borrow_mut(|copy| copy.entry(key.into()).or_insert_with(|| stored().unwrap_or_default().into()).clone())
}

pub fn set(key: &str, texts: Vec<String>) {
    if let Some(storage) = storage() {
        let key = stored_key(key);
        storage.remove_item(&key).ok();
        if !texts.is_empty() && texts.iter().map(String::len).sum::<usize>() <= LONGEST_STORED {
            let list: Array = texts.iter().map(JsValue::from).collect();
            JSON::stringify(&list).and_then(|text| storage.set_item(&key, &String::from(text))).ok();
        }
    }
    COPY.with_borrow_mut(|copy| copy.insert(key.into(), texts.into()));
}

pub fn flag(key: &str) -> bool {
    !get(key).is_empty()
}

pub fn set_flag(key: &str, is_on: bool) {
    set(key, if is_on { vec![String::new()] } else { Vec::new() });
}

fn storage() -> Option<Storage> {
    window().session_storage().ok()?
}

fn stored_key(key: &str) -> String {
    format!("gleason {key}")
}
